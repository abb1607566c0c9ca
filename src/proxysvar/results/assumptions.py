"""Each assumption besides relevance: what was tested, what was found and what to do.

An entry has a `finding` in words, and a `status`: passed, rejected, description, no power, not run or not applicable.
"""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np

from proxysvar.infer.assumptions.effective_f import effective_f
from proxysvar.infer.assumptions.exogeneity import exogeneity, square_f
from proxysvar.infer.assumptions.invertibility import invertibility
from proxysvar.infer.assumptions.predictability import overall_p_value, predictability
from proxysvar.infer.bands.corrected import CORRECTED
from proxysvar.infer.sets import INTERVAL
from proxysvar.infer.streams import stream
from proxysvar.present.printed import number, p_is
from proxysvar.results.finished import Finished
from proxysvar.results.paper_rule import clearly_passed

Entry = dict[str, Any]
SIGNIFICANCE = 0.05
INVERTIBILITY_DRAWS = 999
# The 5% critical value of one squared t-ratio.
INFORMATIVE = 3.84
PASTS = {"own_lags": "past proxy values", "var_lags": "past values of the variables"}


def _entry(status: str, finding: str, **numbers: Any) -> Entry:
    return {"status": status, "finding": finding, **numbers}


TOO_SHORT = _entry("not applicable", "Not tested: the proxies' window is too short for this many lags.")
NOT_RUN = _entry("not run", "Not run. Add --assumptions, or assumptions=True.")


def _predictability(finished: Finished, method: str) -> Entry:
    joint, approach = finished.joint(method), finished.study.approaches[method]
    if not joint.has_room_for(max(joint.y.shape[1], joint.proxies.shape[1])):
        return TOO_SHORT
    tests = predictability(joint)
    p_value = overall_p_value(tests)
    named = {
        proxy: {key: asdict(test) for key, test in each.items()}
        for proxy, each in zip(approach.proxies, tests, strict=True)
    }
    if p_value >= SIGNIFICANCE:
        text = f"No sign that past proxies or variables predict {' or '.join(named)} ({p_is(p_value)})."
        return _entry("passed", text, p_value=p_value, tests=named)
    _, proxy, past = min((test["p_value"], proxy, key) for proxy, each in named.items() for key, test in each.items())
    text, lags = f"{proxy} is not news: {PASTS[past]} predict it ({p_is(p_value)}).", joint.var.lags
    if approach.longest_lag >= lags:
        return _entry("description", f"{text} dynamics has removed that part.", p_value=p_value, tests=named)
    setting = f"Set dynamics to {lags} in the {method} section (with fit, --dynamics {lags})"
    remedy = f"{setting} to use only its innovations, and compare."
    return _entry("rejected", f"{text} {remedy}", p_value=p_value, tests=named)


def _invertibility(finished: Finished, method: str) -> Entry:
    study, joint = finished.study, finished.joint(method)
    if not (joint.has_room and study.assumptions):
        return NOT_RUN if joint.has_room else TOO_SHORT
    found = invertibility(joint, INVERTIBILITY_DRAWS, stream(study.seed, f"invertibility.{method}"))
    numbers = asdict(found.joint) | {"bootstrap_p_value": found.bootstrap_p_value, "rows": found.rows}
    numbers["by_equation"] = dict(zip(study.variables, map(asdict, found.by_equation), strict=True))
    evidence = (
        f"W = {number(found.joint.statistic, 1)} on {found.joint.df} df, bootstrap {p_is(found.bootstrap_p_value)}"
    )
    if found.bootstrap_p_value <= SIGNIFICANCE:
        remedy = "Add forward-looking variables or lags"
        if method in finished.projections:
            remedy += ", or compare with the projections, whose sets are a rough guide that covers too seldom"
        text = f"Past proxies predict the variables ({evidence}), so the VAR may not recover their shocks. {remedy}."
        return _entry("rejected", text, **numbers)
    text = f"No sign that past proxies predict the variables ({evidence})."
    if not clearly_passed(finished.analysis.pretests[method]):
        return _entry("no power", f"{text} With proxies that may be weak, that says little.", **numbers)
    return _entry("passed", text, **numbers)


