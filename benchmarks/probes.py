"""Prints the seconds that one piece of work takes, warm, in whichever copy of the library is on the path."""

import sys
import time
import warnings
from collections.abc import Callable
from statistics import median
from typing import Any

import numpy as np
import pandas as pd

import proxysvar


def seconds(work: Callable[[], object], rounds: int = 3) -> float:
    timings = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        timings.append(time.perf_counter() - start)
    return median(timings)


def fit(dynamics: int = 0, **settings: Any) -> "proxysvar.Results":
    """Four persistent variables with 12 lags and 384 residuals, to horizon 48, with a direct proxy."""
    rng, names = np.random.default_rng(0), ["a", "b", "c", "d"]
    shocks, y = rng.standard_normal((396, 4)), np.zeros((396, 4))
    for t in range(2, len(y)):
        y[t] = 1.1 * y[t - 1] - 0.2 * y[t - 2] + (np.eye(4) + 0.2) @ shocks[t]
    data = pd.DataFrame(y, columns=names).assign(z=0.5 * shocks[:, 0] + rng.standard_normal(len(y)))
    return proxysvar.fit(data, names, 12, "a", direct={"proxies": "z", "dynamics": dynamics}, horizon=48, **settings)


def table1() -> float:
    """For one replication of every cell."""
    from replication.paper import monte_carlo

    monte_carlo.table1(0, range(8))
    return seconds(lambda: monte_carlo.table1(0, range(400))) / 400


def fit_with(dynamics: str) -> float:
    fit(int(dynamics), draws=199, pretest={"redraws": 0})
    return seconds(lambda: fit(int(dynamics)))


def corrected_bands() -> float:
    from proxysvar.infer.bands.registry import RECOMMENDED
    from proxysvar.infer.corrected.elasticities import corrected_elasticities
    from proxysvar.infer.corrected.variance_shares import corrected_shares
    from proxysvar.results.finished import Finished
    from proxysvar.steps.bootstrap import draw_bias

    done = fit()._finished

    def work() -> None:
        draw_bias(0, done.analysis.fits["direct"].sample)
        fresh = Finished(done.study, done.analysis)
        for band in RECOMMENDED:
            fresh.drawn("direct", band, done.study.level)
        corrected_shares(fresh.evidence("direct"))
        corrected_elasticities(fresh.evidence("direct"))

    return seconds(work)


def coverage(simulations: str) -> float:
    results = fit()
    return seconds(lambda: results.coverage(int(simulations), cores=2, progress=False), rounds=1)


if __name__ == "__main__":
    warnings.simplefilter("ignore", proxysvar.ProxySVARWarning)
    print(globals()[sys.argv[1]](*sys.argv[2:]))
