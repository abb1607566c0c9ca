"""Each assumption besides relevance: what was tested, what was found and what to do.

An entry has a `finding` in words, and a `status`: passed, rejected, description, no power, not run or not applicable.
"""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from proxysvar.infer.assumptions.effective_f import effective_f
from proxysvar.infer.assumptions.exogeneity import exogeneity, square_f
from proxysvar.infer.assumptions.invertibility import invertibility
from proxysvar.infer.assumptions.predictability import overall_p_value, predictability
from proxysvar.infer.streams import stream
from proxysvar.present.printed import number, p_is
from proxysvar.results.finished import Finished
from proxysvar.results.projection_checks import SIGNIFICANCE, compare_with_var
from proxysvar.results.strength import SIGNIFICANT_F, is_clearly_strong

Entry = dict[str, Any]
INVERTIBILITY_DRAWS = 999
PASTS = {"own_lags": "past proxy values", "var_lags": "past values of the variables"}


def _entry(status: str, finding: str, **numbers: Any) -> Entry:
    return {"status": status, "finding": finding, **numbers}


TOO_SHORT = _entry("not applicable", "Not tested: the proxies' window is too short for this many lags.")
NOT_RUN = _entry("not run", "Not run. Set assumptions to true; the command has the flag --assumptions.")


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
    text, lags = f"The proxy {proxy} is predictable from {PASTS[past]} ({p_is(p_value)}).", joint.var.lags
    if (approach.lag_orders.proxies if past == "own_lags" else approach.lag_orders.variables) >= lags:
        return _entry(
            "description", f"{text} The setting dynamics has removed that part.", p_value=p_value, tests=named
        )
    remedy = (
        f"Fit again with dynamics set to {lags} (--dynamics {lags}), which keeps only its innovations, and compare."
    )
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
        text = (
            f"Invertibility is rejected: past proxies predict the variables ({evidence}), so the VAR's residuals may "
            "not reveal the shock. Forward-looking variables or more lags may restore it."
        )
        return _entry("rejected", text, **numbers)
    text = f"No sign that past proxies predict the variables ({evidence})."
    if not is_clearly_strong(finished, method):
        return _entry("no power", f"{text} With proxies that may be weak, that says little.", **numbers)
    return _entry("passed", text, **numbers)


def _exogeneity(finished: Finished, method: str) -> Entry:
    sample, target = finished.analysis.fits[method].sample, finished.study.targets[0]
    strong = is_clearly_strong(finished, method)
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
            numbers["square_f"] < SIGNIFICANT_F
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
        f"{number(found.statistic, 2)}, which {bound}: the critical values are {values}. Report it, but do not "
        "drop a proxy because of it."
    )
    return _entry("description", text, **asdict(found))


CHECKS: dict[str, Callable[[Finished, str], Entry]] = {
    "predictability": _predictability,
    "invertibility": _invertibility,
    "exogeneity": _exogeneity,
    "effective_f": _effective_f,
    "projections": compare_with_var,
}


def assess(finished: Finished, method: str) -> dict[str, Entry]:
    """An approach without external proxies has only the comparison with the projections."""
    if finished.methods[method].external:
        return {name: check(finished, method) for name, check in CHECKS.items()}
    skipped = _entry("not applicable", "Does not apply: it is for proxies outside the VAR.")
    return dict.fromkeys(CHECKS, skipped) | {"projections": compare_with_var(finished, method)}
