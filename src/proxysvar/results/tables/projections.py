"""Local projections and their cumulative multipliers, in the columns of the responses."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from proxysvar.infer.bands.registry import BANDS, RECOMMENDED
from proxysvar.infer.projections.assembly import Projections
from proxysvar.results.finished import Finished
from proxysvar.results.tables.layout import RESPONSE_COLUMNS, joined, one_shock_table, scaled
from proxysvar.results.tables.multipliers import as_multiplier
from proxysvar.results.tables.responses import ALL_ROWS, Rows
from proxysvar.spec.study import Multiplier

COLUMNS = [*RESPONSE_COLUMNS, "state"]
# The usual bands come first in the table, for every approach, and then the corrected ones.
GROUPS = ["delta", "ar"], RECOMMENDED


def _each_regression(finished: Finished, rows: Rows, by_state: bool) -> Iterator[tuple[str, int, float, Projections]]:
    """The approach, the shock, and the state, which is NaN for the regression on all the rows."""
    for method in rows.methods or finished.projected_methods:
        for shock, found in enumerate(finished.projections(method)):
            yield method, shock, np.nan, found.linear
            if by_state:
                yield from ((method, shock, float(state), each) for state, each in found.by_state.items())


def _ratio_tables(
    finished: Finished, rows: Rows, *, multipliers: bool, by_state: bool
) -> Iterator[tuple[str, int, pd.DataFrame]]:
    """The approach, the shock, and one band's rows at one level, for a unit effect."""
    study, levels = finished.study, rows.levels or finished.study.level
    for group in GROUPS:
        bands = [band for band in group if band in (rows.bands or group)]
        for method, shock, state, found in _each_regression(finished, rows, by_state) if bands else ():
            usual = found.two_stage_multipliers if multipliers else found.two_stage_responses
            if group is RECOMMENDED:
                path = found.multipliers if multipliers else found.responses
                centre, sets = path.centre, {band: path.band(levels, BANDS[band].whole_path).sets for band in bands}
            elif found.sample.shock is None:
                makers = {"delta": usual.delta, "ar": usual.anderson_rubin}
                centre, sets = usual.estimate, {band: list(map(makers[band], levels)) for band in bands}
            else:
                continue  # The usual bands would take an estimated shock for a known one.
            for i, level in enumerate(levels):
                for band in bands:
                    keys = {"method": method, "band": band, "level": level, "state": state}
                    yield method, shock, one_shock_table(study, shock, usual.estimate, centre, sets[band][i], **keys)


def projection_table(finished: Finished, rows: Rows = ALL_ROWS, by_state: bool = True) -> pd.DataFrame:
    """For shocks of one standard deviation they are scaled by the VAR's estimate of that size."""
    tables = _ratio_tables(finished, rows, multipliers=False, by_state=by_state)
    return joined([scaled(table, finished.shock_size(method, shock)) for method, shock, table in tables], COLUMNS)


def projected_multiplier_table(
    finished: Finished, rows: Rows = ALL_ROWS, by_state: bool = True, multipliers: Sequence[Multiplier] = ()
) -> pd.DataFrame:
    """Always cumulative. A study that lists both kinds of one multiplier gets it once."""
    wanted = {
        (each.shock, each.response, each.share, each.cut): each for each in multipliers or finished.study.multipliers
    }
    parts = [
        as_multiplier(table, each, finished.analysis)
        for _, shock, table in (_ratio_tables(finished, rows, multipliers=True, by_state=by_state) if wanted else ())
        for each in wanted.values()
        if each.shock == finished.study.target[shock]
    ]
    return joined(parts, COLUMNS)
