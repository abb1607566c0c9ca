"""A finished study under one view of it, with the work that its tables and its verdict share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from proxysvar.approaches.base import Method, methods
from proxysvar.infer.assumptions.joint import Joint
from proxysvar.infer.bands.evidence import Drawn, Evidence
from proxysvar.infer.bands.registry import BANDS
from proxysvar.infer.sets import Sets
from proxysvar.model.algebra import Array
from proxysvar.spec.study import Study
from proxysvar.steps.covariances import deviations_for_inference
from proxysvar.steps.evidence import gather_evidence
from proxysvar.steps.joint import joint_of
from proxysvar.steps.projections import ShockProjections, project_approach
from proxysvar.steps.records import Analysis, Estimate

T = TypeVar("T")


def _of_variables(drawn: Drawn, count: int) -> Drawn:
    """Without the responses of a proxy inside the VAR."""
    sets = [Sets(each.lower[:, :count], each.upper[:, :count], each.shape[:, :count]) for each in drawn.sets]
    return Drawn(drawn.centre[:, :count], sets)


@dataclass(frozen=True)
class Finished:
    study: Study
    analysis: Analysis
    _evidence: dict[tuple[str, bool], Evidence] = field(default_factory=dict)
    _drawn: dict[tuple[object, ...], Drawn | None] = field(default_factory=dict)
    _joints: dict[str, Joint] = field(default_factory=dict)
    _projections: dict[str, list[ShockProjections]] = field(default_factory=dict)
    _done: dict[tuple[object, str], Any] = field(default_factory=dict)

    @cached_property
    def methods(self) -> dict[str, Method]:
        return methods(self.study)

    def evidence(self, method: str, unit: bool = False) -> Evidence:
        """With `unit`, for a unit effect whatever the study's shocks are."""
        key = method, unit and self.study.normalize != "unit"
        if key not in self._evidence:
            self._evidence[key] = self.evidence(method).for_unit_effect() if key[1] else self._gather(method)
        return self._evidence[key]

    def drawn(self, method: str, band: str, levels: Sequence[float], unit: bool = False) -> Drawn | None:
        """None where the band does not apply."""
        key = method, band, *levels, unit and self.study.normalize != "unit"
        if key not in self._drawn:
            drawn = BANDS[band].draw(self.evidence(method, unit).at(levels))
            self._drawn[key] = drawn and _of_variables(drawn, len(self.study.variables))
        return self._drawn[key]

    def estimate(self, method: str, unit: bool = False) -> Array:
        """The least-squares responses, with axes (horizon, variable, shock)."""
        return self.evidence(method, unit).responses.point[:, : len(self.study.variables)]

    def joint(self, method: str) -> Joint:
        if method not in self._joints:
            self._joints[method] = joint_of(self.study, method, self.analysis.data, self.analysis.fits[method])
        return self._joints[method]

    @cached_property
    def projected_methods(self) -> list[str]:
        """The approaches that get local projections: those with external proxies, or else the first."""
        if self.study.projections is None:
            return []
        return [name for name, method in self.methods.items() if method.external] or list(self.methods)[:1]

    def projections(self, method: str) -> list[ShockProjections]:
        """One for each target shock, or none where they are switched off or the sample is too short."""
        if method not in self._projections:
            applies = method in self.projected_methods
            self._projections[method] = project_approach(self.methods[method], self.analysis) if applies else []
        return self._projections[method]

    def projected(self, method: str, shock: int, band: str, levels: Sequence[float]) -> Drawn:
        """A corrected band of the projections on all the rows, for a unit effect. Its axes are (horizon, variable)."""
        key = "projections", method, shock, band, *levels
        if key not in self._drawn:
            self._drawn[key] = self.projections(method)[shock].linear.responses.band(levels, BANDS[band].whole_path)
        drawn = self._drawn[key]
        assert drawn is not None
        return drawn

    def shock_size(self, method: str, shock: int) -> float:
        """The impact on its own variable of a shock as the study wants it. For one s.d., that is the VAR's estimate."""
        return float(self.evidence(method).own_size.ravel()[shock]) * self.study.sizes[shock]

    def once(self, work: Callable[["Finished", str], T], name: str) -> T:
        """A result that several tables or sentences need, for an approach or a series."""
        if (work, name) not in self._done:
            self._done[work, name] = work(self, name)
        found: T = self._done[work, name]
        return found

    @property
    def recovered_shocks(self) -> dict[str, Estimate]:
        """The estimates that decompositions can use. A proxy's residual is the shock plus noise, so it cannot serve."""
        return {name: each for name, each in self.analysis.estimates.items() if not self.methods[name].augments_var}

    def instruments_the_target(self, method: str) -> bool:
        return self.methods[method].combination(self.analysis.fits[method].sample) is not None

    def _gather(self, method: str) -> Evidence:
        sample, draws = self.analysis.fits[method].sample, self.analysis.draws[method]
        deviations, estimate = (
            deviations_for_inference(self.study, sample, draws.reduced),
            self.analysis.estimates[method],
        )
        assert draws.bias is not None
        return gather_evidence(
            self.methods[method], sample, estimate, deviations=deviations, draws=draws.reduced, bias=draws.bias
        )
