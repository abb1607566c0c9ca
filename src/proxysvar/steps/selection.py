"""Choosing the rows and the proxy window that a study uses, and refusing data that cannot support it."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
import pandas as pd

from proxysvar import limits
from proxysvar.data.dates import parse_period
from proxysvar.data.periods import CODES, check_no_gap, label, positions
from proxysvar.errors import DataError, SpecificationError
from proxysvar.model.algebra import Array, least_squares, qr_triangle, unit_rows
from proxysvar.spec.proxies import Approach
from proxysvar.spec.study import Study
from proxysvar.steps.records import Prepared

FEWEST_PROXY_ROWS = 10
SEASONS = {"monthly": ("month", 12), "quarterly": ("quarter", 4)}


def as_frame(data: Prepared, names: Sequence[str] | None = None) -> pd.DataFrame:
    """Every series, or those named."""
    index = pd.PeriodIndex.from_ordinals(data.periods, freq=CODES[data.frequency]) if data.frequency else data.periods
    names = data.names if names is None else names
    return pd.DataFrame(data.values[:, [data.names.index(name) for name in names]], index, names)


def values_of(frame: pd.DataFrame, names: Sequence[str]) -> Array:
    """`frame[names]` as an array, which this way takes a tenth of the time."""
    columns = frame.columns.tolist()
    return np.ascontiguousarray(frame.to_numpy()[:, [columns.index(name) for name in names]])


def _between(frame: pd.DataFrame, frequency: str | None, start: str | None, end: str | None, key: str) -> pd.DataFrame:
    first = parse_period(start, frequency, f"{key}start") if start else None
    last = parse_period(end, frequency, f"{key}end", end=True) if end else None
    return frame.loc[first:last]


def _spans(frame: pd.DataFrame) -> str:
    known = {name: frame[name].dropna().index for name in frame}
    return "; ".join(f"'{name}' runs from {label(index[0])} to {label(index[-1])}" for name, index in known.items())


def _common_span(frame: pd.DataFrame, data: Prepared, remedy: str) -> pd.DataFrame:
    """From the first date to the last on which every series has a value, with no hole between."""
    complete = np.flatnonzero(~np.isnan(frame.to_numpy()).any(axis=1))
    if not len(complete):
        return frame.iloc[:0]
    frame = frame.iloc[complete[0] : complete[-1] + 1]
    if data.frequency == "daily":
        frame = frame.dropna(how="all")
    rows = np.searchsorted(data.periods, positions(frame.index))
    for name, blank in zip(frame, np.isnan(frame.to_numpy()).T, strict=True):
        where = f"Series '{name}' ({data.origins[name]})"
        in_table = data.in_table[rows, data.names.index(name)]
        check_no_gap(frame.index[in_table | ~blank], where, remedy)
        if blank.any():
            holes = frame.index[blank]
            more = f" and {len(holes) - 1} later dates" if len(holes) > 1 else ""
            raise DataError(f"{where} has a hole: there is no value at {label(holes[0])}{more}. {remedy}")
    return frame


def var_rows(study: Study, data: Prepared, start: str | None, end: str | None) -> pd.DataFrame:
    """The variables and exogenous series, from the first initial value to the last observation."""
    everything = as_frame(data, [*study.variables, *study.exogenous])
    remedy = "Fill it in, or set start and end to a span that is complete."
    frame = _common_span(_between(everything, data.frequency, start, end, ""), data, remedy)
    if not len(frame):
        span = f" from {start or 'the start'} to {end or 'the end'}" if start or end else ""
        raise DataError(f"The variables have no dates in common{span}: {_spans(everything)}. Check the dates.")
    if len(frame) > limits.OBSERVATIONS:
        raise DataError(f"The sample's {len(frame):,} rows are past the limit of {limits.OBSERVATIONS:,}. Shorten it.")
    return frame


def exogenous_columns(study: Study, frame: pd.DataFrame, frequency: str | None) -> pd.DataFrame:
    """The exogenous series, the seasons' dummies, and a dummy for each listed date among the rows of `frame`."""
    columns = {f"'{name}'": frame[name].to_numpy() for name in study.exogenous}
    if study.seasonal:
        columns |= _seasonal_dummies(frame.index, frequency, has_constant=study.deterministic != "none")
    for text in study.dummies:
        for date in dummy_dates(text, frame.index, frequency):
            columns[f"the dummy for {label(date)}"] = (frame.index == date).astype(float)
    return pd.DataFrame(columns, frame.index)


