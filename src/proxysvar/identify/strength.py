"""The strength estimator (CMD): `Ω = Σwu Σu⁻¹ Σuw = Λ Λ'` and `Σuw = B Λ'`.

Applied to direct proxies it is the direct approach for several shocks (Angelini and Fanelli, 2019).
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from proxysvar.errors import IdentificationError
from proxysvar.identify.conditions import check_independent, check_order, check_rank
from proxysvar.identify.solver import Solution, best_of, minimise, rotations, sum_of_squares
from proxysvar.model.algebra import (
    Array,
    cholesky,
    diagonal,
    flat,
    invert_lower,
    solution_space,
    solve_lower,
    solve_positive,
    unit_rows,
    vech,
)
from proxysvar.model.reduced import ReducedForm, covariance_of
from proxysvar.model.restrictions import Restrictions

Relevance = Literal["lower", "upper", "diagonal", "free"]


def free_entries(relevance: Relevance, s: int) -> Array:
    ones = np.ones((s, s), dtype=bool)
    return {"lower": np.tril(ones), "upper": np.triu(ones), "diagonal": np.eye(s, dtype=bool), "free": ones}[relevance]


def omega(stack: ReducedForm) -> Array:
    z = solve_lower(cholesky(stack.sigma_u), stack.sigma_uw)
    return z.mT @ z


def triangular(stack: ReducedForm) -> tuple[Array, Array]:
    """The exact solution `(B, Λ)` with Λ lower triangular."""
    relevance = cholesky(omega(stack))
    return solve_lower(relevance, stack.sigma_uw.mT).mT, relevance


def moment_deviations(reduced: ReducedForm, deviations: ReducedForm) -> Array:
    """Derivative of `μ = (vech Ω, Σuw)` in each direction."""
    slope = solve_positive(reduced.sigma_u, reduced.sigma_uw)
    cross = deviations.sigma_uw.mT @ slope
    d_omega = cross + cross.mT - slope.mT @ deviations.sigma_u @ slope
    return np.concatenate([vech(d_omega), flat(deviations.sigma_uw)], axis=-1)


def implied_moments(theta: Array) -> Array:
    """`f(θ)` for `theta` holding B above Λ."""
    s = theta.shape[-1]
    product = theta @ theta[..., -s:, :].mT
    return np.concatenate([vech(product[..., -s:, :]), flat(product[..., :-s, :])], axis=-1)


def implied_jacobian(theta: Array) -> Array:
    """Derivative of `implied_moments` with respect to `theta`, row by row."""
    rows, s = theta.shape[-2:]
    basis, theta = np.eye(rows * s).reshape(-1, rows, s), theta[..., None, :, :]
    product = basis @ theta[..., -s:, :].mT + theta @ basis[:, -s:].mT
    return np.concatenate([vech(product[..., -s:, :]), flat(product[..., :-s, :])], axis=-1).mT


@dataclass(frozen=True)
class StrengthFit:
    """`theta` holds B above Λ. `scale` has the units of its rows, and `weight` is a root of the weight matrix."""

    theta: Array
    scale: Array
    weight: Array
    distance: float

    @property
    def impact(self) -> Array:
        return self.theta[: -self.theta.shape[1]]

    @property
    def relevance(self) -> Array:
        return self.theta[-self.theta.shape[1] :]


@dataclass(frozen=True)
class Strength:
    """The estimator under a zero pattern for Λ and linear restrictions on B."""

    relevance: Relevance
    restrictions: Restrictions

    def __post_init__(self) -> None:
        _, s, n = self.restrictions.on_b.shape
        if self.restrictions.on_a.any():
            label = self.restrictions.labels[int(np.argmax(self.restrictions.on_a.any(axis=(1, 2))))]
            raise IdentificationError(
                f"'{label}' restricts an equation, but the direct approach takes restrictions on impacts only. "
                "Write 'X does not respond to the Y shock on impact'."
            )
        moments = s * (s + 1) // 2 + n * s
        remedy = "Add restrictions, or set relevance to lower, upper or diagonal."
        check_order((n + s) * s, moments, len(self.restrictions) + int((~self.free).sum()), remedy)

    @property
    def free(self) -> Array:
        return free_entries(self.relevance, self.restrictions.on_b.shape[1])

    @property
    def excess(self) -> int:
        s = len(self.free)
        return len(self.restrictions) + int((~self.free).sum()) - s * (s - 1) // 2

    @property
    def has_closed_form(self) -> bool:
        return not len(self.restrictions) and (self.relevance == "lower" or len(self.free) == 1)

    def fit(self, reduced: ReducedForm, deviations: ReducedForm, iterate: bool = False) -> StrengthFit:
        """Estimate on one sample, weighting by the covariance that `deviations` stand for."""
        exact = np.vstack(triangular(reduced))
        if not np.isfinite(exact).all():
            raise IdentificationError(
                "The proxies' correlations with the VAR residuals are zero or collinear. Remove or replace a proxy."
            )
        scale = np.sqrt(np.concatenate([diagonal(reduced.sigma_u), diagonal(omega(reduced))]))[:, None]
        # An exact solution needs no weights, only the removal of units.
        weight = np.diag(1 / self._moment_units(scale))
        if self.excess:
            weight = invert_lower(cholesky(covariance_of(moment_deviations(reduced, deviations))))
        if self.has_closed_form and not iterate:
            return StrengthFit(exact, scale, weight, 0.0)
        rows, labels = self._rows(scale)[0], self._labels()
        check_independent(rows, labels)
        s = exact.shape[1]
        theta, solution = self._solve(reduced, scale, weight, exact @ rotations(s))
        best = best_of(solution, diagonal((theta / scale)[:, -s:]).sum(axis=1))
        if solution.converged[best] or not self.restrictions.values.any():
            check_rank(implied_jacobian(theta[best] / scale), rows, labels)
        if not solution.converged[best]:
            raise IdentificationError(
                "The strength estimator did not converge: no impacts meet both the proxies and the restrictions. "
                "Check the restrictions, or use relevance 'lower', which has an exact solution."
            )
        return StrengthFit(theta[best], scale, weight, float(solution.value[best]))

    def thetas(self, stack: ReducedForm, fit: StrengthFit) -> Array:
        """B above Λ for each draw, with the sample's weights; NaN where a solve did not converge."""
        if self.has_closed_form:
            return np.concatenate(triangular(stack), axis=-2)
        if self.relevance == "diagonal" and not len(self.restrictions):
            return _diagonal_solution(stack, fit.weight)
        lengths = np.sqrt(diagonal(omega(stack)))[..., None]
        directions = unit_rows(fit.relevance)
        start = np.concatenate([stack.sigma_uw / lengths.mT @ np.linalg.pinv(directions).T, directions * lengths], 1)
        theta, solution = self._solve(stack, fit.scale, fit.weight, start)
        return np.where(solution.converged[:, None, None], theta, np.nan)

    def deviations(self, reduced: ReducedForm, fit: StrengthFit, deviations: ReducedForm) -> Array:
        """Derivative of `theta` in each direction of `deviations`."""
        basis = solution_space(*self._rows(fit.scale))[1]
        jacobian = fit.weight * self._moment_units(fit.scale) @ implied_jacobian(fit.theta / fit.scale) @ basis
        change = moment_deviations(reduced, deviations) @ (basis @ np.linalg.pinv(jacobian) @ fit.weight).T
        return change.reshape(-1, *fit.theta.shape) * fit.scale

    def free_parameters(self, theta: Array, scale: Array) -> tuple[Array, Array]:
        """The vectors β and λ, without the entries that restrictions determine."""
        s = len(self.free)
        rows, kept = self._rows(scale)[0], np.ones(len(scale) * s, dtype=bool)
        while len(rows):
            pivot = int(np.abs(rows[0]).argmax())
            kept[pivot] = False
            rows = rows[1:] - np.outer(rows[1:, pivot] / rows[0, pivot], rows[0])
        return flat(theta[..., :-s, :])[..., kept[: -s * s]], flat(theta[..., -s:, :])[..., kept[-s * s :]]

    def _moment_units(self, scale: Array) -> Array:
        s = len(self.free)
        return implied_moments(scale * np.eye(1, s))

    def _labels(self) -> tuple[str, ...]:
        zeros = [f"proxy {i + 1} does not load on shock {j + 1}" for i, j in np.argwhere(~self.free)]
        return (*zeros, *self.restrictions.labels)

    def _rows(self, scale: Array) -> tuple[Array, Array]:
        """All restrictions as `rows · vec(theta / scale) = values`."""
        count, s, n = self.restrictions.on_b.shape
        zeros = np.eye((n + s) * s)[n * s :][~self.free.ravel()]
        on_b = flat(np.concatenate([self.restrictions.on_b.mT, np.zeros((count, s, s))], axis=1) * scale)
        lengths = np.linalg.norm(on_b, axis=1)
        values = np.concatenate([np.zeros(len(zeros)), self.restrictions.values / lengths])
        return np.vstack([zeros, on_b / lengths[:, None]]), values

    def _solve(self, stack: ReducedForm, scale: Array, weight: Array, start: Array) -> tuple[Array, Solution]:
        count, rows, s = start.shape
        units = self._moment_units(scale)
        observed = np.concatenate([vech(omega(stack)), flat(stack.sigma_uw)], axis=-1) / units
        observed, weight = np.broadcast_to(observed, (count, len(units))), weight * units
        origin, basis = solution_space(*self._rows(scale))

        def to_theta(free: Array) -> Array:
            return (origin + free @ basis.T).reshape(-1, rows, s)

        def objective(free: Array, which: Array) -> tuple[Array, Array, Array]:
            theta = to_theta(free)
            gap = (implied_moments(theta) - observed[which]) @ weight.T
            return sum_of_squares(gap, weight @ implied_jacobian(theta) @ basis)

        solution = minimise(objective, flat(start / scale) @ basis)
        theta = to_theta(solution.point) * scale
        theta[:, -s:] *= self.free
        flip = (diagonal(theta[:, -s:]) < 0) & self.restrictions.sign_is_free
        solved = solution.converged & (self.excess > 0 or solution.value < 1e-14)
        return np.where(flip[:, None, :], -theta, theta), Solution(solution.point, solution.value, solved)


