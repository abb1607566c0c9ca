"""Coverage and size of all that stands beside the main bands, from fits through the public interface.

That is Cholesky, the internal instrument, cumulative multipliers, the projections' further options, the historical
decomposition's band, and the cautions about outlying dates.
"""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.errors import ProxySVARError, ProxySVARWarning
from proxysvar.infer.outliers import DOMINANT, EXTREME, residual_distances, variance_weights
from proxysvar.model.algebra import Array
from proxysvar.model.responses import responses
from proxysvar.model.sample import attach_proxies
from proxysvar.model.var import fit_var, propagate
from proxysvar.results.api import fit
from proxysvar.results.finished import Finished
from proxysvar.results.projection_checks import SIGNIFICANCE, compare_states, compare_with_var
from proxysvar.results.tables.dated import history_table
from proxysvar.results.tables.multipliers import multiplier_table
from proxysvar.results.tables.projections import projected_multiplier_table, projection_table
from proxysvar.results.tables.responses import Rows, irf_table
from proxysvar.simulate.counts import Counts, add_counts
from replication.battery.bands import study_seed
from replication.battery.cases import CASES, DIRECT, Case, second_target
from replication.battery.designs import NEWS, Design, Draw

LEVEL, DRAWS = 0.9, 99
NO_PRETEST = {"redraws": 0, "also": []}
Outcomes = Iterator[tuple[str, Any]]


@dataclass(frozen=True)
class Fitted:
    """One sample's results, and its true unit-effect responses (H + 1, n, k)."""

    design: Design
    draw: Draw
    finished: Finished
    truth: Array


def _rows(method: str) -> Rows:
    return Rows([method], ["corrected"], [LEVEL])


def _held(table: pd.DataFrame, design: Design, truth: Array) -> Array:
    """For each row whose true value is not fixed at one or zero. The shocks are in the order of `truth`."""
    variables, shocks = table["variable"].map(design.variables.index), pd.factorize(table["shock"])[0]
    true = truth[table["horizon"], variables, shocks]
    lower, upper = table["lower"].to_numpy(), table["upper"].to_numpy()
    held = np.where(table["shape"] == "two_rays", (true <= lower) | (true >= upper), (lower <= true) & (true <= upper))
    return held[(table["horizon"] > 0) | ((true != 1) & (true != 0))]


def _var(each: Fitted) -> Outcomes:
    yield "var", _held(irf_table(each.finished, _rows("direct")), each.design, each.truth)


def _internal(each: Fitted) -> Outcomes:
    yield "internal", _held(irf_table(each.finished, _rows("internal")), each.design, each.truth)


def _recursive(each: Fitted) -> Outcomes:
    """Its truth is the design's own Cholesky shock."""
    design = each.design
    column = np.linalg.cholesky(design.impact @ design.impact.T)[:, [design.position]]
    truth = responses(design.coefs, column / column[design.position], design.horizon)
    yield "recursive", _held(irf_table(each.finished, _rows("recursive")), design, truth)


def _projections(each: Fitted) -> Outcomes:
    yield (
        "projections",
        _held(projection_table(each.finished, _rows("direct"), by_state=False), each.design, each.truth),
    )
    yield "disagree", compare_with_var(each.finished, "direct")["p_value"] <= SIGNIFICANCE


def _multipliers(each: Fitted) -> Outcomes:
    sums = each.truth.cumsum(axis=0)
    truth = sums / sums[:, [each.design.position]]
    yield "multipliers", _held(multiplier_table(each.finished, _rows("direct")), each.design, truth)
    projected = projected_multiplier_table(each.finished, _rows("direct"), by_state=False)
    yield "projected_multipliers", _held(projected, each.design, truth)


def _states(each: Fitted) -> Outcomes:
    """The truth is linear, so both states have the same responses. A state may stop short of the horizon."""
    table, test = projection_table(each.finished, _rows("direct")), compare_states(each.finished, "direct")
    parts = [_held(table[table["state"] == value], each.design, each.truth) for value in (0, 1)]
    if test and all(len(part) == each.truth.size - 1 for part in parts):
        yield from (("state_projections", part) for part in parts)
        yield "states_differ", test["p_value"] <= SIGNIFICANCE
        yield "multipliers_differ", test["multipliers"][0]["p_value"] <= SIGNIFICANCE


