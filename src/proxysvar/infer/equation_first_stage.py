"""The first stage of the indirect approach, which estimates each target's own equation by instrumental variables.

The pre-test asks whether the proxies move with any shock. The equation needs more: they must move the variables that
the restrictions leave in it.
"""

from collections.abc import Sequence

import numpy as np

from proxysvar.infer.assumptions.joint import basis_of, net_of
from proxysvar.model.algebra import Array, quadratic_form
from proxysvar.model.decompositions import shock_series
from proxysvar.model.restrictions import Restrictions
from proxysvar.model.sample import Sample


def conditional_f(regressors: Array, instruments: Array, spare_rows: int) -> Array:
    """Sanderson and Windmeijer's (2016) F for each of m `regressors` (rows, m), given L `instruments` (rows, L).

    Regress each on the others by 2SLS, and the residual on the instruments. The statistic is the robust (HC1) Wald
    statistic of that second regression, over L − m + 1. With one regressor it is the usual robust F. It is infinite
    for a regressor that is its own instrument.
    """
    (rows, m), z = regressors.shape, basis_of(instruments)
    regressors = regressors / np.linalg.norm(regressors, axis=0)
    found = np.full(m, np.inf)
    for i in range(m):
        own, others = regressors[:, i], np.delete(regressors, i, axis=1)
        if np.linalg.norm(net_of(z, own)) > 1e-8:
            left = own - others @ np.linalg.lstsq(z.T @ others, z.T @ own)[0]
            scores = z * net_of(z, left)[:, None]
            wald = quadratic_form(scores.T @ scores, z.T @ left) * (spare_rows - z.shape[1]) / rows
            found[i] = wald / max(z.shape[1] - m + 1, 1)
    return found


def _kept_variables(on_a: Array, target: int, units: Array) -> tuple[list[int], Array]:
    """The variables whose coefficients stay free under `on_a · a = 0`, and each one's regressor as weights (n, m) on u.

    A restriction that ties two coefficients together leaves one regressor, which holds both variables.
    """
    n = len(units)
    kept, weights = [i for i in range(n) if i != target], np.delete(np.eye(n), target, axis=1) / units[:, None]
    for row in on_a:
        loadings = row @ weights
        if kept and np.abs(loadings).max() > 1e-12 * np.abs(row / units).max():
            pivot = int(np.abs(loadings).argmax())
            weights = np.delete(weights - np.outer(weights[:, pivot], loadings / loadings[pivot]), pivot, axis=1)
            del kept[pivot]
    return kept, weights


def equation_first_stage(
    sample: Sample, impact: Array, targets: Sequence[int], restrictions: Restrictions
) -> list[dict[int, float]]:
    """For each target, the conditional F of each variable that its equation keeps and that needs an instrument.

    The instruments are the proxies; any residual that a zero in B leaves unmoved by the shock; and the other target
    shocks, where the equation needs them. All are net of the VAR's regressors, on the proxies' window. Restrictions
    that are not zeros of one matrix for one shock fix no regressor or instrument, and then there is no statistic.
    """
    controls = basis_of(np.column_stack([np.ones(sample.proxy_rows), sample.var.regressors()[sample.window]]))
    u, proxies, shocks = (
        net_of(controls, each)
        for each in (
            sample.var.residuals[sample.window],
            sample.proxies,
            shock_series(sample.var, impact)[sample.window],
        )
    )
    on_a, on_b = (each.any(axis=(1, 2)) for each in (restrictions.on_a, restrictions.on_b))
    simple = (restrictions.values == 0) & (restrictions.involves.sum(axis=1) == 1) & (on_a != on_b)
    counts, spare_rows = restrictions.involves.sum(axis=0), sample.proxy_rows - controls.shape[1]
    found = []
    for j, target in enumerate(targets):
        own = simple & restrictions.involves[:, j]
        kept, weights = _kept_variables(restrictions.on_a[own & on_a, j], target, np.sqrt(np.diag(sample.var.sigma_u)))
        # Shocks with more restrictions are identified first, and can then serve as instruments.
        instruments = np.hstack([proxies, u @ restrictions.on_b[own & on_b, j].T, shocks[:, counts > counts[j]]])
        statistics = np.full(len(kept), np.nan)
        if kept and len(kept) <= instruments.shape[1] < spare_rows:
            statistics = conditional_f(u @ weights, instruments, spare_rows)
        found.append({i: float(value) for i, value in zip(kept, statistics, strict=True) if np.isfinite(value)})
    return found
