"""An MkDocs hook that typesets formulas as MathML, which browsers draw with no script and no network."""

import html
import re
from typing import Any

from latex2mathml.converter import convert

FORMULA = re.compile(r'(<(span|div) class="arithmatex">)\\[(\[](.*?)\\[)\]](</\2>)', re.S)


def _typeset(found: re.Match[str]) -> str:
    # GitHub needs \thinspace, because it would read the usual \, as an escaped comma.
    latex = html.unescape(found[3]).replace(r"\thinspace", r"\,")
    formula = convert(latex, display="block" if found[2] == "div" else "inline")
    if unknown := re.search(r"\\[A-Za-z]+", formula):
        raise ValueError(f"{unknown[0]} cannot be typeset, in: {latex}")
    return f"{found[1]}{formula}{found[4]}"


def on_page_content(content: str, **_: Any) -> str:
    return FORMULA.sub(_typeset, content)
