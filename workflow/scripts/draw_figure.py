from job import Job

from proxysvar.storage.csv_files import read_csv
from replication.paper.figures import write_figure


def main(job: Job) -> None:
    write_figure(job.inputs[0].stem, read_csv(job.inputs[0]), job.outputs)
