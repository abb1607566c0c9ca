"""The text of the command's options, as the settings of a study."""

import csv
from collections.abc import Mapping, Sequence
from typing import Any

from proxysvar.errors import SpecificationError


def split(text: str | None) -> list[str] | None:
    """Names between commas. One that holds a comma goes in double quotes."""
    if text is None:
        return None
    return [name for row in csv.reader(text.splitlines(), skipinitialspace=True) for name in row if name.strip()]


def given(settings: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in settings.items() if value is not None}


def pairs(texts: Sequence[str] | None, flag: str) -> dict[str, str] | None:
    """From options of the form NAME=TEXT."""
    found = {}
    for text in texts or ():
        name, equals, value = text.partition("=")
        if not (equals and name.strip()):
            raise SpecificationError(f"{flag} takes a name, an equals sign and a value, but got '{text}'.")
        found[name.strip()] = value.strip()
    return found or None


def lag_orders(text: str | None) -> str | dict[str, str] | None:
    orders = split(text) or []
    if len(orders) > 2:
        raise SpecificationError("--dynamics takes one lag order, or the variables' and the proxies', as in 12,4.")
    return dict(zip(("variables", "proxies"), orders, strict=True)) if len(orders) == 2 else text


def multipliers(texts: Sequence[str] | None, kind: str | None) -> list[dict[str, Any]] | None:
    if kind and not texts:
        raise SpecificationError("--kind belongs to a multiplier. Add --multiplier SHOCK,RESPONSE.")
    found = []
    for text in texts or ():
        if len(parts := split(text) or []) not in (2, 3):
            raise SpecificationError(f"--multiplier takes SHOCK,RESPONSE or SHOCK,RESPONSE,SHARE, but got '{text}'.")
        found.append(given(dict(zip(("shock", "response", "share"), parts, strict=False)) | {"kind": kind}))
    return found or None


def any_settings(texts: Sequence[str] | None) -> dict[str, Any]:
    """From options KEY=VALUE, where the value is written as in a study file. A dotted key reaches into a section."""
    from proxysvar.spec.validation import parse_yaml

    found: dict[str, Any] = {}
    for key, text in (pairs(texts, "--set") or {}).items():
        *sections, last = key.split(".")
        inner = found
        for name in sections:
            if not isinstance(inner := inner.setdefault(name, {}), dict):
                raise SpecificationError(f"--set gives '{name}' both a value and a key of its own. Keep one.")
        inner[last] = parse_yaml(f"value: {text}", f"--set {key}").get("value")
    return found
