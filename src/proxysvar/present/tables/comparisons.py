"""The panels of a comparison's tables, with a row for each estimate."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from proxysvar.present.finding_words import MOVES, SIGNS, when
from proxysvar.present.labels import Labels
from proxysvar.present.printed import capitalised
from proxysvar.present.tables.cells import MISSING, cells_by_horizon, estimate_cell, is_fixed
from proxysvar.present.tables.one_study import Series
from proxysvar.present.tables.table import Cell, Panel

SIGNIFICANT = "significant"
OUTCOME_NOTES = {
    "holds": "A finding holds where a set excludes zero on the same side.",
    "reversed": "A finding is reversed where a set excludes zero on the other side.",
    "same sign": "Where a set includes zero, only the estimate's sign is compared with the baseline's.",
    SIGNIFICANT: "Significant marks a set that excludes zero where the baseline has no finding.",
}


def _outcome(row: Any, baseline: Any) -> str:
    """Without a finding to test, an estimate can still share the baseline's sign, or be significant itself."""
    if is_fixed(row):
        return ""
    if row.outcome != "no finding":
        return str(row.outcome)
    if row.shape == "interval" and (row.lower > 0 or row.upper < 0):
        return SIGNIFICANT
    return "same sign" if row.centre * baseline.centre > 0 else "other sign"


def _finding(baseline: Any, labels: Labels) -> Cell:
    time = when(labels, baseline.horizon)
    if baseline.outcome == "no finding":
        return (f"No finding, peak {time}",)
    words = MOVES if baseline.kind == "response" else SIGNS
    return (f"{capitalised(words[1 if baseline.centre > 0 else -1])} {time}",)


def _judged(row: Any, baseline: Any, decimals: int | None) -> Cell:
    centre, *sets = estimate_cell([row], decimals)
    return f"{centre} {'' if row is baseline else _outcome(row, baseline)}".rstrip(), *sets


def _survival_column(series: Series, names: Sequence[str], labels: Labels, digits: int | None) -> list[Cell]:
    """The header, a cell for each estimate, and two counts of the estimates after the baseline."""
    rows, decimals = {row.label: row for row in series.rows.itertuples()}, series.decimals(digits)
    baseline, others = rows[names[0]], [rows[name] for name in names[1:] if name in rows and not is_fixed(rows[name])]
    cells = [_judged(rows[name], baseline, decimals) if name in rows else (MISSING,) for name in names]
    alike = [row for row in others if row.centre * baseline.centre > 0]
    significant = [row for row in alike if _outcome(row, baseline) in ("holds", SIGNIFICANT)]
    counts = [(f"{len(each)} of {len(others)}" if others else "",) for each in (alike, significant)]
    return [(*series.name, *_finding(baseline, labels)), *cells, *counts]


def survival_panel(
    heading: str, series: Sequence[Series], names: Sequence[str], labels: Labels, digits: int | None
) -> Panel:
    """From the rows of `Compared.survival()`. The first of `names` is the baseline."""
    first = [(name,) for name in ("", *names, "Same sign", "and significant")]
    header, *rows = zip(first, *(_survival_column(each, names, labels, digits) for each in series), strict=True)
    return Panel(heading, header, rows if len(names) > 1 else rows[:1])


def outcome_notes(panels: Sequence[Panel]) -> list[str]:
    words = {
        cell[0].partition(" ")[2].replace("other", "same") for panel in panels for row in panel.rows for cell in row[1:]
    }
    return [note for outcome, note in OUTCOME_NOTES.items() if outcome in words]


def estimates_panel(heading: str, rows: pd.DataFrame, horizons: list[int], labels: Labels, digits: int | None) -> Panel:
    decimals = Series((), rows[rows["horizon"].isin(horizons)]).decimals(digits)
    body = [
        [(str(name),), *cells_by_horizon(part, horizons, decimals)] for name, part in rows.groupby("label", sort=False)
    ]
    header = [f"{labels.period.capitalize()} {horizon}" if horizon else "Impact" for horizon in horizons]
    return Panel(heading, [(each,) for each in ("", *header)], body)


def entry_notes(notes: Mapping[str, str], skipped: Mapping[str, str]) -> list[str]:
    """A paragraph on how the estimates differ, and one on the checks that could not run."""
    described, missing = (
        " ".join(f"{name}: {text}" for name, text in each.items() if text) for each in (notes, skipped)
    )
    return [described] * bool(described) + [f"These checks were not run. {missing}"] * bool(missing)
