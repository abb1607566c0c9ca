"""The fit and the block bootstrap of simulated VAR(1) samples without terms, which is most of the paper's work.

The draws are those of `Bootstrap`. With the sizes known when compiling, a draw keeps its sums in registers, and
stores only one block of its series at a time.
"""

from functools import cache
from typing import Any

import numpy as np

from proxysvar.infer.blocks import BlockPlan
from proxysvar.infer.kernels.compile import kernel
from proxysvar.infer.kernels.lanes import (
    LANES,
    broadcast,
    fma,
    gather,
    gather_pair,
    load,
    registers,
    scatter,
    splat,
    store,
    vectors,
)
from proxysvar.model.algebra import Array
from proxysvar.model.reduced import ReducedForm


def fit_and_draw(series: Array, n: int, plan: BlockPlan, starts: Array) -> tuple[ReducedForm, ReducedForm]:
    """The estimates and the draws. `series` has axes (sample, date, n variables and then the proxies).

    Its last dates are the sample, whose proxies have no gaps. `starts` has axes (sample, draw, block).
    """
    series, (samples, periods, size), window = np.ascontiguousarray(series), series.shape, plan.window
    source, means = np.zeros((1, window.rows, size)), vectors(window.block_length, size)
    path = vectors(window.block_length + 1, size)
    work = source, means, path, vectors(n + size, 2 * n), np.zeros(LANES, dtype=np.int64)
    fits, draws = np.empty((samples, n, n + size)), np.empty((*starts.shape[:2], n, n + size))
    # The fits fill the lanes as one set of draws: of each sample's own dates, in their order and with no dynamics.
    dates = (periods * np.arange(1, samples + 1) - window.rows)[None, :, None] + plan.edges[:-1]
    run = _kernel_for(n, size)
    run(series, dates, fits, True, work, fits[None])
    run(series, np.ascontiguousarray(starts), fits, False, work, draws)
    return ReducedForm(*np.split(fits, [n, 2 * n], axis=-1)), ReducedForm(*np.split(draws, [n, 2 * n], axis=-1))


@cache
def _kernel_for(n: int, size: int) -> Any:
    # Where each group of numbers lies. `now` holds a date's variables and proxies, and `past` the variables before it.
    slopes, oldest = 0, n * n
    past = oldest + n
    now = past + n
    totals = now + size
    by_now = totals + size
    by_past = by_now + size * n
    count, width = by_past + size * n, 2 * n

    def first_order_kernel(
        series: Array, starts: Array, fits: Array, fitting: bool, work: tuple[Array, ...], out: Array
    ) -> None:
        source, means, path, gram, offsets = work
        (samples, draws, blocks), rows, length = starts.shape, source.shape[1], len(means)
        drawn, sums, choices = series if fitting else source, registers(count), rows - length + 1
        for sample in range(samples):
            before = ((sample + 1) * series.shape[1] - rows - 1) * size
            for i in range(n):
                for j in range(n):
                    store(sums, slopes + i * n + j, splat(0.0 if fitting else fits[sample, i, j]))
            # The draws are made from the fit's residuals, less their mean at each position in a block.
            for i in range(size):
                store(sums, totals + i, splat(0.0))
            for t in range(0 if fitting else rows):
                for i in range(size):
                    residual = broadcast(series, before + (t + 1) * size + i)
                    if i < n:
                        for j in range(n):
                            residual = residual - load(sums, slopes + i * n + j) * broadcast(
                                series, before + t * size + j
                            )
                    scatter(source, t * size + i, 0, residual)
                    total = load(sums, totals + i) + residual
                    if t + 1 >= choices:
                        store(means, (t + 1 - choices) * size + i, total / splat(choices))
                        total = total - broadcast(source, (t + 1 - choices) * size + i)
                    store(sums, totals + i, total)

            for group in range(0, draws, LANES):
                for i in range(totals, count):
                    store(sums, i, splat(0.0))
                for block in range(blocks):
                    for lane in range(LANES):
                        offsets[lane] = size * starts[sample, group + lane if group + lane < draws else group, block]
                    if block == 0:
                        for i in range(n):
                            value = gather(series, i - size, offsets) if fitting else broadcast(series, before + i)
                            store(sums, oldest + i, value)
                            store(sums, now + i, value)
                    # A block is rebuilt into `path`, and then summed twice. One pass would run out of registers.
                    dates = length if block + 1 < blocks else rows - block * length
                    for j in range(n):
                        store(path, j, load(sums, now + j))
                    for t in range(dates):
                        for j in range(n):
                            store(sums, past + j, load(sums, now + j))
                        if size % 2:
                            store(sums, now, gather(drawn, t * size, offsets))
                        for i in range(size % 2, size, 2):
                            one, other = gather_pair(drawn, t * size + i, offsets)
                            store(sums, now + i, one)
                            store(sums, now + i + 1, other)
                        for i in range(size):
                            value = load(sums, now + i) - load(means, t * size + i)
                            if i < n:
                                for j in range(n):
                                    value = fma(load(sums, slopes + i * n + j), load(sums, past + j), value)
                            store(sums, now + i, value)
                            store(sums, totals + i, load(sums, totals + i) + value)
                            store(path, (t + 1) * size + i, value)
                    for t in range(dates):
                        for i in range(size):
                            for j in range(n):
                                value, cell = load(path, (t + 1) * size + i), by_past + i * n + j
                                store(sums, cell, fma(value, load(path, t * size + j), load(sums, cell)))
                    for t in range(1, dates + 1):
                        for i in range(size):
                            for j in range(n):
                                value, cell = load(path, t * size + i), by_now + i * n + j
                                if j <= i:
                                    store(sums, cell, fma(value, load(path, t * size + j), load(sums, cell)))

                # `gram` has rows (lags, outcomes, centred proxies) and columns (lags, outcomes).
                for j in range(n):
                    first, last = load(sums, oldest + j), load(sums, now + j)
                    for i in range(size):
                        lag = load(sums, by_past + i * n + j)
                        outcome = load(sums, by_now + (i * n + j if j <= i else j * n + i))
                        if i < n:
                            moved = load(sums, oldest + i) * first - load(sums, now + i) * last
                            store(gram, i * width + j, outcome + moved)
                            store(gram, j * width + n + i, lag)
                        else:
                            mean, total = load(sums, totals + i) / splat(rows), load(sums, totals + j)
                            lag, outcome = lag - mean * (total + first - last), outcome - mean * total
                        store(gram, (n + i) * width + j, lag)
                        store(gram, (n + i) * width + n + j, outcome)
                # Gauss–Jordan elimination of the lags leaves the slopes above the residuals' cross-products.
                for pivot in range(out.shape[2]):
                    inverse = splat(1.0) / load(gram, pivot * width + pivot)
                    for j in range(pivot + 1, width):
                        ratio = load(gram, pivot * width + j) * inverse
                        for i in range(len(gram)):
                            left = load(gram, i * width + j) - load(gram, i * width + pivot) * ratio
                            store(gram, i * width + j, ratio if i == pivot else left)
                for draw in range(group, group + LANES if group + LANES < draws else draws):
                    for i in range(n):
                        for j in range(len(gram)):
                            out[sample, draw, i, j] = gram[j, n + i, draw - group] * (1.0 if j < n else 1 / rows)

    return kernel(first_order_kernel, f"{n}_{size}")
