"""Fieller's sets for a path of ratios: a response, or a cumulative multiplier, whose denominator has a path too."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from proxysvar.infer.bands.evidence import Drawn
from proxysvar.infer.corrected.critical_values import ProxyCombination
from proxysvar.infer.corrected.weak_proxies import Ratios
from proxysvar.infer.corrected.whole_path import sup_t
from proxysvar.infer.sets import Sets, normal_quantile
from proxysvar.model.algebra import Array


@dataclass(frozen=True, kw_only=True)
class RatioPath:
    """The ratios of `x` (H + 1, m) to `y`, which is (H + 1,), or (1,) if it is the same at every horizon.

    The other fields are those of `Ratios`, with the same leading axes as x and y.
    """

    x: Array
    y: Array
    d_x: Array
    d_y: Array
    x_on_axes: Array
    y_on_axes: Array
    angle_variances: Array
    combination: ProxyCombination | None = None
    hac_lags: int = 0
    undated: int = 0

    @cached_property
    def _parts(self) -> list[Ratios]:
        """One for each denominator."""
        horizons = [slice(None)] if len(self.y) == 1 else [slice(h, h + 1) for h in range(len(self.y))]
        return [
            Ratios(
                x=self.x[part],
                y=self.y[i],
                d_x=self.d_x[part],
                d_y=self.d_y[i],
                x_on_axes=self.x_on_axes[part],
                y_on_axes=self.y_on_axes[i],
                angle_variances=self.angle_variances,
                hac_lags=self.hac_lags,
                undated=self.undated,
            )
            for i, part in enumerate(horizons)
        ]

    @property
    def centre(self) -> Array:
        return self.x / self.y[:, None]

    @cached_property
    def d_moment(self) -> Array:
        """Deviations (H + 1, m, R) of `x − g y`, at g = `centre`."""
        return self.d_x - self.centre[..., None] * self.d_y[:, None]

    def sets(self, normal: Array | float) -> Sets:
        """`normal` is the critical value that a t-ratio with a known variance would get: one, or one for each of m."""
        if self.combination:
            normal = np.vectorize(self.combination.critical, otypes=[float])(normal)
        parts = [part.sets(normal) for part in self._parts]
        return Sets(*(np.concatenate([getattr(each, end) for each in parts]) for end in ("lower", "upper", "shape")))

    def band(self, levels: Sequence[float], whole_path: bool = False) -> Drawn:
        """With axes (H + 1, m). For a `whole_path` the critical value starts from the sup-t quantile."""
        normals = sup_t(self.d_moment, levels) if whole_path else [normal_quantile(level) for level in levels]
        return Drawn(self.centre, [self.sets(normal) for normal in normals])
