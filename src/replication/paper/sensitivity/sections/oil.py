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
        "Steel output stands in for the paper's steel index, and that choice matters more. If we do not adjust it for "
        f"the season, the shock's impact on activity moves from {number(impacts[BASELINE])} to "
        f"{number(impacts[UNADJUSTED])}."
    )
    if rejects is not None and rejects[BASELINE] > 0.5:
        steel += " Even with the adjustment, our curvature test finds the two proxies weak in most of its repeats."
    return Words(
        "Oil: our Brent series is probably the paper's, but our stand-in for its steel index matters",
        (brent[INSTRUMENT] - published[INSTRUMENT]).abs().idxmin() == BASELINE and within.loc[BASELINE, INSTRUMENT],
        {
            "brent": (
                "The paper reports two correlations of its Brent proxy. We match the one with Kilian's proxy: ours is "
                f"{number(ours[INSTRUMENT])}, against {number(published[INSTRUMENT], 2)} published. The {len(prices)} "
                f"other monthly prices that we tried give {number(prices.min())} to {number(prices.max())}. The "
                f"correlation with the Cholesky supply shock is {number(ours[CHOLESKY])}, against "
                f"{number(published[CHOLESKY])} published. We tried the other prices there too, and estimated that "
                f"shock on {len(others) - len(prices)} other samples. Those variants give "
                f"{number(others[CHOLESKY].min())} to {number(others[CHOLESKY].max())}."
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
