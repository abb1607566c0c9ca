from job import Job

from proxysvar.storage.csv_files import read_csv
from proxysvar.storage.files import write_text
from replication.paper.tables import PRINT


def main(job: Job) -> None:
    printed = PRINT[job.inputs[0].stem](read_csv(job.inputs[0]))
    write_text(job.outputs[0], printed.as_latex())
    write_text(job.outputs[1], printed.as_markdown())
