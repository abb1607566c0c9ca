from pathlib import Path

from command import run

from proxysvar.storage.files import write_json
from replication.battery.run import simulate


def main(experiment: str, design: str, seed: int, first: int, last: int, counts: Path) -> None:
    write_json(counts, simulate(experiment, design, seed, range(first, last)))


if __name__ == "__main__":
    run(main)
