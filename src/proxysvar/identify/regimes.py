"""Identification by volatility regimes (Angelini, Bacchiocchi, Caggiano and Fanelli, 2019).

Regime 1 has impact matrix B, regime 2 `B + Q2`, regime 3 `B + Q2 + Q3`, and so on, each with zeros in given places.
The estimator maximises the Gaussian likelihood of the regimes' residual covariances by scoring.
"""

from dataclasses import dataclass

import numpy as np

from proxysvar.errors import IdentificationError
from proxysvar.identify.conditions import check_order
from proxysvar.identify.solver import Solution, best_of, minimise
from proxysvar.model.algebra import Array, cholesky, diagonal, flat, invert_lower, rank, vech

STARTS = 64


@dataclass(frozen=True)
class RegimeFit:
    """`impacts` is (regime, variable, shock). `parameters` are the free entries over `scale`."""

    impacts: Array
    likelihood_ratio: float
    parameters: Array
    scale: Array


@dataclass(frozen=True)
class Regimes:
    """`free` (regime, n, n) marks the free entries of B, Q2, Q3, …; `rows` counts each regime's residuals."""

    free: Array
    rows: Array

    def __post_init__(self) -> None:
        zeros = int((~self.free).sum())
        check_order(self.free.size, vech(self.free).size, zeros, "Put more zeros in the regimes' patterns.")

    @property
    def excess(self) -> int:
        return vech(self.free).size - int(self.free.sum())

    @property
    def basis(self) -> Array:
        """How each free entry moves each regime's impact matrix."""
        return np.eye(self.free.size)[self.free.ravel()].reshape(-1, *self.free.shape).cumsum(axis=1)

    def fit(self, sigmas: Array) -> RegimeFit:
        """Estimate from one residual covariance for each regime."""
        scale = np.sqrt(diagonal(sigmas).mean(axis=0))[:, None]
        spreads = np.sqrt(diagonal(sigmas))[..., None] / scale * np.eye(len(scale))
        centre = np.diff(spreads, axis=0, prepend=0)[self.free]
        starts = centre + 0.3 * np.random.default_rng(0).standard_normal((STARTS, len(centre)))
        solution = self._solve(np.broadcast_to(sigmas / scale / scale.T, (STARTS, *sigmas.shape)), starts)
        candidates = np.tensordot(solution.point, self.basis, 1)
        best = best_of(solution, np.abs(diagonal(candidates)).sum(axis=(1, 2)))
        if not solution.converged[best]:
            raise IdentificationError("The regimes' likelihood did not converge. Check the patterns and the dates.")
        cross = self.basis @ candidates[best].mT
        if missing := len(centre) - rank(flat(vech(cross + cross.mT))):
            raise IdentificationError(
                f"The rank condition for the regimes fails by {missing}. Put more zeros in the regimes' patterns."
            )
        point = solution.point[best]
        return RegimeFit(self._impacts(point, scale), float(solution.value[best]), point, scale)

    def impacts(self, sigmas: Array, fit: RegimeFit) -> Array:
        """Impact matrices for each draw of the regimes' covariances; NaN where a solve did not converge."""
        solution = self._solve(sigmas / fit.scale / fit.scale.T, np.tile(fit.parameters, (len(sigmas), 1)))
        return np.where(solution.converged[:, None, None, None], self._impacts(solution.point, fit.scale), np.nan)

    def _impacts(self, parameters: Array, scale: Array) -> Array:
        impacts = np.tensordot(parameters, self.basis, 1) * scale
        return np.where(diagonal(impacts)[..., None, :] < 0, -impacts, impacts) + 0.0

    def objective(self, parameters: Array, sigmas: Array) -> tuple[Array, Array, Array]:
        """The likelihood ratio against free covariances, its gradient, and its expected Hessian.

        With `M_r = (B_r B_r')⁻¹ Σ_r` and `T_r` rows in regime r, the ratio is `Σ_r T_r (tr M_r − n − log det M_r)`.
        Shapes: `parameters` (D, f) and `sigmas` (D, regimes, n, n) to (D,), (D, f) and (D, f, f).
        """
        impacts = np.tensordot(parameters, self.basis, 1)
        whiten = invert_lower(cholesky(impacts @ impacts.mT))
        ratio = whiten @ sigmas @ whiten.mT
        misfit = (diagonal(ratio) - 1 - 2 * np.log(diagonal(cholesky(ratio)))).sum(axis=-1)
        cross = whiten[:, None] @ self.basis @ (whiten @ impacts).mT[:, None]
        root_rows = np.sqrt(self.rows)[:, None, None]
        jacobian = ((cross + cross.mT) * root_rows).reshape(*parameters.shape, -1)
        discrepancy = ((np.eye(sigmas.shape[-1]) - ratio) * root_rows).reshape(len(parameters), -1, 1)
        return misfit @ self.rows, (jacobian @ discrepancy)[..., 0], jacobian @ jacobian.mT

    def _solve(self, sigmas: Array, starts: Array) -> Solution:
        return minimise(lambda point, which: self.objective(point, sigmas[which]), starts)
