"""What config/landmarks.yaml says of each landmark, and whether our numbers match the published ones."""

from typing import Literal

import pandas as pd

from proxysvar.present.printed import number
from proxysvar.spec.file import read_settings
from proxysvar.spec.validation import Settings, validate
from proxysvar.storage.files import PathLike
from replication.landmarks.values import value_of


class Keys(Settings):
    study: str
    quantity: str
    shock: str | None = None
    horizon: int | None = None


class Published(Settings):
    """A number as printed, and the keys of its row in landmarks.csv."""

    what: str
    value: str
    keys: Keys

    def ours(self, values: pd.DataFrame, further_digits: int = 0) -> str:
        value = value_of(values, **self.keys.model_dump(exclude_none=True))
        return number(value, len(self.value.partition(".")[2]) + further_digits)

    def is_matched(self, values: pd.DataFrame) -> bool:
        """To every printed digit."""
        return self.ours(values) == self.value.replace("-", "−")


class Finding(Settings):
    """That a response of the VAR lies on one side of zero."""

    what: str
    shock: str
    variable: str
    side: Literal["above", "below"]


class Entry(Settings):
    """One study's part of config/landmarks.yaml. One that is estimated by local projections has no findings."""

    about: str
    published: list[Published]
    findings: tuple[Finding, ...] = ()


def read_entries(path: PathLike) -> dict[str, Entry]:
    return {name: validate(Entry, each, f"{path}, {name}") for name, each in read_settings(path).items()}
