from pathlib import Path

from command import run

from replication.battery.pages import write_assumptions


def main(table: Path, assessments: list[Path], page: Path) -> None:
    write_assumptions(table, assessments, page)


if __name__ == "__main__":
    run(main)
