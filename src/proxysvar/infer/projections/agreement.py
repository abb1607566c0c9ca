"""Joint tests, over variables and horizons, that two sets of responses are the same."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.special import chdtrc

from proxysvar.infer.covariance import leverage_factors
from proxysvar.infer.projections.assembly import Projections
from proxysvar.infer.ratio_paths import RatioPath
from proxysvar.model.algebra import Array, unit_rows
from proxysvar.model.responses import cumulate, responses
from proxysvar.model.var import VAR

# Neighbouring horizons say almost the same, so the tests take at most this many, evenly spread.
TESTED_HORIZONS = 8
SIGN_DRAWS = 1999
DATES_AT_ONCE = 1000
ANGLES = 360


@dataclass(frozen=True, kw_only=True)
class Agreement:
    """`t_ratios` (H + 1, m) compare single responses. `statistic` is the largest absolute one at the `horizons`."""

    t_ratios: Array
    horizons: list[int]
    statistic: float
    p_value: float

    @property
    def largest(self) -> tuple[int, int]:
        """The horizon and the variable of the statistic."""
        position, variable = divmod(int(np.abs(self.t_ratios[self.horizons]).argmax()), self.t_ratios.shape[1])
        return self.horizons[position], variable

    @property
    def pointwise_p_values(self) -> Array:
        return chdtrc(1, self.t_ratios**2)


def _tested_horizons(first: int, count: int) -> list[int]:
    horizons: list[int] = np.unique(np.linspace(first, count - 1, TESTED_HORIZONS).round()).astype(int).tolist()
    return horizons if count > first else []


@lru_cache(maxsize=2)
def _signs(first: int, count: int) -> Array:
    return 2.0 * np.random.default_rng(first).integers(2, size=(count, SIGN_DRAWS), dtype=bool) - 1


def _sup_t_test(t_ratios: Array, deviations: Array, horizons: list[int]) -> Agreement:
    """The p-value of `max |t|` over these horizons, from the wild score bootstrap (Kline and Santos, 2012).

    A draw gives each date's `deviations` (horizons, m, R) a random sign. The signs are a fixed quadrature rule, so the
    p-value does not depend on the study's seed.
    """
    statistic = float(np.abs(t_ratios[horizons]).max())
    scaled = unit_rows(deviations.reshape(-1, deviations.shape[-1]))
    drawn = np.zeros((len(scaled), SIGN_DRAWS))
    for start in range(0, scaled.shape[1], DATES_AT_ONCE):
        part = scaled[:, start : start + DATES_AT_ONCE]
        drawn += part @ _signs(start, part.shape[1])
    p_value = (1 + np.sum(np.abs(drawn).max(axis=0) >= statistic)) / (1 + SIGN_DRAWS)
    return Agreement(t_ratios=t_ratios, horizons=horizons, statistic=statistic, p_value=float(p_value))


def agreement_with_var(projections: Projections, var: VAR, *, var_end: int) -> Agreement | None:
    """A Hausman (1978) test of the VAR's responses against the projections', in its score form.

    The VAR writes `y_{t+h}` as its lags at t plus `Σ_{j=0..h} Φ_{h−j} u_{t+j}`, and keeps only j = 0 for its response.
    So for the netted instrument z, the gap between the two least-squares slopes is proportional to

        Σ_s Σ_{j=1..h} Φ_{h−j} u_s (M z_{·−j})_s,

    where M nets out the VAR's regressors. If the VAR is right, its terms are uncorrelated over the dates s, so they are
    the deviations. They get HC3's factor, since HC2 leaves the test too large with many lags. No first stage enters, so
    the proxy may be weak. The VAR's residuals end before the projections' date number `var_end`.
    """
    sample, count = projections.sample, projections.horizons
    if not (horizons := _tested_horizons(1, count)):
        return None
    z = np.zeros(count + len(sample.y))
    z[count:][sample.rows] = projections.instrument_on_impact
    first = count + var_end - var.rows
    lagged_z = np.column_stack([z[first - j : first - j + var.rows] for j in range(1, count)])
    lagged_z -= var.qr[0] @ (var.qr[0].T @ lagged_z)
    phi = cumulate(responses(var.coefs, np.eye(len(var.coefs)), count - 1), projections.cumulated)
    variables = range(sample.y.shape[1])
    terms = np.array(
        [[(lagged_z[:, :h] @ phi[:h, i][::-1] * var.residuals).sum(axis=1) for i in variables] for h in horizons]
    )
    deviations = terms * leverage_factors(var.leverage) ** 2
    errors, t_ratios = np.linalg.norm(deviations, axis=-1), np.zeros((count, len(variables)))
    t_ratios[horizons] = np.divide(terms.sum(axis=-1), errors, out=np.zeros(errors.shape), where=errors > 0)
    return _sup_t_test(t_ratios * np.sign(projections.responses.y), deviations, horizons)


def _comparable(path: RatioPath, horizons: int, directions: int, variables: list[int] | slice) -> RatioPath:
    """The states can differ in their number of horizons, and with automatic HAC lags in that of their deviations."""
    padding = (0, directions - path.d_x.shape[-1])
    return replace(
        path,
        x=path.x[:horizons, variables],
        y=path.y[:horizons],
        d_x=np.pad(path.d_x[:horizons, variables], [(0, 0), (0, 0), padding]),
        d_y=np.pad(path.d_y[:horizons], [(0, 0), padding]),
    )


def agreement_of_states(one: RatioPath, other: RatioPath, variables: list[int] | None = None) -> Agreement:
    """Whether some g fits both states: `t² = min_g m(g)' V(g)⁻¹ m(g)`, where m(g) holds each state's `x − g y`.

    This is the subvector Anderson–Rubin statistic. It is at most χ²(1) in large samples, however weak either first
    stage is (Guggenberger, Kleibergen, Mavroeidis and Chen, 2012, for homoskedastic errors). The search runs once
    round the projective line, in steps that are fine between the two estimates.
    """
    horizons, directions = min(len(one.x), len(other.x)), max(one.d_x.shape[-1], other.d_x.shape[-1])
    one, other = paths = [_comparable(each, horizons, directions, variables or slice(None)) for each in (one, other)]
    errors = [np.linalg.norm(each.d_moment, axis=-1) / np.abs(each.y)[:, None] for each in paths]
    free = (errors[0] > 0) & (errors[1] > 0)
    angles = np.linspace(0, np.pi, ANGLES, endpoint=False)[:, None, None]
    weights = [wave(angles) / np.where(free, error, 1) for wave, error in zip((np.cos, np.sin), errors, strict=True)]
    # g is `top / bottom`. The statistic does not change when m is scaled, so there is no need to divide.
    top, bottom = weights[0] * one.centre + weights[1] * other.centre, weights[0] + weights[1]

    def covariance(a: RatioPath, b: RatioPath) -> Array:
        a_y, b_y = a.d_y[:, None], b.d_y[:, None]
        of_x, mixed, of_y = (a.d_x * b.d_x).sum(-1), (a.d_x * b_y + a_y * b.d_x).sum(-1), (a_y * b_y).sum(-1)
        return bottom**2 * of_x - bottom * top * mixed + top**2 * of_y

    m1, m2 = (bottom * each.x - top * each.y[:, None] for each in paths)
    v11, v12, v22 = covariance(one, one), covariance(one, other), covariance(other, other)
    determinant = v11 * v22 - v12**2
    quadratic = m1**2 * v22 - 2 * m1 * m2 * v12 + m2**2 * v11
    squares = np.divide(quadratic, determinant, out=np.full(m1.shape, np.inf), where=determinant > 0).min(axis=0)
    t_ratios = np.sign(one.centre - other.centre) * np.sqrt(np.where(free & np.isfinite(squares), squares, 0).clip(0))
    d_difference = one.d_moment / one.y[:, None, None] - other.d_moment / other.y[:, None, None]
    tested = _tested_horizons(0, horizons)
    return _sup_t_test(t_ratios, d_difference[tested], tested)
