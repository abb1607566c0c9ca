"""What is done to each design: its proxies, its shocks and the study's settings."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from proxysvar.model.algebra import Array
from replication.battery.designs import Design, Draw, Shocks

VERY_STRONG, STRONG, MODERATE, WEAK = 0.95, 0.55, 0.2, 0.05
LEVELS = [0.68, 0.9]
# For a number of variables, each proxy's shock and its correlation with it.
Loadings = Callable[[int], list[tuple[int, float]]]


def of_target(*correlations: float) -> Loadings:
    return lambda n: [(0, each) for each in correlations]


def of_others(first: float, rest: float | None = None, start: int = 1) -> Loadings:
    return lambda n: [(shock, first if shock == start or rest is None else rest) for shock in range(start, n)]


def of_two(first: float, second: float) -> Loadings:
    return lambda n: [(0, first), (1, second)]


def second_target(design: Design) -> int:
    """The variable, other than the target, that the second shock moves most."""
    shares = np.abs(design.impact[:, 1]) / np.linalg.norm(design.impact, axis=1)
    shares[design.position] = -1
    return int(shares.argmax())


def _ratio(matrix: str, top: tuple[str, str], bottom: str, value: float) -> str:
    return f"{matrix}[{top[0]}, {top[1]}] {-value:+.17g}*{matrix}[{bottom}, {bottom}] = 0"


def true_impact(design: Design) -> str:
    """A true restriction on the first shock, which the second does not meet."""
    i, own = second_target(design), design.target
    return _ratio("B", (design.variables[i], own), own, design.impact[i, 0] / design.impact[design.position, 0])


def true_elasticity(design: Design) -> str:
    i, own, equation = second_target(design), design.target, np.linalg.inv(design.impact)[0]
    return _ratio("A", (own, design.variables[i]), own, equation[i] / equation[design.position])


@dataclass(frozen=True)
class Case:
    """`window` is the share of the sample, at its end, that the proxies cover, and `observed` the share not zero.

    `stale` is a proxy's loading on its shock of the period before. `lags` turns the true order into the one fitted.
    `also` names further things to cover, beside the corrected bands and the delta band. `rows` shortens the design.
    """

    name: str
    words: str
    direct: Loadings | None = None
    indirect: Loadings | None = None
    shocks: Shocks = "normal"
    targets: int = 1
    restrict: Callable[[Design], str] | None = None
    settings: dict[str, Any] = field(default_factory=dict)
    section: dict[str, Any] = field(default_factory=dict)
    window: float = 1.0
    observed: float = 1.0
    stale: float = 0.0
    lags: Callable[[int], int | str] = int
    cumulate: bool = False
    also: tuple[str, ...] = ()
    rows: int | None = None

    @property
    def needs_draws(self) -> bool:
        return "mbb" in self.also or "grid_mbb_ar" in self.also

    def loadings(self, design: Design) -> dict[str, list[tuple[int, float]]]:
        given = {"indirect": self.indirect, "direct": self.direct}
        return {name: each(len(design.variables)) for name, each in given.items() if each}

    def proxies(self, design: Design, draw: Draw) -> dict[str, Array]:
        """For each approach, on all the sample's rows, with NaN before the window."""
        found, used = {}, 0
        for name, loadings in self.loadings(design).items():
            shocks, rho = draw.shocks[:, [shock for shock, _ in loadings]], np.array([each for _, each in loadings])
            values = rho * shocks + np.sqrt(1 - rho**2) * draw.noise[:, used : used + len(rho)]
            values[1:] += self.stale * shocks[:-1]
            values *= (draw.uniforms < self.observed)[:, None]
            values[: len(values) - round(self.window * len(values))] = np.nan
            found[name], used = values, used + len(rho)
        return found

    def study(self, design: Design) -> dict[str, Any]:
        """As a study file would have it."""
        design = design.shortened(self.rows)
        section = self.section | ({"restrict": self.restrict(design)} if self.restrict else {})
        sections = {
            name: {"proxies": [f"{name} {i}" for i in range(len(each))], **section}
            for name, each in self.loadings(design).items()
        }
        targets = [design.target] if self.targets == 1 else [design.target, design.variables[second_target(design)]]
        core = {"variables": design.variables, "lags": self.lags(design.lags), "target": targets, "level": LEVELS}
        view = {"horizon": design.horizon, "cumulative": design.variables * self.cumulate}
        return core | view | sections | self.settings


DIRECT = Case("direct", "A strong direct proxy", of_target(STRONG))
INDIRECT = Case("indirect", "Strong indirect proxies", indirect=of_others(STRONG))
SD, OTHER_QUANTITIES = {"normalize": "sd"}, ("variance", "elasticities")
AR_SETS = "ar", "grid_mbb_ar"


def _like(base: Case, name: str, words: str, **changes: Any) -> Case:
    return replace(base, name=name, words=words, **changes)


def _heavy(name: str, words: str, also: tuple[str, ...] = ("elasticities",), **changes: Any) -> Case:
    return Case(name, f"Heavy tails and 50 rows, {words}", shocks="heavy tails", rows=50, also=also, **changes)


