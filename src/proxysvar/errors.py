"""Errors that a user can put right. Each message names the cause and the remedy."""

from collections.abc import Iterable
from difflib import get_close_matches


class ProxySVARError(ValueError):
    """Base of all the errors below."""


class DataError(ProxySVARError):
    """A file or series cannot be used as it is."""


class SpecificationError(ProxySVARError):
    """A setting is misspelt, out of range, or contradicts another."""


class IdentificationError(ProxySVARError):
    """The proxies and restrictions do not determine the shocks."""


class ProxySVARWarning(UserWarning):
    """The results were computed, but should be read with care."""


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or lists them."""
    names = list(known)
    folded = {other.casefold(): other for other in names}
    if close := get_close_matches(name.casefold(), folded, n=1):
        return f"Did you mean '{folded[close[0]]}'?"
    return f"Choose from: {', '.join(names[:20])}{', ...' if len(names) > 20 else ''}."
