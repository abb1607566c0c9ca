"""Our value for each number that the paper reports, keyed by its id in `config/published.csv`."""

from typing import Any

import numpy as np
import pandas as pd

from proxysvar.model.algebra import Array
from proxysvar.model.responses import responses
from proxysvar.steps.records import Analysis, Fit
from replication.paper.cells import PAPER_TESTS

# A value is a number, or for a pre-test the summary of its p-value and redraws.
Values = dict[str, Any]
FISCAL_LEVEL = 0.68
OIL_PROXIES = ("steel", "brent")


def table1(table: pd.DataFrame) -> Values:
    rows = table[table["test"].isin(PAPER_TESTS)]
    return {f"table1.{row.strength}.{row.T}.{row.errors}.{row.test}": row.rejection for row in rows.itertuples()}


def _pretests(study: str, analysis: Analysis) -> Values:
    return {
        f"{study}.{method}.pretest_{part}": pretest["tests"][f"dh_{part}"] | {"redraws": pretest["redraws"]}
        for method, pretest in analysis.pretests.items()
        for part in ("beta", "theta")
        if f"dh_{part}" in pretest["tests"]
    }


def proxy_correlation(fit: Fit, proxy: int, periods: Array, series: Array) -> float:
    """Between one of the fit's proxies and a series with these `periods`, on the dates that they share."""
    proxies = pd.Series(fit.sample.proxies[:, proxy], fit.periods[fit.sample.window])
    return float(proxies.corr(pd.Series(series, periods)))


def cholesky_correlations(proxies: Fit, var: Fit) -> Values:
    """With production ordered first, the Cholesky supply shock is its residual, scaled."""
    shock = var.periods, var.sample.var.residuals[:, 0]
    return {f"oil.corr_{name}_cholesky": proxy_correlation(proxies, j, *shock) for j, name in enumerate(OIL_PROXIES)}


def oil(analysis: Analysis) -> Values:
    fit = analysis.fits["indirect"]
    values = _pretests("oil", analysis)
    values["oil.first_stage_f"] = next(
        iter(analysis.estimates["direct"].diagnostics["first_stage"]["robust_f"].values())
    )
    if test := analysis.estimates["indirect"].diagnostics["wald_tests"].get("vertical supply curve"):
        values["oil.vertical_supply_p"] = test["bootstrap_p_value"]
    for j, proxy in enumerate(OIL_PROXIES):
        instrument = analysis.data.periods, analysis.data.column("kilian")
        values[f"oil.corr_{proxy}_instrument"] = proxy_correlation(fit, j, *instrument)
    return values | cholesky_correlations(fit, fit)


def uncertainty(analysis: Analysis) -> Values:
    """The paper's peaks are the most negative responses of growth."""
    assert analysis.regimes is not None
    fit, last, variables = analysis.fits["indirect"], analysis.regimes.fits[-1], analysis.settings["variables"]
    values = _pretests("uncertainty", analysis)
    shocks = np.linalg.solve(analysis.regimes.impacts[-1], last.sample.var.residuals.T)
    for j, shock in enumerate(analysis.settings["target"]):
        own = variables.index(shock)
        values[f"uncertainty.corr_proxy_{shock}"] = proxy_correlation(fit, 0, last.periods, shocks[own])
        for method, coefs, impact in (
            ("indirect", fit.sample.var.coefs, analysis.estimates["indirect"].impact[:, [j]]),
            ("volatility", last.sample.var.coefs, analysis.regimes.impacts[-1][:, [own]]),
        ):
            path = responses(coefs, impact, analysis.settings["horizon"])[:, variables.index("growth"), 0]
            values[f"uncertainty.{method}.{shock}_peak"] = path.min()
            values[f"uncertainty.{method}.{shock}_peak_month"] = path.argmin()
    return values


def fiscal(analysis: Analysis, summary: pd.DataFrame) -> Values:
    """`summary` holds the rows of Table S1."""
    values = _pretests("fiscal", analysis)
    values["fiscal.diagonal_relevance_p"] = analysis.estimates["direct"].diagnostics["diagonal_relevance"]["p_value"]
    for row in summary[~summary["quantity"].str.startswith("pretest")].itertuples():
        key = f"fiscal.{row.method}.{row.quantity}"
        values |= {key: row.estimate, f"{key}_quarter": row.quarter}
        if row.level == FISCAL_LEVEL:
            values |= {f"{key}.lower": row.lower, f"{key}.upper": row.upper}
    return values
