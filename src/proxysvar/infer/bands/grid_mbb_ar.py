"""The bootstrap form of the Anderson–Rubin set."""

import math
from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from proxysvar.infer.bands.evidence import Band, Drawn, Evidence
from proxysvar.infer.bands.rescaling import for_view
from proxysvar.infer.sets import EMPTY, INTERVAL, TWO_RAYS, WHOLE_LINE, Sets
from proxysvar.model.algebra import Array
from proxysvar.model.responses import own_impact

# Sorting the roots takes ten temporary arrays, so it is done for this many numbers at a time.
NUMBERS_AT_ONCE = 200_000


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
    """For draws x and y (B, m), the m sets at each level."""
    roots = x / y
    order = np.argsort(roots, axis=0)
    roots = np.take_along_axis(roots, order, axis=0)
    signs = np.take_along_axis(np.sign(y), order, axis=0)
    # How many draws are negative in each of the stretches between the roots.
    start = (signs < 0).sum(axis=0, keepdims=True)
    negative = np.concatenate([start, start + signs.cumsum(axis=0)])
    return [_kept_set(roots, negative, level) for level in levels]


def _kept_set(roots: Array, negative: Array, level: float) -> Sets:
    """Keep g where at least `⌊(B + 1) α / 2⌋` draws lie on each side of zero.

    `roots` (B, m) are sorted, and `negative` (B + 1, m) counts the negative draws on each stretch between them.
    """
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


def _draw(evidence: Evidence) -> Drawn | None:
    column = evidence.column
    if column is None or column.draws is None or evidence.combined:
        return None
    y = own_impact(column.draws, evidence.view.targets)[..., None]
    found = grid_mbb_ar(evidence.paths(column).draws, y, evidence.view.levels)
    return Drawn(evidence.responses.point, for_view(evidence, found))


GRID_MBB_AR = Band("grid_mbb_ar", "bootstrap Anderson–Rubin set", _draw)
