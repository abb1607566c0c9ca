"""What we found: the tally, the pre-test, and each of the paper's applications."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from proxysvar.present.printed import number
from replication.paper.audit import Audit, agreeing
from replication.paper.cells import OUR_TEST
from replication.paper.conclusions import Survival

WEAK_POWER = "table1.weak.250.iid.dh_beta"
ON_THE_TALLY = (
    "A result is reproduced if ours lies within a tolerance that we fixed beforehand. A p-value of the pre-test "
    "depends on the random draws, so we call it consistent if it lies in the range that we get by repeating the test."
)
# For each study: the paper's conclusion, and what our check of it rests on.
STUDY_LINES = {
    "oil": (
        "supply shocks have small, precisely estimated effects",
        "We found no copy of the steel index that the paper uses as a proxy, so steel output stands in for it.",
    ),
    "uncertainty": ("uncertainty lowers growth", "We build the proxy as the paper's text describes it."),
    "fiscal": ("spending and tax cuts raise output", "This concerns the multipliers of the indirect approach."),
}
# A result that a study's line mentions when it differs.
MENTIONED = {"uncertainty.indirect.macro_peak": "Our estimate of growth's trough after the macro shock"}


@dataclass(frozen=True)
class Finding:
    lead: str
    text: str


ON_THE_BAND = Finding(
    "We check each application's conclusion with a band of our own, the corrected band.",
    "It allows for the small-sample bias of least squares, which makes the paper's bands cover the truth too seldom. "
    "It also widens as the proxies weaken.",
)


def _matched(replication: pd.DataFrame, pattern: str) -> str:
    rows = replication[replication.index.str.match(pattern) & (replication["status"] != "not built")]
    return f"{agreeing(rows)} of {len(rows)}"


def _pretest(replication: pd.DataFrame, table1: pd.DataFrame) -> Finding:
    strong, weaker = _matched(replication, r"table1\.strong"), _matched(replication, r"table1\.(?!strong)")
    weak = replication.loc[WEAK_POWER]
    ours = table1.set_index(["strength", "T", "errors", "test"]).loc[("weak", 250, "iid", OUR_TEST), "rejection"]
    conjecture = " We conjecture that the authors' numerical solver stopped early." * (weak["status"] == "differs")
    return Finding(
        f"We reproduce {strong} rejection rates of the pre-test with a strong proxy, and {weaker} with weaker ones.",
        f"With 250 observations, the test detects a weak proxy in {weak['value']:.0%} of our samples, against "
        f"{weak['published']:.0%} published.{conjecture} Our own curvature test, which uses the same bootstrap draws, "
        f"detects it in {ours:.0%}.",
    )


def _study(name: str, replication: pd.DataFrame, survival: Survival | None) -> Finding:
    if survival is None:
        return Finding(f"{name.capitalize()}: this study was not built.", "Its data are missing.")
    conclusion, basis = STUDY_LINES[name]
    sentences = [basis, survival.reason]
    for key, description in MENTIONED.items():
        if key.startswith(name) and replication.loc[key, "status"] == "differs":
            ours, published = (number(replication.loc[key, column], 2) for column in ("value", "published"))
            sentences.append(f"{description} is {ours}, against {published} published.")
    return Finding(
        f"{name.capitalize()}: the conclusion that {conclusion} {survival.verb} the corrected band.",
        " ".join(sentences),
    )


def findings(
    replication: pd.DataFrame, table1: pd.DataFrame, found: Audit, survivals: Mapping[str, Survival]
) -> list[Finding]:
    replication = replication.set_index("id")
    studies = [_study(name, replication, survivals.get(name)) for name in STUDY_LINES]
    return [Finding(found.headline, ON_THE_TALLY), _pretest(replication, table1), ON_THE_BAND, *studies]
