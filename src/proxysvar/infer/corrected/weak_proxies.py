"""Step 3: sets for ratios of linear functions of a shock's column, which stay valid when its proxies are weak.

With a direct proxy the column `c = Σuz` is close to normal however weak the proxy is, and Fieller's (1954) set is the
Anderson–Rubin set of Montiel Olea, Stock and Watson (2021). Any other column is a nonlinear function of the proxies'
covariances, and the delta method understates the error of its direction. `variance_inflation` makes up for that.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from proxysvar.infer.corrected.critical_values import ProxyCombination, satterthwaite_df, student_critical_value
from proxysvar.infer.sets import Sets, ratio_sets
from proxysvar.model.algebra import Array


@dataclass(frozen=True, kw_only=True)
class Direction:
    """A `column` c (n,) that matters only up to scale, with its `deviations` (R, n).

    `principal_axes` (J, n) holds the principal components `s_j` of the error in c's direction, each one standard error
    long. `angle_variances` (J,) holds their variances `v_j`, as squared angles. J is zero for a linear column.
    """

    column: Array
    deviations: Array
    angle_variances: Array
    principal_axes: Array

    @classmethod
    def linear(cls, column: Array, deviations: Array) -> "Direction":
        no_axes = np.zeros((0, len(column)))
        return cls(column=column, deviations=deviations, angle_variances=np.zeros(0), principal_axes=no_axes)


def angular_error(column: Array, deviations: Array, whitening: Array) -> Direction:
    """The error of c (n,) without the part that only rescales it. The matrix W = `whitening` (n, n) removes c's units.

    With `M = W'W`, the deviations (R, n) become `dc⊥ = dc − c (c' M dc) / (c' M c)`. Their principal components in that
    metric satisfy `Var(dc⊥) = Σ_j s_j s_j'`, and `v_j = s_j' M s_j / c' M c`.
    """
    white = whitening @ column
    orthogonal = deviations - np.outer(deviations @ (whitening.T @ white), column / (white @ white))
    left_vectors, singular_values, _ = np.linalg.svd(orthogonal @ whitening.T, full_matrices=False)
    return Direction(
        column=column,
        deviations=orthogonal,
        angle_variances=singular_values**2 / (white @ white),
        principal_axes=left_vectors.T @ orthogonal,
    )


def variance_inflation(critical: Array, angle_variances: Array) -> tuple[Array, Array]:
    """`λ_j = κ v_j / (1 − κ v_j)`, of shape (…, J), and whether any `κ v_j ≥ 1`, for critical values κ of shape (…).

    Adding `λ_j s_j s_j'` to c's variance divides its j-th principal variance by `1 − κ v_j`. The reason is that the
    Anderson–Rubin statistic takes its variance at the hypothesis, not at the estimate. If the hypothesis is at an angle
    θ from the estimate along axis j, the statistic is `sin²θ / v_j`, so the test accepts `tan²θ ≤ κ v_j / (1 − κ v_j)`.
    Once `κ v_j ≥ 1` it accepts every angle, and the direction is not identified. With homoskedastic errors this gives
    the subvector Anderson–Rubin set (Guggenberger, Kleibergen, Mavroeidis and Chen, 2012).
    """
    squared_sine = critical[..., None] * angle_variances
    inflation = squared_sine / np.where(squared_sine < 1, 1 - squared_sine, np.inf)
    return inflation, np.asarray((squared_sine >= 1).any(axis=-1))


@dataclass(frozen=True, kw_only=True)
class Ratios:
    """Each element of `x` (…) over the number `y`, where both are linear in the column of a `Direction`.

    `d_x` (…, R) and `d_y` (R,) are deviations. `x_on_axes` (…, J) and `y_on_axes` (J,) are the changes that the
    direction's principal axes make. `deduction` (…) is step 2's D before its last limit. `scale_variance`, from
    step 6, is a variance of y that is independent of every deviation.

    The first `undated` deviations belong to no date, and so
    have no part in the degrees of freedom.
    """

    x: Array
    y: float
    d_x: Array
    d_y: Array
    x_on_axes: Array
    y_on_axes: Array
    angle_variances: Array
    combination: ProxyCombination | None = None
    hac_lags: int = 0
    undated: int = 0
    deduction: Array | float = 0.0
    scale_variance: float = 0.0

    @cached_property
    def centre(self) -> Array:
        return self.x / self.y

    @cached_property
    def d_moment(self) -> Array:
        """Deviations (…, R) of the moment `m = x − g y`, at g = `centre`."""
        return self.d_x - self.centre[..., None] * self.d_y

    @cached_property
    def _df(self) -> Array:
        return satterthwaite_df(self.d_moment[..., self.undated :], self.hac_lags)

    @cached_property
    def _covariances(self) -> tuple[Array, Array, float]:
        """`Var(m)`, `Cov(m, y)` and `Var(y)`, before inflation.

        The product variance comes off `Var(m)`, but never more than half of `min_g Var(x − g y)`, so that the variance
        stays positive at every g.
        """
        var_m = np.square(self.d_moment).sum(axis=-1)
        cov_my = self.d_moment @ self.d_y
        var_y = float(self.d_y @ self.d_y)
        least_variance = var_m - cov_my**2 / var_y if var_y else var_m
        var_m = var_m - np.minimum(self.deduction, least_variance.clip(0) / 2)
        return (
            var_m + self.centre**2 * self.scale_variance,
            cov_my - self.centre * self.scale_variance,
            var_y + self.scale_variance,
        )

    def sets(self, normal: Array | float) -> Sets:
        """All g with `(x − g y)² ≤ κ [Var(x − g y) + Σ_j λ_j (x_j − g y_j)²]`, where `x_j, y_j` are along axis j.

        `normal` is the critical value that a t-ratio with a known variance would get: one number, or one for each
        element of x's last axis. Where the direction is not identified the set is the whole line, unless the ratio is
        fixed by construction.
        """
        if self.combination:
            normal = np.vectorize(self.combination.critical, otypes=[float])(normal)
        critical = student_critical_value(normal, self._df)
        inflation, unidentified = variance_inflation(critical, self.angle_variances)
        m_on_axes = self.x_on_axes - self.centre[..., None] * self.y_on_axes
        var_m, cov_my, var_y = self._covariances
        sets = ratio_sets(
            self.centre,
            self.y,
            critical * (var_m + (inflation * m_on_axes**2).sum(axis=-1)),
            critical * (cov_my + (inflation * m_on_axes) @ self.y_on_axes),
            critical * (var_y + inflation @ self.y_on_axes**2),
        )
        return sets.whole_where(unidentified & (var_m > 0))
