"""All that a figure needs to know of a study."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

HORIZON_UNITS = {"daily": "Days", "weekly": "Weeks", "monthly": "Months", "quarterly": "Quarters", "annual": "Years"}
APPROACHES = {"recursive": "Cholesky", "internal": "internal instrument"}


def approach(method: str) -> str:
    """In the field's words, for use inside a sentence."""
    return APPROACHES.get(method, f"{method} approach")


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


@dataclass(frozen=True)
class Labels:
    """`sizes` is None for shocks of one standard deviation. `weak` lists the approaches that fail the pre-test."""

    variables: Sequence[str]
    targets: Sequence[str]
    names: Mapping[str, str]
    units: Mapping[str, str]
    cumulative: Sequence[str]
    cuts: Sequence[str]
    sizes: Sequence[float] | None
    frequency: str | None
    simulated: bool
    bands: Mapping[str, str]
    recommended: Sequence[str]
    weak: Sequence[str]
    shock_names: Mapping[str, str] = field(default_factory=dict)
    state: str | None = None

    def name(self, variable: str) -> str:
        return self.names.get(variable, variable)

    def shock(self, target: str) -> str:
        """As in "the monetary policy shock", without the article."""
        name = self.shock_names.get(target, self.name(target))
        return name if target in self.shock_names and "shock" in name.lower() else f"{name} shock"

    def level_unit(self, variable: str) -> str:
        return self.units.get(variable, f"Units of {variable}")

    def unit(self, variable: str) -> str:
        return self.level_unit(variable) + ", cumulated" * (variable in self.cumulative)

    @property
    def period(self) -> str:
        return HORIZON_UNITS.get(self.frequency or "", "Periods").lower().removesuffix("s")

    @property
    def horizon(self) -> str:
        return f"{HORIZON_UNITS.get(self.frequency or '', 'Periods')} after the shock"

    @property
    def shocks(self) -> str:
        many = len(self.targets) > 1
        if self.sizes is None:
            size = "one standard deviation"
        else:
            sizes = [f"{each:+g}".replace("-", "−") for each in self.sizes]
            own = "their own variables" if many else self.name(self.targets[0])
            amounts = ", ".join(sizes[: 1 if len(set(sizes)) == 1 else None])
            unit = f" ({self.units[self.targets[0]]})" if not many and self.targets[0] in self.units else ""
            size = f"{amounts} to {own}{unit}"
        return f"{'shocks' if many else 'a shock'} of {size}"


@dataclass(frozen=True)
class Picture:
    """A figure before it is drawn. `name` is that of its table."""

    name: str
    table: pd.DataFrame
    labels: Labels
