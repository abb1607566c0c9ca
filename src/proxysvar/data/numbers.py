"""Numbers as people write them."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.data.codes import blank_codes
from proxysvar.data.periods import label
from proxysvar.errors import DataError

DASHES = "-‐‑‒–—―−－"
# A cell made only of these is a blank.
BLANK_MARKS = f"{DASHES}.…‥⋯·:： \xa0"
MISSING = {"", "?", "na", "n/a", "n.a.", "n.a", "(na)", "nan", "nd", "n.d.", "n/d", "null", "none"}
MISSING |= {"#n/a", "#na", "#n/a n/a", "#nv", "#n/d", "<na>", "nat", "missing"}
# Stands in a workbook's cell, followed by its address, when the cell has a formula but no value.
UNSAVED = "#unsaved formula in "
_PATTERNS = {
    mark: re.compile(
        rf"[-+]?((\d+|[1-9]\d{{0,2}}([{group} '](\d{{3}}|\d\d(?=[{group}]\d\d)))+)([{mark}]\d*)?|[{mark}]\d+)"
        r"(e[-+]?\d+)?",
        re.ASCII,
    )
    for mark, group in ((".", ","), (",", "."))
}
_PLAIN = re.compile(r"-?[0-9]{1,40}(\.[0-9]{1,40})?")
_TIDY = str.maketrans(
    {"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'"} | dict.fromkeys("$€£¥%")
)


_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}


class Percentage(float):
    """A workbook's number that is shown as a percentage: 0.05, shown as 5%."""


def percent_warning(cells: Iterable[Any], where: str) -> list[str]:
    example = next((cell for cell in cells if isinstance(cell, Percentage) and cell), None)
    if example is None:
        return []
    return [
        f"{where} is shown in percent, and was read as the workbook stores it: {100 * example:g}% is {example:g}. "
        "For percentage points, give the series the transform percent under 'series'."
    ]


def is_missing(cell: Any) -> bool:
    if isinstance(cell, str):
        return not cell.strip(BLANK_MARKS) or cell.strip().lower() in MISSING
    return cell is None or cell is pd.NA or cell is pd.NaT or (isinstance(cell, float) and math.isnan(cell))


def is_unsaved(cell: Any) -> bool:
    return isinstance(cell, str) and cell.startswith(UNSAVED)


def check_saved(cells: Iterable[Any], where: str) -> None:
    if places := [cell.removeprefix(UNSAVED) for cell in cells if is_unsaved(cell)]:
        more = f" and {len(places) - 5} more" if len(places) > 5 else ""
        raise DataError(
            f"{where} has formulas whose values were never saved, in {', '.join(places[:5])}{more}. Open the workbook "
            "in Excel or LibreOffice, let it calculate, and save it."
        )


def _tidy(text: str) -> str:
    text = text.translate(_TIDY).translate(_FULL_WIDTH).strip().lower().removeprefix("'")
    if text.startswith("(") and text.endswith(")"):
        return "-" + text[1:-1].strip()
    return "-" + text[:-1] if text.endswith("-") else text


def marks_that_fit(cell: Any) -> set[str]:
    """The decimal marks under which the cell is a number."""
    if not isinstance(cell, str):
        return {".", ","} if isinstance(cell, int | float | np.number) else set()
    if (plain := _PLAIN.fullmatch(cell)) and len(plain[1] or "") != len(".000"):
        return {"."} if plain[1] else {".", ","}
    text = _tidy(cell) if len(cell) < 100 else ""
    return {mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(text)}


def shown_mark(cells: Iterable[Any]) -> str | None:
    """The decimal mark that most cells prove, as `1,5` and `0.125` do but `1,250` does not."""
    proven = [marks.pop() for cell in cells if len(marks := marks_that_fit(cell)) == 1]
    return max(".,", key=proven.count) if proven else None


def _value(cell: Any, mark: str) -> float:
    if not isinstance(cell, str):
        return float(cell)
    return float(re.sub(rf"[^-+e\d{mark}]", "", _tidy(cell)).replace(",", "."))


def to_numbers(cells: Sequence[Any], index: pd.Index, where: str, mark: str | None, usual: str | None = ".") -> Any:
    """A column as floats, with NaN for blanks. `usual` is the decimal mark to assume when the column shows none."""
    mark = mark or shown_mark(cells[:200]) or shown_mark(cells[200:]) or usual
    values = np.full(len(cells), np.nan)
    _check_one_kind_of_percentage(cells, index, where)
    for row, cell in enumerate(cells):
        if mark == "." and isinstance(cell, str) and _PLAIN.fullmatch(cell):
            values[row] = float(cell)
            continue
        if is_missing(cell):
            continue
        marks = marks_that_fit(cell)
        if not marks or (mark and mark not in marks):
            raise DataError(
                f"{where} holds '{cell}' at {label(index[row])}, which is not a number"
                f"{' written like the others' if marks else ''}. Correct it or, if it stands for a blank, list it "
                "under missing (--missing)."
            )
        values[row] = _value(cell, mark or ".")
        if not mark and values[row] != _value(cell, ","):
            raise DataError(
                f"{where} holds '{cell}' at {label(index[row])}, which is ambiguous: the mark could start the "
                "decimals or group the thousands. Set decimal to '.' or ',' (--decimal)."
            )
    return values


def _check_one_kind_of_percentage(cells: Sequence[Any], index: pd.Index, where: str) -> None:
    if any(isinstance(cell, Percentage) for cell in cells):
        for row, cell in enumerate(cells):
            if isinstance(cell, str) and "%" in cell:
                raise DataError(
                    f"{where} holds the text '{cell}' at {label(index[row])}, among percentages that are stored as "
                    "fractions. Enter it again as a number."
                )


def without_marks(cells: list[Any], missing: Sequence[Any] | None) -> list[Any]:
    """With a blank for each text that `missing` lists. Its numbers wait until the dates are set apart."""
    marks = {str(each).strip().casefold() for each in missing or () if not marks_that_fit(each)}
    return (
        ["" if isinstance(cell, str) and cell.strip().casefold() in marks else cell for cell in cells]
        if marks
        else cells
    )


def as_numbers(series: pd.Series, where: str) -> pd.Series:
    """A series that is about to be used, as floats. Text that is left in it is an error here."""
    missing = series.attrs.get("missing")
    if pd.api.types.is_numeric_dtype(series) and not pd.api.types.is_complex_dtype(series):
        values = series.to_numpy(dtype=float, na_value=np.nan)
    else:
        cells = without_marks(series.tolist(), missing)
        check_saved(cells, where)
        commas = any(isinstance(cell, str) and "," in cell for cell in cells)
        usual = series.attrs.get("usual_decimal", None if commas else ".")
        values = to_numbers(cells, series.index, where, series.attrs.get("decimal"), usual)
    values = blank_codes(values, series.index, where, missing)
    if np.isinf(values).any():
        raise DataError(f"{where} is infinite at {label(series.index[np.isinf(values)][0])}. Correct that value.")
    return pd.Series(values, series.index, name=series.name)
