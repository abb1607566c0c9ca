"""Step 6: what differs for a shock of one standard deviation. The arguments are ours.

The response is `Φ_h b / y`, where y is a correction to b's scale. The shock's sign may be unknown. And the response has
a bound that holds however weak the proxies are.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from proxysvar.infer.corrected.inputs import Correction, Shock
from proxysvar.infer.corrected.weak_proxies import Ratios
from proxysvar.infer.sets import INTERVAL, Sets
from proxysvar.model.algebra import Array, cholesky, unit_rows
from proxysvar.model.reduced import standard_error
from proxysvar.model.responses import cumulate, response_deviations, responses


def scale_correction(shock: Shock, df_correction: float) -> tuple[float, float]:
    """The denominator `y = ρ / √f`, and its variance `[Σ v_j² / 2 + (Σ v_j)² max v_j] / (ρ² f)`.

    The estimate b has unit length but points away from the truth, so its true part has only length ρ, the cosine of
    the angle. The fit shrinks the residuals, which shortens it again by `√f`.

    The squared sine is about `Σ v_j χ²_j(1)`, with variance `2 Σ v_j²`. Its estimated mean `Σ v_j` is relative to the
    column's squared length, whose own relative variance we take to be `4 max v_j`. The delta method for the square
    root divides the sum of these two variances by `4 ρ²`. If ρ is zero the sets are as wide as the bound allows, and
    one stands in for it.
    """
    v = shock.angular_error.angle_variances
    squared_cosine = shock.squared_cosine or 1.0
    variance = float(v @ v / 2 + v.sum() ** 2 * v.max()) / squared_cosine / df_correction
    return (squared_cosine / df_correction) ** 0.5, variance


def forecast_variance_terms(correction: Correction, horizon: int, cumulated: Sequence[int] = ()) -> tuple[Array, Array]:
    """`(Φ_h Σu Φ_h')_ii`, of shape (H + 1, n), and its deviations (R, H + 1, n).

    With `Σu = Σ_k p_k p_k'`, these are `(Φ_h dΣu Φ_h')_ii + 2 Σ_k (Φ_h p_k)_i (dΦ_h p_k)_i`.
    """
    d_sigma_u, root = correction.deviations.sigma_u, cholesky(correction.var.sigma_u)
    moving_average = responses(correction.coefs, np.eye(len(root)), horizon)
    summed = cumulate(moving_average, cumulated)
    deviations = np.tensordot(d_sigma_u, summed[..., None] * summed[..., None, :], ([1, 2], [2, 3]))
    for column in root.T[..., None]:
        fixed_impact = np.zeros((len(d_sigma_u), *column.shape))
        path = moving_average @ column
        d_path = response_deviations(correction.coefs, path, correction.deviations.coefs, fixed_impact)
        deviations += 2 * (summed @ column * cumulate(d_path, cumulated))[..., 0]
    return np.square(summed @ root).sum(axis=-1), deviations


@dataclass(frozen=True)
class ResponseBound:
    """`B = √(f (Φ_h Σu Φ_h')_ii)`, of shape (H + 1, n).

    By the Cauchy–Schwarz inequality, no shock of one standard deviation has a larger response than this.
    """

    correction: Correction
    horizon: int
    cumulated: Sequence[int]

    @cached_property
    def _variance_terms(self) -> tuple[Array, Array]:
        return forecast_variance_terms(self.correction, self.horizon, self.cumulated)

    @cached_property
    def estimate(self) -> Array:
        return np.sqrt(self._variance_terms[0] * self.correction.df_correction)

    @cached_property
    def relative_error(self) -> Array:
        """σ, the standard error of `log B`."""
        squares, d_squares = self._variance_terms
        return standard_error(d_squares) / (2 * squares).clip(1e-300)

    def clip(self, sets: Sets, normal: Array | float, centre: Array) -> Sets:
        """Cut the sets at plus and minus an upper confidence limit for B. They always keep their centre.

        The delta method gives `B (1 + zσ)` for the level and `B exp(zσ)` for the logarithm. The first is too low for a
        response that decays, and the second explodes where B is near zero. So the limit is `at_shifted_var`, held
        between the two. It is worked out only for variables whose sets pass the first limit after impact.
        """
        normals = np.broadcast_to(normal, self.estimate.shape[1:])
        level_limit = self.estimate * (1 + normals * self.relative_error)
        limit = self.estimate * np.exp((normals * self.relative_error).clip(0, 50))
        beyond = np.maximum(-sets.lower, sets.upper) > level_limit
        for i in np.flatnonzero(beyond[1:].any(axis=0)).tolist():
            limit[:, i] = self.at_shifted_var(i, normals[i]).clip(level_limit[:, i], limit[:, i])
        return Sets.intervals(sets.lower.clip(-limit, centre), sets.upper.clip(centre, limit))

    def at_shifted_var(self, variable: int, standard_errors: float) -> Array:
        """One variable's B (H + 1,) in the VAR that is z standard errors away, in the direction that raises it most.

        Each horizon has its own weights `w_r = z dB_r / |dB|`. The slopes become `Π + Σ_r w_r dΠ_r`. The shift
        `Σ_r w_r dΣu_r` is applied to `log B²`, to first order, which keeps the variance positive.
        """
        correction, d_squares = self.correction, self._variance_terms[1]
        horizons, n = d_squares.shape[1:]
        weights = standard_errors * unit_rows(d_squares[..., variable].T)
        coefs = correction.coefs + np.tensordot(weights, correction.deviations.coefs, 1)
        sigma_shift = np.tensordot(weights, correction.deviations.sigma_u, 1)
        # A row of the responses is a column of those of the VAR with each lag's matrix transposed.
        transposed = coefs.reshape(horizons, n, -1, n).transpose(0, 3, 2, 1).reshape(coefs.shape)
        with np.errstate(over="ignore", invalid="ignore"):
            paths = responses(transposed, np.eye(n)[:, [variable]], self.horizon)[..., 0]
            rows = np.diagonal(paths.cumsum(axis=1) if variable in self.cumulated else paths).T
            squares = np.einsum("ha,ab,hb->h", rows, correction.var.sigma_u, rows)
            change = np.einsum("ha,hab,hb->h", rows, sigma_shift, rows)
            bound = np.sqrt(squares * correction.df_correction * np.exp(change / squares.clip(1e-300)))
        return np.nan_to_num(bound, nan=np.inf)


@dataclass(frozen=True, kw_only=True)
class OneSdLimits:
    """The shock's impact on its target gives it its sign. `unidentified` says that ρ is zero.

    `own_impacts` holds that impact twice: with all its error, and with only the error of b's direction. The two agree
    where the impact is zero, so either may settle the sign. The second is needed with heavy tails, where b's length can
    be very uncertain although its sign is not. The first is needed where a restriction fixes the impact.
    """

    own_impacts: tuple[Ratios, Ratios]
    unidentified: bool
    bound: ResponseBound

    def apply(self, sets: Sets, normal: Array | float, *, free: Array, centre: Array) -> Sets:
        """Turn Fieller's sets (H + 1, n) into bounded intervals. `free` is False where a restriction fixes a value."""
        sets = sets.whole_where((sets.shape != INTERVAL) | (self.unidentified & free))
        own_sets = (each.sets(np.min(normal)) for each in self.own_impacts)
        if not any(own.shape == INTERVAL and own.lower > 0 for own in own_sets):
            # The shock is signed by an impact that may be zero, so the responses may have either sign.
            furthest = np.maximum(np.abs(sets.lower), np.abs(sets.upper))
            sets = Sets(-furthest, furthest, sets.shape)
        return self.bound.clip(sets, normal, centre)
