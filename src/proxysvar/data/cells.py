"""What the readers of all formats return, and the splitting of text into cells."""

import csv
import datetime
import io
import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from proxysvar import limits
from proxysvar.data.dates import date_text, read_fields
from proxysvar.data.numbers import is_missing, is_unsaved, marks_that_fit
from proxysvar.errors import DataError, ProxySVARWarning

SEPARATORS = ("\t", ";", "|", ",", " ")
# A sheet or a vector with fewer rows of values is taken for notes.
FEWEST_TABLE_ROWS = 12
# A number marked as provisional or revised is data to be refused, and not a note to be passed over.
FLAGGED = re.compile(r"[-−+]?[\d,]*\d([.,]\d+ ?| )[(\[]?[a-z*†]{1,2}[)\]]?", re.I)
# A separator between two numbers. In `31/01/1990, 14:00` the comma belongs to the date.
UNSPLIT = re.compile(r'\d"?[,;|\t]( (?!\d+:))?"?[-\d]')

Rows = list[tuple[int, list[Any]]]
# Takes the text of a warning.
Warn = Callable[[str], object]


class NoSuchSheetError(DataError):
    """The file lacks the sheet that was named."""


class SeveralSheetsError(DataError):
    """The file holds several tables, and none was named. `sheets` has a workbook's, each after its name."""

    def __init__(self, message: str, sheets: Sequence[tuple[str, "Grid"]] = ()) -> None:
        super().__init__(message)
        self.sheets = sheets


@dataclass(frozen=True)
class Grid:
    """The rows that hold anything, each with its line number. `separator` is None for a spreadsheet.

    `day_zero` is the day from which the file's bare numbers count dates, if the file says.
    """

    rows: Rows
    separator: str | None
    day_zero: datetime.date | None = None


@dataclass(frozen=True)
class Columns:
    """A table's names and its cells, column by column. `lines` are the rows' places in a file that has lines.

    A `turned` table had its dates across the columns, and now has them in its first column. An `unnamed` one had no
    line of names.
    """

    names: list[str]
    cells: list[list[Any]]
    lines: list[int] | None = None
    day_zero: datetime.date | None = None
    turned: bool = False
    warnings: Sequence[str] = ()
    unnamed: bool = False


def give_warning(text: str) -> None:
    """On behalf of the function that the user called."""
    warnings.warn(text, ProxySVARWarning, stacklevel=3)


def carried_right(row: list[Any]) -> list[Any]:
    """Each empty cell takes the heading on its left, as the cells of a merged heading do."""
    carried: list[Any] = []
    for cell in row:
        carried.append(carried[-1] if cell == "" and carried else cell)
    return carried


def filled_count(row: list[Any]) -> int:
    return sum(cell != "" for cell in row)


def is_value(cell: Any) -> bool:
    """Whether the cell is a number or a date, or a formula for one."""
    return not is_missing(cell) and bool(marks_that_fit(cell) or is_unsaved(cell) or read_fields(date_text(cell)))


def text_grid(text: str, where: str, separator: str | None) -> Grid:
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text):
        separator, text = separator or declared[1], text[declared.end() - 1 :]
    separator = separator or _agency_separator(text) or _likeliest_separator(text[:20_000])
    if text.count(separator) + text.count("\n") > limits.TABLE_CELLS * (10 if separator == " " else 1):
        raise too_many_cells(where)
    try:
        return Grid(_split(text, separator), separator)
    except csv.Error:
        raise DataError(f"{where} has a quotation mark that is never closed. Remove or close it.") from None


def too_many_cells(where: str) -> DataError:
    return DataError(f"{where} has more than the limit of {limits.TABLE_CELLS:,} cells. Keep only what the study uses.")


def wrong_width(where: str, line: int, found: int, expected: int) -> DataError:
    return DataError(
        f"{where}, line {line}: there are {found} cells where {expected} are expected. Give every row one cell for "
        "each column, and quote any cell that holds the separator."
    )


def _split(text: str, separator: str) -> Rows:
    if separator == " ":
        text = "\n".join(line.replace("\t", " ").strip() for line in text.splitlines())
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=separator != "\t")
    rows = [(reader.line_num, [_unwrapped(cell.strip()) for cell in row]) for row in reader]
    if any(cell.count("\n") > 5 for _, row in rows for cell in row):
        raise csv.Error
    return [(line, row) for line, row in rows if any(row)]


def _unwrapped(cell: str) -> str:
    """Without the ="…" or '…' that some programs put round a cell."""
    if cell.endswith(('"', "'")) and (match := re.fullmatch(r"""="(.*)"|'(.*)'""", cell)):
        return match[1] or match[2] or ""
    return cell


def _agency_separator(text: str) -> str | None:
    """The files of SDMX and Eurostat are mostly descriptions and flags, so their first line is the better guide."""
    match = re.match(r'[^\r\n]*?(?:([,;\t])"?OBS_VALUE\b|\\(?:TIME_PERIOD|time)(\t))', text[:20_000])
    return (match[1] or match[2]) if match else None


def _likeliest_separator(text: str) -> str:
    best = max(SEPARATORS, key=lambda each: _fit(text, each))
    if best == " " and "\t" in text:
        # Spaces split at tabs too, but they lose empty cells and cut up descriptions.
        lines = [line for line in text.splitlines()[:-1][:80] if line.strip()]
        if len({line.count("\t") for line in lines}) == 1 < len({len(line.split()) for line in lines}):
            return "\t"
    return best


def _is_unsplit(cell: str) -> bool:
    """Under the wrong separator, `1970,1.5` stays whole and would pass for a date."""
    return bool(UNSPLIT.search(cell)) and not marks_that_fit(cell) and not re.search("[a-zA-Z]", cell)


def _belongs_in_a_table(cell: str) -> bool:
    return is_missing(cell) or bool(FLAGGED.fullmatch(cell)) or (is_value(cell) and not _is_unsplit(cell))


def _fit(text: str, separator: str) -> tuple[float, bool]:
    """How well a separator splits the text: the share of characters that end up in values."""
    try:
        cells = [cell for _, row in _split(text, separator)[:80] for cell in row]
    except csv.Error:
        return _fit(text.replace('"', ""), separator) if '"' in text else (0, False)
    in_values = sum(len(cell) for cell in cells if _belongs_in_a_table(cell))
    # Dates and grouped numbers hold spaces, so spaces must split clearly better to win.
    return round(in_values / max(1, sum(map(len, cells))) - 0.05 * (separator == " "), 2), separator in text
