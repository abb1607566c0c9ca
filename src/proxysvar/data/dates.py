"""Dates as people write them."""

import calendar
import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.data.periods import CODES, PER_YEAR, as_days, as_periods, frequency_of, from_days, positions
from proxysvar.errors import DataError, SpecificationError

_ENGLISH = "january february march april may june july august september october november december".split()  # noqa: SIM905
MONTHS = {name[:size]: number for number, name in enumerate(_ENGLISH, 1) for size in (3, 4, 9)}
WEEKDAYS = {"mon", "tue", "wed", "thu", "fri", "sat", "sun"}
ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
TIME_OF_DAY = re.compile(r"[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?$")
DECIMAL = re.compile(r"\d{4}([.,]\d+)?")
ISO_DAY = re.compile(r"((?:19|20)\d\d)-(\d\d)-(\d\d)")
ISO_WEEK = re.compile(r"((?:19|20)\d\d)-w(\d\d)")
HALF_YEAR = re.compile(r"(1[5-9]|20)\d\d[-: ]?[hs][12]|[hs][12][- ](1[5-9]|20)\d\d")
WITH_POINT = re.compile(r"(\d{4})[.,](\d+)")
# Two-digit years below this are in the 2000s. A series that crosses it gets a gap, so it cannot pass unnoticed.
CENTURY_PIVOT = 40
EXAMPLES = "1990-01-31, Jan 1990, 1990M1, 1990Q1 or 1990.25"

# A date's fields: its kind, the year, and two more numbers. The kinds are "day" (month, day), "either" (month and
# day in unknown order), "M" and "Q" (month or quarter), "part" (one of those two) and "Y".
Fields = tuple[str, int, int, int]


class UnreadableDateError(DataError):
    """The values are not dates at all, as opposed to dates with a fault."""


def date_text(cell: Any) -> str:
    if isinstance(cell, datetime.date):
        return f"{cell.year:04d}-{cell.month:02d}-{cell.day:02d}"
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else repr(float(cell))
    return " ".join(str(cell).lower().split()).lstrip("'")


def full_year(text: str) -> int:
    return int(text) if len(text) > 2 else int(text) + (2000 if int(text) < CENTURY_PIVOT else 1900)


def read_fields(text: str) -> Fields | None:
    if common := ISO_DAY.fullmatch(text):
        return "day", int(common[1]), int(common[2]), int(common[3])
    if week := ISO_WEEK.fullmatch(text):
        with suppress(ValueError):
            sunday = datetime.date.fromisocalendar(int(week[1]), int(week[2]), 7)
            return "day", sunday.year, sunday.month, sunday.day
    if len(text) > 60:
        return None
    tokens = re.findall(r"\d+|[^\W\d]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", TIME_OF_DAY.sub("", text)))
    numbers = [token for token in tokens if token.isdecimal()]
    words = [token for token in tokens if not token.isdecimal() and token[:3] not in WEEKDAYS]
    sizes = [len(number) for number in numbers]
    if not words and sizes in ([5], [6], [8]):
        numbers = [part for part in (numbers[0][:4], numbers[0][4:6], numbers[0][6:]) if part]
        sizes = [len(number) for number in numbers]
    if len(words) > 1 or not 1 <= len(numbers) <= 3 or any(size not in (1, 2, 4) for size in sizes):
        return None
    word = words[0] if words else ""
    year_first = sizes[0] == 4 or (word in ("q", "m") and sizes[0] == 2 and tokens[0] == numbers[0])
    year_text, *rest = numbers if year_first else [numbers[-1], *numbers[:-1]]
    year, parts = full_year(year_text), [int(number) for number in rest]
    if len(year_text) < 2 or not 1000 <= year <= 2500:
        return None
    if word in MONTHS and len(parts) < 2:
        return ("day", year, MONTHS[word], parts[0]) if parts else ("M", year, MONTHS[word], 1)
    if word in ROMAN and not parts:
        return "Q", year, ROMAN[word], 1
    if word in ("m", "q", "qtr", "quarter", "t") and len(parts) == 1:
        return "M" if word == "m" else "Q", year, parts[0], 1
    if word or (len(parts) < 2 and len(year_text) != 4):
        return None
    if len(parts) == 2:
        return "day" if year_first else "either", year, parts[0], parts[1]
    return ("part", year, parts[0], 1) if parts else ("Y", year, 1, 1)


def is_date(cell: Any) -> bool:
    """Whether the cell alone could be a date. Five digits can be a spreadsheet's day number."""
    text = date_text(cell)
    if (fields := read_fields(text)) is None:
        return bool(re.fullmatch(r"\d{5}|(1[5-9]|20)\d\d[.,]\d+", text))
    return fields[0] != "part" or fields[2] <= 13 or bool(DECIMAL.fullmatch(text))


def _periods(years: Any, parts: Any, code: str) -> pd.PeriodIndex:
    per_year = {"M": 12, "Q": 4, "Y": 1}[code]
    return pd.PeriodIndex.from_ordinals((np.asarray(years) - 1970) * per_year + np.asarray(parts) - 1, freq=code)


