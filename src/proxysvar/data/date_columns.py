"""Finding the columns that hold a table's dates."""

import datetime
import re
from contextlib import suppress
from functools import cache
from itertools import permutations
from typing import Any

import pandas as pd

from proxysvar.data.cells import FEWEST_TABLE_ROWS, is_value
from proxysvar.data.dates import HALF_YEAR, date_text, is_date, is_regular, parse_dates, read_fields
from proxysvar.data.day_numbers import with_calendar_dates
from proxysvar.data.long_tables import SDMX_DATE, SDMX_VALUE
from proxysvar.data.names import DATE_NAME
from proxysvar.data.notes import between_notes
from proxysvar.data.numbers import is_missing, marks_that_fit
from proxysvar.data.periods import as_periods, frequency_of
from proxysvar.data.styles import date_blocks
from proxysvar.errors import DataError

YEAR = re.compile("year|yr|yyyy|jahr|ann[eé]e|anno|año", re.I)
MONTH = re.compile("month|mon?|mm|monat|mois|mese?|period", re.I)
QUARTER = re.compile("quarter|qtr|q|quartal|trimestre", re.I)
DAY = re.compile("day|dd", re.I)


def _ticks_evenly(index: pd.PeriodIndex) -> bool:
    return frequency_of(index) != "daily" and is_regular(index)


def _are_year_and_part(years: list[Any], parts: list[Any]) -> bool:
    if len(years) < 4 or len(date_text(years[0])) > 4:
        return False
    texts = [f"{date_text(year)}-{date_text(part)}" for year, part in zip(years[:40], parts[:40], strict=True)]
    if not all(re.fullmatch(r"(1[5-9]|20)\d\d-(0?[1-9]|1[0-2])", text) for text in texts):
        return False
    return _ticks_evenly(parse_dates(texts, ""))


def holds_dates(cells: list[Any], day_first: bool | None) -> bool:
    """Whether a column with no telling name is dates: text that reads as dates, or numbers that tick evenly."""
    cells = [cell for cell in cells if not is_missing(cell)]
    sample = cells[:40]
    if len(sample) < 3:
        return False
    if sum(not marks_that_fit(cell) for cell in sample) > len(sample) / 2:
        return sum(read_fields(date_text(cell)) is not None for cell in sample) > len(sample) / 2
    if sum(map(is_date, sample)) <= len(sample) / 2:
        return False
    span = between_notes(cells)
    cells = cells[span.start : span.stop]
    with suppress(DataError):
        return _ticks_evenly(as_periods(date_blocks(cells, "", day_first)[0][1]))
    # Dates with a fault must be refused, and not taken for a series.
    for end in (cells[:12], cells[-12:]):
        with suppress(DataError):
            if _ticks_evenly(dates := parse_dates(end, "", day_first)) and 1800 <= dates[0].year <= 2100:
                return sum(map(is_date, cells)) > 0.9 * len(cells)
    return False


def date_columns(frame: pd.DataFrame, day_first: bool | None) -> list[str]:
    """The column of dates, or those of the year, month and day. Empty if there are none."""

    @cache
    def cells(name: str) -> list[Any]:
        return frame.iloc[:, list(frame.columns).index(name)].tolist()

    def named(pattern: re.Pattern[str]) -> list[str]:
        return [name for name in frame.columns if pattern.fullmatch(name)][:1]

    def is_calendar_part(name: str) -> bool:
        return len({date_text(cell) for cell in cells(name) if not is_missing(cell)}) <= 31

    if named(SDMX_DATE) and named(SDMX_VALUE):
        return named(SDMX_DATE)
    in_parts = [name for name in named(MONTH) + named(QUARTER) if is_calendar_part(name)][:1]
    candidates = [name for name in frame.columns if DATE_NAME.fullmatch(name)]
    whole = [name for name in candidates if not YEAR.fullmatch(name) and holds_dates(cells(name), day_first)]
    if whole:
        return whole[:1]
    if named(YEAR) and in_parts:
        return named(YEAR) + in_parts + named(DAY)
    for year, part in permutations(frame.columns[:3], 2):
        if _are_year_and_part(cells(year), cells(part)):
            return [year, part]
    for name in frame.columns:
        if (name in frame.columns[:2] or not pd.api.types.is_float_dtype(frame[name])) and holds_dates(
            cells(name), day_first
        ):
            return [name]
    # A column that is named like dates, or text at the far left, must be read or refused: never passed over,
    # since the rows might be newest first.
    text = [cell for cell in cells(frame.columns[0])[:40] if isinstance(cell, str) and not is_missing(cell)]
    numbered = sum(not is_value(cell) and any(map(str.isdigit, cell)) for cell in text) > max(1, len(text) / 2)
    return [name for name in candidates if name.lower() != "data"][:1] or list(frame.columns[:1] if numbered else [])


def day_number_columns(frame: pd.DataFrame, day_zero: datetime.date | None) -> list[str]:
    """A column with no telling name that holds half-years, or bare numbers that are evenly spaced dates."""
    for position, name in enumerate(frame.columns):
        cells = [cell for cell in frame.iloc[:60, position].tolist() if not is_missing(cell)]
        if len(cells) < FEWEST_TABLE_ROWS:
            continue
        if all(HALF_YEAR.fullmatch(date_text(cell)) for cell in cells):
            return [name]
        if (days := with_calendar_dates(cells, day_zero)) != cells:
            index = parse_dates(days, "")
            if frequency_of(index) != "weekly" and _ticks_evenly(index) and len({day.day for day in days}) <= 4:
                return [name]
    return []
