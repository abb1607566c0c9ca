"""The sentences under a table, which define its estimates, its sets and its marks."""

from collections.abc import Sequence
from dataclasses import dataclass

from proxysvar.present.labels import Labels
from proxysvar.present.printed import listed, rounded
from proxysvar.present.tables.cells import ALL_VALUES, EMPTY, FIXED, MISSING
from proxysvar.present.tables.table import Panel

SETS = {
    "corrected": "{level} confidence sets for {each}. They invert a heteroskedasticity-robust test (Fieller's "
    "method), with small-sample adjustments",
    "corrected_path": "{level} simultaneous (sup-t) confidence sets, which cover one response at all horizons at "
    "once. They invert a heteroskedasticity-robust test (Fieller's method), with "
    "small-sample adjustments",
    "delta": "{level} delta-method confidence intervals for {each}, which assume strong identification",
    "mbb": "{level} moving-block bootstrap confidence intervals for {each}, which assume strong identification",
    "ar": "{level} Anderson–Rubin confidence sets for {each}, which allow for a weak proxy",
    "grid_mbb_ar": "{level} Anderson–Rubin confidence sets for {each}, from the moving-block bootstrap, which allow "
    "for a weak proxy",
}
KINDS = {"impact": "impact-scaled", "cumulative": "ratio of sums"}


@dataclass(frozen=True)
class MultiplierDefinition:
    """`share` is a number. If it is a series' mean, `share_name` names that series."""

    shock: str
    response: str
    kind: str
    cut: bool
    share: float
    share_name: str | None = None


def percentages(levels: Sequence[float]) -> str:
    return listed(f"{100 * level:g}%" for level in levels)


def band_note(band: str, levels: Sequence[float], labels: Labels, each: str = "each horizon") -> str:
    words = SETS.get(band, f"the {{level}} {labels.bands[band]}").format(level=percentages(levels), each=each)
    correction = "corrected" if band in labels.recommended else "not corrected"
    return f"The estimates are {correction} for small-sample bias. Brackets hold {words}."


def multiplier_note(each: MultiplierDefinition, labels: Labels) -> str:
    shock, response = labels.name(each.shock), labels.name(each.response)
    if each.kind == "impact":
        text = f"The impact-scaled multiplier is the response of {response} over the shock's impact on {shock}"
    else:
        text = (
            f"The cumulative multiplier is a ratio of sums: the responses of {response} up to the horizon, over "
            f"those of {shock}"
        )
    if each.share_name:
        text += f", divided by {rounded(each.share)}, the sample mean of {labels.name(each.share_name)}"
    elif each.share != 1:
        text += f", divided by a share of {rounded(each.share)}"
    return text + f", with the sign of a cut in {shock}" * each.cut + "."


def mark_notes(panels: Sequence[Panel]) -> list[str]:
    """Only for the marks that the table has."""
    lines = {line for panel in panels for row in panel.rows for cell in row[1:] for line in cell}
    notes = [
        ("The sign † marks a value that the normalisation or a restriction fixes.", lambda line: FIXED in line),
        ("A set of two rays excludes only the values between them.", lambda line: line.startswith("or [")),
        (f"The set {ALL_VALUES} excludes no value.", ALL_VALUES.__eq__),
        ("A set is empty where the test rejects every value.", EMPTY.__eq__),
        (f"The entry {MISSING} means that there is no such estimate.", MISSING.__eq__),
    ]
    return [note for note, applies in notes if any(map(applies, lines))]
