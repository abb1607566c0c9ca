from dataclasses import replace

from job import Job

from proxysvar.archive import write_archive
from proxysvar.csv_files import write_csv
from proxysvar.study.estimation import estimate_study
from proxysvar.study.records import read_steps
from proxysvar.study.spec import Study
from proxysvar.study.tables import TABLES


def main(job: Job) -> None:
    study = Study(**job.settings["study"])
    analysis = read_steps(study.settings, job.inputs)
    analysis = replace(analysis, estimates=estimate_study(study, analysis.fits, analysis.draws))
    write_archive(job.outputs[0], analysis.estimates)
    for path in job.outputs[1:]:
        write_csv(path, TABLES[path.stem](study, analysis))
