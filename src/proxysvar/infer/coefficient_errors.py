"""Standard errors of a VAR's coefficients."""

import numpy as np

from proxysvar.model.algebra import Array, invert_lower, moving_sums
from proxysvar.model.var import VAR


def coefficient_errors(var: VAR, hac_lags: int | None) -> Array:
    """Of shape (n, terms + np), in the order of `VAR.regressors`. Each estimate is `Σ_t w_t y_t`, with `W = X (X'X)⁻¹`.

    With `hac_lags` None the errors are classical: `√(s_i² Σ_t w_t²)`, where s² has the residuals' degrees of freedom.
    Otherwise they are Newey and West's (1987) for the scores `w_t u_it`, which with zero lags are White's (1980).
    """
    q, r = var.qr
    weights = q @ invert_lower(r.T)
    if hac_lags is None:
        variances = np.square(var.residuals).sum(axis=0) / (var.rows - weights.shape[1])
        return np.sqrt(np.outer(variances, np.square(weights).sum(axis=0)))
    return np.array([np.linalg.norm(moving_sums(weights * u[:, None], hac_lags), axis=0) for u in var.residuals.T])