def _history(each: Fitted) -> Outcomes:
    """At ten dates, evenly spread."""
    design, table = each.design, history_table(each.finished)
    forcing = np.outer(each.draw.shocks[design.lags :, 0], design.impact[:, 0])
    truth = propagate(design.coefs, np.zeros((design.lags, len(design.impact))), forcing).T
    rows = table[(table["method"] == "direct") & (table["component"] == design.target)]
    lower, upper = (rows[end].to_numpy().reshape(truth.shape) for end in ("lower", "upper"))
    yield "history", ((lower <= truth) & (truth <= upper))[:, np.linspace(0, design.rows - 1, 11)[1:].astype(int)]


@dataclass(frozen=True)
class Trial:
    words: str
    case: Case
    measures: tuple[Callable[[Fitted], Outcomes], ...]
    settings: dict[str, Any] = field(default_factory=dict)


INTERNAL = {"internal": "direct 0"}
TRIALS = {
    "strong": Trial(
        "A strong proxy",
        DIRECT,
        (_recursive, _internal, _multipliers, _states, _history),
        INTERNAL | {"recursive": True, "projections": {"state": "rising"}, "draws": DRAWS},
    ),
    "moderate": Trial("A moderately weak proxy", CASES["direct_moderate"], (_internal, _multipliers), INTERNAL),
    "early_news": Trial(
        "News that arrives early", replace(DIRECT, shocks="early news"), (_var, _internal, _projections), INTERNAL
    ),
    "hac": Trial("Automatic HAC lags", DIRECT, (_projections,), {"projections": {"hac_lags": "auto"}}),
    "sparse": Trial("A proxy that is zero on 85% of dates", CASES["sparse"], (_projections,)),
    "three_proxies": Trial("Three proxies for one shock", CASES["three_proxies"], (_projections,)),
    "two_targets": Trial("Two targets", CASES["two_targets"], (_projections,)),
}
# The cautions about outlying dates need no bands, so they have cases of their own.
CLEAN = {
    "normal": ("Normal shocks", DIRECT),
    "garch": ("GARCH", CASES["direct_garch"]),
    "heavy_tails": ("Student's shocks with three degrees of freedom", replace(DIRECT, shocks="heavy tails")),
    "sparse_normal": ("Normal shocks, and a proxy that is zero on 85% of dates", CASES["sparse"]),
}


def _true_responses(design: Design, case: Case) -> Array:
    path = responses(design.coefs, design.impact[:, : case.targets], design.horizon)
    if case.shocks == "early news":
        path = NEWS[0] * path + NEWS[1] * np.concatenate([0 * path[:1], path[:-1]])
    return path / path[0, [design.position, second_target(design)][: case.targets], range(case.targets)]


def _fitted(design: Design, trial: Trial, draw: Draw, seed: int) -> Fitted:
    """The state is whether the target has risen over the last four periods."""
    settings: dict[str, Any] = trial.case.study(design) | {"level": LEVEL, "draws": 19} | trial.settings
    frame = pd.DataFrame(draw.y, columns=design.variables)
    frame[settings["direct"]["proxies"]] = trial.case.proxies(design, draw)["direct"]
    frame["rising"] = 1.0 * (frame[design.target].diff(4) > 0)
    if _multipliers in trial.measures:
        response = design.variables[second_target(design)]
        settings["multipliers"] = {"shock": design.target, "response": response, "kind": "cumulative"}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ProxySVARWarning)
        results = fit(frame, **settings, pretest=NO_PRETEST, seed=study_seed(seed, draw))
    return Fitted(design, draw, results._finished, _true_responses(design, trial.case))


def _cautions(design: Design, case: Case, draw: Draw) -> Outcomes:
    var = fit_var(draw.y, design.lags)
    sample = attach_proxies(var, case.proxies(design, draw)["direct"][design.lags :], 0, 0)
    yield "extreme", (residual_distances(var.residuals) > EXTREME).any()
    yield "dominant", (variance_weights(sample) > DOMINANT).any()


def simulate(design: Design, seed: int, replications: range) -> Counts:
    def outcomes() -> Iterator[tuple[str, str, Any]]:
        for name, trial in TRIALS.items():
            for draw in design.draws(seed, trial.case.shocks, replications):
                try:
                    each = _fitted(design, trial, draw, seed)
                except ProxySVARError:
                    continue  # A user would get this error, and no band. The table's n shows how often.
                yield from ((name, *outcome) for measure in trial.measures for outcome in measure(each))
        for name, (_, case) in CLEAN.items():
            for draw in design.draws(seed, case.shocks, replications):
                yield from ((name, *outcome) for outcome in _cautions(design, case, draw))

    return add_counts({f"{name}|{what}|count": held, f"{name}|{what}|n": 1} for name, what, held in outcomes())
