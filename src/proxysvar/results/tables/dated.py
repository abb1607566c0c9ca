"""Tables with a row for each date: the shocks, and what they contribute to the data."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from proxysvar.data.periods import CODES
from proxysvar.model.algebra import Array
from proxysvar.model.decompositions import history, shock_series
from proxysvar.results.finished import Finished
from proxysvar.results.tables.layout import joined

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
    study, parts = finished.study, []
    for method, estimate in finished.recovered_shocks.items():
        values = history(finished.analysis.fits[method].sample.var, estimate.impact).transpose(2, 0, 1)
        components = [*study.target, *OTHER_COMPONENTS]
        parts.append(dated_rows(finished, method, values, variable=study.variables, component=components))
    return joined(parts, ["method", "variable", "component", "date", "value", "timestamp"])
