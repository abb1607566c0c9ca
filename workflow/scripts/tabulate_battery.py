import pandas as pd
from job import Job

from proxysvar.simulate.counts import add_counts
from proxysvar.storage.csv_files import write_csv
from proxysvar.storage.files import read_json
from replication.battery import assumptions, tally


def main(job: Job) -> None:
    tabulate = assumptions.tabulate if job.outputs[0].stem == "assumptions" else tally.tabulate
    tables = [
        tabulate(design, add_counts(read_json(path) for path in job.inputs if path.parent.name == design))
        for design in dict.fromkeys(path.parent.name for path in job.inputs)
    ]
    write_csv(job.outputs[0], pd.concat(tables))
