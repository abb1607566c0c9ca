"""The oil study: which Brent series is the paper's, and how much the steel stand-in matters."""

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.printed import number
from replication.paper.sensitivity.sections import section
from replication.paper.sensitivity.sections.section import Section, Words

BASELINE, UNADJUSTED = "steel adjusted, Brent futures", "steel unadjusted, Brent futures"
INSTRUMENT, CHOLESKY = "oil.corr_brent_instrument", "oil.corr_brent_cholesky"


def _brent(table: pd.DataFrame) -> pd.DataFrame:
    """The variants that bear on Brent's correlations."""
    found = section.by_variant(table)[[INSTRUMENT, CHOLESKY]]
    return found[~found.index.str.contains("unadjusted")]


def describe(table: pd.DataFrame, reference: pd.DataFrame) -> Words:
    found, brent, published = section.by_variant(table), _brent(table), reference["published"]
    ours, others = brent.loc[BASELINE], brent.drop(BASELINE)
    prices, within = others[INSTRUMENT].dropna(), section.within_tolerance(brent, reference)
    impacts, rejects = found["oil.indirect.impact_rea"], found.get("oil.indirect.pretest_curvature.share_rejecting")
    steel = (
        "Our stand-in for the steel index matters more. Without seasonal adjustment, the impact on activity moves "
        f"from {number(impacts[BASELINE])} to {number(impacts[UNADJUSTED])}."
    )
    if rejects is not None:
        steel += f" As adjusted, the curvature test calls the proxies weak in {rejects[BASELINE]:.0%} of redraws."
    return Words(
        "Oil: our Brent series is probably the paper's, and the steel stand-in is what matters",
        (brent[INSTRUMENT] - published[INSTRUMENT]).abs().idxmin() == BASELINE and within.loc[BASELINE, INSTRUMENT],
        {
            "brent": (
                f"Brent's correlation with Kilian's proxy is {number(ours[INSTRUMENT])}, against "
                f"{number(published[INSTRUMENT], 2)} published. {len(prices)} other monthly prices give "
                f"{number(prices.min())} to {number(prices.max())}. Its correlation with the Cholesky supply shock is "
                f"{number(ours[CHOLESKY])}, against {number(published[CHOLESKY])}. Those prices, and that shock from "
                f"{len(others) - len(prices)} other samples, give {number(others[CHOLESKY].min())} to "
                f"{number(others[CHOLESKY].max())}."
            ),
            "steel": steel,
        },
        "The baseline takes the month's last futures close. A last open, high or low is that of the same day.",
    )


def draw(table: pd.DataFrame, reference: pd.DataFrame) -> Figure:
    brent, figure = _brent(table), section.canvas(3.1)
    names = [each.removeprefix("steel adjusted, ") for each in brent.index]
    titles = {INSTRUMENT: "With Kilian's proxy", CHOLESKY: "With the Cholesky shock"}
    for axes, (key, title) in zip(figure.subplots(1, 2, sharey=True), titles.items(), strict=True):
        section.name_rows(axes, names)
        axes.plot(brent[key].where(brent.index == BASELINE), range(len(brent)), label="Baseline", **section.BASELINE)
        axes.plot(brent[key].where(brent.index != BASELINE), range(len(brent)), label="Variant", **section.OTHER)
        axes.axvline(reference.loc[key, "published"], label="Published", **section.PUBLISHED)
        axes.axvspan(*section.span(reference, key), label="Within tolerance", **section.TOLERANCE)
        axes.set(title=title, xlabel="Brent's correlation")
        axes.locator_params(axis="x", nbins=5)
    section.legend_below(figure, 4)
    return figure


OIL = Section("The oil study", describe, draw)
