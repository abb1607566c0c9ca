from pathlib import Path

from command import run

from replication.battery.pages import write_projection_coverage


def main(table: Path, page: Path, figure: Path) -> None:
    write_projection_coverage(table, page, figure)


if __name__ == "__main__":
    run(main)
