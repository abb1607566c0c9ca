"""The bootstrap kernel's work arrays and its call. Importing this file does not load Numba."""

from typing import NamedTuple

import numpy as np

from proxysvar.model.algebra import Array


class Recipe(NamedTuple):
    """What every draw is made from. The first six arrays have the samples on their first axis."""

    coefs: Array
    initial: Array
    residuals: Array
    residual_shift: Array
    proxies: Array
    proxy_shift: Array
    terms: Array
    proxy_coefs: Array
    joint_shift: Array
    edges: Array
    window: slice
    keep_zeros: bool


def run_kernel(recipe: Recipe, starts: Array, coefs: bool, series: bool) -> list[Array]:
    """Slopes, Σu, Σuw, series and proxies, by sample and draw. Those not asked for are empty or not filled in."""
    from proxysvar.infer.kernels.lanes import LANES, vectors
    from proxysvar.infer.kernels.refit import bootstrap_kernel

    # Any other type or layout would be compiled anew.
    slopes, initial, *innovations, terms, proxy_coefs, joint_shift = (
        np.require(each, float, ["C", "W"]) for each in recipe[:9]
    )
    (samples, n, width), (rows, d), s, window = slopes.shape, terms.shape, recipe.proxies.shape[-1], recipe.window
    draws, dates = starts.shape[1], rows + width // n
    padded = -(-draws // LANES) * LANES
    starts = starts.take(np.arange(padded), axis=1, mode="clip").astype(np.int64, copy=False)
    size, joint_size = d + width + n + s, 1 + proxy_coefs.shape[1] + n + s
    ones = vectors((window.stop - window.start) * bool(joint_shift.size), 1)
    ones[:] = 1
    shapes = [(n, width * coefs), (n, n), (n, s), (dates * series, n), (rows * series, s)]
    out = tuple(np.empty((samples, padded, *shape)) for shape in shapes)
    bootstrap_kernel(
        (slopes, initial, terms),
        tuple(innovations),
        (starts, recipe.edges.astype(np.int64), window.start, window.stop, recipe.keep_zeros),
        (vectors(dates, n), vectors(rows, d + s), vectors(size + d + s, size), np.zeros(LANES, dtype=np.int64)),
        (proxy_coefs, joint_shift, vectors(*joint_shift.shape), ones, vectors(joint_size + 1, joint_size)),
        out,
    )
    return [each[:, :draws] for each in out]
