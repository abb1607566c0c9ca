"""Step 4: the pre-test of each approach's proxies, and its redraws."""

from dataclasses import replace
from typing import Any

import numpy as np

from proxysvar.approaches.base import Method, external_methods
from proxysvar.errors import IdentificationError, SpecificationError
from proxysvar.identify.strength import Strength, StrengthFit
from proxysvar.infer.pretest import StrengthDraws, default_draws, p_values, studentise
from proxysvar.infer.streams import stream
from proxysvar.model.algebra import Array
from proxysvar.model.reduced import covariance_of
from proxysvar.model.restrictions import Restrictions
from proxysvar.model.sample import Sample
from proxysvar.spec.study import Study
from proxysvar.steps.bootstrap import make_bootstrap
from proxysvar.steps.covariances import deviations_for_weights, weights_kind
from proxysvar.steps.progress import Progress, no_progress
from proxysvar.steps.records import Fit

QUANTILES = (0.025, 0.25, 0.5, 0.75, 0.975)
DRAWS_AT_ONCE = 20_000


def pretest_study(study: Study, fits: dict[str, Fit], progress: Progress = no_progress) -> dict[str, dict[str, Any]]:
    return {name: _pretest(method, fits[name].sample, progress) for name, method in external_methods(study).items()}


def _pretest(method: Method, sample: Sample, progress: Progress) -> dict[str, Any]:
    study, name, settings = method.study, method.name, method.study.pretest
    sample = method.pretested(sample)
    size = study.approaches[name].pretest_draws or default_draws(sample.proxy_rows)
    # N grows with the sample, so a fixed number of redraws would make the time grow faster than the sample does.
    redraws = min(100, 3_000 // size) if settings.redraws is None else settings.redraws
    sets = 1 + redraws
    bootstrap, (n, s) = make_bootstrap(study, sample), sample.reduced.sigma_uw.shape
    for_weights = None
    if weights_kind(study, name) == "bootstrap":
        for_weights = bootstrap.draw(study.draws, stream(study.seed, f"bands.{name}"), coefs=False).reduced
    deviations = deviations_for_weights(study, name, sample, for_weights)
    # The curvature test is built on the exact triangular solution; the others use the study's own estimator.
    estimators = [method.strength]
    if not method.strength.has_closed_form:
        estimators.append(Strength("lower", Restrictions.none(s, n)))
    estimates = [each.fit(sample.reduced, deviations) for each in estimators]

    rng, advance = stream(study.seed, f"pretest.{name}"), progress(f"Pre-test, {name}", sets * size)
    kept: list[Array] = []
    have = failed = replaced = 0
    while have < sets * size:
        draws = bootstrap.draw(min(sets * size - have, DRAWS_AT_ONCE), rng, coefs=False, advance=advance)
        thetas = np.stack([each.thetas(draws.reduced, at) for each, at in zip(estimators, estimates, strict=True)])
        solved = np.isfinite(thetas).all(axis=(0, 2, 3))
        kept.append(thetas[:, solved])
        have, failed, replaced = have + solved.sum(), failed + (~solved).sum(), replaced + draws.replaced
        if failed > sets * size + 100:
            raise IdentificationError(
                f"The strength estimator of the {name} proxies fails on most draws. "
                "Use relevance 'lower' without restrictions, which has an exact solution."
            )
    thetas = np.concatenate(kept, axis=1).reshape(len(estimators), sets, size, n + s, s)
    names = dict.fromkeys([settings.test, *settings.also])
    own = exact = _strength_draws(estimators[0], estimates[0], thetas[0])
    if len(estimators) > 1:
        exact = _strength_draws(estimators[1], estimates[1], thetas[1])
    if any("gamma" in test for test in names):
        d_theta = estimators[0].deviations(sample.reduced, estimates[0], deviations)
        own = replace(own, gamma=_studentised(estimators[0], estimates[0], thetas[0], d_theta))
    tests = {test: _summary(test, exact if test == "curvature" else own, settings.significance) for test in names}
    p_value = tests[settings.test]["p_value"]
    return {
        "test": settings.test,
        "p_value": p_value,
        "verdict": "untested" if p_value is None else "weak" if p_value < settings.significance else "strong",
        "significance": settings.significance,
        "draws": size,
        "redraws": redraws,
        "unconverged_draws": int(failed),
        "replaced_draws": replaced,
        "tests": tests,
    }


def _strength_draws(estimator: Strength, estimate: StrengthFit, thetas: Array) -> StrengthDraws:
    """`thetas` (sets, N, n + s, s) holds B above Λ for each draw."""
    beta, lam = estimator.free_parameters(thetas, estimate)
    impacts = thetas[..., : len(estimate.sigma_u), :]
    return StrengthDraws(impacts=impacts, beta=beta, lam=lam, impact=estimate.impact, sigma_u=estimate.sigma_u)


def _studentised(estimator: Strength, estimate: StrengthFit, thetas: Array, d_theta: Array) -> Array:
    """The paper's Γ*, of shape (sets, N, free parameters). `d_theta` (R, n + s, s) are the estimate's deviations."""
    drawn, point, deviations = (
        np.concatenate(estimator.free_parameters(each, estimate), axis=-1) for each in (thetas, estimate.theta, d_theta)
    )
    return studentise(drawn, point, covariance_of(deviations))


def _summary(test: str, draws: StrengthDraws, significance: float) -> dict[str, Any]:
    """The first set of draws gives the test. The others only describe it."""
    try:
        first, *others = p_values(test, draws).tolist()
    except SpecificationError as refusal:
        return {"p_value": None, "refused": str(refusal)}
    if not others:
        return {"p_value": first}
    quantiles = dict(zip(map(str, QUANTILES), np.quantile(others, QUANTILES).tolist(), strict=True))
    return {"p_value": first, "share_rejecting": float(np.mean(np.less(others, significance))), "quantiles": quantiles}
