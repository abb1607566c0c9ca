from pathlib import Path

from command import run

from proxysvar.simulate.example import example_csv
from proxysvar.storage.files import write_text


def main(table: Path) -> None:
    write_text(table, example_csv())


if __name__ == "__main__":
    run(main)
