"""Coverage and width of the shipped bands, on one design."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.approaches.base import Method, methods
from proxysvar.errors import IdentificationError
from proxysvar.infer.bands.evidence import Drawn, Evidence, View
from proxysvar.infer.bands.registry import BANDS, RECOMMENDED, draw_bands
from proxysvar.infer.corrected.elasticities import corrected_elasticities
from proxysvar.infer.corrected.variance_shares import corrected_shares
from proxysvar.infer.streams import stream
from proxysvar.model.algebra import Array
from proxysvar.model.decompositions import elasticities, variance_shares
from proxysvar.model.sample import Sample, attach_proxies
from proxysvar.model.var import VAR, fit_var
from proxysvar.simulate.counts import Counts, add_counts
from proxysvar.simulate.trial import evidence_from, free_responses, true_responses
from proxysvar.steps.bootstrap import draw_bias, make_bootstrap
from proxysvar.steps.check import make_study
from proxysvar.steps.evidence import view_of
from proxysvar.steps.fit import select_lags
from replication.battery.cases import Case, second_target
from replication.battery.designs import Design, Draw
from replication.battery.tally import tally

DRAWS = 199
OTHER_QUANTITIES = {"variance": corrected_shares, "elasticities": corrected_elasticities}
Truths = dict[str, tuple[Array, Array]]


def study_seed(seed: int, draw: Draw) -> int:
    return int(stream(seed, "battery", draw.index).integers(2**62))


def truths(design: Design, case: Case, view: View) -> Truths:
    """The true values of each kind of quantity, and which of them the model leaves free."""
    design = design.shortened(case.rows)
    impact, sigma_u = design.impact[:, : case.targets], design.impact @ design.impact.T
    impact = impact * np.sign(impact[list(view.targets), range(case.targets)])
    path, shares = (
        true_responses(design.coefs, impact, view),
        variance_shares(design.coefs, sigma_u, impact, view.horizon),
    )
    free = free_responses(np.ones_like(path), view)
    if case.restrict and case.indirect:
        free[0, second_target(design), 0] = False
    others = np.arange(len(impact))[None, :, None] != np.array(view.targets)
    own_impact = np.zeros(path.shape, dtype=bool)
    own_impact[0, list(view.targets), range(case.targets)] = not view.unit
    return {
        "responses": (path, free),
        "own impact": (path, own_impact),
        "variance": (shares, np.ones(shares.shape, dtype=bool)),
        "elasticities": (elasticities(sigma_u, impact, view.targets)[None], others),
    }


def _method(design: Design, case: Case) -> Method:
    (method,) = methods(make_study(case.study(design), case.name)).values()
    return method


def _sample(
    method: Method, draw: Draw, proxies: Array, seed: int, fitted: dict[Any, tuple[VAR, Array]]
) -> tuple[Sample, Array]:
    """Cases that fit the same VAR to a draw share it and its bias, through `fitted`."""
    study, dynamics = method.study, method.study.approaches[method.name].lag_orders.proxies
    lags = study.lags
    if isinstance(lags, str):
        lags = select_lags(study, pd.DataFrame(draw.y, columns=study.variables), None)[lags]
    if (key := (lags, study.deterministic)) not in fitted:
        var = fit_var(np.ascontiguousarray(draw.y), *key)
        fitted[key] = var, draw_bias(seed, Sample(var, np.zeros((var.rows, 0))))
    start = max(lags - dynamics, int(np.isnan(proxies[:, 0]).sum()))
    return attach_proxies(fitted[key][0], proxies[start:], start + dynamics - lags, dynamics), fitted[key][1]


def _bands(case: Case, evidence: Evidence) -> dict[str, Drawn]:
    found = draw_bands(evidence, [*RECOMMENDED, "delta", *(name for name in case.also if name in BANDS)])
    return found | {name: OTHER_QUANTITIES[name](evidence) for name in case.also if name in OTHER_QUANTITIES}


def bands_on(
    design: Design, cases: Sequence[Case], seed: int, replications: range
) -> Iterator[tuple[Case, Draw, dict[str, Drawn]]]:
    for kind, rows in dict.fromkeys((case.shocks, case.rows) for case in cases):
        chosen = [(case, _method(design, case)) for case in cases if (case.shocks, case.rows) == (kind, rows)]
        for draw in design.shortened(rows).draws(seed, kind, replications):
            own_seed, fitted = study_seed(seed, draw), dict[Any, tuple[VAR, Array]]()
            for case, method in chosen:
                sample, bias = _sample(method, draw, case.proxies(design, draw)[method.name], own_seed, fitted)
                draws = None
                if case.needs_draws:
                    draws = (
                        make_bootstrap(method.study, sample)
                        .draw(DRAWS, stream(own_seed, f"bands.{method.name}"))
                        .reduced
                    )
                try:
                    evidence = evidence_from(method, sample, bias, draws)
                except IdentificationError:
                    continue  # A user would get this error, and no band. The table's n shows how often.
                yield case, draw, _bands(case, evidence)


def simulate(design: Design, cases: Sequence[Case], seed: int, replications: range) -> Counts:
    known = {case.name: truths(design, case, view_of(make_study(case.study(design), case.name))) for case in cases}
    return add_counts(
        tally(case.name, bands, known[case.name]) for case, _, bands in bands_on(design, cases, seed, replications)
    )
