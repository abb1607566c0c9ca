"""The paper's four figures, with the lines and colours of its captions."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present import style
from proxysvar.present.panels import Layer, Legend, add_legend, draw_layers, grid, label_axes
from proxysvar.present.style import AREAS, EDGES, LINES, figure_bytes, styled
from proxysvar.storage.files import write_bytes

COVERAGE_LINES: dict[str, tuple[str, dict[str, Any]]] = {
    "strong_indirect": ("Strong proxy, indirect approach", {"color": style.BLACK, "marker": "o", "markersize": 5}),
    "strong_indirect_passed": (
        "… where the pre-test passes",
        {"color": style.PALE_BLUE, "linestyle": "--", "marker": "."},
    ),
    "weak_plugin": (
        "Weak proxy, direct approach",
        {"color": style.RED, "linestyle": "-.", "marker": "s", "markerfacecolor": "white"},
    ),
    "weak_plugin_screened": (
        "… where the first stage is significant",
        {"color": style.GREEN, "linestyle": ":", "marker": "D"},
    ),
    "weak_ar": ("Weak proxy, Anderson–Rubin set", {"color": style.BLUE, "marker": "^", "markersize": 6}),
    "weak_ar_rejected": (
        "… where the pre-test rejects",
        {"color": style.ORANGE, "linestyle": (0, (2, 2)), "marker": "x"},
    ),
}
OIL_PANELS = {
    "prod": ("Oil production, cumulated", "Percent"),
    "rea": ("Real economic activity", "Index points"),
    "rpo": ("Real price of oil", "Percent"),
}


def _select(table: pd.DataFrame, **values: Any) -> pd.DataFrame:
    return table[(table[list(values)] == pd.Series(values)).all(axis=1)]


def figure1(table: pd.DataFrame) -> Figure:
    figure, ((axes,),) = grid(1, 1, (4.6, 3.2), legend_rows=6)
    legend: Legend = {}
    for line, (label, look) in COVERAGE_LINES.items():
        rows = _select(table, line=line)
        (legend[f"{label} (n = {rows['n'].iloc[0]:,})"],) = axes.plot(rows["horizon"], rows["coverage"], **look)
    legend["Nominal level, 0.90"] = axes.axhline(0.9, color=style.GREY, linewidth=0.8, zorder=1)
    axes.set_xticks(table["horizon"].unique())
    axes.set_ylim(min(0.4, table["coverage"].min() - 0.02), 1.005)
    label_axes(axes, "Coverage of 90% confidence intervals", "Periods after the shock", "Share of samples covered")
    axes.locator_params(axis="y", nbins=8)
    add_legend(figure, legend, columns=1)
    return figure


def figure2(table: pd.DataFrame) -> Figure:
    levels = table["level"].unique()
    figure, panels = grid(len(OIL_PANELS), len(levels), (3.3, 1.75), legend_rows=3 if len(levels) > 1 else 7)
    legend: Legend = {}
    for row, (variable, (title, unit)) in zip(panels, OIL_PANELS.items(), strict=True):
        for axes, level in zip(row, levels, strict=True):
            band = {name: _select(table, variable=variable, level=level, band=name) for name in table["band"].unique()}
            legend |= draw_layers(
                axes,
                [
                    Layer("estimate", band["mbb"], LINES["indirect"], "Indirect approach"),
                    Layer("area", band["mbb"], AREAS["indirect"], "Indirect: block-bootstrap band"),
                    Layer("estimate", band["delta"], LINES["direct"], "Direct approach"),
                    Layer("edges", band["delta"], EDGES["black dashes"], "Direct: delta-method band"),
                    Layer("area", band["ar"], AREAS["direct"], "Anderson–Rubin set"),
                    Layer("edges", band["grid_mbb_ar"], EDGES["orange dots"], "Grid bootstrap Anderson–Rubin set"),
                ],
            )
            label_axes(axes, f"{title}: {100 * level:g}% sets", "Months after the shock", unit)
    add_legend(figure, legend, columns=3 if len(levels) > 1 else 1)
    return figure


def _two_methods(table: pd.DataFrame, titles: dict[str, str], other: tuple[str, str, str], x: str, y: str) -> Figure:
    """One panel for each shock: the indirect approach in red, and the `other` (method, label, band) in blue."""
    level = table["level"].iloc[0]
    figure, panels = grid(len(titles), 1, (4.6, 2.0), legend_rows=2)
    legend: Legend = {}
    for (axes,), (shock, title) in zip(panels, titles.items(), strict=True):
        red, blue = (_select(table, shock=shock, level=level, method=method) for method in ("indirect", other[0]))
        legend |= draw_layers(
            axes,
            [
                Layer("estimate", red, LINES["indirect"], "Indirect approach"),
                Layer("area", red, AREAS["indirect"], f"{100 * level:g}% block-bootstrap band"),
                Layer("estimate", blue, LINES["direct"], other[1]),
                Layer("area", blue, AREAS["direct"], f"{100 * level:g}% {other[2]}"),
            ],
        )
        label_axes(axes, title, x, y)
    add_legend(figure, legend)
    return figure


def figure3(table: pd.DataFrame) -> Figure:
    titles = {
        "financial": "Growth after a financial uncertainty shock",
        "macro": "Growth after a macroeconomic uncertainty shock",
    }
    benchmark = ("volatility", "Benchmark: volatility regimes", "i.i.d. bootstrap band")
    return _two_methods(table, titles, benchmark, "Months after the shock", "Percentage points")


def figure_s1(table: pd.DataFrame) -> Figure:
    titles = {"spending": "Spending multiplier", "tax": "Tax multiplier, for a cut"}
    direct = ("direct", "Direct approach", "block-bootstrap band, direct")
    return _two_methods(table, titles, direct, "Quarters after the shock", "Dollars of output per dollar")


DRAW: dict[str, Callable[[pd.DataFrame], Figure]] = {
    each.__name__: each for each in (figure1, figure2, figure3, figure_s1)
}


def write_figure(name: str, table: pd.DataFrame, paths: list[Path]) -> None:
    with styled():
        figure = DRAW[name](table)
    for path in paths:
        write_bytes(path, figure_bytes(figure, path.suffix[1:], dpi=160))
