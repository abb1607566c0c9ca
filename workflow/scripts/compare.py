from pathlib import Path

import yaml
from command import Settings, run

from proxysvar.steps.records import read_steps
from proxysvar.storage.csv_files import read_csv, write_csv
from replication.paper import values
from replication.paper.comparison import compare, quoting


def main(
    published: Path,
    notes: Path,
    table1: Path,
    table_s1: list[Path],
    steps: list[Path],
    studies: Settings,
    measured: Settings,
    comparison: Path,
) -> None:
    """Table S1 is left out when the fiscal study is."""
    found = values.table1(read_csv(table1))
    for name, settings in studies.items():
        analysis = read_steps(settings, [path for path in steps if path.match(f"{name}/steps/*")])
        found |= getattr(values, name)(analysis, *map(read_csv, table_s1 if name == "fiscal" else []))
    explained = quoting(yaml.safe_load(notes.read_bytes()), measured)
    write_csv(comparison, compare(read_csv(published), found, explained))


if __name__ == "__main__":
    run(main)
