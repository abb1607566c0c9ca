"""Local optimisers for the strength estimator with one proxy, to study what happens when they stop early.

They minimise `(f(θ) − μ)' W (f(θ) − μ)` with `θ = (β, λ)` and `f(θ) = (λ², λβ)`. The experiment needs millions of
solves, which would take SciPy hours.
"""

import numpy as np

from proxysvar.infer.kernels.compile import kernel, routine
from proxysvar.model.algebra import Array

GRADIENT_TOLERANCE = 1e-6
STEP_TOLERANCE = 1e-6
SIMPLEX_TOLERANCE = 1e-4
DIFFERENCE_STEP = 2.0**-26
LINE_SEARCH_TRIALS = 40
FMINUNC_ITERATIONS = 400


@routine
def _objective(theta: Array, mu: Array, weight: Array, gradient: Array) -> float:
    size = len(theta)
    lam, value = theta[size - 1], 0.0
    gradient[size - 1] = 0.0
    for i in range(size):
        weighted = 0.0
        for j in range(size):
            weighted += weight[i, j] * (lam * theta[j - 1] - mu[j])
        value += weighted * (lam * theta[i - 1] - mu[i])
        # Index −1 is λ, which makes the first moment λ² and gives it both parts of its derivative.
        gradient[size - 1] += 2 * weighted * theta[i - 1] * (1 if i else 2)
        if i:
            gradient[i - 1] = 2 * weighted * lam
    return value


@routine
def _dot(a: Array, b: Array) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@routine
def _along(out: Array, origin: Array, step: float, direction: Array) -> None:
    for i in range(len(out)):
        out[i] = origin[i] + step * direction[i]


@routine
def _largest(vector: Array) -> float:
    found = 0.0
    for i in range(len(vector)):
        found = max(found, abs(vector[i]))
    return found


@routine
def _evaluate(theta: Array, mu: Array, weight: Array, gradient: Array, scratch: Array, differences: bool) -> float:
    """The objective and its gradient, which with `differences` is a forward difference."""
    value = _objective(theta, mu, weight, gradient)
    for i in range(len(theta) if differences else 0):
        kept = theta[i]
        step = DIFFERENCE_STEP * max(abs(kept), 1.0) * (1 if kept >= 0 else -1)
        theta[i] = kept + step
        gradient[i] = (_objective(theta, mu, weight, scratch) - value) / step
        theta[i] = kept
    return value


@routine
def _quasi_newton(
    theta: Array, mu: Array, weight: Array, iterations: int, gradients: int, matlab: bool, work: Array, inverse: Array
) -> None:
    """BFGS with a strong Wolfe line search. Its first steps and stopping rules follow MATLAB, or else SciPy."""
    size = len(theta)
    gradient, direction, trial, new_gradient, change, bent = work[0], work[1], work[2], work[3], work[4], work[5]
    for i in range(size):
        for j in range(size):
            inverse[i, j] = i == j
    value, used = _evaluate(theta, mu, weight, gradient, bent, matlab), 1
    previous, first_gradient = value + _dot(gradient, gradient) ** 0.5 / 2, _largest(gradient)
    for iteration in range(iterations):
        for i in range(size):
            direction[i] = -_dot(inverse[i], gradient)
        slope = _dot(gradient, direction)
        if matlab:
            flat = _largest(gradient) < GRADIENT_TOLERANCE * (1 + first_gradient)
            step = 1.0 if iteration else min(1.0, 1 / first_gradient)
        else:
            flat = _dot(gradient, gradient) < GRADIENT_TOLERANCE**2
            step = min(1.0, 2.02 * (value - previous) / slope)
        if flat or slope >= 0:
            return
        low, high, low_value, low_slope, new_value, found = 0.0, np.inf, value, slope, value, False
        for _ in range(min(LINE_SEARCH_TRIALS, gradients - used)):
            _along(trial, theta, step, direction)
            new_value, used = _evaluate(trial, mu, weight, new_gradient, bent, matlab), used + 1
            new_slope = _dot(new_gradient, direction)
            if new_value > value + 1e-4 * step * slope or new_slope > -0.9 * slope:
                high, width = step, step - low
                rise = new_value - low_value - low_slope * width
                step = low + width * min(0.9, max(0.1, -low_slope * width / (2 * rise)))
            elif new_slope < 0.9 * slope:
                low, low_value, low_slope = step, new_value, new_slope
                step = 2 * step if high == np.inf else (low + high) / 2
            else:
                found = True
                break
        if not found:
            return
        _along(change, new_gradient, -1.0, gradient)
        curvature, moved = step * _dot(change, direction), 0.0
        for i in range(size):
            if matlab and not iteration:
                inverse[i, i] = curvature / _dot(change, change)
            bent[i] = _dot(inverse[i], change)
        scale = (1 + _dot(change, bent) / curvature) * step * step
        for i in range(size):
            theta[i], gradient[i] = trial[i], new_gradient[i]
            moved = max(moved, abs(step * direction[i]) / (1 + abs(theta[i])))
            for j in range(size):
                cross = step * (bent[i] * direction[j] + direction[i] * bent[j])
                inverse[i, j] += (scale * direction[i] * direction[j] - cross) / curvature
        if matlab and moved < STEP_TOLERANCE:
            return
        previous, value = value, new_value


