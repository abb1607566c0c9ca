from job import Job

from proxysvar.storage.files import write_json
from replication.paper.sensitivity.simulations import SIMULATIONS


def main(job: Job) -> None:
    simulate = SIMULATIONS[job.settings["experiment"]].simulate
    write_json(job.outputs[0], simulate(job.settings["seed"], range(*job.settings["range"]), **job.settings["options"]))
