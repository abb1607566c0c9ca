"""Several estimates over the band of the first. The column `label` is categorical, in the estimates' order."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from proxysvar.present.panels import RUNS_OFF, Layer, Legend, draw_layers, horizon_axis, view_limits
from proxysvar.present.response_plots import centred, nested_layers
from proxysvar.present.sheet import LARGE_PANEL, Sheet
from proxysvar.present.style import BLACK, GREEN, GREY, ORANGE, PURPLE, RED

COLOURS = RED, ORANGE, GREEN, PURPLE, "#008b9e", "#8c564b", "#d4429b", "#6b6b00", "#555555", BLACK
# Each line has its own marker, so that it can be named in grey too.
MARKERS = "o", "s", "D", "x", "+", "*", "s", "o", "X", "d", "p"
DASHES = "-", (0, (5, 1.5)), (0, (5, 1.2, 1, 1.2))
FAINT: dict[str, Any] = {"alpha": 0.55, "linestyle": ":"}
MARKS_ON_A_LINE = 5
# Another estimate may widen the axis by this share of the baseline's range, on each side.
ROOM = 0.75
OFF_THE_AXIS = "Hollow arrowheads: a line or the band is past the axis"


def _look(number: int, count: int, horizons: int) -> dict[str, Any]:
    """The lines' markers take turns along the horizons."""
    marker, step = MARKERS[number % len(MARKERS)], max(1, horizons // MARKS_ON_A_LINE)
    return {
        "color": COLOURS[number % len(COLOURS)],
        "linestyle": DASHES[number % len(DASHES)],
        "linewidth": 0.9,
        "marker": marker,
        "markersize": 6 if marker in "*+" else 4.2,
        "markerfacecolor": "white" if number % 2 == 0 else COLOURS[number % len(COLOURS)],
        "markevery": (number * step // count, step),
        "zorder": 3,
    }


def _unbounded(rows: pd.DataFrame) -> Any:
    return rows["shape"].isin(["two_rays", "whole_line"]).to_numpy()


def _limits(baseline: Sequence[Layer], others: Sequence[pd.DataFrame]) -> tuple[float, float]:
    """The baseline's band, and each other estimate that is near it, where that one's set is bounded."""
    low, high = view_limits(baseline)
    room, margin, ends = ROOM * (high - low), 0.05 * (high - low), [low, high]
    for rows in others:
        values = rows["centre"].to_numpy()[~_unbounded(rows)]
        for end in (np.nanmin(values) - margin, np.nanmax(values) + margin) if np.isfinite(values).any() else ():
            ends.append(end if low - room <= end <= high + room else np.clip(end, low - room / 3, high + room / 3))
    return min(ends), max(ends)


def _draw_line(axes: Axes, rows: pd.DataFrame, look: dict[str, Any]) -> bool:
    """Faint where its set is unbounded. Says whether it leaves the axis."""
    horizons, centre, unbounded = rows["horizon"].to_numpy(), rows["centre"].to_numpy(), _unbounded(rows)
    if unbounded.any():
        axes.plot(horizons, centre, **look | FAINT)
    if not unbounded.all():
        axes.plot(horizons, np.where(unbounded, np.nan, centre), **look)
    (low, high), (first, step) = axes.get_ylim(), look["markevery"]
    for beyond, height, marker in ((centre < low, 0.02, "v"), (centre > high, 0.98, "^")):
        if len(at := horizons[beyond]):
            at = at[min(first, len(at) - 1) :: step]
            style: dict[str, Any] = {"color": look["color"], "markerfacecolor": "white", "markersize": 5, "zorder": 5}
            axes.plot(at, [height] * len(at), marker, transform=axes.get_xaxis_transform(), **style)
    return bool(((centre < low) | (centre > high)).any())


def comparison(table: pd.DataFrame, sheet: Sheet) -> Figure:
    first, *names = table["label"].cat.categories
    last = int(table["horizon"].max())
    looks = {name: _look(i, len(names), last + 1) for i, name in enumerate(names)}
    free = table[table["lower"] != table["upper"]]
    unbounded = free.assign(share=_unbounded(free)).groupby("label", observed=False)["share"].mean().fillna(0)

    def draw(axes: Axes, rows: pd.DataFrame) -> Legend:
        parts = dict(list(rows.groupby("label", observed=True)))
        if first in parts:
            line, band = nested_layers(sheet.labels, parts.pop(first))
            line = Layer("estimate", line.rows, line.style | {"linewidth": 2.4}, first)
            layers = [line, Layer("area", band.rows, band.style, f"{first}: {band.label}", True, True)]
            legend = draw_layers(axes, layers, _limits(layers, list(parts.values())))
        else:
            legend = {}
            axes.set_ylim(view_limits([Layer("estimate", centred(rows), {}, "")]))
        horizon_axis(axes, last)
        if RUNS_OFF in legend:
            legend[OFF_THE_AXIS] = legend.pop(RUNS_OFF)
        for name, part in parts.items():
            always = unbounded[name] == 1
            note = " (unbounded set)" if always else " (faint where its set is unbounded)" * bool(unbounded[name])
            legend[f"{name}{note}"] = Line2D([], [], **looks[name] | (FAINT if always else {}))
            if _draw_line(axes, part, looks[name]):
                legend[OFF_THE_AXIS] = Line2D([], [], color=GREY, linestyle="", marker="^", ms=5, mfc="white")
        return legend

    shocks = sheet.labels.shocks if table["same_size"].all() else "shocks of different sizes"
    heading = "Multipliers" if "multiplier" in table else f"Responses to {shocks}"
    return sheet.by_horizon(table, f"{heading}: the estimates compared", draw, size=LARGE_PANEL)
