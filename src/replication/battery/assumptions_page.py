"""The page on what the tests of assumptions find in six studies, and on their size and power."""

from typing import Any

import pandas as pd

from proxysvar.present.printed import Printed, number
from replication.battery.assumptions import DRAWS, TRUE, VIOLATED, Trial
from replication.battery.coverage_page import span

TESTS = {
    "predictability": "News",
    "invertibility": "Invertibility",
    "invertibility, chi-square": "Invertibility, by χ²",
    "exogeneity": "Exogeneity",
    "autocorrelation": "Autocorrelation, at 1%",
}
ACTED_ON = {"predictability": "that the proxies are unpredictable", "invertibility": "invertibility"}


def _cell(name: str, entry: dict[str, Any]) -> str:
    if entry["status"] == "not applicable":
        return "–"
    if name == "effective_f":
        return f"{number(entry['statistic'], 1)} ({number(entry['critical_values']['0.1'], 1)})"
    value = entry.get("bootstrap_p_value", entry.get("p_value"))
    return number(value) + {"rejected": " !", "no power": " †"}.get(entry["status"], "")


def _findings(studies: list[dict[str, Any]]) -> tuple[str, Printed]:
    found = {f"{each['title']}, {method}": tests for each in studies for method, tests in each["approaches"].items()}
    paragraphs = []
    for test, words in ACTED_ON.items():
        rejected = [name for name, tests in found.items() if tests[test]["status"] == "rejected"]
        sentence = f"At the 5% level, we reject {words} in {len(rejected)} of the {len(found)} models."
        paragraphs += [sentence, "\n".join(f"- {name}" for name in rejected)]
    header = ["Study and approach", "News, p", "Invertible, p", "Exogenous, p", "Effective F", "Projections agree, p"]
    notes = [
        "An exclamation mark (!) is a rejection at 5%. A dagger (†) marks a test that does not reject, but has little "
        "power in this sample. A dash (–) marks a test that does not apply.",
        "The test of news asks whether past data predict a proxy. The number in brackets is the effective F's critical "
        "value for a bias of 10%. The last column tests whether the VAR and the local projections estimate the "
        "same responses.",
    ]
    rows = [[name, *(_cell(test, entry) for test, entry in tests.items())] for name, tests in found.items()]
    title = "The paper's three studies, and three other published studies"
    return "\n\n".join(filter(None, paragraphs)), Printed(title, header, rows, notes)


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
    size_notes = [
        f"Each range runs over the {table['design'].nunique()} VARs on which we measure the bands' coverage. Each VAR "
        f"has {table['n'].max():,} simulations, and each bootstrap has {DRAWS} draws.",
        "Three of the tests can add a caution to the verdict. When its assumption is true, the test of news rejects in "
        f"at most {number(sizes['predictability'])} of samples, and the bootstrap test of invertibility in at most "
        f"{number(sizes['invertibility'])}. The test of autocorrelation is run at 1%, and rejects in at most "
        f"{number(sizes['autocorrelation'])}. The χ² test of invertibility rejects far too often, so the verdict "
        "does not use it.",
    ]
    power_notes = [
        "When news arrives early, the shock has 0.6 of its effect at once and 0.8 a period later. The VAR's residuals "
        "then cannot recover it.",
        "A proxy that loads on a second shock does so half as much as on its own. When all shocks are normal, no test "
        "can detect this with one proxy.",
    ]
    parts = [
        "# Do the assumptions hold?\n",
        "<!-- Written by `./replicate assumptions_docs`. Do not edit. -->\n",
        "[The methods page](../assumptions.md) describes each test. Here we apply them to published studies, and then "
        "measure their size and power by simulation.\n",
        f"{lead}\n",
        findings.as_markdown(),
        "![Local projections over the VAR's responses, for Gertler and Karadi](projections.png)\n",
        _rates(table, "Size: how often each test rejects a true assumption at 5%", TRUE, size_notes).as_markdown(),
        _rates(table, "Power: how often each test rejects a false assumption", VIOLATED, power_notes).as_markdown(),
        "The file [assumptions.csv](assumptions.csv) has the results for each VAR.\n",
    ]
    return "\n".join(parts)
