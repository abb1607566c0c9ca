"""A Stata file's variables."""

import io
import re
import warnings
from typing import Any

import numpy as np
import pandas as pd

from proxysvar import limits
from proxysvar.data.cells import Columns, too_many_cells
from proxysvar.data.day_numbers import STATA
from proxysvar.errors import DataError

# A minus aligns the display to the left, and %d is the older name of %td.
DATE_FORMAT = re.compile(r"%-?(?:t([cCdwmqhyb])|d)")
WEEKS_A_YEAR = 52
MILLISECONDS_A_DAY = 86_400_000


def stata_columns(content: bytes, where: str) -> Columns:
    """Variables with a date format, such as %tm or %tq, become days. Labelled values stay numbers."""
    try:
        with (
            warnings.catch_warnings(action="ignore"),  # They concern the encoding of text.
            pd.read_stata(
                io.BytesIO(content), convert_dates=False, convert_categoricals=False, iterator=True
            ) as reader,
        ):
            frame = reader.read(limits.TABLE_CELLS // len(reader.variable_labels()) + 1)
        formats = _formats(content, frame.shape[1])
    except StopIteration:
        raise DataError(f"{where} has no rows. It needs one row for each date.") from None
    except Exception:  # pandas lets through whatever unpacking the bytes raises.
        raise DataError(
            f"{where} is a damaged Stata file, or of an unknown version. Save it as CSV with export delimited."
        ) from None
    if frame.size > limits.TABLE_CELLS:
        raise too_many_cells(where)
    cells, notes = [], []
    for name, display in zip(frame, formats, strict=True):
        column, known = frame[name].astype(object), frame[name].notna()
        if (match := DATE_FORMAT.match(display)) and known.any() and pd.api.types.is_numeric_dtype(frame[name]):
            counts = frame.loc[known, name].to_numpy(float)
            column[known] = _dates(counts, match[1] or "d")
            if match[1] == "w":
                notes += _drift_of_weeks(counts, f"{where}, column '{name}'")
        cells.append(column.where(known, "").tolist())
    return Columns(list(frame.columns), cells, day_zero=STATA, warnings=notes)


def _formats(content: bytes, count: int) -> list[str]:
    """Each variable's display format, which pandas does not give out. The places are those of Stata's `help dta`."""
    if content.startswith(b"<stata_dta>"):
        start = content.index(b"</sortlist><formats>") + len(b"</sortlist><formats>")
        width = (content.index(b"</formats>", start) - start) // count
    else:
        version = content[0]
        header = (8 if version == 102 else 10) + (81 if version > 105 else 32) + (18 if version > 104 else 0)
        types, names, sort_order = count, count * (33 if version > 108 else 9), 2 * (count + 1)
        start, width = header + types + names + sort_order, 49 if version > 113 else 12 if version > 104 else 7
    fields = (content[start + width * place : start + width * (place + 1)] for place in range(count))
    return [field.partition(b"\0")[0].decode("latin-1") for field in fields]


def _dates(counts: np.ndarray, unit: str) -> list[Any]:
    """The first day of each period, counted from 1960. Text stands for periods that a study cannot have."""
    counts = np.floor(counts / MILLISECONDS_A_DAY if unit in "cC" else counts).clip(-1e9, 1e9).astype(np.int64)
    if unit == "h":
        return [f"{STATA.year + count // 2}h{count % 2 + 1}" for count in counts]
    if unit == "b":
        return [f"business day {count}" for count in counts]
    if unit == "w":
        days = _start_of_week(counts.min()) + 7 * (counts - counts.min())
    elif unit in "mqy":
        months = {"m": counts, "q": 3 * counts, "y": 12 * (counts - STATA.year)}[unit]
        days = (np.datetime64(STATA, "M") + months).astype("datetime64[D]")
    else:
        days = np.datetime64(STATA) + counts
    return list(days.tolist())


def _start_of_week(count: int) -> Any:
    year = np.datetime64(STATA, "Y") + count // WEEKS_A_YEAR
    return year.astype("datetime64[D]") + 7 * (count % WEEKS_A_YEAR)


def _drift_of_weeks(counts: np.ndarray, where: str) -> list[str]:
    """Stata stretches each year's last week, so weeks of seven days fall behind it by a day or two a year."""
    first, last = int(counts.min()), int(counts.max())
    drift = int((_start_of_week(last) - _start_of_week(first)).astype(int)) - 7 * (last - first)
    if drift < 7:
        return []
    return [
        f"{where}: Stata's years have 52 weeks, and the calendar's have more. The weeks were dated seven days apart, "
        f"so the last is dated {drift} days early. To align them with another file, date them by days (%td)."
    ]
