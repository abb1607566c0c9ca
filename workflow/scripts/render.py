from job import Job

from proxysvar.present.report import write_report
from proxysvar.study.output import all_tables, diagnostics, write_record
from proxysvar.study.records import read_steps
from proxysvar.study.spec import Study


def main(job: Job) -> None:
    study, folder = Study(**job.settings["study"]), job.outputs[0].parent
    analysis = read_steps(study.settings, job.inputs)
    write_record(study, analysis, folder)
    write_report(study, analysis.data.frequency, diagnostics(study, analysis), all_tables(study, analysis), folder)
