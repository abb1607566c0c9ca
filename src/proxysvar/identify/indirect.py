"""Indirect minimum distance: identify the target shocks with proxies for the *other* shocks.

The moments are `A1 Σu A1' = I` and `A1 Σuw = 0` (Angelini, Cavaliere and Fanelli, 2023, section 5).
With `Σu = P P'` the work is done on `Q = A1 P`, which has no units: the moments become `Q Q' = I` and
`Q Z = 0` for `Z = P⁻¹ Σuw`, and `B1 = P Q'`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from proxysvar.errors import IdentificationError
from proxysvar.identify.conditions import check_independent, check_order, check_rank
from proxysvar.identify.solver import Solution, best_of, count_distinct, minimise, rotations, sum_of_squares
from proxysvar.model.algebra import Array, cholesky, flat, invert_lower, solution_space, unit_rows, vech
from proxysvar.model.reduced import ReducedForm, covariance_of
from proxysvar.model.responses import own_impact
from proxysvar.model.restrictions import Restrictions


@dataclass(frozen=True)
class Whitened:
    """A reduced form and the r restrictions, in terms of Q (…, k, n).

    `root` is P and `z` is Z (…, n, s). The restrictions are `rows · vec(Q) = values`, with `rows` (…, r, kn) of unit
    length and vec taken row by row. `on_b` is the part of `rows` that comes from restrictions on `B1`.
    """

    root: Array
    inverse_root: Array
    z: Array
    on_b: Array
    rows: Array
    values: Array

    @classmethod
    def of(cls, reduced: ReducedForm, restrictions: Restrictions) -> "Whitened":
        root = cholesky(reduced.sigma_u)
        inverse = invert_lower(root)
        on_b = flat(restrictions.on_b @ root[..., None, :, :])
        rows = flat(restrictions.on_a @ inverse.mT[..., None, :, :]) + on_b
        length = np.linalg.norm(rows, axis=-1)
        on_b, rows = on_b / length[..., None], rows / length[..., None]
        return cls(
            root=root,
            inverse_root=inverse,
            z=inverse @ reduced.sigma_uw,
            on_b=on_b,
            rows=rows,
            values=restrictions.values / length,
        )


def moments(q: Array, z: Array) -> Array:
    """`g = (vech(Q Q' − I), vec(Q Z))`. Shapes: (…, k, n) and (…, n, s) to (…, m), with `m = k (k + 1) / 2 + k s`."""
    return np.concatenate([vech(q @ q.mT - np.eye(q.shape[-2])), flat(q @ z)], axis=-1)


def moment_jacobian(q: Array, z: Array) -> Array:
    """Derivative of `moments` with respect to Q, row by row, of shape (…, m, kn)."""
    k, n = q.shape[-2:]
    basis = np.eye(k * n).reshape(k * n, k, n)
    cross = basis @ q.mT[..., None, :, :]
    return np.concatenate([vech(cross + cross.mT), flat(basis @ z[..., None, :, :])], axis=-1).mT


@dataclass(frozen=True)
class IndirectFit:
    """`weight` is a root of the weight matrix, and `distance` the paper's `T Q` when `excess` is positive."""

    impact: Array
    equations: Array
    weight: Array
    distance: float
    solutions: int


