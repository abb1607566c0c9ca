"""What the paper says of its figures, for which it prints no numbers, measured on ours."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from proxysvar.present.printed import Printed, number

NOMINAL, CLOSE = 0.9, 0.02
GRID, AR, INDIRECT = ("direct", "grid_mbb_ar"), ("direct", "ar"), ("indirect", "mbb")
# A figure, the paper's claim, and the (method, band) that it says is narrower than the other.
NARROWER = [
    ("figure2", "Figure 2: the grid bootstrap set is narrower than the Anderson–Rubin set", GRID, AR),
    ("figure2", "Figure 2: the indirect band is narrower than the Anderson–Rubin set", INDIRECT, AR),
    ("figure2", "Figure 2: the indirect band is narrower than the grid bootstrap set", INDIRECT, GRID),
    ("figure3", "Figure 3: the indirect band is narrower than the benchmark's", INDIRECT, ("volatility", "iid")),
    ("figure_s1", "Figure S1: the indirect band is narrower than the direct one", INDIRECT, ("direct", "mbb")),
]

# The claim, the measure, its value, and whether that bears the claim out.
Claim = tuple[str, str, float, bool]


def _coverage_claims(table: pd.DataFrame) -> Iterator[Claim]:
    lines = table.pivot(index="horizon", columns="line", values="coverage")
    for band, line, given in (
        ("indirect band", "strong_indirect", "passed"),
        ("Anderson–Rubin set", "weak_ar", "rejected"),
    ):
        gap = (lines[f"{line}_{given}"] - lines[line]).abs().max()
        claim = f"Figure 1: acting on the pre-test does not change the coverage of the {band}"
        yield claim, "Largest change in coverage", gap, gap <= CLOSE
    plugin, screened = lines["weak_plugin"].min(), lines["weak_plugin_screened"].min()
    yield "Figure 1: a weak proxy's ordinary band covers poorly", "Lowest coverage", plugin, plugin < NOMINAL - CLOSE
    yield (
        "Figure 1: selecting on the first stage makes that coverage worse",
        "Lowest coverage",
        screened,
        screened < plugin - CLOSE,
    )


def widths(rows: pd.DataFrame, method: str, band: str) -> pd.Series:
    rows = rows[(rows["method"] == method) & (rows["band"] == band)].set_index(["shock", "variable", "horizon"])
    return (rows["upper"] - rows["lower"]).where(rows["shape"] != "two_rays", np.inf)


def _width_claims(figures: Mapping[str, pd.DataFrame]) -> Iterator[Claim]:
    for name, claim, narrow, wide in NARROWER:
        for level, rows in figures[name].groupby("level") if name in figures else ():
            ratio = (widths(rows, *narrow) / widths(rows, *wide)).median()
            yield claim, f"Median ratio of widths, {100 * level:g}%", ratio, ratio < 1


def claims_table(figures: Mapping[str, pd.DataFrame]) -> Printed:
    """`figures` holds what each figure that was built draws."""
    rows = [
        [claim, measure, number(value), "n/a" if np.isnan(value) else "yes" if holds else "no"]
        for claim, measure, value, holds in (*_coverage_claims(figures["figure1"]), *_width_claims(figures))
    ]
    note = (
        "The paper prints no numbers for its figures, so we measure what its text says of them. Coverage should be "
        f"{NOMINAL:.2f}, and we count a difference if it is above {CLOSE}. Figure 2's indirect band uses a stand-in "
        "for the paper's steel index, so it says little about a band from the paper's own proxy."
    )
    return Printed("What the paper says of its figures", ["Claim", "Measure", "Ours", "Holds"], rows, [note], 2)
