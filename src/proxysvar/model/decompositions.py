"""Shock series, and the shares of variance and of history that the shocks explain."""

from collections.abc import Sequence

import numpy as np

from proxysvar.model.algebra import Array, cholesky, diagonal, solve_positive
from proxysvar.model.responses import own_impact, responses
from proxysvar.model.var import VAR, propagate


def equations(sigma_u: Array, impact: Array) -> Array:
    """`A1 = B1' Σu⁻¹`. Shapes: (…, n, n) and (…, n, k) to (…, k, n)."""
    return solve_positive(sigma_u, impact).mT


def elasticities(sigma_u: Array, impact: Array, targets: Sequence[int]) -> Array:
    """`−A1[j, i] / A1[j, target j]`: how shock j's own variable responds to variable i on impact. Shape (…, n, k)."""
    a = equations(sigma_u, impact).mT
    a = np.where(np.abs(a) * np.sqrt(diagonal(sigma_u))[..., None] < 1e-13, 0.0, a)
    with np.errstate(divide="ignore", invalid="ignore"):  # A restriction may leave a variable out of its equation.
        return -a / own_impact(a, targets)


def shock_series(var: VAR, impact: Array) -> Array:
    """`ε_t = (B1' Σu⁻¹ B1)⁻¹ B1' Σu⁻¹ u_t`, of shape (T, k).

    This is generalised least squares of `u_t` on `B1`, and equals `A1 u_t` whenever `B1' Σu⁻¹ B1 = I`.
    """
    a = equations(var.sigma_u, impact)
    return var.residuals @ np.linalg.solve(a @ impact, a).T


def variance_shares(coefs: Array, sigma_u: Array, impact: Array, horizon: int) -> Array:
    """Each shock's share in the variance of the forecast error that ends at h, of shape (…, H + 1, n, k).

    For variable i and a shock with impacts b it is `Σ_{j≤h} (Φ_j b)_i² / Σ_{j≤h} (Φ_j Σu Φ_j')_ii` (Lütkepohl, 2005,
    section 2.3.3).
    """
    # An over-identified estimate meets the unit-variance moment only roughly; rescaling keeps shares within one.
    variances = np.einsum("...kn,...nk->...k", equations(sigma_u, impact), impact)
    explained = np.square(responses(coefs, impact, horizon)).cumsum(axis=-3) / variances[..., None, None, :]
    total = np.square(responses(coefs, cholesky(sigma_u), horizon)).sum(axis=-1, keepdims=True).cumsum(axis=-3)
    return explained / total


def history(var: VAR, impact: Array) -> Array:
    """Parts (k + 2, T, n) that add up to the data: each shock, the other shocks, then initial values and terms.

    A shock with impacts b contributes `Σ_{h<t} Φ_h b ε_{t−h}` at date t.
    """
    from_shocks = np.einsum("tk,nk->ktn", shock_series(var, impact), impact)
    forcing = np.concatenate([from_shocks, [var.residuals - from_shocks.sum(axis=0)]])
    initial = var.y[: var.lags]
    baseline = propagate(var.coefs, initial, var.terms @ var.term_coefs.T)
    return np.concatenate([propagate(var.coefs, np.zeros_like(initial), forcing), [baseline]])
