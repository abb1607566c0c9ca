from pathlib import Path

from command import run

from proxysvar.storage.csv_files import read_csv
from proxysvar.storage.files import write_text
from replication.paper.tables import PRINT


def main(table: Path, latex: Path, markdown: Path) -> None:
    printed = PRINT[table.stem](read_csv(table))
    write_text(latex, printed.as_latex())
    write_text(markdown, printed.as_markdown())


if __name__ == "__main__":
    run(main)
