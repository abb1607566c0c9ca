"""Coverage of the projections beside the VAR's band, and how often the test between the two rejects."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.approaches.base import Method, methods
from proxysvar.errors import IdentificationError
from proxysvar.infer.bands.registry import draw_bands
from proxysvar.infer.projections.agreement import agreement_with_var
from proxysvar.infer.projections.sample import EstimatedShock, ProjectionSample
from proxysvar.infer.sets import Sets
from proxysvar.model.algebra import Array
from proxysvar.model.sample import Sample, attach_proxies
from proxysvar.model.var import VAR, fit_var
from proxysvar.results.projection_checks import SIGNIFICANCE
from proxysvar.simulate.counts import Counts, add_counts
from proxysvar.steps.bootstrap import draw_bias
from proxysvar.steps.check import make_study
from proxysvar.steps.covariances import deviations_for_inference
from proxysvar.steps.estimate import identify
from proxysvar.steps.evidence import gather_evidence
from proxysvar.steps.projections import estimated_shocks, projections_of
from replication.battery.bands import study_seed
from replication.battery.cases import CASES, INDIRECT, Case
from replication.battery.designs import Design, Draw
from replication.battery.imperfect_designs import PartlyObserved, true_unit_responses
from replication.battery.tally import BINS, STEP, median_width

LEVEL = 0.9
DIRECT_CASES = [CASES[name] for name in ("direct", "direct_garch", "direct_moderate", "direct_weak")]
COLUMNS = ["design", "case", "measure", "n", "mean", "lowest"]


@dataclass(frozen=True)
class Outcome:
    """One sample's sets (H + 1, n) by name, and the p-value of the test that the VAR and the projections agree."""

    sets: dict[str, Sets]
    p_value: float


def cases_of(design: Design) -> list[Case]:
    """Indirect proxies need a VAR whose residuals reveal the shocks, so they get the exact designs alone."""
    return DIRECT_CASES if isinstance(design, PartlyObserved) else [*DIRECT_CASES, INDIRECT]


def _outcome(method: Method, var: VAR, bias: Array, proxies: Array) -> Outcome:
    study, sample = method.study, attach_proxies(var, proxies[var.lags :], 0, 0)
    deviations = deviations_for_inference(study, sample, None)
    estimate = identify(method, sample, None, deviations)
    evidence = gather_evidence(method, sample, estimate, deviations=deviations, draws=None, bias=bias).at([LEVEL])
    instrument: Array | EstimatedShock = proxies
    if method.combination(sample) is None:
        (instrument,) = estimated_shocks(method, sample, estimate, None)
    rows = ProjectionSample.of(var.y, slice(var.lags, len(var.y)), var.lags, instrument)
    found = projections_of(study, rows, study.targets[0])
    (by_var,) = draw_bands(evidence, ["corrected"])["corrected"].sets
    sets = {
        "var": Sets(by_var.lower[..., 0], by_var.upper[..., 0], by_var.shape[..., 0]),
        "projections": found.responses.band([LEVEL]).sets[0],
        "projections_path": found.responses.band([LEVEL], whole_path=True).sets[0],
    }
    if rows.shock is None:
        sets["projections_ar"] = found.two_stage_responses.anderson_rubin(LEVEL)
    test = agreement_with_var(found, var, var_end=len(var.y))
    assert test is not None
    return Outcome(sets, test.p_value)


def outcomes_on(
    design: Design, cases: Sequence[Case], seed: int, replications: range
) -> Iterator[tuple[Case, Draw, Outcome]]:
    for kind in dict.fromkeys(case.shocks for case in cases):
        chosen = [case for case in cases if case.shocks == kind]
        approaches = [next(iter(methods(make_study(case.study(design), case.name)).values())) for case in chosen]
        for draw in design.draws(seed, kind, replications):
            var = fit_var(np.ascontiguousarray(draw.y), design.lags)
            bias = draw_bias(study_seed(seed, draw), Sample(var, np.zeros((var.rows, 0))))
            for case, method in zip(chosen, approaches, strict=True):
                try:
                    yield case, draw, _outcome(method, var, bias, case.proxies(design, draw)[method.name])
                except IdentificationError:
                    continue  # A user would get this error, and no band. The table's n shows how often.


def _width_counts(sets: Sets, others: Sets, free: Array) -> Array:
    with np.errstate(invalid="ignore"):  # Both may be unbounded.
        ratios = np.nan_to_num(sets.widths[free] / others.widths[free], nan=1.0)
    return np.bincount((np.log(ratios.clip(1e-9, 1e9)) / STEP + BINS / 4).clip(0, BINS - 1).astype(int), minlength=BINS)


def _tally(case: str, outcome: Outcome, truth: Array, free: Array) -> Counts:
    held: dict[str, Any] = {name: sets.contain(truth) | ~free for name, sets in outcome.sets.items()}
    disagree = outcome.p_value <= SIGNIFICANCE
    rates = {name: each[free] for name, each in held.items()}
    rates |= {"projections_path": held["projections_path"].all(axis=0), "disagree": disagree}
    rates["verdict"] = rates["projections" if disagree else "var"]
    widths = {
        f"{case}|width_over_{other.removeprefix('projections_')}|bins": _width_counts(
            outcome.sets["projections"], outcome.sets[other], free
        )
        for other in ("var", "projections_ar")
        if other in outcome.sets
    }
    return {f"{case}|n": 1} | {f"{case}|{name}|count": each for name, each in rates.items()} | widths


def simulate(design: Design, seed: int, replications: range) -> Counts:
    truth = true_unit_responses(design)
    free = np.ones(truth.shape, dtype=bool)
    free[0, design.position] = False
    outcomes = outcomes_on(design, cases_of(design), seed, replications)
    return add_counts(_tally(case.name, outcome, truth, free) for case, _, outcome in outcomes)


def tabulate(design: str, counts: Counts) -> pd.DataFrame:
    """A rate has its mean and its lowest value over the responses. A width is the projections' median ratio."""
    rows = []
    for key in (key for key in counts if not key.endswith("|n")):
        case, measure, kind = key.split("|")
        n = int(counts.get(f"{case}|{measure}|n") or counts[f"{case}|n"])
        rates = np.asarray(counts[key]) / n
        values = (median_width(np.asarray(counts[key])), np.nan) if kind == "bins" else (rates.mean(), rates.min())
        rows.append((design, case, measure, n, *values))
    return pd.DataFrame(rows, columns=COLUMNS).round(4)
