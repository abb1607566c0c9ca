from job import Job

from proxysvar.csv_files import write_csv
from proxysvar.files import read_json
from proxysvar.paper.sensitivity import coverage, optimisers, pretests, tuning
from proxysvar.simulate.counts import add_counts


def main(job: Job) -> None:
    modules = {"coverage": coverage, "optimisers": optimisers, "pretests": pretests, "tuning": tuning}
    write_csv(job.outputs[0], modules[job.outputs[0].stem].tabulate(add_counts(map(read_json, job.inputs))))
