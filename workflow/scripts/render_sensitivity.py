from job import Job

from proxysvar.csv_files import read_csv
from proxysvar.files import write_text
from proxysvar.paper.sensitivity.page import sensitivity_markdown


def main(job: Job) -> None:
    tables = {path.stem: read_csv(path) for path in job.inputs[1:]}
    write_text(job.outputs[0], sensitivity_markdown(tables, read_csv(job.inputs[0])))
