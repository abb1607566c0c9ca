"""Frequencies, and the names of periods. A table's index is a PeriodIndex, or row numbers when it has no dates."""

from typing import Any

import numpy as np
import pandas as pd

from proxysvar.errors import DataError

CODES = {"daily": "D", "weekly": "W", "monthly": "M", "quarterly": "Q", "annual": "Y"}
PER_YEAR = {"daily": 260, "weekly": 52, "monthly": 12, "quarterly": 4, "annual": 1}
WEEKDAYS = ("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN")
# Daily data skip weekends and holidays; a longer break than this is a gap.
LONGEST_BREAK_DAYS = 10


def frequency_of(index: pd.Index) -> str | None:
    if not isinstance(index, pd.PeriodIndex):
        return None
    own = index.freqstr
    return next((name for name, code in CODES.items() if own.startswith(code)), None)


def label(period: Any) -> str:
    """`1990M1`, `1990Q1`, `1990`, `1990-01-31`, or `row 7`."""
    if not isinstance(period, pd.Period):
        return f"row {period}"
    if period.freqstr.startswith("M"):
        return f"{period.year}M{period.month}"
    return period.strftime("%Y-%m-%d") if period.freqstr[0] in "WD" else str(period)


def labels(index: pd.Index) -> list[str]:
    """The `label` of each period, without the cost of making an object for each month or quarter."""
    frequency = frequency_of(index)
    if frequency not in ("monthly", "quarterly"):
        return [label(period) for period in index]
    letter, parts = CODES[frequency], index.month if frequency == "monthly" else index.quarter
    years = index.year if frequency == "monthly" else index.qyear
    return [f"{year}{letter}{part}" for year, part in zip(years.tolist(), parts.tolist(), strict=True)]


def positions(index: pd.Index) -> Any:
    """Whole numbers that rise by one from each period to the next."""
    return index.asi8 if isinstance(index, pd.PeriodIndex) else index.to_numpy()


def as_days(days: Any) -> pd.PeriodIndex:
    return pd.PeriodIndex.from_ordinals(np.asarray(days, dtype="datetime64[D]").astype(int), freq="D")


def as_periods(written: pd.Index) -> Any:
    """Dates as written, with days replaced by the periods that they stand for."""
    return from_days(written.asi8) if frequency_of(written) == "daily" else written


def from_days(days: Any) -> pd.PeriodIndex:
    """The periods that calendar dates stand for. Dates that keep to no calendar, as those of events do, stay days."""
    index = as_days(days)
    steps = np.diff(np.unique(index.asi8))
    spacing = np.quantile(steps, 0.25, method="lower") if len(steps) else 31
    for code, months, least in (("Y", 12, 350), ("Q", 3, 70), ("M", 1, 20)):
        if spacing >= least:
            same_place = _mostly_near(index.day, 3) and _mostly_near((index.month - 1) % months, 0)
            if same_place or np.sum(np.diff(np.sort(index.asfreq(code).asi8)) != 1) <= 0.1 * len(steps):
                return index.asfreq(code)
    if 6 <= spacing <= 8 and _mostly_near(index.day_of_week, 0):
        # Weeks end on the file's own weekday, so that each stays in its month.
        weekday = int(np.median(index.day_of_week))
        return (index + (weekday - index.day_of_week.to_numpy())).asfreq(f"W-{WEEKDAYS[weekday]}")
    return index


def _mostly_near(values: Any, distance: int) -> bool:
    return bool((np.abs(values - np.quantile(values, 0.5, method="lower")) <= distance).mean() >= 0.75)


def check_no_duplicate(index: pd.Index, where: str) -> None:
    if index.has_duplicates:
        raise DataError(f"{where}: {label(index[index.duplicated()][0])} appears twice. Keep one row for each date.")


def check_no_gap(index: pd.Index, where: str, remedy: str) -> None:
    longest = LONGEST_BREAK_DAYS if frequency_of(index) == "daily" else 1
    if len(gaps := np.flatnonzero(np.diff(positions(index)) > longest)):
        before, after = index[gaps[0]], index[gaps[0] + 1]
        raise DataError(
            f"{where}: there is a gap in the dates. {label(before + 1)} is missing, between {label(before)} and "
            f"{label(after)}. {remedy}"
        )
