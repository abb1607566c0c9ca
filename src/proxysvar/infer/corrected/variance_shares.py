"""Step 8: bias-corrected bands for the shares of forecast error variance. The construction is ours.

For variable i, let `θ = (e_i' Φ_0 b, …, e_i' Φ_h b)` and `V = Σ_{j≤h} (Φ_j Σu Φ_j')_ii`. The share `s = θ'θ / V` is the
squared sine of an angle, which is far nearer to normal than s is. Error orthogonal to θ pulls the estimated share away
from zero, and error in b's direction pulls it away from one, so each end of the band is moved out by that much.
"""

from collections.abc import Sequence

import numpy as np

from proxysvar.infer.bands.evidence import Drawn, Evidence
from proxysvar.infer.corrected.inputs import Correction, Shock
from proxysvar.infer.corrected.one_sd_shocks import forecast_variance_terms
from proxysvar.infer.corrected.weak_proxies import variance_inflation
from proxysvar.infer.sets import Sets, normal_quantile
from proxysvar.model.algebra import Array
from proxysvar.model.responses import one_sd, one_sd_deviations, response_deviations, responses


def corrected_shares(evidence: Evidence) -> Drawn:
    """Intervals of shape (H + 1, n, shocks), at the corrected slopes. The critical value is normal, not Student's.

    Shares are those of the variables as they enter the VAR, whatever the view cumulates.
    """
    correction, view = evidence.correction, evidence.view
    assert correction is not None
    moving_average = responses(correction.coefs, np.eye(len(correction.coefs)), view.horizon)
    terms, d_terms = forecast_variance_terms(correction, view.horizon)
    total = terms.cumsum(axis=0)
    d_log_total = d_terms.cumsum(axis=1) / total
    normals = [normal_quantile(level) for level in view.levels]
    if correction.combination:
        normals = list(map(correction.combination.critical, normals))
    shocks = [
        _shares(correction, shock, moving_average=moving_average, total=total, d_log_total=d_log_total, normals=normals)
        for shock in correction.shocks
    ]
    centres, sets = zip(*shocks, strict=True)
    return Drawn(np.stack(centres, axis=-1), [Sets.stack(list(at_level)) for at_level in zip(*sets, strict=True)])


def _shares(
    correction: Correction,
    shock: Shock,
    *,
    moving_average: Array,
    total: Array,
    d_log_total: Array,
    normals: Sequence[float],
) -> tuple[Array, list[Sets]]:
    """One shock's shares (H + 1, n), and their intervals at each critical value z. `total` is V.

    With `φ = arcsin √s`, the margin is `M = z √[(Var(s) + Σ_j λ_j s_j²) / (4 s (1 − s))]`. Here `s_j` is the change in
    s along b's principal axis j, and `λ_j` is step 3's inflation at `κ = z²`. Let `N = Σ_r |dθ_r⊥|² / V` be what error
    orthogonal to θ adds to the share on average. The interval runs

        from  sin²(φ − M) − N  to  max[sin²(φ + M) + s Σ_j v_j,  s + z² N],

    within 0 and 1. It is all of that range where b's direction is not identified.
    """
    angular, impact = shock.angular_error, shock.impact[:, None]
    # An over-identified estimate has unit variance only roughly, so it is scaled again.
    d_impact = one_sd_deviations(impact, shock.sigma_u, shock.deviations[..., None], correction.deviations.sigma_u)
    column_path = moving_average @ one_sd(impact, shock.sigma_u)
    path = column_path[..., 0]
    d_path = response_deviations(correction.coefs, column_path, correction.deviations.coefs, d_impact)[..., 0]

    share = (np.square(path).cumsum(axis=0) / total).clip(0, 1)
    inner_products = (path * d_path).cumsum(axis=1)  # θ' dθ_r
    share_variance = np.square(2 * inner_products / total - share * d_log_total).sum(axis=0)
    path_on_axes = np.moveaxis(moving_average @ angular.principal_axes.T, -1, 0)
    share_on_axes = 2 * (path * path_on_axes).cumsum(axis=1) / total
    parallel_error = np.square(inner_products).sum(axis=0) / (share * total).clip(1e-300)
    orthogonal_error = ((np.square(d_path).sum(axis=0).cumsum(axis=0) - parallel_error) / total).clip(0)  # N

    angle, squared_derivative = np.arcsin(np.sqrt(share)), (4 * share * (1 - share)).clip(1e-300)
    intervals = []
    for normal in normals:
        inflation, unidentified = variance_inflation(np.array(normal**2), angular.angle_variances)
        variance = share_variance + np.tensordot(inflation, np.square(share_on_axes), 1)
        # Only restrictions give a share of one. Its variance and the derivative are then both rounding noise.
        margin = np.where(share > 1 - 1e-12, 0, normal * np.sqrt(variance / squared_derivative))
        lower = np.sin((angle - margin).clip(0)) ** 2 - orthogonal_error
        upper = np.sin((angle + margin).clip(0, np.pi / 2)) ** 2 + share * angular.angle_variances.sum()
        # Near zero the delta method can miss the error altogether, since all of it may be orthogonal to θ.
        upper = np.maximum(upper, share + normal**2 * orthogonal_error)
        anything = unidentified & (share > 0)
        intervals.append(Sets.intervals(np.where(anything, 0, lower.clip(0)), np.where(anything, 1, upper.clip(0, 1))))
    return share, intervals
