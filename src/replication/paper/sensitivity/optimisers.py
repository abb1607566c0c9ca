"""Table 1 when the strength estimator is left to a local optimiser."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.identify.strength import moment_deviations, omega
from proxysvar.infer.covariance import sandwich
from proxysvar.infer.pretest import StrengthDraws, default_draws, p_values
from proxysvar.model.algebra import Array, diagonal
from proxysvar.model.reduced import covariance_of
from proxysvar.simulate.counts import Counts, add_counts
from replication.monte_carlo import experiments
from replication.monte_carlo.design import batches
from replication.paper.cells import CELLS, PAPER_TESTS, SIGNIFICANCE
from replication.paper.monte_carlo import cell_design

# A solve has converged if it ends this close to an exact minimum: β in residual standard deviations, λ relatively.
CLOSE = 0.01
EXACT = "exact"
# What Angelini, Fanelli and Neri's MATLAB code does for this pre-test. It is later work, and not this paper's code.
LATER_CODE = {"method": "fminunc", "start": "estimate", "cap": 400, "weights": "blocks", "signs": "normalised"}
# That code's weights come from 4,999 draws with blocks of four, for which we take Bartlett's weights over four periods.
WEIGHT_BLOCKS = 4


def setting_name(setting: dict[str, Any]) -> str:
    signs = ", signs normalised" * (setting.get("signs") == "normalised")
    return "{method}, from {start}, cap {cap}, {weights} weights".format(**setting) + signs


def simulate(seed: int, replications: range, settings: list[dict[str, Any]]) -> Counts:
    """Every setting sees the samples and draws of Table 1 itself."""
    return {"n": len(replications)} | add_counts(
        part for cell in CELLS for part in _cell(cell, seed, replications, settings)
    )


def _cell(cell: str, seed: int, replications: range, settings: list[dict[str, Any]]) -> Iterator[Counts]:
    from replication.monte_carlo.local_search import bfgs, fminunc, nelder_mead

    searches = {"bfgs": bfgs, "fminunc": fminunc, "nelder_mead": nelder_mead}
    design = cell_design(cell)
    for batch in batches(design, seed, f"table1.{cell}", replications, default_draws(design.rows)):
        sample = experiments.fit_batch(design, batch)
        draws, reduced = experiments.draw_batch(sample, batch), sample.reduced
        exact = experiments.strength_draws(reduced, draws)
        root = exact.part("theta")
        mus = np.concatenate([omega(draws)[..., 0], draws.sigma_uw[..., 0]], axis=-1)
        spread = np.moveaxis(mus - mus.mean(axis=1, keepdims=True), 1, 0) / np.sqrt(mus.shape[1] - 1)
        weights = {
            name: np.linalg.inv(design.rows * covariance_of(deviations))
            for name, deviations in {
                "white": moment_deviations(reduced, sandwich(sample)),
                "blocks": moment_deviations(reduced, sandwich(sample, WEIGHT_BLOCKS - 1)),
                "draws": spread,
            }.items()
        } | {"identity": np.tile(np.eye(mus.shape[-1]), (len(mus), 1, 1))}
        starts = {
            "truth": np.append(design.impact[:, 2], design.loadings[0, 2]),
            "estimate": np.concatenate([exact.impact[..., 0], np.sqrt(omega(reduced))[..., 0]], axis=-1)[:, None],
        }
        yield _outcome(f"{EXACT}|{cell}", root, root, exact)
        for setting in settings:
            thetas = np.broadcast_to(starts[setting["start"]], root.shape).copy()
            searches[setting["method"]](thetas, mus, np.ascontiguousarray(weights[setting["weights"]]), setting["cap"])
            if setting.get("signs") == "normalised":
                # The proxy is for the third shock, which is to raise the third variable.
                thetas *= np.where(thetas[..., [2]] < 0, -1, 1)
            yield _outcome(f"{setting_name(setting)}|{cell}", thetas, root, exact)


def _outcome(key: str, thetas: Array, root: Array, exact: StrengthDraws) -> Counts:
    def rejects(test: str, drawn: Array) -> Array:
        draws = StrengthDraws(drawn[..., :-1, None], drawn[..., :-1], drawn[..., -1:], exact.impact, exact.sigma_u)
        return p_values(test, draws) < SIGNIFICANCE

    # θ and −θ are both exact minima. An optimiser may head for either, whereas the exact solution has λ > 0.
    units = np.sqrt(diagonal(exact.sigma_u))[:, None]
    same_side = (thetas[..., :-1] * root[..., :-1] / units**2).sum(axis=-1, keepdims=True) >= 0
    nearest = np.where(same_side, root, -root)
    gaps = np.abs(thetas - nearest)
    unconverged = (gaps[..., :-1] > CLOSE * units).any(axis=-1) | (gaps[..., -1] > CLOSE * root[..., -1])
    affected, rejected = unconverged.any(axis=1), rejects("dh_beta", thetas)
    counts = {test: rejects(test, thetas).sum() for test in PAPER_TESTS[1:]} | {
        "dh_beta": rejected.sum(),
        "solves": unconverged.size,
        "unconverged": unconverged.sum(),
        "affected": affected.sum(),
        "dh_affected": (rejected & affected).sum(),
        "dh_finished": rejects("dh_beta", nearest).sum(),
    }
    return {f"{key}|{name}": count for name, count in counts.items()}


def tabulate(counts: Counts) -> pd.DataFrame:
    """One row for each setting and cell. `dh_finished` is the rejection rate with each solve carried to its minimum."""
    rows, n = [], counts["n"]
    for key in [key.removesuffix("|solves") for key in counts if key.endswith("|solves")]:
        of = {name: counts[f"{key}|{name}"] for name in ("solves", "unconverged", "affected", "dh_affected", "dh_beta")}
        clean = n - of["affected"]
        rows.append(
            dict(zip(("setting", "cell"), key.split("|"), strict=True))
            | {test: counts[f"{key}|{test}"] / n for test in (*PAPER_TESTS, "dh_finished")}
            | {
                "unconverged_share": of["unconverged"] / of["solves"],
                "samples_with_unconverged": int(of["affected"]),
                "dh_with_unconverged": of["dh_affected"] / of["affected"] if of["affected"] else np.nan,
                "dh_without_unconverged": (of["dh_beta"] - of["dh_affected"]) / clean if clean else np.nan,
                "n": int(n),
            }
        )
    order = list(dict.fromkeys(row["setting"] for row in rows))
    return pd.DataFrame(sorted(rows, key=lambda row: order.index(row["setting"])))
