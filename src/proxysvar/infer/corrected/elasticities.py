"""Step 7: sets for the elasticities in a shock's own equation."""

import numpy as np

from proxysvar.infer.bands.evidence import Drawn, Evidence
from proxysvar.infer.corrected.inputs import Correction, Shock
from proxysvar.infer.corrected.weak_proxies import Ratios
from proxysvar.infer.sets import Sets, normal_quantile
from proxysvar.model.algebra import solve_positive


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


def _ratios(correction: Correction, shock: Shock, target: int) -> Ratios:
    """`−a_i / a_target`, where `a = Σu⁻¹ c` (n,) is the shock's equation up to scale, and `da = Σu⁻¹ (dc − dΣu a)`."""
    direction, sigma_u = shock.direction, shock.sigma_u
    a = solve_positive(sigma_u, direction.column[:, None])[:, 0]
    d_a = solve_positive(sigma_u, (direction.deviations - correction.deviations.sigma_u @ a).T)
    a_on_axes, units = solve_positive(sigma_u, direction.principal_axes.T), np.sqrt(np.diag(sigma_u))
    # A restricted coefficient comes out as rounding noise.
    free = np.abs(a) * units > 1e-12 * np.abs(a * units).max()
    a, d_a, a_on_axes = a * free, d_a * free[:, None], a_on_axes * free[:, None]
    return Ratios(
        x=-a,
        y=a[target],
        d_x=-d_a,
        d_y=d_a[target],
        x_on_axes=-a_on_axes,
        y_on_axes=a_on_axes[target],
        angle_variances=direction.angle_variances,
        combination=correction.combination,
        hac_lags=correction.hac_lags,
    )
