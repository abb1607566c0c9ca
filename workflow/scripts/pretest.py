from job import Job

from proxysvar.files import write_json
from proxysvar.study.pretesting import pretest_study
from proxysvar.study.records import read_record
from proxysvar.study.spec import Study


def main(job: Job) -> None:
    write_json(job.outputs[0], pretest_study(Study(**job.settings["study"]), read_record(job.inputs[0])))
