"""Tables with a row for each series and the dates across the columns, as the BIS, Eurostat and the World Bank give."""

import datetime
import re
from collections.abc import Sequence
from typing import Any

from proxysvar.data.cells import Columns, Grid, Rows, Warn, carried_right, is_value, wrong_width
from proxysvar.data.dates import HALF_YEAR, MONTHS, ROMAN, date_text, is_date, is_regular
from proxysvar.data.names import clean_name
from proxysvar.data.periods import as_periods, frequency_of
from proxysvar.data.series_names import Description, chosen_headings, joined_names, name_series, too_few_names
from proxysvar.data.styles import date_blocks
from proxysvar.errors import DataError

FEWEST_DATES = 4
TOP_ROWS = 50
DATES = "the row of dates"
# Eurostat's letters for provisional, estimated and so on, after a number or after the colon that is its blank.
FLAGGED = re.compile(r"(:|[-−+]?[\d.,]*\d) ?[(\[]?(?:[bcdefimnprsuvz]{1,4}(?: ?@[A-Z])?|@[A-Z]|\*{1,3})[)\]]?")
# The World Bank's 1990 [YR1990], and R's X1990.
DRESSED_DATE = re.compile(r"(?:YR|X)?(\d{4}\S*?)(?: \[\w+\])?")


def read_across(grid: Grid, where: str, header_line: int | None, names: Sequence[str]) -> Columns | None:
    """The table turned so that its dates run down the first column, or None if they do not run across."""
    found = _heading_row(grid.rows, header_line)
    if found is None:
        return None
    header, below = found
    if grid.separator and {len(row) for _, row in below} == {len(header) + 1} and not is_value(below[0][1][0]):
        header = ["", *header] if is_date(header[0]) else header  # R writes no heading above its row names.
    dated = _dated_places(header, below)
    described = [place for place in range(len(header)) if not dated[0] <= place <= dated[-1]]
    series = _series_rows(below, header, dated)
    if not series or _dates_run_down(series, described):
        return None
    _check_widths(series, len(header), grid.separator, where)
    rows = [row + [""] * (len(header) - len(row)) for _, row in series]
    descriptions = _descriptions(header, rows, described)
    notes: list[str] = []
    labels = _labels(descriptions, len(rows), names, where, notes.append)
    cells = [[_without_flag(row[place]) for place in dated] for row in rows]
    dates = [header[place] for place in dated]
    return Columns([DATES, *labels], [dates, *cells], day_zero=grid.day_zero, turned=True, warnings=notes)


def is_row_of_dates(cells: Sequence[Any]) -> bool:
    """Whether most cells are dates in order, however unevenly they are spaced."""
    dates = [cell for cell in map(_undressed, cells) if cell != "" and is_date(cell)]
    if len(dates) < max(FEWEST_DATES, sum(cell != "" for cell in cells) / 2):
        return False
    try:
        index = date_blocks(dates, "", None)[0][1]
    except DataError:
        return not all(re.fullmatch(r"[\d.,]+", date_text(cell)) for cell in dates)
    return bool(index.nunique() > 2 and (index.is_monotonic_increasing or index.is_monotonic_decreasing))


def _undressed(cell: Any) -> Any:
    match = DRESSED_DATE.fullmatch(cell) if isinstance(cell, str) else None
    return match[1] if match else cell


def _is_period(cell: Any) -> bool:
    return cell != "" and (is_date(cell) or bool(HALF_YEAR.fullmatch(date_text(cell))))


def _without_flag(cell: Any) -> Any:
    match = FLAGGED.fullmatch(cell) if isinstance(cell, str) else None
    return match[1] if match else cell


def _heading_row(rows: Rows, header_line: int | None) -> tuple[list[Any], Rows] | None:
    """The row of dates, and the rows below it."""
    for place, (line, row) in enumerate(rows[:-1] if header_line else rows[:-1][:TOP_ROWS]):
        if header_line not in (None, line) or len(row) < FEWEST_DATES:
            continue
        if joined := _years_over_parts(row, rows[place + 1][1]):
            return joined, rows[place + 2 :]
        header = [_undressed(cell) for cell in row]
        if _holds_a_calendar(header):
            return header, rows[place + 1 :]
        if header_line is None and sum(map(is_value, row[:40])) > FEWEST_DATES:
            break  # The data have begun.
    return None


def _holds_a_calendar(row: list[Any]) -> bool:
    """Numbers can look like dates by chance, so they count only if they are evenly spaced."""
    dates = [cell for cell in row if _is_period(cell)]
    if len(set(dates)) < max(FEWEST_DATES, len(dates) / 2) or len(dates) < 0.8 * sum(map(is_value, row)):
        return False
    if any(isinstance(cell, datetime.date) or not re.fullmatch(r"[\d.,]+", date_text(cell)) for cell in dates):
        first = next(place for place, cell in enumerate(row) if _is_period(cell))
        return all(map(_is_period, [cell for cell in row[first:] if cell != ""][:FEWEST_DATES]))
    try:
        index = as_periods(date_blocks(dates, "", None)[0][1])
    except DataError:
        return False
    return is_regular(index) and (frequency_of(index) != "daily" or len(date_text(dates[0])) == len("19900131"))


