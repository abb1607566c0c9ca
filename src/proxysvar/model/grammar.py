"""Restrictions written by name, in words or as equations."""

import re
from collections.abc import Sequence

import numpy as np

from proxysvar.errors import SpecificationError, suggest
from proxysvar.model.restrictions import Restrictions

NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
TIMING = r"(?: (?:on impact|contemporaneously|within (?:the|a) (?:period|month|quarter|year)))?"
NO_RESPONSE = r"(?:does not|doesn't|do not|don't) (?:respond|react) to"
ZERO_IMPACT = (
    re.compile(rf"(?P<variable>.+?) {NO_RESPONSE} (?:the |an? )?(?P<shock>.+?) shocks?{TIMING}", re.I),
    re.compile(rf"(?:the )?(?P<shock>.+?) shock has no (?:impact|effect) on (?P<variable>.+?){TIMING}", re.I),
)
ZERO_IN_EQUATION = re.compile(rf"(?P<shock>.+?) {NO_RESPONSE} (?P<variable>.+?){TIMING}", re.I)
ONLY = re.compile(
    rf"(?P<shock>.+?) (?:(?:responds?|reacts?) only|only (?:responds?|reacts?)) to (?P<kept>.+?){TIMING}", re.I
)
LIST_SEPARATOR = re.compile(r",? and (?:to )?|, ", re.I)
ELASTICITY = re.compile(rf"(?:the )?elasticity of (?P<shock>.+?) to (?P<variable>.+?) is (?P<value>-?{NUMBER})", re.I)
TERM = re.compile(rf" ?([-+]?) ?(?:(?:({NUMBER}) ?\*? ?)?([AB])\[([^\]]+)\]|({NUMBER})) ?")
FORMS = (
    "'X does not respond to Y on impact' (variable Y is absent from X's equation), "
    "'X responds only to Y and Z on impact', 'X does not respond to the Y shock on impact', "
    "'the elasticity of X to Y is 2', "
    "or an equation such as 'A[X, Y] + 2*A[X, X] = 0' or 'B[X, Y] = 0.1'"
)

# A term is (matrix, shock, variable, weight).
Term = tuple[str, str, str, float]


def parse_restrictions(texts: Sequence[str], variables: Sequence[str], targets: Sequence[str]) -> Restrictions:
    """Each shock is named after its own variable, one of `targets`."""
    texts = [each for text in texts for each in _spelt_out(text, variables)]
    weights = {matrix: np.zeros((len(texts), len(targets), len(variables))) for matrix in "AB"}
    values = np.zeros(len(texts))
    for row, text in enumerate(texts):
        terms, values[row] = _read(text)
        for matrix, shock, variable, weight in terms:
            i, j = _position(variable, variables, text), _position(shock, variables, text)
            if variables[j] not in targets:
                raise SpecificationError(
                    f"Restriction '{text}': '{shock}' is not a target, so its shock and equation are not estimated. "
                    f"Restrict one of: {', '.join(targets)}."
                )
            weights[matrix][row, list(targets).index(variables[j]), i] += weight
        if not (weights["A"][row].any() or weights["B"][row].any()):
            raise SpecificationError(f"Restriction '{text}' restricts nothing. Remove it.")
    return Restrictions(weights["A"], weights["B"], values, tuple(texts))


def _spelt_out(text: str, variables: Sequence[str]) -> list[str]:
    """'X responds only to Y' as one restriction for each variable that it leaves out of X's equation."""
    if not (match := ONLY.fullmatch(_sentence(text))):
        return [text]
    if re.search(r" shocks?$", match["kept"], re.I) and match["kept"] not in variables:
        raise SpecificationError(
            f"Restriction '{text}': 'responds only to' lists variables, not shocks. For each shock that has no impact, "
            "write 'X does not respond to the Y shock on impact'."
        )
    names = [name for name in _listed_names(match["kept"], variables) if name != "itself" or name in variables]
    own, kept = _position(match["shock"], variables, text), [_position(name, variables, text) for name in names]
    absent = [name for i, name in enumerate(variables) if i != own and i not in kept]
    if not absent:
        raise SpecificationError(f"Restriction '{text}' leaves no variable out, and so restricts nothing. Remove it.")
    # Quotes keep a name such as "oil shock" from being read as the shock to oil.
    quoted = [f'"{name}"' if " " in name else name for name in absent]
    return [f"{variables[own]} does not respond to {name} on impact" for name in quoted]


def _listed_names(text: str, variables: Sequence[str]) -> list[str]:
    """A variable's name may itself hold a comma or an 'and', so the longest known name is taken first."""
    ends = [(each.start(), each.end()) for each in LIST_SEPARATOR.finditer(text)] + [(len(text), len(text))]
    stop, rest = next((end for end in reversed(ends) if text[: end[0]].strip(" '\"`") in variables), ends[0])
    return [text[:stop], *(_listed_names(text[rest:], variables) if rest < len(text) else [])]


def _sentence(text: str) -> str:
    return " ".join(text.replace("’", "'").replace("−", "-").split()).removesuffix(".")


def _position(name: str, variables: Sequence[str], text: str) -> int:
    for position, variable in enumerate(variables):
        if " ".join(variable.split()) in (name.strip(), name.strip(" '\"`")):
            return position
    raise SpecificationError(f"Restriction '{text}': '{name.strip()}' is not a variable. {suggest(name, variables)}")


def _read(text: str) -> tuple[list[Term], float]:
    sentence = _sentence(text)
    for pattern in ZERO_IMPACT:
        if match := pattern.fullmatch(sentence):
            return [("B", match["shock"], match["variable"], 1.0)], 0.0
    if match := ZERO_IN_EQUATION.fullmatch(sentence):
        if match["shock"] == match["variable"]:
            raise SpecificationError(f"Restriction '{text}' names one variable twice. Name another to leave out.")
        return [("A", match["shock"], match["variable"], 1.0)], 0.0
    if match := ELASTICITY.fullmatch(sentence):
        shock = match["shock"]
        return [("A", shock, match["variable"], 1.0), ("A", shock, shock, float(match["value"]))], 0.0
    return _read_equation(sentence, text)


def _read_equation(sentence: str, text: str) -> tuple[list[Term], float]:
    unreadable = SpecificationError(f"Cannot read the restriction '{text}'. Write {FORMS}.")
    sides = sentence.split("=")
    if len(sides) != 2 or not all(side.strip() for side in sides):
        raise unreadable
    terms: list[Term] = []
    value = 0.0
    for side, side_sign in zip(sides, (1, -1), strict=True):
        position = 0
        while position < len(side):
            match = TERM.match(side, position)
            if not match or (position and not match[1]):
                raise unreadable
            position = match.end()
            sign = -side_sign if match[1] == "-" else side_sign
            if match[5]:
                value -= sign * float(match[5])
                continue
            names = match[4].split(",")
            if len(names) != 2:
                raise unreadable
            shock, variable = names if match[3] == "A" else names[::-1]
            terms.append((match[3], shock.strip(), variable.strip(), sign * float(match[2] or 1)))
    if not np.isfinite([value, *(term[3] for term in terms)]).all():
        raise unreadable
    return terms, value
