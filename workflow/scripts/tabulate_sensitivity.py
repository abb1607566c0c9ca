from job import Job

from proxysvar.simulate.counts import add_counts
from proxysvar.storage.csv_files import write_csv
from proxysvar.storage.files import read_json
from replication.paper.sensitivity.simulations import SIMULATIONS


def main(job: Job) -> None:
    write_csv(job.outputs[0], SIMULATIONS[job.outputs[0].stem].tabulate(add_counts(map(read_json, job.inputs))))
