"""A fitted VAR together with its proxies."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from proxysvar.model.algebra import Array, least_squares
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.var import VAR, lagged, propagate, with_terms


@dataclass(frozen=True)
class ProxyDynamics:
    """The proxies' equation, `z_t = c + Σ_{j≤q} C_j Y_{t−j} + Σ_{j≤r} D_j z_{t−j} + v_t`: the paper's Ξ(L).

    `lags` is r, and `initial` (r × s) the proxies' first values. `outside_coefs` (s × (1 + nq)) holds c and the C_j,
    and `own_coefs` (s × sr) the D_j.
    """

    lags: int
    initial: Array
    outside_coefs: Array
    own_coefs: Array

    def variable_lags(self, variables: int) -> int:
        """q."""
        return (self.outside_coefs.shape[-1] - 1) // variables


@dataclass(frozen=True)
class Sample:
    """`proxies` (or their innovations, given `dynamics`) cover the VAR's residuals from row `first` on."""

    var: VAR
    proxies: Array
    first: int = 0
    dynamics: ProxyDynamics | None = None

    @property
    def proxy_rows(self) -> int:
        return int(self.proxies.shape[-2])

    @property
    def window(self) -> slice:
        return slice(self.first, self.first + self.proxy_rows)

    @cached_property
    def centred_proxies(self) -> Array:
        return self.proxies - self.proxies.mean(axis=-2, keepdims=True)

    @cached_property
    def netted_proxies(self) -> Array:
        """On all the residuals' rows, net of the VAR's regressors. `Σuw` is built from residuals, so these drive it."""
        basis = self.var.qr[0]
        proxies = np.zeros((*basis.shape[:-1], self.proxies.shape[-1]))
        proxies[..., self.window, :] = self.centred_proxies
        return proxies - basis @ (basis.mT @ proxies)

    @cached_property
    def reduced(self) -> ReducedForm:
        sigma_uw = self.var.residuals[..., self.window, :].mT @ self.centred_proxies / self.proxy_rows
        return ReducedForm(self.var.coefs, self.var.sigma_u, sigma_uw)


def _past(series: Array, lags: int) -> Array:
    return lagged(series, lags) if lags else series[..., :0]


def outside_regressors(var: VAR, first: int, rows: int, lags: int) -> Array:
    """The constant and the lags of Y in the proxies' equation: rows × (1 + n · lags)."""
    start = var.lags + first
    return with_terms(np.ones((rows, 1)), _past(var.y[..., start - lags : start + rows, :], lags))


def proxy_regressors(var: VAR, proxies: Array, first: int, lags: int, variable_lags: int) -> Array:
    """All the regressors of the proxies' equation: the constant, the lags of Y, and then the proxies' own."""
    outside = outside_regressors(var, first, proxies.shape[-2] - lags, variable_lags)
    return np.concatenate([outside, _past(proxies, lags)], axis=-1)


def attach_proxies(var: VAR, proxies: Array, first: int = 0, lags: int = 0, variable_lags: int | None = None) -> Sample:
    """Join proxies whose row number `lags` falls on residual `first`.

    Given `lags` of their own, or lags of the variables (by default as many), the sample keeps their innovations.
    """
    # Sums round by memory order, and a saved sample comes back in C order.
    proxies, variable_lags = np.ascontiguousarray(proxies), lags if variable_lags is None else variable_lags
    if not lags and not variable_lags:
        return Sample(var, proxies, first)
    outcomes, regressors = proxies[..., lags:, :], proxy_regressors(var, proxies, first, lags, variable_lags)
    solution, outside_count = least_squares(regressors, outcomes), 1 + var.y.shape[-1] * variable_lags
    outside_coefs, own_coefs = map(np.ascontiguousarray, np.split(solution.mT, [outside_count], axis=-1))
    dynamics = ProxyDynamics(lags, proxies[..., :lags, :], outside_coefs, own_coefs)
    return Sample(var, outcomes - regressors @ solution, first, dynamics)


def rebuild_proxies(dynamics: ProxyDynamics, var: VAR, first: int, innovations: Array) -> Array:
    """The proxies, initial values included, that follow from their innovations and the series of `var`."""
    outside = outside_regressors(var, first, innovations.shape[-2], dynamics.variable_lags(var.y.shape[-1]))
    initial = np.broadcast_to(dynamics.initial, innovations.shape[:-2] + dynamics.initial.shape)
    forcing = innovations + outside @ dynamics.outside_coefs.T
    if not dynamics.lags:
        return forcing
    return np.concatenate([initial, propagate(dynamics.own_coefs, initial, forcing)], axis=-2)


def resampled(original: Sample, var: VAR, innovations: Array) -> Sample:
    """A sample like `original`, from a refitted VAR and new values of its proxies, or of their innovations."""
    dynamics = original.dynamics
    if dynamics is None:
        return attach_proxies(var, innovations, original.first)
    proxies = rebuild_proxies(dynamics, var, original.first, innovations)
    return attach_proxies(var, proxies, original.first, dynamics.lags, dynamics.variable_lags(var.y.shape[-1]))
