"""Local projections, drawn over the VAR's band. The column `projected` tells their rows from the VAR's."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.labels import Labels
from proxysvar.present.panels import Layer
from proxysvar.present.response_plots import centred, nested_layers, of_one_approach
from proxysvar.present.sheet import Sheet, layered, percent
from proxysvar.present.style import BLACK, RED

# The estimate and its band's edges: on all the rows or in state 0, and in state 1.
LOOKS: list[tuple[dict[str, Any], dict[str, Any]]] = [
    (
        {"color": RED, "linewidth": 1.1, "marker": "o", "markersize": 2.4, "zorder": 4.5},
        {"color": RED, "linestyle": "--", "linewidth": 0.8},
    ),
    (
        {"color": BLACK, "linewidth": 1.0, "marker": "s", "markerfacecolor": "white", "zorder": 4.6},
        {"color": BLACK, "linestyle": ":", "linewidth": 1.1},
    ),
]


def _layers(labels: Labels, rows: pd.DataFrame) -> Iterator[Layer]:
    var, projected = rows[~rows["projected"]], rows[rows["projected"]]
    for each in nested_layers(labels, var) if len(var) else ():
        yield replace(each, label=f"VAR: {each.label[0].lower()}{each.label[1:]}")
    for state, part in projected.groupby(projected["state"].fillna(-1)):
        name = "Local projection" + f", {labels.name(labels.state or 'state')} = {state:g}" * (state >= 0)
        line, edges = LOOKS[state == 1]
        band = f"{name}: {percent(part['level'].iloc[0])} {labels.bands[part['band'].iloc[0]]}"
        yield Layer("estimate", centred(part), line, name)
        yield Layer("edges", part, edges, band, robust=True, bounds_the_view=True, inset=0.11 if state == 1 else 0.065)


def _over_the_var(table: pd.DataFrame, sheet: Sheet, what: str) -> Figure:
    heading = f"Local projections and the VAR{of_one_approach(table)}\n{what}"
    return sheet.by_horizon(table, heading, layered(partial(_layers, sheet.labels)), apart=["level", "method", "band"])


def projections(table: pd.DataFrame, sheet: Sheet) -> Figure:
    return _over_the_var(table, sheet, f"Responses to {sheet.labels.shocks}")


def projected_multipliers(table: pd.DataFrame, sheet: Sheet) -> Figure:
    return _over_the_var(table, sheet, "Cumulative multipliers")
