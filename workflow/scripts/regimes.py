from job import Job

from proxysvar.archive import write_archive
from proxysvar.csv_files import write_csv
from proxysvar.study.records import read_record
from proxysvar.study.spec import Study
from proxysvar.study.tables import regime_table
from proxysvar.study.volatility import estimate_regimes


def main(job: Job) -> None:
    study = Study(**job.settings["study"])
    regimes = estimate_regimes(study, read_record(job.inputs[0]))
    write_archive(job.outputs[0], regimes)
    write_csv(job.outputs[1], regime_table(study, regimes))
