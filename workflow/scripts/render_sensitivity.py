from pathlib import Path

from command import run

from proxysvar.storage.files import write_bytes, write_text
from replication.paper.sensitivity.page import Sensitivity


def main(published: Path, notes: Path, tables: list[Path], page: Path, pictures: Path) -> None:
    found = Sensitivity.read(published, notes, *tables)
    for name in found.tables:
        write_bytes(pictures / f"{name}.png", found.picture(name))
    write_text(page, found.page(tables="", pictures=f"{pictures.name}/", docs=None))


if __name__ == "__main__":
    run(main)
