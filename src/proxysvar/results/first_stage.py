"""Of all the first-stage statistics, the one that a paper should report."""

import math
from typing import Any

from proxysvar.infer.assumptions.effective_f import effective_f
from proxysvar.present.printed import number
from proxysvar.results.finished import Finished


def _statistics(finished: Finished, method: str) -> tuple[str, list[dict[str, Any]]]:
    """Its name, and its values. Each belongs to a target shock, and to the variable that the first stage explains."""
    study, stage = finished.study, finished.analysis.estimates[method].diagnostics["first_stage"]
    if "conditional_f" in stage:
        values = [(shock, *item) for shock, each in stage["conditional_f"].items() for item in each.items()]
        several = any(len(each) > 1 for each in stage["conditional_f"].values())
        name = "Sanderson and Windmeijer's conditional F" if several else "the heteroskedasticity-robust F"
    elif finished.methods[method].external and finished.instruments_the_target(method):
        found = effective_f(finished.analysis.fits[method].sample, study.targets[0])
        values = [(study.target[0], study.target[0], found.statistic)] if found else []
        name = "Montiel Olea and Pflueger's effective F"
    else:
        values = [(shock, shock, f) for shock, f in zip(study.target, stage.get("robust_f", {}).values(), strict=False)]
        name = "the heteroskedasticity-robust F"
    keys = "shock", "variable", "f"
    return name, [
        dict(zip(keys, each, strict=True)) for each in values if each[2] is not None and math.isfinite(each[2])
    ]


def f_to_report(finished: Finished, method: str) -> dict[str, Any] | None:
    """None for an approach without proxies, or with too few rows for a first stage."""
    name, values = _statistics(finished, method)
    if not values:
        return None
    several = len(finished.study.target) > 1
    listed = " and ".join(
        f"{number(each['f'], 1)} for {each['variable']}"
        + f" in the equation of {each['shock']}" * (several and each["shock"] != each["variable"])
        for each in values
    )
    return {
        "statistic": name,
        "values": values,
        "sentence": f"The first-stage statistic to report is {name}: {listed}.",
    }