def _years_over_parts(years: list[Any], parts: list[Any]) -> list[Any]:
    """Dates in two rows, with each year above its quarters or months. Empty if the rows are not such."""
    texts = [date_text(cell) for cell in parts]
    is_part = [text in MONTHS or text in ROMAN or bool(re.fullmatch(r"q[1-4]|m\d\d?", text)) for text in texts]
    if sum(is_part) < FEWEST_DATES:
        return []
    years = years + [""] * (len(parts) - len(years))
    carried = [date_text(year) for year in carried_right(years)]
    if not all(re.fullmatch(r"\d{4}", carried[place]) for place in range(len(parts)) if is_part[place]):
        return []
    joined = [
        f"{carried[place]} {texts[place]}" if is_part[place] else parts[place] or years[place]
        for place in range(len(parts))
    ]
    return joined if sum(map(_is_period, joined)) >= FEWEST_DATES else []


def _dated_places(header: list[Any], below: Rows) -> list[int]:
    """A mistyped date among the others or next to them counts too, so that it is refused and its values not lost."""

    def is_mistyped(place: int) -> bool:
        cells = [row[place] for _, row in below[:TOP_ROWS] if place < len(row) and row[place] != ""]
        return bool(re.search(r"\d{3}", str(header[place]))) and sum(map(is_value, cells)) > len(cells) / 2

    first, *_, last = (place for place, cell in enumerate(header) if _is_period(cell))
    while first > 0 and is_mistyped(first - 1):
        first -= 1
    while last + 1 < len(header) and is_mistyped(last + 1):
        last += 1
    return [place for place in range(first, last + 1) if any(map(str.isdigit, str(header[place])))]


def _series_rows(below: Rows, header: list[Any], dated: list[int]) -> Rows:
    """Without headings and notes, which have no number under the dates."""

    def has_values(row: list[Any]) -> bool:
        return any(is_value(_without_flag(row[place])) for place in dated if place < len(row))

    return [(line, row) for line, row in below if row != header and has_values(row) and not _is_footnote(row, dated)]


def _is_footnote(row: list[Any], dated: list[int]) -> bool:
    """A remark such as `Source: Kilian, 2009`, which its commas cut into cells."""
    filled = [cell for cell in row[dated[0] :] if cell != ""]
    return len(filled) < 3 and all(is_date(cell) for cell in filled if is_value(cell)) and ":" in str(row[0])


def _dates_run_down(series: Rows, described: list[int]) -> bool:
    """A table of vintages has dates both ways, and each of its columns is a series."""
    for place in described:
        if cells := [row[place] for _, row in series[:40] if place < len(row) and row[place] != ""]:
            return sum(map(is_date, cells)) > len(cells) / 2
    return False


def _check_widths(series: Rows, width: int, separator: str | None, where: str) -> None:
    for line, row in series:
        too_long = separator and any(cell != "" for cell in row[width:])
        if too_long or (separator == " " and len(row) < width):
            raise wrong_width(where, line, len(row), width)


def _descriptions(header: list[Any], rows: list[list[Any]], places: list[int]) -> list[Description]:
    r"""Eurostat joins several descriptions in one column, under a heading such as `freq,unit,geo\TIME_PERIOD`."""
    found: list[Description] = []
    for place in places:
        heading, texts = clean_name(header[place]), [clean_name(row[place]) for row in rows]
        headings = heading.partition("\\")[0].split(",")
        if "\\" in heading and all(text.count(",") == len(headings) - 1 for text in texts):
            parts = zip(*(map(str.strip, text.split(",")) for text in texts), strict=True)
            found += [(name.strip(), list(part)) for name, part in zip(headings, parts, strict=True)]
        elif any(texts):
            found.append((heading or f"column{place + 1}", texts))
    return found


def _labels(descriptions: list[Description], count: int, names: Sequence[str], where: str, warn: Warn) -> list[str]:
    if not descriptions:
        warn(f"{where} has dates across the columns but no names, so its rows are named row1, row2 and so on.")
        return [f"row{number + 1}" for number in range(count)]
    if names:
        by_heading = dict(reversed(descriptions))
        headings = chosen_headings(names, [heading for heading, _ in descriptions], where)
        labels = joined_names([(heading, by_heading[heading]) for heading in headings])
        if len(set(labels)) < len(set(joined_names(descriptions))):
            raise too_few_names(where, next(each for each in labels if labels.count(each) > 1), descriptions)
    else:
        labels = name_series(descriptions, where, warn)
    return [label or f"row{number + 1}" for number, label in enumerate(labels)]
