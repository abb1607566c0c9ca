"""Reading a user's table of time series."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from proxysvar.data.cells import SeveralSheetsError, give_warning
from proxysvar.data.codes import blank_codes
from proxysvar.data.contents import Contents, Options, contents_of, read_contents
from proxysvar.data.dates import is_regular
from proxysvar.data.events import check_one_row_each
from proxysvar.data.numbers import check_saved, percent_warning, to_numbers
from proxysvar.errors import DataError
from proxysvar.storage.files import PathLike

Missing = str | float | Sequence[str | float] | None


def read_table(
    path: PathLike,
    *,
    date: str | Sequence[str] = (),
    first_date: str | None = None,
    day_first: bool | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    header: int | None = None,
    missing: Missing = None,
    names: str | Sequence[str] = (),
) -> pd.DataFrame:
    r"""Read a CSV, TSV, Excel, Stata or MATLAB file into a DataFrame, with a column for each series.

    The file may have a column for each series, a row for each series, or a row for each series and date. The layout
    is detected, and every option overrides what would be detected.

    Parameters
    ----------
    path : str or path-like
        The file.
    date : str or list of str, optional
        The column of dates, or the year column and then the month or quarter column.
    first_date : str, optional
        The first row's date, such as ``"1979M7"``, for a file without dates.
    day_first : bool, optional
        Whether ``01/02/1990`` is in February.
    decimal : {".", ","}, optional
        The decimal mark.
    separator : str, optional
        The character between cells.
    encoding : str, optional
        A Python codec name, such as ``"cp1250"``.
    sheet : str, optional
        The worksheet's name. In a MATLAB file, a struct or one of the table's variables.
    header : int, optional
        The line that holds the columns' names, or the dates if they run across. The first line is 1.
    missing : str, float or list of these, optional
        Values that mean a blank, such as ``-999``. A number that looks like such a code is refused until it is
        listed. Listing ``"none"`` says that all other numbers are data.
    names : str or list of str, optional
        The column that names the series, in a file whose series are in rows. The texts of several columns are
        joined by full stops, as in ``US.GDP``.

    Returns
    -------
    pandas.DataFrame
        The oldest row comes first. The index holds periods, or row numbers from 1 if there are no dates. Columns of
        numbers are floats, with NaN for blanks, and any other column stays text. Of several frequencies in one file,
        the finest is returned. Events on the same day keep a row each.

    Raises
    ------
    DataError
        If the file cannot be read, or could mean two things. The message names the remedy.

    Warns
    -----
    ProxySVARWarning
        If the file was read by a choice that you should check.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import proxysvar
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "agency.csv")
    ...     _ = path.write_text("series,2001Q1,2001Q2,2001Q3,2001Q4\ngdp,1.5,1.7,1.6,1.9\nrate,4.0,3.5,..,2.5\n")
    ...     proxysvar.read_table(path)
            gdp  rate
    2001Q1  1.5   4.0
    2001Q2  1.7   3.5
    2001Q3  1.6   NaN
    2001Q4  1.9   2.5
    """
    marks = None if missing is None else [str(each) for each in np.ravel(np.array(missing, dtype=object))]
    options = Options(
        date=[date] if isinstance(date, str) else list(date or ()),
        names=[names] if isinstance(names, str) else list(names or ()),
        first_date=first_date,
        day_first=day_first,
        decimal=decimal,
        separator=separator,
        encoding=encoding,
        sheet=sheet,
        header=header,
        missing=marks,
    )
    try:
        parts = {str(path): read_contents(path, options)}
    except SeveralSheetsError as error:
        parts = _sheets_side_by_side(error, str(path), options)
    notes = [text for contents in parts.values() for text in contents.warnings]
    frames = [_with_numbers(contents, where, notes) for where, contents in parts.items()]
    for text in notes:
        give_warning(text)
    return frames[0] if len(frames) == 1 else pd.concat(frames, axis=1).sort_index()


def read_cells(path: PathLike) -> pd.DataFrame:
    """The dated table with its cells as they stand, so that a fault matters only in a column that is used."""
    contents = read_contents(path, Options())
    for text in contents.warnings:
        give_warning(text)
    return contents.blocks[0]


def _sheets_side_by_side(error: SeveralSheetsError, where: str, options: Options) -> dict[str, Contents]:
    """Sheets make one table if they are dated alike and share no column's name. Otherwise one must be chosen."""
    try:
        parts = {f"{where} ({name})": contents_of(grid, f"{where} ({name})", options) for name, grid in error.sheets}
    except DataError:
        raise error from None
    frames = [contents.blocks[0] for contents in parts.values()]
    columns = [name for frame in frames for name in frame.columns]
    dated = all(isinstance(frame.index, pd.PeriodIndex) and frame.index.is_unique for frame in frames)
    if not dated or len({frame.index.dtype for frame in frames}) != 1 or len(set(columns)) < len(columns):
        raise error
    return parts


def _with_numbers(contents: Contents, where: str, notes: list[str]) -> pd.DataFrame:
    frame = contents.blocks[0]
    if frame.index.has_duplicates and is_regular(frame.index):  # A daily series, as opposed to events.
        check_one_row_each(frame.index, where)
    if contents.unnamed and len(frame.columns):
        notes.append(
            f"{where} seems to have no line of names, so its columns are named by their places, as in "
            f"'{frame.columns[0]}'. If a line does hold the names, set header (--header) to its number."
        )
    if coarser := [name for name in frame.columns if contents.blocks_with(name)[0] is not frame]:
        notes.append(
            f"{where} has several frequencies, and only the finest is returned. The series that lack it, such as "
            f"'{coarser[0]}', are blank. To use them, give the file itself to fit or to a study."
        )
    percentages = []
    for position, name in enumerate(frame.columns):
        cells, place = frame.iloc[:, position].tolist(), f"Column '{name}' of {where}"
        check_saved(cells, place)
        try:
            values = to_numbers(cells, frame.index, place, frame.attrs["decimal"], frame.attrs["usual_decimal"])
        except DataError:
            continue
        percentages += percent_warning(cells, place)
        frame.isetitem(position, blank_codes(values, frame.index, place, frame.attrs["missing"]))
    notes += percentages
    return frame
