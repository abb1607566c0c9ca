"""The library's own work on one real study, and how the projections' time grows."""

import time

import numpy as np
import pandas as pd
from studies import monetary_data, monetary_fit
from timing import ROUNDS, seconds_each

import proxysvar
from proxysvar.present.printed import Printed

SIMULATIONS = 500


def one_study() -> list[Printed]:
    data = monetary_data()
    results = monetary_fit(data)
    work = {
        "A default fit and its summary": lambda: monetary_fit(data).summary(),
        "The same without local projections": lambda: monetary_fit(data, projections=False).summary(),
        "The same with 4 lags of the proxy's dynamics": lambda: monetary_fit(data, dynamics=4).summary(),
    }
    found = dict(zip(work, seconds_each(*work.values()), strict=True))
    # From a new fit each time, so that nothing is kept from the round before.
    fit, both = seconds_each(lambda: monetary_fit(data), lambda: monetary_fit(data).robustness().tidy(), rounds=2)
    found["The robustness checks, with their table"] = both - fit
    start = time.perf_counter()
    results.coverage(SIMULATIONS, cores=2, progress=False)
    found[f"Coverage from {SIMULATIONS} simulations, on two cores"] = time.perf_counter() - start
    unit = next(iter(found.values()))
    rows = [[name, f"{seconds:.2f}", f"{seconds / unit:.1f}"] for name, seconds in found.items()]
    note = (
        "The study is Gertler and Karadi's: a VAR(12) of four variables with 384 residuals, one proxy, 1,999 draws "
        f"and horizon 48. The libraries are loaded already. A fit's time is the median of {ROUNDS} rounds. "
        "The coverage is run once, and includes starting its two processes."
    )
    return [Printed("One study, from Python", ["Work", "Seconds", "In multiples of the first row"], rows, [note])]


def _projection_seconds(rows: int, horizon: int) -> float:
    rng, names = np.random.default_rng(0), ["a", "b", "c", "d"]
    shocks, y = rng.standard_normal((rows + 12, 4)), np.zeros((rows + 12, 4))
    for t in range(2, len(y)):
        y[t] = 1.1 * y[t - 1] - 0.2 * y[t - 2] + (np.eye(4) + 0.2) @ shocks[t]
    data = pd.DataFrame(y, columns=names).assign(z=0.5 * shocks[:, 0] + rng.standard_normal(len(y)))
    results = proxysvar.fit(data, names, 12, "a", direct="z", draws=19, pretest={"redraws": 0})
    # Naming the horizon makes each call estimate the projections afresh.
    return seconds_each(lambda: results.tidy("projections", horizon=horizon), rounds=3)[0]


def projection_growth() -> list[Printed]:
    sizes = [(500, 24), (5_000, 24), (500, 96), (5_000, 96)]
    found = [_projection_seconds(*size) for size in sizes]
    rows = [
        [f"{count:,}", str(horizon), f"{seconds:.3f}", f"{seconds / found[0]:.1f}"]
        for (count, horizon), seconds in zip(sizes, found, strict=True)
    ]
    note = "The table of projections with all its bands, for four simulated variables with 12 lags and one proxy."
    header = ["Rows", "Horizon", "Seconds", "In multiples of the first row"]
    return [Printed("Local projections on more rows and horizons", header, rows, [note])]
