from job import Job

from proxysvar.data.fred import fred_series
from proxysvar.data.http import Patience
from replication.paper.datasets import write_dataset


def main(job: Job) -> None:
    series = fred_series(job.settings["id"], job.settings["vintage"], Patience(**job.run["config"]["download"]))
    write_dataset(series.to_frame(), job.outputs[0])
