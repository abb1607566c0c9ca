from job import Job

from proxysvar.csv_files import write_csv
from proxysvar.files import read_json
from proxysvar.paper.sensitivity.simulations import SIMULATIONS
from proxysvar.simulate.counts import add_counts


def main(job: Job) -> None:
    write_csv(job.outputs[0], SIMULATIONS[job.outputs[0].stem].tabulate(add_counts(map(read_json, job.inputs))))
