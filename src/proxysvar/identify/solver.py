"""Damped Gauss–Newton for a stack of small problems, which SciPy could only solve one at a time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from proxysvar.model.algebra import Array, solve_positive

# Given points and the numbers of their problems: the objective, its gradient and a positive Hessian approximation.
Objective = Callable[[Array, Array], tuple[Array, Array, Array]]

STEP_TOLERANCE = 1e-10
ITERATIONS = 500


@dataclass(frozen=True)
class Solution:
    point: Array
    value: Array
    converged: Array


def sum_of_squares(residuals: Array, jacobian: Array) -> tuple[Array, Array, Array]:
    """The `Objective` values `r'r`, `2 J'r` and `2 J'J`, for residuals r (D, m) with Jacobians J (D, m, f)."""
    gradient = 2 * (jacobian.mT @ residuals[..., None])[..., 0]
    return np.square(residuals).sum(axis=-1), gradient, 2 * jacobian.mT @ jacobian


def minimise(objective: Objective, start: Array, iterations: int = ITERATIONS) -> Solution:
    """Minimise from each row of `start` (D, f), by the method of Levenberg (1944) and Marquardt (1963).

    The step is `−(H + λ tr(H) / f · I)⁻¹ gradient`. The damping λ falls after a step that gains about what was
    expected, and rises otherwise. Parameters should be of order one.
    """
    point = start.astype(float)
    count, size = point.shape
    value, gradient, hessian = objective(point, np.arange(count))
    damping = np.full(count, 1e-6)
    converged = np.isfinite(value) & (size == 0)
    active = np.flatnonzero(np.isfinite(value) & ~converged)
    for _ in range(iterations):
        if not active.size:
            break
        curvature = np.einsum("dii->d", hessian[active]) / size
        damped = hessian[active] + (damping[active] * curvature)[:, None, None] * np.eye(size)
        step = -solve_positive(damped, gradient[active, :, None])[..., 0]
        trial = objective(point[active] + step, active)
        # Rounding hides the last gains in the objective; there the gradient tells whether a step helps.
        level = np.abs(trial[0] - value[active]) <= 1e-13 * np.abs(value[active])
        flatter = np.square(trial[1]).sum(axis=1) < np.square(gradient[active]).sum(axis=1)
        better = np.where(level, flatter, trial[0] < value[active])
        expected = -0.5 * np.einsum("di,di->d", step, gradient[active])
        trusted = better & (level | (value[active] - trial[0] > 0.25 * expected))
        moved = active[better]
        point[moved] += step[better]
        value[moved], gradient[moved], hessian[moved] = (part[better] for part in trial)
        damping[active] = np.clip(damping[active] * np.where(trusted, 0.3, 4), 1e-14, 1e14)
        stalled = np.abs(step).max(axis=1) < STEP_TOLERANCE
        stationary = np.abs(gradient[active]).max(axis=1) < 1e-6 * curvature
        converged[active] = stalled & stationary
        active = active[~stalled & np.isfinite(step).all(axis=1)]
    return Solution(point, value, converged)


def best_of(solution: Solution, preference: Array) -> int:
    """Among the converged solves with the lowest objective, the one with the highest `preference`."""
    value = np.where(solution.converged | ~solution.converged.any(), solution.value, np.inf)
    value = np.nan_to_num(value, nan=np.inf, posinf=np.inf)
    lowest = value <= value.min() + 1e-9 * (1 + abs(value.min()))
    return int(np.argmax(np.where(lowest, np.nan_to_num(preference, nan=-1e300), -np.inf)))


def count_distinct(points: Array) -> int:
    return sum(not any(np.allclose(point, other, atol=1e-4) for other in points[:i]) for i, point in enumerate(points))


def rotations(size: int, count: int = 32) -> Array:
    """A fixed set of orthogonal matrices to start from, the identity first."""
    factors = np.linalg.qr(np.random.default_rng(0).standard_normal((count, size, size)))
    return np.concatenate([[np.eye(size)], factors.Q * np.sign(np.einsum("dii->di", factors.R))[:, None, :]])
