"""The `.psvar` format: its kinds of record, their fields, and its migrations.

These names belong to the format and never change, whatever the code calls its classes and fields. A new field needs a
new version, and a line in `ADDED`.
"""

from typing import Any

FORMAT = "proxysvar"
# Version 3 has the fields of version 2. Its settings have keys, and its approaches names, that older programs refuse.
VERSION = 3
FIELDS = {
    "Analysis": (
        "settings",
        "data",
        "fits",
        "draws",
        "estimates",
        "pretests",
        "regimes",
        "versions",
        "coverage",
    ),
    "Draws": ("reduced", "replaced", "bias"),
    "Estimate": ("impact", "draws", "deviations", "diagnostics", "warnings", "adjusted_deviations"),
    "Fit": ("sample", "periods", "dates", "diagnostics", "warnings"),
    "Prepared": ("names", "frequency", "periods", "values", "in_table", "origins", "checksums"),
    "ProxyDynamics": ("lags", "initial", "outside_coefs", "own_coefs"),
    "ReducedForm": ("coefs", "sigma_u", "sigma_uw"),
    "RegimeEstimate": ("fits", "impacts", "coef_draws", "impact_draws", "diagnostics"),
    "Sample": ("var", "proxies", "first", "dynamics"),
    "VAR": ("y", "lags", "deterministic", "terms", "term_coefs", "coefs", "residuals"),
}
# The version in which a field first stood. An older file gets None there, and `steps.upgrade` fills in what is needed.
ADDED = {
    ("Analysis", "coverage"): 2,
    ("Draws", "bias"): 2,
    ("Estimate", "adjusted_deviations"): 2,
}


def migrated(kind: str, fields: dict[str, Any], version: int) -> list[Any]:
    """A record of any version, as the values of today's fields."""
    return [None if version < ADDED.get((kind, name), 1) else fields[name] for name in FIELDS[kind]]
