"""Result tables as CSV."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.storage.files import PathLike, write_text


def _inert(cell: Any) -> Any:
    """A spreadsheet would run text that starts like a formula; an apostrophe keeps it text."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def write_csv(path: PathLike, table: pd.DataFrame) -> None:
    """Twelve significant digits, no negative zero, and timestamps as ISO dates."""
    table = table.copy()
    for name in table:
        if pd.api.types.is_float_dtype(table[name]):
            table[name] += 0.0
        elif pd.api.types.is_datetime64_any_dtype(table[name]):
            table[name] = np.where(table[name].isna(), "", np.datetime_as_string(table[name].to_numpy(), unit="D"))
        elif not pd.api.types.is_numeric_dtype(table[name]):
            table[name] = table[name].map({cell: _inert(cell) for cell in table[name].unique()})
    write_text(path, table.to_csv(index=False, float_format="%.12g", lineterminator="\n"))


def read_csv(path: PathLike) -> pd.DataFrame:
    """Read a result table, in which only an empty cell is missing."""
    return pd.read_csv(path, keep_default_na=False, na_values=[""])


def read_with_names(path: PathLike, names: Iterable[str]) -> pd.DataFrame:
    """A result table as it was before it was written: these names, and dates, are text and have no apostrophe."""
    original, text = {_inert(name): name for name in names}, ["shock", "variable", "component", "date"]
    table = pd.read_csv(path, keep_default_na=False, na_values=[""], dtype=dict.fromkeys([*text, "timestamp"], str))
    if "timestamp" in table:
        table["timestamp"] = np.array(table["timestamp"].fillna("NaT").tolist(), dtype="datetime64[s]")
    return table.assign(
        **{name: table[name].map(lambda cell: original.get(cell, cell)) for name in text[:3] if name in table}
    )
