from job import Job

from proxysvar.storage.files import write_json
from replication.paper import monte_carlo


def main(job: Job) -> None:
    experiment = getattr(monte_carlo, job.settings["experiment"])
    counts = experiment(job.settings["seed"], range(*job.settings["range"]), **job.settings["options"])
    write_json(job.outputs[0], counts)
