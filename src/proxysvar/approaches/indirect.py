"""The indirect approach: proxies for the shocks that are not wanted."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from proxysvar.approaches.base import Method, Solution, identification, rival_warnings
from proxysvar.errors import IdentificationError, SpecificationError
from proxysvar.identify.indirect import Indirect
from proxysvar.identify.iv import iv_impacts, triangular_restrictions
from proxysvar.identify.strength import Strength, restricted_covariance, restricted_covariance_deviations
from proxysvar.infer.equation_first_stage import equation_first_stage
from proxysvar.model.algebra import Array
from proxysvar.model.decompositions import equations
from proxysvar.model.grammar import parse_restrictions
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.restrictions import Restrictions
from proxysvar.model.sample import Sample
from proxysvar.spec.study import Study

Change = Callable[[ReducedForm], ReducedForm]


class Approach(Method):
    def __init__(self, study: Study, name: str) -> None:
        super().__init__(study, name)
        assert study.indirect is not None
        self.settings = settings = study.indirect
        n, s = len(study.variables), len(settings.proxies)
        if settings.relevance == "free" and s > 1:
            raise IdentificationError("indirect.relevance cannot be free. Choose lower, upper or diagonal.")
        self.strength = Strength(settings.relevance or "lower", Restrictions.none(s, n))
        if settings.estimator == "md":
            restrictions = parse_restrictions(settings.restrict, study.variables, study.target)
        elif settings.restrict or s != n - len(study.target):
            raise SpecificationError(
                "The IV estimator takes no restrictions, and needs one proxy for each non-target shock. "
                "Use estimator md."
            )
        else:
            restrictions = triangular_restrictions(study.targets, n)
        self.estimator = Indirect(study.targets, s, restrictions)
        refitted = settings.restricted_covariance and self.strength.excess
        self.robust = len(study.target) == 1 and self.estimator.has_closed_form and not refitted

    def solve(self, sample: Sample, weights: Callable[[], ReducedForm]) -> Solution:
        estimator, targets, by_iv = self.estimator, self.study.targets, self.settings.estimator == "iv"
        reduced, of_draws, of_deviations = self._moments(sample.reduced, weights)
        fit = estimator.fit(reduced, of_deviations(weights()) if estimator.excess else reduced)
        impact = iv_impacts(reduced, targets) if by_iv else fit.impact

        def impacts(draws: ReducedForm) -> Array:
            draws = of_draws(draws)
            usable = np.isfinite(draws.sigma_uw).all(axis=(1, 2)) & np.isfinite(draws.sigma_u).all(axis=(1, 2))
            stack = ReducedForm(draws.coefs[..., :0], draws.sigma_u, draws.sigma_uw)[usable]
            found = np.full((len(draws), *impact.shape), np.nan)
            found[usable] = iv_impacts(stack, targets) if by_iv else estimator.impacts(stack, fit)
            return found

        def deviations(change: ReducedForm) -> Array:
            return estimator.deviations(reduced, impact, of_deviations(change), fit.weight)[1]

        a, name = equations(reduced.sigma_u, impact), "IV" if by_iv else "minimum distance"
        fitted = reduced.sigma_uw - impact @ np.linalg.solve(a @ impact, a @ reduced.sigma_uw)
        assumed = list(estimator.restrictions.labels)
        report = identification(name, assumed, estimator.moment_count, estimator.excess, fit.distance)
        warnings = rival_warnings(self.name, fit.solutions, "variables")
        return Solution(impact, impacts, deviations, fitted, report, warnings)

    def describe(self, sample: Sample, deviations: ReducedForm, draws: ReducedForm, impact: Array) -> dict[str, Any]:
        study = self.study
        found = equation_first_stage(sample, impact, study.targets, self.estimator.restrictions)
        by_name = {
            shock: {study.variables[i]: value for i, value in statistics.items()}
            for shock, statistics in zip(study.target, found, strict=True)
        }
        return {"first_stage": {"conditional_f": by_name}}

    def _moments(self, reduced: ReducedForm, weights: Callable[[], ReducedForm]) -> tuple[ReducedForm, Change, Change]:
        """The reduced form that the moments use, and how draws and deviations are carried over to it."""
        if not self.settings.restricted_covariance:
            return reduced, lambda draws: draws, lambda deviations: deviations
        strength, fit = self.strength, self.strength.fit(reduced, weights())

        def of_draws(draws: ReducedForm) -> ReducedForm:
            return replace(draws, sigma_uw=restricted_covariance(strength.thetas(draws, fit)))

        def of_deviations(deviations: ReducedForm) -> ReducedForm:
            d_theta = strength.deviations(reduced, fit, deviations)
            return replace(deviations, sigma_uw=restricted_covariance_deviations(fit.theta, d_theta))

        return replace(reduced, sigma_uw=restricted_covariance(fit.theta)), of_draws, of_deviations
