"""Where a figure is drawn: on a figure of ours for a file or for the user, or on the user's own axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib
import matplotlib.figure
import numpy as np
from matplotlib.axes import Axes

from proxysvar.errors import SpecificationError

MOST_INCHES = 200


class Figure(matplotlib.figure.Figure):
    """A figure that a notebook shows once."""

    def _repr_mimebundle_(self, **_: Any) -> None:
        """The inline backend shows every open figure when a cell ends, so one that is being shown is closed."""
        if "inline" in matplotlib.get_backend():
            from matplotlib import pyplot

            pyplot.close(self)


@dataclass(frozen=True)
class Canvas:
    """With `interactive`, pyplot knows the figure. A `title` is the heading, and a list of them names the panels."""

    interactive: bool = False
    axes: Sequence[Axes] | None = None
    title: str | Sequence[str] | None = None
    figsize: tuple[float, float] | None = None

    def new_figure(self, **options: Any) -> matplotlib.figure.Figure:
        if not self.interactive:
            return matplotlib.figure.Figure(**options)
        from matplotlib import pyplot

        return pyplot.figure(FigureClass=Figure, **options)

    def check_room(self, count: int) -> None:
        """Before anything is drawn, so that an error leaves the user's figure as it was."""
        panels = f"This plot has {count} panel{'s' * (count > 1)}"
        if self.axes is not None and len(self.axes) < count:
            raise SpecificationError(
                f"{panels}, but ax holds {len(self.axes)}. Give {count} axes, or choose fewer panels with variables, "
                "shocks or method."
            )
        if isinstance(self.title, str):
            if self.title and self.axes is not None and count > 1:
                raise SpecificationError(
                    f"{panels} on your axes. Give title as a list with one for each, or call your figure's suptitle()."
                )
        elif self.title is not None and len(self.title) != count:
            raise SpecificationError(f"{panels}, but title lists {len(self.title)}. Give one title for each panel.")


def _axes(ax: Any) -> list[Axes]:
    found = list(np.ravel(np.array(list(ax.values()) if isinstance(ax, dict) else ax, dtype=object)))
    if not all(isinstance(each, Axes) for each in found):
        raise SpecificationError("ax must be one Matplotlib Axes or an array of them, as pyplot.subplots() gives.")
    return found


def _inches(figsize: Any) -> tuple[float, float]:
    try:
        width, height = map(float, figsize)
    except (TypeError, ValueError):
        width = height = 0.0
    if isinstance(figsize, str) or not (0 < width <= MOST_INCHES and 0 < height <= MOST_INCHES):
        raise SpecificationError(
            f"figsize is {figsize!r}. Give a width and a height of up to {MOST_INCHES} inches, such as (7, 4)."
        )
    return width, height


def users_canvas(ax: Any, title: Any, figsize: Any) -> Canvas:
    """From the arguments of `plot`."""
    if ax is not None and figsize is not None:
        raise SpecificationError("With ax, the figure is yours and keeps its size. Leave figsize out.")
    if title is not None:
        title = [str(each) for each in title] if np.ndim(title) else str(title)
    return Canvas(True, None if ax is None else _axes(ax), title, None if figsize is None else _inches(figsize))
