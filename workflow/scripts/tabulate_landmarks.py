from job import Job

from proxysvar.storage.csv_files import write_csv
from replication.landmarks.values import landmark_values, read_finished


def main(job: Job) -> None:
    write_csv(job.outputs[0], landmark_values({path.parent.name: read_finished(path) for path in job.inputs}))
