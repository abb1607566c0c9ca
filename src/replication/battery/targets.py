"""What we ask of the corrected bands, and whether the table of coverage meets it."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from replication.battery.cases import STRONG_CASES

Rows = Callable[[pd.DataFrame], pd.DataFrame]


def rows_of(table: pd.DataFrame, band: str = "corrected", level: float = 0.9) -> pd.DataFrame:
    return table[(table["band"] == band) & (table["level"] == level)]


def _strong(table: pd.DataFrame) -> pd.DataFrame:
    return rows_of(table[table["case"].isin(STRONG_CASES)])


def _over_designs(table: pd.DataFrame) -> pd.DataFrame:
    return _strong(table).groupby("case", as_index=False)["width"].median().assign(design="all designs")


@dataclass(frozen=True)
class Target:
    """Every one of `rows` must have `column` at or above `bound`, or with `most` at or below it."""

    words: str
    rows: Rows
    column: str
    bound: float
    most: bool = False

    def worst(self, table: pd.DataFrame) -> float | None:
        values = self.rows(table)[self.column]
        return float(values.max() if self.most else values.min()) if len(values) else None

    def misses(self, table: pd.DataFrame) -> pd.DataFrame:
        rows = self.rows(table)
        return rows[rows[self.column] > self.bound if self.most else rows[self.column] < self.bound]


TARGETS = [
    Target("90% band: mean coverage", rows_of, "mean", 0.88),
    Target("90% band: the least covered response", rows_of, "lowest", 0.85),
    Target("90% band for a whole path", lambda table: rows_of(table, "corrected_path"), "lowest", 0.86),
    Target("68% band: mean coverage", lambda table: rows_of(table, level=0.68), "mean", 0.65),
    Target("Strong proxies: mean coverage at 90%", _strong, "mean", 0.95, most=True),
    Target("Strong proxies: width over the delta band's", _strong, "width", 1.7, most=True),
    Target("Strong proxies: median width over the VARs", _over_designs, "width", 1.5, most=True),
]
