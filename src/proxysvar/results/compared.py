"""Several estimates side by side, and what the others say of the first one's findings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from proxysvar.errors import SpecificationError, suggest
from proxysvar.results.finished import Finished
from proxysvar.results.paths import Path, projected_paths, var_paths
from proxysvar.results.tables.projections import projected_multiplier_table, projection_table
from proxysvar.results.tables.registry import TABLES
from proxysvar.results.tables.responses import Rows
from proxysvar.results.views import in_window, view_of

SURVIVAL_COLUMNS = [
    *("label", "method", "shock", "variable", "kind", "horizon"),
    *("level", "centre", "lower", "upper", "shape", "outcome"),
]


@dataclass(frozen=True)
class Entry:
    """One line of a comparison: an approach of a finished study, by its VAR or by its local projections.

    `note` says how it differs from the first. With `whole`, its tidy tables hold the study's other approaches too.
    """

    finished: Finished
    method: str
    projected: bool = False
    note: str = ""
    whole: bool = False

    def paths(self, level: float) -> list[Path]:
        return (projected_paths if self.projected else var_paths)(self.finished, self.method, level)

    def table(self, name: str) -> pd.DataFrame:
        """Projections stand in for `irf` and for cumulative `multipliers`, and have no other table."""
        if not self.projected:
            table = TABLES[name](self.finished)
            return table if self.whole or "method" not in table else table[table["method"] == self.method]
        cumulative = any(each.kind == "cumulative" for each in self.finished.study.multipliers)
        if name == "irf":
            return projection_table(self.finished, Rows([self.method]), by_state=False).drop(columns="state")
        if name == "multipliers" and cumulative:
            table = projected_multiplier_table(self.finished, Rows([self.method]), by_state=False)
            return table.drop(columns="state").assign(kind="cumulative")
        return pd.DataFrame()


@dataclass(frozen=True)
class Compared:
    """The first entry is the baseline. `skipped` has the reason for each check that could not run."""

    entries: Mapping[str, Entry]
    skipped: Mapping[str, str] = field(default_factory=dict)

    @property
    def baseline(self) -> Entry:
        return next(iter(self.entries.values()))

    def narrowed(self, labels: str | Sequence[str] | None) -> "Compared":
        """The baseline and these entries, or all of them."""
        wanted = [next(iter(self.entries)), *([labels] if isinstance(labels, str) else labels or self.entries)]
        for label in (label for label in wanted if label not in self.entries):
            reason = (
                f"It did not run. {self.skipped[label]}" if label in self.skipped else suggest(str(label), self.entries)
            )
            raise SpecificationError(f"There is no estimate '{label}' in this comparison. {reason}")
        return Compared({label: self.entries[label] for label in wanted})

    def view(self, table: str, settings: Mapping[str, Any]) -> "Compared":
        """Under other view settings, such as a level or a horizon."""
        views = {label: view_of(each.finished, table, settings) for label, each in self.entries.items()}
        return replace(self, entries={label: replace(self.entries[label], finished=views[label]) for label in views})

    def tidy(self, table: str, settings: Mapping[str, Any]) -> pd.DataFrame:
        if table not in (known := [*TABLES, "findings"]):
            raise SpecificationError(f"There is no table '{table}'. {suggest(str(table), known)}")
        view = self.view(table, settings)
        if table == "findings":
            return view.survival()
        parts = {label: in_window(each.finished, each.table(table), settings) for label, each in view.entries.items()}
        columns = ["label", *next(iter(parts.values())).columns]
        filled = [part.assign(label=label) for label, part in parts.items() if len(part)]
        return pd.concat(filled, ignore_index=True)[columns] if filled else pd.DataFrame(columns=columns)

    def survival(self) -> pd.DataFrame:
        """Each entry's value at the horizon of each of the baseline's claims, or of its peak where it makes none.

        `outcome` is `holds` or `reversed` where the entry's band for the whole path excludes zero there, and
        `same sign` or `other sign` where it does not. It is `no finding` if the baseline's band never excludes zero.
        """
        level, rows = max(self.baseline.finished.study.level), []
        claims = {path.key: path for path in self.baseline.paths(level)}
        for label, entry in self.entries.items():
            for key, path in {path.key: path for path in entry.paths(level) if path.key in claims}.items():
                claim = claims[key]
                if (horizon := claim.peak if claim.claim is None else claim.claim) < len(path.centre):
                    names = dict(zip(("shock", "variable", "kind"), key, strict=True))
                    judged = {"level": level, "outcome": claim.support_from(path) or "no finding"}
                    rows.append({"label": label, "method": entry.method} | names | path.at(horizon) | judged)
        return pd.DataFrame(rows, columns=SURVIVAL_COLUMNS)
