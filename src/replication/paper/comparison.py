"""Published against ours. Every status is computed here."""

import re
from collections.abc import Mapping
from fnmatch import fnmatchcase
from typing import Any

import numpy as np
import pandas as pd

from replication.paper.values import Values

COLUMNS = ["id", "published", "value", "tolerance", "status", "note"]
FEWEST_REDRAWS = 1000
QUOTATION = re.compile(r"\{(\w+)\}")


def status_of(published: float, tolerance: str, ours: Any) -> str:
    """A pre-test's p-value is a random draw, so it is compared with the central 95% of its redraws."""
    if ours is None or (tolerance == "redraw" and "quantiles" not in ours):
        return "not built"
    if tolerance == "redraw":
        return "consistent" if ours["quantiles"]["0.025"] <= published <= ours["quantiles"]["0.975"] else "differs"
    return "reproduced" if abs(ours - published) <= float(tolerance) + 1e-12 else "differs"


def quoting(notes: list[dict[str, Any]], measurements: Mapping[str, str]) -> list[dict[str, Any]]:
    """The notes, with each {name} that the sensitivity analysis measured replaced by its sentences."""
    return [
        note | {"measured": QUOTATION.sub(lambda name: measurements.get(name[1], name[0]), note["measured"])}
        for note in notes
    ]


def explanation(identifier: str, notes: list[dict[str, Any]]) -> str:
    """From the first note whose patterns match."""
    for note in notes:
        if any(fnmatchcase(identifier, pattern) for pattern in note["ids"]):
            cause = f"Conjectured: {note['conjectured']}" if "conjectured" in note else "The cause is unknown."
            return f"Measured: {note['measured']} {cause}"
    return "The cause is unknown."


def describe_redraws(ours: dict[str, Any]) -> str:
    quantiles = ", ".join(f"{float(level):.1%}: {value:.3g}" for level, value in ours["quantiles"].items())
    few = f" A status needs {FEWEST_REDRAWS:,} repeats to be trusted." * (ours["redraws"] < FEWEST_REDRAWS)
    return (
        f"The test rejects in {ours['share_rejecting']:.1%} of {ours['redraws']:,} repeats on fresh bootstrap draws. "
        f"The quantiles of its p-value are {quantiles}.{few}"
    )


def compare(published: pd.DataFrame, values: Values, notes: list[dict[str, Any]]) -> pd.DataFrame:
    rows = []
    for each in published.itertuples():
        ours: Any = values.get(each.id)
        status, remarks = status_of(each.published, each.tolerance, ours), []
        if status == "not built":
            ours, remarks = np.nan, ["The data are missing, or the study's settings leave this result out."]
        elif each.tolerance == "redraw":
            ours, remarks = ours["p_value"], [describe_redraws(ours)]
        if status == "differs":
            remarks.append(explanation(each.id, notes))
        rows.append((each.id, each.published, float(ours), each.tolerance, status, " ".join(remarks)))
    return pd.DataFrame(rows, columns=COLUMNS)