def _diagonal_solution(stack: ReducedForm, weight: Array) -> Array:
    """With Λ diagonal the model says only that Ω is diagonal, so the minimum is a weighted projection of μ.

    Where that projection makes a `λ²` negative there is no minimum: λ tends to zero and B to infinity.
    """
    n, s = stack.sigma_uw.shape[-2:]
    observed, count = np.concatenate([vech(omega(stack)), flat(stack.sigma_uw)], axis=-1), s * (s + 1) // 2
    zero, root = np.flatnonzero(vech(np.eye(s)) == 0), invert_lower(weight)
    fitted = observed - observed[..., zero] @ solve_positive(root[zero] @ root[zero].T, root[zero] @ root.T)
    squares = fitted[..., np.flatnonzero(vech(np.eye(s)))]
    lam = np.sqrt(np.where((squares > 0).all(axis=-1, keepdims=True), squares, np.nan))[..., None, :]
    return np.concatenate([fitted[..., count:].reshape(-1, n, s) / lam, lam * np.eye(s)], axis=-2)


def restricted_covariance(theta: Array) -> Array:
    """`Σuw = B Λ'`."""
    s = theta.shape[-1]
    return theta[..., :-s, :] @ theta[..., -s:, :].mT


def restricted_covariance_deviations(theta: Array, d_theta: Array) -> Array:
    s = theta.shape[-1]
    return d_theta[..., :-s, :] @ theta[-s:].T + theta[:-s] @ d_theta[..., -s:, :].mT
