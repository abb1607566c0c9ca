"""Confidence sets for a ratio `x / y` that stay valid when y is near zero, as it is with a weak proxy."""

import math
from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from proxysvar.infer.bands import EMPTY, INTERVAL, TWO_RAYS, WHOLE_LINE, Sets, normal_quantile
from proxysvar.model.algebra import Array

# Sorting the roots takes ten temporary arrays, so it is done for this many numbers at a time.
NUMBERS_AT_ONCE = 200_000


def anderson_rubin(x: Array, y: Array, d_x: Array, d_y: Array, level: float) -> Sets:
    """All g for which a Wald test accepts `x − g y = 0` (Montiel Olea, Stock and Watson, 2021).

    `d_x` and `d_y` are deviations. Centred on the estimate, the condition is `a δ² + 2 b δ − c ≤ 0` with `c ≥ 0`.
    """
    critical, estimate = normal_quantile(level) ** 2, x / y
    d_gap = d_x - estimate * d_y
    a = np.broadcast_to(y**2 - critical * np.square(d_y).sum(axis=0), estimate.shape)
    b, c = critical * (d_gap * d_y).sum(axis=0), critical * np.square(d_gap).sum(axis=0)
    discriminant = b**2 + a * c
    # This form of the roots has no cancellation, and gives one infinite end when a is zero.
    pivot = -(b + np.copysign(np.sqrt(discriminant.clip(0)), b))
    with np.errstate(divide="ignore", invalid="ignore"):
        ends = estimate + pivot / a, estimate - c / pivot
    shape = np.where(a >= 0, INTERVAL, np.where(discriminant > 0, TWO_RAYS, WHOLE_LINE))
    lower = np.where(shape == WHOLE_LINE, -np.inf, np.minimum(*ends))
    upper = np.where(shape == WHOLE_LINE, np.inf, np.maximum(*ends))
    # The normalised impact is one by construction, however weak the proxy.
    fixed = c == 0
    return Sets(np.where(fixed, estimate, lower), np.where(fixed, estimate, upper), np.where(fixed, INTERVAL, shape))


def grid_mbb_ar(x: Array, y: Array, levels: Sequence[float]) -> list[Sets]:
    """All g for which zero lies between the tail quantiles of the draws of `x − g y` (Jentsch and Lunsford, 2022).

    Draws run along the first axis. Each changes sign once, at `x / y`, so sorting those roots needs no grid. Where
    noise breaks the set into more pieces, the result is the smallest interval or pair of rays that holds them all.
    """
    shape, step = x.shape[1:], max(1, NUMBERS_AT_ONCE // len(x))
    x, y = (np.broadcast_to(each, x.shape).reshape(len(x), -1) for each in (x, y))
    parts = [_grid_sets(x[:, i : i + step], y[:, i : i + step], levels) for i in range(0, x.shape[1], step)]
    return [
        Sets(*(np.concatenate(field).reshape(shape) for field in zip(*map(astuple, sets), strict=True)))
        for sets in zip(*parts, strict=True)
    ]


def _grid_sets(x: Array, y: Array, levels: Sequence[float]) -> list[Sets]:
    roots = x / y
    order = np.argsort(roots, axis=0)
    roots = np.take_along_axis(roots, order, axis=0)
    signs = np.take_along_axis(np.sign(y), order, axis=0)
    # How many draws are negative in each of the stretches between the roots.
    start = (signs < 0).sum(axis=0, keepdims=True)
    negative = np.concatenate([start, start + signs.cumsum(axis=0)])
    return [_kept_set(roots, negative, level) for level in levels]


def _kept_set(roots: Array, negative: Array, level: float) -> Sets:
    count = len(roots)
    tail = max(1, math.floor((count + 1) * (1 - level) / 2 + 1e-9))
    kept = (negative >= tail) & (negative <= count - tail)
    infinite = np.full((1, *roots.shape[1:]), np.inf)
    edges = np.concatenate([-infinite, roots, infinite])

    def edge(position: Array) -> Array:
        return np.take_along_axis(edges, position[None], axis=0)[0]

    # For two rays: the widest run of rejected stretches.
    positions = np.arange(count + 1)[:, None]
    run_start = np.maximum.accumulate(np.where(kept, positions + 1, 0), axis=0)
    with np.errstate(invalid="ignore"):
        widths = np.where(kept, -1, edges[1:] - np.take_along_axis(edges, run_start, axis=0))
    widest = widths.argmax(axis=0)
    gap = edge(np.take_along_axis(run_start, widest[None], axis=0)[0]), edge(widest + 1)
    hull = edge(kept.argmax(axis=0)), edge(count + 1 - kept[::-1].argmax(axis=0))
    fixed = roots[0] == roots[-1]
    cases = [fixed, ~kept.any(axis=0), kept.all(axis=0), kept[0]]
    return Sets(
        np.select(cases, [roots[0], np.nan, -np.inf, gap[0]], hull[0]),
        np.select(cases, [roots[0], np.nan, np.inf, gap[1]], hull[1]),
        np.select(cases, [INTERVAL, EMPTY, WHOLE_LINE, TWO_RAYS], INTERVAL),
    )
