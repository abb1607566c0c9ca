"""Proxy-SVARs with weak proxies. The names in ``__all__`` are the public interface; submodules are internal."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from proxysvar.errors import DataError, IdentificationError, ProxySVARError, ProxySVARWarning, SpecificationError

if TYPE_CHECKING:
    from proxysvar.data.tables import read_table
    from proxysvar.results.api import compare, fit, load, run
    from proxysvar.results.comparison import Comparison
    from proxysvar.results.results import Results
    from proxysvar.simulate.example import example_data

__version__ = "0.3.0"
__all__ = [
    "Comparison",
    "DataError",
    "IdentificationError",
    "ProxySVARError",
    "ProxySVARWarning",
    "Results",
    "SpecificationError",
    "compare",
    "example_data",
    "fit",
    "load",
    "read_table",
    "run",
]

# Loaded on first use, so that a workflow job or ``--help`` pays only for what it needs.
_HOMES = {
    "Comparison": "results.comparison",
    "compare": "results.api",
    "Results": "results.results",
    "example_data": "simulate.example",
    "fit": "results.api",
    "load": "results.api",
    "read_table": "data.tables",
    "run": "results.api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'proxysvar' has no attribute {name!r}")
    return getattr(import_module(f"proxysvar.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
