"""The rows and labels of a comparison's figure."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.errors import SpecificationError, suggest
from proxysvar.infer.bands.registry import RECOMMENDED
from proxysvar.present.labels import Picture
from proxysvar.results.compared import Compared, Entry
from proxysvar.results.figures import Names, narrowed, numbered_multipliers, refuse_near_misses
from proxysvar.results.paper_tables.comparisons import merged_labels
from proxysvar.results.paths import FIELDS, projected_paths, var_paths

COMPARED = ("irf", "multipliers")


def _rows(entry: Entry, name: str, level: float) -> pd.DataFrame:
    paths = (projected_paths if entry.projected else var_paths)(entry.finished, entry.method, level, RECOMMENDED[0])
    parts = [
        pd.DataFrame(
            dict(zip(("shock", "variable", "kind"), path.key, strict=True))
            | {field: getattr(path, field) for field in FIELDS}
        )
        for path in paths
        if (path.key[2] == "response") == (name == "irf")
    ]
    table = pd.concat(parts) if parts else pd.DataFrame()
    return numbered_multipliers(entry.finished, table, []) if parts and name == "multipliers" else table


def _same_size(entry: Entry, baseline: Entry) -> bool:
    """Shocks of one standard deviation count as alike, whatever each estimate makes of that."""
    if entry.finished.study.normalize == baseline.finished.study.normalize == "sd":
        return True
    ours, theirs = (
        {name: each.finished.shock_size(each.method, i) for i, name in enumerate(each.finished.study.target)}
        for each in (entry, baseline)
    )
    return all(np.isclose(size, theirs.get(name, next(iter(theirs.values())))) for name, size in ours.items())


def comparison_picture(compared: Compared, name: str) -> Picture:
    """At the baseline's highest level."""
    baseline = compared.baseline
    level = max(baseline.finished.study.level)
    parts = [
        rows.assign(label=label, same_size=_same_size(entry, baseline))
        for label, entry in compared.entries.items()
        if len(rows := _rows(entry, name, level))
    ]
    if not parts:
        raise SpecificationError(f"These studies have no {name} to plot. Set '{name}' in them.")
    table = pd.concat(parts, ignore_index=True).assign(level=level, band=RECOMMENDED[0])
    table["label"] = pd.Categorical(table["label"], list(compared.entries))
    if name == "multipliers":
        # Two studies may list the same multiplier in different places, and estimate its share differently.
        keys = ["shock", "variable", "kind"]
        table["cut"] = table["detail"].str.startswith(", for a cut")
        table["repeat"] = table.groupby(["label", *keys, "cut"], observed=True)["multiplier"].rank(method="dense")
        table["multiplier"] = table.groupby([*keys, "cut", "repeat"], sort=False).ngroup()
    return Picture("comparison", table, merged_labels(compared))


def asked_comparison(
    compared: Compared, name: str, variables: Names, shocks: Names, settings: Mapping[str, Any]
) -> Picture:
    """From the arguments of `Comparison.plot`."""
    if name not in COMPARED:
        raise SpecificationError(f"A comparison has no plot '{name}'. {suggest(str(name), COMPARED)}")
    refuse_near_misses(settings, ("variables", "shocks"))
    return narrowed(comparison_picture(compared.view(name, settings), name), variables, shocks)
