"""Plain text with citations in it, as text, as LaTeX, or as the BibTeX of what it cites."""

import re
import textwrap
from collections.abc import Callable, Sequence

from proxysvar.present.methods.references import REFERENCES
from proxysvar.present.printed import WRITTEN_BY, latex

# A citation stands between NUL characters, so the rest of the text needs no escaping until it has a format.
CITATION = re.compile(r"\x00([tp])([a-z\d,]+)\x00")
LINE = 110


def named(key: str) -> str:
    """As in "Kilian (1998)"."""
    return f"\0t{REFERENCES[key].key}\0"


def cited(*keys: str) -> str:
    """As in "(Kilian, 1998)"."""
    return f"\0p{','.join(REFERENCES[key].key for key in keys)}\0"


def _in_words(match: re.Match[str]) -> str:
    works = [REFERENCES[key] for key in match[2].split(",")]
    if match[1] == "t":
        return f"{works[0].names} ({works[0].year})"
    return f"({'; '.join(f'{each.names}, {each.year}' for each in works)})"


def as_text(paragraphs: Sequence[str]) -> str:
    return "\n\n".join(" ".join(CITATION.sub(_in_words, each).split()) for each in paragraphs) + "\n"


def as_latex(paragraphs: Sequence[str]) -> str:
    marked = [CITATION.sub(r"\\cite\1{\2}", latex(" ".join(each.split()))) for each in paragraphs]
    filled = [textwrap.fill(each, LINE, break_long_words=False, break_on_hyphens=False) for each in marked]
    needs = r" It needs \usepackage{natbib}." * any(map(CITATION.search, paragraphs))
    return f"{WRITTEN_BY}{needs}\n" + "\n\n".join(filled) + "\n"


def as_bibtex(paragraphs: Sequence[str]) -> str:
    keys = {key for each in paragraphs for _, keys in CITATION.findall(each) for key in keys.split(",")}
    return "\n".join([f"{WRITTEN_BY}\n", *(REFERENCES[key].as_bibtex() for key in sorted(keys))])


FORMATS: dict[str, Callable[[Sequence[str]], str]] = {"text": as_text, "latex": as_latex, "bibtex": as_bibtex}
