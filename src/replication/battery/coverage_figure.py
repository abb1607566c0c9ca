"""One picture of the main cells: coverage beside the delta band's, and what it costs in width."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.style import BLACK, BLUE, ORANGE, styled
from replication.battery.cases import CHOICE, MAIN
from replication.battery.experiments import EXPERIMENTS, HELD_OUT
from replication.battery.extremes import rows_of

CASES, DESIGNS = [*MAIN, *CHOICE], EXPERIMENTS["main"]
WIDEST = 4.0


def _placed(table: pd.DataFrame, band: str) -> pd.DataFrame:
    names = [case.name for case in CASES]
    rows = rows_of(table[table["case"].isin(names)], band)
    within = (rows["design"].map(DESIGNS.index) / (len(DESIGNS) - 1) - 0.5) * 0.72
    return rows.assign(y=rows["case"].map(names.index) + within, held_out=rows["design"].isin(HELD_OUT))


def coverage_figure(table: pd.DataFrame) -> Figure:
    with styled():
        figure = Figure(figsize=(10, 6.2), layout="constrained")
        *panels, widths = figure.subplots(1, 3, sharey=True, width_ratios=[3, 3, 2])
        for axes, band, colour in zip(panels, ("delta", "corrected"), (ORANGE, BLUE), strict=True):
            rows = _placed(table, band)
            axes.hlines(rows["y"], rows["lowest"], rows["mean"], color=colour, linewidth=1)
            axes.scatter(
                rows["mean"], rows["y"], 13, np.where(rows["held_out"], "white", colour), edgecolors=colour, zorder=3
            )
            axes.axvline(0.9, color=BLACK, linewidth=0.8)
            axes.set(xlim=(0.4, 1.01), xlabel="Coverage of the 90% band", title=f"The {band} band")
        shown = rows[rows["width"] <= WIDEST]
        widths.scatter(shown["width"], shown["y"], 13, np.where(shown["held_out"], "white", BLUE), edgecolors=BLUE)
        beyond = rows.loc[rows["width"] > WIDEST, "y"]
        widths.scatter(np.full(len(beyond), WIDEST), beyond, 13, BLUE, marker=">")
        widths.axvline(1, color=BLACK, linewidth=0.8)
        widths.set(xlim=(0.8, WIDEST + 0.1), xlabel="Median, over the delta band's", title="Its width")
        panels[0].set_yticks(range(len(CASES)), [textwrap.fill(case.words, 24) for case in CASES])
        panels[0].set_ylim(len(CASES) - 0.5, -0.5)
        for axes in (*panels, widths):
            for row in range(0, len(CASES), 2):
                axes.axhspan(row - 0.5, row + 0.5, color="0.95", zorder=0)
        figure.supxlabel(
            "Each dot is one VAR's mean over variables and horizons, and its line reaches the least covered response.\n"
            f"Hollow dots are the held-out VARs. Arrowheads are widths past {WIDEST:g}, or unbounded sets.",
            fontsize=8.5,
        )
    return figure
