"""From a file to its dated cells, whatever its format and layout."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from proxysvar.data.cells import Columns, Grid, is_value
from proxysvar.data.dates_across import is_row_of_dates, read_across
from proxysvar.data.formats import read_file
from proxysvar.data.indexing import Dating, dated_blocks
from proxysvar.data.layout import find_table
from proxysvar.data.numbers import is_missing, shown_mark, without_marks
from proxysvar.errors import SpecificationError
from proxysvar.storage.files import PathLike


@dataclass(frozen=True)
class Options:
    """The options of `read_table`."""

    date: Sequence[str] = ()
    names: Sequence[str] = ()
    first_date: str | None = None
    day_first: bool | None = None
    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    header: int | None = None
    missing: Sequence[str] | None = None


@dataclass(frozen=True, eq=False)
class Contents:
    """A table of cells for each frequency in a file, finest first. Their `attrs` say how to make them numbers."""

    blocks: list[pd.DataFrame]
    warnings: list[str]
    unnamed: bool = False

    def blocks_with(self, column: str) -> list[pd.DataFrame]:
        """Those in which the column has values. An agency's file may give each series at a frequency of its own."""
        if len(self.blocks) == 1:
            return self.blocks
        filled = [block for block in self.blocks if not all(map(is_missing, block[[column]].to_numpy().flat))]
        return filled or self.blocks


def read_contents(path: PathLike, options: Options) -> Contents:
    separator = options.separator
    if options.decimal not in (None, ".", ",") or (
        separator is not None and (len(separator) != 1 or separator in '"\r\n')
    ):
        raise SpecificationError("decimal must be '.' or ',', and separator must be one character such as ';'.")
    content = read_file(Path(path).expanduser(), options.sheet, options.encoding, separator)
    return contents_of(content, str(path), options)


def contents_of(content: Grid | Columns, where: str, options: Options) -> Contents:
    table = _table_in(content, where, options) if isinstance(content, Grid) else content
    notes = list(table.warnings)
    columns = {position: without_marks(cells, options.missing) for position, cells in enumerate(table.cells)}
    frame = pd.DataFrame(columns, dtype=object).set_axis(table.names, axis=1)
    date, names = ([], []) if table.turned else (options.date, options.names)
    dating = Dating(date, names, options.day_first, options.first_date, table.lines, table.day_zero, table.turned)
    blocks = dated_blocks(frame, where, dating, notes.append)
    undated = not isinstance(blocks[0].index, pd.PeriodIndex)
    overlooked = _dates_taken_for_data(content, where) if undated and isinstance(content, Grid) else []
    top = blocks[0].head(200).to_numpy().ravel()[:20_000]
    commas = any(isinstance(cell, str) and "," in cell for cell in top)
    semicolons = isinstance(content, Grid) and content.separator == ";"
    usual = shown_mark(top) or (None if commas or semicolons else ".")
    for block in blocks:
        block.attrs |= {"decimal": options.decimal, "usual_decimal": usual, "missing": options.missing}
    return Contents(blocks, notes + overlooked, table.unnamed and not overlooked)


def _table_in(grid: Grid, where: str, options: Options) -> Columns:
    if options.missing:
        # The marks would make a row of data look like a note. A name that equals one is still a name.
        rows = [
            (line, without_marks(row, options.missing) if any(map(is_value, row)) else row) for line, row in grid.rows
        ]
        grid = Grid(rows, grid.separator, grid.day_zero)
    return read_across(grid, where, options.header, options.names) or find_table(grid, where, options.header)


def _dates_taken_for_data(grid: Grid, where: str) -> list[str]:
    for line, row in grid.rows[:50] + grid.rows[-3:]:
        if is_row_of_dates(row):
            return [
                f"{where} was read as a table without dates, with a column for each series, but line {line} seems to "
                "hold dates. If each row is a series, put evenly spaced dates above the rows, or turn the table."
            ]
    return []
