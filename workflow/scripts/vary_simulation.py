from job import Job

from proxysvar.files import write_json
from proxysvar.paper.sensitivity import coverage, optimisers, pretests, tuning


def main(job: Job) -> None:
    modules = {"coverage": coverage, "optimisers": optimisers, "pretests": pretests, "tuning": tuning}
    simulate = modules[job.settings["experiment"]].simulate
    write_json(job.outputs[0], simulate(job.settings["seed"], range(*job.settings["range"]), **job.settings["options"]))
