"""Figures by date: the shocks, and what they contribute to the data."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure

from proxysvar.present.labels import approach
from proxysvar.present.panels import Legend
from proxysvar.present.response_plots import of_one_approach
from proxysvar.present.sheet import WIDE_PANEL, Panel, Sheet, percent
from proxysvar.present.style import BLACK, BLUE, GREEN, GREY, LINES, ORANGE, RED

COMPONENT_STYLES = [(RED, "-"), (BLUE, "--"), (ORANGE, "-."), (GREEN, ":")]
# Matplotlib's calendar ends at the years 1 and 9999, and its ticks reach past the data.
CALENDAR_YEARS = 1000, 9000


def _date_axis(axes: Axes, rows: pd.DataFrame) -> Any:
    """Set up the axis for one series, and give each row's place on it: its day, or its number if it has none."""
    axes.axhline(0, color=BLACK, linewidth=0.6)
    if len(rows) > 1 and rows["timestamp"].dt.year.between(*CALENDAR_YEARS).all():
        places = rows["timestamp"].to_numpy()
        locator = AutoDateLocator(minticks=3, maxticks=8)
        axes.xaxis.set_major_locator(locator)
        axes.xaxis.set_major_formatter(ConciseDateFormatter(locator))
    else:
        places = np.arange(len(rows))
        ticks = np.unique(np.linspace(0, len(rows) - 1, 5).astype(int))
        axes.set_xticks(ticks, rows["date"].to_numpy()[ticks])
    if len(rows) > 1:
        axes.set_xlim(places[0], places[-1])
    return places


def _line(axes: Axes, places: Any, values: pd.Series, **style: Any) -> Any:
    return axes.plot(places, values.to_numpy(), marker="o" * (len(places) == 1), **style)[0]


def _approach_if_several(table: pd.DataFrame, method: str) -> str:
    return f", {approach(method)}" * (table["method"].nunique() > 1)


def shocks(table: pd.DataFrame, sheet: Sheet) -> Figure:
    def draw(axes: Axes, rows: pd.DataFrame) -> Legend:
        colour = LINES.get(rows["method"].iloc[0], LINES["direct"])["color"]
        _line(axes, _date_axis(axes, rows), rows["value"], color=colour, linewidth=0.8)
        return {}

    panels = [
        Panel(sheet.shock(shock) + _approach_if_several(table, method), "", "Standard deviations", rows)
        for (shock, method), rows in table.groupby(["shock", "method"], sort=False)
    ]
    return sheet.fill(panels, draw, "Identified shocks" + of_one_approach(table), WIDE_PANEL)


def history(table: pd.DataFrame, sheet: Sheet) -> Figure:
    """The table holds the shocks' components alone, without the initial values."""
    labels = sheet.labels

    def draw(axes: Axes, rows: pd.DataFrame) -> Legend:
        places, total = _date_axis(axes, rows.drop_duplicates("date")), rows.groupby("date", sort=False)["value"].sum()
        legend = {"All shocks together": _line(axes, places, total, color=GREY, linewidth=0.8)}
        for i, shock in enumerate(labels.targets):
            if len(part := rows[rows["component"] == shock]):
                (colour, dashes), name = COMPONENT_STYLES[i % len(COMPONENT_STYLES)], sheet.shock(shock)
                line = _line(axes, places, part["value"], color=colour, linestyle=dashes, linewidth=1.1)
                band = axes.fill_between(places, part["lower"], part["upper"], color=colour, alpha=0.18, linewidth=0)
                legend[f"{name}, with its {percent(part['level'].iloc[0])} band"] = (band, line)
        return legend

    panels = [
        Panel(labels.name(variable) + _approach_if_several(table, method), "", labels.level_unit(variable), rows)
        for variable, of_variable in table.groupby("variable", sort=False)
        for method, rows in of_variable.groupby("method", sort=False)
    ]
    return sheet.fill(panels, draw, "Historical decomposition" + of_one_approach(table), WIDE_PANEL)
