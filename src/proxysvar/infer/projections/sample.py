"""The rows, instruments and controls of one set of projections."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from proxysvar.infer.assumptions.joint import LEAST_SPARE, basis_of
from proxysvar.infer.corrected.weak_proxies import Direction
from proxysvar.model.algebra import Array
from proxysvar.model.var import lagged


@dataclass(frozen=True, kw_only=True)
class EstimatedShock:
    """An instrument `z_t = a' u_t` that was estimated from a VAR's `residuals` u (dates, n).

    `equation` holds a with its deviations (dates, n). Both arrays are zero on the VAR's initial values.
    """

    residuals: Array
    equation: Direction


@dataclass(frozen=True, kw_only=True)
class ProjectionSample:
    """`y` (dates, n) holds the variables, and `rows` the N dates t on which a shock may strike.

    `instruments` (N, s) are dated t. `controls` (N, c) are the regressors besides the constant, of which those that
    are lags go back `lags` periods. `in_state` (N,) marks the rows whose response is wanted, if not all are.
    """

    y: Array
    rows: slice
    instruments: Array
    controls: Array
    lags: int
    shock: EstimatedShock | None = None
    in_state: Array | None = None

    @classmethod
    def of(
        cls,
        y: Array,
        rows: slice,
        lags: int,
        instrument: Array | EstimatedShock,
        *,
        terms: Array | None = None,
        further: Array | None = None,
    ) -> "ProjectionSample":
        """The controls are the `terms` (N, d), and lags of y, of `further` series and of the proxies.

        `instrument` and `further` have a row for each date of y. An estimated shock needs no lags of its own, since
        it is made of the variables.
        """
        if isinstance(instrument, EstimatedShock):
            shock, z, series = instrument, instrument.residuals @ instrument.equation.column[:, None], [y]
        else:
            shock, z, series = None, instrument, [y, instrument]
        if further is not None:
            series.append(further)
        controls = [np.empty((rows.stop - rows.start, 0)) if terms is None else terms]
        if lags:
            controls += [lagged(each[rows.start - lags : rows.stop], lags) for each in series]
        return cls(y=y, rows=rows, instruments=z[rows], controls=np.hstack(controls), lags=lags, shock=shock)

    def in_one_state(self, indicator: Array, value: int) -> "ProjectionSample":
        """Ramey and Zubairy's (2018) regression for the rows on which the 0/1 `indicator` I (N,) has this value.

        The controls are I, and each control times I and times 1 − I. The instruments are zero in the other state.
        """
        column, in_state = indicator[:, None], indicator == value
        controls = np.hstack([column, self.controls * column, self.controls * (1 - column)])
        return replace(self, instruments=self.instruments * in_state[:, None], controls=controls, in_state=in_state)

    @property
    def count(self) -> int:
        """N."""
        return len(self.instruments)

    @property
    def wanted(self) -> Array:
        """One on the rows whose response is wanted, and zero on the others: (N,)."""
        return np.ones(self.count) if self.in_state is None else self.in_state.astype(float)

    @cached_property
    def basis(self) -> Array:
        """Orthonormal columns Q (N, k) that span the constant and the controls."""
        return basis_of(np.column_stack([np.ones(self.count), self.controls]))

    @property
    def has_room(self) -> bool:
        """Whether the rows exceed the regressors by a quarter, and by ten."""
        regressors = 1 + self.controls.shape[1]
        spare = self.count - regressors - self.y.shape[1] - self.instruments.shape[1]
        return spare >= max(10, LEAST_SPARE * regressors)
