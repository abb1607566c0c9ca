"""A study's tables, and which of them holds a column."""

import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from proxysvar.data.cells import NoSuchSheetError, SeveralSheetsError
from proxysvar.data.contents import Contents, Options, contents_of, read_contents
from proxysvar.data.events import on_event_days
from proxysvar.data.formats import has_sheets
from proxysvar.data.names import matching_name
from proxysvar.data.periods import frequency_of
from proxysvar.errors import DataError, suggest
from proxysvar.spec.sources import Source
from proxysvar.spec.study import Study


class NoSuchColumnError(DataError):
    """None of the tables has the column."""


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    file: str
    sheet: str | None
    contents: Contents

    @property
    def columns(self) -> list[str]:
        return list(self.contents.blocks[0].columns)


@dataclass(frozen=True)
class Column:
    """`name` is spelt as the table spells it."""

    table: Table
    name: str

    @property
    def frequencies(self) -> list[str | None]:
        return [frequency_of(block.index) for block in self.table.contents.blocks_with(self.name)]

    @property
    def place(self) -> str:
        return f"Column '{self.name}' of {self.table.name}"

    def cells(self, frequency: str | None, finest: bool = False, events: bool = False) -> pd.Series:
        """The column at `frequency` if the table has it and the `finest` is not asked for."""
        blocks = self.table.contents.blocks_with(self.name)
        matching = [each for each in blocks if frequency_of(each.index) == frequency and not finest]
        frame = (matching or blocks)[0]
        return (on_event_days(frame, frequency) if events else frame)[self.name]


def _is_named(file: str | None, *names: str) -> bool:
    return file is None or any(file in (name, Path(name).name) for name in names)


def _options(source: Source) -> Options:
    return Options(**source.model_dump(exclude={"file"}))


