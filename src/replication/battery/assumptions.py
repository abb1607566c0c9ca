"""Size and power of the tests of assumptions, on one design."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from proxysvar.infer.assumptions.autocorrelation import autocorrelation
from proxysvar.infer.assumptions.exogeneity import exogeneity
from proxysvar.infer.assumptions.invertibility import invertibility
from proxysvar.infer.assumptions.joint import Joint
from proxysvar.infer.assumptions.predictability import overall_p_value, predictability
from proxysvar.infer.streams import stream
from proxysvar.model.var import VAR, fit_var
from proxysvar.results.cautions import CLEARLY
from proxysvar.simulate.counts import Counts, add_counts
from replication.battery.cases import DIRECT, INDIRECT, STRONG, Case, of_target
from replication.battery.designs import Design, Draw

SIGNIFICANCE = 0.05
# A bootstrap test can be exact at 5% whenever 0.05 (draws + 1) is a whole number. Few draws cost a little power.
DRAWS = 59
TESTS = "predictability", "invertibility", "exogeneity", "autocorrelation"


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
    "sparse": Trial("A proxy that is zero on 85% of dates", SPARSE, TESTS[:3]),
    "indirect": Trial("Indirect proxies", INDIRECT, TESTS[:2]),
    "skewed": Trial("A skewed shock", SKEWED, ("predictability", "exogeneity")),
}
VIOLATED = {
    "stale": Trial("The proxy loads 0.3 on last period's shock", replace(DIRECT, stale=0.3), ("predictability",)),
    "early_news": Trial("News that arrives early", replace(DIRECT, shocks="early news"), ("invertibility",)),
    "tainted_skewed": Trial(
        "The proxy loads on a second shock, and its own is skewed", SKEWED, ("exogeneity",), STRONG / 2
    ),
    "tainted_shifted": Trial("The same with 100 added to the proxy", SKEWED, ("exogeneity",), STRONG / 2, mean=100),
    "tainted": Trial("The same with normal shocks", DIRECT, ("exogeneity",), STRONG / 2),
    "short": Trial("Half the true lags", DIRECT, ("autocorrelation",), short=True),
}
TRIALS = TRUE | VIOLATED


def _outcomes(design: Design, trial: Trial, draw: Draw, var: VAR, seed: int) -> Iterator[tuple[str, bool]]:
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
    """`rate` is a test's rejection rate. `lowest` is the same, and is kept for programs that read that column."""
    rows = [
        (design, *key.split("|")[:2], n, np.mean(counts[key]) / n, np.min(counts[key]) / n)
        for key in counts
        if key.endswith("|count")
        for n in [int(counts[key.removesuffix("count") + "n"])]
    ]
    return pd.DataFrame(rows, columns=["design", "case", "test", "n", "rate", "lowest"]).round(4)
