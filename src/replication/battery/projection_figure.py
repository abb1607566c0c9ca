"""One picture of the VAR's band beside the projections' set, on truths that the VAR does and does not contain."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.style import BLACK, BLUE, RED, styled
from replication.battery.experiments import DESIGNS, IMPERFECT
from replication.battery.projection_page import CASE_WORDS, measured

TRUTHS = [*DESIGNS, *IMPERFECT]
SETS = {"var": ("The VAR's band", BLUE, "s", -0.17), "projections": ("The local projections' set", RED, "o", 0.17)}


def projection_figure(table: pd.DataFrame) -> Figure:
    with styled():
        figure = Figure(figsize=(10, 5.4), layout="constrained")
        panels = figure.subplots(1, 3, sharey=True)
        for axes, case in zip(panels, ("direct", "direct_moderate", "direct_weak"), strict=True):
            for measure, (label, colour, marker, offset) in SETS.items():
                rows = measured(table, measure, [case])
                y = np.array([TRUTHS.index(name) for name in rows["design"]]) + offset
                axes.hlines(y, rows["lowest"], rows["mean"], color=colour, linewidth=1)
                axes.scatter(rows["mean"], y, 14, colour, marker=marker, label=label, zorder=3)
            axes.axvline(0.9, color=BLACK, linewidth=0.8)
            axes.axhspan(len(DESIGNS) - 0.5, len(TRUTHS) - 0.5, color="0.94", zorder=0)
            axes.set(xlim=(0, 1.02), xlabel="Coverage of the 90% set", title=CASE_WORDS[case])
        for row, words in ((0, "The VAR is right"), (len(DESIGNS), "The VAR is wrong")):
            panels[-1].text(0.03, row, words, va="center", fontstyle="italic")
        panels[0].set_yticks(range(len(TRUTHS)), TRUTHS)
        panels[0].set_ylim(len(TRUTHS) - 0.5, -0.5)
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
        figure.supxlabel(
            "Each marker is the mean over variables and horizons, and its line reaches the least covered response.",
            fontsize=8.5,
        )
    return figure
