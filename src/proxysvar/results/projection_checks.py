"""What the local projections say of the VAR, and whether their states differ."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from proxysvar.infer.projections.agreement import Agreement, agreement_of_states, agreement_with_var
from proxysvar.infer.sets import INTERVAL
from proxysvar.present.printed import number, p_is
from proxysvar.results.finished import Finished

SIGNIFICANCE = 0.05


def _with_var(finished: Finished, method: str) -> list[Agreement | None]:
    var = finished.analysis.fits[method].sample.var
    return [agreement_with_var(each.linear, var, var_end=each.var_end) for each in finished.projections(method)]


def _overall(tests: Sequence[Agreement | None]) -> tuple[int, Agreement, float] | None:
    """The test with the smallest p-value, its place, and Bonferroni's p-value for all."""
    run = [(i, test) for i, test in enumerate(tests) if test]
    if not run:
        return None
    place, test = min(run, key=lambda pair: (pair[1].p_value, -pair[1].statistic))
    return place, test, min(1.0, len(run) * test.p_value)


def _share_inside(finished: Finished, method: str) -> tuple[float, float]:
    """The share of the VAR's corrected responses inside the projections' sets, and the share of those unbounded."""
    level, inside, unbounded = max(finished.study.level), [], []
    drawn = finished.drawn(method, "corrected", [level], unit=True)
    assert drawn is not None
    for shock, each in enumerate(finished.projections(method)):
        usual = each.linear.two_stage_responses
        if each.linear.sample.shock is None:
            sets = usual.anderson_rubin(level)
        else:
            (sets,) = finished.projected(method, shock, "corrected", [level]).sets
        centre = drawn.centre[: each.linear.horizons, :, shock]
        inside.append(sets.contain(centre) | np.isclose(sets.lower, sets.upper, rtol=1e-9, atol=0))
        unbounded.append(sets.shape != INTERVAL)
    return float(np.concatenate(inside).mean()), float(np.concatenate(unbounded).mean())


def compare_with_var(finished: Finished, method: str) -> dict[str, Any]:
    """An entry of `assumptions`, whose status is `rejected` where the two estimates disagree."""
    study = finished.study
    if study.projections is None:
        return {"status": "not run", "finding": "Not run, because projections is set to false."}
    if method not in finished.projected_methods:
        return {"status": "not applicable", "finding": "They are estimated for the other approach."}
    if not (found := finished.projections(method)):
        remedy = "Set fewer lags under projections."
        return {
            "status": "not applicable",
            "finding": f"Not estimated: the sample is too short for their lags. {remedy}",
        }
    inside, unbounded = _share_inside(finished, method)
    numbers: dict[str, Any] = {
        "share_inside": inside,
        "instrument": "estimated shock" if found[0].linear.sample.shock else "proxy",
        "lags": found[0].linear.sample.lags,
        "rows": found[0].linear.sample.count,
        "last_horizon": min(each.linear.horizons for each in found) - 1,
    }
    if not (overall := _overall(_with_var(finished, method))):
        return {"status": "description", "finding": "The horizon is too short to compare them with the VAR.", **numbers}
    shock, test, p_value = overall
    numbers |= {"statistic": test.statistic, "p_value": p_value, "horizons": test.horizons}
    evidence = f"joint test over variables and horizons, {p_is(p_value)}"
    if p_value <= SIGNIFICANCE:
        horizon, variable = test.largest
        text = (
            f"The local projections disagree with the VAR ({evidence}). The gap is clearest for the response of "
            f"{study.variables[variable]} to the {study.target[shock]} shock at horizon {horizon} "
            f"(t = {number(test.t_ratios[horizon, variable] * np.sign(study.sizes[shock]), 1)})."
        )
        return {"status": "rejected", "finding": text, **numbers}
    text = f"The local projections do not contradict the VAR ({evidence})."
    if unbounded > 0.5:
        return {
            "status": "no power",
            "finding": f"{text} That says little, since most of their sets are unbounded.",
            **numbers,
        }
    return {
        "status": "passed",
        "finding": f"{text} This test often misses a VAR that is wrong enough to spoil its band, so report both.",
        **numbers,
    }


def shortfalls(finished: Finished, method: str) -> list[str]:
    """Where the projections have fewer horizons or states than the study asks for."""
    study, texts = finished.study, []
    for each in finished.projections(method):
        assert study.projections is not None
        parts = {"": each.linear}
        if state := study.projections.state:
            parts |= {f" where {state} is {value}": part for value, part in each.by_state.items()}
            texts += [
                f"There are no local projections where {state} is {value}: too few rows or shocks lie in that state. "
                "Set fewer lags under projections, or define the state more widely."
                for value in (1, 0)
                if value not in each.by_state
            ]
        texts += [
            f"The local projections{where} stop at horizon {part.horizons - 1}, short of {study.horizon}, because "
            "later "
            "horizons have too few rows. Fewer lags under projections would take them further."
            for where, part in parts.items()
            if part.horizons <= study.horizon
        ]
    return list(dict.fromkeys(texts))


def compare_states(finished: Finished, method: str) -> dict[str, Any] | None:
    """The joint test that both states have the same responses, and one for each multiplier."""
    study, found = finished.study, finished.projections(method)
    if not found or any(len(each.by_state) < 2 for each in found):
        return None
    assert study.projections is not None
    pairs = [(each.by_state[1], each.by_state[0]) for each in found]
    tests = [agreement_of_states(one.responses, other.responses) for one, other in pairs]
    multipliers: list[dict[str, Any]] = []
    for each in study.multipliers:
        (one, other), variable = pairs[study.target.index(each.shock)], study.variables.index(each.response)
        test = agreement_of_states(one.multipliers, other.multipliers, [variable])
        p_values = {"p_value": test.p_value, "p_values_by_horizon": test.pointwise_p_values[:, 0]}
        multipliers.append({"shock": each.shock, "response": each.response, **p_values})
    overall = _overall(tests)
    assert overall is not None
    outcome = "differ" if overall[2] <= SIGNIFICANCE else "do not differ significantly"
    sentences = [f"The responses {outcome} between the two states of {study.projections.state} ({p_is(overall[2])})."]
    sentences += [
        f"For the cumulative multiplier of {each['shock']} on {each['response']}, the same test gives "
        f"{p_is(each['p_value'])}."
        for each in multipliers
    ]
    return {
        "state": study.projections.state,
        "finding": " ".join(sentences),
        "p_value": overall[2],
        "rows": {str(value): int(each.sample.wanted.sum()) for value, each in found[0].by_state.items()},
        "p_values_by_horizon": {
            shock: dict(zip(study.variables, test.pointwise_p_values.T, strict=True))
            for shock, test in zip(study.target, tests, strict=True)
        },
        "multipliers": multipliers,
    }
