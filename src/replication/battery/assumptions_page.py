"""The page on what the tests of assumptions find in six studies, and on their size and power."""

from typing import Any

import pandas as pd

from proxysvar.present.printed import Printed, number
from replication.battery.assumptions import DRAWS, TRUE, VIOLATED, Trial
from replication.battery.coverage_page import span

TESTS = {
    "predictability": "News",
    "invertibility": "Invertibility",
    "invertibility, chi-square": "The same by χ²",
    "exogeneity": "Exogeneity",
    "autocorrelation": "Autocorrelation, at 1%",
    "projections": "Projections' coverage",
}
ACTED_ON = {"predictability": "the past predicts a proxy", "invertibility": "invertibility is rejected"}


def _cell(name: str, entry: dict[str, Any]) -> str:
    if entry["status"] == "not applicable":
        return "–"
    if name == "effective_f":
        return f"{number(entry['statistic'], 1)} ({number(entry['critical_values']['0.1'], 1)})"
    value = entry.get("share_inside", entry.get("bootstrap_p_value", entry.get("p_value")))
    return number(value, 2 if name == "projections" else 3) + {"rejected": " !", "no power": " †"}.get(
        entry["status"], ""
    )


def _findings(studies: list[dict[str, Any]]) -> tuple[str, Printed]:
    found = {f"{each['title']}, {method}": tests for each in studies for method, tests in each["approaches"].items()}
    sentences = [
        f"At 5%, {words} in {len(failed)} of {len(found)}" + f": {'; '.join(failed)}" * bool(failed) + "."
        for test, words in ACTED_ON.items()
        for failed in [[name for name, tests in found.items() if tests[test]["status"] == "rejected"]]
    ]
    header = ["Study and approach", "News, p", "Invertible, p", "Exogenous, p", "Effective F", "Inside projections"]
    notes = [
        "! is a rejection at 5%, † a pass that says little because the test has no power there, and – a test that does "
        "not apply. Beside the effective F is its critical value for a bias of 10%. The last column is the share of "
        "the VAR's responses inside the local projections' sets."
    ]
    rows = [[name, *(_cell(test, entry) for test, entry in tests.items())] for name, tests in found.items()]
    return " ".join(sentences), Printed("The paper's three studies, and three landmarks", header, rows, notes)


def _rates(table: pd.DataFrame, title: str, trials: dict[str, Trial], notes: list[str]) -> Printed:
    def cell(case: str, test: str) -> str:
        rates = table.loc[(table["case"] == case) & (table["test"] == test), "rate"]
        return span(rates) if len(rates) else ""

    rows = [[trial.words, *(cell(case, test) for test in TESTS)] for case, trial in trials.items()]
    return Printed(title, ["Case", *TESTS.values()], rows, notes)


def assumptions_page(table: pd.DataFrame, studies: list[dict[str, Any]]) -> str:
    lead, findings = _findings(studies)
    true = table[table["case"].isin(list(TRUE))]
    sizes = {test: true.loc[true["test"] == test, "rate"].max() for test in [*ACTED_ON, "autocorrelation"]}
    projections = table[table["test"] == "projections"]
    method = (
        f"Ranges over the {table['design'].nunique()} VARs of the bands' battery, with {table['n'].max():,} "
        f"simulations each and {DRAWS} draws in each bootstrap. The tests that we act on have sizes of at most "
        f"{number(sizes['predictability'])} (news), {number(sizes['invertibility'])} (invertibility) and "
        f"{number(sizes['autocorrelation'])} (autocorrelation, at the 1% that the verdict uses); we ask for 0.08. "
        "The last column is the mean coverage of the projections' 90% sets at four horizons. They have "
        f"no bias correction and cover less than they claim, down to {number(projections['lowest'].min(), 2)} for one "
        "response: use them as a check on the VAR, and not as the band to report."
    )
    planted = (
        "Early news has 0.6 of its effect at once and 0.8 a period later, so the VAR cannot recover it. A proxy that "
        "loads on a second shock does so half as much as on its own. With normal shocks no test can see that."
    )
    parts = [
        "# Do the assumptions hold?\n",
        "<!-- Written by `./replicate assumptions_docs`. Do not edit. -->\n",
        f"{lead} [The method](../assumptions.md) describes each test.\n",
        findings.as_markdown(),
        "![Local projections over the VAR's responses, for Gertler and Karadi](projections.png)\n",
        _rates(table, "Size: how often each test rejects a true assumption at 5%", TRUE, [method]).as_markdown(),
        _rates(table, "Power against a planted violation", VIOLATED, [planted]).as_markdown(),
        "Every cell is in [assumptions.csv](assumptions.csv).\n",
    ]
    return "\n".join(parts)
