"""Impulse responses `Φ_h B1` and their derivatives. Responses have axes (stack…, horizon, variable, shock)."""

from collections.abc import Sequence

import numpy as np

from proxysvar.model.algebra import Array, solve_positive

# Draws are worked through in groups of about this many coefficients, which stay in the processor's cache.
GROUP_NUMBERS = 65_536


def responses(coefs: Array, impact: Array, horizon: int) -> Array:
    """`Θ_0 = impact` and `Θ_h = Σ_{l=1}^p Π_l Θ_{h−l}`, so that `Θ_h = Φ_h impact` (Lütkepohl, 2005, section 2.1.2).

    Shapes: `coefs` (…, n, np) and `impact` (…, n, k) to (…, H + 1, n, k), where H is `horizon`.
    """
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
    """`responses` for D draws, with `coefs` (D, n, np) and `impact` (D, n, k)."""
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
    """The responses' derivative: `dΘ_0 = d_impact` and `dΘ_h = Σ_l (dΠ_l Θ_{h−l} + Π_l dΘ_{h−l})`.

    Shapes: `path` is Θ (…, H + 1, n, k), `d_coefs` is (R, …, n, np), `d_impact` is (R, …, n, k), and the result is (R,
    …, H + 1, n, k).
    """
    # With the directions on the last axis, each horizon is one large matrix product instead of many tiny ones.
    (*stack, count, n, k), width, directions = path.shape, coefs.shape[-1], len(d_impact)
    states = lag_states(path, width)[..., ::-1, :, :].mT.reshape(*stack, count * k, width)
    change = np.empty((*stack, count, n, k, directions))
    for i in range(n):
        change[..., i, :, :] = (states @ np.moveaxis(d_coefs[..., i, :], 0, -1)).reshape(*stack, count, k, directions)
    change[..., -1, :, :, :] = np.moveaxis(d_impact, 0, -1)
    rows = change.reshape(*stack, count * n, k * directions)
    for row in range((count - 2) * n, -1, -n):
        past = rows[..., row + n : row + n + width, :]
        rows[..., row : row + n, :] += coefs[..., : past.shape[-2]] @ past
    return np.moveaxis(change[..., ::-1, :, :, :], -1, 0)


def lag_states(path: Array, width: int) -> Array:
    """`G_h = (Θ_{h−1}', …, Θ_{h−p}')'`, zero before impact, so that `Θ_h = Π G_h` for h ≥ 1.

    Shapes: (…, H + 1, n, k) to (…, H + 1, np, k), where np is `width`.
    """
    *stack, count, n, k = path.shape
    backwards = np.concatenate([path[..., ::-1, :, :].reshape(*stack, -1, k), np.zeros((*stack, width, k))], axis=-2)
    return backwards.take(np.arange(count * n, 0, -n)[:, None] + np.arange(width), axis=-2)


def own_impact(impact: Array, targets: Sequence[int]) -> Array:
    """Each shock's impact on its own variable. Shapes: (…, n, k) to (…, 1, k)."""
    return impact[..., None, list(targets), range(len(targets))]


def unit_effect(impact: Array, targets: Sequence[int]) -> Array:
    """`b / b_target` for each column b of `impact` (…, n, k), so that it moves its own variable by one."""
    return impact / own_impact(impact, targets)


def unit_effect_deviations(impact: Array, d_impact: Array, targets: Sequence[int]) -> Array:
    """The derivative of `unit_effect`, `(db − b db_target / b_target) / b_target`, of shape (R, …, n, k)."""
    return (d_impact - unit_effect(impact, targets) * own_impact(d_impact, targets)) / own_impact(impact, targets)


def one_sd(column: Array, sigma_u: Array) -> Array:
    """`c / √(c' Σu⁻¹ c)`: one shock's column c (…, n, 1), scaled to one standard deviation."""
    return column / np.sqrt(column.mT @ solve_positive(sigma_u, column))


def one_sd_deviations(column: Array, sigma_u: Array, d_column: Array, d_sigma_u: Array) -> Array:
    """The derivative of `one_sd`, of shape (R, n, 1).

    With `a = Σu⁻¹ c` and `q = c'a`, it is `(dc − c dq / (2q)) / √q`, where `dq = 2 a' dc − a' dΣu a`.
    """
    a = solve_positive(sigma_u, column)
    square, d_square = column.T @ a, 2 * a.T @ d_column - a.T @ d_sigma_u @ a
    return (d_column - column * d_square / (2 * square)) / np.sqrt(square)


def cumulate(path: Array, variables: Sequence[int]) -> Array:
    """Responses (…, H + 1, n, k) with the given variables summed over horizons."""
    if not variables:
        return path
    result = path.copy()
    result[..., list(variables), :] = path[..., list(variables), :].cumsum(axis=-3)
    return result
