"""The names of columns and sheets."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

DATE_NAME = re.compile(
    r"(observation|obs|sas|ref|time)?[ _.]?(dates?|datum|data|fecha|time|datetime|timestamp|p[eé]riode?)"
    r"|year|yr|month|quarter|qtr|week|day|y?yyy?y[-_]?(mm|q)|y[mq]|year[ _]?(mon(th)?|q(uar)?t(e)?r)",
    re.I,
)


def clean_name(cell: Any) -> str:
    return unicodedata.normalize("NFC", " ".join(str(cell).split()))


def matching_name(name: str, known: Iterable[str]) -> str | None:
    """The name itself if it is known, or else the only known one that differs from it in letter case alone."""
    matches = {other for other in known if other.casefold() == name.casefold()}
    if name in matches:
        return name
    return matches.pop() if len(matches) == 1 else None
