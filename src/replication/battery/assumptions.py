"""Size and power of the tests of assumptions, and the projections' coverage, on one design."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from proxysvar.infer.assumptions.autocorrelation import autocorrelation
from proxysvar.infer.assumptions.exogeneity import exogeneity
from proxysvar.infer.assumptions.invertibility import invertibility
from proxysvar.infer.assumptions.joint import Joint
from proxysvar.infer.assumptions.predictability import overall_p_value, predictability
from proxysvar.infer.assumptions.projections import project
from proxysvar.infer.streams import stream
from proxysvar.model.algebra import Array
from proxysvar.model.responses import responses
from proxysvar.model.var import VAR, fit_var
from proxysvar.results.cautions import CLEARLY
from proxysvar.simulate.counts import Counts, add_counts
from replication.battery.cases import DIRECT, INDIRECT, STRONG, WEAK, Case, of_target
from replication.battery.designs import NEWS, Design, Draw

SIGNIFICANCE, LEVEL = 0.05, 0.9
# A bootstrap test can be exact at 5% whenever 0.05 (draws + 1) is a whole number. Few draws cost a little power.
DRAWS = 59
TESTS = "predictability", "invertibility", "exogeneity", "projections", "autocorrelation"


@dataclass(frozen=True)
class Trial:
    """`tainted` is the proxy's loading on the second shock, and `mean` its mean. `short` halves the VAR's lags."""

    words: str
    case: Case
    tests: tuple[str, ...] = TESTS
    tainted: float = 0.0
    short: bool = False
    mean: float = 0.0


SKEWED, SPARSE = replace(DIRECT, shocks="skewed"), replace(DIRECT, direct=of_target(0.8), observed=0.15)
TRUE = {
    "normal": Trial("Normal shocks", DIRECT),
    "garch": Trial("GARCH", replace(DIRECT, shocks="garch")),
    "break": Trial("A volatility break", replace(DIRECT, shocks="break")),
    "sparse": Trial("A proxy that is zero on 85% of dates", SPARSE, TESTS[:4]),
    "indirect": Trial("Indirect proxies", INDIRECT, TESTS[:2]),
    "skewed": Trial("A skewed shock", SKEWED, ("predictability", "exogeneity")),
    "weak": Trial("A very weak proxy", replace(DIRECT, direct=of_target(WEAK)), ("projections",)),
}
VIOLATED = {
    "stale": Trial("The proxy loads 0.3 on last period's shock", replace(DIRECT, stale=0.3), ("predictability",)),
    "early_news": Trial(
        "News that arrives early", replace(DIRECT, shocks="early news"), ("invertibility", "projections")
    ),
    "tainted_skewed": Trial(
        "The proxy loads on a second shock, and its own is skewed", SKEWED, ("exogeneity",), STRONG / 2
    ),
    "tainted_shifted": Trial("The same with 100 added to the proxy", SKEWED, ("exogeneity",), STRONG / 2, mean=100),
    "tainted": Trial("The same with normal shocks", DIRECT, ("exogeneity",), STRONG / 2),
    "short": Trial("Half the true lags", DIRECT, ("autocorrelation",), short=True),
}
TRIALS = TRUE | VIOLATED


def _true_responses(design: Design, case: Case, horizons: list[int]) -> Array:
    path = responses(design.coefs, design.impact[:, :1], design.horizon)[..., 0]
    if case.shocks == "early news":
        path = NEWS[0] * path + NEWS[1] * np.vstack([0 * path[0], path[:-1]])
    return path[horizons] / path[0, design.position]


def _outcomes(design: Design, trial: Trial, draw: Draw, var: VAR, seed: int) -> Iterator[tuple[str, bool | Array]]:
    (proxies,) = trial.case.proxies(design, draw).values()
    joint = Joint(var, proxies + trial.tainted * draw.shocks[:, [1]] + trial.mean, 0)
    if not joint.has_room or (trial.short and design.lags == 1):
        return
    if "predictability" in trial.tests:
        yield "predictability", overall_p_value(predictability(joint)) < SIGNIFICANCE
    if "autocorrelation" in trial.tests:
        fitted = fit_var(draw.y, design.lags // 2) if trial.short else var
        yield (
            "autocorrelation",
            autocorrelation(fitted, stream(seed, "battery.autocorrelation", draw.index)) <= CLEARLY,
        )
    if "invertibility" in trial.tests:
        found = invertibility(joint, DRAWS, stream(seed, "battery.invertibility", draw.index))
        yield "invertibility", found.bootstrap_p_value <= SIGNIFICANCE
        yield "invertibility, chi-square", found.joint.p_value < SIGNIFICANCE
    if "exogeneity" in trial.tests and (test := exogeneity(var.residuals, joint.z[:, 0], design.position)):
        yield "exogeneity", test.p_value < SIGNIFICANCE
    if "projections" in trial.tests:
        horizons = [1, *(design.horizon * quarter // 4 for quarter in (1, 2, 4))]
        sets = project(joint, design.position, horizons).anderson_rubin(LEVEL)
        if len(sets.lower) == len(horizons):
            yield "projections", sets.contain(_true_responses(design, trial.case, horizons)).ravel()


def simulate(design: Design, seed: int, replications: range) -> Counts:
    def parts() -> Iterator[Counts]:
        for kind in dict.fromkeys(trial.case.shocks for trial in TRIALS.values()):
            for draw in design.draws(seed, kind, replications):
                var = fit_var(draw.y, design.lags)
                for name in (name for name, trial in TRIALS.items() if trial.case.shocks == kind):
                    for test, outcome in _outcomes(design, TRIALS[name], draw, var, seed):
                        yield {f"{name}|{test}|count": outcome, f"{name}|{test}|n": 1}

    return add_counts(parts())


def tabulate(design: str, counts: Counts) -> pd.DataFrame:
    """`rate` is a test's rejection rate, or the projections' mean coverage over variables and four horizons."""
    rows = [
        (design, *key.split("|")[:2], n, np.mean(counts[key]) / n, np.min(counts[key]) / n)
        for key in counts
        if key.endswith("|count")
        for n in [int(counts[key.removesuffix("count") + "n"])]
    ]
    return pd.DataFrame(rows, columns=["design", "case", "test", "n", "rate", "lowest"]).round(4)
