"""The comparison with the paper, arranged for reading: a tally by topic, and each explanation once."""

import re
from dataclasses import dataclass
from typing import Any

import pandas as pd

from proxysvar.present.printed import Printed, capitalised, significant

STATUSES = ("reproduced", "consistent", "differs", "not built")
# The first pattern that matches an id gives its topic.
TOPICS = {
    r"table1\.strong": "Table 1: the pre-test with a strong proxy",
    r"table1\.": "Table 1: the pre-test with weaker proxies",
    r".*pretest_": "Pre-test p-values in the three studies",
    r"oil\.": "Oil: first stage, test and correlations",
    r"uncertainty\.volatility": "Uncertainty: the volatility benchmark",
    r"uncertainty\.": "Uncertainty: the indirect approach",
    r"fiscal\.indirect": "Fiscal: the indirect approach",
    r"fiscal\.ar": "Fiscal: Anderson–Rubin sets",
    r"fiscal\.": "Fiscal: the direct approach",
}
WORDS = {
    "ar": "A&R",
    "beta": "β",
    "beta1": "β₁",
    "beta2": "β₂",
    "beta3": "β₃",
    "brent": "Brent",
    "cholesky": "with Cholesky shock",
    "corr": "corr.",
    "dh": "DH",
    "garch": "GARCH",
    "iid": "i.i.d.",
    "instrument": "with Kilian's proxy",
    "ks": "KS",
    "lambda": "λ",
    "lower": "lower end",
    "pretest": "pre-test of",
    "theta": "θ",
    "upper": "upper end",
    "f": "F",
    "250": "T = 250",
    "1000": "T = 1000",
}
# For tables, which have more room than the scatter plots.
NAMES = {
    "oil.first_stage_f": "First-stage F of Kilian's proxy",
    "oil.vertical_supply_p": "The p-value for a vertical supply curve",
    "oil.corr_steel_instrument": "Correlation of steel with Kilian's proxy",
    "oil.corr_brent_instrument": "Correlation of Brent with Kilian's proxy",
    "oil.corr_steel_cholesky": "Correlation of steel with the Cholesky supply shock",
    "oil.corr_brent_cholesky": "Correlation of Brent with the Cholesky supply shock",
    "uncertainty.corr_proxy_financial": "Correlation of the proxy with the benchmark's financial shock",
    "uncertainty.corr_proxy_macro": "Correlation of the proxy with the benchmark's macro shock",
    "uncertainty.indirect.macro_peak": "Growth's trough after the macro shock",
    "uncertainty.indirect.macro_peak_month": "Month of growth's trough after the macro shock",
    "uncertainty.indirect.financial_peak": "Growth's trough after the financial shock",
    "fiscal.diagonal_relevance_p": "The p-value for each direct proxy measuring only its own shock",
}
EXPLANATION = re.compile(r"(?:Measured: (.*?) )?(?:Conjectured: (.*)|The cause is unknown\.)$")


@dataclass(frozen=True)
class Difference:
    """Results that differ for one reason. `conjectured` is None when the cause is unknown."""

    number: int
    ids: list[str]
    topics: str
    measured: str | None
    conjectured: str | None


@dataclass(frozen=True)
class Audit:
    headline: str
    tally: Printed
    differences: list[Difference]
    topics: dict[str, list[dict[str, Any]]]


def plain_name(identifier: str) -> str:
    """A result's id in words. Only a pre-test keeps its study, since the others are shown by study."""
    parts = identifier.split(".")["pretest" not in identifier :]
    return ", ".join(" ".join(WORDS.get(word, word) for word in part.split("_")) for part in parts)


def agreeing(replication: pd.DataFrame) -> int:
    return int(replication["status"].isin(("reproduced", "consistent")).sum())


def _topic(identifier: str) -> str:
    return next(name for pattern, name in TOPICS.items() if re.match(pattern, identifier))


def audit(replication: pd.DataFrame) -> Audit:
    topics: dict[str, list[dict[str, Any]]] = {name: [] for name in TOPICS.values()}
    reasons: dict[tuple[Any, ...], list[str]] = {}
    for row in replication.fillna({"note": ""}).itertuples():
        note, reason = row.note, None
        if row.status == "differs" and (match := EXPLANATION.search(note)):
            reasons.setdefault(match.groups(), []).append(row.id)
            note, reason = note[: match.start()].strip(), list(reasons).index(match.groups()) + 1
        shown = {"published": significant(row.published, 5), "value": significant(row.value, 3)}
        shown |= {
            "name": NAMES.get(row.id) or capitalised(plain_name(row.id)),
            "tolerance": str(row.tolerance).replace("redraw", "repeats"),
        }
        topics[_topic(row.id)].append({"id": row.id, **shown, "status": row.status, "note": note, "reason": reason})
    counts = replication["status"].value_counts()
    used = [status for status in STATUSES if status != "not built" or status in counts]
    tally = [
        [name, *(str(sum(row["status"] == status for row in rows)) for status in used)] for name, rows in topics.items()
    ]
    headline = (
        f"Of the paper's {len(replication)} reported results, {counts.get('reproduced', 0)} are reproduced, "
        f"{counts.get('consistent', 0)} are consistent with ours, and {counts.get('differs', 0)} differ."
    )
    if "not built" in counts:
        headline += f" {counts['not built']} were not built."
    differences = [
        Difference(number, ids, "; ".join(dict.fromkeys(map(_topic, ids))), *reason)
        for number, (reason, ids) in enumerate(reasons.items(), 1)
    ]
    notes = [
        "A result is reproduced if ours is within a tolerance that we fixed beforehand. A published p-value of the "
        "pre-test is consistent with ours if it lies in the central 95% of our repeats on fresh bootstrap draws."
    ]
    header = ["Topic", *(status.capitalize() for status in used)]
    return Audit(headline, Printed("Published results by status", header, tally, notes), differences, topics)
