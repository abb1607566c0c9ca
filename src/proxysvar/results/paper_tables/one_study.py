"""One study's tables for a paper."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import pandas as pd

from proxysvar.errors import SpecificationError, suggest
from proxysvar.present.labels import Labels
from proxysvar.present.printed import listed
from proxysvar.present.tables.formats import formatter
from proxysvar.present.tables.notes import MultiplierDefinition, band_note, mark_notes, multiplier_note, percentages
from proxysvar.present.tables.one_study import (
    APPROACHES,
    Series,
    by_horizon,
    first_stage_panel,
    one_row_each,
    panel_heading,
)
from proxysvar.present.tables.table import Panel, PaperTable
from proxysvar.results.finished import Finished
from proxysvar.results.first_stage import f_to_report
from proxysvar.results.labels import labels_of
from proxysvar.results.paper_tables.choice import (
    Choice,
    multiplier_definitions,
    multiplier_series,
    names_among,
    response_series,
)
from proxysvar.results.paper_tables.notes import projection_note, size_note, source_note
from proxysvar.results.paths import BAND
from proxysvar.results.tables.registry import TABLES
from proxysvar.results.verdict import chosen_method
from proxysvar.results.views import view_of

NO_PROJECTIONS = "They are switched off, or the sample is too short for their lags."
NO_SHOCKS = "The internal instrument does not recover the shock. Add a direct proxy."
WHY_EMPTY = {
    "projections": NO_PROJECTIONS,
    "projected_multipliers": "They need 'multipliers', and local projections.",
    "elasticities": NO_SHOCKS,
    "variance": NO_SHOCKS,
    "first_stage": "It has no proxy.",
}


@dataclass(frozen=True)
class _Request:
    """A tidy table that is not empty, and the choice of its rows."""

    finished: Finished
    name: str
    table: pd.DataFrame
    choice: Choice

    @cached_property
    def labels(self) -> Labels:
        return labels_of(self.finished)

    @cached_property
    def methods(self) -> list[str]:
        present, asked = self.table["method"].unique().tolist(), self.choice.method
        if asked is None:
            return [best if (best := chosen_method(self.finished)) in present else present[0]]
        return names_among(None if isinstance(asked, str) and asked == "all" else asked, present, "approach")

    @cached_property
    def own_rows(self) -> pd.DataFrame:
        return self.table[self.table["method"].isin(self.methods)]

    @cached_property
    def shocks(self) -> list[str]:
        return names_among(self.choice.shocks, self.own_rows["shock"], "shock")

    @cached_property
    def variables(self) -> list[str]:
        rows = self.own_rows
        rows = rows[rows["shock"].isin(self.shocks)] if "shock" in rows else rows
        study, present = self.finished.study, set(rows["variable"].unique())
        known = [name for name in study.variables + study.extra if name in present]
        return names_among(self.choice.variables, known, "variable")

    @property
    def levels(self) -> list[float]:
        return self.choice.levels(self.finished)

    @cached_property
    def band(self) -> str:
        """Every approach in the table must have it."""
        each_has = [set(rows["band"].unique()) for _, rows in self.own_rows.groupby("method")]
        return self.choice.band_among(set.intersection(*each_has))

    @property
    def shock_names(self) -> str:
        return f"the {listed(map(self.labels.shock, self.shocks), 'and the')}"

    def rows(self, band: str | None = None) -> pd.DataFrame:
        rows = self.own_rows
        rows = rows[rows["level"].isin(self.levels) & rows["shock"].isin(self.shocks)]
        rows = rows[rows["band"] == band] if band else rows
        return rows[rows["variable"].isin(self.variables)].sort_values("level", kind="stable")

    def groups(self, rows: pd.DataFrame, by_shock: bool = True) -> Iterator[tuple[str, pd.DataFrame]]:
        """The panels: one for each approach, shock and state. A heading names what differs between them."""
        projections = self.finished.study.projections
        state = self.labels.name(projections.state) if "state" in rows and projections and projections.state else None
        states = {-1: "all dates", **{value: f"where {state} is {value} before the shock" for value in (1, 0)}}
        for method in self.methods:
            for shock in self.shocks if by_shock and len(self.shocks) > 1 else [None]:
                for value in states if state else [None]:
                    part = rows[rows["method"] == method]
                    part = part if shock is None else part[part["shock"] == shock]
                    part = part if value is None else part[part["state"].fillna(-1) == value]
                    named = method if len(self.methods) > 1 else None
                    if len(part):
                        yield panel_heading(self.labels, shock, named, states[value] if value is not None else ""), part

    def by_horizon(
        self, rows: pd.DataFrame, series: Callable[[pd.DataFrame], list[Series]], **how: bool
    ) -> list[Panel]:
        horizons = self.choice.horizons_up_to(int(rows["horizon"].max()), self.labels.frequency)
        return [
            by_horizon(heading, series(part), horizons, self.labels, self.choice.digits)
            for heading, part in self.groups(rows, **how)
        ]

    def definitions(self, projected: bool = False) -> list[MultiplierDefinition]:
        found = multiplier_definitions(self.finished, projected)
        return [each for each in found if each.shock in self.shocks and each.response in self.variables]

    def done(self, caption: str, panels: list[Panel], *sentences: str) -> PaperTable:
        sources = [
            f"{panel_heading(self.labels, None, method)}: " * (len(self.methods) > 1)
            + source_note(self.finished, method, self.name)
            for method in self.methods
        ]
        note = " ".join(dict.fromkeys(filter(None, [*sentences, *mark_notes(panels), *sources])))
        return PaperTable(self.name, caption + " (simulated data)" * self.labels.simulated, panels, [note])


def _responses(request: _Request) -> PaperTable:
    labels, finished, name = request.labels, request.finished, request.name
    panels = request.by_horizon(
        request.rows(request.band), lambda rows: response_series(rows, request.variables, labels)
    )
    subject = {
        "irf": "Responses",
        "projections": "Local projections: responses",
        "extra": "Responses of further series",
    }
    return request.done(
        f"{subject[name]} to {request.shock_names}",
        panels,
        size_note(labels, request.shocks),
        "Each series is added to the VAR alone, on the dates that it covers." * (name == "extra"),
        *(projection_note(finished, method) for method in request.methods if name == "projections"),
        band_note(request.band, request.levels, labels),
    )


def _multipliers(request: _Request) -> PaperTable:
    labels, projected = request.labels, request.name == "projected_multipliers"
    rows, definitions = request.rows(request.band), request.definitions(projected)
    panels = request.by_horizon(
        rows.assign(kind="cumulative") if projected else rows,
        lambda part: multiplier_series(part, definitions, ["level", "horizon"], labels),
        by_shock=False,
    )
    return request.done(
        "Cumulative multipliers by local projection" if projected else "Multipliers",
        panels,
        *(multiplier_note(each, labels) for each in definitions),
        *(projection_note(request.finished, method) for method in request.methods if projected),
        band_note(request.band, request.levels, labels),
    )


def _peaks(request: _Request) -> PaperTable:
    request.choice.refuse("peaks", "horizons", "band")
    labels, definitions, panels = request.labels, request.definitions(), []
    for heading, rows in request.groups(request.rows()):
        series = response_series(rows[rows["kind"] == "response"], request.variables, labels)
        series += multiplier_series(rows, definitions, ["level"], labels)
        panels.append(one_row_each(heading, series, "Peak", labels, request.choice.digits))
    return request.done(
        f"Peak responses to {request.shock_names}",
        panels,
        size_note(labels, request.shocks),
        f"A peak is the estimate of largest absolute value up to {labels.period} {request.finished.study.horizon}. "
        "Horizons with an unbounded set count only if all are so.",
        *(multiplier_note(each, labels) for each in definitions),
        band_note(BAND, request.levels, labels),
    )


def _corrected_columns(request: _Request, factor: float = 1) -> pd.DataFrame:
    rows = request.rows()
    columns = {"centre": "centre", "lower": "corrected_lower", "upper": "corrected_upper"}
    scaled = {name: factor * rows[source] for name, source in columns.items()}
    return rows.assign(**scaled, shape=rows.get("corrected_shape", "interval"))


def _elasticities(request: _Request) -> PaperTable:
    request.choice.refuse("elasticities", "horizons", "band")
    labels, panels = replace(request.labels, units={}, cumulative=[]), []
    for heading, rows in request.groups(_corrected_columns(request)):
        title = f"Elasticity of {labels.name(rows['shock'].iloc[0])}"
        series = response_series(rows, request.variables, labels)
        panels.append(one_row_each(heading, series, title, labels, request.choice.digits))
    return request.done(
        f"Impact elasticities in the equation{'s' * (len(request.shocks) > 1)} of {request.shock_names}",
        panels,
        "Each entry is the change in the shock's own variable, within the period, when the row's variable rises by "
        "one unit and the others stay fixed. It is an elasticity if both variables are in logarithms.",
        f"Brackets hold {percentages(request.levels)} confidence sets, which invert a heteroskedasticity-robust test "
        "(Fieller's method), with small-sample adjustments.",
    )


def _variance(request: _Request) -> PaperTable:
    request.choice.refuse("variance", "band")
    labels, digits = replace(request.labels, units={}, cumulative=[]), request.choice.digits
    request = replace(request, choice=replace(request.choice, digits=1 if digits is None else digits))
    panels = request.by_horizon(
        _corrected_columns(request, 100), lambda rows: response_series(rows, request.variables, labels)
    )
    return request.done(
        f"Shares of the forecast-error variance due to {request.shock_names}, in percent",
        panels,
        "A share is that of the variable as it enters the VAR, and not of its cumulated sum."
        * bool(request.labels.cumulative),
        f"The estimates are corrected for small-sample bias. Brackets hold {percentages(request.levels)} confidence "
        "intervals for each horizon, from the heteroskedasticity-robust delta method on the arcsine scale, widened "
        "for the error in identifying the shock.",
    )


def _first_stage(request: _Request) -> PaperTable:
    request.choice.refuse("first_stage", "horizons", "band", "shocks")
    labels, panels, notes = request.labels, [], []
    for method in request.methods:
        rows = request.own_rows
        rows = rows[(rows["method"] == method) & rows["variable"].isin(request.variables)]
        heading = panel_heading(labels, None, method if len(request.methods) > 1 else None)
        panels += [first_stage_panel(heading, rows, labels, request.choice.digits)] if len(rows) else []
        if chosen := f_to_report(request.finished, method):
            where = f" for the {APPROACHES.get(method, method)}" * (len(request.methods) > 1)
            in_several = len({each["variable"] for each in chosen["values"]}) < len(chosen["values"])
            lowest = ", at its lowest over the shocks' equations" * in_several
            own = " of each shock's own proxy" * (method == "direct" and len(labels.targets) > 1)
            notes.append(f"The F to report{where} is {chosen['statistic']}{own}{lowest}.")
    return request.done(
        "First stage",
        panels,
        "Each column regresses a residual of the VAR on a constant and the proxies, on the dates that the proxies "
        "cover. Parentheses hold heteroskedasticity-robust (HC1) standard errors.",
        *notes,
        "It allows for the VAR's regressors, which the other two F statistics ignore." * bool(notes),
    )


PAPER_TABLES: dict[str, Callable[[_Request], PaperTable]] = {
    "irf": _responses,
    "projections": _responses,
    "extra": _responses,
    "peaks": _peaks,
    "multipliers": _multipliers,
    "projected_multipliers": _multipliers,
    "elasticities": _elasticities,
    "variance": _variance,
    "first_stage": _first_stage,
}


def paper_table(finished: Finished, name: str, table: pd.DataFrame, choice: Choice | None = None) -> PaperTable:
    """`table` is the tidy table of that name."""
    if not len(table):
        raise SpecificationError(f"The study has no table {name}. {WHY_EMPTY.get(name, f'Set {name!r} in it.')}")
    return PAPER_TABLES[name](_Request(finished, name, table, choice or Choice()))


def results_table(finished: Finished, name: str, format: str, **options: Any) -> str:
    """`options` are the fields of `Choice`, and view settings such as a level."""
    if not isinstance(name, str) or name not in PAPER_TABLES:
        tidy = f"Take tidy('{name}') for its numbers." if str(name) in TABLES else suggest(str(name), PAPER_TABLES)
        raise SpecificationError(f"There is no table '{name}' for a paper. {tidy}")
    write, (choice, settings) = formatter(format), Choice.apart_from_settings(options)
    view = view_of(finished, name, settings)
    return write(paper_table(view, name, TABLES[name](view), choice))