def _exogeneity(finished: Finished, method: str) -> Entry:
    sample, target = finished.analysis.fits[method].sample, finished.study.targets[0]
    strong = clearly_passed(finished.analysis.pretests[method])
    if test := finished.analysis.estimates[method].diagnostics["overidentification"]:
        what, numbers, blind = "the over-identifying restrictions", test, ""
    elif finished.instruments_the_target(method):
        u, z = sample.var.residuals[sample.window], sample.proxies[:, 0]
        if not (found := exogeneity(u, z, target)):
            return _entry(
                "not applicable", "Not testable: the proxy's square adds nothing to it. Argue for it in words."
            )
        what, numbers = "the proxy's square as a second proxy", asdict(found) | {"square_f": square_f(u, z, target)}
        blind = f"the square is uninformative (F = {number(numbers['square_f'], 1)})" * (
            numbers["square_f"] < INFORMATIVE
        )
    else:
        return _entry("not applicable", "Not testable: the model is exactly identified. Argue for it in words.")
    text = f"J = {number(numbers['statistic'], 2)} on {numbers['df']} df, {p_is(numbers['p_value'])}, for {what}."
    if numbers["p_value"] < SIGNIFICANCE:
        suspect = "A restriction may be false, or a" if finished.study.approaches[method].restrict else "A"
        return _entry("description", f"{text} {suspect} proxy may load on another shock: ask which.", **numbers)
    if blind := blind or "the proxies may be weak" * (not strong):
        return _entry("no power", f"{text} The test has no power here, since {blind}.", **numbers)
    return _entry("description", f"{text} That is no evidence against it, and no proof.", **numbers)


def _effective_f(finished: Finished, method: str) -> Entry:
    if not finished.instruments_the_target(method):
        return _entry("not applicable", "Does not apply: it is for direct proxies of a single shock.")
    if not (found := effective_f(finished.analysis.fits[method].sample, finished.study.targets[0])):
        return TOO_SHORT
    values = ", ".join(f"{number(value, 1)} ({float(bias):.0%})" for bias, value in found.critical_values.items())
    met = [float(bias) for bias, value in found.critical_values.items() if found.statistic > value]
    bound = f"bounds the worst-case bias at {min(met):.0%}" if met else "does not bound the worst-case bias"
    text = (
        f"{number(found.statistic, 2)}, which {bound}: the critical values are {values}. Do not screen proxies on it."
    )
    return _entry("description", text, **asdict(found))


def _projections(finished: Finished, method: str) -> Entry:
    if not finished.instruments_the_target(method):
        return _entry("not applicable", "Do not apply: they need direct proxies of a single shock.")
    if not (found := finished.projections.get(method)):
        return TOO_SHORT if finished.study.assumptions else NOT_RUN
    level = max(finished.study.level)
    sets, drawn = found.anderson_rubin(level), finished.drawn(method, CORRECTED.name, [level], unit=True)
    assert drawn is not None
    inside = float((sets.contain(drawn.centre[: len(found.a), :, 0]) | (found.gap == 0)).mean())
    unbounded = np.mean(sets.shape != INTERVAL)
    text = f"{inside:.0%} of the VAR's responses lie in the projections' {100 * level:g}% sets"
    if unbounded > 0.5:
        return _entry("no power", f"{text}, which says little, since most of those are unbounded.", share_inside=inside)
    return _entry(
        "description", f"{text}. Compare them with plot('projections'), or in the report.", share_inside=inside
    )


CHECKS: dict[str, Callable[[Finished, str], Entry]] = {
    "predictability": _predictability,
    "invertibility": _invertibility,
    "exogeneity": _exogeneity,
    "effective_f": _effective_f,
    "projections": _projections,
}


def assess(finished: Finished, method: str) -> dict[str, Entry]:
    return {name: check(finished, method) for name, check in CHECKS.items()}
