"""What every band is made from, and what it returns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, TypeVar

import numpy as np

from proxysvar.infer.corrected.critical_values import ProxyCombination
from proxysvar.infer.corrected.inputs import Correction
from proxysvar.infer.sets import Sets
from proxysvar.model.algebra import Array
from proxysvar.model.responses import (
    cumulate,
    own_impact,
    response_deviations,
    responses,
    unit_effect,
    unit_effect_deviations,
)

T = TypeVar("T")
BandType = Literal["hall", "percentile"]


@dataclass(frozen=True)
class View:
    """Which responses are wanted. Without `unit`, shocks are of one standard deviation."""

    targets: Sequence[int]
    horizon: int
    levels: Sequence[float]
    unit: bool = True
    cumulated: Sequence[int] = ()
    band_type: BandType = "hall"


@dataclass(frozen=True)
class Estimated:
    """A quantity in the sample, in each direction of its covariance, and in each draw. Either may be left out."""

    point: Array
    deviations: Array | None = None
    draws: Array | None = None


@dataclass(frozen=True)
class Paths:
    """The responses to some impacts. Each part is worked out when a band first asks for it."""

    coefs: Estimated
    impact: Estimated
    view: View

    @cached_property
    def _raw(self) -> Array:
        return responses(self.coefs.point, self.impact.point, self.view.horizon)

    @cached_property
    def point(self) -> Array:
        return cumulate(self._raw, self.view.cumulated)

    @cached_property
    def deviations(self) -> Array:
        assert self.coefs.deviations is not None
        assert self.impact.deviations is not None
        raw = response_deviations(self.coefs.point, self._raw, self.coefs.deviations, self.impact.deviations)
        return cumulate(raw, self.view.cumulated)

    @property
    def draws(self) -> Array:
        """Without the draws whose solve failed. They are not kept, since they can be large."""
        coefs, impacts = self.coefs.draws, self.impact.draws
        assert coefs is not None
        assert impacts is not None
        if not (solved := np.isfinite(impacts).all(axis=(1, 2))).all():
            coefs, impacts = coefs[solved], impacts[solved]
        return cumulate(responses(coefs, impacts, self.view.horizon), self.view.cumulated)


@dataclass(frozen=True)
class Evidence:
    """One approach's estimates. `impact` is for shocks of one standard deviation, or of any size for a unit effect.

    `column` is the impact up to scale, where that is linear in the proxies' covariances with the residuals.
    `combined` says that it uses a fitted combination of several proxies. The bands that use only deviations also take
    a stack of samples.
    """

    view: View
    coefs: Estimated
    impact: Estimated
    column: Estimated | None = None
    combined: ProxyCombination | None = None
    correction: Correction | None = None
    _shared: dict[Any, Any] = field(default_factory=dict)

    def at(self, levels: Sequence[float]) -> "Evidence":
        """For other confidence levels. Shared work must not depend on them."""
        return self if levels == self.view.levels else replace(self, view=replace(self.view, levels=levels))

    def for_unit_effect(self) -> "Evidence":
        return self if self.view.unit else replace(self, view=replace(self.view, unit=True), _shared={})

    def paths(self, impact: Estimated) -> Paths:
        return Paths(self.coefs, impact, self.view)

    @cached_property
    def responses(self) -> Paths:
        """To shocks of the size that the view asks for."""
        impact, targets = self.impact, self.view.targets
        if self.view.unit:
            impact = Estimated(
                unit_effect(impact.point, targets),
                None if impact.deviations is None else unit_effect_deviations(impact.point, impact.deviations, targets),
                None if impact.draws is None else unit_effect(impact.draws, targets),
            )
        return self.paths(impact)

    @property
    def own_size(self) -> Array:
        """What turns a set for a unit effect into one for the view's shocks, ignoring that size's own error."""
        return own_impact(self.responses.impact.point, self.view.targets)[..., None, :, :]

    def shared(self, make: Callable[["Evidence"], T]) -> T:
        """Work that several bands need, done once."""
        if make not in self._shared:
            self._shared[make] = make(self)
        found: T = self._shared[make]
        return found


@dataclass(frozen=True)
class Drawn:
    """The estimate that a band belongs with, and its sets at each level. Axes are (horizon, variable, shock)."""

    centre: Array
    sets: list[Sets]


@dataclass(frozen=True)
class Band:
    """`draw` returns None for evidence that the band does not apply to. `label` is for legends."""

    name: str
    label: str
    draw: Callable[[Evidence], Drawn | None]
    whole_path: bool = False