def _coarsest(index: pd.PeriodIndex) -> pd.PeriodIndex:
    """Quarterly data are often dated by their first or last month."""
    return from_days(index.asfreq("D", "start").asi8) if frequency_of(index) == "monthly" and len(index) > 2 else index


def _regularity(index: pd.PeriodIndex) -> float:
    """The share of steps that are one period long, or for daily dates whether none is longer than a week."""
    steps = np.abs(np.diff(positions(index)))
    if not len(steps):
        return 1.0
    return float((steps <= 7).all() if frequency_of(index) == "daily" else (steps == 1).mean())


def is_regular(index: pd.PeriodIndex) -> bool:
    return _regularity(index) > 0.8


def _from_decimals(texts: Sequence[str]) -> pd.PeriodIndex | None:
    """Fractions of a year (1990.25), or a year and a period joined by a point (1990.2, 1990.04)."""
    values = np.array([float(text.replace(",", ".")) for text in texts])
    if values.min() < 1000 or values.max() > 2500:
        return None
    readings = []
    for code, per_year in (("Y", 1), ("Q", 4), ("M", 12)):
        for offset in (0, 0.5):  # The start or the middle of the period.
            steps = values * per_year - offset
            if np.abs(steps - steps.round()).max() < (0.15 if code == "M" else 0.03):
                readings.append(_periods(0, steps.round().astype(int) + 1, code))
    for code, per_year, scale in (("Q", 4, 10), ("Q", 4, 100), ("M", 12, 100)):
        parts = values % 1 * scale
        if np.abs(parts - parts.round()).max() < 1e-6 and 1 <= parts.round().min() <= parts.round().max() <= per_year:
            readings.append(_periods(values.astype(int), parts.round().astype(int), code))
    return max(map(_coarsest, readings), key=_regularity, default=None)


def _is_day(year: int, month: int, day: int) -> bool:
    return 1 <= month <= 12 and 1 <= day <= calendar.monthrange(year, month)[1]


def _in_order(days: pd.PeriodIndex) -> bool:
    return bool(days.is_monotonic_increasing or days.is_monotonic_decreasing)


def _check_not_half_converted(days: pd.PeriodIndex, fields: list[Fields], texts: Sequence[str], where: str) -> None:
    """A spreadsheet that expects the other order turns 05/01/1990 into a wrong date, and leaves 25/01/1990 as text."""
    converted = np.array([each[0] == "day" for each in fields])
    if converted.all() or _in_order(days) or (days.day[converted] > 12).any():
        return
    swapped = [
        datetime.date(year, b, a) if wrong else datetime.date(year, a, b)
        for year, a, b, wrong in zip(days.year, days.month, days.day, converted, strict=True)
    ]
    if _in_order(as_days(swapped)):
        example = texts[int(np.argmax(converted & (days.day != days.month)))]
        raise DataError(
            f"{where}: some dates, such as '{example}', are in order only with the day and month swapped. A "
            "spreadsheet has probably misread them. Import the dates again as text, or write all as 1990-01-31."
        )


def _order_changes(day_first: str, month_first: str, where: str) -> DataError:
    return DataError(
        f"{where}: the order of day and month changes, since '{day_first}' has the day first and '{month_first}' the "
        "month. Write all dates as 1990-01-31."
    )


def _check_one_order(fields: list[Fields], texts: Sequence[str], where: str) -> None:
    """Months that follow one another only if some dates have the day first, and others the month."""
    rows = np.flatnonzero([each[0] == "either" for each in fields])
    if len(rows) < 12:
        return
    years, *parts = np.array([fields[row][1:] for row in rows]).T
    months = np.where(np.array(parts) <= 12, 12 * years + np.array(parts), np.nan)
    for first, step in product(months[:, 0], (1, -1, 3, -3)):
        month_first, day_first = months == first + step * (rows - rows[0])
        if (month_first | day_first).all() and not month_first.all() and not day_first.all():
            raise _order_changes(texts[rows[month_first.argmin()]], texts[rows[day_first.argmin()]], where)


def _from_calendar(fields: list[Fields], texts: Sequence[str], where: str, day_first: bool | None) -> pd.PeriodIndex:
    _check_one_order(fields, texts, where)
    readings, faults = [], []
    unordered = [text for text, each in zip(texts, fields, strict=True) if each[0] == "either" and each[2] != each[3]]
    for swap in (False, True) if day_first is None and unordered else (bool(day_first),):
        days = [(year, b, a) if swap and kind == "either" else (year, a, b) for kind, year, a, b in fields]
        faults.append([text for text, day in zip(texts, days, strict=True) if not _is_day(*day)])
        if not faults[-1]:
            readings.append(as_days([datetime.date(*day) for day in days]))
    if not readings:
        if len(faults) == 2 and not set(faults[0]) & set(faults[1]):
            raise _order_changes(faults[0][0], faults[1][0], where)
        raise DataError(f"{where}: '{min(faults, key=len)[0]}' is not a date in the calendar. Correct it.")
    if len(readings) == 1 or as_periods(readings[0]).equals(as_periods(readings[1])):
        _check_not_half_converted(readings[0], fields, texts, where)
        return readings[0]
    # The first of each month, read the wrong way round, is twelve days of every January: not a time series.
    regular = [index for index in readings if is_regular(as_periods(index))]
    if len(regular) != 1:
        raise DataError(
            f"{where}: the day and month are ambiguous in '{unordered[0]}'. Write dates as 1990-01-31, or set "
            "day_first to True or False (--day-first or --month-first)."
        )
    return regular[0]


