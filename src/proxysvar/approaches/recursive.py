"""The recursive (Cholesky) approach: no variable responds on impact to the shock of one that is ordered after it."""

from collections.abc import Callable

import numpy as np

from proxysvar.approaches.base import Method, Solution, identification
from proxysvar.model.algebra import Array, cholesky, invert_lower
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.sample import Sample
from proxysvar.spec.study import Study


class Approach(Method):
    external = False
    robust = True

    def __init__(self, study: Study, name: str) -> None:
        super().__init__(study, name)
        self.names = study.recursive if isinstance(study.recursive, list) else study.variables
        self.order = [study.variables.index(variable) for variable in self.names]

    def solve(self, sample: Sample, weights: Callable[[], ReducedForm]) -> Solution:
        """`B = L`, the lower Cholesky factor of `Σu` in the stated order (Sims, 1980).

        Its derivative is `dL = L Φ(L⁻¹ dΣu L⁻¹')`, where Φ keeps the lower triangle and halves the diagonal.
        """
        reduced, n = sample.reduced, len(self.order)
        root = cholesky(self._ordered(reduced.sigma_u))
        inverse, lower_half = invert_lower(root), np.tril(np.ones((n, n))) - np.eye(n) / 2

        def impacts(draws: ReducedForm) -> Array:
            return self._of_targets(cholesky(self._ordered(draws.sigma_u)))

        def deviations(change: ReducedForm) -> Array:
            return self._of_targets(root @ (inverse @ self._ordered(change.sigma_u) @ inverse.T * lower_half))

        assumed = [f"No variable responds on impact to the shock of a later one, in the order {', '.join(self.names)}"]
        report = identification("Cholesky", assumed, n * (n + 1) // 2, 0, 0.0)
        return Solution(self._of_targets(root), impacts, deviations, reduced.sigma_uw, report)

    def _ordered(self, sigma_u: Array) -> Array:
        return sigma_u[..., self.order, :][..., self.order]

    def _of_targets(self, impacts: Array) -> Array:
        """The targets' columns (…, n, k), with the rows back in the study's order."""
        places = np.argsort(self.order)
        return impacts[..., places, :][..., places[self.study.targets]]
