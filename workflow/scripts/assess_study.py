from pathlib import Path

from command import run

from replication.battery.pages import write_assessment


def main(results: Path, assessment: Path) -> None:
    write_assessment(results, assessment)


if __name__ == "__main__":
    run(main)
