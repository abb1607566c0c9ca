"""Choosing, among the rows above the data, the one that names the columns."""

import re
from collections import Counter
from itertools import takewhile
from typing import Any

from proxysvar.data.cells import Rows, carried_right, filled_count, is_value
from proxysvar.data.dates import is_date
from proxysvar.data.names import DATE_NAME, clean_name

UNIT_WORDS = re.compile(
    r"units?|per|cent|percent(age)?|pct|index|bps?|basis|points|[mb]illions?|thousands?|bn|mn|usd|eur|dollars?|euros?"
    r"|ratio|logs?|levels?|n?sa|saar|persons|of|chained|current|change",
    re.I,
)
# The labels of the facts that statistics offices list between the names and the data.
ABOUT_THE_SERIES = re.compile(
    r"source|release|notes?\b|units?\b|frequency|update|multiplier|magnitude|scale|decimals|currency|data type|adjust"
    r"|einheit|dimension|stand vom|quelle|frequenz|dezimal|unit[éà]|unidad|fr[ée]quence|frecuencia|fuente|mise à jour",
    re.I,
)
CODE_LABEL = re.compile(r"(cdid|(series|variable)[ _]?(id|code|key)|code|mnemonic|ticker):?", re.I)


def choose_header(rows: Rows, first: int, usual: int) -> list[Any]:
    """`first` is the first row of data, and `usual` the number of cells that a row fills. Empty if no row has names."""
    above = [row for _, row in rows[:first]]
    least = max(usual - 1, min(usual, 2))
    wide = [row for row in above if filled_count(row) >= least and not any(map(is_value, row))]
    header = _nearest_names(above, wide, usual)
    if not header:
        return rows[first][1] if _names_vintages(rows[first][1]) else []
    is_fact = bool(ABOUT_THE_SERIES.search(str(header[0])))
    if is_fact and (codes := _row_of_codes(rows)):
        return codes
    if _says_one_thing(header):
        return max(wide, key=_distinct, default=header)
    if not any(is_date(row[0]) for _, row in rows[first : first + 15]) or re.search(r"\bdate\b", str(header[0]), re.I):
        return header  # Its first cell names a column, and is no label of the row.
    # A row that says the same of several series describes them too, whatever its label's language.
    repeats = _distinct(header) < filled_count(header[1:]) and not DATE_NAME.fullmatch(clean_name(header[0]))
    others = [row for row in wide if not ABOUT_THE_SERIES.search(str(row[0]))]
    best = max(others, key=_distinct, default=header)
    if (is_fact and _distinct(best) >= _distinct(header)) or (repeats and _distinct(best) > _distinct(header)):
        return best
    return header


def with_group_headings(names: list[str], above: list[Any]) -> list[str]:
    """Each repeated name after the heading that stands over its group of columns, if that tells them apart."""
    above = [clean_name(cell) for cell in above] + [""] * len(names)
    headings = carried_right(above)
    uses, full = Counter(names), [f"{heading} {name}" for heading, name in zip(headings, names, strict=False)]
    full_uses = Counter(full)
    unclear = {name for place, name in enumerate(names) if not headings[place] or full_uses[full[place]] > 1}
    return [
        full[place] if name and uses[name] > 1 and name not in unclear and not DATE_NAME.fullmatch(name) else name
        for place, name in enumerate(names)
    ]


def _names_vintages(row: list[Any]) -> bool:
    """A table of vintages names each column by the date on which it was published."""
    return bool(DATE_NAME.fullmatch(clean_name(row[0]))) and len(row) > 2 and all(map(is_date, row[1:]))


def _says_one_thing(row: list[Any]) -> bool:
    """A row such as `Frequency, Monthly, Monthly, Monthly` names nothing, wherever its label stands."""
    uses = Counter(cell for cell in row if cell != "")
    return max(uses.values(), default=0) >= max(3, filled_count(row) - 1)


def _distinct(row: list[Any]) -> int:
    return len({cell for cell in row[1:] if cell != ""})


def _row_of_codes(rows: Rows) -> list[Any]:
    """Statistics offices put a list of labelled facts above the dates. The series' codes are their names."""
    above = takewhile(lambda row: not is_date(row[0]), (row for _, row in rows[:50]))
    return next((row for row in above if CODE_LABEL.fullmatch(str(row[0])) and filled_count(row) > 1), [])


def _is_units(row: list[Any]) -> bool:
    words = [re.findall(r"[^\W\d]+", re.sub(r"[(\[].*[)\]]", "", str(cell))) for cell in row if cell != ""]
    return sum(all(map(UNIT_WORDS.fullmatch, each)) for each in words) >= len(words) / 2


def _nearest_names(above: list[list[Any]], wide: list[list[Any]], usual: int) -> list[Any]:
    """The row nearest the data that names the columns rather than their units or the table."""
    if dated := [row for row in wide if any(DATE_NAME.fullmatch(clean_name(cell)) for cell in row)]:
        return min(reversed(dated), key=_is_units)
    distinct = [row for row in wide if len({cell for cell in row if cell != ""}) == filled_count(row)]
    if distinct or wide:
        return min(reversed(distinct or wide), key=_is_units)
    # The dates' column may have no name.
    return above[-1] if above and filled_count(above[-1]) + (above[-1][0] == "") >= usual else []
