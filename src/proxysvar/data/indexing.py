"""Giving a table its index: the dates that it holds, or row numbers."""

import datetime
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.data.cells import Warn, give_warning, is_value
from proxysvar.data.date_columns import QUARTER, date_columns, day_number_columns, holds_dates
from proxysvar.data.dates import (
    UnreadableDateError,
    date_text,
    parse_first_date,
    written_dates,
)
from proxysvar.data.day_numbers import doubt_about_day_zero, with_calendar_dates
from proxysvar.data.events import check_no_repeated_row, index_by_day
from proxysvar.data.long_tables import as_wide
from proxysvar.data.names import DATE_NAME, clean_name, matching_name
from proxysvar.data.notes import SUMMARY, between_notes, between_summaries
from proxysvar.data.numbers import check_saved, is_missing
from proxysvar.data.periods import CODES, as_days, as_periods, frequency_of, label
from proxysvar.data.side_by_side import check_same_dates, other_date_columns
from proxysvar.data.stray_rows import check_no_stray_rows
from proxysvar.data.styles import Block, date_blocks
from proxysvar.errors import DataError, suggest


@dataclass(frozen=True)
class Dating:
    """What the user and the file say of a table's dates. The last three are as in `Columns`."""

    date: Sequence[str] = ()
    names: Sequence[str] = ()
    day_first: bool | None = None
    first_date: str | None = None
    lines: Sequence[int] | None = None
    day_zero: datetime.date | None = None
    turned: bool = False


def index_by_date(
    frame: pd.DataFrame,
    where: str,
    date: Sequence[str] = (),
    day_first: bool | None = None,
    first_date: str | None = None,
    names: Sequence[str] = (),
) -> pd.DataFrame:
    """The table in date order, without its date columns. Of several frequencies, the finest."""
    return dated_blocks(frame, where, Dating(date, names, day_first, first_date), give_warning)[0]


def dated_blocks(frame: pd.DataFrame, where: str, dating: Dating, warn: Warn) -> list[pd.DataFrame]:
    """A table for each frequency, finest first, with a column for each series."""
    if not len(frame):
        raise DataError(f"{where} has no rows. It needs one row for each date.")
    frame = _with_index_as_column(frame.set_axis([clean_name(name) for name in frame.columns], axis=1), dating)
    if dates := _chosen_date_columns(frame, where, dating):
        wide = None if dating.turned else as_wide(frame, dates, dating.names, dating.lines, where, warn)
        if wide is not None:
            frame, dating = wide, replace(dating, lines=None, turned=True)
        blocks = _from_columns(frame.reset_index(drop=True), dates, where, dating, warn)
    elif dating.names:
        raise DataError(f"{where} has no column of dates, which names needs. Name it with date (--date).")
    else:
        if dating.lines:
            rows = between_summaries(frame.iloc[:, 0].tolist())
            frame = frame.iloc[rows].reset_index(drop=True)
            check_no_stray_rows(frame, dating.lines[rows], where, warn)
        index, written = _own_index(frame.index, where, dating.day_first), frame.index
        # Periods that the user made are days because the user says so.
        blocks = [_in_date_order(frame, index, written, where, days_stay=isinstance(frame.index, pd.PeriodIndex))]
    return blocks if dating.first_date is None else [_dated_from(blocks[0], dating.first_date, where)]


def _with_index_as_column(frame: pd.DataFrame, dating: Dating) -> pd.DataFrame:
    """A DataFrame's index becomes a column if it is to be read as one."""
    name = frame.index.name
    if dating.names and _is_dated(frame.index, dating.day_first) and name not in frame:
        return frame.reset_index(names=name or "the index")
    if name is None or name in frame:
        return frame
    chosen = any(matching_name(each, [*frame.columns, str(name)]) == str(name) for each in dating.date)
    return frame.reset_index() if chosen or (_is_integer(frame.index) and DATE_NAME.fullmatch(str(name))) else frame


def _chosen_date_columns(frame: pd.DataFrame, where: str, dating: Dating) -> list[str]:
    if dating.turned:
        return [frame.columns[0]]
    for name in dating.date:
        if matching_name(name, frame.columns) is None:
            raise DataError(f"{where} has no date column '{name}'. {suggest(name, frame.columns)}")
    if dating.date:
        return [matching_name(name, frame.columns) or name for name in dating.date]
    if _is_dated(frame.index, dating.day_first):
        return []
    found = date_columns(frame, dating.day_first)
    return found if found or dating.first_date else day_number_columns(frame, dating.day_zero)


def _dated_from(frame: pd.DataFrame, first_date: str, where: str) -> pd.DataFrame:
    index = frame.index
    if isinstance(index, pd.PeriodIndex):
        raise DataError(f"{where} has dates of its own, from {label(index.min())}. Leave first_date unset.")
    first, rows = parse_first_date(first_date), index.to_numpy()
    return frame.set_axis(pd.PeriodIndex.from_ordinals(first.ordinal + rows - rows[0], freq=first.freq))


def _in_date_order(
    frame: pd.DataFrame, index: pd.Index, written: Iterable[Any], where: str, days_stay: bool = False
) -> pd.DataFrame:
    by_day = frequency_of(index) == "daily" and not days_stay
    frame = index_by_day(frame, index) if by_day else frame.set_axis(index)
    if frame.index.has_duplicates:
        check_no_repeated_row(frame, [str(cell) for cell in written], where)
    return frame.sort_index(kind="stable")


def _is_integer(index: pd.Index) -> bool:
    return bool(pd.api.types.is_integer_dtype(index))


