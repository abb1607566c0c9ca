from job import Job

from proxysvar.archive import write_archive
from proxysvar.study.drawing import draw_study
from proxysvar.study.records import read_record
from proxysvar.study.spec import Study


def main(job: Job) -> None:
    write_archive(job.outputs[0], draw_study(Study(**job.settings["study"]), read_record(job.inputs[0])))
