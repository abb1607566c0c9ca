"""The sentences on each approach: how it identifies the shocks, and how strong its proxies are."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from proxysvar.present.finding_words import amount
from proxysvar.present.methods.citations import cited, named
from proxysvar.present.methods.facts import Facts
from proxysvar.present.methods.model import span
from proxysvar.present.printed import counted, listed, number, p_is

ESTIMATORS = {"2SLS": "two-stage least squares", "CMD": "minimum distance", "IV": "instrumental variables"}
# The words of a restriction, which a series' label must not replace if the series has the same name.
PLAIN_WORDS = {"a", "A", "b", "B", "and", "impact", "is", "not", "on", "only", "shock", "the", "to", "within"}
F_NAMES = {
    "effective": f"The effective first-stage F statistic of {named('montielolea2013')}",
    "conditional": f"The conditional first-stage F statistic of {named('sanderson2016')}",
}


def _estimator(own: Mapping[str, Any]) -> str:
    name: str = own["identification"]["estimator"]
    return ESTIMATORS.get(name, name)


def _restrictions(facts: Facts, own: Mapping[str, Any]) -> Iterator[str]:
    def labelled(word: re.Match[str]) -> str:
        return word[0] if word[0] in PLAIN_WORDS else facts.labels.name(word[0])

    if texts := [re.sub(r"\w+(?:\.\w+)*", labelled, text) for text in own["identification"]["restrictions"]]:
        yield f"We also assume {'that' if len(texts) == 1 else 'the following:'} {'; '.join(texts)}."


def _direct(facts: Facts, own: Mapping[str, Any]) -> Iterator[str]:
    proxies, targets = own["proxies"], facts.labels.targets
    role = "an external instrument, or proxy" if len(proxies) == 1 else "external instruments, or proxies"
    yield f"identify {facts.shocks} with {facts.names(proxies)} as {role} {cited('mertens2013', 'stock2018')}."
    subject, these = (
        "proxy is" if len(proxies) == 1 else "proxies are",
        "this shock" if len(targets) == 1 else "these shocks",
    )
    yield f"We assume that the {subject} correlated with {these} and with no other."
    if len(proxies) > len(targets):
        yield f"We combine them by {_estimator(own)}."
    else:
        yield from _restrictions(facts, own)
        if len(targets) > 1:
            yield f"We estimate the shocks' impacts by {_estimator(own)}."


def _indirect(facts: Facts, own: Mapping[str, Any]) -> Iterator[str]:
    one, one_shock = len(own["proxies"]) == 1, len(facts.labels.targets) == 1
    yield f"identify {facts.shocks} indirectly, following {named('angelini2024')}."
    yield (
        f"We use {facts.names(own['proxies'])} as {'a proxy' if one else 'proxies'} for other shocks, and assume that "
        f"{'it is' if one else 'they are'} uncorrelated with the shock{'' if one_shock else 's'} of interest."
    )
    yield from _restrictions(facts, own)
    yield f"We estimate {'the' if one_shock else 'each'} shock's equation by {_estimator(own)}."


def _internal(facts: Facts, own: Mapping[str, Any]) -> Iterator[str]:
    yield (
        f"identify {facts.shocks} with {facts.names(own['proxies'])} as an internal instrument: we add it to the VAR "
        f"and order it first in a Cholesky decomposition {cited('plagborgmoller2021')}."
    )


def _recursive(facts: Facts, own: Mapping[str, Any]) -> Iterator[str]:
    order = given if isinstance(given := facts.settings["recursive"], list) and given else facts.labels.variables
    yield f"identify {facts.shocks} recursively {cited('sims1980')}, in the order {facts.names(order)}."
    yield "No variable responds on impact to the shock of one that comes after it."


def _other(facts: Facts, own: Mapping[str, Any]) -> Iterator[str]:
    yield f"identify {facts.shocks} by {_estimator(own)}."
    yield from _restrictions(facts, own)


# Each one's first sentence lacks its subject.
APPROACHES: dict[str, Callable[[Facts, Mapping[str, Any]], Iterator[str]]] = {
    "direct": _direct,
    "indirect": _indirect,
    "internal": _internal,
    "recursive": _recursive,
}


def _sample(facts: Facts, method: str) -> Iterator[str]:
    own, section = facts.report[method], facts.settings[method]
    sample, first = own["sample"], facts.report[facts.methods[0]]["sample"]
    if any(sample[key] != first[key] for key in ("first_row", "last_residual", "lags")):
        dates = span(sample["first_row"], sample["last_residual"])
        yield f"This VAR has {counted(sample['lags'], 'lag')}, and its data run {dates}."
    if not own["proxies"]:
        return
    one = len(own["proxies"]) == 1
    if blanks := [name for name in own["proxies"] if name in facts.settings["censored"]]:
        yield f"Missing values of {facts.names(blanks)} count as zeros."
    if method == "internal":
        return
    given = section["dynamics"]
    orders = given if isinstance(given, Mapping) else {"variables": given, "proxies": given}
    names = {"variables": "the variables", "proxies": "the proxy" if one else "the proxies"}
    if lags := [f"{counted(orders[key], 'lag')} of {name}" for key, name in names.items() if orders[key]]:
        yield f"We replace {'the' if one else 'each'} proxy by its residual on {listed(['a constant', *lags])}."
    yield (
        f"We use {names['proxies']} {span(sample['proxy_first'], sample['proxy_last'])} "
        f"({sample['proxy_rows']:,} observations)."
    )


def _first_stage(facts: Facts, own: Mapping[str, Any]) -> Iterator[str]:
    if not (chosen := own["first_stage"].get("to_report")):
        return
    usual = "The heteroskedasticity-robust first-stage F statistic"
    subject = next((text for word, text in F_NAMES.items() if word in chosen["statistic"]), usual)
    several = len(facts.labels.targets) > 1
    values = [
        f"{number(each['f'], 1)} for {facts.labels.name(each['variable'])}"
        + f" in the equation of {facts.labels.name(each['shock'])}" * (several and each["shock"] != each["variable"])
        for each in chosen["values"]
    ]
    yield f"{subject} is {listed(values)}."


def _pretest(facts: Facts, method: str) -> Iterator[str]:
    own = facts.report[method]
    if not (pretest := own["pretest"]) or pretest["verdict"] == "untested":
        return
    forms = {
        "curvature": "the curvature statistic of proxysvar",
        "dh_beta": "their Doornik–Hansen statistic",
    }
    yield (
        f"We test the strength of the {'proxy' if len(own['proxies']) == 1 else 'proxies'} with the bootstrap pre-test "
        f"of {named('angelini2024')}, using {forms.get(pretest['test'], 'the statistic ' + pretest['test'])} on "
        f"{pretest['draws']} moving-block draws."
    )
    level = f"At the {100 * pretest['significance']:g}% level"
    if (share := pretest["tests"][pretest["test"]].get("share_rejecting")) is None:
        outcome = "signals" if pretest["verdict"] == "weak" else "does not signal"
        yield f"{level} it {outcome} weakness ({p_is(pretest['p_value'])})."
    else:
        yield f"{level} it signals weakness in {share:.0%} of {pretest['redraws']:,} repeats on fresh draws."


def _size(facts: Facts) -> Iterator[str]:
    labels = facts.labels
    for target, impact in zip(labels.targets, facts.impacts, strict=True):
        moves = f"{'raise' if impact > 0 else 'lower'}{{}} {{}} by {{}} on impact"
        size = labels.name(target), amount(abs(impact), target, labels)
        shock = "shock" if len(labels.targets) == 1 else labels.shock(target)
        if labels.sizes is None:
            yield f"We report a {shock} of one standard deviation, which {moves.format('s', *size)}."
        else:
            yield f"We scale the {shock} to {moves.format('', *size)}."


def approach_sentences(facts: Facts, method: str) -> Iterator[str]:
    own, is_first = facts.report[method], method == facts.methods[0]
    opening, *others = APPROACHES.get(method, _other)(facts, own)
    yield f"{'We' if is_first else 'For comparison, we also'} {opening}"
    yield from others
    yield from _sample(facts, method)
    if is_first:
        yield from _size(facts)
    if test := own["overidentification"]:
        yield (
            f"The test of the over-identifying restrictions, which needs strong proxies, gives χ²({test['df']}) = "
            f"{number(test['statistic'], 2)} ({p_is(test['p_value'])})."
        )
    yield from _first_stage(facts, own)
    yield from _pretest(facts, method)


def regime_sentences(facts: Facts) -> Iterator[str]:
    if regimes := facts.settings["regimes"]:
        yield (
            f"As a benchmark, we identify the shocks by changes in volatility after {listed(regimes['ends'])}, with a "
            f"separate VAR in each regime and percentile bootstrap bands {cited('angelini2019')}."
        )
