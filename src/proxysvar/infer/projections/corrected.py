"""The projections' slopes without their bias, and errors that allow for what fitting the lags does in a short sample.

Both adjustments come from one fact. The controls at date t hold the shocks of the dates before, so the fitted part of
`z_t` is correlated with `z_{t−j}`. How much is measured by `w_j = Σ_t P_{t,t−j}`, where P is the controls' projection
matrix. It is about one, plus one for each persistent variable. Both vanish as the sample grows, and neither has a
constant to choose.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_triangular, toeplitz

from proxysvar.infer.covariance import leverage_factors
from proxysvar.infer.projections.regressions import Netted, regress
from proxysvar.infer.projections.sample import ProjectionSample
from proxysvar.model.algebra import Array


@dataclass(frozen=True, kw_only=True)
class Slopes:
    """Corrected `values` (H + 1, m), with `deviations` (H + 1, m, dates) that have no HAC weights yet.

    For an estimated shock, `on_axes` (H + 1, m, J) is their change along each principal axis of its equation's error.
    `correction` (H + 1, m) is what the bias correction added to the values.
    """

    values: Array
    deviations: Array
    on_axes: Array
    correction: Array


def hat_autocovariances(sample: ProjectionSample, count: int) -> Array:
    """`w_j = Σ_t P_{t,t−j}` for j = 0, …, count − 1, over the dates t whose response is wanted."""
    basis = sample.basis
    wanted = basis * sample.wanted[:, None]
    return np.array([np.vdot(wanted[j:], basis[: max(len(basis) - j, 0)]) for j in range(count)])


def bias_matrix(hat: Array, rows: Array, count: int) -> Array:
    """The lower triangular L (H + 1, H + 1) for which the slopes b have mean `L β`, to order 1/N.

    Herbst and Johannsen (2024) find `E b_h = β_h − Σ_{j=1..h} (1 + tr(S_0⁻¹ S_j)) β_{h−j} / rows_h`, where `S_j` is
    the autocovariance of the demeaned controls, with divisor N − j − 1. In terms of `hat`, that trace is
    `(w_j − (N − j) / N) (N − 1) / (N − j − 1)`. Their iterated correction is `L⁻¹ b`.
    """
    j = np.arange(len(rows))
    weights = 1 + (hat[j] - (count - j).clip(0) / count) * (count - 1) / (count - j - 1).clip(1)
    return np.eye(len(rows)) - np.tril(toeplitz(weights), -1) / rows[:, None]


def with_lead_terms(residuals: Array, hat: Array, lags: int, spare_rows: Array) -> Array:
    """`e_t + Σ_{j=1..p} (w_j / ν_h) e_{t+j}`, for residuals e (H + 1, m, N) with ν degrees of freedom (H + 1,).

    The instrument's fitted coefficients on its own p lags are biased by `−w_j / ν`. So the netted instrument is not
    white noise, but about `z_t + Σ_j (w_j / ν) z_{t−j}`. The residuals of a long horizon are strongly autocorrelated,
    so this matters: White's errors come out a sixth too small in a monthly VAR(12). Collecting the terms of
    `Σ_t z̃_t e_t` that hold each `z_t` gives scores that are uncorrelated again. The argument is ours.
    """
    leads = np.zeros(residuals.shape)
    for j in range(1, lags + 1):
        leads[..., :-j] += hat[j] * residuals[..., j:]
    return residuals + leads / spare_rows[:, None, None]


def corrected_slopes(sample: ProjectionSample, netted: Netted, *, outcomes: Array, z: Array) -> Slopes:
    """The slopes of the netted `outcomes` (H + 1, m, N) on the netted instrument z (H + 1, 1, N).

    Date t's deviation is `z_t e_t / (z'z √(1 − h_t))` (HC2), with e from `with_lead_terms`. If z is an estimated shock
    `a'u`, the slope also moves by `(e'u / z'z) da`. The bias correction is linear, and is applied to both.
    """
    slopes, residuals, weights = regress(outcomes, z)
    hat = hat_autocovariances(sample, max(len(outcomes), sample.lags + 1))
    spare_rows = netted.rows_in_state - netted.leverage @ sample.wanted
    hc2_weights = weights * leverage_factors(netted.leverage[:, None] + weights * z)
    deviations = np.zeros((*slopes.shape, len(sample.y)))
    deviations[..., sample.rows] = with_lead_terms(residuals, hat, sample.lags, spare_rows) * hc2_weights
    on_axes = np.zeros((*slopes.shape, 0))
    if sample.shock:
        u = sample.shock.residuals[sample.rows] * sample.wanted[:, None]
        gradient = residuals @ u / np.square(z).sum(axis=-1, keepdims=True)
        deviations += gradient @ sample.shock.equation.deviations.T
        on_axes = gradient @ sample.shock.equation.principal_axes.T
    bias = bias_matrix(hat, netted.rows_in_state, sample.count)
    correction = solve_triangular(bias, np.eye(len(bias)), lower=True)
    values, deviations, on_axes = (np.tensordot(correction, each, 1) for each in (slopes, deviations, on_axes))
    return Slopes(values=values, deviations=deviations, on_axes=on_axes, correction=values - slopes)
