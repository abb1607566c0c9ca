"""The table that a MATLAB file's vectors and matrices make."""

import io
import re
import struct
import warnings
import zlib
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from proxysvar import limits
from proxysvar.data.cells import FEWEST_TABLE_ROWS, Columns, NoSuchSheetError, SeveralSheetsError, too_many_cells
from proxysvar.data.day_numbers import DATENUMS, with_calendar_dates
from proxysvar.data.names import matching_name
from proxysvar.errors import DataError, suggest

COMPRESSED = 15
NUMERIC_CLASS = re.compile(r"double|single|logical|u?int\d+")

Arrays = dict[str, Any]


def matlab_columns(content: bytes, where: str, sheet: str | None) -> Columns:
    """Variables with the same number of rows make a table. `sheet` names a struct, or a variable of the table."""
    try:
        with warnings.catch_warnings(action="ignore"):  # They concern objects, which are passed over.
            found = _hdf5_arrays(content, where) if content[512:516] == b"\x89HDF" else _old_arrays(content, where)
            arrays = {name: _upright(array) for name, array in found if array.ndim == 2 and array.size > 1}
    except DataError:
        raise
    except Exception:  # SciPy and h5py let through whatever unpacking the bytes raises.
        raise DataError(f"{where} is a damaged MATLAB file. Save it again with save -v7, or as CSV.") from None
    if sum(array.size for array in arrays.values()) > limits.TABLE_CELLS:
        raise too_many_cells(where)
    columns = [each for name in _table(arrays, where, sheet) for each in _named_columns(name, arrays)]
    columns.sort(key=lambda column: not column[0].startswith(("date_", "dates_")))  # A year and month are sought there.
    uses = Counter(short for short, _, _ in columns)
    names = [short if uses[short] == 1 else full for short, full, _ in columns]
    return Columns(names, [_cells(name, values) for name, (_, _, values) in zip(names, columns, strict=True)])


def _upright(array: Any) -> Any:
    return array.T if len(array) == 1 else array


def _is_text(array: Any) -> bool:
    return array.dtype == object and all(isinstance(cell, str) for cell in array.flat)


def _table(arrays: Arrays, where: str, sheet: str | None) -> list[str]:
    """The names of the variables that make the table."""
    if sheet is not None:
        sheet = matching_name(sheet, [*arrays, *(name.rpartition(".")[0] for name in arrays)]) or sheet
        if inside := [name for name in arrays if name.startswith(f"{sheet}.")]:
            return _table({name: arrays[name] for name in inside}, where, None)
        if sheet not in arrays:
            raise NoSuchSheetError(f"{where} has no struct or variable '{sheet}'. {suggest(sheet, arrays)}")
        return [name for name in arrays if len(arrays[name]) == len(arrays[sheet])]
    numeric = {name: array for name, array in arrays.items() if array.dtype != object}
    if not numeric:
        raise DataError(
            f"{where} holds no vectors or matrices of numbers. MATLAB's tables and timetables cannot be read: save "
            "them as CSV with writetable or writetimetable."
        )
    # A vector with an entry for each column of a longer matrix describes that matrix.
    widths = {array.shape[1] for array in numeric.values() if len(array) > array.shape[1]}
    first = {len(array): name for name, array in reversed(numeric.items())}
    lengths = sorted(length for length in first if length >= FEWEST_TABLE_ROWS and length not in widths)
    if len(lengths) > 1:
        choices = ", ".join(f"{first[length]} ({length} rows)" for length in lengths[:20])
        raise SeveralSheetsError(
            f"{where} has variables of several lengths, such as {choices}. Name one of the table that you want with "
            "sheet (--sheet)."
        )
    return [name for name, array in arrays.items() if len(array) == max(first)]


def _named_columns(name: str, arrays: Arrays) -> list[tuple[str, str, Any]]:
    """Each column's short name, its name in full, and its values."""
    array, short = arrays[name], name.rpartition(".")[2]
    if array.shape[1] == 1:
        return [(short, name, array[:, 0])]
    lists = [key for key, each in arrays.items() if each.shape == (array.shape[1], 1) and _is_text(each)]
    lists = [key for key in lists if key.rpartition(".")[0] == name.rpartition(".")[0]] or lists
    if len(lists) > 1:
        lists = [key for key in lists if re.search("name|mnem", key, re.I) and "long" not in key.lower()]
    numbered = [f"{short}_{column + 1}" for column in range(array.shape[1])]
    labels = arrays[lists[0]][:, 0] if len(lists) == 1 and short not in ("date", "dates") else numbered
    return [(label, f"{name}.{label}", values) for label, values in zip(labels, array.T, strict=True)]


