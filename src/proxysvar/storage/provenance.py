"""What produced a result."""

import platform
from functools import cache
from importlib.metadata import PackageNotFoundError, version

from proxysvar import __version__

PACKAGES = ("numpy", "scipy", "pandas", "numba", "statsmodels", "matplotlib", "snakemake")


def versions() -> dict[str, str]:
    return dict(_installed())


@cache
def _installed() -> dict[str, str]:
    """Reading the packages' metadata takes as long as a small fit's bootstrap, so it is done once."""
    found = {"proxysvar": __version__, "python": platform.python_version()}
    for package in PACKAGES:
        try:
            found[package] = version(package)
        except PackageNotFoundError:
            continue
    return found
