"""Figures of responses and shares by horizon."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.labels import Labels, approach, capital
from proxysvar.present.panels import Layer
from proxysvar.present.sheet import Sheet, layered, percent
from proxysvar.present.style import AREAS, BAND_LINES, BLACK, BLUE, GREY, LINES, OUTLINES

WHOLE_BAND_STRETCH = 10.0
CENTRE = {"color": BLUE, "linewidth": 1.7, "zorder": 4}
LEAST_SQUARES = {"color": GREY, "linewidth": 1.0, "marker": "o", "markersize": 2.2, "zorder": 3.5}
BESIDE_THE_CENTRE = {"color": BLACK, "linewidth": 1.0, "linestyle": "--", "zorder": 3.5}
FAR = 0.25


def centred(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(estimate=rows["centre"])


def nested_layers(labels: Labels, rows: pd.DataFrame) -> Iterator[Layer]:
    """One band at each of its levels, darker towards its centre."""
    band, levels = rows["band"].iloc[0], sorted(rows["level"].unique(), reverse=True)
    name = "Bias-corrected estimate" if band in labels.recommended else "Estimate"
    yield Layer("estimate", centred(rows[rows["level"] == levels[0]]), CENTRE, name)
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


def only_band_layers(labels: Labels, rows: pd.DataFrame, least_squares: bool = False) -> Iterator[Layer]:
    """With no other band to squeeze, the axis makes room for all but an extremely wide one."""
    centre, *bands = (replace(each, stretch=WHOLE_BAND_STRETCH) for each in nested_layers(labels, rows))
    yield centre
    if least_squares:
        yield Layer("estimate", bands[0].rows, BESIDE_THE_CENTRE, "Least-squares estimate")
    yield from bands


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
    groups = list(rows.groupby("method", sort=False))
    any_shaded = any(method not in OUTLINES for method, _ in groups)
    for i, (method, part) in enumerate(groups):
        name, band = capital(approach(method)).removesuffix(" approach"), labels.bands[part["band"].iloc[0]]
        label, step = f"{name}: {percent(part['level'].iloc[0])} {band}", max(1, len(part) // 12)
        line = LINES.get(method, LINES["direct"]) | {"markevery": (i * step // len(groups), step)}
        yield Layer("estimate", centred(part), line, name)
        if method in OUTLINES:
            yield Layer("edges", part, OUTLINES[method], label, True, True, sets_the_scale=not any_shaded)
        else:
            yield Layer("area", part, AREAS.get(method, AREAS["direct"]), label, robust=True, bounds_the_view=True)


def far_from_least_squares(table: pd.DataFrame) -> bool:
    """Whether, for some response, the correction exceeds `FAR` times the largest absolute value of either estimate."""
    sizes = table.assign(
        gap=(table["centre"] - table["estimate"]).abs(), size=table[["centre", "estimate"]].abs().max(axis=1)
    )
    largest = sizes.groupby(["shock", "variable", *["multiplier"] * ("multiplier" in table)])[["gap", "size"]].max()
    return bool((largest["gap"] > FAR * largest["size"]).any())


def of_one_approach(table: pd.DataFrame) -> str:
    """The end of a heading. Where there are several, the legend or the panels name them."""
    return f", {approach(table['method'].iloc[0])}" * (table["method"].nunique() == 1)


def _responses(table: pd.DataFrame, sheet: Sheet, heading: str) -> Figure:
    labels, methods, bands = sheet.labels, list(table["method"].unique()), list(table["band"].unique())
    heading += of_one_approach(table)
    if weak := [method for method in methods if method in labels.weak]:
        ordinary = set(bands) & {"delta", "mbb"}
        heading += f"\nWeak {' and '.join(weak)} proxies" + ": do not rely on their ordinary bands" * bool(ordinary)
    if len(bands) > 1:
        return sheet.by_horizon(table, heading, layered(partial(compared_layers, labels)), apart=["level", "method"])
    if len(methods) > 1:
        return sheet.by_horizon(table, heading, layered(partial(method_layers, labels)), apart=["level"])
    layers = partial(only_band_layers, labels, least_squares=far_from_least_squares(table))
    return sheet.by_horizon(table, heading, layered(layers))


def irf(table: pd.DataFrame, sheet: Sheet) -> Figure:
    return _responses(table, sheet, f"Responses to {sheet.labels.shocks}")


def extra(table: pd.DataFrame, sheet: Sheet) -> Figure:
    return _responses(table, sheet, f"Responses of further series to {sheet.labels.shocks}")


def multipliers(table: pd.DataFrame, sheet: Sheet) -> Figure:
    return _responses(table, sheet, "Multipliers")


def variance(table: pd.DataFrame, sheet: Sheet) -> Figure:
    widest = table[table["level"] == table["level"].max()]
    rows = widest.assign(
        lower=widest["corrected_lower"], upper=widest["corrected_upper"], band=sheet.labels.recommended[0]
    )

    def layers(part: pd.DataFrame) -> list[Layer]:
        made = nested_layers if table["method"].nunique() == 1 else method_layers
        return [replace(each, robust=False) for each in made(sheet.labels, part)]

    heading = "Forecast error variance" + of_one_approach(table)
    return sheet.by_horizon(rows, heading, layered(layers), unit="Share explained")


def regimes(table: pd.DataFrame, sheet: Sheet) -> Figure:
    def layers(rows: pd.DataFrame) -> list[Layer]:
        band = f"{percent(rows['level'].iloc[0])} band"
        return [Layer("estimate", rows, LINES["direct"], "Estimate"), Layer("area", rows, AREAS["direct"], band)]

    last = table[table["regime"] == table["regime"].max()]
    return sheet.by_horizon(last, "Responses in the last volatility regime", layered(layers), apart=["level"])
