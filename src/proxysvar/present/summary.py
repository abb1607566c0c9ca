"""A study's diagnostics arranged for reading, in the terminal, a notebook or the report."""

import textwrap
from dataclasses import dataclass
from typing import Any

from proxysvar.present.finding_words import significance_note
from proxysvar.present.printed import Printed, number, p_is, plain_minus, significant

WIDTH = 100
IMPACTS = {
    "impact_at_size": "Stated size",
    "impact": "Unit effect",
    "impact_one_sd": "One s.d.",
    "impact_one_sd_se": "Its s.e.",
}
ASSUMPTIONS = {
    "predictability": "Predictability",
    "invertibility": "Invertibility",
    "exogeneity": "Exogeneity",
    "effective_f": "Effective F",
    "projections": "Local projections",
}
PRETESTS = {"curvature": " (ours)", "dh_beta": " (the paper's)"}
RESIDUAL_TESTS = {"serial_correlation": "Serial correlation (LM)", "portmanteau": "Portmanteau", "arch": "ARCH (LM)"}


@dataclass(frozen=True)
class Section:
    title: str
    facts: list[tuple[str, str]]
    tables: list[Printed]


@dataclass(frozen=True)
class Summary:
    """`findings` has a sentence on each shock, with one for each of its responses. `reasons` support the `advice`."""

    title: str
    simulated: bool
    findings: list[tuple[str, list[str]]]
    findings_note: str
    cautions: list[str]
    advice: str
    reasons: list[str]
    sections: list[Section]

    def as_text(self) -> str:
        lines = [self.title + (" [SIMULATED DATA]" if self.simulated else ""), "", *_heading("Findings")]
        for shock, sentences in self.findings:
            lines += [_paragraph(shock), *map(_item, sentences), ""]
        lines += [_paragraph(self.findings_note), ""]
        if self.cautions:
            lines += [*_heading("Cautions"), *map(_item, self.cautions), ""]
        lines += _heading("Which band to report")
        lines += [_paragraph(text) + "\n" for text in (self.advice, *self.reasons)]
        for section in self.sections:
            lines += _heading(section.title)
            lines += [
                textwrap.fill(text, WIDTH, initial_indent=f"{name:<25}", subsequent_indent=" " * 25)
                for name, text in section.facts
            ]
            lines += ["", *(table.as_text() + "\n" for table in section.tables)]
        return plain_minus("\n".join(lines).rstrip())


def _heading(title: str) -> list[str]:
    return [title, "-" * len(title)]


def _paragraph(text: str) -> str:
    return textwrap.fill(text, WIDTH, break_on_hyphens=False, break_long_words=False)


def _item(text: str) -> str:
    return textwrap.fill(
        text, WIDTH, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False, break_long_words=False
    )


def summarise(report: dict[str, Any]) -> Summary:
    """`report` is the content of diagnostics.json."""
    parts = {method: part for method, part in report.items() if isinstance(part, dict) and "identification" in part}
    verdict = report["verdict"]
    cautions = list(dict.fromkeys([*report["warnings"], *verdict["cautions"]]))
    sections = [
        Section(f"Assumptions of the {method} approach", _assumptions(part, cautions), [])
        for method, part in parts.items()
    ]
    sections += [
        Section(f"{method.capitalize()} approach", _facts(part), _tables(part)) for method, part in parts.items()
    ]
    if regimes := report.get("regimes"):
        facts = [
            (f"Regime {i}", f"{span['first']} to {span['last']}, {span['residuals']} residuals")
            for i, span in enumerate(regimes["spans"], 1)
        ]
        facts.append(("Likelihood ratio", _test(regimes["likelihood_ratio"], "none: exactly identified")))
        sections.append(Section("Volatility regimes", facts, []))
    chosen = report[verdict["method"]]
    to_report = chosen["first_stage"]["to_report"] or {"sentence": ""}
    reasons = [to_report["sentence"], *verdict["findings"], verdict["paper_rule"]["advice"], *_coverage(report)]
    findings = [
        (shock["sentence"], [each["sentence"] for each in report["findings"] if each["shock"] == shock["shock"]])
        for shock in report["shocks"]
    ]
    note = significance_note(report["findings"][0]["level"])
    if verdict["table"] == "projections":
        note += (
            " These are the VAR's findings. The tests below cast doubt on the VAR, so rely on those that the local "
            "projections confirm."
        )
    return Summary(
        title=report["title"],
        simulated=report["simulated"],
        findings=findings,
        findings_note=note,
        cautions=cautions,
        advice=verdict["advice"],
        reasons=[text for text in reasons if text],
        sections=sections,
    )


