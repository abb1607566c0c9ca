"""Tables with a row for each date: the shocks, and what they contribute to the data."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.data.dates import parse_period
from proxysvar.data.periods import CODES
from proxysvar.errors import SpecificationError
from proxysvar.infer.history_band import history_band
from proxysvar.infer.streams import stream
from proxysvar.model.algebra import Array
from proxysvar.model.decompositions import history, shock_series
from proxysvar.results.finished import Finished
from proxysvar.results.tables.layout import joined
from proxysvar.spec.fields import date_text

DATED_TABLES = ("shocks", "history", "residuals")
OTHER_COMPONENTS = ["(other shocks)", "(initial values and exogenous terms)"]


def timestamps(periods: Array, frequency: str | None) -> Array:
    """Each period's first day. Data without dates have none."""
    if frequency is None:
        return np.full(len(periods), "NaT", dtype="datetime64[us]")
    days = pd.PeriodIndex.from_ordinals(periods, freq=CODES[frequency]).asfreq("D", how="start")
    return np.asarray(days.asi8).astype("datetime64[D]").astype("datetime64[us]")


def dated_rows(finished: Finished, method: str, values: Array, **keys: Sequence[str]) -> pd.DataFrame:
    """`values` has an axis for each of the `keys`, and then one for the dates of the approach's residuals."""
    fit = finished.analysis.fits[method]
    table = pd.MultiIndex.from_product([*keys.values(), fit.dates], names=[*keys, "date"]).to_frame(index=False)
    days = np.tile(timestamps(fit.periods, finished.analysis.data.frequency), len(table) // len(fit.dates))
    return table.assign(method=method, value=values.ravel(), timestamp=days)


def shock_table(finished: Finished) -> pd.DataFrame:
    parts = []
    for method, estimate in finished.analysis.estimates.items():
        values = shock_series(finished.analysis.fits[method].sample.var, estimate.impact).T
        parts.append(dated_rows(finished, method, values, shock=finished.study.target))
    return joined(parts, ["method", "shock", "date", "value", "timestamp"])


def history_table(finished: Finished) -> pd.DataFrame:
    """The target shocks' contributions have a band, at the study's highest level. The other components have none."""
    study, level, parts = finished.study, max(finished.study.level), []
    for method, estimate in finished.recovered_shocks.items():
        var, coefs = finished.analysis.fits[method].sample.var, finished.analysis.draws[method].reduced.coefs
        values, rng = history(var, estimate.impact), stream(study.seed, f"history.{method}")
        band = history_band(var, coefs=coefs, impact=estimate.draws, level=level, rng=rng)
        blank = np.full((len(OTHER_COMPONENTS), *values.shape[1:]), np.nan)
        lower, upper = (np.concatenate([end, blank]).transpose(2, 0, 1).ravel() for end in (band.lower, band.upper))
        keys = {"variable": study.variables, "component": [*study.target, *OTHER_COMPONENTS]}
        rows = dated_rows(finished, method, values.transpose(2, 0, 1), **keys)
        parts.append(rows.assign(level=level, lower=lower, upper=upper))
    return joined(parts, ["method", "variable", "component", "date", "value", "timestamp", "level", "lower", "upper"])


def within(finished: Finished, table: pd.DataFrame, start: Any, end: Any) -> pd.DataFrame:
    """The rows from `start` to `end`. A shock from before that window still counts in the contributions inside it."""
    frequency, fits = finished.analysis.data.frequency, finished.analysis.fits.values()
    periods = table["date"].map({date: at for fit in fits for date, at in zip(fit.dates, fit.periods, strict=True)})
    inside = pd.Series(True, table.index)
    for key, given in (("start", start), ("end", end)):
        if given is not None:
            bound = parse_period(date_text(given), frequency, key, end=key == "end")
            inside &= (periods.ge if key == "start" else periods.le)(getattr(bound, "ordinal", bound))
    if len(table) and not inside.any():
        first, last = table["date"][[periods.idxmin(), periods.idxmax()]]
        raise SpecificationError(f"No date lies between start and end. The residuals run from {first} to {last}.")
    return table[inside].reset_index(drop=True)
