"""Parsing a series' formula into a tree. The text is never evaluated as Python.

formula = sum [comparison sum]
sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed}
signed  = ("+" | "-") signed | atom ["^" signed]
atom    = number | name | function "(" formula ["," periods] ")" | "(" formula ")"
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from proxysvar.data.names import clean_name
from proxysvar.errors import SpecificationError

MOST_CHARACTERS = 1000
MOST_DEPTH = 20
MOST_TERMS = 100
MOST_PERIODS = 1000
SHIFTS = ("diff", "lag", "lead")
FUNCTIONS = ("log", "exp", *SHIFTS)
COMPARISONS = (">=", "<=", "==", "!=", ">", "<")
SPELLINGS = {"**": "^", "×": "*", "÷": "/", "−": "-", "≥": ">=", "≤": "<=", "≠": "!="}
TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?![\w.])
    |(?P<word>\w[\w.]*(?:[ ]+\w[\w.]*)*)
    |(?P<quoted>`[^`]+`|"[^"]+"|'[^']+')
    |(?P<sign>\*\*|[<>=!]=|[-+*/^(),<>×÷−≥≤≠]))""",
    re.X,
)


@dataclass(frozen=True)
class Node:
    """`kind` is "number", "name", a function or an operator. `text` is the part of the formula that it stands for."""

    kind: str
    text: str
    parts: tuple["Node", ...] = ()
    number: float = 0.0

    def names(self) -> list[str]:
        own = [self.text] if self.kind == "name" else []
        return list(dict.fromkeys(own + [name for part in self.parts for name in part.names()]))


@dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    start: int
    end: int


def parse_formula(text: str) -> Node:
    if len(text) > MOST_CHARACTERS:
        raise SpecificationError(
            f"the formula is longer than the limit of {MOST_CHARACTERS:,} characters. Split it into several series."
        )
    tree = _Parser(" ".join(text.split())).whole()
    if not tree.names():
        raise SpecificationError(f"the formula '{text}' uses no column. Put a name that is a number in backticks.")
    return tree


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.place, self.depth, self.terms = text, 0, 0, 0
        self.tokens = [*self._split(), _Token("end", "", len(text), len(text))]

    def whole(self) -> Node:
        tree = self._formula()
        if self.tokens[self.place].kind != "end":
            raise self._unexpected("an operator such as + or *")
        return tree

    def _split(self) -> Iterator[_Token]:
        place = 0
        while place < len(self.text):
            if not (match := TOKEN.match(self.text, place)):
                raise self._fault(
                    f"cannot be read from '{self.text[place:].strip()[:20]}' on. Put a name that holds signs in "
                    "backticks, as in `S&P 500`, and write == to test for equality"
                )
            kind, place = str(match.lastgroup), match.end()
            text = SPELLINGS.get(match[kind], match[kind])
            yield _Token(text if kind == "sign" else kind, text, match.start(kind), place)

    def _fault(self, problem: str) -> SpecificationError:
        return SpecificationError(f"the formula '{self.text}' {problem.rstrip('.')}.")

    def _unexpected(self, wanted: str) -> SpecificationError:
        token = self.tokens[self.place]
        if token.kind == "end":
            advice = ". In a study file, a formula that holds a comma goes in quotes" if wanted == "')'" else ""
            return self._fault(f"ends where {wanted} is expected{advice}")
        return self._fault(f"has '{token.text}' at character {token.start + 1}, where {wanted} is expected")

    def _take(self, *kinds: str) -> _Token | None:
        if self.tokens[self.place].kind not in kinds:
            return None
        self.place += 1
        return self.tokens[self.place - 1]

    def _node(self, kind: str, first: int, *parts: Node, number: float = 0.0) -> Node:
        return Node(kind, self.text[self.tokens[first].start : self.tokens[self.place - 1].end], parts, number)

    def _formula(self) -> Node:
        first, left = self.place, self._sum()
        if not (sign := self._take(*COMPARISONS)):
            return left
        tree = self._node(sign.kind, first, left, self._sum())
        if self._take(*COMPARISONS):
            raise self._fault("chains two comparisons. Multiply them instead, as in (x > 1) * (x < 2)")
        return tree

    def _sum(self) -> Node:
        return self._from_the_left(("+", "-"), self._product)

    def _product(self) -> Node:
        return self._from_the_left(("*", "/"), self._signed)

    def _from_the_left(self, signs: tuple[str, ...], operand: Callable[[], Node]) -> Node:
        first, tree = self.place, operand()
        while sign := self._take(*signs):
            tree = self._node(sign.kind, first, tree, operand())
        return tree

    def _signed(self) -> Node:
        first, self.depth, self.terms = self.place, self.depth + 1, self.terms + 1
        if self.depth > MOST_DEPTH or self.terms > MOST_TERMS:
            raise self._fault(
                f"is past the limit of {MOST_TERMS} terms or {MOST_DEPTH} levels. Split it into several series"
            )
        if sign := self._take("+", "-"):
            factor = Node("number", sign.text, number=-1.0 if sign.kind == "-" else 1.0)
            tree = self._node("*", first, factor, self._signed())
        else:
            tree = self._atom()
            if self._take("^"):
                tree = self._node("^", first, tree, self._signed())
        self.depth -= 1
        return tree

    def _atom(self) -> Node:
        first = self.place
        if not (token := self._take("number", "quoted", "word", "(")):
            raise self._unexpected("a name, a number or '('")
        if token.kind == "number":
            return Node("number", token.text, number=float(token.text))
        if token.kind == "quoted":
            return Node("name", clean_name(token.text[1:-1]))
        if token.kind == "word" and not self._take("("):
            return Node("name", clean_name(token.text))
        function = token.text.lower()
        if token.kind == "word" and function not in FUNCTIONS:
            raise self._fault(
                f"calls '{token.text}', which is none of {', '.join(FUNCTIONS)}. A name that holds brackets goes in "
                "backticks"
            )
        inside = self._formula()
        periods = self._periods(function) if function in SHIFTS and self._take(",") else 1
        if not self._take(")"):
            raise self._unexpected("')'")
        if function in SHIFTS and not inside.names():
            raise self._fault(f"takes the {function} of a number. Give it a series")
        return inside if token.kind == "(" else self._node(function, first, inside, number=periods)

    def _periods(self, function: str) -> int:
        token = self._take("number")
        if not token or not token.text.isdecimal() or not 1 <= int(token.text) <= MOST_PERIODS:
            raise self._fault(f"needs from 1 to {MOST_PERIODS:,} whole periods, as in {function}(x, 4)")
        return int(token.text)
