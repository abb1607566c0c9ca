"""From one approach's estimates to the inputs of every band. Users' tables and simulations both come through here."""

import numpy as np

from proxysvar.approaches.base import Method
from proxysvar.infer.bands.evidence import Estimated, Evidence, View
from proxysvar.infer.corrected.critical_values import ProxyCombination
from proxysvar.infer.corrected.inputs import Correction, Shock
from proxysvar.infer.corrected.weak_proxies import Direction
from proxysvar.infer.covariance import column_deviations, equation_deviations, leverage_adjusted
from proxysvar.infer.first_stage import conventional
from proxysvar.model.algebra import Array, solve_positive
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.responses import one_sd, one_sd_deviations
from proxysvar.model.sample import Sample
from proxysvar.spec.study import Study
from proxysvar.steps.records import Estimate


def view_of(study: Study) -> View:
    return View(
        targets=study.targets,
        horizon=study.horizon,
        levels=study.level,
        unit=study.normalize == "unit",
        cumulated=study.cumulated,
        band_type=study.bootstrap.band,
    )


def gather_evidence(
    method: Method,
    sample: Sample,
    estimate: Estimate,
    *,
    deviations: ReducedForm,
    draws: ReducedForm | None,
    bias: Array,
) -> Evidence:
    """`deviations` stand for the covariance that the study chose, and `bias` (n, np) is that of the slopes."""
    reduced, weights = sample.reduced, method.combination(sample)
    column = None
    if weights is not None:
        column = Estimated(*(each.sigma_uw @ weights for each in (reduced, deviations, draws) if each is not None))
    correction = _correction(method, sample, estimate, weights=weights, bias=bias)
    return Evidence(
        view=view_of(method.study),
        coefs=Estimated(reduced.coefs, deviations.coefs, draws.coefs if draws else None),
        impact=Estimated(estimate.impact, estimate.deviations, estimate.draws if draws else None),
        column=column,
        combined=correction.combination,
        correction=correction,
    )


def _correction(
    method: Method, sample: Sample, estimate: Estimate, *, weights: Array | None, bias: Array
) -> Correction:
    """The corrected bands' inputs. `weights` (proxies, 1) make one direct proxy of the approach's, if it has any."""
    study, reduced = method.study, sample.reduced
    hc2 = leverage_adjusted(sample, study.hac_lags)
    impact, d_impact = estimate.impact, estimate.adjusted_deviations
    assert d_impact is not None
    combination = linear = equation = None
    if weights is not None:
        column = reduced.sigma_uw @ weights
        if not study.approaches[method.name].restrict:
            linear = Direction.linear(column[:, 0], column_deviations(sample, weights, study.hac_lags)[..., 0])
            slopes = solve_positive(reduced.sigma_u, column)[:, 0]
            equation = Direction.linear(slopes, equation_deviations(sample, weights, study.hac_lags))
        if len(weights) > 1:
            wald = len(weights) * conventional(sample, study.targets[0])["f_hc1"]
            combination = ProxyCombination(len(weights), float(np.nan_to_num(wald)) ** 0.5)
            # The corrected bands are built on the two-stage combination, whichever estimator is reported.
            impact = one_sd(column, reduced.sigma_u)
            d_impact = one_sd_deviations(column, reduced.sigma_u, hc2.sigma_uw @ weights, hc2.sigma_u)
    shocks = [
        Shock(
            impact=impact[:, j],
            deviations=d_impact[..., j],
            sigma_u=reduced.sigma_u,
            linear=linear,
            linear_equation=equation,
        )
        for j in range(impact.shape[1])
    ]
    return Correction(
        var=sample.var,
        coefs=reduced.coefs - bias,
        deviations=hc2,
        shocks=shocks,
        combination=combination,
        hac_lags=study.hac_lags,
    )
