"""The Anderson–Rubin set, which stays valid when the proxy is weak."""

import numpy as np
from scipy.special import chdtri

from proxysvar.infer.bands.evidence import Band, Drawn, Evidence
from proxysvar.infer.bands.rescaling import for_view
from proxysvar.infer.sets import Sets, ratio_sets
from proxysvar.model.algebra import Array
from proxysvar.model.responses import own_impact


def anderson_rubin(x: Array, y: Array, d_x: Array, d_y: Array, level: float, proxies: int = 1) -> Sets:
    """All g with `(x − g y)² ≤ χ²(K) Var(x − g y)` (Montiel Olea, Stock and Watson, 2021).

    x (…) is `Φ_h Σuz`, and y, which broadcasts to it, is the target's entry of `Σuz`. `d_x` and `d_y` are deviations
    (R, …). No combination of K proxies has a larger statistic than their joint test, so with χ²(K)'s quantile the set
    is valid however the combination was chosen.
    """
    critical, estimate = chdtri(proxies, 1 - level), x / y
    d_moment = d_x - estimate * d_y
    moments = np.square(d_moment).sum(axis=0), (d_moment * d_y).sum(axis=0), np.square(d_y).sum(axis=0)
    return ratio_sets(estimate, y, *(critical * each for each in moments))


def _draw(evidence: Evidence) -> Drawn | None:
    column, view = evidence.column, evidence.view
    if column is None or column.deviations is None:
        return None
    x, proxies = evidence.paths(column), evidence.combined.proxies if evidence.combined else 1
    y, d_y = (own_impact(each, view.targets)[..., None] for each in (column.point, column.deviations))
    found = [
        anderson_rubin(x.point, y, d_x=x.deviations, d_y=d_y, level=level, proxies=proxies) for level in view.levels
    ]
    centre = x.point / y * evidence.own_size if evidence.combined else evidence.responses.point
    return Drawn(centre, for_view(evidence, found))


ANDERSON_RUBIN = Band("ar", "Anderson–Rubin set", _draw)