def _coverage(report: dict[str, Any]) -> list[str]:
    if not (found := report[report["verdict"]["method"]].get("coverage")):
        return []
    rates = {band: f"{each['mean']:.2f} (lowest {each['lowest']:.2f})" for band, each in found["bands"].items()}
    if (chosen := report["verdict"]["bands"][0]) not in rates:
        return []
    others = "; ".join(f"{band} {text}" for band, text in rates.items() if band != chosen)
    return [
        f"In {found['simulations']:,} samples simulated from this model, the {100 * found['level']:g}% {chosen} band "
        f"covers {rates[chosen]}, on average over the responses. The other bands: {others}."
    ]


def _test(test: dict[str, Any] | None, absent: str = "") -> str:
    if not test:
        return absent
    bootstrap = f", bootstrap {p_is(test['bootstrap_p_value'])}" if "bootstrap_p_value" in test else ""
    return f"{number(test['statistic'], 2)} on {test['df']} df, {p_is(test['p_value'])}{bootstrap}"


def _assumptions(part: dict[str, Any], cautions: list[str]) -> list[tuple[str, str]]:
    found = {
        name: "Rejected: see the cautions above." if each["finding"] in cautions else each["finding"]
        for name, each in part["assumptions"].items()
    }
    names = ASSUMPTIONS if part["pretest"] else ["projections"]
    states = [("States", part["states"]["finding"])] if "states" in part else []
    return [(ASSUMPTIONS[name], found[name]) for name in names] + states


def _equation_first_stage(shock: str, statistics: dict[str, float]) -> str:
    kind = "Sanderson and Windmeijer's conditional F" if len(statistics) > 1 else "the robust F"
    values = " and ".join(f"{number(f, 2)} for {variable}" for variable, f in statistics.items())
    return f"In the equation of {shock}, {kind} is {values}."


def _first_stage(stage: dict[str, Any]) -> list[tuple[str, str]]:
    if conditional := stage.get("conditional_f"):
        return [("First stage", _equation_first_stage(shock, each)) for shock, each in conditional.items() if each]
    if "wald" not in stage:
        return [
            ("First stage", f"{proxy}: robust F = {number(f, 2)}") for proxy, f in stage.get("robust_f", {}).items()
        ]
    reliability = (
        f"{', '.join(map(number, stage['reliability']))} (Mertens and Ravn's squared correlation of proxy and "
        "shock, on the dates with events)."
    )
    if max(stage["reliability"]) > 1:
        reliability += (
            " A value above 1 is meaningless as a squared correlation. It arises when a proxy has few events."
        )
    ours = "; ".join(
        f"{proxy}: robust F = {number(f, 2)}, Wald = {number(stage['wald'][proxy], 2)}"
        for proxy, f in stage["robust_f"].items()
    )
    usual = "; ".join(
        f"{name}: F = {number(each['f'], 2)}, robust F = {number(each['f_hc0'], 2)} (HC0) or "
        f"{number(each['f_hc1'], 2)} (HC1), R^2 = {number(each['r_squared'])}"
        for name, each in stage["conventional"].items()
    )
    return [
        (
            "First stage",
            (
                f"{ours}. The F is for each proxy alone, given the VAR's regressors, with HC1 errors. The Wald "
                "statistic is Montiel Olea, Stock and Watson's."
            ),
        ),
        ("Conventional first stage", f"{usual}. The residual on a constant and all the proxies, on their window."),
        ("Reliability", reliability),
    ]


