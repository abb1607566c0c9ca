"""Step 7: sets for the elasticities in a shock's own equation."""

import numpy as np

from proxysvar.infer.bands.evidence import Drawn, Evidence
from proxysvar.infer.corrected.inputs import Correction, Shock
from proxysvar.infer.corrected.weak_proxies import Direction, Ratios, angular_error
from proxysvar.infer.sets import Sets, normal_quantile
from proxysvar.model.algebra import cholesky, solve_positive


def corrected_elasticities(evidence: Evidence) -> Drawn:
    """Sets of shape (1, n, shocks). The slopes play no part, so there is no bias of theirs to remove."""
    correction, view = evidence.correction, evidence.view
    assert correction is not None
    pairs = zip(correction.shocks, view.targets, strict=True)
    with np.errstate(divide="ignore", invalid="ignore"):  # A restriction may leave a variable out of its own equation.
        shocks = [_ratios(correction, shock, target) for shock, target in pairs]
        centre = np.stack([shock.centre for shock in shocks], axis=-1)
        by_level = [Sets.stack([shock.sets(normal_quantile(level)) for shock in shocks]) for level in view.levels]
    return Drawn(centre[None], [Sets(sets.lower[None], sets.upper[None], sets.shape[None]) for sets in by_level])


def _equation(correction: Correction, shock: Shock) -> Direction:
    """`a = Σu⁻¹ b` (n,), which is the shock's equation up to scale, with its deviations (R, n).

    With a direct proxy z, a is proportional to the slopes of z on the residuals, and has that regression's errors.
    Otherwise `da = Σu⁻¹ (db − dΣu a)`, and a gets its own angular error, with the angles of `Σu^(1/2) a`. It cannot
    borrow b's, because indirect proxies fix a's direction without `Σu`, while `b = Σu a` takes on `Σu`'s error.

    Neither form holds the error in the shock's own variance. That only rescales a, and so cancels in every elasticity.
    With heavy tails it would make Fieller's denominator look like zero, however strong the proxies were.
    """
    if shock.linear_equation is not None:
        return shock.linear_equation
    a = solve_positive(shock.sigma_u, shock.impact[:, None])[:, 0]
    d_a = solve_positive(shock.sigma_u, (shock.deviations - correction.deviations.sigma_u @ a).T).T
    return angular_error(a, d_a, whitening=cholesky(shock.sigma_u).T)


def _ratios(correction: Correction, shock: Shock, target: int) -> Ratios:
    """The elasticities `−a_i / a_target`, of shape (n,)."""
    equation = _equation(correction, shock)
    # A restricted coefficient comes out as rounding noise.
    sizes = np.abs(equation.column) * np.sqrt(np.diag(shock.sigma_u))
    free = sizes > 1e-12 * sizes.max()
    a, d_a, a_on_axes = equation.column * free, (equation.deviations * free).T, (equation.principal_axes * free).T
    return Ratios(
        x=-a,
        y=a[target],
        d_x=-d_a,
        d_y=d_a[target],
        x_on_axes=-a_on_axes,
        y_on_axes=a_on_axes[target],
        angle_variances=equation.angle_variances,
        combination=correction.combination,
        hac_lags=correction.hac_lags,
    )
