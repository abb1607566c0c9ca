"""From a weak-proxy set for a unit effect to one for the shock that the view asks for."""

import numpy as np

from proxysvar.infer.bands.evidence import Evidence
from proxysvar.infer.corrected.assembly import pointwise_band
from proxysvar.infer.sets import Sets


def for_view(evidence: Evidence, unit_sets: list[Sets]) -> list[Sets]:
    """One shock's sets (H + 1, n, 1) at each level, times its estimated impact on its own variable.

    For a shock of one standard deviation that ignores the impact's own error. The impact itself would get a single
    point, since its unit effect is one by construction. So that row takes the corrected band's interval, which allows
    for weak proxies, stretched if need be to hold the estimate.
    """
    scaled = [sets.times(evidence.own_size) for sets in unit_sets]
    if evidence.view.unit:
        return scaled
    corrected = pointwise_band(evidence)
    assert corrected is not None
    is_own = np.zeros(corrected.centre.shape, dtype=bool)
    is_own[0, evidence.view.targets[0]] = True
    own_sets = [
        Sets.intervals(np.minimum(sets.lower, evidence.own_size), np.maximum(sets.upper, evidence.own_size))
        for sets in corrected.sets
    ]
    return [sets.where(is_own, own) for sets, own in zip(scaled, own_sets, strict=True)]
