"""The report's figures, as SVG and PNG."""

from collections.abc import Sequence
from typing import NamedTuple

from proxysvar.present.captions import caption
from proxysvar.present.labels import Picture


class Drawing(NamedTuple):
    title: str
    caption: str
    svg: bytes
    png: bytes


def draw_all(pictures: Sequence[Picture]) -> list[Drawing]:
    """Only the first gets a PNG."""
    from proxysvar.present.plots import draw
    from proxysvar.present.style import figure_bytes

    drawings: list[Drawing] = []
    for picture in pictures:
        figure = draw(picture)
        png = b"" if drawings else figure_bytes(figure, "png", dpi=120)
        drawings.append(Drawing(figure.get_suptitle(), caption(picture, []), figure_bytes(figure, "svg"), png))
    return drawings
