"""The figure of the bands' coverage on the fitted model."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from proxysvar.present.labels import capital
from proxysvar.present.panels import Legend, horizon_axis
from proxysvar.present.sheet import Sheet, percent
from proxysvar.present.style import BAND_LINES


def coverage(table: pd.DataFrame, sheet: Sheet) -> Figure:
    """At the highest level."""
    level, bands = table["level"].max(), sheet.labels.bands
    table = table[table["level"] == level]
    count = table["n"].min()
    noise, bottom = 2 * (level * (1 - level) / count) ** 0.5, min(table["coverage"].min(), level - 0.2) - 0.02

    def draw(axes: Axes, rows: pd.DataFrame) -> Legend:
        shade = axes.axhspan(level - noise, level + noise, color="0.88", linewidth=0)
        legend: Legend = {f"{percent(level)}, give or take two standard errors": shade}
        for band, part in rows.groupby("band", sort=False):
            style = BAND_LINES[list(bands).index(band) % len(BAND_LINES)]
            (line,) = axes.plot(part["horizon"], part["coverage"], marker="o" * (len(part) == 1), **style)
            legend[f"{capital(bands[band])} ({band})"] = line
        horizon_axis(axes, int(table["horizon"].max()))
        axes.set_ylim(bottom, 1.01)
        return legend

    heading = f"How often {percent(level)} bands hold the truth, in {count:,} samples from the fitted model"
    return sheet.by_horizon(table, heading, draw, apart=["method"], unit="Coverage")
