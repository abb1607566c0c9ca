"""Figures of responses and shares by horizon."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.labels import Labels
from proxysvar.present.panels import Layer
from proxysvar.present.sheet import Sheet, percent
from proxysvar.present.style import AREAS, BAND_LINES, BLUE, GREY, LINES, RED

WHOLE_BAND_STRETCH = 10.0
CENTRE = {"color": BLUE, "linewidth": 1.7, "zorder": 4}
LEAST_SQUARES = {"color": GREY, "linewidth": 1.0, "marker": "o", "markersize": 2.2, "zorder": 3.5}
PROJECTION = {"color": RED, "linewidth": 1.1, "marker": "o", "markersize": 2.4, "zorder": 4.5}
PROJECTION_SET = {"color": RED, "linestyle": "--", "linewidth": 0.8}


def _centre(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(estimate=rows["centre"])


def nested_layers(labels: Labels, rows: pd.DataFrame) -> Iterator[Layer]:
    """One band at each of its levels, darker towards its centre."""
    band, levels = rows["band"].iloc[0], sorted(rows["level"].unique(), reverse=True)
    name = "Bias-corrected estimate" if band in labels.recommended else "Estimate"
    yield Layer("estimate", _centre(rows[rows["level"] == levels[0]]), CENTRE, name)
    for i, level in enumerate(levels):
        # Opaque shades, so that the legend's patches match the figure's.
        depth = 0.16 + 0.22 * i / max(len(levels) - 1, 1)
        shade = tuple(1 - depth * (1 - int(BLUE[at : at + 2], 16) / 255) for at in (1, 3, 5))
        style = {"facecolor": shade, "edgecolor": shade, "linewidth": 0.0, "zorder": 1 + i / 100}
        yield Layer(
            "area",
            rows[rows["level"] == level],
            style,
            f"{percent(level)} {labels.bands[band]}",
            robust=True,
            bounds_the_view=True,
        )


def only_band_layers(labels: Labels, rows: pd.DataFrame) -> Iterator[Layer]:
    """With no other band to squeeze, the axis makes room for all but an extremely wide one."""
    return (replace(each, stretch=WHOLE_BAND_STRETCH) for each in nested_layers(labels, rows))


def compared_layers(labels: Labels, rows: pd.DataFrame) -> Iterator[Layer]:
    """Several bands of one approach. The recommended one is shaded, or else the first."""
    bands = list(rows["band"].unique())
    shaded = labels.recommended[0] if labels.recommended[0] in bands else bands[0]
    yield from nested_layers(labels, rows[rows["band"] == shaded])
    for i, band in enumerate(labels.bands):
        if band in bands and band != shaded:
            label = f"{labels.bands[band][0].upper()}{labels.bands[band][1:]} ({band})"
            yield Layer("edges", rows[rows["band"] == band], BAND_LINES[i % len(BAND_LINES)], label, robust=True)
    if shaded in labels.recommended:
        yield Layer("estimate", rows[rows["band"] == shaded], LEAST_SQUARES, "Least-squares estimate")


def method_layers(labels: Labels, rows: pd.DataFrame) -> Iterator[Layer]:
    """One band of each approach."""
    for method, part in rows.groupby("method", sort=False):
        line, area, band = LINES.get(method, LINES["direct"]), AREAS.get(method, AREAS["direct"]), part["band"].iloc[0]
        yield Layer("estimate", _centre(part), line, method.capitalize())
        yield Layer(
            "area",
            part,
            area,
            f"{method.capitalize()}: {percent(part['level'].iloc[0])} {labels.bands[band]}",
            robust=True,
            bounds_the_view=True,
        )


def _responses(table: pd.DataFrame, sheet: Sheet, heading: str, unit: Callable[[str], str]) -> Figure:
    labels, methods, bands = sheet.labels, list(table["method"].unique()), list(table["band"].unique())
    heading += f", {methods[0]} approach" * (len(methods) == 1)
    if weak := [method for method in methods if method in labels.weak]:
        ordinary = set(bands) & {"delta", "mbb"}
        heading += f"\nWeak {' and '.join(weak)} proxies" + ": do not rely on their ordinary bands" * bool(ordinary)
    if len(bands) > 1 and len(methods) > 1:
        # Too many lines for one panel, so each approach gets its own.
        shocks = table["method"].str.capitalize() + ": " + table["shock"].map(labels.name)
        table, methods = table.assign(shock=shocks), methods[:1]
    layers = compared_layers if len(bands) > 1 else method_layers if len(methods) > 1 else only_band_layers
    return sheet.by_horizon(table, heading, partial(layers, labels), unit, split_levels=layers is not only_band_layers)


def irf(table: pd.DataFrame, sheet: Sheet) -> Figure:
    return _responses(table, sheet, f"Responses to {sheet.labels.shocks}", sheet.labels.unit)


def multipliers(table: pd.DataFrame, sheet: Sheet) -> Figure:
    cuts = ", ".join(map(sheet.labels.name, sheet.labels.cuts))
    return _responses(table, sheet, "Multipliers" + f" (for {cuts}, of a cut)" * bool(cuts), lambda _: "Multiplier")


def projections(table: pd.DataFrame, sheet: Sheet) -> Figure:
    labels, level = sheet.labels, percent(table["level"].iloc[0])

    def layers(rows: pd.DataFrame) -> Iterator[Layer]:
        is_var = rows["band"].isin(labels.recommended)
        for each in nested_layers(labels, rows[is_var]):
            yield replace(each, label=f"VAR: {each.label[0].lower()}{each.label[1:]}")
        yield Layer("estimate", _centre(rows[~is_var]), PROJECTION, "Local projection")
        yield Layer("edges", rows[~is_var], PROJECTION_SET, f"Its {level} corrected band", True, True)

    return sheet.by_horizon(table, f"Local projections and the VAR: responses to {labels.shocks}", layers, labels.unit)


def variance(table: pd.DataFrame, sheet: Sheet) -> Figure:
    widest = table[table["level"] == table["level"].max()]
    rows = widest.assign(
        lower=widest["corrected_lower"], upper=widest["corrected_upper"], band=sheet.labels.recommended[0]
    )

    def layers(part: pd.DataFrame) -> list[Layer]:
        return [replace(each, robust=False) for each in method_layers(sheet.labels, part)]

    return sheet.by_horizon(rows, "Forecast error variance", layers, lambda _: "Share explained")


def regimes(table: pd.DataFrame, sheet: Sheet) -> Figure:
    last = table[(table["regime"] == table["regime"].max()) & table["shock"].isin(sheet.labels.targets)]

    def layers(rows: pd.DataFrame) -> list[Layer]:
        band = f"{percent(rows['level'].iloc[0])} band"
        return [Layer("estimate", rows, LINES["direct"], "Estimate"), Layer("area", rows, AREAS["direct"], band)]

    return sheet.by_horizon(
        last, "Responses in the last volatility regime", layers, sheet.labels.unit, split_levels=True
    )