MAIN = [
    replace(DIRECT, also=("mbb", "ar", "grid_mbb_ar")),
    _like(DIRECT, "direct_garch", "The same, with GARCH", shocks="garch"),
    _like(DIRECT, "direct_break", "The same, with a volatility break", shocks="break"),
    Case("direct_moderate", "A moderately weak direct proxy", of_target(MODERATE)),
    Case("direct_weak", "A very weak direct proxy", of_target(WEAK)),
    _like(INDIRECT, "indirect_garch", "Strong indirect proxies, with GARCH", shocks="garch"),
    Case("indirect_one_weak", "Indirect proxies, one very weak", indirect=of_others(WEAK, STRONG)),
]
STRONG_CASES = ["direct", "direct_garch", "direct_break", "indirect_garch"]
FURTHER = [
    Case("indirect_moderate", "Indirect proxies, all moderately weak", indirect=of_others(MODERATE)),
    Case("indirect_weak", "Indirect proxies, all very weak", indirect=of_others(WEAK)),
    _like(
        INDIRECT,
        "restricted",
        "A restriction in place of one indirect proxy",
        indirect=of_others(STRONG, start=2),
        restrict=true_impact,
    ),
    _like(INDIRECT, "over_identified", "Over-identified", restrict=true_impact),
    Case(
        "over_identified_weak", "Over-identified, moderately weak", indirect=of_others(MODERATE), restrict=true_impact
    ),
    _like(DIRECT, "sd", "One s.d., strong direct proxy", settings=SD, also=OTHER_QUANTITIES + AR_SETS),
    Case(
        "sd_moderate",
        "One s.d., moderately weak direct proxy",
        of_target(MODERATE),
        settings=SD,
        also=OTHER_QUANTITIES + AR_SETS,
    ),
    Case("sd_weak", "One s.d., very weak direct proxy", of_target(WEAK), settings=SD, also=OTHER_QUANTITIES + AR_SETS),
    _like(INDIRECT, "sd_indirect", "One s.d., strong indirect proxies", settings=SD, also=OTHER_QUANTITIES),
    Case("two_targets", "Two targets, direct", of_two(STRONG, STRONG), targets=2),
    Case("two_targets_weak", "Two targets, one proxy very weak", of_two(STRONG, WEAK), targets=2),
    Case(
        "two_targets_on_a",
        "Two targets, with a restriction on an elasticity",
        of_two(STRONG, STRONG),
        targets=2,
        restrict=true_elasticity,
    ),
    Case(
        "two_targets_indirect",
        "Two targets, indirect",
        indirect=of_others(STRONG, start=2),
        targets=2,
        restrict=true_impact,
    ),
    Case("three_proxies", "Three proxies for one shock", of_target(0.45, 0.3, 0.1), also=("ar",)),
    Case("three_proxies_gmm", "Three proxies, by GMM", of_target(0.45, 0.3, 0.1), section={"estimator": "gmm"}),
    Case("three_weak_proxies", "Three very weak proxies for one shock", of_target(WEAK, WEAK, WEAK), also=("ar",)),
    _like(DIRECT, "short_window", "A proxy for the last 40% of the sample", window=0.4),
    _like(INDIRECT, "short_window_indirect", "Indirect proxies for the last 40% of the sample", window=0.4),
    Case("sparse", "A proxy that is zero on 85% of dates", of_target(0.8), observed=0.15),
    _like(
        DIRECT,
        "dynamics",
        "A proxy that loads on last period's shock, with dynamics",
        stale=0.4,
        section={"dynamics": 1},
    ),
    _like(DIRECT, "cumulated", "Cumulated responses", cumulate=True),
    _like(DIRECT, "hac", "Four HAC lags", settings={"hac_lags": 4}),
    _like(DIRECT, "long_horizon", "Horizons to 120", settings={"horizon": 120}),
    _like(DIRECT, "quadratic_trend", "A quadratic trend", settings={"deterministic": "quadratic"}),
    _like(DIRECT, "lags_by_aic", "Lags chosen by AIC", lags=lambda lags: "aic"),
    _like(DIRECT, "lags_too_short", "Half the true lags", lags=lambda lags: lags // 2),
    _like(
        INDIRECT,
        "indirect_dynamics",
        "Indirect proxies that load on last period's shocks, with dynamics, HAC lags and cumulated responses",
        stale=0.4,
        section={"dynamics": 1},
        settings={"hac_lags": 2},
        cumulate=True,
    ),
    _like(INDIRECT, "indirect_break", "Strong indirect proxies, with a volatility break", shocks="break"),
    _heavy("heavy_direct", "strong direct proxy", direct=of_target(STRONG)),
    _heavy("heavy_direct_very_strong", "very strong direct proxy", direct=of_target(VERY_STRONG)),
    _heavy("heavy_indirect", "strong indirect proxies", indirect=of_others(STRONG)),
    _heavy("heavy_indirect_very_strong", "very strong indirect proxies", indirect=of_others(VERY_STRONG)),
    _heavy("heavy_sd", "one s.d., very strong direct proxy", ("variance",), direct=of_target(VERY_STRONG), settings=SD),
    _heavy(
        "heavy_sd_indirect",
        "one s.d., very strong indirect proxies",
        ("variance",),
        indirect=of_others(VERY_STRONG),
        settings=SD,
    ),
]
# The indirect proxies are about as strong as the pre-test's margin, so that its choice varies from sample to sample.
CHOICE = [Case("choice", "Both approaches, and the verdict's choice", of_target(MODERATE), of_others(0.35))]
CASES = {case.name: case for case in [*MAIN, *FURTHER, *CHOICE]}
