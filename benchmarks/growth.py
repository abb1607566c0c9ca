"""How time and memory grow with the draws, the sample and the simulations."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from trees import Cost, timed

from proxysvar.present.printed import Printed
from replication.monte_carlo.design import Design, batches


def _fit(folder: Path, n: int, lags: int, rows: int, draws: int) -> Cost:
    design = Design(np.eye(1, n), rows, coefs=0.5 * np.eye(n), impact=np.eye(n) + 0.1)
    (batch,), names = batches(design, 0, "benchmark", range(1)), [f"y{i}" for i in range(n)]
    pd.DataFrame(batch.y[0, 1:], columns=names).assign(z=batch.proxies[0]).to_csv(folder / "data.csv", index=False)
    options = f"--variables {','.join(names)} --lags {lags} --target y0 --direct z --draws {draws} --out out"
    return timed(folder, "-m", "proxysvar", "fit", "data.csv", *options.split())


def _simulate(folder: Path, count: int) -> Cost:
    return timed(folder, "-c", f"from replication.paper.monte_carlo import table1; table1(0, range({count}))")


def tables() -> list[Printed]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "src").symlink_to(Path("src").resolve())
        # These compile the kernels, if they are not compiled yet.
        _simulate(folder, 1)
        _fit(folder, 2, 1, 100, 19)
        pairs = {
            "Draws: 5,000 to 50,000 (3 variables, 12 lags, T = 500)": [
                _fit(folder, 3, 12, 500, draws) for draws in (5_000, 50_000)
            ],
            "Sample: T = 1,000 to 10,000 (3 variables, 12 lags, 1,999 draws)": [
                _fit(folder, 3, 12, rows, 1999) for rows in (1_000, 10_000)
            ],
            "Simulations of Table 1: 500 to 5,000": [_simulate(folder, count) for count in (500, 5_000)],
        }
        large = _fit(folder, 10, 12, 500, 10_000)
    rows = [
        [what, f"{small.seconds:.1f} → {big.seconds:.1f}", f"{small.megabytes:.0f} → {big.megabytes:.0f}"]
        for what, (small, big) in pairs.items()
    ]
    rows.append(["10 variables, 12 lags, T = 500, 10,000 draws", f"{large.seconds:.1f}", f"{large.megabytes:.0f}"])
    note = (
        "Whole commands, start-up included, with the memory of their largest process. "
        "The studies run through proxysvar fit, report and all."
    )
    return [Printed("Ten times the work", ["Work", "Seconds", "Peak MB"], rows, [note])]
