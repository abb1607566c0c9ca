from job import Job

from proxysvar.storage.files import write_json
from replication.battery import assumptions, bands, verdict
from replication.battery.cases import CHOICE, FURTHER, MAIN
from replication.battery.designs import design


def main(job: Job) -> None:
    truth, seed, replications = design(job.settings["design"]), job.settings["seed"], range(*job.settings["range"])
    experiments = {
        "main": lambda: bands.simulate(truth, MAIN, seed, replications),
        "further": lambda: bands.simulate(truth, FURTHER, seed, replications),
        "verdict": lambda: verdict.simulate(truth, CHOICE, seed, replications),
        "assumptions": lambda: assumptions.simulate(truth, seed, replications),
    }
    write_json(job.outputs[0], experiments[job.settings["experiment"]]())
