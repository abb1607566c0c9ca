from pathlib import Path

from command import run

from replication.battery.pages import write_projections


def main(results: Path, figure: Path) -> None:
    write_projections(results, figure)


if __name__ == "__main__":
    run(main)
