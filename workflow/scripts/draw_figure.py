from pathlib import Path

from command import run

from proxysvar.storage.csv_files import read_csv
from replication.paper.figures import write_figure


def main(table: Path, pdf: Path, png: Path) -> None:
    write_figure(table.stem, read_csv(table), [pdf, png])


if __name__ == "__main__":
    run(main)
