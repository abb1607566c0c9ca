"""A finished study as files: its tables, its diagnostics, its saved results and its report."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from proxysvar.errors import ProxySVARError
from proxysvar.present.drawing import draw_all
from proxysvar.results.figures import report_pictures
from proxysvar.results.finished import Finished
from proxysvar.results.tables.registry import TABLES
from proxysvar.steps.records import write_record
from proxysvar.storage.csv_files import write_csv
from proxysvar.storage.files import write_json

RESULTS_FILE = "results.psvar"


def all_tables(finished: Finished, known: Mapping[str, pd.DataFrame] | None = None) -> dict[str, pd.DataFrame]:
    return {name: known[name] if known and name in known else build(finished) for name, build in TABLES.items()}


def check_folder(folder: Path, inputs: list[Path]) -> None:
    """Refuse, before any work, a folder where results could not go or would replace the user's data."""
    if blocking := [path for path in (folder, *folder.parents) if path.exists() and not path.is_dir()]:
        raise ProxySVARError(f"{blocking[0]} is a file, so results cannot go in {folder}. Choose another folder.")
    for path in inputs:
        if path.resolve() in [(folder / f"{name}.csv").resolve() for name in TABLES]:
            raise ProxySVARError(f"A result table would overwrite the data file {path}. Choose another folder.")


def write_tables(tables: Mapping[str, pd.DataFrame], folder: Path) -> None:
    for name, table in tables.items():
        path = folder / f"{name}.csv"
        if len(table):
            write_csv(path, table)
        elif path.is_file() and path.read_bytes().startswith(",".join(table.columns).encode()):
            path.unlink()  # An earlier study's table would pass for this one's.


def write_results(finished: Finished, report: dict[str, Any], tables: Mapping[str, pd.DataFrame], folder: Path) -> None:
    """All but the tables. `report` is the content of diagnostics.json."""
    pictures = report_pictures(finished, tables)
    from proxysvar.present.report import write_report

    write_json(folder / "diagnostics.json", report)
    write_record(folder / RESULTS_FILE, finished.analysis)
    drawn = iter(draw_all([each for listed in pictures.values() for each in listed]))
    drawings = {section: [next(drawn) for _ in listed] for section, listed in pictures.items()}
    write_report(report, drawings, tables["joint_ar"], folder)
