"""Tables with one row for each series and date, such as the SDMX-CSV of the OECD and the ECB."""

import re
from collections.abc import Sequence
from typing import Any

import pandas as pd

from proxysvar import limits
from proxysvar.data.cells import Warn, too_many_cells
from proxysvar.data.dates import date_text, parse_dates
from proxysvar.data.names import clean_name
from proxysvar.data.notes import SUMMARY
from proxysvar.data.numbers import is_missing, marks_that_fit
from proxysvar.data.periods import frequency_of
from proxysvar.data.series_names import Description, chosen_headings, joined_names, name_series, too_few_names
from proxysvar.errors import DataError

# With labels, SDMX writes a heading as "OBS_VALUE: Observation value".
SDMX_DATE = re.compile(r"TIME_PERIOD(:.*)?", re.I)
SDMX_VALUE = re.compile(r"OBS_VALUE(:.*)?", re.I)
VALUE = re.compile(r"(obs(ervation)?[ _.]?)?values?|wert|valeur|valore?", re.I)
ABOUT_ONE_OBSERVATION = re.compile(r"obs[_ ]|observation |flag|status|footnote|symbol$|time|date|realtime_", re.I)


def as_wide(
    frame: pd.DataFrame, dates: list[str], names: Sequence[str], lines: Sequence[int] | None, where: str, warn: Warn
) -> pd.DataFrame | None:
    """The table with its date columns and a column for each series, or None if it has that shape already."""
    headings = list(frame.columns)
    values = [name for name in headings if SDMX_VALUE.fullmatch(name)][:1]
    values = values or [name for name in headings if VALUE.fullmatch(name)][:1]
    if not values and not names:
        return None
    names = chosen_headings(names, [name for name in headings if name not in dates], where)
    cells = {name: frame.iloc[:, headings.index(name)].tolist() for name in headings}
    values = values or [name for name in cells if name not in [*dates, *names] and _holds_numbers(cells[name])]
    if not values:
        raise DataError(f"{where} has no column of numbers beside '{names[0]}'. Correct names (--names).")
    rows, undated = _observations(cells, dates, values)
    cells = {name: [column[row] for row in rows] for name, column in cells.items()}
    when = list(zip(*(map(date_text, cells[name]) for name in dates), strict=True))
    if not names and not _repeats_its_dates(when, sdmx=bool(SDMX_VALUE.fullmatch(values[0]))):
        return None
    descriptions = _descriptions(cells, dates, values)
    if names:
        labels = joined_names([(name, _texts(cells[name])) for name in names])
    elif descriptions:
        labels = _labels(descriptions, where, warn)
    else:
        return None
    if not names and len(set(labels)) == 1:
        return None
    if undated:
        place = f"line {lines[undated[0]]}" if lines else f"row {undated[0] + 1}"
        raise DataError(f"{where}: {place} has values but no date. Give it one, or remove it.")
    _check_one_value_each(labels, when, descriptions, where)
    if len(set(when)) * len(set(labels)) * len(values) > limits.TABLE_CELLS:
        raise too_many_cells(where)
    return _spread(cells, dates, values, labels, when)


def _observations(cells: dict[str, list[Any]], dates: list[str], values: list[str]) -> tuple[list[int], list[int]]:
    """The rows that have a date, and those that have a value but none. A total in the last row is in neither."""
    labels, dated, undated = next(iter(cells.values())), [], []
    for row, label in enumerate(labels):
        if not all(is_missing(cells[name][row]) for name in dates):
            dated.append(row)
        elif not all(is_missing(cells[name][row]) for name in values):
            undated += [] if row == len(labels) - 1 and SUMMARY.fullmatch(str(label)) else [row]
    return dated, undated


def _holds_numbers(cells: list[Any]) -> bool:
    filled = [cell for cell in cells if not is_missing(cell)][:200]
    return sum(bool(marks_that_fit(cell)) for cell in filled) > len(filled) / 2


def _texts(cells: list[Any]) -> list[str]:
    """NA is Namibia's code here, and no blank."""
    return [clean_name(cell) if isinstance(cell, str) or not is_missing(cell) else "" for cell in cells]


def _repeats_its_dates(when: list[tuple[str, ...]], sdmx: bool) -> bool:
    """Events may share a day, so days must repeat as a rule before the rows are taken for several series."""
    distinct = list(dict.fromkeys(when))
    if len(distinct) == len(when):
        return False
    if sdmx or len(when) >= 1.5 * len(distinct):
        return True
    try:
        return frequency_of(parse_dates(["-".join(parts) for parts in distinct], "")) in ("monthly", "quarterly")
    except DataError:
        return False


def _descriptions(cells: dict[str, list[Any]], dates: list[str], values: list[str]) -> list[Description]:
    """The columns that say which series a row belongs to. SDMX puts them first, and remarks on the value last."""
    headings = list(cells)
    last = max(headings.index(dates[0]), headings.index(values[0]))
    for part in (headings[:last], headings[last:]):
        kept = [name for name in part if name not in [*dates, *values] and not ABOUT_ONE_OBSERVATION.match(name)]
        found = [(name, _texts(cells[name])) for name in kept]
        found = [(name, texts) for name, texts in found if len(set(texts)) <= len(texts) / 2]
        if any(len(set(texts)) > 1 for _, texts in found):
            return found
    return []


def _labels(descriptions: list[Description], where: str, warn: Warn) -> list[str]:
    keys = list(zip(*(texts for _, texts in descriptions), strict=True))
    series = list(dict.fromkeys(keys))
    once = [(heading, [key[place] for key in series]) for place, (heading, _) in enumerate(descriptions)]
    name_of = dict(zip(series, name_series(once, where, warn), strict=True))
    return [name_of[key] for key in keys]


def _check_one_value_each(
    labels: list[str], when: list[tuple[str, ...]], descriptions: list[Description], where: str
) -> None:
    first_row: dict[object, int] = {}
    for row, key in enumerate(zip(labels, when, strict=True)):
        earlier = first_row.setdefault(key, row)
        if earlier == row:
            continue
        if any(texts[earlier] != texts[row] for _, texts in descriptions):
            raise too_few_names(where, labels[row], descriptions)
        raise DataError(
            f"{where}: the series '{labels[row]}' has two rows for {'-'.join(when[row]).upper()}. Keep one of them or, "
            "if they are different series, list the columns that tell them apart under names (--names)."
        )


def _spread(
    cells: dict[str, list[Any]], dates: list[str], values: list[str], labels: list[str], when: list[tuple[str, ...]]
) -> pd.DataFrame:
    place_of = {date: place for place, date in enumerate(dict.fromkeys(when))}
    dated: dict[str, list[Any]] = {name: [""] * len(place_of) for name in dates}
    series: dict[str, list[Any]] = {}
    for row, (label, date) in enumerate(zip(labels, when, strict=True)):
        for name in dates:
            dated[name][place_of[date]] = cells[name][row]
        for name in values:
            column = label if len(values) == 1 else f"{label}.{name}"
            if column not in series:
                series[column] = [""] * len(place_of)
            series[column][place_of[date]] = cells[name][row]
    return pd.concat([pd.DataFrame(dated, dtype=object), pd.DataFrame(series, dtype=object)], axis=1)
