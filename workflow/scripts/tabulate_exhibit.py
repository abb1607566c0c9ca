from job import Job

from proxysvar.simulate.counts import add_counts
from proxysvar.storage.csv_files import read_csv, write_csv
from proxysvar.storage.files import read_json
from replication.paper import exhibit_data
from replication.paper.exhibits import EXHIBITS


def main(job: Job) -> None:
    name = job.outputs[0].stem
    parts = [read_csv(path) if path.suffix == ".csv" else read_json(path) for path in job.inputs]
    write_csv(job.outputs[0], getattr(exhibit_data, name)(*(parts if EXHIBITS[name].study else [add_counts(parts)])))
