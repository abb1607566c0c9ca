from pathlib import Path

from command import run

from proxysvar.simulate.counts import add_counts
from proxysvar.storage.csv_files import write_csv
from proxysvar.storage.files import read_json
from replication.paper.sensitivity.simulations import SIMULATIONS


def main(chunks: list[Path], table: Path) -> None:
    write_csv(table, SIMULATIONS[table.stem].tabulate(add_counts(map(read_json, chunks))))


if __name__ == "__main__":
    run(main)
