from pathlib import Path

from command import Settings, run

from proxysvar.data.fred import fred_series
from proxysvar.data.http import Patience
from replication.paper.datasets import write_dataset


def main(series: str, vintage: str, patience: Settings, table: Path) -> None:
    write_dataset(fred_series(series, vintage, Patience(**patience)).to_frame(), table)


if __name__ == "__main__":
    run(main)
