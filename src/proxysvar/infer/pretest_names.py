"""How the forms of the pre-test are named: `dh_beta`, `ks_beta2`, `ad_gamma1+3`, `tau_gamma1@-0.5`."""

import re
from dataclasses import dataclass
from typing import Any

from proxysvar.errors import SpecificationError

RECOMMENDED = "curvature"
COMPOSITE = ("curvature", "combined")
FORMS = ("dh", "ks", "cvm", "ad", "tau")
PARTS = ("beta", "lambda", "theta", "unit", "gamma_beta", "gamma_lambda", "gamma")
PATTERN = re.compile(rf"({'|'.join(FORMS)})_({'|'.join(PARTS)})([1-9]\d*(?:\+[1-9]\d*)*)?(?:@(-?[0-3](?:\.\d+)?))?")


@dataclass(frozen=True)
class PretestName:
    """`elements` count from one; none means all. `point` is the x of τ(x)."""

    form: Any
    part: str
    elements: tuple[int, ...]
    point: float


def parse_test_name(name: str) -> PretestName:
    match = PATTERN.fullmatch(name)
    if not match or (match[4] and match[1] != "tau"):
        raise SpecificationError(
            f"There is no pre-test '{name}'. Use {' or '.join(COMPOSITE)}, or FORM_PART with FORM one of "
            f"{', '.join(FORMS)} and PART one of {', '.join(PARTS)}, as in dh_beta or ks_beta2."
        )
    elements = tuple(sorted({int(number) for number in match[3].split("+")})) if match[3] else ()
    return PretestName(match[1], match[2], elements, float(match[4] or 0))