def _cells(name: str, values: Any) -> list[Any]:
    named_as_dates = values.dtype != object and re.search("date|time|day|^t$", name, re.I)
    if named_as_dates and DATENUMS[0] <= values.min() <= values.max() <= DATENUMS[1]:
        return with_calendar_dates(values.tolist(), None)
    return list(values.tolist())


def _cell_array(entries: list[Any], shape: tuple[int, ...]) -> Any:
    """A cell array of texts and single numbers. Anything else in it leaves it empty."""
    if any(entry is None or entry.size > 1 for entry in entries):
        return np.empty((0, 0))
    return np.array([entry.item() if entry.size else "" for entry in entries], dtype=object).reshape(shape)


def _text_rows(rows: Any) -> Any:
    return np.array([str(row).strip() for row in rows], dtype=object).reshape(-1, 1)


def _old_arrays(content: bytes, where: str) -> Iterator[tuple[str, Any]]:
    from scipy.io import loadmat

    def plain(value: Any) -> Any:
        if type(value) is not np.ndarray or value.dtype.kind not in "biufUO":
            return None
        if value.dtype.kind == "O":
            return _cell_array([plain(entry) for entry in value.flat], value.shape)
        return _text_rows(value.flat) if value.dtype.kind == "U" else value.astype(float)

    def walk(name: str, value: Any) -> Iterator[tuple[str, Any]]:
        if type(value) is np.ndarray and value.dtype.names and value.size == 1:
            for field in value.dtype.names:
                yield from walk(f"{name}.{field}", value[field].item())
        elif (array := plain(value)) is not None:
            yield name, array

    if content.startswith(b"MATLAB"):
        _check_unpacked_size(content, where)
    for name, value in loadmat(io.BytesIO(content)).items():
        if not name.startswith("__"):
            yield from walk(name, value)


def _check_unpacked_size(content: bytes, where: str) -> None:
    """Before SciPy unpacks the variables whole. The limit allows eight bytes a cell, and as much again for labels."""
    order, place, room = "<" if content[126:128] == b"IM" else ">", 128, 16 * limits.TABLE_CELLS
    while place + 8 <= len(content):
        kind, size = struct.unpack_from(f"{order}II", content, place)
        body, place = content[place + 8 : place + 8 + size], place + 8 + size
        room -= len(zlib.decompressobj().decompress(body, room + 1)) if kind == COMPRESSED else len(body)
        if room < 0:
            raise too_many_cells(where)


def _hdf5_arrays(content: bytes, where: str) -> Iterator[tuple[str, Any]]:
    import h5py

    room = 2 * limits.TABLE_CELLS

    def class_of(node: Any) -> str:
        kind = node.attrs.get("MATLAB_class", "")
        return kind.decode() if isinstance(kind, bytes) else str(kind)

    def plain(node: Any, nested: bool = False) -> Any:
        nonlocal room
        # A dataset can keep its values in other files, which the user did not name.
        if not isinstance(node, h5py.Dataset) or node.external or node.is_virtual:
            return None
        if node.attrs.get("MATLAB_empty"):
            return np.empty((0, 0))
        if (room := room - node.size) < 0:
            raise too_many_cells(where)
        kind = class_of(node)
        if kind == "char":
            return _text_rows("".join(map(chr, row)) for row in node[()].T)
        if kind == "cell" and not nested:
            return _cell_array([plain(node.file[each], True) for each in node[()].T.flat], node.shape[::-1])
        return node[()].T.astype(float) if NUMERIC_CLASS.fullmatch(kind) and node.dtype.kind in "biuf" else None

    with h5py.File(io.BytesIO(content), "r") as file:
        paths: list[str] = []
        file.visit(lambda path: None if path.startswith("#") else paths.append(path))
        for path in paths:
            if (array := plain(file[path])) is not None:
                yield path.replace("/", "."), array
