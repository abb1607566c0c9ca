"""Joint tests, over variables and horizons, that two sets of responses are the same."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtrc

from proxysvar.infer.corrected.weak_proxies import Ratios
from proxysvar.infer.projections.assembly import Projections
from proxysvar.infer.ratio_paths import RatioPath
from proxysvar.model.algebra import Array, unit_rows

# Neighbouring horizons say almost the same, so the tests take at most this many, evenly spread.
TESTED_HORIZONS = 8
SIGN_DRAWS = 1999
DATES_AT_ONCE = 1000
ANGLES = 360
# Staiger and Stock's (1997) rule of thumb.
STRONG_F = 10.0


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


def _sup_t_test(t_ratios: Array, deviations: Array, first: int) -> Agreement | None:
    """The p-value of `max |t|`, from the wild score bootstrap (Kline and Santos, 2012). None with no horizon to test.

    A draw gives each date's `deviations` (H + 1, m, R) a random sign. The signs are a fixed quadrature rule, so the
    p-value does not depend on the study's seed.
    """
    if len(t_ratios) <= first:
        return None
    horizons = np.unique(np.linspace(first, len(t_ratios) - 1, TESTED_HORIZONS).round()).astype(int).tolist()
    statistic = float(np.abs(t_ratios[horizons]).max())
    scaled = unit_rows(deviations[horizons].reshape(-1, deviations.shape[-1]))
    rng, drawn = np.random.default_rng(0), np.zeros((len(scaled), SIGN_DRAWS))
    for start in range(0, scaled.shape[1], DATES_AT_ONCE):
        part = scaled[:, start : start + DATES_AT_ONCE]
        drawn += part @ (2.0 * rng.integers(2, size=(part.shape[1], SIGN_DRAWS), dtype=bool) - 1)
    p_value = (1 + np.sum(np.abs(drawn).max(axis=0) >= statistic)) / (1 + SIGN_DRAWS)
    return Agreement(t_ratios=t_ratios, horizons=horizons, statistic=statistic, p_value=float(p_value))


def agreement_with_var(projections: Projections, by_var: Ratios, *, var_end: int, hac_lags: int) -> Agreement | None:
    """A Hausman (1978) test of the VAR's responses against the projections', both corrected for bias.

    The moment is `x_P y_V − x_V y_P`, for the projections' ratio `x_P / y_P` and the VAR's `x_V / y_V`. It divides by
    neither first stage. Both estimates have a deviation for each date, so their covariance needs no assumption of
    efficiency. The VAR's have `hac_lags`, and its residuals end before the projections' date number `var_end`.

    Where the VAR's first stage is strong, the variance is taken under the null, at `x_P = x_V y_P / y_V`. At the
    estimate, a large gap would inflate its own variance. Where it is weak, that ratio is noise, so `x_P` serves.

    The test leaves out the impact, where the two are nearly the same regression. With an estimated shock as the
    instrument, so they are at horizon 1.
    """
    projected, first_horizon = projections.responses_with(hac_lags), 2 if projections.sample.shock else 1
    count, n = projected.x.shape
    padding = var_end + hac_lags - by_var.d_y.size, len(projections.sample.y) - var_end
    x, d_x = by_var.x[:count, :n], np.pad(by_var.d_x[:count, :n], [(0, 0), (0, 0), padding])
    d_y = np.pad(by_var.d_y, padding)
    moment = projected.x * by_var.y - x * projected.y
    is_strong = by_var.y**2 > STRONG_F * np.square(d_y).sum()
    x_projected = x * projected.y / by_var.y if is_strong else projected.x
    d_moment = (
        projected.d_x * by_var.y + x_projected[..., None] * d_y - d_x * projected.y - x[..., None] * projected.d_y
    )
    errors = np.linalg.norm(d_moment, axis=-1)
    t_ratios = np.divide(moment, errors, out=np.zeros(moment.shape), where=errors > 0)
    return _sup_t_test(t_ratios * np.sign(by_var.y * projected.y), d_moment, first_horizon)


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


def agreement_of_states(one: RatioPath, other: RatioPath, variables: list[int] | None = None) -> Agreement | None:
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
    return _sup_t_test(t_ratios, d_difference, 0)
