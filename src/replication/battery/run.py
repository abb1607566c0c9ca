"""What the workflow calls to simulate and tabulate the battery.

A change to anything imported here reruns every simulation, so the pages are made in `pages.py`.
"""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from proxysvar.simulate.counts import Counts, add_counts
from proxysvar.storage.files import read_json
from replication.battery import assumptions, bands, comparisons, projections, tally, verdict
from replication.battery.cases import CHOICE, FURTHER, MAIN
from replication.battery.imperfect_designs import any_design


def simulate(experiment: str, design_name: str, seed: int, replications: range) -> Counts:
    """One chunk of one of `experiments.EXPERIMENTS`, on one design."""
    truth = any_design(design_name)
    if own := {"assumptions": assumptions, "projections": projections, "comparisons": comparisons}.get(experiment):
        counts: Counts = own.simulate(truth, seed, replications)
        return counts
    if experiment == "verdict":
        return verdict.simulate(truth, CHOICE, seed, replications)
    return bands.simulate(truth, {"main": MAIN, "further": FURTHER}[experiment], seed, replications)


def tabulate(table: str, chunks: Iterable[Path]) -> pd.DataFrame:
    """One of `experiments.TABLES`, from the files EXPERIMENT/DESIGN/FIRST-LAST.json that hold its chunks' counts."""
    by_design: dict[str, list[Counts]] = {}
    for path in chunks:
        by_design.setdefault(path.parent.name, []).append(read_json(path))
    rows_of = {"assumptions": assumptions.tabulate, "projection_coverage": projections.tabulate}.get(
        table, tally.tabulate
    )
    return pd.concat([rows_of(name, add_counts(parts)) for name, parts in by_design.items()])
