"""The direct approach: proxies for the target shocks themselves."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np

from proxysvar.approaches.base import Method, Solution, identification, rival_warnings
from proxysvar.errors import SpecificationError
from proxysvar.identify.several_proxies import SeveralProxies, deflated_combination, first_stage_weights
from proxysvar.identify.strength import Strength, restricted_covariance
from proxysvar.infer.first_stage import conventional, first_stage_wald, reliability, robust_f
from proxysvar.infer.wald import wald
from proxysvar.model.algebra import Array
from proxysvar.model.grammar import parse_restrictions
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.responses import own_impact
from proxysvar.model.sample import Sample
from proxysvar.spec.study import Study


class Approach(Method):
    fallback = True

    def __init__(self, study: Study, name: str) -> None:
        super().__init__(study, name)
        assert study.direct is not None
        self.settings = settings = study.direct
        self.several = len(settings.proxies) > len(study.target)
        if self.several and settings.restrict:
            raise SpecificationError(
                "direct: several proxies for one shock cannot be joined with restrictions. Move the restrictions "
                "under 'test' to test them, or keep one proxy."
            )
        if self.several and settings.weights not in (None, "hac"):
            raise SpecificationError("direct: several proxies for one shock always have hac weights. Remove 'weights'.")
        if settings.estimator == "gmm" and not self.several:
            raise SpecificationError("direct: estimator gmm is for several proxies of one shock. Remove it.")
        restrictions = parse_restrictions(settings.restrict, study.variables, study.target)
        self.strength = Strength(settings.relevance or ("free" if settings.restrict else "lower"), restrictions)
        self.robust = len(study.target) == 1 and not settings.restrict

    def combination(self, sample: Sample) -> Array | None:
        if len(self.study.target) > 1:
            return None
        return first_stage_weights(sample, self.study.targets[0]) if self.several else np.ones((1, 1))

    def pretested(self, sample: Sample) -> Sample:
        if not self.several:
            return sample
        return Sample(sample.var, deflated_combination(sample, self.study.targets[0]), sample.first)

    def solve(self, sample: Sample, weights: Callable[[], ReducedForm]) -> Solution:
        if self.several:
            return self._solve_several(sample)
        estimator, reduced, (n, k) = self.strength, sample.reduced, sample.reduced.sigma_uw.shape
        fit = estimator.fit(reduced, weights() if estimator.excess else reduced)

        def signs(impact: Array) -> Array:
            return np.where((own_impact(impact, self.study.targets) < 0) & estimator.restrictions.sign_is_free, -1, 1)

        def impacts(draws: ReducedForm) -> Array:
            found = estimator.thetas(draws, fit)[:, :n]
            return found * signs(found)

        def deviations(change: ReducedForm) -> Array:
            return estimator.deviations(reduced, fit, change)[:, :n] * signs(fit.impact)

        assumed = [
            f"{self.settings.proxies[i]} is unrelated to the {self.study.target[j]} shock"
            for i, j in np.argwhere(~estimator.free)
        ] + list(estimator.restrictions.labels)
        name, moments = "plug-in" if k == 1 else "CMD", k * (k + 1) // 2 + n * k
        report = identification(name, assumed, moments, estimator.excess, fit.distance)
        impact, warnings = fit.impact * signs(fit.impact), rival_warnings(self.name, fit.solutions, "proxies")
        return Solution(impact, impacts, deviations, restricted_covariance(fit.theta), report, warnings)

    def _solve_several(self, sample: Sample) -> Solution:
        reduced, target, by_gmm = sample.reduced, self.study.targets[0], self.settings.estimator == "gmm"
        efficient = SeveralProxies.two_step(sample, target, self.study.hac_lags)
        estimator = efficient if by_gmm else SeveralProxies.two_stage(sample, target)
        impact, (n, s) = estimator.impacts(reduced), reduced.sigma_uw.shape
        assumed = [f"{', '.join(self.settings.proxies)} move with the {self.study.target[0]} shock and no other"]
        name, distance = "two-step GMM" if by_gmm else "2SLS", efficient.distance(reduced)
        report = identification(name, assumed, (n - 1) * s, (n - 1) * (s - 1), distance)
        fitted = impact / impact[target] * reduced.sigma_uw[target]
        return Solution(impact, estimator.impacts, lambda change: estimator.deviations(reduced, change), fitted, report)

    def describe(self, sample: Sample, deviations: ReducedForm, draws: ReducedForm, impact: Array) -> dict[str, Any]:
        study, proxies = self.study, self.settings.proxies
        statistics = first_stage_wald(sample.reduced, deviations)
        pairs = list(enumerate(zip(proxies, study.targets * (len(proxies) // len(study.target)), strict=True)))
        stage = {
            "wald": {proxy: float(statistics[i, j]) for j, (proxy, i) in pairs},
            "robust_f": {proxy: robust_f(sample, i, j) for j, (proxy, i) in pairs},
            "conventional": {
                name: conventional(sample, i) for name, i in zip(study.target, study.targets, strict=True)
            },
            "reliability": reliability(sample)[: len(study.target)].tolist(),
        }
        report: dict[str, Any] = {"first_stage": stage}
        if len(study.target) > 1:
            off_diagonal = ~np.eye(len(study.target), dtype=bool)
            parts = (
                each.sigma_uw[..., study.targets, :][..., off_diagonal] for each in (sample.reduced, deviations, draws)
            )
            report["diagonal_relevance"] = asdict(wald(*parts))
        return report
