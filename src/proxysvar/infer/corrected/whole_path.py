"""Step 5: what a band needs to cover a response at all horizons at once."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from proxysvar.infer.corrected.inputs import Correction
from proxysvar.infer.sets import INTERVAL, Sets, normal_quantile
from proxysvar.model.algebra import Array, unit_rows
from proxysvar.model.responses import cumulate, responses

NORMAL_DRAWS = 4096
# Neighbouring horizons are almost perfectly correlated. This keeps their matrix positive definite.
RIDGE = 1e-7
# A few at a time skip the zeros of that matrix's triangular root, and stay in the processor's cache.
HORIZONS_AT_ONCE = 16
# Of the central difference, in standard errors.
STEP = 0.05


@lru_cache(maxsize=4)
def _normals(horizons: int) -> Array:
    """A fixed quadrature rule, whatever the study's seed."""
    return np.random.default_rng(0).standard_normal((horizons, NORMAL_DRAWS))


def sup_t(deviations: Array, levels: Sequence[float]) -> Array:
    """Quantiles of `max_h |ξ_h|`, where ξ is standard normal with the correlations of a response's horizons.

    Shapes: (H + 1, n, R) to (levels, n). This is the plug-in sup-t critical value of Montiel Olea and Plagborg-Møller
    (2019). It is simulated, and never allowed below the pointwise value.
    """
    count, maxima = len(deviations), np.zeros((deviations.shape[1], NORMAL_DRAWS))
    for rows, largest in zip(deviations.transpose(1, 0, 2), maxima, strict=True):
        scaled = unit_rows(rows)
        root = np.linalg.cholesky(scaled @ scaled.T + RIDGE * np.eye(count))
        for first in range(0, count, HORIZONS_AT_ONCE):
            last = first + HORIZONS_AT_ONCE
            drawn = root[first:last, :last] @ _normals(count)[:last]
            np.maximum(largest, np.abs(drawn, out=drawn).max(axis=0), out=largest)
    return np.maximum(np.quantile(maxima, levels, axis=1), [[normal_quantile(level)] for level in levels])


def curvature(correction: Correction, *, impact: Array, d_moment: Array, cumulated: Sequence[int]) -> Array:
    """Each response's second derivative in the slopes, per standard error, along the direction that moves it most.

    For the response `θ(Π) = e_i' Φ_h impact` with deviations `dm` (H + 1, n, R), that direction is
    `Δ = Σ_r dΠ_r dm_r / |dm|`: the slopes' expected error when θ is one standard error too high. The result, of shape
    (H + 1, n), is the central difference `[θ(Π + εΔ) − 2 θ(Π) + θ(Π − εΔ)] / ε²`.
    """
    (horizons, n), column = d_moment.shape[:2], impact[:, None]
    difference = -2 * cumulate(responses(correction.coefs, column, horizons - 1), cumulated)[..., 0]
    for i in range(n):
        # Each horizon has its own Δ, and so its own pair of VARs. Only that horizon of their responses is used.
        step = STEP * np.tensordot(unit_rows(d_moment[:, i]), correction.deviations.coefs, 1)
        moved = responses(correction.coefs + np.stack([step, -step]), column, horizons - 1)[..., i, 0].sum(axis=0)
        difference[:, i] += np.diag(moved.cumsum(axis=1) if i in cumulated else moved)
    difference[:2] = 0  # The first two responses are linear in the slopes.
    return difference / STEP**2


def extend_for_curvature(sets: Sets, second_derivative: Array, normal: Array | float) -> Sets:
    """Move one end of each interval outwards by Taylor's second-order term at z standard errors, `θ'' z² / 2`.

    It is the upper end where the response is convex, and the lower end where it is concave.
    """
    term = np.where(sets.shape == INTERVAL, second_derivative * normal**2 / 2, 0)
    return Sets(sets.lower + term.clip(None, 0), sets.upper + term.clip(0), sets.shape)
