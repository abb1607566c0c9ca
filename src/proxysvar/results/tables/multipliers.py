"""The VAR's multipliers, of either kind, as a tidy table."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from proxysvar.errors import DataError
from proxysvar.infer.bands.registry import BANDS
from proxysvar.infer.cumulative_multipliers import least_squares_multipliers, multiplier_band
from proxysvar.results.finished import Finished
from proxysvar.results.tables.layout import RESPONSE_COLUMNS, joined, one_shock_table, scaled
from proxysvar.results.tables.responses import ALL_ROWS, Rows, band_groups
from proxysvar.spec.study import Multiplier
from proxysvar.steps.records import Analysis

COLUMNS = [*RESPONSE_COLUMNS, "kind"]


def _sample_mean(name: str, analysis: Analysis) -> float:
    """Over the rows that any approach uses, so that all approaches share one scale."""
    rows = [
        np.searchsorted(analysis.data.periods, fit.periods[[0, -1]]) - [fit.sample.var.lags, 0]
        for fit in analysis.fits.values()
    ]
    values = analysis.data.column(name)[np.min(rows) : np.max(rows) + 1]
    if np.isnan(values).all():
        raise DataError(f"'{name}' has no values in the sample, so it cannot scale a multiplier. Give a number.")
    return float(np.nanmean(values))


def multiplier_factor(multiplier: Multiplier, analysis: Analysis) -> float:
    share = multiplier.share
    mean = _sample_mean(share, analysis) if isinstance(share, str) else share
    if mean == 0:
        raise DataError(f"The mean of '{share}' is zero, so it cannot scale a multiplier. Give a ratio of levels.")
    return (-1 if multiplier.cut else 1) / mean


def as_multiplier(table: pd.DataFrame, multiplier: Multiplier, analysis: Analysis) -> pd.DataFrame:
    """The multiplier's rows of a table of ratios, over its share."""
    part = table[(table["shock"] == multiplier.shock) & (table["variable"] == multiplier.response)]
    return scaled(part, multiplier_factor(multiplier, analysis))


def _ratios_of_sums(finished: Finished, shock: int, rows: Rows) -> Iterator[pd.DataFrame]:
    study, levels = finished.study, rows.levels or finished.study.level
    for method in rows.methods or study.approaches:
        evidence = finished.evidence(method, unit=True).at(levels)
        estimate = least_squares_multipliers(evidence, shock)
        for band in rows.bands or BANDS:
            if drawn := multiplier_band(evidence, shock, band):
                for level, sets in zip(levels, drawn.sets, strict=True):
                    yield one_shock_table(
                        study, shock, estimate, drawn.centre, sets, method=method, band=band, level=level
                    )


def multiplier_table(finished: Finished, rows: Rows = ALL_ROWS, multipliers: Sequence[Multiplier] = ()) -> pd.DataFrame:
    """`kind` is `impact` for a response over the target's impact, and `cumulative` for a ratio of sums.

    By default it has all the study's `multipliers`.
    """
    study, analysis, parts = finished.study, finished.analysis, []
    multipliers = multipliers or study.multipliers
    if on_impact := [each for each in multipliers if each.kind == "impact"]:
        for table in band_groups(finished, rows, unit=True):
            parts += [as_multiplier(table, each, analysis).assign(kind=each.kind) for each in on_impact]
    for each in multipliers:
        if each.kind == "cumulative":
            tables = _ratios_of_sums(finished, study.target.index(each.shock), rows)
            parts += [as_multiplier(table, each, analysis).assign(kind=each.kind) for table in tables]
    return joined(parts, COLUMNS)
