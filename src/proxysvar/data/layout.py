"""Finding the table among a file's rows: past titles and notes, to the header and the data."""

import re
from itertools import pairwise
from typing import Any

from proxysvar.data.cells import FLAGGED, Columns, Grid, filled_count, is_value, wrong_width
from proxysvar.data.dates import is_date
from proxysvar.data.header import choose_header, with_group_headings
from proxysvar.data.names import DATE_NAME, clean_name
from proxysvar.data.notes import is_note
from proxysvar.data.numbers import DASHES, is_missing
from proxysvar.data.stray_cells import stray_warning, without_far_cells, without_outside_rows
from proxysvar.errors import DataError

MISTYPED_MONTH = re.compile(r"[^\W\d]{3,9}[ -](19|20)\d\d\b")


def _is_data(row: list[Any]) -> bool:
    """Whether numbers and dates outweigh text, or there are several of them."""
    values = sum(is_value(cell) or bool(FLAGGED.fullmatch(str(cell))) for cell in row)
    text = sum(not is_missing(cell) for cell in row) - values
    return values >= 2 or values > text or (values == text and len(row) == 2) or values == text == 0


def _is_faulty_observation(row: list[Any], other: list[Any]) -> bool:
    """A row with the descriptions of `other` and a date, but text for its number. It must not pass for a note."""
    if len(row) != len(other):
        return False
    pairs = [(ours, theirs) for ours, theirs in zip(row, other, strict=True) if not is_missing(ours)]
    return (
        any(is_date(ours) and is_date(theirs) for ours, theirs in pairs)
        and any(not is_value(ours) and ours == theirs for ours, theirs in pairs)
        and any(not is_value(ours) and is_value(theirs) for ours, theirs in pairs)
    )


def _is_rule(row: list[Any]) -> bool:
    return not "".join(map(str, row)).strip(DASHES)


def _is_comment(row: list[Any]) -> bool:
    return isinstance(row[0], str) and row[0].startswith(("# ", "//", "% ")) and not any(map(is_value, row[1:2]))


def find_table(grid: Grid, where: str, header_line: int | None = None) -> Columns:
    rows, stray = (grid.rows, []) if grid.separator else without_far_cells(grid.rows)
    counts = sorted(filled_count(row) for _, row in rows[:200])
    usual = counts[len(counts) // 2] if counts else 0
    first = _first_data_row(rows, usual)
    if first is None:
        raise DataError(f"{where} holds no rows of numbers. It needs a header, then one row for each date.")
    header = choose_header(rows, first, usual)
    if header_line is not None:
        if not (header := dict(rows).get(header_line, [])) or header_line >= rows[-1][0]:
            raise DataError(
                f"{where}: line {header_line} is empty, or has no data below it. Correct header (--header)."
            )
        first = max(first, sum(line <= header_line for line, _ in rows))
    body = [(line, row) for line, row in rows[first:] if row != header and not _is_comment(row)]
    body, outside = without_outside_rows(body, header)
    while len(body) > 1 and (not _is_data(body[-1][1]) or _is_note(body[-1][1], grid.separator)):
        if any(_is_faulty_observation(body[-1][1], row) for _, row in body[:3]):
            break
        body.pop()
    if header and _lacks_first_name(header, [row for _, row in body], grid.separator):
        header = ["", *header]
    width = len(header) if header and grid.separator else max(len(row) for _, row in body)
    for line, row in body:
        if filled_count(row[width:]) or (grid.separator == " " and len(row) < width):
            raise wrong_width(where, line, len(row), width)
    columns = [[row[i] if i < len(row) else "" for _, row in body] for i in range(width)]
    names = [clean_name(header[i]).removeprefix("# ") if i < len(header) else "" for i in range(width)]
    names = with_group_headings(names, next((above for (_, above), (_, row) in pairwise(rows) if row is header), []))
    kept = [i for i in range(width) if names[i] or filled_count(columns[i])]
    return Columns(
        [names[i] or f"column{i + 1}" for i in kept],
        [columns[i] for i in kept],
        [line for line, _ in body],
        grid.day_zero,
        warnings=[stray_warning(sorted(stray + outside), where)] if stray or outside else [],
        unnamed=not header,
    )


def _lacks_first_name(header: list[Any], body: list[list[Any]], separator: str | None) -> bool:
    """R writes no name above its row names. But the last column may be the one without a name, or be empty."""
    if {len(row) for row in body} != {len(header) + 1} or filled_count([row[-1] for row in body]) <= len(body) / 2:
        return False
    first, second = body[0][:2]
    if is_date(first):
        return is_date(second) or not DATE_NAME.fullmatch(clean_name(header[0]))
    return bool(separator) or all(str(row[0]).isdecimal() for row in body)


def _is_note(row: list[Any], separator: str | None) -> bool:
    """A remark that happens to hold a number, such as `Downloaded:, 2020-01-01` or `Source: Kilian, 2009`."""
    first = next(cell for cell in row if cell != "")
    if MISTYPED_MONTH.match(str(first)) and not is_note(first) and any(is_value(x) and not is_date(x) for x in row):
        return False
    wordy = isinstance(first, str) and not is_value(first) and not is_missing(first) and first[0].isalpha()
    return wordy and sum(map(is_value, row)) < (3 if separator == " " else 2)


def _first_data_row(rows: list[tuple[int, list[Any]]], usual: int) -> int | None:
    first = next((i for i, (_, row) in enumerate(rows[:1000]) if _is_data(row) and any(map(is_value, row))), None)
    if first is None:
        return None
    # A title can hold a date or a number, so the data start after the last header near the top.
    for i in range(min(first + 15, len(rows) - 2), first - 1, -1):
        row = rows[i][1]
        if filled_count(row) >= max(2, usual - 1) and not any(map(is_value, row)) and not all(map(is_missing, row)):
            repeated = any(row == earlier for _, earlier in rows[:i])
            if not repeated and not _is_comment(row):
                later = _first_data_row(rows[i:], usual)
                return None if later is None else i + later
    while first and all(map(is_missing, rows[first - 1][1])) and not _is_rule(rows[first - 1][1]):
        first -= 1
    return next((i for i in range(first) if _is_faulty_observation(rows[i][1], rows[first][1])), first)