def parse_dates(cells: Sequence[Any], where: str, day_first: bool | None = None) -> pd.PeriodIndex:
    """One period for each cell, in the cells' order."""
    return as_periods(written_dates(cells, where, day_first))


def written_dates(cells: Sequence[Any], where: str, day_first: bool | None = None) -> pd.PeriodIndex:
    """Each cell's date as it is written: a day stays a day, though it may stand for its month."""
    texts = [date_text(cell) for cell in cells]
    if all(DECIMAL.fullmatch(text) for text in texts) and (index := _from_decimals(texts)) is not None:
        return index
    if all(re.fullmatch(r"\d{5}", text) for text in texts) and not all(text[-1] in "1234" for text in texts):
        return as_days(np.datetime64("1899-12-30") + np.array(texts, dtype=int))  # A spreadsheet's day numbers.
    fields = []
    for cell, text in zip(cells, texts, strict=True):
        if HALF_YEAR.fullmatch(text):
            raise DataError(
                f"{where}: '{cell}' is a half-year, and proxysvar has no such frequency. Keep only the other dates "
                "or, to have the rows numbered in order, delete the dates."
            )
        if (each := read_fields(text)) is None:
            raise UnreadableDateError(f"{where}: cannot read '{cell}' as a date. Write dates like {EXAMPLES}.")
        fields.append(each)
    kinds = {each[0] for each in fields}
    if kinds & {"day", "either"}:
        fields = [("day", y, 3 * a - 2, b) if kind == "Q" else (kind, y, a, b) for kind, y, a, b in fields]
        return _from_calendar(fields, texts, where, day_first)
    years, parts = np.array([each[1:3] for each in fields]).T
    if len(kinds) > 1 and kinds != {"M", "part"}:
        odd = min(zip(cells, fields, strict=True), key=lambda pair: sum(each[0] == pair[1][0] for each in fields[:50]))
        raise UnreadableDateError(f"{where}: '{odd[0]}' is not written like the other dates. Use one form for all.")
    code = min(kinds)
    if code == "part":
        code = "Q" if parts.max() <= 4 and len(set(parts)) > 2 else "M"
    if len(wrong := np.flatnonzero((parts < 1) | (parts > (4 if code == "Q" else 12)))):
        raise UnreadableDateError(f"{where}: '{cells[wrong[0]]}' is not a date in the calendar. Correct it.")
    return _coarsest(_periods(years, parts, code))


def _period_with_point(match: re.Match[str], frequency: str, setting: str) -> Any:
    """One date alone does not show whether its decimals are a fraction of the year or the number of a period."""
    per_year, digits = PER_YEAR[frequency], match[2]
    steps = float(f"0.{digits}") * per_year
    parts = {round(steps) + 1} if abs(steps - round(steps)) < per_year / 80 else set()
    # As a number, October's 1990.10 loses its zero.
    parts = {part for part in (*parts, int(digits), 10 * (digits == "1")) if 1 <= part <= per_year}
    if len(parts) != 1 or per_year > 12:
        raise SpecificationError(f"{setting}: '{match[0]}' is ambiguous. Write it like 1990M3 or 1990Q1.")
    return _periods([int(match[1])], list(parts), CODES[frequency])[0]


def parse_first_date(text: str) -> Any:
    """It must show the frequency, which an undated file cannot."""
    fields = read_fields(date_text(text))
    if not fields or not (fields[0] in ("M", "Q", "Y") or re.fullmatch(r"\d{4}-\d\d", date_text(text))):
        raise SpecificationError(f"first_date: '{text}' does not show the frequency. Write 1990M1, 1990Q1 or 1990.")
    return parse_dates([text], "first_date")[0]


def parse_period(text: str, frequency: str | None, setting: str, end: bool = False) -> Any:
    """The period that a setting such as `start` names. A longer period gives its first part, or with `end` its last."""
    cleaned = date_text(text)
    if frequency is None:
        if not (match := re.fullmatch(r"(?:row )?(\d{1,9})", cleaned)):
            raise SpecificationError(
                f"{setting}: the data have no dates, so give a row number instead of '{text}', "
                "or date the rows with first_date (--first-date)."
            )
        return int(match[1])
    if match := WITH_POINT.fullmatch(cleaned):
        return _period_with_point(match, frequency, setting)
    fields = read_fields(cleaned)
    if fields and fields[0] == "part":
        cleaned = f"{fields[1]}{'q' if frequency == 'quarterly' and fields[2] <= 4 else 'm'}{fields[2]}"
    elif fields and fields[0] == "day" and _is_day(*fields[1:]):
        return pd.Period(datetime.date(*fields[1:]), freq=CODES[frequency])
    return parse_dates([cleaned], setting)[0].asfreq(CODES[frequency], "end" if end else "start")
