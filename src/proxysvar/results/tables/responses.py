"""Responses with their confidence sets, as a tidy table. All of it is computed from kept draws."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from proxysvar.infer.bands.registry import GROUPS
from proxysvar.results.finished import Finished
from proxysvar.results.tables.layout import RESPONSE_COLUMNS, joined, long_table, set_columns


@dataclass(frozen=True)
class Rows:
    """A part of the table. What is left empty is not narrowed."""

    methods: Sequence[str] = ()
    bands: Sequence[str] = ()
    levels: Sequence[float] = ()


ALL_ROWS = Rows()


def band_groups(finished: Finished, rows: Rows, unit: bool) -> list[pd.DataFrame]:
    """A table for each group of bands. With `unit`, for shocks that move their own variable by one."""
    study, found = finished.study, []
    levels, size = rows.levels or study.level, 1.0 if unit else np.array(study.sizes)
    for group in GROUPS:
        parts = [
            long_table(
                study,
                study.target,
                estimate=finished.estimate(method, unit) * size,
                centre=drawn.centre * size,
                **set_columns(drawn.sets[i].times(size)),
                method=method,
                band=band.name,
                level=level,
            )
            for method in rows.methods or study.approaches
            for i, level in enumerate(levels)
            for band in group
            if band.name in (rows.bands or [band.name]) and (drawn := finished.drawn(method, band.name, levels, unit))
        ]
        found.append(parts)
    # The first two groups were released together, so a multiplier's rows of both stay side by side.
    return [joined(parts, RESPONSE_COLUMNS) for parts in (found[0] + found[1], *found[2:]) if parts]


def irf_table(finished: Finished, rows: Rows = ALL_ROWS) -> pd.DataFrame:
    return joined(band_groups(finished, rows, unit=False), RESPONSE_COLUMNS)
