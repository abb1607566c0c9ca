"""Conventional measures of a proxy's strength."""

import numpy as np

from proxysvar.model.algebra import Array, cholesky, solve_lower
from proxysvar.model.reduced import ReducedForm, standard_error
from proxysvar.model.sample import Sample


def first_stage_wald(reduced: ReducedForm, deviations: ReducedForm) -> Array:
    """`Γ² / Var(Γ)` for each variable and proxy (Montiel Olea, Stock and Watson, 2021)."""
    return np.square(reduced.sigma_uw / standard_error(deviations.sigma_uw))


def robust_f(sample: Sample, variable: int, proxy: int) -> float:
    """The squared HC1 t-ratio of the proxy, in the variable's regression on it and the VAR's regressors.

    NaN when the proxy's window has too few rows for that regression.
    """
    regressors = sample.var.regressors()[sample.window]
    lengths = np.linalg.norm(regressors, axis=0)
    # A dummy can be all zeros on the window, so the regressors need not have full rank there.
    directions, values, _ = np.linalg.svd(regressors / np.where(lengths > 0, lengths, 1), full_matrices=False)
    basis = directions[:, values > 1e-12 * values[0]]
    rows, spare = len(basis), len(basis) - basis.shape[1] - 1
    if spare < 1:
        return float("nan")
    pair = np.column_stack([sample.var.residuals[sample.window, variable], sample.proxies[:, proxy]])
    u, z = (pair - basis @ (basis.T @ pair)).T
    left = u - z * (z @ u) / (z @ z)
    return float((z @ u) ** 2 / np.square(z * left).sum() * spare / rows)


def canonical_correlations(sample: Sample) -> Array:
    """Between the proxies and the VAR residuals on the window, largest first."""
    u, w = sample.var.residuals[sample.window], sample.centred_proxies
    u = u - u.mean(axis=0)
    white_u, white_w = (solve_lower(cholesky(each.T @ each), each.T) for each in (u, w))
    return np.linalg.svd(white_u @ white_w.T, compute_uv=False)
