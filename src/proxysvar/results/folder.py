"""A finished study as files: its tables, its diagnostics, its saved results and its report."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from proxysvar.errors import ProxySVARError
from proxysvar.present.drawing import draw_all
from proxysvar.results.compared import Compared
from proxysvar.results.comparison_figure import asked_comparison
from proxysvar.results.finished import Finished
from proxysvar.results.paper_files import METHODS_FILES, is_ours, latex_path, may_write, renew, write_paper_files
from proxysvar.results.paper_tables import comparison_table
from proxysvar.results.report_figures import report_pictures
from proxysvar.results.robustness import robustness
from proxysvar.results.tables.registry import TABLES
from proxysvar.steps.records import write_record
from proxysvar.storage.csv_files import write_csv
from proxysvar.storage.files import sha256, write_bytes, write_json

RESULTS_FILE = "results.psvar"
ROBUSTNESS = "robustness"
# How both of a comparison's CSV files begin.
COMPARISON_HEADER = "label,method,shock,variable,"


def all_tables(finished: Finished, known: Mapping[str, pd.DataFrame] | None = None) -> dict[str, pd.DataFrame]:
    return {name: known[name] if known and name in known else build(finished) for name, build in TABLES.items()}


def _comparison_csvs(folder: Path, stem: str) -> dict[str, Path]:
    return {"irf": folder / f"{stem}.csv", "findings": folder / f"{stem}_findings.csv"}


def _files_that_could_be_data(folder: Path) -> list[Path]:
    names = [*(f"{name}.csv" for name in TABLES), *METHODS_FILES]
    return [*(folder / name for name in names), *_comparison_csvs(folder, ROBUSTNESS).values()]


def check_folder(folder: Path, inputs: list[Path]) -> None:
    """Refuse, before any work, a folder where results could not go or would replace the user's data."""
    if blocking := [path for path in (folder, *folder.parents) if path.exists() and not path.is_dir()]:
        raise ProxySVARError(f"{blocking[0]} is a file, so results cannot go in {folder}. Choose another folder.")
    if (tables := latex_path(folder, ROBUSTNESS).parent).is_file():
        raise ProxySVARError(f"{tables} is a file, so the tables cannot go there. Move it, or choose another folder.")
    for path in inputs:
        if path.resolve() in [each.resolve() for each in _files_that_could_be_data(folder)]:
            raise ProxySVARError(f"A result table would overwrite the data file {path}. Choose another folder.")


def check_folder_for(finished: Finished, folder: Path) -> None:
    """Results know their data files by name and checksum, wherever those have moved."""
    checksums, paths = finished.analysis.data.checksums, _files_that_could_be_data(folder)
    named_alike = [path for path in paths if path.name in checksums and path.is_file()]
    check_folder(folder, [path for path in named_alike if sha256(path) == checksums[path.name]])


def write_tables(tables: Mapping[str, pd.DataFrame], folder: Path) -> None:
    for name, table in tables.items():
        path = folder / f"{name}.csv"
        if len(table):
            write_csv(path, table)
        elif path.is_file() and path.read_bytes().startswith(",".join(table.columns).encode()):
            path.unlink()  # An earlier study's table would pass for this one's.


def write_comparison(compared: Compared, folder: Path, stem: str) -> None:
    """The responses and the findings as CSV, the findings as LaTeX, and the figure."""
    from proxysvar.present.plots import draw
    from proxysvar.present.style import figure_bytes

    for table, path in _comparison_csvs(folder, stem).items():
        if may_write(path, COMPARISON_HEADER):
            write_csv(path, compared.tidy(table, {}))
    renew(latex_path(folder, stem), comparison_table(compared, "findings", "latex"))
    figure = draw(asked_comparison(compared, "irf", None, None, {}))
    write_bytes(folder / f"{stem}.png", figure_bytes(figure, "png", dpi=120))


def _remove_comparison(folder: Path, stem: str) -> None:
    """An earlier study's would pass for this one's. The figure is ours if the table beside it is."""
    paths = _comparison_csvs(folder, stem)
    if is_ours(paths["irf"], COMPARISON_HEADER):
        (folder / f"{stem}.png").unlink(missing_ok=True)
    for path in paths.values():
        renew(path, None, COMPARISON_HEADER)
    renew(latex_path(folder, stem), None)


def write_results(finished: Finished, report: dict[str, Any], tables: Mapping[str, pd.DataFrame], folder: Path) -> None:
    """All but the tables. `report` is the content of diagnostics.json."""
    from proxysvar.present.report import write_report

    write_json(folder / "diagnostics.json", report)
    write_record(folder / RESULTS_FILE, finished.analysis)
    write_paper_files(finished, report, tables, folder)
    if compared := robustness(finished) if finished.study.robustness else None:
        write_comparison(compared, folder, ROBUSTNESS)
    else:
        _remove_comparison(folder, ROBUSTNESS)
    pictures = report_pictures(finished, tables, report["verdict"]["table"], compared)
    drawn = iter(draw_all([each for listed in pictures.values() for each in listed]))
    drawings = {section: [next(drawn) for _ in listed] for section, listed in pictures.items()}
    survival = comparison_table(compared, "findings", "html") if compared else ""
    write_report(report, drawings, tables["joint_ar"], folder, survival)
