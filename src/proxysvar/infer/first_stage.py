"""Conventional measures of a proxy's strength."""

import numpy as np

from proxysvar.model.algebra import Array, cholesky, quadratic_form, solve_lower
from proxysvar.model.reduced import ReducedForm, covariance_of, standard_error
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


def conventional(sample: Sample, variable: int) -> dict[str, float]:
    """The first stage as most papers report it: the variable's residual on a constant and the proxies, on their window.

    `f` assumes homoskedastic errors. `f_hc0` is White's Wald statistic over the number of proxies, and `f_hc1` has the
    degrees-of-freedom factor too.
    """
    z, u = np.linalg.qr(sample.centred_proxies).Q, sample.var.residuals[sample.window, variable]
    (rows, s), u = z.shape, u - u.mean()
    slopes = z.T @ u
    left, spare = u - z @ slopes, rows - s - 1
    robust = float(quadratic_form(covariance_of(z * left[:, None]), slopes)) / s
    return {
        "f": float(slopes @ slopes / s / (left @ left / spare)),
        "f_hc0": robust,
        "f_hc1": robust * spare / rows,
        "r_squared": float(slopes @ slopes / (u @ u)),
    }


def conventional_slopes(sample: Sample, variable: int) -> tuple[Array, Array]:
    """The slopes (s,) of the regression in `conventional`, and their HC1 standard errors."""
    z, u = sample.centred_proxies, sample.var.residuals[sample.window, variable]
    (rows, s), lengths = z.shape, np.linalg.norm(z, axis=0)
    weights = np.linalg.pinv(z / lengths) / lengths[:, None]
    slopes = weights @ u
    return slopes, np.linalg.norm(weights * (u - u.mean() - z @ slopes), axis=1) * np.sqrt(rows / (rows - s - 1))


def reliability(sample: Sample) -> Array:
    """Mertens and Ravn's (2013) eigenvalues, largest first: the squared correlations of the proxies with the shocks
    behind them, over the dates on which some proxy is not zero."""
    var, z = sample.var, sample.proxies
    sigma = var.sigma_u * var.rows / (var.rows - var.leverage.sum())
    cross = solve_lower(cholesky(sigma), var.residuals[sample.window].T @ z / len(z))
    white = solve_lower(cholesky(z.T @ z / len(z)), cross.T)
    return np.square(np.linalg.svd(white, compute_uv=False)) / z.any(axis=1).mean()
