"""The tables that are handed to `fit`: files, and DataFrames in memory."""

import os
from collections.abc import Mapping
from typing import Any, TypeAlias

import pandas as pd

from proxysvar.data.indexing import index_by_date
from proxysvar.errors import DataError
from proxysvar.spec.sources import Source
from proxysvar.spec.validation import validate
from proxysvar.storage.files import PathLike

Table: TypeAlias = pd.DataFrame | pd.Series | PathLike | Mapping[str, Any]


def _dated(table: pd.DataFrame | pd.Series, name: str, reading: Mapping[str, Any]) -> pd.DataFrame:
    options = validate(Source, {**reading, "file": ""}, "fit")
    # A copy, so that `refit` sees the data as they were.
    frame = index_by_date(
        pd.DataFrame(table, copy=True), name, reading["date"], options.day_first, options.first_date, options.names
    )
    # Events that read_table found keep their days.
    frame.attrs |= {key: days for key, days in table.attrs.items() if key == "event_days"}
    frame.attrs |= options.model_dump(include={"decimal", "missing"}, exclude_none=True)
    return frame


def sort_tables(data: Any, reading: Mapping[str, Any]) -> tuple[list[dict[str, Any]], dict[str, pd.DataFrame]]:
    """The files as sections of a study, and the DataFrames by name. `reading` has the options for all of them."""
    files, frames, tables = [], {}, list(data) if isinstance(data, list | tuple) else [data]
    for number, given in enumerate(tables, 1):
        own = dict(given) if isinstance(given, Mapping) and "file" in given else {"file": given}
        table, options = own.pop("file"), {**reading, **own}
        if isinstance(table, pd.DataFrame | pd.Series):
            name = "the DataFrame" if len(tables) == 1 else f"DataFrame {number}"
            options["date"] = [options["date"]] if isinstance(options["date"], str) else options["date"]
            frames[name] = _dated(table, name, options)
        elif isinstance(table, str | os.PathLike):
            files.append({"file": os.fspath(table), **options})
        else:
            raise DataError(
                f"data must be a DataFrame, a file name, or a list of them, not {type(table).__name__}. A file with "
                "options is written as {'file': 'data.xlsx', 'sheet': 'Monthly'}."
            )
    return files, frames
