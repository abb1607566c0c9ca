"""What an approach must provide. The steps, tables and experiments know no more of it than this."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from importlib import import_module
from typing import Any, ClassVar

from proxysvar.identify.strength import Strength
from proxysvar.model.algebra import Array
from proxysvar.model.diagnostics import chi_square_test
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.sample import Sample
from proxysvar.spec.study import Study


@dataclass(frozen=True)
class Solution:
    """`B1` for one-standard-deviation shocks, and how it moves with the reduced form.

    `impacts` solves a stack of draws, with NaN where it fails, and `deviations` is the derivative.
    `fitted` is the `Σuw` that the model implies.
    """

    impact: Array
    impacts: Callable[[ReducedForm], Array]
    deviations: Callable[[ReducedForm], Array]
    fitted: Array
    diagnostics: dict[str, Any]
    warnings: list[str] = field(default_factory=list)


class Method(ABC):
    """An approach under one study's settings. Making one checks all that can be checked without data."""

    # Whether a proxy that the pre-test finds weak still leaves this approach the best to report.
    fallback: ClassVar[bool] = False
    # Whether the proxies stand outside the VAR. Only then is there a pre-test, and are their assumptions tested.
    external: ClassVar[bool] = True
    # Whether the proxy is one of the VAR's variables. It comes last in every array, after the study's own.
    augments_var: ClassVar[bool] = False
    # The estimator whose draws the pre-test examines.
    strength: Strength
    # Whether the corrected band is valid for weak proxies.
    robust: bool

    def __init__(self, study: Study, name: str) -> None:
        self.study, self.name = study, name

    @abstractmethod
    def solve(self, sample: Sample, weights: Callable[[], ReducedForm]) -> Solution:
        """`weights` gives the deviations behind the weights of an over-identified model."""

    def combination(self, sample: Sample) -> Array | None:
        """The weights (proxies × 1) for which `Σuw · weights` is proportional to the one shock's impacts, if any."""
        return None

    def pretested(self, sample: Sample) -> Sample:
        """With one proxy for each shock that `strength` estimates."""
        return sample

    def rebuilt(self, sample: Sample) -> Sample:
        """A simulated sample, with any proxies that the approach takes from the VAR itself."""
        return sample

    def describe(self, sample: Sample, deviations: ReducedForm, draws: ReducedForm, impact: Array) -> dict[str, Any]:
        """Further diagnostics. Those under `first_stage` join the ones that every approach has."""
        return {}


def methods(study: Study) -> dict[str, Method]:
    """Each of the study's approaches, from the class `Approach` in the file of its name."""
    return {name: import_module(f"proxysvar.approaches.{name}").Approach(study, name) for name in study.approaches}


def external_methods(study: Study) -> dict[str, Method]:
    return {name: method for name, method in methods(study).items() if method.external}


def rival_warnings(name: str, solutions: int, chosen: str) -> list[str]:
    text = (
        f"The {name} restrictions identify the shocks only locally: {solutions} solutions fit equally well. "
        f"The one whose shocks move their own {chosen} most is reported."
    )
    return [text] if solutions > 1 else []


def identification(estimator: str, assumed: list[str], moments: int, excess: int, distance: float) -> dict[str, Any]:
    counts = {"moments": moments, "free_parameters": moments - excess}
    conditions = {"order_condition": True, "rank_condition": True}
    return {
        "identification": {"estimator": estimator, "restrictions": assumed, **counts, **conditions},
        "overidentification": asdict(chi_square_test(distance, excess)) if excess else None,
    }
