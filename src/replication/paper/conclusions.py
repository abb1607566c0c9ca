"""What the paper concludes from each study's indirect bands, read again from the corrected ones."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.present.printed import Printed, number
from replication.paper.claims import widths

PAPERS_BAND, CORRECTED, WHOLE_PATH = "mbb", "corrected", "corrected_path"
BANDS = {PAPERS_BAND: "Hall's band", CORRECTED: "Corrected band", WHOLE_PATH: "Corrected band for all horizons"}
UNBOUNDED = ("two_rays", "whole_line")
YES, NO, VACUOUS = "yes", "no", "uninformative"
# What a rejected assumption adds to a conclusion that survives.
CAVEATS = {
    "predictability": "An indirect proxy can be predicted from past data, so it is not a pure surprise.",
    "projections": "Local projections disagree with this VAR at the 5% level.",
}


@dataclass(frozen=True)
class Reading:
    """What one band says of a claim. `evidence` completes "The band …". `detail` is left out of the summary."""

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
    """The conclusion `verb` the corrected band. `reason` is whole sentences, and `rows` has what each band says."""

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
    unbounded, responses = rows["shape"].isin(UNBOUNDED), f"of the {len(rows)} responses of {subject}"
    if excluding.any():
        return Reading(NO, f"excludes zero for {excluding.sum()} {responses}")
    if unbounded.mean() > 0.5:
        return Reading(VACUOUS, f"is unbounded for {unbounded.sum()} {responses}")
    return Reading(YES, f"includes zero for {len(rows)} {responses}")


def _significant(table: pd.DataFrame, band: str, shock: str, variable: str, sign: int) -> Reading | None:
    """At the horizon where the estimate goes furthest in the claimed direction."""
    rows = _indirect(table[(table["shock"] == shock) & (table["variable"] == variable)], band)
    if rows.empty:
        return None
    as_claimed = (rows["shape"] == "interval") & (sign * rows["lower"] > 0) & (sign * rows["upper"] > 0)
    peak = rows.iloc[(sign * rows["estimate"]).argmax()]
    ends = f"runs from {number(peak['lower'], 2)} to {number(peak['upper'], 2)}"
    shown = "is unbounded" if peak["shape"] in UNBOUNDED else ends
    return Reading(
        YES if as_claimed[peak.name] else NO,
        f"{shown} at the {'peak' if sign > 0 else 'trough'} that follows the {shock} shock",
        f" The effect is significant at {as_claimed.sum()} of {len(rows)} horizons.",
    )


def _narrower(table: pd.DataFrame, band: str, papers_direct_band: str) -> Reading | None:
    direct = widths(table, "direct", papers_direct_band if band == PAPERS_BAND else band)
    pairs = pd.DataFrame({"indirect": widths(table, "indirect", band), "direct": direct}).dropna()
    # A response that the normalisation fixes has no width.
    pairs = pairs[~np.isclose(pairs.max(axis=1), 0)]
    if pairs.empty:
        return None
    share = (pairs["indirect"] < pairs["direct"]).mean()
    if not share:
        return Reading(NO, "is never narrower than the direct approach's")
    return Reading(
        YES if share > 0.5 else NO, f"is narrower than the direct approach's for {share:.0%} of the responses"
    )


def _effect(text: str, shock: str, variable: str, sign: int) -> Claim:
    return Claim(text, partial(_significant, shock=shock, variable=variable, sign=sign))


# The level and the claims of the paper's sections 7.1 and 7.2, and of the supplement's section S.9 with Table S1.
LEVELS = {"oil": 0.95, "uncertainty": 0.9, "fiscal": 0.68}
PRECISE = "the indirect approach is more precise"
CLAIMS = {
    "oil": [
        Claim(
            "activity and the price do not respond significantly",
            partial(_insignificant, variables=["rea", "rpo"], subject="activity and the oil price"),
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
    return f"{reading.answer.capitalize()}: it {reading.evidence}.{reading.detail}" if reading else "n/a"


def survival(study: str, table: pd.DataFrame, verdict: dict[str, Any], rejected: Collection[str] = ()) -> Survival:
    """`table` is the study's file of `CONCLUDED_FROM`, and `verdict` that of its diagnostics.

    `rejected` names the indirect approach's rejected assumptions. The answer rests on the pointwise band, as the
    paper's does.
    """
    level = LEVELS[study]
    table = table[np.isclose(table["level"], level)]
    readings = {claim.text: {band: claim.read(table, band) for band in BANDS} for claim in CLAIMS[study]}
    rows = [[text.capitalize(), *map(_cell, each.values())] for text, each in readings.items()]
    checked = {text: found for text, each in readings.items() if (found := each[CORRECTED])}
    if not checked:
        return Survival("was not checked against", f"The study has no such band at {level:.0%}.", rows)
    held = [text for text, found in checked.items() if found.answer == YES]
    first, *others = (found.evidence for text, found in checked.items() if text != PRECISE or text not in held)
    sentences = [f"At the paper's level of {level:.0%}, the band {first}.", *(f"It {each}." for each in others)]
    if not held:
        sentences.append("That leaves the conclusion open, and does not refute it.")
        return Survival("does not survive", " ".join(sentences), rows)
    if not (verdict["method"] == "indirect" and verdict["robust"]):
        sentences.append("For this model, the band is not known to be robust to weak proxies.")
        if verdict.get("strength", {}).get("indirect") == "weak":
            sentences.append("That matters, because the indirect proxies show a sign of weakness.")
    sentences += [
        f"The stricter band that covers all horizons at once does not confirm that {text}."
        for text in held
        if (whole := readings[text][WHOLE_PATH]) and whole.answer != YES
    ]
    sentences += [text for name, text in CAVEATS.items() if name in rejected]
    return Survival("survives" if len(held) == len(checked) else "partly survives", " ".join(sentences), rows)


def survival_table(survivals: dict[str, Survival]) -> Printed:
    rows = [
        row for name, each in survivals.items() for row in [[f"{name.capitalize()}, at {LEVELS[name]:.0%}"], *each.rows]
    ]
    notes = [
        "We computed every band, for the indirect approach and at the paper's level. The paper uses Hall's band, from "
        "the moving-block bootstrap. We read an effect at the horizon where our estimate of it is largest. Like the "
        "paper, we conclude from a band for one horizon at a time. The band for all horizons also allows for our "
        "having chosen that horizon. A band is symmetric about zero where the data do not settle the shock's sign.",
        "The oil study uses a stand-in for the paper's steel index, and our uncertainty responses are not the "
        "published ones. So those two answers are about our data and our reading of the text.",
    ]
    header = ["The paper finds that", *BANDS.values()]
    return Printed("Does each band bear out the paper's conclusions?", header, rows, notes, len(header))
