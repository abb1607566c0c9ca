"""The internal instrument (Plagborg-Møller and Wolf, 2021): the proxy is a variable of the VAR, ordered first.

The first Cholesky shock is the proxy's residual, and its impacts are proportional to that residual's covariances with
the others. That is the direct approach in the larger VAR, with the proxy's residual as the proxy, so it has the same
bands. The unit-effect responses need no invertibility, but they still need enough lags.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from proxysvar.approaches.base import Method, Solution, identification
from proxysvar.infer.first_stage import robust_f
from proxysvar.model.algebra import Array
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.responses import one_sd, one_sd_deviations
from proxysvar.model.sample import Sample


class Approach(Method):
    external = False
    augments_var = True
    robust = True

    def rebuilt(self, sample: Sample) -> Sample:
        return Sample(sample.var, np.ascontiguousarray(sample.var.residuals[:, -1:]))

    def combination(self, sample: Sample) -> Array:
        return np.ones((1, 1))

    def solve(self, sample: Sample, weights: Callable[[], ReducedForm]) -> Solution:
        """`b = ± Σu e_z / √(e_z' Σu e_z)`, of shape (n + 1, 1), signed to raise the target."""
        reduced, target = sample.reduced, self.study.targets[0]
        column = reduced.sigma_u[:, -1:]

        def impacts(stack: ReducedForm) -> Array:
            found = one_sd(stack.sigma_u[..., -1:], stack.sigma_u)
            return np.where(found[..., [target], :] < 0, -found, found)

        def deviations(change: ReducedForm) -> Array:
            found = one_sd_deviations(column, reduced.sigma_u, change.sigma_u[..., -1:], change.sigma_u)
            return -found if column[target, 0] < 0 else found

        assumed = [f"The residual of {self._proxy} moves with the {self.study.target[0]} shock and no other"]
        report = identification("Cholesky, with the proxy first", assumed, len(column), 0, 0.0)
        return Solution(impacts(reduced), impacts, deviations, reduced.sigma_uw, report)

    def describe(self, sample: Sample, deviations: ReducedForm, draws: ReducedForm, impact: Array) -> dict[str, Any]:
        return {"first_stage": {"robust_f": {self._proxy: robust_f(sample, self.study.targets[0], 0)}}}

    @property
    def _proxy(self) -> str:
        return self.study.approaches[self.name].proxies[0]
