"""A study's settings with some of them changed, for `refit` and the robustness checks. What is not named stays."""

from collections.abc import Mapping
from typing import Any

from proxysvar.errors import SpecificationError

# In the order in which the verdict prefers them.
APPROACHES = ("indirect", "direct", "internal", "recursive")
PROXY_SECTIONS = APPROACHES[:3]
# Keys of an approach's section that may also stand at the top level, and the sections that they then go to.
SHARED_KEYS = {"dynamics": APPROACHES[:2], "proxy_start": PROXY_SECTIONS, "proxy_end": PROXY_SECTIONS}
# A dictionary for one of these keys changes only the entries that it names.
MERGED = (*PROXY_SECTIONS, "bootstrap", "pretest", "projections", "series", "labels", "units", "shock_labels")


def _as_list(names: Any) -> list[Any]:
    return [names] if isinstance(names, str) or not hasattr(names, "__iter__") else list(names)


def overlaid(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The changes in place of the settings, except that sections are merged."""
    new = dict(settings)
    for key, value in changes.items():
        if key in PROXY_SECTIONS and not isinstance(value, Mapping):
            value = None if value is None or value is False else {"proxies": value}
        is_merged = key in MERGED and isinstance(value, Mapping) and isinstance(new.get(key), Mapping)
        new[key] = {**new[key], **value} if is_merged else value
    return new


def changed(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`settings` are complete, as `Study.settings` gives them. A change to None restores the default."""
    new, changes = dict(settings), dict(changes)
    # Both keys set the shock's size, so the one that is given replaces the other.
    if "normalize" in changes or changes.get("size") is not None:
        new |= {"normalize": "unit", "size": None}
    # A key for the whole study outranks the same key in the old sections.
    for key in set(changes) & {*SHARED_KEYS, "start", "end"}:
        for name in filter(new.get, PROXY_SECTIONS):
            new[name] = {each: value for each, value in new[name].items() if each != key}
    restrict = changes.pop("restrict", ...)
    # An unknown key stays, so that it is refused by name.
    new = {key: value for key, value in overlaid(new, changes).items() if value is not None or key not in settings}
    if restrict is not ...:
        name = restricted_approach(new)
        new[name] = {**new[name], "restrict": restrict}
    return _without_dropped_names(new, changes)


def restricted_approach(settings: Mapping[str, Any]) -> str:
    """The section that takes restrictions which are given on their own."""
    for name in filter(settings.get, APPROACHES[:2]):
        return name
    raise SpecificationError("restrict needs direct or indirect proxies. Give some, or leave restrict out.")


def _without_dropped_names(new: dict[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Settings that only refer to a variable or proxy go when it goes."""
    variables, targets = _as_list(new.get("variables")), _as_list(new.get("target"))
    proxies = [name for key in filter(new.get, PROXY_SECTIONS) for name in _as_list(new[key].get("proxies"))]
    kept = {
        "extra": lambda name: name not in variables,
        "cumulative": lambda name: name in variables or name in _as_list(new.get("extra")),
        "censored": lambda name: name in proxies,
        "multipliers": lambda each: each["shock"] in targets and each["response"] in variables,
    }
    for key, keep in kept.items():
        if key not in changes:
            new[key] = list(filter(keep, new[key]))
    if "recursive" not in changes and isinstance(order := new["recursive"], list) and order:
        new["recursive"] = list(dict.fromkeys(name for name in order + variables if name in variables))
    return new


def only_approach(name: str) -> dict[str, Any]:
    """The changes that drop every other approach, and all that stands beside the responses."""
    return dict.fromkeys([*(each for each in APPROACHES if each != name), "regimes", "robustness"])
