"""Kinds of value that several parts of the study file share."""

import datetime
import unicodedata
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from proxysvar.spec.validation import Settings


def _listed(value: Any) -> Any:
    if value is None:
        return []
    value = value.tolist() if hasattr(value, "tolist") else value
    return value if isinstance(value, list | tuple) else [value]


def _name(value: Any) -> Any:
    return unicodedata.normalize("NFC", " ".join(str(value).split())) if isinstance(value, str | int) else value


def date_text(value: Any) -> Any:
    return value.strftime("%Y-%m-%d") if isinstance(value, datetime.date) else str(value)


def section(key: str) -> BeforeValidator:
    """Let a section be written as just its main value."""
    return BeforeValidator(lambda value: value if isinstance(value, dict | Settings) else {key: value})


Listed = BeforeValidator(_listed)
Name = Annotated[str, BeforeValidator(_name), Field(min_length=1)]
Names = Annotated[list[Name], Listed]
Date = Annotated[str, BeforeValidator(date_text)]
Covariance = Literal["hac", "gaussian", "bootstrap"]
