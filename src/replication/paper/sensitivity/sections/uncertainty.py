"""The uncertainty study: which reading of the housing proxy gives the published numbers."""

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.printed import number
from proxysvar.present.style import GREEN, ORANGE
from replication.paper.sensitivity.sections import section
from replication.paper.sensitivity.sections.section import Section, Words

AS_THE_BASELINE = "88 residuals, 4 own lags, 4 of Y"
FITTED, LATE = f"fitted value, as dated, {AS_THE_BASELINE}", f"a month late, {AS_THE_BASELINE}"
MACRO, FINANCIAL = "uncertainty.indirect.macro_peak", "uncertainty.indirect.financial_peak"
CORRELATIONS = ["uncertainty.corr_proxy_financial", "uncertainty.corr_proxy_macro"]
COMPARED = [MACRO, FINANCIAL, *CORRELATIONS]
# How each kind of reading's name starts, its label and its look.
KINDS = {
    "as dated": ("Residual, as dated", section.OTHER),
    "a month early": ("A month early", section.OTHER | {"color": GREEN, "marker": "^"}),
    "a month late": ("A month late", section.OTHER | {"color": ORANGE, "marker": "v"}),
    "fitted value": ("Fitted value", section.SINGLED_OUT | {"markerfacecolor": "none", "markersize": 4.5}),
    FITTED: ("Fitted value of the baseline's regression", section.SINGLED_OUT),
    "baseline": ("Baseline", section.BASELINE),
}


def _readings(table: pd.DataFrame) -> pd.DataFrame:
    found = section.by_variant(table)
    return found[~found.index.str.startswith("no data")]


def _pair(values: pd.Series, keys: list[str], digits: int = 3) -> str:
    return " and ".join(number(values[key], digits) for key in keys)


def describe(table: pd.DataFrame, reference: pd.DataFrame) -> Words:
    found, published, troughs = _readings(table), reference["published"], [MACRO, FINANCIAL]
    gaps = (found[COMPARED] - published[COMPARED]) / reference.loc[COMPARED, "tolerance"].astype(float)
    ranked = (gaps**2).sum(axis=1).sort_values(kind="stable").index
    leading = int(ranked.str.startswith("fitted value").cumprod().sum())
    baseline, fitted, late = (found.loc[name] for name in ("baseline", FITTED, LATE))
    return Words(
        "Uncertainty: an invalid version of the proxy nearly gives the published numbers",
        leading > 0 and gaps.loc[FITTED].abs().max() < 2,
        {
            "residual_proxy": (
                "According to the text, the proxy is the residual from a regression of the growth in housing starts on "
                "past data. With that proxy, the troughs of industrial production growth after the macro and financial "
                f"shocks are {_pair(baseline, troughs)}. The published ones are {_pair(published, troughs, 2)}. The "
                "paper puts the first on impact. But however we separate the two shocks, no impact is larger than "
                f"{number(baseline['uncertainty.indirect.largest_impact'])} in absolute value."
            ),
            "fitted_proxy": (
                "We then used that regression's fitted value in place of its residual, and changed nothing else. The "
                f"macro shock's impact becomes {number(fitted['uncertainty.indirect.macro_impact'])}, and the trough "
                f"after the financial shock becomes {number(fitted[FINANCIAL])}. The proxy's correlations with the "
                f"benchmark's shocks become {_pair(fitted, CORRELATIONS)}, against {_pair(published, CORRELATIONS)} "
                f"published. We tried {len(found)} ways to build the proxy, and the {leading} that come nearest to "
                "these four numbers all use fitted values. Dating the residual a month late also gives similar "
                f"troughs, of {_pair(late, troughs)}, but its correlations are {_pair(late, CORRELATIONS)}."
            ),
            "invalid_proxy": (
                "A fitted value is not a valid proxy. It holds only past data, and a shock is what the past cannot "
                "predict. Any correlation with the VAR's residuals is due to chance, or is a sign that the VAR leaves "
                "something out."
            ),
        },
        "The variants change the proxy's dating, the sample's start and the regression's lags. To rank them, we divide "
        "each gap by its tolerance and sum the squares. The benchmark identifies the shocks by volatility regimes.",
    )


def draw(table: pd.DataFrame, reference: pd.DataFrame) -> Figure:
    found, figure = _readings(table), section.canvas(3.7)
    panels = {
        "Growth's trough": ((FINANCIAL, "After the financial shock"), (MACRO, "After the macro shock")),
        "The proxy's correlation": tuple(
            zip(CORRELATIONS, ("With the financial shock", "With the macro shock"), strict=True)
        ),
    }
    for axes, (title, ((x, across), (y, up))) in zip(figure.subplots(1, 2), panels.items(), strict=True):
        for start, (label, look) in KINDS.items():
            rows = found[found.index.str.startswith(start)]
            axes.plot(rows[x], rows[y], label=label, **look)
        axes.axvline(reference.loc[x, "published"], label="Published", **section.PUBLISHED)
        axes.axhline(reference.loc[y, "published"], **section.PUBLISHED)
        bottom, top = section.span(reference, y)
        axes.fill_between(section.span(reference, x), bottom, top, label="Within tolerance", **section.TOLERANCE)
        axes.set(title=title, xlabel=across, ylabel=up)
    section.legend_below(figure, 4)
    return figure


UNCERTAINTY = Section("The uncertainty study", describe, draw)
