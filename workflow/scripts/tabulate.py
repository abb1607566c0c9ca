from pathlib import Path

from command import run

from proxysvar.simulate.counts import add_counts
from proxysvar.storage.csv_files import read_csv, write_csv
from proxysvar.storage.files import read_json
from replication.paper import exhibit_data
from replication.paper.exhibits import EXHIBITS


def main(parts: list[Path], table: Path) -> None:
    """The parts are a study's results, or the chunks of a simulation."""
    contents = [read_csv(path) if path.suffix == ".csv" else read_json(path) for path in parts]
    if EXHIBITS[table.stem].study is None:
        contents = [add_counts(contents)]
    write_csv(table, getattr(exhibit_data, table.stem)(*contents))


if __name__ == "__main__":
    run(main)
