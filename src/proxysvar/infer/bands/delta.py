"""The delta method's band."""

from proxysvar.infer.bands.evidence import Band, Drawn, Evidence
from proxysvar.infer.sets import Sets, normal_quantile
from proxysvar.model.reduced import standard_error


def _draw(evidence: Evidence) -> Drawn | None:
    """`θ ± z √(Σ_r dθ_r²)` for the responses θ (H + 1, n, k), with the normal quantile z."""
    if evidence.impact.deviations is None:
        return None
    point, errors = evidence.responses.point, standard_error(evidence.responses.deviations)
    margins = [normal_quantile(level) * errors for level in evidence.view.levels]
    return Drawn(point, [Sets.intervals(point - margin, point + margin) for margin in margins])


DELTA = Band("delta", "delta-method band", _draw)
