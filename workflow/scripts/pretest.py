from pathlib import Path

from command import Settings, run

from proxysvar.spec.study import Study
from proxysvar.steps.pretest import pretest_study
from proxysvar.steps.records import read_record
from proxysvar.storage.files import write_json


def main(study: Settings, fits: Path, pretests: Path) -> None:
    write_json(pretests, pretest_study(Study(**study), read_record(fits)))


if __name__ == "__main__":
    run(main)
