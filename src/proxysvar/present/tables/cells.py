"""Estimates and their confidence sets as the cells of a table."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.present.printed import number
from proxysvar.present.tables.table import Cell

FIXED, MISSING = "†", "n/a"
ALL_VALUES, EMPTY = "(−∞, ∞)", "empty"
MOST_DECIMALS, LARGEST = 6, 1e7


def decimals_for(values: Iterable[float]) -> int | None:
    """Enough for two or three significant digits of a typical value. None where exponents serve better."""
    sizes = [abs(each) for each in values if math.isfinite(each) and each]
    power = math.floor(math.log10(np.median(sizes))) if sizes else 0
    decimals = max(0, (1 if power < 0 else 2) - power)
    return decimals if decimals <= MOST_DECIMALS else None


def decimals_of(rows: pd.DataFrame) -> int | None:
    """The ends of wide sets must not round the estimates away."""
    by_centre, by_ends = decimals_for(rows["centre"]), decimals_for([*rows["lower"], *rows["upper"]])
    return by_ends if by_centre is None or by_ends is None else min(max(by_centre, by_ends), by_ends + 1)


def figure(value: float, decimals: int | None) -> str:
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if value and not math.isnan(value) and (decimals is None or abs(value) >= LARGEST):
        return f"{value:.2e}".replace("-", "−")
    return number(value, decimals or 0)


def is_fixed(row: Any) -> bool:
    return bool(row.shape == "interval" and math.isclose(row.lower, row.upper, rel_tol=1e-9))


def set_lines(row: Any, decimals: int | None) -> Cell:
    # An end that rounds to zero keeps its minus, since that says whether the set holds zero.
    lower, upper = ("−" * bool(end < 0) + figure(abs(end), decimals) for end in (row.lower, row.upper))
    if row.shape == "two_rays":
        return f"(−∞, {lower}]", f"or [{upper}, ∞)"
    if row.shape != "interval":
        return (ALL_VALUES if row.shape == "whole_line" else EMPTY,)
    return (f"{'(' if math.isinf(row.lower) else '['}{lower}, {upper}{')' if math.isinf(row.upper) else ']'}",)


def estimate_cell(rows: list[Any], decimals: int | None) -> Cell:
    """From one row for each level: the centre, and below it the sets."""
    if not rows:
        return (MISSING,)
    centre = figure(rows[0].centre, decimals)
    if is_fixed(rows[0]):
        return (centre + FIXED,)
    return centre, *(line for row in rows for line in set_lines(row, decimals))


def cells_by_horizon(rows: pd.DataFrame, horizons: list[int], decimals: int | None) -> list[Cell]:
    listed = list(rows.itertuples())
    return [estimate_cell([row for row in listed if row.horizon == horizon], decimals) for horizon in horizons]
