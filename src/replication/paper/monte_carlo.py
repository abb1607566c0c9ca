"""The simulations behind Table 1 and Figure 1."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from proxysvar.infer.pretest import default_draws, p_values
from proxysvar.simulate.counts import Counts, add_counts, coverage_counts
from replication.monte_carlo import experiments
from replication.monte_carlo.design import Design, batches, loading_for, paper_loading
from replication.paper.cells import CELLS, OUR_TEST, PAPER_TESTS, SIGNIFICANCE

DIRECT_CORRELATION = 0.045
# A test has a fixed cost for each call, so it gets the draws of several batches together.
DRAWS_AT_ONCE = 20_000


def cell_design(cell: str) -> Design:
    strength, rows, errors = cell.split(".")
    kind: Any = errors
    return Design(np.array([[0, 0, paper_loading(strength, int(rows))]]), int(rows), kind)


def rejections(
    cell: str, seed: int, replications: range, tests: Sequence[str], draws: int = 0, block_length: int | None = None
) -> Counts:
    """How often each test rejects in one of Table 1's cells."""
    design, parts = cell_design(cell), []
    draws = draws or default_draws(design.rows)
    step = max(1, DRAWS_AT_ONCE // draws)
    for first in range(0, len(replications), step):
        simulated = batches(design, seed, f"table1.{cell}", replications[first : first + step], draws, block_length)
        estimated = zip(*(experiments.first_order(batch, block_length) for batch in simulated), strict=True)
        drawn = experiments.strength_draws(*map(experiments.joined, estimated))
        parts.append({test: (p_values(test, drawn) < SIGNIFICANCE).sum() for test in tests})
    return add_counts(parts)


def table1(seed: int, replications: range) -> Counts:
    counts: Counts = {"n": len(replications)}
    for cell in CELLS:
        found = rejections(cell, seed, replications, [*PAPER_TESTS, OUR_TEST])
        counts |= {f"{cell}.{test}": count for test, count in found.items()}
    return counts


def figure1(seed: int, replications: range, screen_threshold: float) -> Counts:
    """Each sample has three proxies: a strong and a weak one for the third shock, and a weak one for the first."""
    strong, weak = (paper_loading(strength, 250) for strength in ("strong", "weak"))
    design = Design(np.array([[0, 0, strong], [0, 0, weak], [loading_for(DIRECT_CORRELATION, 250), 0, 0]]), 250)

    def parts() -> Iterator[Counts]:
        for batch in batches(design, seed, "figure1", replications, default_draws(design.rows)):
            sample = experiments.fit_batch(design, batch)
            draws, deviations = experiments.draw_batch(sample, batch), experiments.white_deviations(sample)
            alone = [[experiments.proxy_columns(each, [j]) for each in (sample.reduced, deviations)] for j in range(3)]
            tested = [experiments.strength_draws(alone[j][0], experiments.proxy_columns(draws, [j])) for j in range(2)]
            strong_rejected, weak_rejected = (p_values("dh_beta", each) < SIGNIFICANCE for each in tested)
            indirect = experiments.indirect_covers(design, *alone[0])
            plugin, robust, wald = experiments.direct_covers(design, *alone[2])
            yield coverage_counts("strong_indirect", indirect)
            yield coverage_counts("strong_indirect_passed", indirect, ~strong_rejected)
            yield coverage_counts("weak_plugin", plugin)
            yield coverage_counts("weak_plugin_screened", plugin, wald > screen_threshold)
            yield coverage_counts("weak_ar", robust)
            yield coverage_counts("weak_ar_rejected", robust, weak_rejected)

    return add_counts(parts())
