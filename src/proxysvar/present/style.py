"""The one plot style. Lines differ in dash and marker as well as colour, so that they stay distinct in grey."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

RED, BLUE, ORANGE, GREEN, PALE_BLUE, BLACK, GREY = (
    "#c0182b",
    "#1f4e9e",
    "#e07b00",
    "#1b8a3a",
    "#7cc4ee",
    "#000000",
    "#8a8a8a",
)
PURPLE = "#7b3294"
# A dollar sign or an underscore in a user's label is just that, on whosever axes it is drawn.
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}
RC: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.labelsize": 8.5,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "legend.fontsize": 8.5,
    "legend.frameon": False,
    "legend.handlelength": 3.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.7,
    "axes.formatter.limits": (-4, 5),
    "axes.formatter.useoffset": False,
    "hatch.linewidth": 0.4,
    "lines.linewidth": 1.3,
    "lines.markersize": 3.2,
    "lines.markeredgewidth": 0.8,
    "text.parse_math": False,
    "text.usetex": False,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "proxysvar",
}
LINES: dict[str, dict[str, Any]] = {
    "indirect": {"color": RED, "linestyle": ":", "marker": "o", "markersize": 2.8, "zorder": 4.5},
    "direct": {
        "color": BLUE,
        "linestyle": ":",
        "marker": "s",
        "markerfacecolor": "white",
        "markersize": 4,
        "zorder": 4,
    },
    "internal": {"color": GREEN, "linestyle": "-", "marker": "^", "markersize": 3.4, "linewidth": 1.0, "zorder": 4.2},
    "recursive": {"color": BLACK, "linestyle": "-", "linewidth": 1.5, "zorder": 4.1},
}
AREAS: dict[str, dict[str, Any]] = {
    "indirect": {"facecolor": (RED, 0.13), "edgecolor": "#d9747f", "linewidth": 0.6, "hatch": "////", "zorder": 1.2},
    "direct": {"facecolor": (BLUE, 0.25), "edgecolor": (BLUE, 0.7), "linewidth": 0.6},
}
EDGES: dict[str, dict[str, Any]] = {
    "black dashes": {"color": BLACK, "linestyle": "--", "linewidth": 0.9},
    "orange dots": {"color": ORANGE, "linestyle": (0, (1, 1)), "linewidth": 1.9},
    "green dash-dots": {"color": GREEN, "linestyle": "-.", "linewidth": 0.9},
}
# More than two shaded bands cannot be told apart, so these approaches' bands are drawn by their edges.
OUTLINES = {"internal": EDGES["green dash-dots"], "recursive": EDGES["black dashes"]}
# One for each band in a figure that compares them.
BAND_LINES: list[dict[str, Any]] = [
    *EDGES.values(),
    {"color": RED, "linestyle": (0, (6, 1.5, 1, 1.5, 1, 1.5)), "linewidth": 0.9},
    {"color": BLUE, "linestyle": "-", "linewidth": 1.5},
    {"color": PURPLE, "linestyle": (0, (8, 2)), "linewidth": 1.0},
]
FONT_SIZES = [key for key in RC if key.endswith("size") and not key.startswith("lines")]
NO_TIMESTAMP: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}


@contextmanager
def styled() -> Iterator[None]:
    """For files that we save, which do not depend on the user's settings."""
    with matplotlib.style.context(["default", RC]):
        yield


def _users_sizes() -> list[str]:
    """The font sizes that the user has set. The others are relative to `font.size`, so that one sets them all."""
    now: Any = matplotlib.rcParams
    changed = [key for key in FONT_SIZES if now[key] != dict(matplotlib.rcParamsDefault)[key]]
    return FONT_SIZES if "font.size" in changed else changed


@contextmanager
def styled_for_user(own_figure: bool) -> Iterator[None]:
    """Our style in the user's fonts. On the user's axes, only the look of what we draw there.

    `rc_context` would not do. A notebook's backend starts with its first figure, and would have its settings undone.
    """
    now: Any = matplotlib.rcParams
    theirs = ["font.family", "text.parse_math", *_users_sizes()]
    drawn = ("lines.", "hatch.", "legend.")
    ours = {key: RC[key] for key in RC if key not in theirs and (own_figure or key.startswith(drawn))}
    before = {key: now[key] for key in ours}
    try:
        now.update(ours)
        yield
    finally:
        now.update(before)


def points(key: Any) -> float:
    """A font size in force, which may be given as a word such as "large"."""
    return FontProperties(size=matplotlib.rcParams[key]).get_size_in_points()


def figure_bytes(figure: Figure, kind: str, dpi: int = 200) -> bytes:
    """The figure as pdf, png or svg. The same figure always gives the same bytes."""
    buffer = io.BytesIO()
    with styled(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # A browser draws the report's text in its own fonts.
        figure.savefig(buffer, format=kind, dpi=dpi, metadata=NO_TIMESTAMP[kind], facecolor="white")
    return buffer.getvalue()
