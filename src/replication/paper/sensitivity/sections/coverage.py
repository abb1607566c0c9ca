"""Coverage of the paper's kinds of bootstrap band, and size of the tests."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.style import BLUE, GREEN, RED
from replication.monte_carlo.experiments import LEVEL
from replication.paper.cells import SIGNIFICANCE
from replication.paper.sensitivity.sections import section
from replication.paper.sensitivity.sections.section import Section, Words

HALL = "indirect, strong, hall"
COLOURS = {"indirect, strong": (RED, "o"), "direct, strong": (BLUE, "s"), "direct, weak": (GREEN, "^")}
ERRORS = {"iid": "Independent errors", "garch": "GARCH errors"}


def _is_test(table: pd.DataFrame) -> pd.Series:
    return table["what"].str.startswith("size of")


def describe(table: pd.DataFrame, reference: pd.DataFrame) -> Words:
    sizes, lowest = table[_is_test(table)]["rate"], table[~_is_test(table)].groupby("what")["rate"].min()
    hall = table[(table["what"] == HALL) & (table["errors"] == "iid")].sort_values("horizon")
    return Words(
        "The paper's bootstrap bands cover too seldom, even on its own design",
        lowest.max() < LEVEL,
        {
            "band_coverage": (
                f"The paper uses Hall's bootstrap bands. With a strong proxy, the indirect approach's {LEVEL:.0%} band "
                f"covers the truth in {hall['rate'].iloc[0]:.0%} of samples on impact, and in "
                f"{hall['rate'].iloc[-1]:.0%} at horizon {hall['horizon'].iloc[-1]}. At its worst horizon, each of the "
                f"{len(lowest)} bands in the figure covers in {lowest.min():.0%} to {lowest.max():.0%} of samples."
            ),
            "test_size": (
                f"The Wald and over-identification tests should reject a true restriction in {SIGNIFICANCE:.0%} of "
                f"samples. They do so in {sizes.min():.1%} to {sizes.max():.1%}."
            ),
        },
        f"There are {table['n'].iloc[0]:,} simulations, with T = 250. The tests use two strong proxies.",
    )


def draw(table: pd.DataFrame, reference: pd.DataFrame) -> Figure:
    figure, bands = section.canvas(3.3), table[~_is_test(table)]
    panels = figure.subplots(1, 2, sharey=True)
    for axes, (errors, title) in zip(panels, ERRORS.items(), strict=True):
        for what, rows in bands[bands["errors"] == errors].groupby("what", sort=False):
            proxy, _, kind = str(what).rpartition(", ")
            look: dict[str, Any] = dict(zip(("color", "marker"), COLOURS[proxy], strict=True))
            look |= {} if kind == "hall" else {"linestyle": ":", "markerfacecolor": "white"}
            axes.plot(rows["horizon"], rows["rate"], label=f"{proxy}: {kind.replace('hall', 'Hall')}", **look)
        axes.axhline(LEVEL, label="nominal level", **section.PUBLISHED)
        axes.set(title=title, xlabel="Periods after the shock")
    panels[0].set_ylabel("Share of samples covered")
    section.legend_below(figure, 4)
    return figure


COVERAGE = Section("Coverage and size", describe, draw)
