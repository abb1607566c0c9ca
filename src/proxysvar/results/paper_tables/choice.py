"""The user's choice of a table's rows, checked against what the results hold."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from numbers import Integral
from typing import Any

import pandas as pd

from proxysvar.errors import SpecificationError, suggest
from proxysvar.infer.bands.registry import BANDS, RECOMMENDED
from proxysvar.present.labels import Labels
from proxysvar.present.tables.horizons import usual_horizons
from proxysvar.present.tables.notes import MultiplierDefinition
from proxysvar.present.tables.one_study import Series, multiplier_name, response_name
from proxysvar.results.finished import Finished
from proxysvar.results.tables.multipliers import multiplier_factor

MOST_DIGITS = 12


def _as_list(given: Any) -> list[Any]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _is_whole(value: Any) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def names_among(asked: Any, known: Iterable[str], kind: str) -> list[str]:
    """All that are known if none is asked for, and otherwise in the order asked."""
    known = list(dict.fromkeys(known))
    names = known if asked is None else list(dict.fromkeys(map(str, _as_list(asked))))
    for name in names or [""]:
        if name not in known:
            raise SpecificationError(f"This table has no {kind} '{name}'. {suggest(name, known)}")
    return names


@dataclass(frozen=True)
class Choice:
    """As the arguments of `Results.table`. With `all_levels` the table has every level, and not just the highest."""

    horizons: Any = None
    variables: Any = None
    shocks: Any = None
    method: Any = None
    band: Any = None
    digits: Any = None
    all_levels: bool = False

    @classmethod
    def apart_from_settings(cls, options: dict[str, Any]) -> tuple["Choice", dict[str, Any]]:
        own = {each.name for each in fields(cls)} - {"all_levels"}
        for key in options:
            meant = [name for name in own if key != name and key.removesuffix("s") == name.removesuffix("s")]
            if meant and key != "horizon":  # The last horizon is a setting.
                raise SpecificationError(f"A table has no option '{key}'. Did you mean '{meant[0]}'?")
        choice = cls(**{key: options[key] for key in own & set(options)}, all_levels="level" in options)
        if choice.digits is not None and not (_is_whole(choice.digits) and 0 <= choice.digits <= MOST_DIGITS):
            raise SpecificationError(f"digits is {choice.digits!r}. Give a whole number from 0 to {MOST_DIGITS}.")
        return choice, {key: value for key, value in options.items() if key not in own}

    def refuse(self, table: str, *options: str) -> None:
        for option in options:
            if getattr(self, option) is not None:
                raise SpecificationError(f"The table {table} has no choice of {option}. Leave it out.")

    def levels(self, finished: Finished) -> list[float]:
        return sorted(finished.study.level)[0 if self.all_levels else -1 :]

    def band_among(self, present: Iterable[str]) -> str:
        band, known = RECOMMENDED[0] if self.band is None else self.band, set(present)
        return names_among([band], [name for name in BANDS if name in known], "band")[0]

    def horizons_up_to(self, last: int, frequency: str | None, most: int = 7) -> list[int]:
        if self.horizons is None:
            return usual_horizons(last, frequency, most)
        horizons = _as_list(self.horizons)
        for each in horizons or [horizons]:
            if not _is_whole(each) or not 0 <= each <= last:
                further = f" To go further, also set horizon={each}." * (_is_whole(each) and each > last)
                raise SpecificationError(
                    f"{each!r} is not a horizon of this table. Give whole numbers from 0 to {last}.{further}"
                )
        return list(dict.fromkeys(map(int, horizons)))


def multiplier_definitions(finished: Finished, projected: bool = False) -> list[MultiplierDefinition]:
    """The projections' multipliers are all cumulative, so two that differ only in their kind become one."""
    found = [
        MultiplierDefinition(
            each.shock,
            each.response,
            "cumulative" if projected else each.kind,
            each.cut,
            (-1 if each.cut else 1) / multiplier_factor(each, finished.analysis),
            each.share if isinstance(each.share, str) else None,
        )
        for each in finished.study.multipliers
    ]
    return list(dict.fromkeys(found)) if projected else found


def multiplier_rows(
    rows: pd.DataFrame, definitions: Sequence[MultiplierDefinition], within: Sequence[str]
) -> Iterator[tuple[MultiplierDefinition, pd.DataFrame]]:
    """Multipliers that differ only in their share or sign have the same keys, and follow each other in the table."""
    keys = [(each.shock, each.response, each.kind) for each in definitions]
    for i, (shock, variable, kind) in enumerate(keys):
        part = rows[(rows["shock"] == shock) & (rows["variable"] == variable) & (rows["kind"] == kind)]
        if len(part := part[part.groupby(list(within)).cumcount() == keys[:i].count(keys[i])]):
            yield definitions[i], part


def response_series(rows: pd.DataFrame, variables: Sequence[str], labels: Labels) -> list[Series]:
    parts = {name: rows[rows["variable"] == name] for name in variables}
    return [Series(response_name(name, labels), part) for name, part in parts.items() if len(part)]


def multiplier_series(
    rows: pd.DataFrame, definitions: Sequence[MultiplierDefinition], within: Sequence[str], labels: Labels
) -> list[Series]:
    return [Series(multiplier_name(each, labels), part) for each, part in multiplier_rows(rows, definitions, within)]
