"""Making each of a study's series: from a column, from FRED, or by a formula from others."""

from dataclasses import dataclass

import pandas as pd

from proxysvar.data.formula_syntax import MOST_DEPTH, parse_formula
from proxysvar.data.formulas import evaluate
from proxysvar.data.names import matching_name
from proxysvar.data.numbers import as_numbers, percent_warning
from proxysvar.data.periods import PER_YEAR, frequency_of
from proxysvar.data.transforms import anomaly, combine, convert, transform
from proxysvar.errors import DataError, SpecificationError
from proxysvar.spec.sources import Series
from proxysvar.spec.study import Study
from proxysvar.steps.tables import Column, NoSuchColumnError, Tables


@dataclass(frozen=True)
class Made:
    """A series, and the tables that it came from."""

    values: pd.Series
    origins: tuple[str, ...]

    @property
    def origin(self) -> str:
        return " and ".join(self.origins)


class SeriesMaker:
    """`frequency` is the study's, and `warnings` gathers those of the tables and columns that were used."""

    def __init__(self, study: Study, tables: Tables) -> None:
        self.warnings: list[str] = []
        self._study, self._tables = study, tables
        self._made: dict[str, Made] = {}
        self._fetched: dict[tuple[str, str | None], pd.Series] = {}
        self._spans: set[tuple[object, ...]] = set()
        self._checked: dict[str, int] = {}
        for name in study.used_series:
            self._depth(self._entry(name), ())
        self.frequency = study.frequency or self._own_frequency(self._entry(study.variables[0]), self._unstacked())

    def make(self, name: str) -> Made:
        entry = self._entry(name)
        if entry not in self._made:
            recipe = self._recipe(entry)
            raw = self._by_formula(entry) if recipe.formula else self._plain(entry, self.frequency)
            self._made[entry] = Made(self._finished(entry, raw), raw.origins)
        return self._made[entry]

    def _recipe(self, entry: str) -> Series:
        return self._study.series.get(entry) or Series()

    def _entry(self, name: str) -> str:
        """The name as `series` spells it. A column with exactly this name outranks an entry in another letter case."""
        if name in self._study.series or name in self._tables.columns:
            return name
        return matching_name(name, self._study.series) or name

    def _is_censored(self, entry: str) -> bool:
        return entry in map(self._entry, self._study.censored)

    def _terms(self, entry: str) -> dict[str, str | None]:
        """Each name in the entry's formula, with the other entry that it means, or None if it means a column."""
        formula = self._recipe(entry).formula
        meant = {name: self._entry(name) for name in parse_formula(formula).names()} if formula else {}
        return {name: each if each in self._study.series and each != entry else None for name, each in meant.items()}

    def _depth(self, entry: str, users: tuple[str, ...]) -> int:
        """How many formulas deep the entry is. Circles are refused here, before anything is made."""
        if entry in users:
            circle = " uses ".join(f"'{name}'" for name in (*users[users.index(entry) :], entry))
            raise SpecificationError(
                f"The formulas go in a circle: {circle}. If a column is meant, give the series another name."
            )
        if entry not in self._checked and len(users) <= MOST_DEPTH:
            others = [self._depth(other, (*users, entry)) for other in self._terms(entry).values() if other]
            self._checked[entry] = 1 + max(others, default=-1)
        if len(users) + self._checked.get(entry, 0) > MOST_DEPTH:
            raise SpecificationError(f"Series '{users[0]}' rests on more than {MOST_DEPTH} formulas. Join some.")
        return self._checked[entry]

    def _unstacked(self) -> str | None:
        """A table that stacks several frequencies follows the first variable that has only one."""
        for entry in map(self._entry, self._study.variables):
            recipe = self._recipe(entry)
            if not (recipe.fred or recipe.aggregate or recipe.formula):
                frequencies = self._tables.find(recipe.column or entry, recipe.file, recipe.sheet).frequencies
                if len(frequencies) == 1:
                    return frequencies[0]
        return None

    def _own_frequency(self, first: str, preferred: str | None) -> str | None:
        """That of the entry's column, or the coarsest of the columns behind its formula."""
        found, entries = [], [first]
        for entry in entries:
            if not self._recipe(entry).formula:
                found.append(frequency_of(self._plain(entry, preferred).values.index))
            for name, other in self._terms(entry).items():
                if other is None:
                    found.append(frequency_of(self._formula_column(entry, name, preferred).values.index))
                elif other not in entries:
                    entries.append(other)
        return min(found, key=lambda frequency: PER_YEAR.get(frequency or "", 0))

    def _numbers(self, column: Column, entry: str, frequency: str | None, finest: bool) -> pd.Series:
        recipe = self._recipe(entry)
        cells = column.cells(frequency, finest, events=self._is_censored(entry) or recipe.aggregate == "sum")
        self.warnings += column.table.contents.warnings
        if "percent" not in recipe.transform and cells.dtype == object:
            self.warnings += percent_warning(cells, column.place)
        if not isinstance(cells.index, pd.PeriodIndex):
            self._spans.add(tuple(cells.index[[0, -1]]))
        if len(self._spans) > 1:
            raise DataError(
                "The tables have no dates and differ in length or numbering, so their rows cannot be matched. "
                "Add a date column to each, or set first_date for each."
            )
        return as_numbers(cells, column.place)

    def _from_fred(self, series_id: str, vintage: str | None) -> pd.Series:
        from proxysvar.data.fred import fred_series

        if (series_id, vintage) not in self._fetched:
            self._fetched[series_id, vintage] = fred_series(series_id, vintage)
        return self._fetched[series_id, vintage]

    def _plain(self, entry: str, frequency: str | None) -> Made:
        recipe, home = self._recipe(entry), None
        if recipe.fred:
            series, origin = self._from_fred(recipe.fred, recipe.vintage), f"FRED {recipe.fred}"
        else:
            column = self._tables.find(recipe.column or entry, recipe.file, recipe.sheet)
            home, origin = column.table, column.table.name
            series = self._numbers(column, entry, frequency, bool(recipe.aggregate))
        for key, name in (("minus", recipe.minus), ("over", recipe.over)):
            if name:
                column = Column(home, name) if home and home.columns.count(name) == 1 else self._tables.find(name)
                other = self._numbers(column, entry, frequency_of(series.index), finest=False)
                series = combine(series, key, other, f"Series '{entry}': '{name}' ({column.table.name})")
        return Made(series, (origin,))

    def _formula_column(self, entry: str, name: str, frequency: str | None) -> Made:
        """The entry's file and sheet are searched first."""
        recipe = self._recipe(entry)
        try:
            column = self._tables.find(name, recipe.file, recipe.sheet)
        except NoSuchColumnError as error:
            if not (recipe.file or recipe.sheet):
                raise DataError(f"Series '{entry}' has the formula '{recipe.formula}'. {error}") from None
            column = self._tables.find(name)
        return Made(self._numbers(column, entry, frequency, bool(recipe.aggregate)), (column.table.name,))

    def _by_formula(self, entry: str) -> Made:
        """Terms that are dated alike are combined as they stand. Others are first brought to the study's frequency."""
        recipe, censored = self._recipe(entry), self._is_censored(entry)
        terms = {
            name: self.make(other) if other else self._formula_column(entry, name, self.frequency)
            for name, other in self._terms(entry).items()
        }
        series = {name: term.values for name, term in terms.items()}
        first, *others = (each.index for each in series.values())
        if not all(_dated_alike(first, other) for other in others):
            for name, term in terms.items():
                where = f"'{name}' ({term.origin}), in the formula of series '{entry}',"
                series[name] = convert(term.values, self.frequency, recipe.aggregate, where, censored)
        on_lost_value = self.warnings.append if censored else None
        values = evaluate(parse_formula(recipe.formula or ""), series, f"Series '{entry}'", on_lost_value)
        return Made(values, tuple(dict.fromkeys(origin for term in terms.values() for origin in term.origins)))

    def _finished(self, entry: str, raw: Made) -> pd.Series:
        recipe, censored = self._recipe(entry), self._is_censored(entry)
        done = [f"{key} '{other}'" for key, other in (("minus", recipe.minus), ("over", recipe.over)) if other]

        def where() -> str:
            source = recipe.column or recipe.fred or recipe.formula or entry
            made = f": '{source}' {', '.join(done)}".rstrip() if done or recipe.formula else ""
            return f"Series '{entry}' ({raw.origin}{made})"

        column = convert(raw.values, self.frequency, recipe.aggregate, where(), censored)
        if recipe.transform and censored:
            column = column.fillna(0.0)
        for step in recipe.transform:
            try:
                if step == "anomaly":
                    column = anomaly(column, self._study.start, self._study.end, where())
                else:
                    column = transform(column, step, where())
            except DataError as error:
                if step == "log" and recipe.minus and not recipe.over:
                    raise DataError(f"{error} To divide by '{recipe.minus}', write over in place of minus.") from None
                raise
            done.append(f"after {step}")
        if pd.isna(column.to_numpy()).all():
            advice = "Check that its terms have dates in common" if recipe.formula else "Check the column"
            raise DataError(f"{where()} has no values. {advice}.")
        return column


def _dated_alike(first: pd.Index, second: pd.Index) -> bool:
    """Events that share a day can be matched only with those of the same table."""
    return first.dtype == second.dtype and (first.equals(second) or (first.is_unique and second.is_unique))
