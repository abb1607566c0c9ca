"""The report's opening lines: the tally, the pre-test, and one line for each study."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from proxysvar.present.printed import number
from replication.paper.audit import Audit, agreeing
from replication.paper.conclusions import LEVELS, Survival

WEAK_POWER = "table1.weak.250.iid.dh_beta"
ON_THE_BAND = (
    "The corrected band is ours. It allows for the small-sample bias that makes the paper's bands cover too rarely."
)
# For each study: the paper's conclusion, and what our check of it rests on.
STUDY_LINES = {
    "oil": ("the finding of small, precisely estimated effects", "With our stand-in for the steel index"),
    "uncertainty": ("the finding that it lowers growth", "With the proxy that the text describes"),
    "fiscal": ("the finding that spending and tax cuts raise output", "For the indirect multipliers"),
}
# A result that a study's line mentions when it differs.
MENTIONED = {"uncertainty.indirect.macro_peak": "The macro trough itself"}


@dataclass(frozen=True)
class Finding:
    lead: str
    text: str


def _built(replication: pd.DataFrame, pattern: str) -> pd.DataFrame:
    return replication[replication.index.str.match(pattern) & (replication["status"] != "not built")]


def _reproduces(rows: pd.DataFrame) -> str:
    share = agreeing(rows) / len(rows)
    if share in (0, 1):
        return "reproduces" if share else "does not reproduce"
    return "mostly reproduces" if share > 2 / 3 else "partly reproduces" if share > 1 / 3 else "mostly differs"


def _pretest(replication: pd.DataFrame) -> Finding:
    size, power = _built(replication, r"table1\.strong"), _built(replication, r"table1\.(?!strong)")
    weak = replication.loc[WEAK_POWER]
    conjecture = " We conjecture that the paper's solver stopped early." if weak["status"] == "differs" else ""
    return Finding(
        f"The paper's pre-test: its size {_reproduces(size)}; its power {_reproduces(power)}.",
        f"It detects a weak proxy at T = 250 in {weak['value']:.0%} of samples, against {weak['published']:.0%} "
        f"published.{conjecture}",
    )


def _study(name: str, replication: pd.DataFrame, survival: Survival | None) -> Finding:
    if survival is None:
        return Finding(f"{name.capitalize()}: not built.", "Its data are missing.")
    conclusion, basis = STUDY_LINES[name]
    sentences = [f"{basis}, {survival.reason}"]
    for key, description in MENTIONED.items():
        if key.startswith(name) and replication.loc[key, "status"] == "differs":
            ours, published = (number(replication.loc[key, column], 2) for column in ("value", "published"))
            sentences.append(f"{description} is {ours}, against {published} published.")
    return Finding(
        f"{name.capitalize()}: {conclusion} {survival.verb} the corrected band, at the paper's {LEVELS[name]:.0%}.",
        " ".join(sentences),
    )


def findings(replication: pd.DataFrame, found: Audit, survivals: Mapping[str, Survival]) -> list[Finding]:
    replication = replication.set_index("id")
    studies = [_study(name, replication, survivals.get(name)) for name in STUDY_LINES]
    return [Finding(found.headline, ""), _pretest(replication), *studies]
