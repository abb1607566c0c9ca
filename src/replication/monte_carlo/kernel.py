"""The compiled recursion that turns random numbers into simulated samples, `LANES` samples at a time."""

import numpy as np

from proxysvar.infer.kernels.compile import kernel
from proxysvar.infer.kernels.lanes import LANES, broadcast, fma, gather, load, scatter, splat, sqrt, store, vectors
from proxysvar.model.algebra import Array
from proxysvar.model.var import oldest_first


def simulate_series(noise: Array, mixing: Array, coefs: Array, arch: float, persistence: float) -> Array:
    """Turn i.i.d. noise (sample, date, element) into the variables and then the proxies, starting from zero.

    Each element first becomes a GARCH(1, 1) process of variance one. `noise` may be overwritten.
    """
    (samples, periods, size), (n, width) = noise.shape, coefs.shape
    series = np.concatenate([noise, np.zeros((-samples % LANES, periods, size))]) if samples % LANES else noise
    work = vectors(width + periods * n), vectors(size), vectors(size), np.arange(LANES) * periods * size
    simulate_kernel(series, mixing, np.ascontiguousarray(oldest_first(coefs), dtype=float), arch, persistence, work)
    return series[:samples]


@kernel
def simulate_kernel(
    series: Array, mixing: Array, coefs: Array, arch: float, persistence: float, work: tuple[Array, Array, Array, Array]
) -> None:
    samples, periods, size = series.shape
    n, width = coefs.shape
    y, shocks, variances, offsets = work
    for first in range(0, samples, LANES):
        for j in range(size):
            store(variances, j, splat(1.0))
        for t in range(periods):
            here = (first * periods + t) * size
            for j in range(size):
                shock = gather(series, here + j, offsets)
                if arch > 0:
                    shock = shock * sqrt(load(variances, j))
                    lasting = fma(splat(persistence), load(variances, j), splat(1 - arch - persistence))
                    store(variances, j, fma(splat(arch) * shock, shock, lasting))
                store(shocks, j, shock)
            for i in range(size):
                value = splat(0.0)
                for j in range(size):
                    value = fma(broadcast(mixing, i * size + j), load(shocks, j), value)
                if i < n:
                    for j in range(width):
                        value = fma(broadcast(coefs, i * width + j), load(y, t * n + j), value)
                    store(y, width + t * n + i, value)
                scatter(series, here + i, periods * size, value)
