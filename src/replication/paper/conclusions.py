"""What the paper concludes from each study's indirect bands, read again from the corrected ones."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.present.printed import Printed, number
from replication.paper.claims import widths

PAPERS_BAND, CORRECTED, WHOLE_PATH = "mbb", "corrected", "corrected_path"
BANDS = {PAPERS_BAND: "The paper's kind of band", CORRECTED: "Corrected", WHOLE_PATH: "Corrected, whole path"}
UNBOUNDED = ("two_rays", "whole_line")
YES, NO, VACUOUS = "yes", "no", "says nothing"


@dataclass(frozen=True)
class Reading:
    """What one band says of a claim. `evidence` completes "The band is …". `detail` is left out of the summary."""

    answer: str
    evidence: str
    detail: str = ""


@dataclass(frozen=True)
class Claim:
    """`read` takes a study's rows and the name of a band, and gives None if that band is absent."""

    text: str
    read: Callable[[pd.DataFrame, str], Reading | None]


@dataclass(frozen=True)
class Survival:
    """The conclusion `verb` the corrected band. `reason` ends a sentence, and `rows` has what each band says."""

    verb: str
    reason: str
    rows: list[list[str]]


def _indirect(table: pd.DataFrame, band: str) -> pd.DataFrame:
    return table[(table["method"] == "indirect") & (table["band"] == band)]


def _insignificant(table: pd.DataFrame, band: str, variables: list[str], subject: str) -> Reading | None:
    rows = _indirect(table[table["variable"].isin(variables)], band)
    if rows.empty:
        return None
    # Two rays leave out what lies between their ends.
    excluding = (rows["shape"] == "interval") & ((rows["lower"] > 0) | (rows["upper"] < 0))
    excluding |= (rows["shape"] == "two_rays") & (rows["lower"] < 0) & (rows["upper"] > 0)
    unbounded, responses = rows["shape"].isin(UNBOUNDED), f"of {len(rows)} responses of {subject}"
    if excluding.any():
        return Reading(NO, f"clear of zero for {excluding.sum()} {responses}")
    if unbounded.mean() > 0.5:
        return Reading(VACUOUS, f"unbounded for {unbounded.sum()} {responses}")
    return Reading(YES, f"around zero for {len(rows)} {responses}")


def _significant(table: pd.DataFrame, band: str, shock: str, variable: str, sign: int) -> Reading | None:
    """At the horizon where the estimate goes furthest in the claimed direction."""
    rows = _indirect(table[(table["shock"] == shock) & (table["variable"] == variable)], band)
    if rows.empty:
        return None
    as_claimed = (rows["shape"] == "interval") & (sign * rows["lower"] > 0) & (sign * rows["upper"] > 0)
    peak = rows.iloc[(sign * rows["estimate"]).argmax()]
    shown = "unbounded" if peak["shape"] in UNBOUNDED else f"{number(peak['lower'], 2)} to {number(peak['upper'], 2)}"
    return Reading(
        YES if as_claimed[peak.name] else NO,
        f"{shown} at the {shock} shock's {'peak' if sign > 0 else 'trough'}",
        f"; significant at {as_claimed.sum()} of {len(rows)} horizons",
    )


def _narrower(table: pd.DataFrame, band: str, papers_direct_band: str) -> Reading | None:
    direct = widths(table, "direct", papers_direct_band if band == PAPERS_BAND else band)
    pairs = pd.DataFrame({"indirect": widths(table, "indirect", band), "direct": direct}).dropna()
    # A response that the normalisation fixes has no width.
    pairs = pairs[~np.isclose(pairs.max(axis=1), 0)]
    if pairs.empty:
        return None
    share = (pairs["indirect"] < pairs["direct"]).mean()
    how_often = f"for {share:.0%} of responses" if share else "for none"
    return Reading(YES if share > 0.5 else NO, f"narrower than the direct one {how_often}")


def _effect(text: str, shock: str, variable: str, sign: int) -> Claim:
    return Claim(text, partial(_significant, shock=shock, variable=variable, sign=sign))


# The level and the claims of the paper's sections 7.1 and 7.2, and of the supplement's section S.9 with Table S1.
LEVELS = {"oil": 0.95, "uncertainty": 0.9, "fiscal": 0.68}
PRECISE = "the indirect approach is more precise"
CLAIMS = {
    "oil": [
        Claim(
            "activity and the price do not respond significantly",
            partial(_insignificant, variables=["rea", "rpo"], subject="activity and the price"),
        ),
        Claim(PRECISE, partial(_narrower, papers_direct_band="ar")),
    ],
    "uncertainty": [
        _effect("macro uncertainty lowers growth", "macro", "growth", -1),
        _effect("financial uncertainty lowers growth", "financial", "growth", -1),
    ],
    "fiscal": [
        _effect("spending raises output", "spending", "output", 1),
        _effect("a tax cut raises output", "tax", "output", 1),
        Claim(PRECISE, partial(_narrower, papers_direct_band="mbb")),
    ],
}


def _cell(reading: Reading | None) -> str:
    return f"{reading.answer.capitalize()}: {reading.evidence}{reading.detail}" if reading else "n/a"


def survival(study: str, table: pd.DataFrame, verdict: dict[str, Any]) -> Survival:
    """`table` is the study's file of `CONCLUDED_FROM`, and `verdict` that of its diagnostics.

    The answer rests on the pointwise band, as the paper's does.
    """
    level = LEVELS[study]
    table = table[np.isclose(table["level"], level)]
    readings = {claim.text: {band: claim.read(table, band) for band in BANDS} for claim in CLAIMS[study]}
    rows = [[text.capitalize(), *map(_cell, each.values())] for text, each in readings.items()]
    checked = {text: found for text, each in readings.items() if (found := each[CORRECTED])}
    if not checked:
        return Survival("was not checked against", f"the study has no such band at {level:.0%}.", rows)
    held = [text for text, found in checked.items() if found.answer == YES]
    *first, last = (found.evidence for text, found in checked.items() if text != PRECISE or text not in held)
    listed = f"{', '.join(first)}, and {last}" if first else last
    reason = f"the {level:.0%} band is {listed}."
    if held and not (verdict["method"] == "indirect" and verdict["robust"]):
        reason += " Here it is not known to be robust to weak proxies."
    for text in held:
        if (whole := readings[text][WHOLE_PATH]) and whole.answer != YES:
            reason += f" The whole-path band does not confirm that {text}."
    if held and verdict["method"] == "indirect" and "predictability" in verdict.get("rejected", ()):
        reason += " The past predicts an indirect proxy, so it is not pure news."
    verb = "survives" if len(held) == len(checked) else "partly survives" if held else "does not survive"
    if not held:
        reason += " That leaves it open, and does not refute it."
    return Survival(verb, reason, rows)


def survival_table(survivals: dict[str, Survival]) -> Printed:
    rows = [
        row for name, each in survivals.items() for row in [[f"{name.capitalize()}, at {LEVELS[name]:.0%}"], *each.rows]
    ]
    note = (
        "Every band is ours, for the indirect approach at the paper's level. The paper's kind is Hall's, from the "
        "block bootstrap, which covers too rarely. An effect is read at the horizon where our estimate peaks. The "
        "verdict uses the pointwise band, as the paper does; the whole-path band also allows for that choice of "
        "horizon. A band is symmetric about zero where the data do not settle the shock's sign. The oil study uses a "
        "stand-in for the paper's steel index, and our uncertainty responses are not the published ones, so those "
        "verdicts are about our data and our reading of the text."
    )
    header = ["The paper finds", *BANDS.values()]
    return Printed("The paper's conclusions under each band", header, rows, [note], len(header))
