from job import Job

from proxysvar.files import write_text
from proxysvar.study.example import example_csv


def main(job: Job) -> None:
    write_text(job.outputs[0], example_csv())
