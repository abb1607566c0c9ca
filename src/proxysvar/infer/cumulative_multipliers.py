"""The VAR's cumulative multipliers: the sum of a response up to h, over the sum of the target's."""

import numpy as np

from proxysvar.infer.bands.evidence import Drawn, Evidence
from proxysvar.infer.bands.mbb import bootstrap_band
from proxysvar.infer.corrected.assembly import corrected_responses
from proxysvar.infer.ratio_paths import RatioPath
from proxysvar.infer.sets import Sets, normal_quantile
from proxysvar.model.algebra import Array
from proxysvar.model.reduced import standard_error


def _sums(path: Array, shock: int, target: int) -> tuple[Array, Array]:
    """From responses (…, H + 1, n, k) to one shock's running sums (…, H + 1, n), and the target's (…, H + 1, 1)."""
    sums = path[..., shock].cumsum(axis=-2)
    return sums, sums[..., [target]]


def least_squares_multipliers(evidence: Evidence, shock: int) -> Array:
    """`m_h = Σ_{j≤h} θ_j / Σ_{j≤h} θ_{j,target}`, of shape (H + 1, n)."""
    x, y = _sums(evidence.responses.point, shock, evidence.view.targets[shock])
    return x / y


def corrected_multipliers(evidence: Evidence, shock: int) -> RatioPath:
    """Both sums are linear in the shock's column, so steps 1, 3 and 4 of the corrected band apply as they stand.

    The set is unbounded where the target's sum may be zero. `evidence` must be for a unit effect.
    """
    ratios, target = evidence.shared(corrected_responses)[shock].ratios, evidence.view.targets[shock]
    x, d_x, on_axes = (each.cumsum(axis=0) for each in (ratios.x, ratios.d_x, ratios.x_on_axes))
    return RatioPath(
        x=x,
        y=x[:, target],
        d_x=d_x,
        d_y=d_x[:, target],
        x_on_axes=on_axes,
        y_on_axes=on_axes[:, target],
        angle_variances=ratios.angle_variances,
        combination=ratios.combination,
        hac_lags=ratios.hac_lags,
    )


def multiplier_band(evidence: Evidence, shock: int, band: str) -> Drawn | None:
    """With axes (H + 1, n). None for a band that has no form for these multipliers."""
    view, target, estimate = evidence.view, evidence.view.targets[shock], least_squares_multipliers(evidence, shock)
    if band in ("corrected", "corrected_path"):
        return corrected_multipliers(evidence, shock).band(view.levels, whole_path=band == "corrected_path")
    if band == "mbb":
        draws = np.divide(*_sums(evidence.responses.draws, shock, target))
        return Drawn(estimate, [bootstrap_band(estimate, draws, level, view.band_type) for level in view.levels])
    if band == "delta":
        (_, y), (d_x, d_y) = (
            _sums(each, shock, target) for each in (evidence.responses.point, evidence.responses.deviations)
        )
        margins = [normal_quantile(level) * standard_error((d_x - estimate * d_y) / y) for level in view.levels]
        return Drawn(estimate, [Sets.intervals(estimate - margin, estimate + margin) for margin in margins])
    return None
