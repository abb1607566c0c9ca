"""A bootstrap band for what the target shocks contribute to the observed data."""

import numpy as np

from proxysvar.infer.sets import Sets
from proxysvar.model.algebra import Array, cholesky
from proxysvar.model.decompositions import equations
from proxysvar.model.var import VAR, lagged, propagate

MOST_DRAWS = 399
DRAWS_AT_ONCE = 50


def _contributions(var: VAR, coefs: Array, impact: Array, rng: np.random.Generator) -> Array:
    """Of shape (draws, k, T, n), for slopes (draws, n, np) and impacts (draws, n, k).

    A draw's residuals are those of the observed data under its slopes. Given the slopes, the coefficients of the
    deterministic terms, with orthonormal basis Q, are drawn from their normal distribution: `Q'u ~ N(0, I ⊗ Σu)`.
    """
    residuals = var.y[var.lags :] - lagged(var.y, var.lags) @ coefs.mT
    if var.terms.shape[1]:
        basis = np.linalg.qr(var.terms).Q
        drawn = rng.standard_normal((len(coefs), basis.shape[1], impact.shape[1])) @ cholesky(var.sigma_u).T
        residuals = residuals + basis @ (drawn - basis.T @ residuals)
    a = equations(residuals.mT @ residuals / var.rows, impact)
    shocks = residuals @ np.linalg.solve(a @ impact, a).mT
    forcing = np.einsum("dtk,dnk->dktn", shocks, impact)
    return propagate(coefs[:, None], np.zeros((var.lags, impact.shape[1])), forcing)


def history_band(var: VAR, *, coefs: Array, impact: Array, level: float, rng: np.random.Generator) -> Sets:
    """Percentile intervals (k, T, n) from the first `MOST_DRAWS` solved draws of `coefs` and `impact`.

    The drawn slopes are shifted so that their mean is the estimate, since they would otherwise be biased twice. The
    data stay as observed, so the band reflects the parameters' error alone. It is not robust to weak proxies.
    """
    solved = np.flatnonzero(np.isfinite(impact).all(axis=(1, 2)))[:MOST_DRAWS]
    coefs, impact = coefs[solved] - coefs.mean(axis=0) + var.coefs, impact[solved]
    parts = [slice(first, first + DRAWS_AT_ONCE) for first in range(0, len(solved), DRAWS_AT_ONCE)]
    drawn = np.concatenate([_contributions(var, coefs[part], impact[part], rng) for part in parts])
    return Sets.intervals(*np.quantile(drawn, [(1 - level) / 2, (1 + level) / 2], axis=0))
