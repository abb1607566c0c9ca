"""The corrected bands' worst results in the table of coverage: the least coverage, and the most width."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from replication.battery.cases import STRONG_CASES


def rows_of(table: pd.DataFrame, band: str = "corrected", level: float = 0.9) -> pd.DataFrame:
    return table[(table["band"] == band) & (table["level"] == level)]


def _strong(table: pd.DataFrame) -> pd.DataFrame:
    return rows_of(table[table["case"].isin(STRONG_CASES)])


def _over_designs(table: pd.DataFrame) -> pd.DataFrame:
    return _strong(table).groupby("case", as_index=False)["width"].median()


@dataclass(frozen=True)
class Extreme:
    """The lowest value of `column` among `rows`, or the `highest`."""

    words: str
    rows: Callable[[pd.DataFrame], pd.DataFrame]
    column: str
    highest: bool = False

    def of(self, table: pd.DataFrame) -> float | None:
        values = self.rows(table)[self.column]
        return float(values.max() if self.highest else values.min()) if len(values) else None


EXTREMES = [
    Extreme("Lowest mean coverage of the 90% band", rows_of, "mean"),
    Extreme("Lowest coverage of one response by the 90% band", rows_of, "lowest"),
    Extreme("Lowest coverage of a whole path at 90%", lambda table: rows_of(table, "corrected_path"), "lowest"),
    Extreme("Lowest mean coverage of the 68% band", lambda table: rows_of(table, level=0.68), "mean"),
    Extreme("Highest mean coverage of the 90% band, with strong proxies", _strong, "mean", highest=True),
    Extreme("Greatest width, with strong proxies", _strong, "width", highest=True),
    Extreme("Greatest width in the median VAR, with strong proxies", _over_designs, "width", highest=True),
]
