"""Noticing series that stand side by side with dates of their own, as data terminals export them."""

from itertools import compress
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.data.dates import parse_dates
from proxysvar.data.names import DATE_NAME
from proxysvar.data.numbers import is_missing, marks_that_fit
from proxysvar.data.periods import label
from proxysvar.errors import DataError


def other_date_columns(frame: pd.DataFrame, names: list[str], chosen: bool) -> list[tuple[str, list[Any]]]:
    """Columns with series on both sides, which could start another block. If `chosen`, only namesakes count."""
    columns, found = list(frame.columns), []
    own = [columns.index(name) for name in names]
    for position, name in enumerate(columns[:-1]):
        beside = any(abs(position - each) < 2 for each in own)
        if not beside and (name in names or not chosen):
            top = [cell for cell in frame.iloc[:40, position].tolist() if not is_missing(cell)]
            if name in names or DATE_NAME.fullmatch(name) or not any(map(marks_that_fit, top)):
                found.append((name, frame.iloc[:, position].tolist()))
    return found


def check_same_dates(index: pd.Index, cells: list[Any], where: str, day_first: bool | None) -> None:
    """A block's dates are distinct and fill an unbroken run of rows. Notes, vintages and event dates do not."""
    known = np.array([not is_missing(cell) for cell in cells])
    if not isinstance(index, pd.PeriodIndex) or known.sum() < 3 or np.ptp(np.flatnonzero(known)) >= known.sum():
        return
    try:
        ours, theirs = index[known], parse_dates(list(compress(cells, known)), where, day_first)
    except DataError:
        return
    apart = np.flatnonzero((theirs.start_time > ours.end_time) | (theirs.end_time < ours.start_time))
    if len(apart) and theirs.is_unique:
        raise DataError(
            f"{where} is a second column of dates, and has {label(theirs[apart[0]])} in the row for "
            f"{label(ours[apart[0]])}. Save each block of series as its own file or, if one column dates them all, "
            "give it a name of its own and set date (--date)."
        )
