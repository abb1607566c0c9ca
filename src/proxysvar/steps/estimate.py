"""Step 5: identify the shocks in the sample and in every draw, and test hypotheses on them."""

from dataclasses import asdict, replace
from typing import Any

import numpy as np

from proxysvar.approaches.base import Method, Solution, methods
from proxysvar.errors import IdentificationError, SpecificationError
from proxysvar.infer.covariance import leverage_adjusted
from proxysvar.infer.first_stage import canonical_correlations
from proxysvar.infer.wald import wald
from proxysvar.model.algebra import Array, solve_positive
from proxysvar.model.decompositions import equations
from proxysvar.model.grammar import parse_restrictions
from proxysvar.model.reduced import Draws, ReducedForm, covariance_of, standard_error
from proxysvar.model.responses import own_impact, unit_effect
from proxysvar.model.sample import Sample
from proxysvar.spec.study import Study
from proxysvar.steps.covariances import deviations_for_inference, deviations_for_weights
from proxysvar.steps.records import Estimate, Fit


def estimate_study(study: Study, fits: dict[str, Fit], draws: dict[str, Draws]) -> dict[str, Estimate]:
    return {name: _estimate(method, fits[name].sample, draws[name]) for name, method in methods(study).items()}


def _estimate(method: Method, sample: Sample, draws: Draws) -> Estimate:
    study, name, deviations = method.study, method.name, deviations_for_inference(method.study, sample, draws.reduced)
    estimate = identify(method, sample, draws.reduced, deviations)
    failed = int((~np.isfinite(estimate.draws).all(axis=(1, 2))).sum())
    if failed > study.draws / 2:
        raise IdentificationError(
            f"The {name} estimator fails in {failed} of {study.draws} bootstrap draws, so there are no bands. "
            "The proxies may be too weak for these restrictions; exactly identifying zeros always have a solution."
        )
    warnings = list(estimate.warnings)
    if failed:
        warnings.append(f"The {name} solve did not converge in {failed} of {study.draws} draws; bands leave them out.")
    if draws.replaced:
        warnings.append(
            f"{draws.replaced} bootstrap draws held no non-zero value of some {name} proxy, and were drawn again."
        )
    own = own_impact(estimate.impact, study.targets)[0] / np.sqrt(np.diag(sample.var.sigma_u))[study.targets]
    if (np.abs(own) < 1e-10).any():
        shock = study.target[int(np.abs(own).argmin())]
        raise IdentificationError(
            f"The restrictions leave the '{shock}' shock with no impact on '{shock}', which sets its sign and size. "
            "Choose as the target a variable that the shock moves."
        )

    def by_name(matrix: Array) -> dict[str, dict[str, float]]:
        return {
            shock: dict(zip(study.variables, matrix[: len(study.variables), j].tolist(), strict=True))
            for j, shock in enumerate(study.target)
        }

    own_report = method.describe(sample, deviations, draws.reduced, estimate.impact)
    stage = {"canonical_correlations": canonical_correlations(sample).tolist()} if method.external else {}
    stage |= own_report.pop("first_stage", {})
    report = {
        "impact": by_name(unit_effect(estimate.impact, study.targets)),
        "impact_one_sd": by_name(estimate.impact),
        "impact_one_sd_se": by_name(standard_error(estimate.deviations)),
        "first_stage": stage,
        **estimate.diagnostics,
        **own_report,
        "wald_tests": _wald_tests(method, sample.reduced.sigma_u, deviations, draws.reduced, estimate),
        "bootstrap": {"draws": study.draws, "unconverged_draws": failed, "replaced_draws": draws.replaced},
    }
    return replace(estimate, diagnostics=report, warnings=warnings)


def identify(method: Method, sample: Sample, draws: ReducedForm | None, deviations: ReducedForm) -> Estimate:
    """The impacts with all that the bands need of them. Without `draws` there are no bootstrap bands."""
    solution = solve(method, sample, draws)
    # A restricted impact comes out as rounding noise; it should read as zero.
    zero = np.abs(solution.impact) < 1e-13 * np.sqrt(np.diag(sample.var.sigma_u))[:, None]
    drawn = np.empty((0, *zero.shape)) if draws is None else solution.impacts(draws)
    adjusted = solution.deviations(leverage_adjusted(sample, method.study.hac_lags, coefs=False))
    impact, drawn, spread, adjusted = (
        np.where(zero, 0.0, each).copy("C")
        for each in (solution.impact, drawn, solution.deviations(deviations), adjusted)
    )
    return Estimate(impact, drawn, spread, solution.diagnostics, solution.warnings, adjusted)


def solve(method: Method, sample: Sample, draws: ReducedForm | None) -> Solution:
    return method.solve(sample, lambda: deviations_for_weights(method.study, method.name, sample, draws))


def _wald_tests(
    method: Method, sigma_u: Array, deviations: ReducedForm, stack: ReducedForm, estimate: Estimate
) -> dict[str, Any]:
    study, name, solved = method.study, method.name, np.isfinite(estimate.draws).all(axis=(1, 2))
    a, draws = equations(sigma_u, estimate.impact), estimate.draws[solved]
    d_a = solve_positive(sigma_u, estimate.deviations - deviations.sigma_u @ a.T).mT
    results = {}
    for label, texts in study.approaches[name].test.items():
        tested = parse_restrictions(texts, study.variables, study.target)
        d_gap = tested.combine(d_a, estimate.deviations)
        units = np.sqrt(np.diag(sigma_u))
        sizes = np.abs(tested.on_a / units).sum(axis=(1, 2)) + np.abs(tested.on_b * units).sum(axis=(1, 2))
        if np.linalg.eigvalsh(covariance_of(d_gap / sizes))[0] < 1e-14:
            raise SpecificationError(
                f"Test '{label}': a restriction repeats another, or is imposed in estimation already. Remove it."
            )
        gap = tested.combine(a, estimate.impact) - tested.values
        gap_draws = tested.combine(equations(stack.sigma_u[solved], draws), draws) - tested.values
        results[label] = {"restrictions": texts} | asdict(wald(gap, d_gap, gap_draws))
    return results
