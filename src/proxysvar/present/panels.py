"""Grids of panels, and responses with their confidence sets drawn in one."""

import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from proxysvar.present.style import BLACK, BLUE, GREY, PLAIN, RC, points

Legend = dict[str, Artist]
UNBOUNDED = "Arrowheads: the set is unbounded"
RUNS_OFF = "Hollow arrowheads: bounded, but past the axis"
# A bounded set may stretch the axis this many times the range of the other layers, and runs off it beyond that.
MOST_STRETCH = 3.0


def grid(
    rows: int,
    columns: int,
    panel: tuple[float, float],
    legend_rows: int,
    heading: str = "",
    new_figure: Callable[..., Figure] = Figure,
) -> tuple[Figure, Any]:
    """Panels of a given size in inches, with room for a legend below. Fixed margins draw faster than fitted ones."""
    left, between, above, below = (
        0.85,
        0.9,
        0.45 + 0.14 * bool(heading) + 0.16 * len(heading.splitlines()),
        0.65 + 0.22 * legend_rows,
    )
    width = left + columns * panel[0] + (columns - 1) * between + 0.25
    height = above + rows * panel[1] + (rows - 1) * between + below
    figure = new_figure(figsize=(width, height), layout="none")
    margins = {"left": left / width, "right": 1 - 0.25 / width, "top": 1 - above / height, "bottom": below / height}
    spaces = {"wspace": between / panel[0], "hspace": between / panel[1]}
    if heading:
        figure.suptitle(heading, y=1 - 0.1 / height, fontweight="bold", fontsize=10, **PLAIN)
    figure.subplots_adjust(**margins, **spaces)
    return figure, figure.subplots(rows, columns, squeeze=False)


def wrapped(text: str, letters: float, most_lines: int | None = None) -> str:
    width = max(int(letters), 12)
    return "\n".join(textwrap.fill(line, width, max_lines=most_lines) for line in text.splitlines())


def title_letters(axes: Axes) -> int:
    return int(axes.bbox.width / axes.figure.dpi * 14 * (RC["axes.titlesize"] / points("axes.titlesize")))


def label_axes(axes: Axes, title: str, x: str, y: str, most_lines: int | None = 2) -> None:
    letters_up = axes.bbox.height / axes.figure.dpi * 16 * (RC["axes.labelsize"] / points("axes.labelsize"))
    axes.set_title(wrapped(title, title_letters(axes), most_lines), y=1.0, **PLAIN)
    axes.set_xlabel(x, **PLAIN)
    axes.set_ylabel(wrapped(y, letters_up, most_lines), **PLAIN)
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))


def add_legend(owner: Figure | Axes, legend: Legend, columns: int = 2, loc: Any = "lower center") -> Any:
    # The labels are set afterwards, since Matplotlib would drop one that starts with an underscore.
    box = owner.legend(list(legend.values()), ["x"] * len(legend), loc=loc, ncols=columns, columnspacing=1.5)
    for text, label in zip(box.get_texts(), legend, strict=True):
        text.set(text=label, **PLAIN)
    return box


def horizon_axis(axes: Axes, last: int) -> None:
    axes.axhline(0, color=BLACK, linewidth=0.6, zorder=1.5)
    margin = max(0.015 * last, 0.5 * (last < 5))
    axes.set_xlim(-margin, last + margin)
    axes.xaxis.set_major_locator(MaxNLocator(8, integer=True, steps=[1, 2, 4, 5, 10], min_n_ticks=1))


@dataclass(frozen=True)
class Layer:
    """Rows of one horizon each, drawn as the `estimate`, a shaded `area`, or the `edges` of a band."""

    kind: str
    rows: pd.DataFrame
    style: dict[str, Any]
    label: str
    robust: bool = False
    bounds_the_view: bool = False
    stretch: float = MOST_STRETCH
    sets_the_scale: bool = True
    # How far from the axis's ends the arrowheads of unbounded `edges` stand, as a share of its height.
    inset: float = 0.065


