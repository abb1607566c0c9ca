"""The comparison with the paper, arranged for reading: a tally by topic, and each explanation once."""

import re
from dataclasses import dataclass
from typing import Any

import pandas as pd

from proxysvar.present.printed import Printed, significant

STATUSES = ("reproduced", "consistent", "differs", "not built")
# The first pattern that matches an id gives its topic.
TOPICS = {
    r"table1\.strong": "Table 1: size of the pre-test",
    r"table1\.": "Table 1: power of the pre-test",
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
        topics[_topic(row.id)].append(
            {"id": row.id, **shown, "tolerance": row.tolerance, "status": row.status, "note": note, "reason": reason}
        )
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
        "Reproduced: within a tolerance that was fixed beforehand. Consistent: a published pre-test p-value, which is "
        "a random draw, lies in the central 95% of our redraws."
    ]
    header = ["Topic", *(status.capitalize() for status in used)]
    return Audit(headline, Printed("Published results by status", header, tally, notes), differences, topics)
