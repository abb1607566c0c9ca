"""The parts of a fit as tables: the VAR's coefficients and residuals, and the first stage."""

import numpy as np
import pandas as pd

from proxysvar.infer.coefficient_errors import coefficient_errors
from proxysvar.infer.first_stage import conventional, conventional_slopes
from proxysvar.model.var import TERM_COUNT
from proxysvar.results.finished import Finished
from proxysvar.results.first_stage import f_to_report
from proxysvar.results.tables.dated import dated_rows
from proxysvar.results.tables.layout import joined
from proxysvar.steps import selection

TERMS = "(constant)", "(trend)", "(squared trend)"
FIRST_STAGE_COLUMNS = [
    *("method", "variable", "proxy", "estimate", "std_error"),
    *("f", "f_hc0", "f_hc1", "r_squared", "rows", "f_to_report"),
]


def _var_variables(finished: Finished, method: str) -> list[str]:
    study = finished.study
    return study.variables + study.approaches[method].proxies * finished.methods[method].augments_var


def _term_names(finished: Finished, method: str) -> list[str]:
    """Those that are not the user's series stand in brackets."""
    study, data, periods = finished.study, finished.analysis.data, finished.analysis.fits[method].periods
    rows = selection.as_frame(data).iloc[np.searchsorted(data.periods, periods)]
    dummies = list(selection.exogenous_columns(study, rows, data.frequency))[len(study.exogenous) :]
    names = [f"({name.removeprefix('the ')})" for name in dummies]
    return [*TERMS[: TERM_COUNT[study.deterministic]], *study.exogenous, *names]


def coefficient_table(finished: Finished) -> pd.DataFrame:
    """Least squares, before any correction. The errors are robust, unless the study's covariance is gaussian."""
    study, parts = finished.study, []
    for method, fit in finished.analysis.fits.items():
        var, names, terms = fit.sample.var, _var_variables(finished, method), _term_names(finished, method)
        errors = coefficient_errors(var, None if study.covariance == "gaussian" else study.hac_lags)
        lags = [0] * len(terms) + np.repeat(np.arange(1, var.lags + 1), len(names)).tolist()
        columns = {
            "equation": np.repeat(names, len(lags)),
            "regressor": (terms + names * var.lags) * len(names),
            "lag": lags * len(names),
            "estimate": np.hstack([var.term_coefs, var.coefs]).ravel(),
            "std_error": errors.ravel(),
        }
        parts.append(pd.DataFrame({"method": method} | columns))
    return pd.concat(parts, ignore_index=True)


def residual_table(finished: Finished) -> pd.DataFrame:
    parts = [
        dated_rows(finished, method, fit.sample.var.residuals.T, variable=_var_variables(finished, method))
        for method, fit in finished.analysis.fits.items()
    ]
    return joined(parts, ["method", "variable", "date", "value", "timestamp"])


def first_stage_table(finished: Finished) -> pd.DataFrame:
    """A residual on a constant and all the proxies, on their window, with HC1 errors.

    The residuals are the targets', or for indirect proxies those of the variables that the targets' equations keep.
    """
    study, parts = finished.study, []
    for method, fit in finished.analysis.fits.items():
        if not (proxies := study.approaches[method].proxies):
            continue
        chosen = f_to_report(finished, method)
        values = sorted(chosen["values"] if chosen else [], key=lambda each: -each["f"])
        lowest = {each["variable"]: each["f"] for each in values}
        for name in [name for name in study.variables if name in lowest] or study.target:
            variable = study.variables.index(name)
            slopes, errors = conventional_slopes(fit.sample, variable)
            keys = {"method": method, "variable": name, "proxy": proxies, "estimate": slopes, "std_error": errors}
            totals = {"rows": fit.sample.proxy_rows, "f_to_report": lowest.get(name, np.nan)}
            parts.append(pd.DataFrame(keys | conventional(fit.sample, variable) | totals))
    return joined(parts, FIRST_STAGE_COLUMNS)
