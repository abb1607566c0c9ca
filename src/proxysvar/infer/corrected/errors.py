"""Step 2: the sampling errors of the responses `x = Φ_h c`.

The reduced form's deviations are White's, with each date scaled by `1/√(1 − h_t)` for its leverage (HC2; MacKinnon and
White, 1985). `infer.covariance` makes them: `leverage_adjusted` the slopes', and `column_deviations` a direct proxy's,
whose leverage includes the proxy's own. This file carries them to the responses, and finds the term that the delta
method counts twice.
"""

from collections.abc import Sequence

import numpy as np

from proxysvar.infer.corrected.inputs import Correction, Shock
from proxysvar.infer.corrected.weak_proxies import Direction
from proxysvar.model.algebra import Array
from proxysvar.model.reduced import covariance_of
from proxysvar.model.responses import cumulate, lag_states, response_deviations


def delta_method(
    correction: Correction, direction: Direction, moving_average: Array, cumulated: Sequence[int]
) -> Array:
    """`dx = dΦ_h c + Φ_h dc` at the corrected slopes, of shape (H + 1, n, R). `moving_average` is (H + 1, n, n)."""
    path = moving_average @ direction.column[:, None]
    d_path = response_deviations(correction.coefs, path, correction.deviations.coefs, direction.deviations[..., None])
    return np.moveaxis(cumulate(d_path, cumulated)[..., 0], 0, -1)


def product_variance(correction: Correction, d_column: Array, moving_average: Array, cumulated: Sequence[int]) -> Array:
    """`Var(dΦ_h dc)` for independent errors in the slopes and in the column, of shape (H + 1, n).

    A product of independent estimates has variance `a² V_b + b² V_a + V_a V_b`, at the true a and b. At their
    estimates the first two terms each grow by `V_a V_b` on average, so an unbiased estimate takes that term off the
    delta method's once (Goodman, 1960).

    The term is of second order, so the homoskedastic `Var(vec Π) = Q ⊗ f Σu` serves, where Q is the lags' block of
    `(X'X)⁻¹`. With `G_j = (Φ_{j−1}', …, Φ_{j−p}')'` we have `dΦ_h = Σ_{a<h} Φ_a dΠ G_{h−a}`, and so for variable i

        Σ_{a<h} Σ_{b<h} (Φ_a f Σu Φ_b')_ii · tr(G_{h−b}' Q G_{h−a} Var(c)).
    """
    var, horizons = correction.var, len(moving_average)
    states = lag_states(moving_average, correction.coefs.shape[1])[1:]  # G_1 to G_H.
    weighted = (var.slope_weights.T @ var.slope_weights) @ states @ covariance_of(d_column)
    flat_shape = horizons - 1, states.shape[1] * states.shape[2]
    traces = (weighted.reshape(flat_shape) @ states.reshape(flat_shape).T)[::-1, ::-1]
    rows = cumulate(moving_average, cumulated).transpose(1, 0, 2)
    covariances = rows @ (var.sigma_u * correction.df_correction) @ rows.mT
    variance = np.zeros(moving_average.shape[:2])
    for h in range(1, horizons):
        variance[h] = np.einsum("iab,ab->i", covariances[:, :h, :h], traces[-h:, -h:])
    return variance


def deductible_variance(shock: Shock, product: Array, *, d_column: Array, gradient: Array) -> Array:
    """How much of the `product` variance (H + 1, n) is taken off: `min(ρ² · product, w' Var(c) w)`.

    `gradient` (H + 1, n, n) holds w, the derivative of the moment `x − g y` in c. So no more comes off than the
    column's error put in. The factor ρ² fades the deduction as the proxy weakens. The product is then nearly all the
    variance there is, and an unbiased estimate would be too noisy to divide by.
    """
    from_column = (gradient @ covariance_of(d_column) * gradient).sum(axis=-1).clip(0)
    return np.minimum(shock.squared_cosine * product, from_column)