def _seasonal_dummies(dates: pd.Index, frequency: str | None, has_constant: bool) -> dict[str, Array]:
    """A constant stands for the year's first season."""
    if frequency not in SEASONS:
        found = f"are {frequency}" if frequency else "have no dates"
        raise SpecificationError(
            f"seasonal makes dummies for months or quarters, and these data {found}. Leave it out, or list dummies of "
            "your own under exogenous."
        )
    unit, count = SEASONS[frequency]
    seasons = np.asarray(getattr(dates, unit))
    return {f"the dummy for {unit} {i}": (seasons == i).astype(float) for i in range(1 + has_constant, count + 1)}


def dummy_dates(text: str, index: pd.Index, frequency: str | None) -> pd.Index:
    first, _, last = text.partition("..")
    low, high = parse_period(first, frequency, "dummies"), parse_period(last or first, frequency, "dummies", end=True)
    if low > high:
        raise SpecificationError(f"dummies: '{text}' ends before it starts. Put the earlier date first.")
    return index[(index >= low) & (index <= high)]


def proxy_rows(
    study: Study, approach: Approach, data: Prepared, dates: pd.Index, lags: int
) -> tuple[pd.DataFrame, list[str]]:
    """The proxies on their window (with initial values, if they have dynamics), and notes on blanks made zeros."""
    everything = as_frame(data, approach.proxies)
    usable = everything.reindex(dates[lags - approach.lag_orders.proxies :])
    usable = _between(usable, data.frequency, approach.proxy_start, approach.proxy_end, "proxy_")
    blanks = {name: int(usable[name].isna().sum()) for name in approach.proxies if name in study.censored}
    remedy = "Fill it in or, if nothing happened then, list the proxy under censored."
    usable = usable.fillna(dict.fromkeys(blanks, 0.0))
    frame = _common_span(usable, data, remedy)
    if len(frame) and len(frame) < len(inside := usable.loc[frame.index[0] : frame.index[-1]]):
        missing = label(inside.index.difference(frame.index)[0])
        raise DataError(f"Proxy '{approach.proxies[0]}' has a hole: there is no value at {missing}. {remedy}")
    orders, n, s = approach.lag_orders, len(study.variables), len(approach.proxies)
    needed = max(FEWEST_PROXY_ROWS, 2 + (orders.variables + 1) * n + (orders.proxies + 1) * (s + 1))
    if len(frame) < needed:
        overlap = f"overlap in only {len(frame)} rows, and {needed} are needed" if len(frame) else "do not overlap"
        raise DataError(
            f"The proxies and the VAR's residuals ({label(dates[lags])} to {label(dates[-1])}) {overlap}: "
            f"{_spans(everything)}. Check the dates, and any start and end."
        )
    for name in frame:
        if not frame[name].any():
            raise DataError(f"Proxy '{name}' is all zeros from {span_of(frame.index)}. Use one that varies there.")
    return frame, [
        f"{count} blanks of the censored proxy '{name}' count as zeros." for name, count in blanks.items() if count
    ]


def span_of(index: pd.Index) -> str:
    return f"{label(index[0])} to {label(index[-1])}"


def check_varies(columns: Array, names: Sequence[str], span: str) -> None:
    for name, values in zip(names, columns.T, strict=True):
        if np.ptp(values) <= 1e-14 * (size := np.abs(values).max()):
            raise DataError(f"Series {name} is constant from {span}. Leave it out, or widen the sample.")
        if not 1e-100 < size < 1e100:
            raise DataError(f"Series {name} is of a size outside 1e-100 to 1e100. Change its units.")


def check_not_collinear(columns: Array, names: Sequence[str], span: str, tolerance: float = 1e-11) -> None:
    """Name the first column that earlier ones determine, and those earlier ones."""
    scaled = unit_rows(columns.T).T
    if len(dependent := np.flatnonzero(np.abs(np.diag(qr_triangle(scaled))) < tolerance)):
        last = int(dependent[0])
        weights = np.abs(least_squares(scaled[:, :last], scaled[:, [last]]))[:, 0] if last else np.zeros(0)
        partners = dict.fromkeys(compress(names, weights > 1e-4 * weights.max(initial=0)))
        others = " and ".join(name if name != names[last] else "its own lags" for name in partners) or "zero"
        raise DataError(f"From {span}, {names[last]} is collinear with {others}. Leave one of them out.")
