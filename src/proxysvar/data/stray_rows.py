"""Rows of codes or unlabelled summaries at the ends of an undated table, where no date tells them from observations."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from proxysvar.data.cells import Warn
from proxysvar.errors import DataError

FEW_ROWS = 6
# In standard deviations: room for rounding, but nearer than an observation comes in three columns at once.
AGREEMENT = 0.005


def check_no_stray_rows(frame: pd.DataFrame, lines: Sequence[int], where: str, warn: Warn) -> None:
    if len(lines) <= 4 * FEW_ROWS:
        return
    numbers = frame.apply(lambda cells: pd.to_numeric(cells.astype(str).str.replace(",", "."), errors="coerce"))
    apart, last = _set_apart(lines), len(lines) - 1
    for row in [*range(FEW_ROWS), *range(last, last - FEW_ROWS, -1)]:
        others = [each for each in (range(row + 1, last + 1) if row < FEW_ROWS else range(row)) if each not in apart]
        if held := _what_it_holds(numbers.iloc[row].to_numpy(float), numbers.iloc[others], row in apart):
            raise DataError(
                f"{where} has no dates, and line {lines[row]} seems to hold {held}, not an observation. Delete it "
                "and any like it, or add a column of dates."
            )
    if apart:
        warn(
            f"{where} has no dates, and line {lines[min(apart)]} is set apart from the other rows. It was read as an "
            "observation: if it is a summary, delete it and any like it."
        )


def _set_apart(lines: Sequence[int]) -> set[int]:
    """The rows that blank lines cut off at either end, unless there are blank lines throughout."""
    steps, count = np.diff(lines), len(lines)
    gaps = (np.flatnonzero(steps > np.median(steps)) + 1).tolist()
    if any(FEW_ROWS < gap < count - FEW_ROWS for gap in gaps):
        return set()
    return {row for gap in gaps for row in (range(gap) if gap <= FEW_ROWS else range(gap, count))}


@np.errstate(all="ignore")
def _what_it_holds(cells: np.ndarray, others: pd.DataFrame, apart: bool) -> str:
    spread = others.std().to_numpy(float)
    compared = (spread > 0) & (np.abs(cells) > 0)
    summaries = {"means": others.mean(), "totals": others.sum()}
    if apart:
        summaries |= {"medians": others.median(), "standard deviations": others.std()}
    for name, summary in summaries.items():
        near = np.abs(cells - summary.to_numpy(float)) < AGREEMENT * spread
        if compared.sum() >= 3 - apart and near[compared].all():
            return f"the other rows' {name}"
    fractional = compared & ((others % 1 > 0).sum() > 0.9 * others.count()).to_numpy()
    return "codes" if apart and fractional.sum() >= 3 and (cells[fractional] % 1 == 0).all() else ""