def _facts(part: dict[str, Any]) -> list[tuple[str, str]]:
    sample, identification, stage = part["sample"], part["identification"], part["first_stage"]
    chosen, stability = part["lag_selection"], part["stability"]
    facts = [
        (
            "Sample",
            f"{sample['residuals']} residuals, {sample['first_residual']} to {sample['last_residual']}; "
            f"{sample['lags']} lag{'s' * (sample['lags'] > 1)}, data from {sample['first_row']}",
        ),
        (
            "Proxies",
            f"{', '.join(part['proxies'])}: {sample['proxy_rows']} rows, "
            f"{sample['proxy_first']} to {sample['proxy_last']}",
        ),
        *(("Note", note) for note in sample["notes"]),
        (
            "Identification",
            f"{identification['estimator']}; {identification['moments']} moments for "
            f"{identification['free_parameters']} parameters; the order and rank conditions hold",
        ),
        *(("Assumed", text) for text in identification["restrictions"]),
        ("Over-identification", _test(part["overidentification"], "no test: exactly identified")),
        *_first_stage(stage),
        ("Canonical correlations", ", ".join(map(number, stage.get("canonical_correlations", [])))),
        *(("Wald test", f"{label}: {_test(test)}") for label, test in part["wald_tests"].items()),
    ]
    facts = [(name, text) for name, text in facts if text and (name != "Proxies" or part["proxies"])]
    if "diagonal_relevance" in part:
        facts.append(("Wald test", f"no proxy covaries with another target: {_test(part['diagonal_relevance'])}"))
    if chosen:
        orders = ", ".join(f"{name.upper()} {chosen[name]}" for name in ("aic", "bic", "hq"))
        facts.append(("Lag selection", f"{orders}, of up to {chosen['max_lags']}"))
    state = "Stable" if stability["stable"] else "UNSTABLE"
    roots = [number(stability[key], 4) for key in ("largest_root", "corrected_largest_root")]
    explosive = " That is slightly explosive, so give distant horizons less weight." * (
        stability["corrected_largest_root"] > 1
    )
    text = f"{state}: the largest root is {roots[0]}. After the bias correction it is {roots[1]}.{explosive}"
    facts.append(("Stability", text))
    for name, test in part["residual_tests"].items():
        facts.append(
            (RESIDUAL_TESTS[name], f"{p_is(test['p_value'])} at {test['lags']} lags" if test else "too few rows")
        )
    note = "These three assume a constant variance. Autocorrelation is a caution only if a wild bootstrap confirms it."
    return [*facts, ("Note", note)]


def _tables(part: dict[str, Any]) -> list[Printed]:
    columns = {key: name for key, name in IMPACTS.items() if key in part}
    impacts = [
        [shock, variable, *(significant(part[key][shock][variable]) for key in columns)]
        for shock, column in part["impact"].items()
        for variable in column
    ]
    impact = Printed("Impact", ["Shock", "Variable", *columns.values()], impacts, text_columns=2)
    if not (pretest := part["pretest"]):
        return [impact]
    tests = [
        [
            name + PRETESTS.get(name, "") + ", used above" * (name == pretest["test"]),
            number(test["p_value"]),
            number(test.get("share_rejecting"), 2),
            " to ".join(number(test["quantiles"][q]) for q in ("0.025", "0.975")) if "quantiles" in test else "n/a",
        ]
        for name, test in pretest["tests"].items()
    ]
    title = f"Pre-test of strength on N = {pretest['draws']} bootstrap draws, repeated {pretest['redraws']:,} times"
    return [
        impact,
        Printed(title, ["Test", "p-value", "Repeats that signal weakness", "Central 95% of their p-values"], tests),
    ]
