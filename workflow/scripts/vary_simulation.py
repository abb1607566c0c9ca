from pathlib import Path

from command import Settings, run

from proxysvar.storage.files import write_json
from replication.paper.sensitivity.simulations import SIMULATIONS


def main(experiment: str, seed: int, first: int, last: int, options: Settings, counts: Path) -> None:
    write_json(counts, SIMULATIONS[experiment].simulate(seed, range(first, last), **options))


if __name__ == "__main__":
    run(main)
