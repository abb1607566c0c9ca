"""Table 1, solved exactly, with another block length or number of draws."""

import pandas as pd

from proxysvar.infer.pretest import default_draws
from proxysvar.simulate.counts import Counts
from replication.paper.cells import CELLS, PAPER_TESTS
from replication.paper.monte_carlo import cell_design, rejections


def simulate(seed: int, replications: range, block_lengths: list[int], draw_multiples: list[float]) -> Counts:
    variants: dict[str, tuple[float, int | None]] = {"baseline": (1, None)}
    variants |= {f"block length {length}": (1, length) for length in block_lengths}
    variants |= {f"N = {multiple:g} √T": (multiple, None) for multiple in draw_multiples}
    counts: Counts = {"n": len(replications)}
    for name, (multiple, block_length) in variants.items():
        for cell in CELLS:
            draws = max(8, default_draws(int(multiple**2 * cell_design(cell).rows)))
            found = rejections(cell, seed, replications, PAPER_TESTS, draws, block_length)
            counts |= {f"{name}|{cell}|{test}": count for test, count in found.items()}
    return counts


def tabulate(counts: Counts) -> pd.DataFrame:
    keys = [key.removesuffix("|dh_beta") for key in counts if key.endswith("|dh_beta")]
    rows = [(*key.split("|"), *(counts[f"{key}|{test}"] / counts["n"] for test in PAPER_TESTS)) for key in keys]
    return pd.DataFrame(rows, columns=["setting", "cell", *PAPER_TESTS]).assign(n=int(counts["n"]))
