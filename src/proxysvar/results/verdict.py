"""Which rows to read: the approach that the proxies' strength favours, and the VAR's band or the projections'."""

from itertools import compress
from typing import Any

from proxysvar.infer.bands.registry import RECOMMENDED
from proxysvar.infer.sets import INTERVAL
from proxysvar.results.assumptions import assess
from proxysvar.results.cautions import cautions, few_dates
from proxysvar.results.finished import Finished
from proxysvar.results.paper_rule import paper_rule
from proxysvar.results.strength import (
    SIGNIFICANT_F,
    first_stage_exceeds,
    is_clearly_strong,
    passes_pretests,
    strength,
    strength_finding,
)
from proxysvar.results.tables.joint_ar import has_joint_set


def chosen_method(finished: Finished) -> str:
    """The first approach whose proxies are strong, which is the paper's order.

    If none is, an approach with proxies outside the VAR comes first, and then one whose band is robust. Next is one
    that passes the pre-test with a first stage that is at least significant, and last the paper's own fallback.
    """
    methods = finished.methods
    if strong := [name for name in methods if is_clearly_strong(finished, name)]:
        return strong[0]

    def merits(name: str) -> tuple[bool, ...]:
        passes = passes_pretests(finished, name) and first_stage_exceeds(finished, name, SIGNIFICANT_F)
        return methods[name].external, methods[name].robust, passes, methods[name].fallback

    return max(methods, key=merits)


def _what_the_set_leaves_open(finished: Finished, method: str) -> str:
    """Empty if the set is bounded and can tell a sign."""
    level, targets = max(finished.study.level), finished.study.target
    drawn = finished.drawn(method, RECOMMENDED[0], [level])
    assert drawn is not None
    sets, subject = drawn.sets[0], f"the {100 * level:g}% set"
    if (unbounded := (sets.shape != INTERVAL).mean(axis=(0, 1))).any():
        if len(targets) == 1:
            return f"{subject} is unbounded: these data do not pin the responses down"
        named = zip(targets, unbounded, strict=True)
        shares = [f"{max(share, 0.01):.0%} of the responses to {name}" for name, share in named if share]
        return f"{subject} is unbounded for {' and '.join(shares)}"
    if (unsigned := (sets.lower == -sets.upper).all(axis=(0, 1))).any():
        where = "" if unsigned.all() else f" for the shock to {' or '.join(compress(targets, unsigned))}"
        return f"{subject} leaves even the responses' signs open{where}"
    return ""


def _identification(finished: Finished, method: str) -> str:
    """How far the proxies identify the shock, and whether the band allows for that."""
    study, robust = finished.study, finished.methods[method].robust
    if not (names := study.approaches[method].proxies):
        return "The shocks are identified by the order of the variables alone, which the data cannot test."
    one = len(names) == 1
    proxies, are, they = ("proxy", "is", "it") if one else ("proxies", "are", "they")
    caveat = "" if robust else " For this model the band is not known to be robust to weak proxies."
    if left_open := _what_the_set_leaves_open(finished, method):
        if is_clearly_strong(finished, method):
            # A proxy can be strong for a shock that hardly moves the target, which sets that shock's size and sign.
            passes = "passes the pre-test, but says" if one else "pass the pre-test, but say"
            targets = " or ".join(study.target)
            return f"The {proxies} {passes} so little about the impact on {targets} that {left_open}.{caveat}"
        return f"The {proxies} {are} so weak that {left_open}.{caveat}"
    if few_dates(finished, method):
        return f"The {proxies} {are} almost always zero, so even this band may be far too narrow.{caveat}"
    if not finished.methods[method].external:
        return "The proxy is inside the VAR, so the band needs neither invertibility nor a strong proxy."
    if is_clearly_strong(finished, method):
        if robust:
            return (
                f"The {proxies} {'passes' if one else 'pass'} the pre-test, and the band would hold even if "
                f"{they} were weak."
            )
        return f"The {proxies} {'passes' if one else 'pass'} the pre-test.{caveat}"
    state = f"The {proxies} {are} weak" if strength(finished, method) == "weak" else f"The {proxies} may be weak"
    if robust:
        return f"{state}, and this band allows for that, where the ordinary bands do not."
    check = "the joint_ar table" if has_joint_set(study) else "a simulation of its coverage"
    return f"{state}.{caveat} Check it with {check}."


def _dynamics(finished: Finished, method: str) -> tuple[str, str]:
    """The table to read, and what the projections say of the VAR's dynamics."""
    checked = finished.once(assess, method)
    projections, noninvertible = checked["projections"], checked["invertibility"]["status"] == "rejected"
    by_proxy, disagree = projections.get("instrument") == "proxy", projections["status"] == "rejected"
    rests = "The VAR's band rests on the VAR: it covers only if these variables and lags capture the dynamics."
    if by_proxy and (disagree or noninvertible):
        cause = "disagree with it" if disagree else "do not need invertibility either, which the data reject"
        return "projections", f"{rests} The projections do not assume that, and {cause}."
    limit = "Their instrument is the estimated shock, so they still need invertibility"
    if disagree:
        rejected = ", which the data reject" if noninvertible else ""
        return (
            "projections",
            f"{rests} The projections guard against wrong dynamics, and disagree with it. {limit}{rejected}.",
        )
    if noninvertible and "instrument" in projections:
        return "irf", f"{rests} The data reject invertibility, and the local projections are no remedy here. {limit}."
    if "p_value" not in projections:
        return "irf", f"{rests} No local projections check that here."
    if by_proxy:
        return (
            "irf",
            f"{rests} The local projections do not assume that. They do not contradict the VAR here, but that is weak "
            "evidence, so report them beside it.",
        )
    return (
        "irf",
        f"{rests} The local projections guard against wrong dynamics. They do not contradict the VAR here, but that is "
        f"weak evidence. {limit}.",
    )


def verdict(finished: Finished) -> dict[str, Any]:
    """`method` and the first of `bands` name the rows to read, in the table `table`."""
    study, pretests, method = finished.study, finished.analysis.pretests, chosen_method(finished)
    table, dynamics = _dynamics(finished, method)
    source = f"the {method} approach" if table == "irf" else f"the {method} approach's local projections, not the VAR's"
    choice = f"Read the {RECOMMENDED[0]} band of {source}, or {RECOMMENDED[1]} for a claim about several horizons."
    checked = finished.once(assess, method)
    rejected = [name for name, each in checked.items() if each["status"] == "rejected"]
    return {
        "findings": [strength_finding(finished, name) for name in pretests],
        "advice": f"{choice} {_identification(finished, method)} {dynamics}",
        "method": method,
        "bands": list(RECOMMENDED),
        "robust": finished.methods[method].robust,
        "cautions": cautions(finished, method) + [checked[name]["finding"] for name in rejected],
        "paper_rule": paper_rule(study, pretests),
        "rejected": rejected,
        "table": table,
        "strength": {name: strength(finished, name) for name in pretests},
    }
