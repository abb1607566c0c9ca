"""The sheet of an Excel workbook that holds the data."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from proxysvar import limits
from proxysvar.data.cells import (
    FEWEST_TABLE_ROWS,
    Grid,
    NoSuchSheetError,
    Rows,
    SeveralSheetsError,
    is_value,
    too_many_cells,
)
from proxysvar.data.day_numbers import EXCEL_1900, EXCEL_1904
from proxysvar.data.names import matching_name
from proxysvar.data.numbers import UNSAVED, Percentage
from proxysvar.data.xls_records import XlsRecords
from proxysvar.errors import DataError, suggest

STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/": b"http://schemas.openxmlformats.org/spreadsheetml/2006/",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}
EMPTY_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]*(?:/>|></(?:\w+:)?c>)")
EMPTY_ROW = re.compile(rb"<(?:\w+:)?row\s[^<>]*(?:/>|></(?:\w+:)?row>)")
UNPLACED = re.compile(rb"<(?:\w+:)?(?:c|row)(?=[\s/>])(?![^<>]*\sr=)")
FORMULA = re.compile(
    rb"<(?P<prefix>(?:\w+:)?)c(?P<attributes>\s[^<>]*)?(?<!/)>\s*<(?P=prefix)f\b[^<>]*(?:/>|>[^<]*</(?P=prefix)f>)\s*"
    rb"(?P<saved><(?P=prefix)v\b[^<>]*(?:/>|>(?P<value>[^<]*)</(?P=prefix)v>))?\s*</(?P=prefix)c>"
)
# In a number format, a percent sign that is quoted or escaped is only printed, and scales nothing.
LITERAL_TEXT = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]')


def xlsx_grid(content: bytes, where: str, sheet: str | None) -> Grid:
    import openpyxl

    def grid(name: str) -> Grid:
        book[name].reset_dimensions()  # Some programs record a wrong size.
        table = ([_shown_as(cell.value, _format_of(cell)) for cell in row] for row in book[name].iter_rows())
        return Grid(_filled_rows(table, where), None, EXCEL_1904 if book.epoch.year == 1904 else EXCEL_1900)

    try:
        with warnings.catch_warnings(action="ignore"):  # They concern styles, which play no part here.
            book = openpyxl.load_workbook(_plain_workbook(content, where), read_only=True, data_only=True)
            return _choose({page.title: page.sheet_state == "visible" for page in book.worksheets}, grid, where, sheet)
    except DataError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise DataError(f"{where} is damaged or is not an xlsx workbook. Save it again as xlsx or CSV.") from None


def xls_grid(content: bytes, where: str, sheet: str | None) -> Grid:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    def grid(name: str) -> Grid:
        page = book.get_sheet_by_name(name)
        if (page.total_height + 1) * (page.total_width + 1) > limits.TABLE_CELLS:
            raise too_many_cells(where)
        table = page.to_python(skip_empty_area=False)
        _add_xls_records(table, records, book.sheet_names.index(name))
        # The format has no whole numbers, so a column named 10 would become 10.0.
        whole = ([int(x) if type(x) is float and x.is_integer() else x for x in row] for row in table)
        return Grid(_filled_rows(whole, where), None, EXCEL_1904 if records.counts_from_1904 else EXCEL_1900)

    try:
        book, records = CalamineWorkbook.from_filelike(io.BytesIO(content)), XlsRecords(content)
        pages = [page for page in book.sheets_metadata if page.typ == SheetTypeEnum.WorkSheet]
        return _choose({page.name: page.visible == SheetVisibleEnum.Visible for page in pages}, grid, where, sheet)
    except (DataError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in the library's compiled code is no Exception.
        raise DataError(
            f"{where} is a damaged, very old or password-protected Excel file. Save it as plain xlsx or CSV."
        ) from None


def _format_of(cell: Any) -> str | None:
    try:
        return str(cell.number_format)
    except IndexError:  # Some programs refer to styles that they do not write.
        return None


@lru_cache(maxsize=256)
def _shows_percent(number_format: str | None) -> bool:
    return "%" in LITERAL_TEXT.sub("", number_format or "")


def _shown_as(value: Any, number_format: str | None) -> Any:
    return Percentage(value) if type(value) in (int, float) and _shows_percent(number_format) else value


def _add_xls_records(table: list[list[Any]], records: XlsRecords, position: int) -> None:
    """calamine gives a blank for an error. So it does for a formula from xlwt, which saves no results."""
    from openpyxl.utils import get_column_letter

    found = records.sheet(position)
    texts = dict(found.errors)
    if records.written_by_xlwt:
        texts |= {(row, at): f"{UNSAVED}{get_column_letter(at + 1)}{row + 1}" for row, at in found.empty_formulas}
    for (row, column), style in found.styles.items():
        if row < len(table) and column < len(table[row]):
            table[row][column] = texts.get((row, column)) or _shown_as(table[row][column], records.formats.get(style))


def _choose(visible: Mapping[str, bool], grid_of: Callable[[str], Grid], where: str, sheet: str | None) -> Grid:
    """The sheet that is named, or the only one with data. Hidden sheets count only if no other has any."""
    if sheet is not None:
        if (name := matching_name(sheet, visible)) is None:
            raise NoSuchSheetError(f"{where} has no sheet '{sheet}'. {suggest(sheet, filter(visible.get, visible))}")
        return grid_of(name)
    pages = {name: grid_of(name) for name in visible if visible[name]}
    if not any(_has_numbers(page.rows) or _is_table(page.rows) for page in pages.values()):
        pages |= {name: grid_of(name) for name in visible if not visible[name]}
    tables = [(name, page) for name, page in pages.items() if _is_table(page.rows)]
    tables = tables or [(name, page) for name, page in pages.items() if _is_wide_table(page.rows)]
    if len(tables) > 1:
        names = ", ".join(name for name, _ in tables)
        raise SeveralSheetsError(
            f"{where} has data on several sheets: {names}. Choose one with sheet (--sheet).", tables
        )
    return tables[0][1] if tables else max(pages.values(), key=lambda page: len(page.rows), default=Grid([], None))


def _has_numbers(rows: Rows) -> bool:
    return sum(sum(map(is_value, row)) > 1 for _, row in rows[:100]) > 2


def _is_wide_table(rows: Rows) -> bool:
    return sum(sum(map(is_value, row)) >= FEWEST_TABLE_ROWS for _, row in rows[:100]) > 1


def _is_table(rows: Rows) -> bool:
    return sum(any(map(is_value, row)) for _, row in rows[:100]) >= FEWEST_TABLE_ROWS


def _filled_rows(table: Iterable[Sequence[Any]], where: str) -> Rows:
    rows, cells = [], 0
    for line, values in enumerate(table, 1):
        if not values:
            continue
        if (cells := cells + len(values)) > limits.TABLE_CELLS:
            raise too_many_cells(where)
        row = [cell.strip() if isinstance(cell, str) else "" if cell is None else cell for cell in values]
        if any(cell != "" for cell in row):
            rows.append((line, row))
    return rows


def _plain_workbook(content: bytes, where: str) -> io.BytesIO:
    """A copy that openpyxl reads rightly. It knows no Strict names, and takes an unsaved formula for a blank."""
    source, copy = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    if "[Content_Types].xml" not in source.namelist():
        raise DataError(f"{where} is a zip archive, not a workbook. Unpack it, and name the file inside.")
    if sum(each.file_size for each in source.infolist()) > 5 * limits.FILE_BYTES:
        raise too_many_cells(where)
    uncalculated = any(
        re.search(rb'fullCalcOnLoad="(1|true)"', source.read(name))
        for name in source.namelist()
        if name.endswith("workbook.xml")
    )
    with zipfile.ZipFile(copy, "w") as target:
        for name in dict.fromkeys(source.namelist()):
            part = source.read(name)
            for strict, usual in STRICT_NAMES.items():
                part = part.replace(strict, usual)
            if b"sheetData>" in part:
                part = _with_unsaved_marked(_without_empty_cells(part), uncalculated)
            target.writestr(name, part)
    return copy


def _without_empty_cells(sheet: bytes) -> bytes:
    """They hold only formatting, and can reach a million rows down. Cells without addresses need them as spacers."""
    return sheet if UNPLACED.search(sheet) else EMPTY_ROW.sub(b"", EMPTY_CELL.sub(b"", sheet))


def _with_unsaved_marked(sheet: bytes, uncalculated: bool) -> bytes:
    """Scripts save a formula without its value, or with 0 for all and a request to calculate them on opening."""
    placeholders = uncalculated and all(each["value"] in (None, b"", b"0") for each in FORMULA.finditer(sheet))

    def marked(cell: re.Match[bytes]) -> bytes:
        attributes, prefix = cell["attributes"] or b"", cell["prefix"]
        empty_text = cell["saved"] and not cell["value"] and re.search(rb"""\st=["']str["']""", attributes)
        if empty_text or (cell["value"] and not placeholders):
            return cell[0]
        address = re.search(rb"""\sr=["'](\w+)["']""", attributes)
        place, text = (address[0], address[1]) if address else (b"", b"a cell")
        return b'<%bc%b t="str"><%bv>%b%b</%bv></%bc>' % (prefix, place, prefix, UNSAVED.encode(), text, prefix, prefix)

    return FORMULA.sub(marked, sheet)
