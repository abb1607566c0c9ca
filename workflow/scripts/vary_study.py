from pathlib import Path

from job import Job

from proxysvar.storage.csv_files import read_csv, write_csv
from replication.paper.sensitivity import studies


def main(job: Job) -> None:
    name, base, folder = job.settings["name"], job.settings["study"], Path(job.settings["folder"])
    if name == "oil":
        variants = studies.oil(base, folder, job.inputs[-1].resolve())
    elif name == "uncertainty":
        variants = studies.uncertainty(base, folder, read_csv(job.inputs[0]).set_index("id")["published"].to_dict())
    else:
        variants = studies.fiscal(base, folder)
    write_csv(job.outputs[0], studies.tabulate(variants))