@dataclass(frozen=True)
class Indirect:
    """The estimator for shocks whose own variables are `targets`, with `proxies` indirect proxies."""

    targets: Sequence[int]
    proxies: int
    restrictions: Restrictions

    def __post_init__(self) -> None:
        _, k, n = self.restrictions.on_a.shape
        if self.proxies > n - k:
            raise IdentificationError(
                f"There are {self.proxies} indirect proxies for only {n - k} non-target shocks. "
                "Give at most one for each."
            )
        remedy = "Add restrictions, or proxies for more of the other shocks."
        check_order(k * n, self.moment_count, len(self.restrictions), remedy)

    @property
    def moment_count(self) -> int:
        k = len(self.targets)
        return k * (k + 1) // 2 + k * self.proxies

    @property
    def excess(self) -> int:
        """The number of over-identifying restrictions, m − a."""
        count, k, n = self.restrictions.on_a.shape
        return self.moment_count + count - k * n

    @property
    def has_closed_form(self) -> bool:
        _, k, n = self.restrictions.on_a.shape
        counts = sorted(self.restrictions.involves.sum(axis=0), reverse=True)
        return bool(self.restrictions.sign_is_free.all()) and counts == [n - 1 - self.proxies - j for j in range(k)]

    def fit(self, reduced: ReducedForm, deviations: ReducedForm, iterate: bool = False) -> IndirectFit:
        """Minimise `|W g(Q)|²` under the restrictions, on one sample. `iterate` passes over a closed form.

        An over-identified model takes two steps. The second has `W'W = Var(g)⁻¹`, from `deviations` at the first's Q.
        """
        white = Whitened.of(reduced, self.restrictions)
        check_independent(white.rows, self.restrictions.labels)
        k = len(self.targets)
        # First-step weights: the identity, once the proxies' units are removed.
        lengths = np.linalg.norm(white.z, axis=0)
        if not (lengths > 0).all():
            raise IdentificationError("A proxy is uncorrelated with every VAR residual. Remove or replace it.")
        weight = np.diag(np.concatenate([np.ones(k * (k + 1) // 2), np.tile(1 / lengths, k)]))
        if self.has_closed_form and not iterate:
            q, converged, distance, solutions = self._closed_form(white), True, 0.0, 1
        else:
            q, converged, distance, solutions = self._search(white, weight)
        # Where no equation can meet a value, the search's last point fails the rank condition for that reason alone.
        if converged or not self.restrictions.values.any():
            check_rank(moment_jacobian(q, white.z / lengths), white.rows, self.restrictions.labels)
        if self.excess and converged:
            weight = invert_lower(cholesky(covariance_of(self._moment_deviations(white, q, deviations)[0])))
            q, converged, distance, solutions = self._search(white, weight)
        if not converged:
            raise IdentificationError(
                "The minimum-distance solve did not converge: no equations meet both the proxies and the "
                "restrictions. Check the restrictions' values, which are in the variables' own units."
            )
        return IndirectFit(
            impact=white.root @ q.T,
            equations=q @ white.inverse_root,
            weight=weight,
            distance=distance,
            solutions=solutions,
        )

    def impacts(self, stack: ReducedForm, fit: IndirectFit | None = None) -> Array:
        """`B1` for each draw, with the sample's weights; NaN where a solve did not converge.

        `fit` is needed only when there is no closed form.
        """
        white = Whitened.of(stack, self.restrictions)
        if self.has_closed_form:
            return white.root @ self._closed_form(white).mT
        assert fit is not None
        q, solution = self._solve(white, fit.weight, fit.equations @ white.root)
        return np.where(solution.converged[:, None, None], white.root @ q.mT, np.nan)

    def deviations(
        self, reduced: ReducedForm, impact: Array, deviations: ReducedForm, weight: Array | None = None
    ) -> tuple[Array, Array]:
        """Derivatives of `A1` (R, k, n) and `B1` (R, n, k) in each direction of `deviations`.

        Let N be a basis of the changes in Q that keep the restrictions, J the moments' Jacobian, and W the `weight`,
        which matters only if over-identified. Then `dQ = drift − N (W J N)⁺ W dg`, with the drift and dg of
        `_moment_deviations`. So `dA1 = dQ P⁻¹` and `dB1 = P (dQ' + dS Q')`.
        """
        white = Whitened.of(reduced, self.restrictions)
        q = (white.inverse_root @ impact).mT
        d_moments, drift, d_sigma = self._moment_deviations(white, q, deviations)
        basis = solution_space(white.rows, white.values)[1]
        jacobian = moment_jacobian(q, white.z) @ basis
        if weight is None or not self.excess:
            weight = np.eye(self.moment_count) / np.linalg.norm(jacobian, axis=-1, keepdims=True)
        response = basis @ np.linalg.pinv(weight @ jacobian) @ weight
        d_q = drift - (response @ d_moments[..., None]).reshape(drift.shape)
        return d_q @ white.inverse_root, white.root @ (d_q.mT + d_sigma @ q.mT)

    def _moment_deviations(self, white: Whitened, q: Array, deviations: ReducedForm) -> tuple[Array, Array, Array]:
        """dg (R, m), the drift of Q (R, k, n), and `dS = P⁻¹ dΣu P⁻ᵀ` (R, n, n), while the free parameters stay put.

        P is held at the estimate, so `dg = (vech(Q dS Q' + drift Q' + Q drift'), vec(Q P⁻¹ dΣuw + drift Z))`.
        """
        d_sigma = white.inverse_root @ deviations.sigma_u @ white.inverse_root.mT
        d_z = white.inverse_root @ deviations.sigma_uw
        # A restriction on B1 involves Σu, so Q has to drift to keep it.
        drift = -q @ d_sigma
        if self.restrictions.on_a.any() or not len(self.restrictions):
            drift = (np.linalg.pinv(white.rows) @ white.on_b @ flat(drift)[..., None]).reshape(drift.shape)
        cross = drift @ q.mT
        parts = [vech(q @ d_sigma @ q.mT + cross + cross.mT), flat(q @ d_z + drift @ white.z)]
        return np.concatenate(parts, axis=-1), drift, d_sigma

    def _closed_form(self, white: Whitened) -> Array:
        """Successive null spaces, the most restricted shock first (Rubio-Ramírez, Waggoner and Zha, 2010).

        Each row of Q (…, k, n) is the unit vector orthogonal to Z, to its own restrictions and to the rows found
        before.
        """
        count, k, n = self.restrictions.on_a.shape
        involves = self.restrictions.involves
        rows = white.rows.reshape(*white.rows.shape[:-2], count, k, n)
        q = np.empty((*white.z.shape[:-2], k, n))
        found = unit_rows(white.z.mT)
        for shock in np.argsort(-involves.sum(axis=0), kind="stable"):
            known = np.concatenate([found, rows[..., shock, :][..., involves[:, shock], :]], axis=-2)
            q[..., shock, :] = np.linalg.qr(known.mT, mode="complete").Q[..., -1]
            found = np.concatenate([found, q[..., [shock], :]], axis=-2)
        return self._signed(white, q)

    def _signed(self, white: Whitened, q: Array) -> Array:
        negative = own_impact(white.root @ q.mT, self.targets) < 0
        return np.where((negative & self.restrictions.sign_is_free).mT, -q, q)

    def _solve(self, white: Whitened, weight: Array, start: Array) -> tuple[Array, Solution]:
        """Minimise `|W g(Q)|²` over `vec Q = origin + basis α`, from each Q of `start` (D, k, n)."""
        count, k, n = start.shape
        origin, basis = solution_space(white.rows, white.values)
        origin, basis = np.broadcast_to(origin, (count, k * n)), np.broadcast_to(basis, (count, *basis.shape[-2:]))
        z = np.broadcast_to(white.z, (count, n, self.proxies))

        def to_q(free: Array, which: Array) -> Array:
            return (origin[which] + (basis[which] @ free[..., None])[..., 0]).reshape(-1, k, n)

        def objective(free: Array, which: Array) -> tuple[Array, Array, Array]:
            q = to_q(free, which)
            jacobian = weight @ moment_jacobian(q, z[which]) @ basis[which]
            return sum_of_squares(moments(q, z[which]) @ weight.T, jacobian)

        solution = minimise(objective, (basis.mT @ flat(start)[..., None])[..., 0])
        # With as many unknowns as moments, a minimum above zero is no solution.
        solved = solution.converged & (self.excess > 0 or solution.value < 1e-14)
        q = self._signed(white, to_q(solution.point, np.arange(count)))
        return q, Solution(solution.point, solution.value, solved)

    def _search(self, white: Whitened, weight: Array) -> tuple[Array, bool, float, int]:
        """Solve from many starts. Of equal solutions, take the one whose shocks move their own variables most."""
        q, solution = self._solve(white, weight, rotations(len(white.root))[:, : len(self.targets)])
        own = own_impact(unit_rows(white.root) @ q.mT, self.targets)[:, 0]
        best = best_of(solution, own.sum(axis=1))
        rivals = q[solution.converged & (solution.value < solution.value[best] + 1e-9) & (own > 0).all(axis=1)]
        return q[best], bool(solution.converged[best]), float(solution.value[best]), max(count_distinct(rivals), 1)