class Tables:
    """`warnings` are those that concern no single table."""

    def __init__(self, study: Study, folder: Path, frames: Mapping[str, pd.DataFrame]) -> None:
        self.paths = {source.file: folder / Path(source.file).expanduser() for source in study.data}
        self.warnings: list[str] = []
        self._sources = study.data
        self._listed = [Table(name, name, None, Contents([frame], [])) for name, frame in frames.items()]
        self._unlisted: dict[tuple[str, str], Table] = {}
        self._spare: list[Table] = []
        self._unchosen: dict[str, tuple[Source, SeveralSheetsError]] = {}
        for source in study.data:
            taken = any(table.name == source.file for table in self._listed)
            try:
                self._listed.append(self._read(source, f"{source.file} ({source.sheet})" if taken else source.file))
            except SeveralSheetsError as error:
                # Once a series names a sheet of the file, its other sheets serve only for columns found nowhere else.
                if any(each.sheet and _is_named(each.file, source.file) for each in study.series.values()):
                    self._unchosen[source.file] = source, error
                else:
                    self._listed += self._every_sheet(source, error)

    def _read(self, source: Source, name: str) -> Table:
        return Table(name, source.file, source.sheet, read_contents(self.paths[source.file], _options(source)))

    def _every_sheet(self, source: Source, several: SeveralSheetsError) -> list[Table]:
        tables = []
        for sheet, grid in several.sheets:
            name = f"{source.file} ({sheet})"
            try:
                tables.append(Table(name, source.file, sheet, contents_of(grid, name, _options(source))))
            except DataError as error:
                self.warnings.append(f"The sheet '{sheet}' was passed over, because it cannot be read. {error}")
        if not tables:
            raise several
        return tables

    def _spare_sheets(self, column: str, file: str | None) -> list[Table]:
        for name in [name for name in self._unchosen if _is_named(file, name)]:
            try:
                self._spare += self._every_sheet(*self._unchosen.pop(name))
            except SeveralSheetsError as error:
                raise DataError(f"The sheet of '{column}' is not given. {error}") from None
        return [table for table in self._spare if _is_named(file, table.name, table.file)]

    @property
    def columns(self) -> list[str]:
        return [name for table in self._listed for name in table.columns]

    def find(self, column: str, file: str | None = None, sheet: str | None = None) -> Column:
        """The one column of this name. If there is none, the one whose name differs only in letter case."""
        if not self._listed and not self._sources:
            raise DataError(f"There is no data file to take '{column}' from. List one under 'data'.")
        chosen = [table for table in self._listed if _is_named(file, table.name, table.file)]
        if not chosen and not _is_named(file, *self.paths):
            raise DataError(f"'{file}' is not listed under 'data'. {suggest(str(file), self.paths)}")
        if sheet is not None:
            on_sheet = [table for table in chosen if table.sheet and table.sheet.casefold() == sheet.casefold()]
            chosen = on_sheet or self._sheets(file, sheet)
        elif not any(column in table.columns for table in chosen):
            chosen += self._spare_sheets(column, file)
        known = [name for table in chosen for name in table.columns]
        spelt = matching_name(column, known)
        homes = [table for table in chosen for name in table.columns if name == spelt]
        if len(homes) > 1:
            raise _ambiguous(spelt or column, homes)
        if spelt:
            return Column(homes[0], spelt)
        raise self._no_column(column, chosen, known)

    def _no_column(self, column: str, tables: list[Table], known: list[str]) -> NoSuchColumnError:
        advice = [suggest(column, known)]
        if len(twins := {name for name in known if name.casefold() == column.casefold()}) > 1:
            advice = [f"Write it as {' or '.join(map(repr, sorted(twins)))}."]
        if not (column.isascii() or "".join(known).isascii()):
            advice.append("If these look garbled, set encoding (--encoding).")
        if any(sign in column for sign in "*/("):
            advice.append("Arithmetic goes in a formula under 'series'.")
        advice += [*self.warnings, *(text for table in tables for text in table.contents.warnings)]
        places = " or ".join(table.name for table in tables)
        return NoSuchColumnError(f"There is no column '{column}' in {places}. {' '.join(advice)}")

    def _sheets(self, file: str | None, sheet: str) -> list[Table]:
        """A sheet that only `series` names is read with the options of its file's first entry."""
        books = {each.file: each for each in reversed(self._sources) if _is_named(file, each.file)}
        fault = DataError(
            f"There is no workbook under 'data' to take the sheet '{sheet}' from. List it, or drop sheet."
        )
        for name, source in books.items():
            if (name, sheet) not in self._unlisted and has_sheets(self.paths[name]):
                try:
                    self._unlisted[name, sheet] = self._read(
                        source.model_copy(update={"sheet": sheet}), f"{name} ({sheet})"
                    )
                except NoSuchSheetError as error:
                    fault = error
        if not (found := [self._unlisted[name, sheet] for name in books if (name, sheet) in self._unlisted]):
            raise fault
        return found


def _ambiguous(column: str, homes: list[Table]) -> DataError:
    start, sheets = f"There are {len(homes)} columns named '{column}'", dict.fromkeys(table.sheet for table in homes)
    if len(set(homes)) == 1:
        return DataError(f"{start} in {homes[0].name}. Give each a name of its own in that table.")
    if len({table.file for table in homes}) == 1 and len(sheets) > 1:
        choice = {column: {"sheet": homes[-1].sheet}}
        choices = " or ".join(f"--sheet={shlex.quote(str(sheet))}" for sheet in sheets)
        return DataError(
            f"{start}, on the sheets {' and '.join(map(str, sheets))} of {homes[0].file}. Choose one for the whole "
            f"file with sheet ({choices}). To mix sheets, give each such column its own sheet under 'series', as in "
            f"{choice}."
        )
    places, choice = " and ".join(dict.fromkeys(table.name for table in homes)), {column: {"file": homes[-1].name}}
    return DataError(f"{start}, in {places}. Rename one, or name the file under 'series', as in {choice}.")
