"""Dates that are written as bare numbers: counts of days from a program's day zero, and dates such as 910105."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from proxysvar.data.dates import date_text, full_year, is_regular, parse_dates
from proxysvar.errors import DataError

EXCEL_1900 = datetime.date(1899, 12, 30)
EXCEL_1904 = datetime.date(1904, 1, 1)
STATA = datetime.date(1960, 1, 1)
# Stata's count for the year 2040. Larger numbers in its files have come from a spreadsheet.
LAST_STATA_DAY = 29_220
# MATLAB counts days from the year 0, and Python from the year 1.
DATENUM_OFFSET = 366
DATENUMS = (657_438, 767_011)  # 1800 to 2100
SECONDS_A_DAY = 86_400
CALENDAR_STEPS = {7, 28, 29, 30, 31, 89, 90, 91, 92, 365, 366}


def with_calendar_dates(cells: Sequence[Any], day_zero: datetime.date | None) -> list[Any]:
    """The column with such numbers made dates. `day_zero` is the file's own, or None if the file does not say."""
    # Most columns are series, and show it at once: only counts of five digits or more have fractions of a day.
    if day_zero != EXCEL_1904 and any(isinstance(cell, float) and cell % 1 and cell < 10_000 for cell in cells):
        return list(cells)
    texts = [date_text(cell) for cell in cells]
    timed = any(re.fullmatch(r"\d{5}\.\d+", text) for text in texts)
    if day_zero == EXCEL_1904 and not timed and counts_days([text for text in texts if len(text) == 5]):
        return [
            day_zero + datetime.timedelta(int(text)) if re.fullmatch(r"\d{5}", text) else cell
            for cell, text in zip(cells, texts, strict=True)
        ]
    if not texts or not all(re.fullmatch(r"-?\d{1,6}(\.\d+)?", text) for text in texts):
        return list(cells)
    numbers = np.array(texts, dtype=float)
    if day_zero == STATA and _are_stata_days(numbers, texts):
        return [STATA + datetime.timedelta(int(number)) for number in numbers]
    if timed and (times := _from_days_with_times(numbers, day_zero)):
        return times
    if days := _from_six_digits(texts):
        return days
    if DATENUMS[0] <= numbers.min() and numbers.max() <= DATENUMS[1]:
        return [datetime.date.fromordinal(int(number) - DATENUM_OFFSET) for number in numbers]
    return list(cells)


def doubt_about_day_zero(cells: Sequence[Any], where: str) -> list[str]:
    """For a file that does not say: its five-digit days are taken for a spreadsheet's, but may be Stata's or R's."""
    texts = [date_text(cell) for cell in cells]
    if not counts_days(texts) or max(map(int, texts)) > LAST_STATA_DAY:
        return []
    first = int(min(texts))
    return [
        f"{where} counts days, and does not say from when. They were read as a spreadsheet's, so {first} is "
        f"{EXCEL_1900 + datetime.timedelta(first)}. In Stata and SAS it is {STATA + datetime.timedelta(first)}. If the "
        "dates are wrong, save them as 1990-01-31."
    ]


def counts_days(texts: Sequence[str]) -> bool:
    """Five digits are a count of days, unless all could be a year and its quarter, as 19901 is."""
    return all(re.fullmatch(r"\d{5}", text) for text in texts) and not all(text[-1] in "1234" for text in texts)


def _are_stata_days(numbers: np.ndarray, texts: list[str]) -> bool:
    """Small numbers that rise by one could count rows, months or quarters, so only their steps can show days."""
    if (numbers % 1).any() or np.abs(numbers).max() > LAST_STATA_DAY:
        return False
    steps = np.diff(np.unique(numbers))
    by_calendar = len(steps) > 0 and np.isin(steps, list(CALENDAR_STEPS)).mean() > 0.8
    return bool(by_calendar) or counts_days([text for text in texts if float(text) >= 10_000])


def _from_days_with_times(numbers: np.ndarray, day_zero: datetime.date | None) -> list[datetime.datetime]:
    """A spreadsheet writes the time as a fraction of the day. Empty if the numbers are not such, or may be Stata's."""
    in_workbook = day_zero in (EXCEL_1900, EXCEL_1904)
    if numbers.min() < (10_000 if in_workbook else LAST_STATA_DAY):
        return []
    zero = datetime.datetime.combine(EXCEL_1904 if day_zero == EXCEL_1904 else EXCEL_1900, datetime.time())
    times = [zero + datetime.timedelta(seconds=round(number * SECONDS_A_DAY)) for number in numbers]
    return times if max(times).year <= 2100 else []


def _from_six_digits(texts: list[str]) -> list[datetime.date]:
    """Year, month and day in two digits each. As a number, 000105 loses its zeros. Empty if they are not such."""
    if max(map(len, texts)) != 6 or not all(map(str.isdecimal, texts)):
        return []
    try:
        days = [datetime.date(full_year(t[:2]), int(t[2:4]), int(t[4:])) for t in (text.zfill(6) for text in texts)]
    except ValueError:
        return []
    steps = np.diff([day.toordinal() for day in days])
    # Dates with the year last, misread so, turn back once a year.
    if min((steps < 0).sum(), (steps > 0).sum()) > len(steps) / 50:
        return []
    with suppress(DataError):
        months = parse_dates(texts, "")  # 200105 is also May 2001.
        if months.year.min() >= 1800 and (is_regular(months) or not is_regular(parse_dates(days, ""))):
            return []
    return days
