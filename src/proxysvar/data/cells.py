"""A CSV, TSV or xlsx file as rows of cells, before anything is known of its layout."""

import csv
import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from proxysvar import limits
from proxysvar.data.dates import date_text, read_fields
from proxysvar.data.numbers import is_missing, marks_that_fit
from proxysvar.data.text import decode, read_bytes
from proxysvar.errors import DataError, suggest

SEPARATORS = ("\t", ";", "|", ",", " ")


@dataclass(frozen=True)
class Grid:
    """The rows that hold anything, each with its line number. `separator` is None for a spreadsheet."""

    rows: list[tuple[int, list[Any]]]
    separator: str | None


def is_value(cell: Any) -> bool:
    """Whether the cell is a number or a date."""
    return not is_missing(cell) and bool(marks_that_fit(cell) or read_fields(date_text(cell)))


def read_grid(path: Path, sheet: str | None, encoding: str | None, separator: str | None) -> Grid:
    content = read_bytes(path, limits.FILE_BYTES)
    if content.startswith(b"PK\x03\x04"):
        return _workbook_grid(content, str(path), sheet)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise DataError(f"{path} is an old or password-protected Excel file. Save it as plain xlsx or CSV.")
    text = decode(content, str(path), encoding)
    if re.match(r"\s*<(!doctype|html|\?xml)", text, re.I):
        raise DataError(f"{path} is a web page or XML, not a table. Download it again as CSV or xlsx.")
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text):
        separator, text = separator or declared[1], text[declared.end() - 1 :]
    separator = separator or max(SEPARATORS, key=lambda each: _fit(text[:20_000], each))
    if text.count(separator) + text.count("\n") > limits.TABLE_CELLS * (10 if separator == " " else 1):
        raise _too_many_cells(str(path))
    try:
        return Grid(_split(text, separator), separator)
    except csv.Error:
        raise DataError(f"{path} has a quotation mark that is never closed. Remove or close it.") from None


def _too_many_cells(where: str) -> DataError:
    return DataError(f"{where} has more than the limit of {limits.TABLE_CELLS:,} cells. Keep only what the study uses.")


def _split(text: str, separator: str) -> list[tuple[int, list[Any]]]:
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


def _fit(text: str, separator: str) -> tuple[float, bool]:
    """How well a separator splits the text: the share of characters that end up in values."""
    try:
        cells = [cell for _, row in _split(text, separator)[:80] for cell in row]
    except csv.Error:
        return _fit(text.replace('"', ""), separator) if '"' in text else (0, False)
    in_values = sum(len(cell) for cell in cells if is_value(cell) or is_missing(cell))
    # Dates and grouped numbers hold spaces, so spaces must split clearly better to win.
    return round(in_values / max(1, sum(map(len, cells))) - 0.05 * (separator == " "), 2), separator in text


def _workbook_grid(content: bytes, where: str, sheet: str | None) -> Grid:
    import openpyxl

    try:
        if sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(content)).infolist()) > 5 * limits.FILE_BYTES:
            raise _too_many_cells(where)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They concern styles, which play no part here.
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            if sheet is not None and sheet not in book.sheetnames:
                raise DataError(f"{where} has no sheet '{sheet}'. {suggest(sheet, book.sheetnames)}")
            pages = {page.title: _sheet_rows(page, where) for page in book.worksheets if sheet in (None, page.title)}
    except DataError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise DataError(f"{where} is damaged or is not an xlsx workbook. Save it again as xlsx or CSV.") from None
    tables = [name for name, rows in pages.items() if sum(any(map(is_value, row)) for _, row in rows[:100]) >= 12]
    if len(tables) > 1:
        raise DataError(f"{where} has data on several sheets: {', '.join(tables)}. Choose one with sheet (--sheet).")
    return Grid(pages[tables[0]] if tables else max(pages.values(), key=len, default=[]), None)


def _sheet_rows(page: Any, where: str) -> list[tuple[int, list[Any]]]:
    page.reset_dimensions()  # Some programs record a wrong size.
    rows, cells = [], 0
    for line, values in enumerate(page.iter_rows(values_only=True), 1):
        if (cells := cells + len(values)) > limits.TABLE_CELLS:
            raise _too_many_cells(where)
        row = [cell.strip() if isinstance(cell, str) else "" if cell is None else cell for cell in values]
        if any(cell != "" for cell in row):
            rows.append((line, row))
    return rows
