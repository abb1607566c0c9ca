"""The vector autoregression, by least squares."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from proxysvar.model.algebra import Array, invert_lower, least_squares

Deterministic = Literal["none", "constant", "trend", "quadratic"]
TERM_COUNT = {"none": 0, "constant": 1, "trend": 2, "quadratic": 3}


@dataclass(frozen=True)
class VAR:
    """`Y_t = C d_t + Π_1 Y_{t-1} + … + Π_p Y_{t-p} + u_t`, for one sample or a stack with the same `terms`.

    `y` has p + T rows. `terms` (T rows) holds `d_t`: the constant, the trend and its square, then any exogenous series.
    """

    y: Array
    lags: int
    deterministic: Deterministic
    terms: Array
    term_coefs: Array
    coefs: Array
    residuals: Array

    @property
    def rows(self) -> int:
        return len(self.terms)

    @property
    def exogenous(self) -> Array:
        return self.terms[:, TERM_COUNT[self.deterministic] :]

    @cached_property
    def sigma_u(self) -> Array:
        """`Σu = U'U / T`, of shape (…, n, n)."""
        return self.residuals.mT @ self.residuals / self.rows

    def regressors(self) -> Array:
        return with_terms(self.terms, lagged(self.y, self.lags))

    @cached_property
    def qr(self) -> tuple[Array, Array]:
        """The regressors' factors."""
        return np.linalg.qr(self.regressors())

    @cached_property
    def slope_weights(self) -> Array:
        """Each row's weight in the slopes: the lags' columns of `X (X'X)⁻¹`, of shape (…, T, np)."""
        q, r = self.qr
        return (q @ invert_lower(r.mT))[..., self.terms.shape[1] :]

    @cached_property
    def leverage(self) -> Array:
        """`h_t = x_t' (X'X)⁻¹ x_t`, of shape (…, T)."""
        return np.square(self.qr[0]).sum(axis=-1)


def lagged(y: Array, lags: int) -> Array:
    """Rows `(Y_{t-1}', …, Y_{t-p}')` for each t after the first p."""
    end = y.shape[-2]
    return np.concatenate([y[..., lags - lag : end - lag, :] for lag in range(1, lags + 1)], axis=-1)


def oldest_first(coefs: Array) -> Array:
    """`(Π_1, …, Π_p)` as `(Π_p, …, Π_1)`, the order in which a path's past lies in memory."""
    *stack, n, width = coefs.shape
    return coefs.reshape(*stack, n, width // n, n)[..., ::-1, :].reshape(coefs.shape)


def with_terms(terms: Array, regressors: Array) -> Array:
    if not terms.shape[-1]:
        return regressors
    return np.concatenate([np.broadcast_to(terms, regressors.shape[:-2] + terms.shape), regressors], axis=-1)


def make_terms(rows: int, deterministic: Deterministic, exogenous: Array | None = None) -> Array:
    """The rows `d_t = (1, t, t², exogenous_t)` for t = 1, …, T, with as many powers as `deterministic` names."""
    terms = np.vander(np.arange(1.0, rows + 1), TERM_COUNT[deterministic], increasing=True)
    return terms if exogenous is None else np.column_stack([terms, exogenous])


def fit_var(y: Array, lags: int, deterministic: Deterministic = "constant", exogenous: Array | None = None) -> VAR:
    """Least squares, equation by equation, by QR. `y` is (…, p + T, n), and `exogenous` has T rows."""
    terms = make_terms(y.shape[-2] - lags, deterministic, exogenous)
    regressors, outcomes = with_terms(terms, lagged(y, lags)), y[..., lags:, :]
    solution = np.ascontiguousarray(least_squares(regressors, outcomes))
    term_coefs, coefs = map(np.ascontiguousarray, np.split(solution.mT, [terms.shape[1]], axis=-1))
    return VAR(
        y=y,
        lags=lags,
        deterministic=deterministic,
        terms=terms,
        term_coefs=term_coefs,
        coefs=coefs,
        residuals=outcomes - regressors @ solution,
    )


def propagate(coefs: Array, initial: Array, forcing: Array) -> Array:
    """The path `x_t = Π_1 x_{t-1} + … + Π_p x_{t-p} + forcing_t` that follows `initial`.

    Shapes: `coefs` (…, n, np), `initial` (…, p, n) and `forcing` (…, T, n) to (…, T, n).
    """
    lags, rows = initial.shape[-2], forcing.shape[-2]
    path = np.concatenate([np.broadcast_to(initial, forcing.shape[:-2] + initial.shape[-2:]), forcing], axis=-2)
    for t in range(rows):
        past = path[..., t : t + lags, :][..., ::-1, :].reshape(*path.shape[:-2], -1, 1)
        path[..., t + lags, :] += (coefs @ past)[..., 0]
    return path[..., lags:, :]


def largest_root(coefs: Array) -> float:
    """Largest modulus among the companion matrix's eigenvalues; the VAR is stable when it is below one."""
    n, width = coefs.shape
    companion = np.vstack([coefs, np.eye(width - n, width)])
    return float(np.abs(np.linalg.eigvals(companion)).max())
