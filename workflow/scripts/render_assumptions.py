from job import Job

from proxysvar.storage.csv_files import read_csv
from proxysvar.storage.files import read_json, write_text
from replication.battery.assumptions_page import assumptions_page


def main(job: Job) -> None:
    simulated, *studies = job.inputs
    write_text(job.outputs[0], assumptions_page(read_csv(simulated), [read_json(path) for path in studies]))
