"""A report's figures: each one as SVG, with the places of its parts, so that a narrow screen can stack them."""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from proxysvar.present.captions import caption
from proxysvar.present.html import data_uri
from proxysvar.present.labels import Picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure

POINTS = 72


class Part(NamedTuple):
    """A rectangle of a figure, in points from its top left corner."""

    left: float
    top: float
    width: float
    height: float


class Drawing(NamedTuple):
    """What the macro `pictures` of parts.html shows. `keys` are the legend's entries."""

    title: str
    caption: str
    source: str
    whole: Part
    panels: list[Part]
    keys: list[Part]
    png: bytes = b""


def _part(figure: "Figure", box: Any, left: float, around: float) -> Part:
    """`box` is in pixels. It is widened by `around` points on each side, and by `left` more on the left."""
    x, y, width, height = (each * POINTS / figure.dpi for each in box.bounds)
    top = figure.get_figheight() * POINTS - y - height
    sides = x - left - around, top - around, width + left + 2 * around, height + 2 * around
    return Part(*(round(float(each), 1) for each in sides))


def _panels(figure: "Figure", renderer: Any) -> Iterator[Part]:
    for axes in figure.axes:
        notes = [*axes.texts, *filter(None, [axes.get_legend()])]
        yield _part(figure, axes.get_tightbbox(renderer, bbox_extra_artists=notes), 0, 3)


def _keys(figure: "Figure", renderer: Any) -> Iterator[Part]:
    for legend in figure.legends:
        for text in legend.get_texts():
            handle = (legend.handlelength + legend.handletextpad) * float(text.get_fontsize())
            yield _part(figure, text.get_window_extent(renderer), handle, 2)


def drawing(figure: "Figure", caption: str) -> Drawing:
    """Of any figure made under `styled`. Its panels are stacked in the order of `figure.axes`."""
    from proxysvar.present.style import figure_bytes

    parts: dict[str, Any] = {}

    def measure(event: Any) -> None:
        parts.update(panels=list(_panels(figure, event.renderer)), keys=list(_keys(figure, event.renderer)))

    # Each format sizes its text a little differently, so the parts are measured while the SVG is drawn.
    listener = figure.canvas.mpl_connect("draw_event", measure)
    svg = figure_bytes(figure, "svg")
    figure.canvas.mpl_disconnect(listener)
    # A phone lacks Matplotlib's font, and would fall back on a serif one.
    source = data_uri(re.sub(rb"(<text style=\"[^\"]*'DejaVu Sans')", rb"\1, sans-serif", svg), "image/svg+xml")
    return Drawing(figure.get_suptitle().strip(), caption, source, _part(figure, figure.bbox, 0, 0), **parts)


def draw_all(pictures: Sequence[Picture]) -> list[Drawing]:
    """Only the first figure of responses gets a PNG."""
    from proxysvar.present.plots import draw
    from proxysvar.present.style import figure_bytes

    drawings: list[Drawing] = []
    for picture in pictures:
        figure = draw(picture)
        legend = [text.get_text() for box in figure.legends for text in box.get_texts()]
        drawings.append(drawing(figure, caption(picture, legend)))
        if picture.name == "irf" and not any(each.png for each in drawings):
            drawings[-1] = drawings[-1]._replace(png=figure_bytes(figure, "png", dpi=120))
    return drawings
