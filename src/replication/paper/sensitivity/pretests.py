"""The pre-tests on and off the paper's design: how often they reject, and coverage given their verdicts."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.linalg import block_diag

from proxysvar.infer.pretest import default_draws, p_values
from proxysvar.simulate.counts import Counts, add_counts, coverage_counts
from replication.monte_carlo import experiments
from replication.monte_carlo.design import PAPER_COEFS, PAPER_IMPACT, Design, batches, loading_for, paper_loading
from replication.paper.cells import CELLS, SIGNIFICANCE
from replication.paper.monte_carlo import DIRECT_CORRELATION, cell_design

TESTS = ("dh_beta", "combined", "curvature")
# A band, the proxies that were tested, and whether the test rejected. The band "ar" uses a weak direct proxy, as in
# Figure 1. The bands "own_ar" and "plugin" use z, a direct proxy that is as strong as the weakest of w.
CONDITIONS = {
    "indirect_if_passed": ("indirect", "w", False),
    "indirect_if_rejected": ("indirect", "w", True),
    "ar_if_rejected": ("ar", "w", True),
    "plugin_if_z_passed": ("plugin", "z", False),
    "ar_if_z_rejected": ("own_ar", "z", True),
}


def designs() -> dict[str, Design]:
    found = {cell: cell_design(cell) for cell in CELLS}
    strong, weak = paper_loading("strong", 250), paper_loading("weak", 250)
    for name, loadings in {
        "both strong": (strong, strong),
        "first weak": (weak, strong),
        "second weak": (strong, weak),
    }.items():
        found[f"two proxies, {name}"] = Design(np.array([[0, 0, loadings[0]], [0, loadings[1], 0]]), 250)
    for strength, correlation in (("strong", 0.588), ("moderate", 0.25), ("weak", 0.05)):
        base = cell_design(f"{strength}.250.iid")
        # Censoring half the dates divides the correlation by √2, which the loading makes up for.
        censored = np.array([[0, 0, loading_for(correlation * 2**0.5, 250)]])
        wide: dict[str, Any] = {
            "coefs": block_diag(PAPER_COEFS, 0.5 * np.eye(4)),
            "impact": block_diag(PAPER_IMPACT, np.eye(4)),
        }
        found |= {
            f"half censored, {strength}": replace(base, loadings=censored, observed=0.5),
            f"t(5) errors, {strength}": replace(base, errors="student"),
            f"12 lags, {strength}": replace(base, lags=12),
            f"T = 100, {strength}": cell_design(f"{strength}.100.iid"),
            f"7 variables, {strength}": replace(base, loadings=np.pad(base.loadings, ((0, 0), (0, 4))), **wide),
        }
    return found


def simulate(seed: int, replications: range) -> Counts:
    return add_counts(part for name, design in designs().items() for part in _design(name, design, seed, replications))


def _design(name: str, design: Design, seed: int, replications: range) -> Iterator[Counts]:
    s, n = design.loadings.shape
    direct = [loading_for(DIRECT_CORRELATION, design.rows), design.loadings.max(axis=1).min()]
    design = replace(design, loadings=np.vstack([design.loadings, np.outer(direct, np.eye(1, n))]))
    for batch in batches(design, seed, f"pretests.{name}", replications, default_draws(design.rows)):
        sample = experiments.fit_batch(design, batch)
        stacks = sample.reduced, experiments.white_deviations(sample), experiments.draw_batch(sample, batch)
        w, weak, z = (
            [experiments.proxy_columns(each, columns) for each in stacks] for columns in (list(range(s)), [s], [s + 1])
        )
        covers = dict(zip(("plugin", "own_ar"), experiments.direct_covers(design, z[0], z[1]), strict=False))
        covers["indirect"] = experiments.indirect_covers(design, w[0], w[1])
        covers["ar"] = experiments.direct_covers(design, weak[0], weak[1])[1]
        yield from (coverage_counts(f"{name}|{band}", covered) for band, covered in covers.items())
        drawn = {"w": experiments.strength_draws(w[0], w[2]), "z": experiments.strength_draws(z[0], z[2])}
        for test in TESTS:
            rejected = {proxies: p_values(test, each) < SIGNIFICANCE for proxies, each in drawn.items()}
            for condition, (band, proxies, verdict) in CONDITIONS.items():
                yield coverage_counts(f"{name}|{test}|{condition}", covers[band], rejected[proxies] == verdict)


def tabulate(counts: Counts) -> pd.DataFrame:
    """A `gap` is conditional less unconditional coverage, at the horizon where they are furthest apart."""
    rows = []
    for name in designs():
        n = int(counts[f"{name}|indirect|n"])
        for test in TESTS:
            row = {"design": name, "test": test, "n": n, "rejection": counts[f"{name}|{test}|ar_if_rejected|n"] / n}
            for condition, (band, _, _) in CONDITIONS.items():
                among, overall = int(counts[f"{name}|{test}|{condition}|n"]), counts[f"{name}|{band}|covered"] / n
                gaps = counts[f"{name}|{test}|{condition}|covered"] / (among or np.nan) - overall
                worst = int(np.argmax(np.nan_to_num(np.abs(gaps))))
                variance = overall[worst] * (1 - overall[worst]) * (1 / (among or np.nan) - 1 / n)
                row |= {f"{condition}_n": among, f"{condition}_gap": gaps[worst], f"{condition}_se": np.sqrt(variance)}
            rows.append(row)
    return pd.DataFrame(rows)
