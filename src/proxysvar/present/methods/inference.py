"""The sentences on the bands, the multipliers and the local projections."""

from collections.abc import Iterator, Mapping
from typing import Any

from proxysvar.present.methods.citations import cited, named
from proxysvar.present.methods.facts import Facts
from proxysvar.present.printed import counted, listed, p_is
from proxysvar.present.tables.notes import multiplier_note, percentages
from proxysvar.present.tables.one_study import APPROACHES

SIGNIFICANCE = 0.05


def _bartlett(lags: int) -> str:
    return f"Bartlett weights over {counted(lags, 'lag')} {cited('newey1987')}"


def _with_weak_proxies(facts: Facts, method: str) -> str:
    """Only the sets of one direct proxy have a proof. docs/bands.md says what each other claim rests on."""
    if method not in facts.robust:
        return "are not known to be valid if the proxies are weak"
    if method == "direct" and len(facts.report[method]["proxies"]) == 1 and facts.labels.sizes is not None:
        return (
            f"for single horizons are those of {named('montielolea2021')} with small-sample adjustments, and are "
            "valid in large samples however weak the proxy is"
        )
    return "widen as the identification weakens, and the evidence for their coverage then comes from simulations"


def _weak_proxies(facts: Facts) -> Iterator[str]:
    alike: dict[str, list[str]] = {}
    for method in (method for method in facts.methods if facts.report[method]["proxies"]):
        alike.setdefault(_with_weak_proxies(facts, method), []).append(f"the {APPROACHES.get(method, method)}")
    for claim, names in alike.items():
        yield f"For {listed(names)}, the sets {claim}." if len(facts.methods) > 1 else f"The sets {claim}."


def band_sentences(facts: Facts) -> Iterator[str]:
    settings, labels = facts.settings, facts.labels
    yield f"We report responses up to {labels.period} {settings['horizon']} after the shock."
    if labels.cumulative:
        yield f"Those of {facts.names(labels.cumulative)} are summed over the horizons."
    yield (
        f"We correct the VAR's slopes for small-sample bias as in {named('kilian1998')}, but with the recursive wild "
        f"bootstrap of {named('goncalves2004')} and without shrinking the correction."
    )
    errors = f"heteroskedasticity-robust (HC2) standard errors {cited('mackinnon1985')}"
    errors += f" and {_bartlett(settings['hac_lags'])}" * bool(settings["hac_lags"])
    yield (
        f"The {percentages(sorted(settings['level']))} confidence sets invert a test in the manner of "
        f"{named('fieller1954')}, with {errors}."
    )
    yield from _weak_proxies(facts)
    yield (
        "Statements about a peak or about several horizons rest on a sup-t band, which covers one response at all "
        f"horizons at once {cited('montielolea2019')}."
    )
    yield from (multiplier_note(each, labels) for each in facts.multipliers)


def _controls(facts: Facts, found: Mapping[str, Any], proxy: str) -> str:
    settings = facts.settings
    lagged = ["the variables", *[proxy] * (found["instrument"] == "proxy")]
    lagged += map(facts.labels.name, settings["projections"]["controls"])
    has_terms = settings["deterministic"] in ("trend", "quadratic") or any(
        settings[key] for key in ("seasonal", "exogenous", "dummies")
    )
    terms = "the VAR's deterministic and exogenous terms" if has_terms else "a constant"
    return terms + f", and for {counted(found['lags'], 'lag')} of {listed(lagged)}" * bool(found["lags"])


def _states(facts: Facts, own: Mapping[str, Any]) -> Iterator[str]:
    if not (states := own.get("states")):
        return
    yield (
        f"Following {named('ramey2018')}, we also let every coefficient depend on whether "
        f"{facts.labels.name(states['state'])} is 1 or 0 in the {facts.labels.period} before the shock "
        f"({states['rows']['1']:,} and {states['rows']['0']:,} observations)."
    )
    yield f"A joint test that both states have the same responses gives {p_is(states['p_value'])}."


def _agreement(found: Mapping[str, Any]) -> Iterator[str]:
    if "p_value" not in found:
        return
    yield (
        f"We test the VAR's responses against the projections' in the manner of {named('hausman1978')}, by the largest "
        f"t-ratio over the variables and {counted(len(found['horizons']), 'horizon')}, with a wild score bootstrap "
        f"{cited('kline2012')}."
    )
    outcome = "rejects" if found["status"] == "rejected" else "does not reject"
    caveat = ", but has little power, since most of the projections' sets are unbounded" * (
        found["status"] == "no power"
    )
    yield f"The test {outcome} their equality at the {SIGNIFICANCE:.0%} level ({p_is(found['p_value'])}){caveat}."


def projection_sentences(facts: Facts) -> Iterator[str]:
    """For the first approach that has local projections."""
    having = [name for name in facts.methods if "instrument" in facts.report[name]["assumptions"]["projections"]]
    if not having:
        return
    own = facts.report[having[0]]
    found, hac_lags = own["assumptions"]["projections"], facts.settings["projections"]["hac_lags"]
    proxy = "the proxy" if len(own["proxies"]) == 1 else "the proxies"
    instrument = "the estimated shock"
    if found["instrument"] == "proxy":
        instrument = proxy if len(own["proxies"]) == 1 else "the proxies' first-stage combination"
    which = f" for the {APPROACHES.get(having[0], having[0])}" * (len(facts.methods) > 1)
    yield (
        f"We also estimate local projections {cited('jorda2005')}{which}, with {instrument} as the instrument"
        + f" {cited('stock2018')}" * (found["instrument"] == "proxy")
        + "."
    )
    yield f"They control for {_controls(facts, found, proxy)}, and have {found['rows']:,} observations on impact."
    if found["last_horizon"] < facts.settings["horizon"]:
        yield f"The sample allows them up to {facts.labels.period} {found['last_horizon']}."
    errors = ""
    if hac_lags:
        automatic = f"Bartlett weights over a number of lags that the data choose {cited('newey1994')}"
        errors = f", with {automatic if hac_lags == 'auto' else _bartlett(hac_lags)}"
    yield (
        f"We correct their bias as in {named('herbst2024')}, and their confidence sets also invert a "
        f"heteroskedasticity-robust test{errors}."
    )
    if found["instrument"] != "proxy":
        yield "These sets allow for the error in the estimated shock, which must be recoverable from the VAR."
    if facts.multipliers:
        yield f"The projections' multipliers are ratios of summed responses, as in {named('ramey2018')}."
    yield from _agreement(found)
    yield from _states(facts, own)
