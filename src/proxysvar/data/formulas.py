"""Working out a parsed formula, date by date. A result is blank wherever one of its terms is."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.data.cells import Warn
from proxysvar.data.formula_syntax import SHIFTS, Node
from proxysvar.data.periods import label
from proxysvar.data.transforms import shifted
from proxysvar.errors import DataError

OPERATIONS: dict[str, Any] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    ">": np.greater,
    ">=": np.greater_equal,
    "<": np.less,
    "<=": np.less_equal,
    "==": np.equal,
    "!=": np.not_equal,
    "log": np.log,
    "exp": np.exp,
}


def evaluate(node: Node, series: Mapping[str, pd.Series], where: str, on_lost_value: Warn | None = None) -> Any:
    """A series, or a float for a part that has only numbers. The `series` have one frequency.

    `on_lost_value` is told when a sum or difference is blank although one of its two series has a value.
    """
    if node.kind == "number":
        return node.number
    if node.kind == "name":
        return series[node.text]
    terms, kind = [evaluate(part, series, where, on_lost_value) for part in node.parts], node.kind
    if kind in SHIFTS:
        moved = shifted(terms[0], int(-node.number if kind == "lead" else node.number))
        if kind != "diff":
            return moved
        terms, kind = [terms[0], moved.reindex(terms[0].index) if moved.index.is_unique else moved], "-"
    dated = [term for term in terms if isinstance(term, pd.Series)]
    if len(dated) == 2:
        terms = dated = list(dated[0].align(dated[1]))
    values = np.array(np.broadcast_arrays(*(np.atleast_1d(term) for term in terms)), dtype=float)
    blank = np.isnan(values).any(axis=0)
    with np.errstate(all="ignore"):
        result = np.where(blank, np.nan, OPERATIONS[kind](*values))
    if len(faults := np.flatnonzero(~blank & ~np.isfinite(result))):
        date = f" at {label(dated[0].index[faults[0]])}" if dated else ""
        raise DataError(f"{where}: {_fault(node, values[:, faults[0]], date)}. Correct the data or the formula.")
    if on_lost_value and kind in ("+", "-") and len(dated) == 2:
        lost = np.flatnonzero(blank & (np.nan_to_num(values) != 0).any(axis=0))
        if len(lost):
            on_lost_value(
                f"{where}: '{node.text}' is blank at {label(dated[0].index[lost[0]])}, where only one of its terms "
                "has a value. In a censored proxy that blank is a zero. To keep the value, write zeros in the file."
            )
    return pd.Series(result, dated[0].index) if dated else float(result[0])


def _fault(node: Node, terms: np.ndarray, date: str) -> str:
    if node.kind == "log":
        return f"'{node.parts[0].text}' is {terms[0]:g}{date}, so it has no log"
    if node.kind == "/" and terms[1] == 0:
        return f"'{node.parts[1].text}' is 0{date}, so nothing can be divided by it"
    return f"'{node.text}' is too large, or is not a real number{date}"