def _is_dated(index: pd.Index, day_first: bool | None) -> bool:
    """Whole numbers may be what is left of a longer table's row numbers, so a column of dates outranks them."""
    if isinstance(index, pd.PeriodIndex | pd.DatetimeIndex):
        return True
    return not _is_integer(index) and index.nlevels == 1 and holds_dates(index.tolist(), day_first)


def _own_index(index: pd.Index, where: str, day_first: bool | None) -> pd.Index:
    """The dates in a DataFrame's index, or its row numbers."""
    if isinstance(index, pd.MultiIndex):
        raise DataError(f"{where} has an index of several levels. Call reset_index() on it first.")
    if index.hasnans:
        raise DataError(f"{where}: row {int(np.argmax(index.isna())) + 1} has no date. Give it one, or remove it.")
    if isinstance(index, pd.PeriodIndex):
        frequency = frequency_of(index)
        if frequency is None:
            raise DataError(f"{where} has periods of '{index.freqstr}'. Use one of: {', '.join(CODES)}.")
        return index if frequency == "weekly" else index.asfreq(CODES[frequency])
    if isinstance(index, pd.DatetimeIndex):
        return as_days(index.tz_localize(None).to_numpy())
    if _is_integer(index) and not (index.min() >= 1500 and holds_dates(index.tolist(), None)):
        return _row_numbers(index, where)
    return written_dates(with_calendar_dates(index.tolist(), None), f"{where}, index", day_first)


def _row_numbers(index: pd.Index, where: str) -> pd.Index:
    """A DataFrame's own numbers are kept, counting from one, so that a dropped row shows as a gap."""
    if not (index.is_monotonic_increasing and index.is_unique):
        raise DataError(
            f"{where} has no dates, and its row numbers are out of order. If the rows run from oldest to newest, call "
            "reset_index(drop=True) on it."
        )
    return pd.Index(index.to_numpy(dtype=np.int64) + (index.name != "row"), name="row")


def _from_columns(frame: pd.DataFrame, names: list[str], where: str, dating: Dating, warn: Warn) -> list[pd.DataFrame]:
    columns = [frame.iloc[:, list(frame.columns).index(name)].tolist() for name in names]
    rest, place = frame.drop(columns=names), where if dating.turned else f"{where}, column '{names[0]}'"
    day_first, lines = dating.day_first, dating.lines
    check_saved(chain(*columns), place)
    if len(names) > 1:
        # Tables often print the year only when it changes.
        years = (None if is_missing(cell) else cell for cell in columns[0])
        columns[0] = list(accumulate(years, lambda above, cell: above if cell is None else cell))
    if not (kept := _dated_rows(columns, rest, place, lines)):
        raise DataError(f"{place} holds no dates. Name the right column with date (--date).")
    written = [_one_date([column[row] for column in columns], names) for row in kept]
    written = with_calendar_dates(written, dating.day_zero)
    for text in [] if dating.day_zero else doubt_about_day_zero(written, place):
        warn(text)
    others, blocks = [] if dating.turned else other_date_columns(frame, names, bool(dating.date)), []
    for part, index in _dates_or_row_numbers(written, place, dating):
        rows = [kept[each] for each in part]
        for name, other in others:
            cells = with_calendar_dates([other[row] for row in rows], dating.day_zero)
            check_same_dates(as_periods(index), cells, f"{where}, column '{name}'", day_first)
        blocks.append(_in_date_order(rest.iloc[rows], index, [written[each] for each in part], where))
    return blocks


def _dated_rows(columns: list[list[Any]], rest: pd.DataFrame, where: str, lines: Sequence[int] | None) -> list[int]:
    """Without the notes above and below the dates, and the headings and empty rows among them."""
    labels, kept = columns[0], []
    span = between_notes(labels, lines)
    numbered = [row for row in span if not is_missing(labels[row]) and any(map(str.isdigit, str(labels[row])))]
    wordy = set(span) - set(numbered)
    for row in span:
        blank = row in wordy and any(is_missing(column[row]) for column in columns)
        if row not in wordy or not (numbered or blank):
            kept.append(row)
        elif any(map(is_value, rest.iloc[row])):
            if blank:
                place = f"line {lines[row]}" if lines else f"row {row + 1}"
                raise DataError(f"{where}: {place} has values but no date. Give it one, or remove it.")
            if numbered[0] < row < numbered[-1]:
                kept.append(row)
    return kept


def _one_date(parts: list[Any], names: list[str]) -> Any:
    """The date in a row's one to three cells. A year's average stands where a month would."""
    if len(parts) == 1:
        return parts[0]
    texts = [date_text(cell).removesuffix(".0") for cell in parts]
    if SUMMARY.search(texts[1]):
        return texts[0]
    if QUARTER.fullmatch(names[1]) and texts[1].isdecimal():
        texts[1] = f"q{texts[1]}"
    return "-".join(texts)


def _dates_or_row_numbers(cells: list[Any], where: str, dating: Dating) -> list[Block]:
    try:
        return date_blocks(cells, where, dating.day_first)
    except UnreadableDateError as error:
        texts = [date_text(cell) for cell in cells]
        if dating.turned:
            raise
        if not all(re.fullmatch(r"-?\d{1,5}", text) for text in texts):
            raise UnreadableDateError(
                f"{error} If another column holds the dates, name it with date (--date). Or delete this column, and "
                "date the rows with first_date (--first-date)."
            ) from None
        return [(list(range(len(cells))), pd.Index([int(text) for text in texts]))]
