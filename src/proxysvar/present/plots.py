"""Every figure of a study, each from its tidy table."""

from collections.abc import Callable

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present import comparison_plot, coverage_plot, dated_plots, projection_plots, response_plots
from proxysvar.present.canvas import Canvas
from proxysvar.present.labels import Picture
from proxysvar.present.sheet import Sheet
from proxysvar.present.style import styled, styled_for_user

PLOTS: dict[str, Callable[[pd.DataFrame, Sheet], Figure]] = {
    "irf": response_plots.irf,
    "multipliers": response_plots.multipliers,
    "extra": response_plots.extra,
    "projections": projection_plots.projections,
    "projected_multipliers": projection_plots.projected_multipliers,
    "coverage": coverage_plot.coverage,
    "regimes": response_plots.regimes,
    "variance": response_plots.variance,
    "shocks": dated_plots.shocks,
    "history": dated_plots.history,
    "comparison": comparison_plot.comparison,
}


def draw(picture: Picture, canvas: Canvas | None = None) -> Figure:
    """Without a canvas, for a file."""
    with styled_for_user(canvas.axes is None) if canvas else styled():
        return PLOTS[picture.name](picture.table, Sheet(picture.labels, canvas or Canvas()))
