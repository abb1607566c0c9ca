"""Coverage of the VAR's band for the approach that the verdict chooses, from fits through the public interface."""

import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

import proxysvar
from proxysvar.infer.bands.evidence import Drawn
from proxysvar.infer.bands.registry import RECOMMENDED
from proxysvar.infer.sets import SHAPES, Sets
from proxysvar.results.api import fit
from proxysvar.results.tables.responses import Rows, irf_table
from proxysvar.results.verdict import chosen_method
from proxysvar.simulate.counts import Counts, add_counts
from proxysvar.steps.check import make_study
from proxysvar.steps.evidence import view_of
from replication.battery.bands import study_seed, truths
from replication.battery.cases import LEVELS, Case
from replication.battery.designs import Design, Draw
from replication.battery.tally import tally

# The bootstrap's draws have no part in the verdict's choice or in its band.
QUICK: dict[str, Any] = {"draws": 19, "pretest": {"also": []}}


def fit_draw(design: Design, case: Case, draw: Draw, seed: int, **changes: Any) -> "proxysvar.Results":
    settings, columns = case.study(design), dict(zip(design.variables, draw.y.T, strict=True))
    for name, values in case.proxies(design, draw).items():
        columns |= dict(zip(settings[name]["proxies"], values.T, strict=True))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", proxysvar.ProxySVARWarning)
        return fit(pd.DataFrame(columns), **settings | QUICK | changes, seed=study_seed(seed, draw))


def as_drawn(table: pd.DataFrame, method: str, band: str) -> Drawn:
    """A band's rows, back in arrays."""
    rows = table[(table["method"] == method) & (table["band"] == band)]
    shape = len(LEVELS), *(rows[key].nunique() for key in ("shock", "variable", "horizon"))
    columns = rows["centre"], rows["lower"], rows["upper"], rows["shape"].map(SHAPES.index)
    centre, *parts = (np.reshape(each.to_numpy(), shape).transpose(0, 3, 2, 1) for each in columns)
    return Drawn(centre[0], [Sets(*each) for each in zip(*parts, strict=True)])


def simulate(design: Design, cases: Sequence[Case], seed: int, replications: range) -> Counts:
    def parts() -> Iterator[Counts]:
        for case in cases:
            known = truths(design, case, view_of(make_study(case.study(design), case.name)))
            for draw in design.draws(seed, case.shocks, replications):
                results = fit_draw(design, case, draw, seed)
                method, names = chosen_method(results._finished), [*RECOMMENDED, "delta"]
                table = irf_table(results._finished, Rows([method], names))
                bands = {band: as_drawn(table, method, band) for band in names}
                yield tally(case.name, bands, known) | {f"{case.name}|indirect chosen": method == "indirect"}

    return add_counts(parts())
