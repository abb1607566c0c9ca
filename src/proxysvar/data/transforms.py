"""Changing a series' frequency, and transforming it."""

from typing import Any

import numpy as np
import pandas as pd

from proxysvar.data.dates import parse_period
from proxysvar.data.events import sum_within_days
from proxysvar.data.periods import (
    CODES,
    LONGEST_BREAK_DAYS,
    PER_YEAR,
    check_no_duplicate,
    frequency_of,
    label,
    positions,
)
from proxysvar.errors import DataError

# Daily or weekly data cover a period if they come this close to both of its ends.
COVERAGE_DAYS = 7


def combine(series: pd.Series, key: str, other: pd.Series, where: str) -> pd.Series:
    """The series `minus` or `over` another, date by date. `where` names the other."""
    if frequency_of(other.index) != frequency_of(series.index):
        verb = "Subtract" if key == "minus" else "Divide by"
        raise DataError(f"{where} has another frequency. {verb} a column of the same.")
    if not other.index.equals(series.index):
        for each in (series, other):
            check_no_duplicate(each.index, f"{where} cannot be matched by date")
    if other.index.dtype != series.index.dtype:  # Weeks that end on different days.
        series, other = (convert(each, "weekly", None, where) for each in (series, other))
    if key == "minus":
        return series - other
    series, other = series.align(other)
    if len(zeros := series.index[(other == 0) & series.notna()]):
        raise DataError(f"{where} is 0 at {label(zeros[0])}, so nothing can be divided by it. Correct it, or blank it.")
    return series / other


def convert(series: pd.Series, frequency: str | None, how: str | None, where: str, censored: bool = False) -> pd.Series:
    """The series at `frequency`. A period that it covers only in part is blank, unless the series is `censored`."""
    series, own = sum_within_days(series, how, where), frequency_of(series.index)
    if own == frequency:
        return series.set_axis(series.index.asfreq(CODES[own])) if own else series
    if own is None or frequency is None:
        raise DataError(
            f"{where} has {'no dates' if own is None else 'dates'}, unlike the rest of the study, so it cannot be "
            "aligned. Add a date column to the undated file, or set its first_date."
        )
    if PER_YEAR[own] < PER_YEAR[frequency]:
        remedy = f"Give it {frequency} rows, blank where nothing happened" if censored else f"Set frequency to {own}"
        raise DataError(f"{where} is {own}, too coarse for a {frequency} study. {remedy}.")
    if how is None:
        raise DataError(
            f"{where} is {own} but the study is {frequency}. Under 'series', give it an aggregate: "
            "mean, sum, first or last."
        )
    code, in_days = CODES[frequency], own in ("daily", "weekly")
    if censored and not in_days:
        first, last = series.index[[0, -1]].asfreq(code)
        series = series.reindex(pd.period_range(first.start_time, last.end_time, freq=CODES[own]))
    series = series.fillna(0.0) if censored else series.dropna()
    groups = series.groupby(series.index.asfreq(code))
    result = groups.agg(how)
    if not in_days:
        return result.where(groups.count() == PER_YEAR[own] // PER_YEAR[frequency])
    # Sums are for events, which need not cover a period.
    return result if censored or how == "sum" or not len(series) else result.where(_covered(series.index, result.index))


def _covered(dates: pd.PeriodIndex, periods: pd.PeriodIndex) -> Any:
    """Whether each period has no long break inside it, and the first and last are observed from end to end."""
    days, starts, ends = dates.asfreq("D").asi8, periods.asfreq("D", "start").asi8, periods.asfreq("D", "end").asi8
    covered = np.ones(len(periods), dtype=bool)
    for gap in np.flatnonzero(np.diff(days) > LONGEST_BREAK_DAYS):
        covered &= np.minimum(ends, days[gap + 1]) - np.maximum(starts, days[gap]) <= LONGEST_BREAK_DAYS
    covered[0] &= days[0] - starts[0] <= COVERAGE_DAYS
    covered[-1] &= ends[-1] - days[-1] <= COVERAGE_DAYS
    return covered


def transform(series: pd.Series, step: str, where: str) -> pd.Series:
    """Apply one step. Trends and seasons are estimated on all of the series, whatever sample is used later."""
    if step == "log":
        if (series <= 0).any():
            date = series.index[series <= 0][0]
            raise DataError(f"{where} is {series[date]:g} at {label(date)}, so it has no log. Drop the log step.")
        return np.log(series)
    if step == "exp":
        if (series > 700).any():
            raise DataError(f"{where} is too large for exp at {label(series.idxmax())}. Drop the exp step.")
        return np.exp(series)
    if step == "percent":
        return 100 * series
    if step in ("lag", "lead"):
        return shifted(series, 1 if step == "lag" else -1)
    if step == "diff":
        return series - shifted(series, 1).reindex(series.index)
    known = series.dropna()
    if len(known) < 3:
        raise DataError(f"{where} has too few values for the {step} step. Check the column.")
    if step == "detrend":
        time = positions(known.index) - positions(known.index)[0]
        return series - pd.Series(np.polyval(np.polyfit(time, known, 1), time), known.index)
    return series - _season(known, where)


def anomaly(series: pd.Series, start: str | None, end: str | None, where: str) -> pd.Series:
    """The series less the mean of its calendar month or quarter. The means are taken from `start` to `end`."""
    frequency = frequency_of(series.index)
    if frequency not in ("monthly", "quarterly"):
        raise DataError(f"{where}: the anomaly step needs monthly or quarterly data. Drop the step.")
    first = parse_period(start, frequency, "start") if start else None
    last = parse_period(end, frequency, "end", end=True) if end else None
    seasons = pd.Series(positions(series.index) % PER_YEAR[frequency], series.index)
    groups = series.loc[first:last].groupby(seasons)
    if len(scarce := series.dropna().index[~(seasons[series.notna()].map(groups.count()) >= 2)]):
        raise DataError(
            f"{where}: the anomaly step needs two values for each month or quarter of the year, and the sample has "
            f"fewer for that of {label(scarce[0])}. Widen start and end, or drop the step."
        )
    return series - seasons.map(groups.mean())


def shifted(series: pd.Series, periods: int) -> pd.Series:
    """Dated `periods` later. Daily data move by rows, since they skip weekends."""
    return series.shift(periods) if frequency_of(series.index) == "daily" else series.set_axis(series.index + periods)


def _season(known: pd.Series, where: str) -> pd.Series:
    from statsmodels.tsa.seasonal import STL

    frequency = frequency_of(known.index)
    if frequency not in ("monthly", "quarterly") or len(known) < 3 * PER_YEAR[frequency]:
        raise DataError(f"{where}: the seasonal step needs three years of monthly or quarterly data. Drop the step.")
    if len(holes := np.flatnonzero(np.diff(positions(known.index)) > 1)):
        raise DataError(f"{where} has no value at {label(known.index[holes[0]] + 1)}. The seasonal step needs all.")
    return pd.Series(STL(known.to_numpy(), period=PER_YEAR[frequency]).fit().seasonal, known.index)
