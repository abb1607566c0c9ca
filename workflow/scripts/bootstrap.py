from pathlib import Path

from command import Settings, run

from proxysvar.spec.study import Study
from proxysvar.steps.bootstrap import draw_study
from proxysvar.steps.records import read_record, write_record


def main(study: Settings, fits: Path, draws: Path) -> None:
    write_record(draws, draw_study(Study(**study), read_record(fits)))


if __name__ == "__main__":
    run(main)
