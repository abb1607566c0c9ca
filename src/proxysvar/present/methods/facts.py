"""All that the methods text needs to know of a study."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from proxysvar.present.labels import Labels
from proxysvar.present.printed import listed
from proxysvar.present.tables.notes import MultiplierDefinition


@dataclass(frozen=True, kw_only=True)
class Facts:
    """`report` is the content of diagnostics.json. `methods` are the approaches, with the verdict's first.

    `robust` are those whose band allows for weak proxies, and `impacts` are the shocks' in the first approach.
    """

    report: Mapping[str, Any]
    labels: Labels
    methods: Sequence[str]
    robust: Sequence[str]
    impacts: Sequence[float]
    multipliers: Sequence[MultiplierDefinition]

    @property
    def settings(self) -> Mapping[str, Any]:
        found: Mapping[str, Any] = self.report["settings"]
        return found

    @property
    def shocks(self) -> str:
        return listed(f"the {self.labels.shock(target)}" for target in self.labels.targets)

    def names(self, series: Iterable[str]) -> str:
        return listed(map(self.labels.name, series))
