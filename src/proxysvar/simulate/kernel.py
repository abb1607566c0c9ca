"""The compiled recursion that turns random numbers into simulated samples."""

import math

import numpy as np

from proxysvar.infer.kernels.compile import kernel
from proxysvar.model.algebra import Array


@kernel
def simulate_kernel(series: Array, mixing: Array, coefs: Array, arch: float, persistence: float) -> None:
    """Replace i.i.d. noise (sample, date, element) by the variables and then the proxies, starting from zero.

    Each element first becomes a GARCH(1, 1) process of variance one.
    """
    samples, periods, size = series.shape
    n, width = coefs.shape
    work = np.empty((2, size))
    for sample in range(samples):
        for j in range(size):
            work[1, j] = 1.0
        for t in range(periods):
            for j in range(size):
                shock = series[sample, t, j]
                if arch > 0:
                    shock *= math.sqrt(work[1, j])
                    work[1, j] = 1 - arch - persistence + arch * shock * shock + persistence * work[1, j]
                work[0, j] = shock
            for i in range(size):
                value = 0.0
                for j in range(size):
                    value += mixing[i, j] * work[0, j]
                if i < n:
                    for lag in range(width // n if width // n < t else t):
                        for j in range(n):
                            value += coefs[i, lag * n + j] * series[sample, t - 1 - lag, j]
                series[sample, t, i] = value
