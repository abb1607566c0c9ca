from pathlib import Path

from command import Settings, run

from proxysvar.spec.study import Study
from proxysvar.steps.prepare import prepare
from proxysvar.steps.records import write_record


def main(study: Settings, folder: Path, data: Path) -> None:
    """The study names its data files relative to the folder."""
    write_record(data, prepare(Study(**study), folder))


if __name__ == "__main__":
    run(main)
