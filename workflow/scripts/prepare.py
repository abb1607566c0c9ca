from pathlib import Path

from job import Job

from proxysvar.archive import write_archive
from proxysvar.study.prepare import prepare
from proxysvar.study.spec import Study


def main(job: Job) -> None:
    write_archive(job.outputs[0], prepare(Study(**job.settings["study"]), Path(job.settings["folder"])))
