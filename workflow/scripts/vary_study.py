from pathlib import Path

from command import Settings, run

from proxysvar.storage.csv_files import read_csv, write_csv
from replication.paper.sensitivity import studies


def main(study: Settings, folder: Path, published: Path, spot_prices: list[Path], table: Path) -> None:
    """The table is named after the study. Only the oil study takes spot prices."""
    if table.stem == "oil":
        variants = studies.oil(study, folder, spot_prices[0].resolve())
    elif table.stem == "uncertainty":
        variants = studies.uncertainty(study, folder, read_csv(published).set_index("id")["published"].to_dict())
    else:
        variants = studies.fiscal(study, folder)
    write_csv(table, studies.tabulate(variants))


if __name__ == "__main__":
    run(main)
