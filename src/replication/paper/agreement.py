"""Every published result against ours, laid out as scatter plots.

They are drawn as SVG by a template, so that each point can name its result and the panels can reflow on a phone.
"""

import math
import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from proxysvar.present.printed import significant
from replication.paper.audit import agreeing, plain_name

# A pattern for the ids, a title, and the size beyond which the axes turn from linear to logarithmic. The first
# pattern that matches is used. Probabilities have linear axes from zero to one.
PANELS = [
    (r"table1\.", "Table 1: rejection rates", None),
    (r".*pretest_", "Pre-test p-values", None),
    (r"oil\.", "Oil", 0.1),
    (r"uncertainty\.", "Uncertainty", 0.1),
    (r"fiscal\.indirect", "Fiscal: indirect", 1.0),
    (r"fiscal\.", "Fiscal: direct", 1.0),
]
REDRAW_RANGE = re.compile(r" 2\.5%: (\S+),.* 97\.5%: (\S+)\.(?: |$)")
MARGIN, TICK_SPACING = 0.06, 0.13
CAPTION = (
    "Each point is one result. On the diagonal, ours equals the paper's. The pre-test's p-value depends on the random "
    "draws, so we repeat the test on fresh bootstrap draws. A bar spans the central 95% of those repeats, and the "
    "result agrees if its bar meets the diagonal. In the last four panels, the axes are compressed away from zero."
)


@dataclass(frozen=True)
class Point:
    """Positions run from 0 to 1. `bar` is the range of a pre-test's redraws."""

    x: float
    y: float
    agrees: bool
    label: str
    bar: tuple[float, ...]
    furthest: bool


@dataclass(frozen=True)
class Panel:
    title: str
    score: str
    points: list[Point]
    ticks: list[tuple[float, str]]
    furthest: list[str]


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    knee: float | None

    def place(self, value: float) -> float:
        low, high, at = (math.asinh(each / self.knee) if self.knee else each for each in (self.low, self.high, value))
        return MARGIN + (1 - 2 * MARGIN) * (at - low) / (high - low)

    def ticks(self) -> list[tuple[float, str]]:
        """Round values, the roundest first, as long as they leave room for their labels."""
        wanted = [0, 0.5, 1]
        if self.knee:
            wanted = [0, *(sign * step * self.knee * 10**i for step in (1, 3) for i in range(7) for sign in (1, -1))]
        kept: list[tuple[float, str]] = []
        for value in wanted:
            at = self.place(value)
            if 0 <= at <= 1 and all(abs(at - other) >= TICK_SPACING for other, _ in kept):
                kept.append((at, significant(value)))
        return kept


def _pair(row: pd.Series) -> str:
    return f"ours {significant(row['value'], 2)}, published {significant(row['published'], 2)}"


def _panel(title: str, knee: float | None, rows: pd.DataFrame) -> Panel:
    built = rows[rows["status"] != "not built"]
    score = f"{agreeing(built)} of {len(built)} agree" if len(built) else "not built"
    rows = built[np.isfinite(built["value"])]
    values = [0.0, *rows["published"], *rows["value"]]
    axis = Axis(min(values), max(*values, knee), knee) if knee else Axis(0, 1, None)
    # A month or a quarter has no tolerance to measure its gap by.
    tolerances = pd.to_numeric(rows["tolerance"], errors="coerce").replace(0, np.nan)
    gaps = ((rows["value"] - rows["published"]).abs() / tolerances)[rows["status"] == "differs"].dropna()
    furthest = gaps.idxmax() if len(gaps) else None
    points = [
        Point(
            axis.place(row["published"]),
            axis.place(row["value"]),
            row["status"] != "differs",
            f"{plain_name(row['id'])}: {_pair(row)}",
            tuple(axis.place(float(end)) for ends in REDRAW_RANGE.findall(str(row["note"])) for end in ends),
            index == furthest,
        )
        for index, row in rows.iterrows()
    ]
    named = [] if furthest is None else [plain_name(rows.loc[furthest, "id"]), _pair(rows.loc[furthest])]
    return Panel(title, score, points, axis.ticks() if points else [], named)


def panels(replication: pd.DataFrame) -> list[Panel]:
    found = []
    for pattern, title, knee in PANELS:
        chosen = replication["id"].str.match(pattern)
        found.append(_panel(title, knee, replication[chosen]))
        replication = replication[~chosen]
    return found
