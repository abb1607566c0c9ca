"""Lag selection and residual tests, as in Lütkepohl (2005), sections 4.3, 4.4 and 16.5."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc, fdtrc

from proxysvar.model.algebra import Array, cholesky, diagonal, least_squares, qr_triangle, solve_lower, vech
from proxysvar.model.var import VAR, Deterministic, lagged, make_terms, with_terms


@dataclass(frozen=True)
class Test:
    statistic: float
    df: int
    p_value: float


def chi_square_test(statistic: float, df: int) -> Test:
    return Test(float(statistic), df, float(chdtrc(df, max(statistic, 0))))


def _log_determinant(covariance: Array) -> Array:
    """Shapes: (…, n, n) to (…)."""
    return 2 * np.log(diagonal(cholesky(covariance))).sum(axis=-1)


def information_criteria(
    y: Array, most: int, deterministic: Deterministic, exogenous: Array | None = None
) -> dict[str, Array]:
    """AIC, BIC and Hannan–Quinn for p = 1 to `most` lags, each of shape (most,), from `y` (rows, n).

    Each is `log det Σu(p) + c n m / T`, with m regressors in each equation and c = 2, `log T` or `2 log log T`. All use
    the T rows after the first `most`.
    """
    rows, n = len(y) - most, y.shape[1]
    terms = make_terms(rows, deterministic, exogenous)
    # The models are nested, so one factorisation holds every residual covariance.
    r = qr_triangle(np.column_stack([terms, lagged(y, most), y[most:]]))[:, -n:]
    counts = terms.shape[1] + n * np.arange(1, most + 1)
    fit = _log_determinant(np.stack([r[count:].T @ r[count:] / rows for count in counts]))
    penalties = {"aic": 2, "bic": np.log(rows), "hq": 2 * np.log(np.log(rows))}
    return {name: fit + penalty * n * counts / rows for name, penalty in penalties.items()}


def _whitened(series: Array) -> Array:
    return solve_lower(cholesky(series.T @ series / len(series)), series.T).T


def portmanteau(var: VAR, lags: int) -> Test | None:
    """Adjusted portmanteau test of no serial correlation up to h = `lags`, which must exceed the VAR's order p.

    `Q = T² Σ_{j=1}^h tr(C_j' C_0⁻¹ C_j C_0⁻¹) / (T − j)` is χ²(n² (h − p)), where `C_j` (n, n) are the residuals'
    autocovariances.
    """
    rows, n = var.residuals.shape
    if not var.lags < lags < rows:
        return None
    u = _whitened(var.residuals - var.residuals.mean(axis=0))
    statistic = sum(np.square(u[lag:].T @ u[:-lag]).sum() / (rows - lag) for lag in range(1, lags + 1))
    return chi_square_test(statistic, n * n * (lags - var.lags))


def serial_correlation(var: VAR, lags: int) -> Test | None:
    """Breusch–Godfrey test in Edgerton and Shukur's (1999) small-sample F form; None with too few rows.

    The residuals (T, n) are regressed on the VAR's regressors and h = `lags` of their own, which leaves the covariance
    `Σe`. Then `F = [(det Σu / det Σe)^(1/s) − 1] df / (h n²)`, with Rao's s (`power`) and df.
    """
    u, x = _whitened(var.residuals), var.regressors()
    (rows, n), added = u.shape, u.shape[1] * lags
    if rows - x.shape[1] - added < n + 2:
        return None
    regressors = np.column_stack([x, lagged(np.vstack([np.zeros((lags, n)), u]), lags)])
    residuals = u - regressors @ least_squares(regressors, u)
    power = np.sqrt((n**2 * added**2 - 4) / (n**2 + added**2 - 5)) if n * added > 2 else 1.0
    df = (rows - x.shape[1] - added - (n - added + 1) / 2) * power - n * added / 2 + 1
    statistic = np.expm1(-_log_determinant(residuals.T @ residuals / rows) / power) * df / (n * added)
    return Test(float(statistic), n * added, float(fdtrc(n * added, df, statistic)))


def arch(var: VAR, lags: int) -> Test | None:
    """Multivariate ARCH-LM test; None unless there are two rows for each regressor.

    `vech(u_t u_t')`, of length `m = n (n + 1) / 2`, is regressed on a constant and q = `lags` of its own. With Ω and Ω0
    the covariances of the residuals and of the outcome, `T [m − tr(Ω Ω0⁻¹)]` is χ²(q m²).
    """
    rows, size = var.rows - lags, vech(var.sigma_u).size
    if rows < 2 * (1 + size * lags):
        return None
    u = _whitened(var.residuals)
    squares = vech(u[:, :, None] * u[:, None, :])
    outcomes = _whitened(squares[lags:] - squares[lags:].mean(axis=0))
    regressors = with_terms(np.ones((rows, 1)), lagged(squares, lags))
    return chi_square_test(np.square(regressors @ least_squares(regressors, outcomes)).sum(), lags * size**2)
