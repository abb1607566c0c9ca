"""The corrected bands for impulse responses, put together from steps 1 to 6."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from proxysvar.infer.bands.evidence import Drawn, Evidence, View
from proxysvar.infer.corrected.errors import deductible_variance, delta_method, product_variance
from proxysvar.infer.corrected.inputs import Correction, Shock
from proxysvar.infer.corrected.one_sd_shocks import OneSdLimits, ResponseBound, scale_correction
from proxysvar.infer.corrected.weak_proxies import Ratios
from proxysvar.infer.corrected.whole_path import curvature, extend_for_curvature, sup_t
from proxysvar.infer.sets import Sets, normal_quantile
from proxysvar.model.algebra import Array
from proxysvar.model.reduced import standard_error
from proxysvar.model.responses import cumulate, responses


@dataclass(frozen=True, kw_only=True)
class ShockResponses:
    """One shock's responses (H + 1, n) to its normalised `impact` (n,). `limits` is None for a unit effect."""

    ratios: Ratios
    impact: Array
    limits: OneSdLimits | None = None

    @cached_property
    def centre(self) -> Array:
        if self.limits is None:
            return self.ratios.centre
        return self.ratios.centre.clip(-self.limits.bound.estimate, self.limits.bound.estimate)

    def sets(self, normal: Array | float, second_derivative: Array | None = None) -> Sets:
        """Fieller's sets (steps 3 and 4), then any curvature (step 5), then any sign and bound (step 6)."""
        sets = self.ratios.sets(normal)
        if second_derivative is not None:
            sets = extend_for_curvature(sets, second_derivative, normal)
        if self.limits is None:
            return sets
        return self.limits.apply(sets, normal, free=(self.ratios.d_moment != 0).any(axis=-1), centre=self.centre)


def pointwise_band(evidence: Evidence) -> Drawn | None:
    """`corrected`: a set for each horizon, variable and shock, starting from the normal quantile."""
    if evidence.correction is None:
        return None
    shocks, normals = evidence.shared(corrected_responses), list(map(normal_quantile, evidence.view.levels))
    return _stacked(shocks, [[shock.sets(normal) for normal in normals] for shock in shocks])


def whole_path_band(evidence: Evidence) -> Drawn | None:
    """`corrected_path`: sets that cover a variable's response at all horizons at once."""
    correction, view = evidence.correction, evidence.view
    if correction is None:
        return None
    shocks, sets = evidence.shared(corrected_responses), []
    for shock in shocks:
        d_moment = shock.ratios.d_moment
        second_derivative = curvature(correction, impact=shock.impact, d_moment=d_moment, cumulated=view.cumulated)
        # This band lies far out in the tails, where a variance must not be too small. So step 2 takes nothing off.
        undeducted = replace(shock, ratios=replace(shock.ratios, deduction=0.0))
        sets.append([undeducted.sets(normal, second_derivative) for normal in sup_t(d_moment, view.levels)])
    return _stacked(shocks, sets)


def corrected_responses(evidence: Evidence) -> list[ShockResponses]:
    """The work that both bands and all levels share, for each target shock."""
    correction, view = evidence.correction, evidence.view
    assert correction is not None
    moving_average = responses(correction.coefs, np.eye(len(correction.coefs)), view.horizon)
    pairs = zip(correction.shocks, view.targets, strict=True)
    if view.unit:
        return [
            _unit_effect(correction, shock, target=target, view=view, moving_average=moving_average)
            for shock, target in pairs
        ]
    bound = ResponseBound(correction, view.horizon, view.cumulated)
    return [
        _one_sd(correction, shock, target=target, view=view, moving_average=moving_average, bound=bound)
        for shock, target in pairs
    ]


def _unit_effect(
    correction: Correction, shock: Shock, *, target: int, view: View, moving_average: Array
) -> ShockResponses:
    """The ratios of `x = Φ_h c` to `y = c_target`, which is x's own element on impact."""
    direction, summed = shock.direction, cumulate(moving_average, view.cumulated)
    column, d_column = direction.column, direction.deviations
    x, x_on_axes = summed @ column, summed @ direction.principal_axes.T
    d_x = delta_method(correction, direction, moving_average, view.cumulated)
    product = product_variance(correction, d_column, moving_average, view.cumulated)
    gradient = summed - x[..., None] / column[target] * np.eye(len(column))[target]
    ratios = Ratios(
        x=x,
        y=x[0, target],
        d_x=d_x,
        d_y=d_x[0, target],
        x_on_axes=x_on_axes,
        y_on_axes=x_on_axes[0, target],
        angle_variances=direction.angle_variances,
        combination=correction.combination,
        hac_lags=correction.hac_lags,
        deduction=deductible_variance(shock, product, d_column=d_column, gradient=gradient),
    )
    return ShockResponses(ratios=ratios, impact=column / column[target])


def _one_sd(
    correction: Correction, shock: Shock, *, target: int, view: View, moving_average: Array, bound: ResponseBound
) -> ShockResponses:
    """The ratios of `x = Φ_h b` to the scale correction y. The length of b matters here, so all its error counts."""
    direction = replace(shock.angular_error, deviations=shock.deviations)
    summed = cumulate(moving_average, view.cumulated)
    x, x_on_axes = summed @ shock.impact, summed @ direction.principal_axes.T
    d_x = delta_method(correction, direction, moving_average, view.cumulated)
    product = product_variance(correction, shock.deviations, moving_average, view.cumulated)
    scale, scale_variance = scale_correction(shock, correction.df_correction)
    # An impact that a restriction fixes is not rescaled.
    x[0] *= np.where(standard_error(shock.deviations) <= 1e-10 * np.abs(shock.impact), scale, 1)
    unscaled = Ratios(
        x=x,
        y=1.0,
        d_x=d_x,
        d_y=np.zeros(d_x.shape[-1]),
        x_on_axes=x_on_axes,
        y_on_axes=np.zeros(x_on_axes.shape[-1]),
        angle_variances=direction.angle_variances,
        combination=correction.combination,
        hac_lags=correction.hac_lags,
    )
    deduction = deductible_variance(shock, product, d_column=shock.deviations, gradient=summed)
    own_impact = replace(unscaled, x=x[0, target], d_x=d_x[0, target], x_on_axes=x_on_axes[0, target])
    own_impacts = own_impact, replace(own_impact, d_x=shock.angular_error.deviations[:, target])
    return ShockResponses(
        ratios=replace(unscaled, y=scale, scale_variance=scale_variance, deduction=deduction),
        impact=shock.impact / scale,
        limits=OneSdLimits(own_impacts=own_impacts, unidentified=shock.squared_cosine == 0, bound=bound),
    )


def _stacked(shocks: Sequence[ShockResponses], sets: Sequence[Sequence[Sets]]) -> Drawn:
    """From sets by shock and then by level, to arrays (H + 1, n, shocks) by level."""
    centre = np.stack([shock.centre for shock in shocks], axis=-1)
    return Drawn(centre, [Sets.stack(list(at_level)) for at_level in zip(*sets, strict=True)])
