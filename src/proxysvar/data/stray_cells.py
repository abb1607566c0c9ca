"""Cells that lie outside the table, such as a sum that someone left beside it."""

from collections import Counter
from typing import Any

from proxysvar.data.cells import FEWEST_TABLE_ROWS, Rows, is_value
from proxysvar.data.dates import is_date

FEW_CELLS = 3

# A line, and a column from zero.
Place = tuple[int, int]


def _fills(rows: Rows) -> Counter[int]:
    return Counter(column for _, row in rows for column, cell in enumerate(row) if cell != "")


def without_far_cells(rows: Rows) -> tuple[Rows, list[Place]]:
    """Without the lone numbers, with no name above them, that an empty column sets apart on the table's right."""
    fills = _fills(rows)
    edge = max((column for column, count in fills.items() if count > FEW_CELLS), default=None)
    if edge is None or len(rows) < FEWEST_TABLE_ROWS:
        return rows, []
    while fills[edge + 1]:
        edge += 1
    outside = [(line, column, row[column]) for line, row in rows for column in range(edge + 1, len(row))]
    named = {column for _, column, cell in outside if cell != "" and not is_value(cell)}
    stray = {(line, column) for line, column, cell in outside if cell != "" and column not in named}
    if not stray:
        return rows, []
    rows = [(line, ["" if (line, i) in stray else cell for i, cell in enumerate(row)]) for line, row in rows]
    return [(line, row) for line, row in rows if any(cell != "" for cell in row)], sorted(stray)


def without_outside_rows(body: Rows, header: list[Any]) -> tuple[Rows, list[Place]]:
    """Without the rows that fill no column of the table, or that hold one undated number some way below it."""
    if not header or len(body) < FEWEST_TABLE_ROWS:
        return body, []
    own = {column for column, count in _fills(body).items() if count > FEW_CELLS}
    own |= {column for column, name in enumerate(header) if name != ""}
    filled = {line: [column for column, cell in enumerate(row) if cell != ""] for line, row in body}
    kept = [(line, row) for line, row in body if own.intersection(filled[line])]
    first = min(own, default=0)
    if len(kept) > 2 and len(own) > 2 and all(is_date(row[first]) for _, row in kept[-3:-1] if len(row) > first):
        (before, _), (above, _), (last, _) = kept[-3:]
        if len(filled[last]) == 1 and filled[last] != [first] and last - above > above - before:
            kept.pop()
    lines = {line for line, _ in kept}
    return kept, [(line, i) for line, row in body if line not in lines for i in filled[line] if is_value(row[i])]


def stray_warning(places: list[Place], where: str) -> str:
    from openpyxl.utils import get_column_letter

    cells = ", ".join(f"{get_column_letter(min(column + 1, 18_278))}{line}" for line, column in places[:5])
    more = f" and {len(places) - 5} more" if len(places) > 5 else ""
    return (
        f"{where} has numbers outside its table, in {cells}{more}. They were left out. Delete them or, if they are "
        "data, give them a date and a name."
    )
