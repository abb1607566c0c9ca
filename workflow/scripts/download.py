from job import Job

from proxysvar.data.download import Pin, download
from proxysvar.data.http import Patience


def main(job: Job) -> None:
    config = job.run["config"]
    download(Pin(**job.settings["pin"]), job.outputs[0], config["offline"], Patience(**config["download"]))
