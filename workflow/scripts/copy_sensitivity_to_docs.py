from pathlib import Path

from command import run

from proxysvar.storage.csv_files import write_csv
from proxysvar.storage.files import write_bytes, write_text
from replication.paper.sensitivity.page import Sensitivity

# Further digits would differ from one processor to the next.
DECIMALS = 7


def main(
    pictures: Path, published: Path, notes: Path, tables: list[Path], page: Path, measured: Path, copies: list[Path]
) -> None:
    found = Sensitivity.read(published, notes, *tables)
    write_text(page, found.page(tables="sensitivity/", pictures="sensitivity/", docs="../"))
    write_text(measured, found.measurements())
    for path in copies:
        if path.suffix == ".csv":
            write_csv(path, found.tables[path.stem].round(DECIMALS))
        else:
            write_bytes(path, (pictures / path.name).read_bytes())


if __name__ == "__main__":
    run(main)
