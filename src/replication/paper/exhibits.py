"""The paper's exhibits: their names, what they are made from, and their captions."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Exhibit:
    """`study` is None for a Monte Carlo exhibit. `reads` are files in the study's results folder."""

    title: str
    caption: str
    study: str | None = None
    reads: tuple[str, ...] = ()


EXHIBITS = {
    "table1": Exhibit(
        "Table 1",
        "How often the pre-test rejects, in simulated samples of length T.",
    ),
    "figure1": Exhibit(
        "Figure 1",
        "How often 90% intervals cover the true response of the third variable, in simulated samples of length 250. "
        "Each approach is shown twice: in all samples, and in the n samples that a test selects. If the two lines "
        "coincide, acting on that test does no harm. The pre-test is Doornik and Hansen's, and the first stage is "
        "judged by its Wald statistic.",
    ),
    "figure2": Exhibit(
        "Figure 2",
        "Responses to an oil supply shock that raises production by 1% on impact. The indirect approach uses steel "
        "output, a stand-in for the paper's steel index, and Brent futures. The direct approach uses Kilian's proxy. "
        "The Anderson–Rubin set and its grid bootstrap version are robust to a weak proxy.",
        "oil",
        ("irf.csv",),
    ),
    "figure3": Exhibit(
        "Figure 3",
        "Responses of industrial production growth to uncertainty shocks of one standard deviation, 2008M1–2015M4. "
        "The benchmark is identified by volatility regimes, as in Angelini, Bacchiocchi, Caggiano and Fanelli (2019), "
        "and we estimate it ourselves.",
        "uncertainty",
        ("irf.csv", "regimes.csv"),
    ),
    "table_s1": Exhibit(
        "Table S1",
        "US fiscal multipliers, elasticities to output, and pre-tests of the proxies' strength.",
        "fiscal",
        ("multipliers.csv", "joint_ar.csv", "elasticities.csv", "steps/pretests.json"),
    ),
    "figure_s1": Exhibit(
        "Figure S1",
        "US fiscal multipliers of a rise in spending and of a tax cut. The direct bands assume strong proxies.",
        "fiscal",
        ("multipliers.csv",),
    ),
}
FIGURES = [name for name in EXHIBITS if name.startswith("figure")]
TABLES = [name for name in EXHIBITS if name.startswith("table")]
STUDIES = ("oil", "uncertainty", "fiscal")
# The file in each study's results that holds the responses from which the paper concludes.
CONCLUDED_FROM = {"oil": "irf.csv", "uncertainty": "irf.csv", "fiscal": "multipliers.csv"}
