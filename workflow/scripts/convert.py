from job import Job

from replication.paper.datasets import DATASETS, write_dataset


def main(job: Job) -> None:
    write_dataset(DATASETS[job.outputs[0].stem](*job.inputs), job.outputs[0])
