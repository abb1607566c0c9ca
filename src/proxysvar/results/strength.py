"""Whether an approach's proxies count as strong, and the sentences that say why."""

from typing import Any, Literal

from proxysvar.infer.pretest_names import RECOMMENDED
from proxysvar.present.printed import number, p_is
from proxysvar.results.finished import Finished

Strength = Literal["strong", "weak", "untested"]
# Staiger and Stock's (1997) rule of thumb.
WEAK_F = 10.0
# The 5% critical value of one squared t-ratio. Below it, a first stage cannot be told from zero.
SIGNIFICANT_F = 3.84


def share_rejecting(pretest: dict[str, Any], test: str | None = None) -> float | None:
    """Of the redraws. None if there are none."""
    share: float | None = pretest["tests"].get(test or pretest["test"], {}).get("share_rejecting")
    return share


def pretest_outcome(finished: Finished, method: str) -> Strength:
    """By most of the redraws, since the paper's single draw changes with the seed. Without redraws, by that draw."""
    pretest = finished.analysis.pretests.get(method)
    if pretest is None:
        return "untested"
    share, single_draw = share_rejecting(pretest), pretest["verdict"]
    if share is None:
        return "untested" if single_draw == "untested" else "weak" if single_draw == "weak" else "strong"
    return "weak" if share > 0.5 else "strong"


def weakest_first_stage(finished: Finished, method: str) -> tuple[float, str, str] | None:
    """For indirect proxies: the lowest conditional F, its variable, and the target whose equation keeps that."""
    by_shock = finished.analysis.estimates[method].diagnostics["first_stage"].get("conditional_f", {})
    return min(((f, variable, shock) for shock, each in by_shock.items() for variable, f in each.items()), default=None)


def first_stage_exceeds(finished: Finished, method: str, threshold: float) -> bool:
    weakest = weakest_first_stage(finished, method)
    return weakest is None or weakest[0] > threshold


def strength(finished: Finished, method: str) -> Strength:
    """Indirect proxies must pass the pre-test, and also move the variables that the targets' equations keep."""
    return pretest_outcome(finished, method) if first_stage_exceeds(finished, method, WEAK_F) else "weak"


def _more_powerful_test_objects(pretest: dict[str, Any]) -> bool:
    return pretest["test"] != RECOMMENDED and (share_rejecting(pretest, RECOMMENDED) or 0) > 0.5


def passes_pretests(finished: Finished, method: str) -> bool:
    """Where the study chose a less powerful pre-test, our default one must not say otherwise."""
    passes_own = pretest_outcome(finished, method) == "strong"
    return passes_own and not _more_powerful_test_objects(finished.analysis.pretests[method])


def is_clearly_strong(finished: Finished, method: str) -> bool:
    return passes_pretests(finished, method) and first_stage_exceeds(finished, method, WEAK_F)


def strength_finding(finished: Finished, method: str) -> str:
    pretest, proxies = finished.analysis.pretests[method], finished.study.approaches[method].proxies
    subject = f"the {method} {'proxy' if len(proxies) == 1 else 'proxies'} ({', '.join(proxies)})"
    outcome, share = pretest_outcome(finished, method), share_rejecting(pretest)
    if outcome == "untested":
        sentences = [f"The pre-test could not be run on {subject}.", pretest["tests"][pretest["test"]]["refused"]]
    else:
        if outcome == "weak":
            sentences = [f"The pre-test finds {subject} weak."]
        elif first_stage_exceeds(finished, method, WEAK_F):
            sentences = [f"The pre-test of strength does not find {subject} weak."]
        else:
            sentences = [f"The pre-test finds {subject} correlated with some shock, but that is not enough."]
        if share is None:
            sentences.append(
                f"The {pretest['test']} test gives {p_is(pretest['p_value'])} on one set of bootstrap draws."
            )
        else:
            sentences.append(
                f"The {pretest['test']} test signals weakness in {share:.0%} of {pretest['redraws']:,} repeats on "
                "fresh bootstrap draws, and we follow the majority."
            )
    if outcome == "strong" and _more_powerful_test_objects(pretest):
        sentences.append(
            f"But the more powerful {RECOMMENDED} test signals weakness in "
            f"{share_rejecting(pretest, RECOMMENDED):.0%} of its repeats."
        )
    if weakest := weakest_first_stage(finished, method):
        f, variable, shock = weakest
        judgement = "" if f > WEAK_F else f", which is weak by the usual threshold of {WEAK_F:g}"
        sentences.append(
            f"In the equation of {shock}, the first stage of {variable} has F = {number(f, 1)}{judgement}."
        )
    return " ".join(sentences)
