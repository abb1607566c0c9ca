"""The panels of one study's tables. Each takes tidy rows of one band, with `centre`, `lower`, `upper` and `shape`."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from proxysvar.present.labels import Labels
from proxysvar.present.printed import capitalised, number
from proxysvar.present.tables.cells import cells_by_horizon, decimals_for, decimals_of, estimate_cell, figure
from proxysvar.present.tables.notes import KINDS, MultiplierDefinition
from proxysvar.present.tables.table import Cell, Panel

APPROACHES = {
    "direct": "direct approach",
    "indirect": "indirect approach",
    "internal": "internal instrument",
    "recursive": "Cholesky",
}


@dataclass(frozen=True)
class Series:
    """One response or multiplier, and the lines that name it."""

    name: Cell
    rows: pd.DataFrame

    def decimals(self, digits: int | None) -> int | None:
        return decimals_of(self.rows) if digits is None else digits


def response_name(variable: str, labels: Labels) -> Cell:
    unit = labels.units.get(variable, ""), "cumulated" * (variable in labels.cumulative)
    return labels.name(variable), f"({', '.join(filter(None, unit))})" * any(unit)


def multiplier_name(each: MultiplierDefinition, labels: Labels) -> Cell:
    cause = f"{'a cut in ' * each.cut}{labels.name(each.shock)}"
    return f"Multiplier of {cause} on {labels.name(each.response)}", f"({KINDS[each.kind]})"


def panel_heading(labels: Labels, shock: str | None, method: str | None, state: str | None = None) -> str:
    parts = shock and f"the {labels.shock(shock)}", method and APPROACHES.get(method, method), state
    return capitalised(", ".join(filter(None, parts)))


def by_horizon(
    heading: str, series: Sequence[Series], horizons: list[int], labels: Labels, digits: int | None
) -> Panel:
    shown = [Series(each.name, each.rows[each.rows["horizon"].isin(horizons)]) for each in series]
    columns = [cells_by_horizon(each.rows, horizons, each.decimals(digits)) for each in shown]
    rows = [[(str(horizon),), *cells] for horizon, *cells in zip(horizons, *columns, strict=True)]
    return Panel(heading, [(labels.period.capitalize(),), *(each.name for each in series)], rows)


def one_row_each(heading: str, series: Sequence[Series], title: str, labels: Labels, digits: int | None) -> Panel:
    """For peaks, which have a horizon, and elasticities, which have none."""
    dated, rows = "horizon" in series[0].rows, []
    for each in series:
        centre, *sets = estimate_cell(list(each.rows.itertuples()), each.decimals(digits))
        when = [(str(each.rows["horizon"].iloc[0]),)] if dated else []
        rows.append([each.name, (centre,), tuple(sets) or ("",), *when])
    return Panel(heading, [("",), (title,), ("Confidence set",), *[(labels.period.capitalize(),)] * dated], rows)


def first_stage_panel(heading: str, table: pd.DataFrame, labels: Labels, digits: int | None) -> Panel:
    """A column for each residual that the proxies explain."""
    columns = [rows for _, rows in table.groupby("variable", sort=False)]
    rows: list[list[Cell]] = []
    for i, proxy in enumerate(columns[0]["proxy"]):
        pairs = [(each["estimate"].iloc[i], each["std_error"].iloc[i]) for each in columns]
        places = [decimals_for(pair) if digits is None else digits for pair in pairs]
        cells = [(figure(b, d), f"({figure(error, d)})") for (b, error), d in zip(pairs, places, strict=True)]
        rows.append([(labels.name(proxy),), *cells])
    statistics = {
        "f_to_report": ("F to report", 1),
        "f": ("F, homoskedastic", 1),
        "f_hc1": ("F, robust (HC1)", 1),
        "r_squared": ("R²", 3),
    }
    for key, (name, usual) in statistics.items():
        rows.append([(name,), *((number(each[key].iloc[0], usual if digits is None else digits),) for each in columns)])
    rows.append([("Observations",), *((str(each["rows"].iloc[0]),) for each in columns)])
    header = [("",), *((f"Residual of {labels.name(each['variable'].iloc[0])}",) for each in columns)]
    return Panel(heading, header, rows)
