"""A study's findings in words, with the user's labels and units."""

from collections.abc import Mapping
from typing import Any

from proxysvar.present.labels import Labels
from proxysvar.present.printed import rounded, set_words

IDENTIFIED_BY = {
    "direct": "It is identified by its own proxy (the direct approach).",
    "indirect": "It is identified by proxies for other shocks (the indirect approach).",
    "internal": "It is identified by a proxy inside the VAR (the internal instrument).",
    "recursive": "It is identified by the order of the variables (Cholesky).",
}
MULTIPLIERS = {
    "impact": "Multiplier of {shock} on {variable} (the response over the shock's impact)",
    "cumulative": "Cumulative multiplier of {shock} on {variable} (the ratio of summed responses)",
}
MOVES = {1: "rise", -1: "fall"}
SIGNS = {1: "positive", -1: "negative"}


def in_a_sentence(unit: str) -> str:
    return unit[0].lower() + unit[1:] if unit[1:2].islower() else unit


def amount(value: float, variable: str, labels: Labels) -> str:
    unit = in_a_sentence(labels.units.get(variable, ""))
    unit = unit.removesuffix("s") if unit.endswith(" points") and rounded(abs(value)) == "1" else unit
    return f"{rounded(value)}{'' if unit.startswith('%') else ' '}{unit}".rstrip()


def when(labels: Labels, first: int, last: int | None = None) -> str:
    if last is None or last == first:
        return f"in {labels.period} {first}" if first else "on impact"
    return f"in {labels.period}s {first} to {last}" if first else f"from impact to {labels.period} {last}"


def shock_sentence(shock: str, size: float, method: str, labels: Labels) -> str:
    of_one_sd = " of one standard deviation" * (labels.sizes is None)
    moves = f"{'raises' if size > 0 else 'lowers'} {labels.name(shock)} by {amount(abs(size), shock, labels)}"
    identified = IDENTIFIED_BY.get(method, f"It is identified by the {method} approach.")
    return f"The {labels.shock(shock)}{of_one_sd} {moves} on impact. {identified}"


def significance_note(level: float) -> str:
    return (
        f'"Significant" and the bands above refer to the {100 * level:g}% band that covers a response at all horizons '
        "at once (corrected_path). It is wider than the band for a single horizon, which the figures show."
    )


def _subject(finding: Mapping[str, Any], labels: Labels) -> str:
    variable, shock = labels.name(finding["variable"]), labels.name(finding["shock"])
    if finding["kind"] == "response":
        return variable + ", cumulated" * (finding["variable"] in labels.cumulative)
    cause = f"a cut in {shock}" if finding["cut"] else shock
    return MULTIPLIERS[finding["kind"]].format(shock=cause, variable=variable)


def _sign(finding: Mapping[str, Any], labels: Labels) -> str:
    words = "a significant {}" if finding["kind"] == "response" else "significantly {}"
    parts = []
    for sign in dict.fromkeys(each["sign"] for each in finding["stretches"]):
        times = [when(labels, each["first"], each["last"]) for each in finding["stretches"] if each["sign"] == sign]
        times = times if len(times) <= 3 else [*times[:2], "at some later horizons"]
        parts.append(f"{words.format((MOVES if finding['kind'] == 'response' else SIGNS)[sign])} {' and '.join(times)}")
    if parts:
        return f"{', and '.join(parts)}."
    later = " after the impact" * (finding["shock"] == finding["variable"])
    if finding["unbounded"]:
        return f"the data do not determine its sign{later}, since the band is unbounded."
    caveat = ", once we allow for looking at every horizon. The band for a single horizon does exclude zero at some"
    return f"not significantly different from zero{later}{caveat * finding['significant_pointwise']}."


def _value(row: Mapping[str, Any], finding: Mapping[str, Any], labels: Labels) -> str:
    is_response = finding["kind"] == "response"
    value = amount(row["centre"], finding["variable"], labels) if is_response else rounded(row["centre"])
    band = f"{100 * finding['level']:g}% band: {set_words(row['lower'], row['upper'], row['shape'])}"
    return f"{value} {when(labels, row['horizon'])} ({'by construction' if row['lower'] == row['upper'] else band})"


def _peak(finding: Mapping[str, Any], labels: Labels) -> str:
    peak, impact = finding["peak"], finding["impact"]
    has_sign = peak["shape"] == "interval" and (peak["lower"] > 0 or peak["upper"] < 0)
    text = f"The {'peak' if has_sign else 'largest estimate'} is {_value(peak, finding, labels)}"
    text += ", at the last horizon" * bool(0 < peak["horizon"] == finding["last_horizon"])
    if finding["kind"] != "response" and peak["horizon"]:
        return f"It is {_value(impact, finding, labels)}. {text}."
    return f"{text}."


def _projections(finding: Mapping[str, Any], labels: Labels) -> str:
    outcome, projected = finding["projections"], finding["projected"]
    if outcome is None:
        return ""
    if outcome == "contradict":
        return f"The local projections contradict this: they give {_value(projected, finding, labels)}."
    if not finding["sign"]:
        if projected:
            return f"The local projections do find a sign: they give {_value(projected, finding, labels)}."
        return "The local projections leave the sign open too."
    move = MOVES[finding["sign"]] if finding["kind"] == "response" else "sign"
    claim = f"the {move} {when(labels, finding['claim'])}"
    return f"The local projections {f'confirm {claim}' if outcome == 'confirm' else f'leave {claim} open'}."


def finding_sentence(finding: Mapping[str, Any], labels: Labels) -> str:
    parts = _sign(finding, labels), _peak(finding, labels), _projections(finding, labels)
    return f"{_subject(finding, labels)}: {' '.join(parts)}".rstrip()


def finding_paragraphs(report: Mapping[str, Any]) -> list[str]:
    """For a paper, from the content of diagnostics.json: each shock, and then each of its findings."""
    paragraphs = []
    for shock in report["shocks"]:
        own = [each["sentence"] for each in report["findings"] if each["shock"] == shock["shock"]]
        paragraphs += [shock["sentence"], *own]
    bands = "These bands cover a response at all horizons at once, so they are wider than those for a single horizon."
    return [*paragraphs, bands]
