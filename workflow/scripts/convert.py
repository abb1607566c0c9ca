from pathlib import Path

from command import run

from replication.paper.datasets import DATASETS, write_dataset


def main(raw: list[Path], table: Path) -> None:
    write_dataset(DATASETS[table.stem](*raw), table)


if __name__ == "__main__":
    run(main)
