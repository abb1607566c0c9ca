"""Whether the residuals are autocorrelated, in a form that survives changes in their variance."""

import numpy as np

from proxysvar.infer.assumptions.joint import basis_of, net_of
from proxysvar.infer.covariance import leverage_factors
from proxysvar.model.algebra import cholesky, solve_lower
from proxysvar.model.var import VAR, lagged

LAGS, DRAWS = 4, 199


def autocorrelation(var: VAR, rng: np.random.Generator) -> float:
    """The p-value of the Breusch–Godfrey statistic, from the fixed-design wild bootstrap.

    The statistic is `|P'U|²`, summed over all entries. U (T, n) holds the whitened residuals, and P is an orthonormal
    basis of their four lags net of the VAR's regressors. Each draw multiplies row t of U by `± 1/√(1 − h_t)`. After a
    break in volatility the textbook p-value rejects a sound VAR more often than not.
    """
    u = solve_lower(cholesky(var.sigma_u), var.residuals.T).T
    past = basis_of(net_of(var.qr[0], lagged(np.vstack([np.zeros((LAGS, u.shape[1])), u]), LAGS)))
    signs = np.where(rng.random((DRAWS, var.rows)) < 0.5, -1.0, 1.0) * leverage_factors(var.leverage)
    drawn = sum(np.square(signs @ (past * column[:, None])).sum(axis=1) for column in u.T)
    return float((1 + np.sum(drawn >= np.square(past.T @ u).sum())) / (1 + DRAWS))