def draw_layers(axes: Axes, layers: Sequence[Layer], limits: tuple[float, float] | None = None) -> Legend:
    layers = [layer for layer in layers if len(layer.rows)]
    limits = limits or view_limits(layers)
    axes.set_ylim(limits)
    horizon_axis(axes, int(max(layer.rows["horizon"].max() for layer in layers)))
    legend: Legend = {}
    unbounded = False
    for layer in layers:
        if layer.kind == "estimate":
            style: dict[str, Any] = {"markevery": max(1, len(layer.rows) // 40)} | layer.style
            style |= {"marker": style.get("marker", "o")} if len(layer.rows) == 1 else {}
            (line,) = axes.plot(layer.rows["horizon"], layer.rows["estimate"], **style)
            legend[layer.label] = line
        else:
            unbounded |= _draw_sets(axes, layer, limits)
            legend[layer.label] = Patch(**layer.style) if layer.kind == "area" else Line2D([], [], **layer.style)
    if sum(_mark_overflow(axes, layer, limits) for layer in layers if layer.bounds_the_view):
        legend[RUNS_OFF] = Line2D([], [], color=GREY, linestyle="", marker="^", markersize=5, markerfacecolor="white")
    if unbounded:
        legend[UNBOUNDED] = Line2D([], [], color=GREY, linestyle="", marker="^", markersize=5)
    return legend


def _mark_overflow(axes: Axes, layer: Layer, limits: tuple[float, float]) -> bool:
    rows, colour = layer.rows[_shapes(layer.rows) == "interval"], layer.style.get("color", BLUE)
    ends = (rows["lower"] < limits[0], 0.02, "v"), (rows["upper"] > limits[1], 0.98, "^")
    for beyond, height, marker in (each for each in ends if each[0].any()):
        style = {"color": colour, "markerfacecolor": "white", "markersize": 4, "zorder": 5}
        axes.plot(
            rows["horizon"][beyond], [height] * beyond.sum(), marker, transform=axes.get_xaxis_transform(), **style
        )
    return any(beyond.any() for beyond, _, _ in ends)


def _shapes(rows: pd.DataFrame) -> Any:
    return rows["shape"].to_numpy() if "shape" in rows else np.full(len(rows), "interval")


def away_from_poles(rows: pd.DataFrame) -> pd.DataFrame:
    """A ratio of sums explodes where its denominator nears zero. Its set is unbounded there, and it sets no limit."""
    if "kind" not in rows or not (rows["kind"] == "cumulative").any():
        return rows
    return rows[(_shapes(rows) == "interval") | (rows["horizon"] == 0)]


def view_limits(layers: Sequence[Layer]) -> tuple[float, float]:
    def span(chosen: list[Layer]) -> tuple[float, float]:
        values = [0.0]
        for layer in chosen:
            rows = away_from_poles(layer.rows)
            for column in ["estimate"] if layer.kind == "estimate" else ["lower", "upper"]:
                values += rows[column].tolist()
        finite = np.array(values)[np.isfinite(values)]
        return finite.min(), finite.max()

    low, high = span([layer for layer in layers if not layer.robust])
    wide_low, wide_high = span(list(layers))
    # The band to read stays in view, however small the estimates are beside it.
    bands = [away_from_poles(each.rows) for each in layers if each.bounds_the_view and each.sets_the_scale]
    widths = [np.median(rows["upper"] - rows["lower"]) for rows in bands]
    half = max([high - low, *filter(np.isfinite, widths)]) / 2
    # More room is worth giving only if it shows that side whole.
    room = max(each.stretch for each in layers) * half
    low = wide_low if wide_low >= low - room else low - MOST_STRETCH * half
    high = wide_high if wide_high <= high + room else high + MOST_STRETCH * half
    margin = 0.06 * (high - low) or 1.0
    return low - margin, high + margin


def _fills(style: dict[str, Any]) -> list[dict[str, Any]]:
    """Shading and hatching apart, because some PDF viewers lose a hatch that lies on a translucent face."""
    # An opaque face gets a hairline, which closes the seam where a set changes its shape.
    shading = style | {"linewidth": 0.4 * (len(style["facecolor"]) == 3), "hatch": None}
    return [shading, shading | {"facecolor": "none", "hatch": style["hatch"]}] if "hatch" in style else [shading]


def _strong(face: Any) -> Any:
    """The colour behind a translucent face. An opaque one is a shade of blue."""
    return face[0] if len(face) == 2 else BLUE


def _draw_sets(axes: Axes, layer: Layer, limits: tuple[float, float]) -> bool:
    """Draw each set in its own shape, and say whether any is unbounded."""
    horizons, shapes = layer.rows["horizon"].to_numpy(dtype=float), _shapes(layer.rows)
    edges = layer.style
    if layer.kind == "area":
        edges = {"color": layer.style["edgecolor"], "linewidth": layer.style["linewidth"]}
    far = 1e3 * (limits[1] - limits[0])
    lower, upper = (layer.rows[end].to_numpy().clip(limits[0] - far, limits[1] + far) for end in ("lower", "upper"))
    for run in np.split(np.arange(len(shapes)), np.flatnonzero(shapes[1:] != shapes[:-1]) + 1):
        shape = shapes[run[0]]
        # A run reaches half a step towards a neighbour of another shape, so that a single horizon is visible.
        padded = np.concatenate([run[:1], run, run[-1:]])
        x = horizons[padded]
        x[0] -= 0.5 if run[0] else 0.2 * (len(shapes) == 1)
        x[-1] += 0.5 if run[-1] < len(shapes) - 1 else 0.2 * (len(shapes) == 1)
        low, high = lower[padded], upper[padded]
        if layer.kind == "area":
            rays = [(limits[0] - far, low), (high, limits[1] + far)]
            for bottom, top in {"two_rays": rays, "empty": []}.get(shape, [(low, high)]):
                for fill in _fills(layer.style):
                    axes.fill_between(x, bottom, top, **fill)
        if shape in ("interval", "two_rays") and edges["linewidth"]:
            axes.plot(x, low, x, high, zorder=3, **edges)
    open_ended = horizons[np.isin(shapes, ("two_rays", "whole_line"))]
    if len(open_ended):
        inset, colour = (
            (0.02, _strong(layer.style["facecolor"])) if layer.kind == "area" else (layer.inset, layer.style["color"])
        )
        for height, marker in ((inset, "v"), (1 - inset, "^")):
            heights, place = np.full(len(open_ended), height), axes.get_xaxis_transform()
            axes.plot(open_ended, heights, marker, color=colour, markersize=4, transform=place, zorder=5)
    return bool(len(open_ended))
