"""The paper's own strategy: one draw of the pre-test, and the bands to which that would send a reader."""

from typing import Any

from proxysvar.present.printed import p_is
from proxysvar.results.tables.joint_ar import has_joint_set
from proxysvar.spec.study import Study


def _choice(study: Study, pretests: dict[str, dict[str, Any]]) -> tuple[str | None, list[str], str]:
    """The approach, its bands, and what that comes to in words."""
    if strong := [name for name, pretest in pretests.items() if pretest["verdict"] == "strong"]:
        words = (
            f"the ordinary bands of the {strong[0]} approach (mbb or delta). In samples of the usual size those cover "
            "far less often than they claim."
        )
        return strong[0], ["mbb", "delta"], words
    if study.direct and len(study.target) == 1:
        bands = ["ar"] if len(study.direct.proxies) > 1 else ["ar", "grid_mbb_ar"]
        words = (
            f"the Anderson-Rubin sets of the direct approach ({' or '.join(bands)}). Those allow for a weak proxy, but "
            "not for the bias of the VAR's coefficients."
        )
        return "direct", bands, words
    if has_joint_set(study):
        words = (
            "the joint Anderson-Rubin set (the joint_ar table). That allows for weak proxies, but assumes that no "
            "target shock moves another target on impact."
        )
        return "direct", ["joint_ar"], words
    return None, [], "no band, since they offer none for such proxies when these are weak."


def paper_rule(study: Study, pretests: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """`method` is None where the paper offers no band. `pretests` holds each approach's single draw."""
    method, bands, words = _choice(study, pretests)
    draws = {name: {key: each[key] for key in ("test", "p_value", "verdict")} for name, each in pretests.items()}
    found = " and ".join(f"{p_is(each['p_value'])} for the {name} approach" for name, each in draws.items())
    advice = (
        f"Angelini, Cavaliere and Fanelli run a pre-test just once. One run of the {study.pretest.test} test "
        f"gives {found}. On that outcome, their strategy would report {words}"
    )
    return {"method": method, "bands": bands, "advice": advice if pretests else "", "pretests": draws}
