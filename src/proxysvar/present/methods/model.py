"""The sentences on the data and the VAR."""

from collections.abc import Iterator, Mapping
from typing import Any

from proxysvar.present.finding_words import in_a_sentence
from proxysvar.present.methods.facts import Facts
from proxysvar.present.printed import counted, listed, number

TERMS = {
    "none": [],
    "constant": ["a constant"],
    "trend": ["a constant", "a linear trend"],
    "quadratic": ["a constant", "a linear trend", "a quadratic trend"],
}
CRITERIA = {"aic": "Akaike's criterion", "bic": "Schwarz's criterion", "hq": "the Hannan–Quinn criterion"}
STEPS = {
    "log": "take logarithms",
    "exp": "take the exponential",
    "diff": "take first differences",
    "lag": "lag by one period",
    "lead": "lead by one period",
    "detrend": "remove a linear trend",
    "seasonal": "remove the seasonal component by STL",
    "anomaly": "remove each season's mean",
    "percent": "multiply by 100",
}
AGGREGATES = {"mean": "average", "sum": "sum", "first": "take the first value", "last": "take the last value"}


def span(first: str, last: str) -> str:
    return f"from {first} to {last}"


def _variable(name: str, facts: Facts) -> str:
    unit = facts.labels.units.get(name)
    return facts.labels.name(name) + (f" ({in_a_sentence(unit)})" if unit else "")


def _preparation(series: Mapping[str, Any], period: str) -> list[str]:
    vintage = f" as of {series['vintage']}" if series["vintage"] else ""
    steps = {
        "fred": f"take FRED's series {series['fred']}{vintage}",
        "formula": f"compute {series['formula']}",
        "minus": f"subtract {series['minus']}",
        "over": f"divide by {series['over']}",
        "aggregate": f"{AGGREGATES.get(series['aggregate'])} within each {period}",
    }
    return [text for key, text in steps.items() if series[key]] + [
        STEPS.get(step, f"apply {step}") for step in series["transform"]
    ]


def _prepared_series(facts: Facts) -> Iterator[str]:
    """Series that are prepared alike share a sentence."""
    settings, alike = facts.settings, dict[str, list[str]]()
    proxies = [name for method in facts.methods for name in facts.report[method]["proxies"]]
    for name in dict.fromkeys([*settings["variables"], *settings["exogenous"], *proxies, *settings["extra"]]):
        if name in settings["series"] and (steps := _preparation(settings["series"][name], facts.labels.period)):
            alike.setdefault(listed(steps), []).append(name)
    for done, names in alike.items():
        yield f"For {'every variable' if names == settings['variables'] else facts.names(names)} we {done}."


def _regressors(facts: Facts, lags: int) -> str:
    settings = facts.settings
    terms = [*TERMS[settings["deterministic"]], f"{counted(lags, 'lag')} of every variable"]
    terms += ["seasonal dummies"] * settings["seasonal"]
    terms += [f"the current value of {facts.labels.name(name)}" for name in settings["exogenous"]]
    for text in settings["dummies"]:
        first, _, last = text.partition("..")
        terms.append(f"a dummy for each {facts.labels.period} {span(first, last)}" if last else f"a dummy for {first}")
    return listed(terms)


def model_sentences(facts: Facts) -> Iterator[str]:
    settings, labels, own = facts.settings, facts.labels, facts.report[facts.methods[0]]
    sample, variables = own["sample"], listed(_variable(name, facts) for name in labels.variables)
    kind = " ".join(filter(None, ["simulated" * labels.simulated, labels.frequency, "data"]))
    yield f"We estimate a vector autoregression (VAR) by least squares, on {kind} for {variables}."
    yield from _prepared_series(facts)
    yield f"Each equation has {_regressors(facts, sample['lags'])}."
    if criterion := CRITERIA.get(settings["lags"]):
        yield f"The lag order minimises {criterion} over the orders up to {own['lag_selection']['max_lags']}."
    dates = span(sample["first_row"], sample["last_residual"])
    yield (f"The data run {dates}, which leaves {sample['residuals']:,} observations after the initial values.")
    if not own["stability"]["stable"]:
        yield f"The estimated VAR is unstable: its largest root is {number(own['stability']['largest_root'])}."
    if settings["extra"]:
        which = (
            "one at a time, with the same identification" if len(settings["extra"]) > 1 else "in a separate estimate"
        )
        yield f"We also add {facts.names(settings['extra'])} to the VAR, {which}."
