"""What a section consists of, and the look that their pictures share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from proxysvar.present.style import BLACK, BLUE, GREY, RED

WIDTH = 8.0
BASELINE: dict[str, Any] = {"color": BLUE, "marker": "s", "markersize": 6, "linestyle": "", "zorder": 4}
SINGLED_OUT: dict[str, Any] = {"color": RED, "marker": "D", "markersize": 5.5, "linestyle": "", "zorder": 3}
OTHER: dict[str, Any] = {"color": GREY, "marker": "o", "markersize": 4.5, "markerfacecolor": "none", "linestyle": ""}
PUBLISHED: dict[str, Any] = {"color": BLACK, "linestyle": "--", "linewidth": 0.9, "zorder": 1}
TOLERANCE: dict[str, Any] = {"color": "#e8e8e8", "linewidth": 0, "zorder": 0}


@dataclass(frozen=True)
class Words:
    """`holds` is whether the table bears the finding out.

    config/notes.yaml quotes paragraphs and asides by name. The page shows the paragraphs alone.
    """

    finding: str
    holds: bool
    paragraphs: dict[str, str]
    method: str
    asides: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Section:
    """Both functions take the section's table, and the published results by id."""

    topic: str
    describe: Callable[[pd.DataFrame, pd.DataFrame], Words]
    draw: Callable[[pd.DataFrame, pd.DataFrame], Figure]


def canvas(height: float) -> Figure:
    return Figure(figsize=(WIDTH, height), layout="constrained")


def name_rows(axes: Axes, names: Sequence[str]) -> None:
    """For a chart with one row for each name, from the top down."""
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)
    axes.grid(axis="y", color="#eeeeee", linewidth=0.6)
    axes.set_axisbelow(True)


def legend_below(figure: Figure, columns: int) -> None:
    """One entry for each label, though several panels use it."""
    pairs = (zip(*axes.get_legend_handles_labels(), strict=True) for axes in figure.axes)
    entries = {label: handle for pair in pairs for handle, label in pair}
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns, handlelength=1.8)


def by_variant(table: pd.DataFrame) -> pd.DataFrame:
    """A study's table with one row for each variant, in the order that they were run."""
    return table.pivot(index="variant", columns="id", values="value").loc[table["variant"].unique()]


def within_tolerance(values: pd.DataFrame, reference: pd.DataFrame) -> pd.DataFrame:
    rows = reference.loc[values.columns]
    return (values - rows["published"]).abs() <= rows["tolerance"].astype(float) + 1e-12


def span(reference: pd.DataFrame, key: str) -> tuple[float, float]:
    """The values that count as reproducing a published result."""
    published, tolerance = reference.loc[key, "published"], float(reference.loc[key, "tolerance"])
    return published - tolerance, published + tolerance
