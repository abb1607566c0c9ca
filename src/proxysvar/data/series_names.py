"""Naming the series of an agency's table, where several columns describe each series."""

import re
from collections.abc import Sequence

from proxysvar.data.cells import Warn
from proxysvar.data.names import matching_name
from proxysvar.errors import DataError, suggest

# A column's heading, and what it says of each series.
Description = tuple[str, list[str]]

SERIES_KEY = re.compile(r"((source|series)[ _]?)?key|series[ _]?(id|code)|mnemonic|cdid|vector", re.I)
NO_NAME = re.compile(r"freq(uency)?|dataflow|structure(_id|_name)?|action|units?|last update|line", re.I)


def chosen_headings(names: Sequence[str], headings: Sequence[str], where: str) -> list[str]:
    """The option `names`, as the file spells it."""
    for name in names:
        if matching_name(name, headings) is None:
            raise DataError(
                f"{where} has no column '{name}' to name the series. Correct names (--names). {suggest(name, headings)}"
            )
    return [matching_name(name, headings) or name for name in names]


def joined_names(descriptions: Sequence[Description]) -> list[str]:
    return [".".join(filter(None, parts)) for parts in zip(*(texts for _, texts in descriptions), strict=True)]


def _count(descriptions: Sequence[Description]) -> int:
    return len(set(joined_names(descriptions)))


def telling_apart(descriptions: Sequence[Description]) -> list[Description]:
    """A few columns that together tell as many series apart as all of them do, in the file's order."""
    chosen = list(descriptions)
    # Long texts go first, so that codes are what is left.
    by_length = sorted(descriptions, key=lambda each: max(map(len, each[1])))
    for each in reversed(by_length):
        rest = [other for other in chosen if other is not each]
        if rest and _count(rest) == _count(chosen):
            chosen = rest
    return chosen


def too_few_names(where: str, repeated: str, descriptions: Sequence[Description]) -> DataError:
    headings = [heading for heading, _ in telling_apart(descriptions)]
    return DataError(
        f"{where} has several series that would be named '{repeated}'. "
        f"Set names to {headings} (--names='{','.join(headings)}')."
    )


def name_series(descriptions: Sequence[Description], where: str, warn: Warn) -> list[str]:
    """A name for each series, from the column that tells them all apart. A choice among several is announced."""
    count = len(descriptions[0][1])
    fitting = [(heading, texts) for heading, texts in descriptions if all(texts) and len(set(texts)) == count]
    fitting = [each for each in fitting if not NO_NAME.fullmatch(each[0])] or fitting
    fitting = [each for each in fitting if not all(map(str.isdecimal, each[1]))] or fitting
    fitting = [each for each in fitting if SERIES_KEY.fullmatch(each[0])] or fitting
    chosen = fitting[:1] or telling_apart(descriptions)
    names = joined_names(chosen)
    others = [f"'{heading}'" for heading, texts in fitting if texts != names]
    if others:
        warn(
            f"{where}: the series are named by the column '{chosen[0][0]}', as in '{names[0]}', but "
            f"{' or '.join(others[:5])} could name them too. Choose the column with names (--names)."
        )
    elif len(chosen) > 1:
        headings = " and ".join(f"'{heading}'" for heading, _ in chosen)
        warn(
            f"{where}: no single column names the series, so {headings} are joined, as in '{names[0]}'. "
            "Choose the columns with names (--names)."
        )
    return names
