"""What the exhibits and the comparison take for granted in the paper's study files."""

from typing import Any

from proxysvar.errors import SpecificationError
from proxysvar.spec.study import Study

# For each key, the value that it must have (a list in any order), or None if it only has to be set.
REQUIRED: dict[str, dict[str, Any]] = {
    "oil": {
        "variables": ["prod", "rea", "rpo"],
        "target": ["prod"],
        "cumulative": ["prod"],
        "normalize": "unit",
        "direct.proxies": ["kilian"],
        "indirect.proxies": ["steel", "brent"],
    },
    "uncertainty": {
        "variables": ["financial", "macro", "growth"],
        "target": ["financial", "macro"],
        "cumulative": [],
        "normalize": "sd",
        "indirect": None,
        "regimes": None,
    },
    "fiscal": {"target": ["tax", "spending"], "cumulative": [], "direct": None, "indirect": None},
}


def _as_set(value: Any) -> Any:
    return set(value) if isinstance(value, list) else value


def check_paper_study(name: str, study: Study, where: str) -> None:
    unmet = []
    for key, wanted in REQUIRED[name].items():
        value: Any = study
        for part in key.split("."):
            value = getattr(value, part, None)
        if value is None or (wanted is not None and _as_set(value) != _as_set(wanted)):
            unmet.append(f"'{key}'" if wanted is None else f"'{key}' to be {wanted}")
    if name == "fiscal":
        if {(each.shock, each.response) for each in study.multipliers} != {("tax", "output"), ("spending", "output")}:
            unmet.append("one multiplier of output for each shock")
        if "dh_beta" not in (study.pretest.test, *study.pretest.also):
            unmet.append("the pre-test dh_beta")
    if unmet:
        raise SpecificationError(
            f"{where}: the paper's exhibits need {' and '.join(unmet)}. Restore that, and make your changes in a copy "
            "of the file under another name."
        )
