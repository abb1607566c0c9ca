"""Impulse responses `Φ_h B1` and their derivatives. Responses have axes (stack…, horizon, variable, shock)."""

from collections.abc import Sequence

import numpy as np

from proxysvar.model.algebra import Array

# Draws are worked through in groups of about this many coefficients, which stay in the processor's cache.
GROUP_NUMBERS = 65_536


def responses(coefs: Array, impact: Array, horizon: int) -> Array:
    """Responses at horizons 0 to `horizon`."""
    stack = np.broadcast_shapes(coefs.shape[:-2], impact.shape[:-2])
    (n, width), k = coefs.shape[-2:], impact.shape[-1]
    all_coefs = np.broadcast_to(coefs, (*stack, n, width)).reshape(-1, n, width)
    all_impacts = np.broadcast_to(impact, (*stack, n, k)).reshape(-1, n, k)
    result = np.empty((len(all_coefs), horizon + 1, n, k))
    step = max(32, GROUP_NUMBERS // (n * max(width, horizon * k)))
    for start in range(0, len(result), step):
        group = slice(start, start + step)
        result[group] = _responses_of_group(all_coefs[group], all_impacts[group], horizon)
    return result.reshape(*stack, horizon + 1, n, k)


def _responses_of_group(coefs: Array, impact: Array, horizon: int) -> Array:
    # With draws on the last axis each product runs along contiguous memory. Late horizons come first,
    # so that the lags of any horizon are one slice.
    count, n, k = impact.shape
    weights = np.ascontiguousarray(coefs[..., : n * horizon].transpose(1, 2, 0))
    path = np.empty(((horizon + 1) * n, k, count))
    path[-n:] = impact.transpose(1, 2, 0)
    for row in range((horizon - 1) * n, -1, -n):
        past = path[row + n : row + n + weights.shape[1]]
        np.einsum("ijd,jkd->ikd", weights[:, : len(past)], past, out=path[row : row + n])
    return path.reshape(horizon + 1, n, k, count)[::-1].transpose(3, 0, 1, 2)


def response_deviations(coefs: Array, path: Array, d_coefs: Array, d_impact: Array) -> Array:
    """Derivative of the responses `path` in each direction (first axis) of `d_coefs` and `d_impact`."""
    *stack, count, n, k = path.shape
    width = coefs.shape[-1]
    backwards = path[..., ::-1, :, :].reshape(*stack, count * n, k)
    change = np.empty((len(d_impact), *stack, count * n, k))
    change[..., -n:, :] = d_impact
    for row in range((count - 2) * n, -1, -n):
        past = slice(row + n, row + n + width)
        used = min(width, count * n - row - n)
        change[..., row : row + n, :] = (
            coefs[..., :used] @ change[..., past, :] + d_coefs[..., :used] @ backwards[..., past, :]
        )
    return change.reshape(len(d_impact), *stack, count, n, k)[..., ::-1, :, :]


def own_impact(impact: Array, targets: Sequence[int]) -> Array:
    """Each shock's impact on its own variable, as a row."""
    return impact[..., None, list(targets), range(len(targets))]


def unit_effect(impact: Array, targets: Sequence[int]) -> Array:
    """Scale each shock to move its own variable by one on impact."""
    return impact / own_impact(impact, targets)


def unit_effect_deviations(impact: Array, d_impact: Array, targets: Sequence[int]) -> Array:
    return (d_impact - unit_effect(impact, targets) * own_impact(d_impact, targets)) / own_impact(impact, targets)


def cumulate(path: Array, variables: Sequence[int]) -> Array:
    """Responses with the given variables summed over horizons."""
    if not variables:
        return path
    result = path.copy()
    result[..., list(variables), :] = path[..., list(variables), :].cumsum(axis=-3)
    return result
