"""The strength estimator (CMD): `Ω = Σwu Σu⁻¹ Σuw = Λ Λ'` and `Σuw = B Λ'`.

Applied to direct proxies it is the direct approach for several shocks (Angelini and Fanelli, 2019).
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from proxysvar.errors import IdentificationError
from proxysvar.identify.conditions import check_independent, check_order, check_rank
from proxysvar.identify.solver import Solution, best_of, count_distinct, minimise, rotations, sum_of_squares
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
    """Which entries of Λ (s, s) are not fixed at zero."""
    ones = np.ones((s, s), dtype=bool)
    return {"lower": np.tril(ones), "upper": np.triu(ones), "diagonal": np.eye(s, dtype=bool), "free": ones}[relevance]


def omega(stack: ReducedForm) -> Array:
    """`Ω = Σwu Σu⁻¹ Σuw`, of shape (…, s, s)."""
    z = solve_lower(cholesky(stack.sigma_u), stack.sigma_uw)
    return z.mT @ z


def triangular(stack: ReducedForm) -> tuple[Array, Array]:
    """The exact solution with Λ lower triangular: `B = Σuw Λ'⁻¹` (…, n, s) and `Λ = chol(Ω)` (…, s, s)."""
    relevance = cholesky(omega(stack))
    return solve_lower(relevance, stack.sigma_uw.mT).mT, relevance


def moment_deviations(reduced: ReducedForm, deviations: ReducedForm) -> Array:
    """Derivative (R, m) of `μ = (vech Ω, vec Σuw)`, with `m = s (s + 1) / 2 + n s`.

    With `C = Σu⁻¹ Σuw`, we have `dΩ = dΣwu C + C' dΣuw − C' dΣu C`.
    """
    slope = solve_positive(reduced.sigma_u, reduced.sigma_uw)
    cross = deviations.sigma_uw.mT @ slope
    d_omega = cross + cross.mT - slope.mT @ deviations.sigma_u @ slope
    return np.concatenate([vech(d_omega), flat(deviations.sigma_uw)], axis=-1)


def implied_moments(theta: Array) -> Array:
    """`f(θ) = (vech ΛΛ', vec BΛ')`, of shape (…, m), for `theta` (…, n + s, s) holding B above Λ."""
    s = theta.shape[-1]
    product = theta @ theta[..., -s:, :].mT
    return np.concatenate([vech(product[..., -s:, :]), flat(product[..., :-s, :])], axis=-1)


def implied_jacobian(theta: Array) -> Array:
    """Derivative of `implied_moments` with respect to `theta`, row by row, of shape (…, m, (n + s) s)."""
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
    sigma_u: Array
    solutions: int = 1

    @property
    def impact(self) -> Array:
        return self.theta[: -self.theta.shape[1]]

    @property
    def relevance(self) -> Array:
        return self.theta[-self.theta.shape[1] :]


@dataclass(frozen=True)
class Strength:
    """The estimator under a zero pattern for Λ and linear restrictions on B and on `A = B' Σu⁻¹`."""

    relevance: Relevance
    restrictions: Restrictions

    def __post_init__(self) -> None:
        _, s, n = self.restrictions.on_b.shape
        moments = s * (s + 1) // 2 + n * s
        remedy = "Add restrictions, or set relevance to lower, upper or diagonal."
        check_order((n + s) * s, moments, len(self.restrictions) + int((~self.free).sum()), remedy)

    @cached_property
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
        """Minimise `|W (μ − f(θ))|²` under the restrictions, on one sample. `iterate` passes over a closed form.

        An over-identified model has `W'W = Var(μ)⁻¹`, from `deviations`.
        """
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
            return StrengthFit(theta=exact, scale=scale, weight=weight, distance=0.0, sigma_u=reduced.sigma_u)
        rows, labels = self._rows(scale, reduced.sigma_u)[0], self._labels()
        check_independent(rows, labels)
        s = exact.shape[1]

        def search(weight: Array) -> tuple[Array, Solution, int]:
            theta, solution = self._solve(reduced, scale, weight, exact @ rotations(s))
            return theta, solution, best_of(solution, diagonal((theta / scale)[:, -s:]).sum(axis=1))

        if self._is_rotation and not iterate:
            theta, best = self._rotated(reduced, scale)[None], 0
            solution = Solution(theta, np.zeros(1), np.ones(1, dtype=bool))
        else:
            theta, solution, best = search(weight)
        if self.excess and self.restrictions.on_a.any() and solution.converged[best]:
            # A restriction on A involves Σu, whose error then belongs in the weights.
            change = self._net_changes(reduced, theta[best], scale, deviations)[0]
            weight = invert_lower(cholesky(covariance_of(change)))
            theta, solution, best = search(weight)
        if solution.converged[best] or not self.restrictions.values.any():
            check_rank(implied_jacobian(theta[best] / scale), rows, labels)
        if not solution.converged[best]:
            raise IdentificationError(
                "The strength estimator did not converge: no impacts meet both the proxies and the restrictions. "
                "Check the restrictions, or use relevance 'lower', which has an exact solution."
            )
        rivals = (theta / scale)[solution.converged & (solution.value < solution.value[best] + 1e-9)]
        rivals = rivals[(diagonal(rivals[:, -s:]) > 0).all(axis=1)]
        solutions = max(count_distinct(rivals), 1)
        return StrengthFit(
            theta=theta[best],
            scale=scale,
            weight=weight,
            distance=float(solution.value[best]),
            sigma_u=reduced.sigma_u,
            solutions=solutions,
        )

    def thetas(self, stack: ReducedForm, fit: StrengthFit) -> Array:
        """B above Λ for each draw, with the sample's weights; NaN where a solve did not converge."""
        if self.has_closed_form:
            return np.concatenate(triangular(stack), axis=-2)
        if self._is_rotation:
            return self._rotated(stack, fit.scale)
        if self.relevance == "diagonal" and not len(self.restrictions):
            return _diagonal_solution(stack, fit.weight)
        lengths = np.sqrt(diagonal(omega(stack)))[..., None]
        directions = unit_rows(fit.relevance)
        start = np.concatenate([stack.sigma_uw / lengths.mT @ np.linalg.pinv(directions).T, directions * lengths], 1)
        theta, solution = self._solve(stack, fit.scale, fit.weight, start)
        return np.where(solution.converged[:, None, None], theta, np.nan)

    def deviations(self, reduced: ReducedForm, fit: StrengthFit, deviations: ReducedForm) -> Array:
        """Derivative (R, n + s, s) of `theta`: `dθ = drift + N (W F N)⁺ W dμ`.

        F is the Jacobian of f, and N a basis of the changes that keep the restrictions. `_net_changes` gives the rest.
        """
        basis = solution_space(*self._rows(fit.scale, reduced.sigma_u))[1]
        jacobian = fit.weight * self._moment_units(fit.scale) @ implied_jacobian(fit.theta / fit.scale) @ basis
        d_moments, drift = self._net_changes(reduced, fit.theta, fit.scale, deviations)
        change = drift + d_moments @ (basis @ np.linalg.pinv(jacobian) @ fit.weight).T
        return change.reshape(-1, *fit.theta.shape) * fit.scale

    def free_parameters(self, theta: Array, fit: StrengthFit) -> tuple[Array, Array]:
        """The vectors β and λ, without the entries that restrictions determine."""
        s = len(self.free)
        rows, kept = self._rows(fit.scale, fit.sigma_u)[0], np.ones(len(fit.scale) * s, dtype=bool)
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

    def _rows(self, scale: Array, sigma_u: Array) -> tuple[Array, Array]:
        """All restrictions as `rows · vec(theta / scale) = values`. Those on A differ from draw to draw."""
        on_b, lengths = self._on_theta(scale, sigma_u)
        zeros = np.eye(len(scale) * len(self.free))[-self.free.size :][~self.free.ravel()]
        zeros = np.broadcast_to(zeros, (*lengths.shape[:-1], *zeros.shape))
        values = np.concatenate([np.zeros(zeros.shape[:-1]), self.restrictions.values / lengths], axis=-1)
        return np.concatenate([zeros, on_b / lengths[..., None]], axis=-2), values

    def _on_theta(self, scale: Array, sigma_u: Array) -> tuple[Array, Array]:
        on_b, s = self.restrictions.on_b.mT, len(self.free)
        if self.restrictions.on_a.any():
            on_b = on_b + solve_positive(sigma_u[..., None, :, :], self.restrictions.on_a.mT)
        rows = flat(np.concatenate([on_b, np.zeros((*on_b.shape[:-2], s, s))], axis=-2) * scale)
        return rows, np.linalg.norm(rows, axis=-1)

    def _net_changes(
        self, reduced: ReducedForm, theta: Array, scale: Array, deviations: ReducedForm
    ) -> tuple[Array, Array | float]:
        """The moments' deviations, net of the drift of `theta / scale` that keeps the restrictions on A; and that."""
        d_moments = moment_deviations(reduced, deviations)
        if not self.restrictions.on_a.any():
            return d_moments, 0.0
        sigma_u, rows = reduced.sigma_u, self._rows(scale, reduced.sigma_u)[0]
        d_a = -solve_positive(sigma_u, deviations.sigma_u @ solve_positive(sigma_u, theta[: len(sigma_u)])).mT
        broken = self.restrictions.combine(d_a, np.zeros(d_a.mT.shape)) / self._on_theta(scale, sigma_u)[1]
        drift = -broken @ np.linalg.pinv(rows)[:, -len(self.restrictions) :].T
        return d_moments - drift @ (self._moment_units(scale)[:, None] * implied_jacobian(theta / scale)).T, drift

    @property
    def _is_rotation(self) -> bool:
        """Whether zeros, some of them on A, just pick one rotation of the triangular solution."""
        counts = sorted(self.restrictions.involves.sum(axis=0))
        exact = self.relevance == "free" and counts == list(range(len(self.free)))
        return bool(exact and self.restrictions.on_a.any() and self.restrictions.sign_is_free.all())

    def _rotated(self, stack: ReducedForm, scale: Array) -> Array:
        """By successive null spaces, the most restricted shock first."""
        exact, s = np.concatenate(triangular(stack), axis=-2), len(self.free)
        rows, involves = self._rows(scale, stack.sigma_u)[0], self.restrictions.involves
        rows = (exact / scale).mT[..., None, :, :] @ rows.reshape(*rows.shape[:-1], -1, s)
        rotation, found = np.empty((*exact.shape[:-2], s, s)), np.empty((*exact.shape[:-2], 0, s))
        for shock in np.argsort(-involves.sum(axis=0), kind="stable"):
            known = np.concatenate([found, rows[..., shock][..., involves[:, shock], :]], axis=-2)
            rotation[..., shock] = np.linalg.qr(known.mT, mode="complete").Q[..., -1]
            found = np.concatenate([found, rotation[..., None, :, shock]], axis=-2)
        theta = exact @ rotation
        return np.where(diagonal(theta[..., -s:, :])[..., None, :] < 0, -theta, theta)

    def _solve(self, stack: ReducedForm, scale: Array, weight: Array, start: Array) -> tuple[Array, Solution]:
        """Minimise `|W (μ − f(θ))|²` over `vec θ = origin + basis α`, from each θ of `start` (D, n + s, s)."""
        count, rows, s = start.shape
        units = self._moment_units(scale)
        observed = np.concatenate([vech(omega(stack)), flat(stack.sigma_uw)], axis=-1) / units
        observed, weight = np.broadcast_to(observed, (count, len(units))), weight * units
        origin, basis = solution_space(*self._rows(scale, stack.sigma_u))
        shared = basis.ndim == 2

        def to_theta(free: Array, which: Array | slice) -> Array:
            moved = origin + free @ basis.T if shared else origin[which] + (basis[which] @ free[..., None])[..., 0]
            return moved.reshape(-1, rows, s)

        def objective(free: Array, which: Array) -> tuple[Array, Array, Array]:
            theta = to_theta(free, which)
            discrepancy = (implied_moments(theta) - observed[which]) @ weight.T
            return sum_of_squares(discrepancy, weight @ implied_jacobian(theta) @ (basis if shared else basis[which]))

        scaled = flat(start / scale)
        solution = minimise(objective, scaled @ basis if shared else (scaled[:, None] @ basis)[:, 0])
        theta = to_theta(solution.point, slice(None)) * scale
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
    """`Σuw = B Λ'`, of shape (…, n, s)."""
    s = theta.shape[-1]
    return theta[..., :-s, :] @ theta[..., -s:, :].mT


def restricted_covariance_deviations(theta: Array, d_theta: Array) -> Array:
    """`dB Λ' + B dΛ'`, of shape (R, n, s)."""
    s = theta.shape[-1]
    return d_theta[..., :-s, :] @ theta[-s:].T + theta[:-s] @ d_theta[..., -s:, :].mT
