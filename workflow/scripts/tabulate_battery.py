from pathlib import Path

from command import run

from proxysvar.storage.csv_files import write_csv
from replication.battery.run import tabulate


def main(chunks: list[Path], table: Path) -> None:
    write_csv(table, tabulate(table.stem, chunks))


if __name__ == "__main__":
    run(main)
