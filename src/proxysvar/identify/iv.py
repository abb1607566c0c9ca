"""The supplement's IV estimator: regress the targets' residuals on the others', with the proxies as instruments."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from proxysvar.errors import IdentificationError
from proxysvar.model.algebra import Array, cholesky, diagonal, solve_lower, unit_rows
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.restrictions import Restrictions


def iv_impacts(stack: ReducedForm, targets: Sequence[int]) -> Array:
    """`B1` (…, n, k) when `A11` is lower triangular in the order of `targets`, and every other shock has a proxy.

    With the targets' residuals first, the IV slopes are `Ψ = Σu1w Σu2w⁻¹`, and `R = [I, −Ψ]` gives the equations'
    errors. With `L L' = R Σu R'`, the equations are `A1 = L⁻¹ R` and `B1 = Σu A1'` (Angelini, Cavaliere and Fanelli,
    2023, supplement).
    """
    n, s = stack.sigma_uw.shape[-2:]
    others = [i for i in range(n) if i not in targets]
    if s != len(others):
        raise IdentificationError(
            f"The IV estimator needs one proxy for each of the {len(others)} non-target shocks, not {s}. "
            "Use the minimum-distance estimator."
        )
    scale = np.sqrt(diagonal(stack.sigma_u))[..., None]
    sigma_wu = unit_rows((stack.sigma_uw / scale).mT)
    rows = np.zeros((*scale.shape[:-2], len(targets), n))
    rows[..., list(targets)] = np.eye(len(targets))
    rows[..., others] = -np.linalg.solve(sigma_wu[..., others], sigma_wu[..., list(targets)]).mT
    rows = rows / scale.mT
    impact = stack.sigma_u @ solve_lower(cholesky(rows @ stack.sigma_u @ rows.mT), rows).mT
    return impact * np.sign(impact[..., None, list(targets), range(len(targets))])


def triangular_restrictions(targets: Sequence[int], n: int) -> Restrictions:
    """The restrictions under which minimum distance equals the IV estimator."""
    pairs = list(combinations(range(len(targets)), 2))
    on_a = np.zeros((len(pairs), len(targets), n))
    for row, (shock, later) in enumerate(pairs):
        on_a[row, shock, targets[later]] = 1
    labels = tuple(f"target {shock + 1} does not respond to target {later + 1}" for shock, later in pairs)
    return Restrictions(on_a, np.zeros_like(on_a), np.zeros(len(pairs)), labels)
