from pathlib import Path

from command import run

from proxysvar.storage.csv_files import write_csv
from replication.landmarks.values import landmark_values, read_finished


def main(results: list[Path], table: Path) -> None:
    write_csv(table, landmark_values({path.parent.name: read_finished(path) for path in results}))


if __name__ == "__main__":
    run(main)
