"""What the workflow calls to make the battery's pages and pictures."""

from collections.abc import Iterable
from pathlib import Path

from proxysvar.present.plots import draw
from proxysvar.present.style import figure_bytes
from proxysvar.results.assumptions import assess
from proxysvar.results.figures import picture
from proxysvar.results.finished import Finished
from proxysvar.spec.study import Study
from proxysvar.steps.records import read_record
from proxysvar.storage.csv_files import read_csv
from proxysvar.storage.files import read_json, write_bytes, write_json, write_text
from replication.battery.assumptions_page import assumptions_page
from replication.battery.coverage_figure import coverage_figure
from replication.battery.coverage_page import coverage_page
from replication.battery.projection_figure import projection_figure
from replication.battery.projection_page import projection_page


def write_coverage(table: Path, page: Path, figure: Path) -> None:
    rows = read_csv(table)
    write_text(page, coverage_page(rows))
    write_bytes(figure, figure_bytes(coverage_figure(rows), "png", dpi=130))


def write_projection_coverage(table: Path, page: Path, figure: Path) -> None:
    rows = read_csv(table)
    write_text(page, projection_page(rows))
    write_bytes(figure, figure_bytes(projection_figure(rows), "png", dpi=130))


def write_assumptions(table: Path, assessments: Iterable[Path], page: Path) -> None:
    write_text(page, assumptions_page(read_csv(table), [read_json(path) for path in assessments]))


def write_assessment(results: Path, assessment: Path) -> None:
    """Every test of assumptions, the slow ones too, on a finished study."""
    finished = _with_assumptions(results)
    found = {method: assess(finished, method) for method in finished.methods}
    write_json(assessment, {"title": finished.study.title, "approaches": found})


def write_projections(results: Path, figure: Path) -> None:
    write_bytes(figure, figure_bytes(draw(picture(_with_assumptions(results), "projections")), "png", dpi=110))


def _with_assumptions(results: Path) -> Finished:
    analysis = read_record(results)
    return Finished(Study(**analysis.settings | {"assumptions": True}), analysis)
