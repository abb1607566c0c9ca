from pathlib import Path

from command import Settings, run

from proxysvar.spec.study import Study
from proxysvar.steps.fit import fit_study
from proxysvar.steps.records import read_record, write_record


def main(study: Settings, data: Path, fits: Path) -> None:
    write_record(fits, fit_study(Study(**study), read_record(data)))


if __name__ == "__main__":
    run(main)
