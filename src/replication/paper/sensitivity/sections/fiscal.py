"""The fiscal study: whether any variant gives the direct impacts and peaks together."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.printed import number
from replication.paper.sensitivity.sections import section
from replication.paper.sensitivity.sections.section import Section, Words

METHODS = {"direct": "Direct", "ar": "Anderson–Rubin", "indirect": "Indirect"}
MULTIPLIERS = {
    f"fiscal.{method}.{shock}_{when}": f"{name}: {shock}, {when}"
    for method, name in METHODS.items()
    for when in ("impact", "peak")
    for shock in ("spending", "tax")
}
DIRECT = [key for key in MULTIPLIERS if ".indirect." not in key]
SHOWN_RATIOS = (0.0, 2.0)


def _asides(found: pd.DataFrame, reference: pd.DataFrame) -> dict[str, str]:
    indirect = [key for key in reference.index if key.startswith("fiscal.indirect") and "pretest" not in key]
    matched = section.within_tolerance(found[indirect], reference).sum(axis=1)
    p = found["fiscal.diagonal_relevance_p"].map(number)
    return {
        "fiscal_indirect": (
            f"The paper reports {len(indirect)} estimates, ends of bands and quarters of peaks for the indirect "
            f"approach. We reproduce {matched['baseline']} of them. The best of the {len(found)} variants that we "
            f"tried reproduces {matched.max()}."
        ),
        "diagonal_relevance": (
            f"The p-value is {p['baseline']} with White's covariance, {p['gaussian covariance for sets and tests']} "
            f"with the Gaussian and {p['bootstrap covariance for sets and tests']} with the bootstrap's. Using the "
            f"nominal interest rate in place of the real one gives {p['nominal rate']}. But that moves the direct "
            "approach's spending multiplier on impact to "
            f"{number(found.loc['nominal rate', 'fiscal.direct.spending_impact'])}."
        ),
    }


def describe(table: pd.DataFrame, reference: pd.DataFrame) -> Words:
    found = section.by_variant(table)
    within = section.within_tolerance(found[list(MULTIPLIERS)], reference)
    ratios = found.loc["baseline", DIRECT] / reference.loc[DIRECT, "published"]
    excess, impacts = ratios.filter(like="peak") - 1, within.loc["baseline"].filter(like="impact")
    together, tax = within[DIRECT].all(axis=1).sum(), found["fiscal.direct.tax_impact"].map(number)
    return Words(
        "Fiscal: no variant reproduces the direct multipliers both on impact and at their peaks",
        together == 0,
        {
            "fiscal_peaks": (
                f"We reproduce {impacts.sum()} of the {len(impacts)} multipliers on impact. But the peaks of the "
                f"direct and Anderson–Rubin multipliers are {excess.min():.0%} to {excess.max():.0%} higher than "
                "published. The Anderson–Rubin estimates do not depend on the direct estimator's weights. So the cause "
                f"probably lies in the VAR's dynamics, or in how the peak is read. Of {len(found)} variants, "
                f"{together or 'none'} reproduce{'s' * int(together < 2)} those peaks together with their impacts."
            ),
            "fiscal_weights": (
                "The direct proxies are weak, so the estimates depend on how the minimum-distance estimator weights "
                f"some small covariances. The tax multiplier on impact is {tax['baseline']} with Gaussian weights, "
                f"{tax['White weights']} with White's and {tax['bootstrap weights']} with the bootstrap's. In "
                f"{found.loc['baseline', 'fiscal.direct.unconverged_share']:.0%} of the bootstrap draws, the distance "
                "has no minimum, and we leave those draws out."
            ),
        },
        "The variants change the real rate's definition and trend, the lags, the weights, and the proxies' dynamics "
        "and centring. Some estimate the VAR jointly with the proxies.",
        _asides(found, reference),
    )


def draw(table: pd.DataFrame, reference: pd.DataFrame) -> Figure:
    ratios = section.by_variant(table)[list(MULTIPLIERS)] / reference.loc[list(MULTIPLIERS), "published"]
    figure = section.canvas(3.7)
    axes = figure.subplots()
    section.name_rows(axes, list(MULTIPLIERS.values()))
    for row, key in enumerate(MULTIPLIERS):
        others, (low, high) = ratios[key].drop("baseline"), SHOWN_RATIOS
        axes.plot(ratios.loc["baseline", key], row, label="Baseline", **section.BASELINE)
        axes.plot(others.where(others.between(low, high)), [row] * len(others), label="Variant", **section.OTHER)
        for edge, marker, beyond in ((low - 0.04, "<", others < low), (high + 0.04, ">", others > high)):
            if beyond.any():
                look: dict[str, Any] = section.OTHER | {"marker": marker}
                axes.plot(edge, row, label="Variants beyond the axis", **look)
        ends = [end / reference.loc[key, "published"] for end in section.span(reference, key)]
        axes.fill_between(ends, row - 0.5, row + 0.5, label="Within tolerance", **section.TOLERANCE)
    axes.axvline(1, label="Published", **section.PUBLISHED)
    axes.set(xlabel="Our multiplier over the published one", xlim=(SHOWN_RATIOS[0] - 0.08, SHOWN_RATIOS[1] + 0.08))
    section.legend_below(figure, 5)
    return figure


FISCAL = Section("The fiscal study", describe, draw)
