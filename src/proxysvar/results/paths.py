"""What may be said of one response over its horizons. Every claim rests on the band for the whole path."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any, Literal

import numpy as np
import pandas as pd

from proxysvar.model.algebra import Array
from proxysvar.results.finished import Finished
from proxysvar.results.tables.layout import scaled
from proxysvar.results.tables.multipliers import as_multiplier, multiplier_table
from proxysvar.results.tables.projections import projected_multiplier_table, projection_table
from proxysvar.results.tables.responses import Rows, irf_table
from proxysvar.spec.study import Multiplier, Study

BAND = "corrected_path"
FIELDS = "horizon", "estimate", "centre", "lower", "upper", "shape"
# The shock, the variable, and `response` or a multiplier's kind.
Key = tuple[str, str, str]
Support = Literal["holds", "same sign", "other sign", "reversed"]


@dataclass(frozen=True)
class Path:
    """One response or multiplier with its sets. Each array has a value for the horizons 0, 1, …"""

    key: Key
    horizon: Array
    estimate: Array
    centre: Array
    lower: Array
    upper: Array
    shape: Array

    def at(self, horizon: int) -> dict[str, Any]:
        return {name: getattr(self, name)[horizon] for name in FIELDS}

    @cached_property
    def bounded(self) -> Array:
        return np.asarray(self.shape == "interval")

    @cached_property
    def fixed(self) -> Array:
        """Where the normalisation or a restriction sets the value, or at least its sign. That is no finding."""
        own_impact = (self.horizon == 0) & (self.key[0] == self.key[1])
        return own_impact | (self.bounded & np.isclose(self.lower, self.upper, rtol=1e-9, atol=0))

    @cached_property
    def signs(self) -> Array:
        """1 or −1 where the whole set has that sign, and 0 elsewhere."""
        return self.bounded * ((self.lower > 0).astype(int) - (self.upper < 0))

    @property
    def peak(self) -> int:
        """The horizon of the largest absolute value. A ratio whose set is unbounded can be huge by chance."""
        informative = self.bounded if (self.bounded & ~self.fixed).any() else True
        return int(np.argmax(np.abs(self.centre) * informative))

    @property
    def claim(self) -> int | None:
        """The horizon at which other estimates are asked to agree: that of the largest significant value."""
        significant = (self.signs != 0) & ~self.fixed
        return int(np.argmax(np.abs(self.centre) * significant)) if significant.any() else None

    @property
    def stretches(self) -> list[dict[str, int]]:
        """The runs of horizons with one significant sign."""
        runs = [(sign, list(run)) for sign, run in groupby(range(len(self.signs)), self.signs.__getitem__) if sign]
        return [
            {"first": run[0], "last": run[-1], "sign": int(sign)} for sign, run in runs if not self.fixed[run].all()
        ]

    def support_from(self, other: "Path") -> Support | None:
        """What another estimate says of this one's claim. None without a claim, or if the other stops short of it."""
        if (horizon := self.claim) is None or horizon >= len(other.centre):
            return None
        if other.signs[horizon]:
            return "holds" if other.signs[horizon] == self.signs[horizon] else "reversed"
        return "same sign" if other.centre[horizon] * self.signs[horizon] > 0 else "other sign"

    def conflict_with(self, other: "Path") -> int | None:
        """The horizon at which two bands are furthest apart, if they fail to overlap anywhere."""
        shared = slice(min(len(self.centre), len(other.centre)))
        comparable = (self.bounded & ~self.fixed)[shared] & (other.bounded & ~other.fixed)[shared]
        with np.errstate(invalid="ignore"):
            gaps = np.maximum(self.lower[shared] - other.upper[shared], other.lower[shared] - self.upper[shared])
        gaps = np.where(comparable, gaps, 0)
        return int(gaps.argmax()) if gaps.max() > 0 else None


def paths_in(table: pd.DataFrame, kind: str = "response") -> list[Path]:
    """From a tidy table of one band at one level. A column `kind` outranks the argument."""
    columns = {name: table[name].to_numpy() for name in ("shock", "variable", *FIELDS)}
    kinds = table["kind"].to_numpy() if "kind" in table else np.full(len(table), kind)
    starts = np.flatnonzero(columns["horizon"] == 0)
    return [
        Path(
            (columns["shock"][start], columns["variable"][start], str(kinds[start])),
            *(columns[name][start:stop] for name in FIELDS),
        )
        for start, stop in zip(starts, [*starts[1:], len(table)], strict=False)
    ]


def reported_multipliers(study: Study) -> dict[Key, Multiplier]:
    """Of several that differ only in scale or sign, the first."""
    found: dict[Key, Multiplier] = {}
    for each in study.multipliers:
        found.setdefault((each.shock, each.response, each.kind), each)
    return found


def var_paths(finished: Finished, method: str, level: float, band: str = BAND, every: bool = False) -> list[Path]:
    """The responses, and then the `reported_multipliers`, or `every` multiplier."""
    rows = Rows([method], [band], [level])
    found = paths_in(irf_table(finished, rows))
    multipliers = finished.study.multipliers if every else reported_multipliers(finished.study).values()
    return found + [path for each in multipliers for path in paths_in(multiplier_table(finished, rows, [each]))]


def projected_paths(finished: Finished, method: str, level: float, band: str = BAND) -> list[Path]:
    """The projections' counterparts of `var_paths`, on all the rows."""
    study, rows = finished.study, Rows([method], [band], [level])
    if not finished.projections(method):
        return []
    responses = projection_table(finished, rows, by_state=False)
    found = paths_in(responses)
    for each in reported_multipliers(study).values():
        if each.kind == "impact":
            per_unit = scaled(responses, 1 / finished.shock_size(method, study.target.index(each.shock)))
            table = as_multiplier(per_unit, each, finished.analysis)
        else:
            table = projected_multiplier_table(finished, rows, by_state=False, multipliers=[each])
        found += paths_in(table, each.kind)
    return found
