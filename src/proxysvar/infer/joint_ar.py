"""The Anderson–Rubin set for the responses to several shocks, when `B11 = I` (the supplement's direct approach)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from proxysvar.model.algebra import Array, quadratic_form
from proxysvar.model.reduced import covariance_of


@dataclass(frozen=True)
class Projection:
    """For each shock: the Hodges–Lehmann estimate, the set's ends (NaN if empty), and whether it meets the grid's."""

    estimate: Array
    lower: Array
    upper: Array
    touches_edge: Array


def joint_statistic(x: Array, y: Array, d_x: Array, d_y: Array, points: Array) -> Array:
    """Wald statistics `m' Var(m)⁻¹ m` of `m = x − g y`, at each row g of `points` (G, k). The result is (G,).

    x (k,) is `e_i' Φ_h Σuz` and y (k, k) is `Σu1z`. Their deviations are `d_x` (R, k) and `d_y` (R, k, k).
    """
    k = len(x)
    joint = np.concatenate([d_x[:, None, :], d_y], axis=1).reshape(len(d_x), -1)
    blocks = covariance_of(joint).reshape(k + 1, k, k + 1, k).transpose(0, 2, 1, 3).reshape((k + 1) ** 2, k * k)
    weights = np.column_stack([np.ones(len(points)), -points])
    covariance = (weights[:, :, None] * weights[:, None, :]).reshape(len(points), -1) @ blocks
    return quadratic_form(covariance.reshape(-1, k, k), x - points @ y)


def project(
    x: Array, y: Array, d_x: Array, d_y: Array, axes: Sequence[Array], levels: Sequence[float]
) -> list[Projection]:
    """Accept the points of the grid with these k `axes` whose `joint_statistic` passes χ²(k)'s quantile.

    The accepted points are projected on each axis, at each level.
    """
    points = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(axes))
    low, high = _ends(axes)
    # The statistic is zero at the plug-in estimate, so that is the best point whenever the grid's box holds it.
    exact = np.linalg.solve(y.T, x)
    if ((low <= exact) & (exact <= high)).all():
        points = np.vstack([points, exact])
    statistic = joint_statistic(x, y, d_x, d_y, points)
    estimate = points[np.nanargmin(statistic)]
    projections = []
    for level in levels:
        accepted = statistic <= chdtri(len(axes), 1 - level)
        lower, upper = _ends([each[accepted] for each in points.T]) if accepted.any() else (estimate * np.nan,) * 2
        projections.append(Projection(estimate, lower, upper, (lower == low) | (upper == high)))
    return projections


def _ends(coordinates: Sequence[Array]) -> tuple[Array, Array]:
    """One coordinate at a time, since NumPy is slow to reduce a narrow array along its length."""
    return np.array([each.min() for each in coordinates]), np.array([each.max() for each in coordinates])