@kernel
def _each_draw(thetas: Array, mus: Array, weights: Array, iterations: int, gradients: int, matlab: bool) -> None:
    size = thetas.shape[2]
    work, inverse = np.zeros((6, size)), np.zeros((size, size))
    for sample in range(thetas.shape[0]):
        for draw in range(thetas.shape[1]):
            theta, mu = thetas[sample, draw], mus[sample, draw]
            _quasi_newton(theta, mu, weights[sample], iterations, gradients, matlab, work, inverse)


def bfgs(thetas: Array, mus: Array, weights: Array, iterations: int) -> None:
    """BFGS from the identity with the exact gradient, in place on `thetas` (sample, draw, parameter)."""
    _each_draw(thetas, mus, weights, iterations, 1 + LINE_SEARCH_TRIALS * iterations, False)


def fminunc(thetas: Array, mus: Array, weights: Array, evaluations: int) -> None:
    """An imitation of MATLAB's solver at its default tolerances, in place on `thetas`. The line search is our own.

    Each gradient costs one evaluation for each parameter. MATLAB's default limit is 100 evaluations for each.
    """
    _each_draw(thetas, mus, weights, FMINUNC_ITERATIONS, evaluations // (thetas.shape[2] + 1), True)


@kernel
def nelder_mead(thetas: Array, mus: Array, weights: Array, evaluations: int) -> None:
    """The simplex method with the start and coefficients of MATLAB and SciPy, in place on `thetas`."""
    size = thetas.shape[2]
    simplex, values, work = np.zeros((size + 1, size)), np.zeros(size + 1), np.zeros((5, size))
    centre, away, first, second, unused = work[0], work[1], work[2], work[3], work[4]
    for sample in range(thetas.shape[0]):
        for draw in range(thetas.shape[1]):
            theta, mu, weight = thetas[sample, draw], mus[sample, draw], weights[sample]
            for i in range(size + 1):
                _along(simplex[i], theta, 0.0, theta)
                if i:
                    simplex[i, i - 1] = 1.05 * theta[i - 1] if theta[i - 1] else 0.00025
                values[i] = _objective(simplex[i], mu, weight, unused)
            used = size + 1
            while True:
                for i in range(1, size + 1):
                    while i and values[i] < values[i - 1]:
                        values[i], values[i - 1] = values[i - 1], values[i]
                        for j in range(size):
                            simplex[i, j], simplex[i - 1, j] = simplex[i - 1, j], simplex[i, j]
                        i -= 1
                spread = values[size] - values[0]
                for j in range(size):
                    centre[j] = 0.0
                    for i in range(size):
                        centre[j] += simplex[i, j] / size
                        spread = max(spread, abs(simplex[i + 1, j] - simplex[0, j]))
                if used >= evaluations or spread <= SIMPLEX_TOLERANCE:
                    break
                _along(away, centre, -1.0, simplex[size])
                _along(first, centre, 1.0, away)
                reflected = _objective(first, mu, weight, unused)
                best, chosen, used = reflected, first, used + 1
                if reflected < values[0] or reflected >= values[size - 1]:
                    step = 2.0 if reflected < values[0] else 0.5 if reflected < values[size] else -0.5
                    _along(second, centre, step, away)
                    other, used = _objective(second, mu, weight, unused), used + 1
                    if other < min(reflected, values[size]):
                        best, chosen = other, second
                    elif step < 2:
                        for i in range(1, size + 1):
                            _along(away, simplex[i], -1.0, simplex[0])
                            _along(simplex[i], simplex[0], 0.5, away)
                            values[i] = _objective(simplex[i], mu, weight, unused)
                        used += size
                        continue
                _along(simplex[size], chosen, 0.0, chosen)
                values[size] = best
            _along(theta, simplex[0], 0.0, theta)
