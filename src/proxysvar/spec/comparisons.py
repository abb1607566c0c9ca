"""The keys of the estimates that stand beside a proxy-SVAR. The docstrings under the fields are their documentation."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, TypeAdapter, ValidationError

from proxysvar import limits
from proxysvar.spec.fields import Date, Name, Names
from proxysvar.spec.validation import Settings

_SWITCH = TypeAdapter(bool)


def as_switch(value: Any) -> bool | None:
    """True or False in any of YAML's spellings, and None for anything else."""
    try:
        return _SWITCH.validate_python(value) if isinstance(value, bool | str) else None
    except ValidationError:
        return None


def _hac_lags(value: Any) -> Any:
    text = str(value).strip().lower()
    if text != "auto" and not (text.isdecimal() and int(text) <= limits.HORIZON):
        raise ValueError(f"{value!r} is not a number of lags. Give a whole number from 0 to {limits.HORIZON}, or auto.")
    return text if text == "auto" else int(text)


class ProjectionSettings(Settings):
    """Local projections."""

    lags: int | None = Field(None, ge=0, le=limits.VARIABLES_TIMES_LAGS)
    """Lags of the variables, the proxies and the controls. By default, as many as in the VAR."""
    controls: Names = Field([], max_length=limits.VARIABLES)
    """Further series whose lags are controls."""
    hac_lags: Annotated[int | Literal["auto"], BeforeValidator(_hac_lags)] = 0
    """Bartlett lags in the errors, or auto for Newey and West's rule. Use them if the lags may be too few."""
    state: Name | None = None
    """A series of zeros and ones. Its value in the period before the shock is the state, so do not lag it yourself."""


class Internal(Settings):
    """A proxy that is ordered first inside the VAR."""

    proxies: Names = Field(min_length=1, max_length=1)
    """The proxy. The VAR is fitted on the dates that it covers."""
    proxy_start: Date | None = None
    """Ignore the proxy before this date."""
    proxy_end: Date | None = None
    """Ignore the proxy after this date."""
