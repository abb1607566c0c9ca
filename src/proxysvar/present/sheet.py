"""One figure of a study: a heading, panels laid out to suit their number, and a legend."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, cast

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from proxysvar.present.canvas import Canvas
from proxysvar.present.labels import Labels, approach, capital
from proxysvar.present.panels import Layer, Legend, add_legend, draw_layers, grid, label_axes, title_letters, wrapped
from proxysvar.present.style import FONT_SIZES, PLAIN, RC, points

Inches = tuple[float, float]
# Fills a panel from its rows, and returns what the legend should say.
Draw = Callable[[Axes, pd.DataFrame], Legend]
PANEL, WIDE_PANEL, LARGE_PANEL, ONLY_PANEL = (2.9, 1.9), (4.3, 1.5), (4.3, 2.6), (4.3, 2.4)
# What a panel's labels take on average, and the width of a letter over the font's size.
LABEL_ROOM, LETTER = 1.0, 0.56
MULTIPLIERS = {"impact": "Multiplier\n(impact-scaled response)", "cumulative": "Multiplier\n(ratio of sums)"}


def _short(name: str, most: int) -> str:
    """Long names tend to differ at one of their ends."""
    return name if len(name) <= most else f"{name[: most // 2]}…{name[1 - most // 2 :]}"


def percent(level: float) -> str:
    return f"{100 * level:g}%"


class Panel(NamedTuple):
    title: str
    x: str
    y: str
    rows: pd.DataFrame


def _columns(count: int, shocks: int, size: Inches) -> int:
    if size != PANEL or (count, shocks) == (4, 1):
        return min(count, 2)
    only_fours_fill_rows = count % 4 == 0 and count % 3 != 0
    return min(count, 4 if only_fours_fill_rows or count in (7, 14) else 3)


def _legend_below(figure: Figure, legend: Legend) -> None:
    """In as few rows as the figure's width allows. A figure with fixed margins grows by the legend's height."""
    fitted, (width, height), size = figure.get_layout_engine(), figure.get_size_inches(), points("legend.fontsize") / 72
    legend = {wrapped(label, (width / size - 5) / LETTER): handle for label, handle in legend.items()}
    columns = min(len(legend), 3 if len(legend) != 4 else 2)
    while True:
        box = add_legend(figure, legend, columns, "outside lower center" if fitted else "lower center")
        across, up = box.get_window_extent().size / figure.dpi
        if columns == 1 or across < 0.98 * width:
            break
        box.remove()
        columns -= 1
    if not fitted:
        margins, taller = figure.subplotpars, height + up
        figure.set_size_inches(width, taller)
        figure.subplots_adjust(bottom=(margins.bottom * height + up) / taller, top=(margins.top * height + up) / taller)
        for heading in figure.texts:
            heading.set_y(1 - 0.1 / taller)


def _legend_inside(axes: Axes, legend: Legend) -> None:
    if theirs := axes.get_legend():
        axes.add_artist(theirs).set_clip_on(False)
    letters = (axes.bbox.width / axes.figure.dpi * 72 / points("legend.fontsize") - 5) / LETTER
    box = add_legend(axes, {wrapped(label, letters): handle for label, handle in legend.items()}, 1, "best")
    # It may have to lie on a band, whose own key would vanish there.
    box.set_frame_on(True)
    box.get_frame().set(alpha=0.9, linewidth=0)


def _draw_keeping_in_view(draw: Draw, axes: Axes, rows: pd.DataFrame) -> Legend:
    """What the user drew on the axes before stays within their limits."""
    before = axes.get_ylim() if axes.has_data() else ()
    legend = draw(axes, rows)
    if before:
        axes.set_ylim(min(*before, *axes.get_ylim()), max(*before, *axes.get_ylim()))
    return legend


@dataclass(frozen=True)
class Sheet:
    labels: Labels
    canvas: Canvas

    def _grid(self, rows: int, columns: int, size: Inches, heading: str) -> tuple[Figure, Any]:
        """Fixed margins suit our own sizes. With the user's size or larger fonts, Matplotlib fits them."""
        canvas, larger = self.canvas, max(points(key) / RC[key] for key in FONT_SIZES)
        room = LABEL_ROOM * larger
        natural = columns * (size[0] + room), rows * (size[1] + room) + room
        width, font = (canvas.figsize or natural)[0], points("font.size") * 10 / 9
        heading = wrapped(heading, width * 72 / font / (1.12 * LETTER))
        if not canvas.figsize and larger == 1:
            return grid(rows, columns, size, 0, heading, canvas.new_figure)
        figure = canvas.new_figure(figsize=canvas.figsize or natural, layout="constrained")
        if heading:
            figure.suptitle(heading, fontweight="bold", fontsize=font, **PLAIN)
        return figure, figure.subplots(rows, columns, squeeze=False)

    def _own_axes(self, count: int, heading: str, size: Inches, per_shock: int) -> list[Axes]:
        """A shock with several panels starts a new row."""
        shocks = count // per_shock if per_shock > 1 and count % per_shock == 0 else 1
        count //= shocks
        columns = _columns(count, shocks, size)
        if self.canvas.figsize:
            # The panels keep roughly their usual proportions in the user's figure.
            width, height = self.canvas.figsize
            shapes = {n: width / n / (height / (shocks * -(-count // n))) / 1.3 for n in (columns, count, 1)}
            columns = min(shapes, key=lambda n: max(shapes[n], 1 / shapes[n]))
        first, *others = heading.splitlines()
        heading = "\n".join([first + " (simulated data)" * self.labels.simulated, *others])
        heading = self.canvas.title if isinstance(self.canvas.title, str) else heading
        _, axes = self._grid(shocks * -(-count // columns), columns, ONLY_PANEL if columns == 1 else size, heading)
        for spare in axes.reshape(shocks, -1)[:, count:].flat:
            spare.remove()
        for each in axes.flat:  # Ticks are made when the figure is shown, and our settings are gone by then.
            each.tick_params("x", labelsize=points("xtick.labelsize"))
            each.tick_params("y", labelsize=points("ytick.labelsize"))
        return list(axes.reshape(shocks, -1)[:, :count].flat)

    def _titles(self, panels: Sequence[Panel], axes: Axes) -> Sequence[str]:
        title = self.canvas.title
        if isinstance(title, str) and self.canvas.axes is not None:
            return [title] * len(panels)
        if not (title is None or isinstance(title, str)):
            return title
        # If one title needs two lines, all break at their arrow.
        too_long = any(len(each.title) > title_letters(axes) for each in panels)
        return [each.title.replace(" → ", "\n→ ", too_long) for each in panels]

    def fill(
        self, panels: Sequence[Panel], draw: Draw, heading: str, size: Inches = PANEL, per_shock: int = 1
    ) -> Figure:
        """On the user's axes there is no heading, and the legend is in the first panel."""
        self.canvas.check_room(len(panels))
        given = self.canvas.axes
        legend: Legend = {}
        places = self._own_axes(len(panels), heading, size, per_shock) if given is None else given
        figure = cast(Figure, places[0].figure.figure)
        most_lines = 2 if given is None and not figure.get_layout_engine() else None
        for axes, panel, title in zip(places, panels, self._titles(panels, places[0]), strict=False):
            legend |= _draw_keeping_in_view(draw, axes, panel.rows)
            label_axes(axes, title, panel.x, panel.y, most_lines)
        # The notes on arrowheads come last.
        legend = dict(sorted(legend.items(), key=lambda entry: "rrowheads: " in entry[0]))
        if legend and given is None:
            _legend_below(figure, legend)
        elif legend:
            _legend_inside(places[0], legend)
        return figure

    def shock(self, target: str) -> str:
        """At the start of a title. A column's name keeps its case."""
        return capital(self.labels.shock(target)) if target in self.labels.shock_names else self.labels.shock(target)

    def title(self, row: Any, apart: Sequence[str] = ()) -> str:
        """Of the panel that holds a table's row. `apart` names the columns whose values have separate panels."""
        words: dict[str, Any] = {"level": percent, "method": approach, "band": self.labels.bands.get}
        prefix = capital(", ".join(words[key](row[key]) for key in apart))
        shock, variable = _short(self.shock(row["shock"]), 32), _short(self.labels.name(row["variable"]), 32)
        title = f"{shock} → {variable}{row.get('detail', '')}"
        return f"{prefix}: {title}" if prefix else title

    def unit(self, row: Any) -> str:
        """A multiplier's axis names its definition."""
        if row.get("kind") not in MULTIPLIERS:
            return self.labels.unit(row["variable"])
        summed = row["kind"] == "impact" and row["variable"] in self.labels.cumulative
        return "Multiplier (impact-scaled\nresponse, cumulated)" if summed else MULTIPLIERS[row["kind"]]

    def by_horizon(
        self,
        table: pd.DataFrame,
        heading: str,
        draw: Draw,
        *,
        apart: Sequence[str] = (),
        unit: str | None = None,
        size: Inches = PANEL,
    ) -> Figure:
        """A panel for each shock and variable, or each `multiplier`, and for each value of the columns `apart`."""
        apart = [key for key in apart if table[key].nunique() > 1]
        keys = [*apart, "shock", "variable", *["multiplier"] * ("multiplier" in table)]
        # The panels of one level or approach stay together, whatever the order of the rows.
        table = table.sort_values(apart, key=lambda column: pd.factorize(column)[0], kind="stable")
        panels = []
        for _, rows in table.groupby(keys, sort=False):
            row = rows.iloc[0]
            panels.append(Panel(self.title(row, apart), self.labels.horizon, unit or self.unit(row), rows))
        return self.fill(panels, draw, heading, size, 1 if "multiplier" in table else table["variable"].nunique())


def layered(layers: Callable[[pd.DataFrame], Iterable[Layer]]) -> Draw:
    return lambda axes, rows: draw_layers(axes, list(layers(rows)))
