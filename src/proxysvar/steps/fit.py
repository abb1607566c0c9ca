"""Step 2: fit each approach's VAR, attach its proxies, and check the residuals."""

from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from proxysvar import limits
from proxysvar.data.periods import label, labels, positions
from proxysvar.errors import DataError, SpecificationError
from proxysvar.model import diagnostics
from proxysvar.model.sample import Sample, attach_proxies, proxy_regressors
from proxysvar.model.var import TERM_COUNT, VAR, fit_var, lagged, largest_root, make_terms
from proxysvar.spec.comparisons import Internal
from proxysvar.spec.proxies import Approach, LagOrders
from proxysvar.spec.sizes import check_size
from proxysvar.spec.study import Study
from proxysvar.steps import selection
from proxysvar.steps.records import Fit, Prepared

TEST_LAGS = 4
TERM_NAMES = ("the constant", "the trend", "the squared trend")


def fit_study(study: Study, data: Prepared) -> dict[str, Fit]:
    """It uses no restriction and no estimator, so the workflow keeps the fits and their draws when those change."""
    return {name: _fit_approach(study, name, data) for name in study.approaches}


def _fit_approach(study: Study, name: str, data: Prepared) -> Fit:
    approach, n, notes = study.approaches[name], len(study.variables), list[str]()
    augments_var = isinstance(getattr(study, name), Internal)
    frame = selection.var_rows(study, data, approach.start or study.start, approach.end or study.end)
    if augments_var:
        inside, notes = selection.proxy_rows(study, approach, data, frame.index, 0)
        frame = frame.loc[inside.index].join(inside)
        study = study.model_copy(update={"variables": [*study.variables, *approach.proxies]})
    chosen = select_lags(study, frame, data.frequency)
    lags = study.lags if isinstance(study.lags, int) else max(chosen.get(study.lags, 1), approach.longest_lag)
    var, dates = checked_var(study, frame, lags, data.frequency), frame.index[lags:]
    if approach.proxies and not augments_var:
        sample, notes = _with_proxies(study, approach, data, var, frame.index)
        values = sample.proxies
    else:
        sample, values = Sample(var, np.ascontiguousarray(var.residuals[:, n:])), frame[approach.proxies].iloc[lags:]
    window = dates[sample.window]
    if study.bootstrap.block_length and study.bootstrap.block_length >= len(window):
        raise SpecificationError(f"bootstrap.block_length must be below the proxies' {len(window)} rows. Lower it.")
    used = {
        "first_row": label(frame.index[0]),
        "first_residual": label(dates[0]),
        "last_residual": label(dates[-1]),
        "residuals": len(dates),
        "lags": lags,
        "proxy_first": label(window[0]),
        "proxy_last": label(window[-1]),
        "proxy_rows": len(window),
        "proxy_nonzero": dict(zip(approach.proxies, np.count_nonzero(values, axis=0).tolist(), strict=True)),
        "notes": notes + ([] if data.frequency else ["The data have no dates: rows are taken to be oldest first."]),
    }
    report = {"sample": used, "lag_selection": chosen} | describe_var(var)
    warnings = [
        f"No dummy was made for {text}, which is outside the residuals' span, {selection.span_of(dates)}."
        for text in study.dummies
        if not len(selection.dummy_dates(text, dates, data.frequency))
    ]
    return dated_fit(sample, dates, report, warnings + stability_warnings(report, dates))


def _with_proxies(
    study: Study, approach: Approach, data: Prepared, var: VAR, dates: pd.Index
) -> tuple[Sample, list[str]]:
    """`dates` are those of the VAR's data, initial values included."""
    proxies, notes = selection.proxy_rows(study, approach, data, dates, var.lags)
    orders = approach.lag_orders
    first = int(dates.get_loc(proxies.index[orders.proxies])) - var.lags
    _check_proxies(study, var, proxies, first, orders)
    return attach_proxies(var, proxies.to_numpy(), first, orders.proxies, orders.variables), notes


def dated_fit(sample: Sample, dates: pd.Index, report: dict[str, Any], warnings: list[str]) -> Fit:
    return Fit(sample, positions(dates), labels(dates), report, warnings)


def select_lags(study: Study, frame: pd.DataFrame, frequency: str | None) -> dict[str, int]:
    """The order that each criterion prefers; empty when the sample is too short to compare any."""
    n, wanted = len(study.variables), max(study.max_lags, study.lags if isinstance(study.lags, int) else 1)
    terms = TERM_COUNT[study.deterministic] + selection.exogenous_columns(study, frame, frequency).shape[1]
    # The longest model keeps a third of its rows spare, since the criteria favour any model that nearly fits exactly.
    most = min(wanted, limits.VARIABLES_TIMES_LAGS // n, (2 * len(frame) - 3 * (terms + n)) // (3 * n + 2))
    if most < 1:
        return {}
    exogenous = selection.exogenous_columns(study, frame.iloc[most:], frequency).to_numpy()
    y = selection.values_of(frame, study.variables)
    criteria = diagnostics.information_criteria(y, most, study.deterministic, exogenous[:, exogenous.any(axis=0)])
    best = {name: int(np.argmin(np.nan_to_num(values, nan=np.inf))) + 1 for name, values in criteria.items()}
    return best | {"max_lags": most}


def checked_var(study: Study, frame: pd.DataFrame, lags: int, frequency: str | None) -> VAR:
    n, span = len(study.variables), selection.span_of(frame.index)
    exogenous = selection.exogenous_columns(study, frame.iloc[lags:], frequency)
    needed = lags + n * lags + TERM_COUNT[study.deterministic] + exogenous.shape[1] + n + 2
    if len(frame) < needed:
        raise DataError(
            f"There are too few rows for {lags} lags: {', '.join(study.variables)} have {len(frame)} rows in common, "
            f"from {span}, and at least {needed} are needed. Use fewer lags or a longer sample."
        )
    check_size(study, lags, len(frame))
    y, variables = selection.values_of(frame, study.variables), [f"'{name}'" for name in study.variables]
    selection.check_varies(y, variables, span)
    terms = make_terms(len(y) - lags, study.deterministic, exogenous.to_numpy(dtype=float))
    names = [*TERM_NAMES[: TERM_COUNT[study.deterministic]], *exogenous.columns, *variables * (lags + 1)]
    selection.check_not_collinear(np.column_stack([terms, lagged(y, lags), y[lags:]]), names, span)
    var = fit_var(y, lags, study.deterministic, exogenous.to_numpy(dtype=float))
    # A series that was summed from others and then rounded passes the test above.
    selection.check_not_collinear(var.residuals, variables, span, tolerance=1e-5)
    return var


def _check_proxies(study: Study, var: VAR, proxies: pd.DataFrame, first: int, orders: LagOrders) -> None:
    values, quoted = proxies.to_numpy(), [f"'{name}'" for name in proxies]
    outcomes, span = values[orders.proxies :], selection.span_of(proxies.index)
    selection.check_varies(values, quoted, span)
    regressors = proxy_regressors(var, values, first, orders.proxies, orders.variables)
    names = ["the constant", *[f"'{name}'" for name in study.variables] * orders.variables, *quoted * orders.proxies]
    selection.check_not_collinear(np.column_stack([regressors, outcomes]), names + quoted, span)

    u, centred = var.residuals[first : first + len(outcomes)], outcomes - outcomes.mean(axis=0)
    correlations = np.abs(u.T @ centred) / np.outer(np.linalg.norm(u, axis=0), np.linalg.norm(centred, axis=0))
    if regressors.shape[1] == 1 and len(idle := np.flatnonzero(correlations.max(axis=0) < 1e-9)):
        raise DataError(
            f"From {span}, proxy {quoted[idle[0]]} is collinear with the VAR's regressors (lags, trend or dummies), "
            "so it says nothing about the shocks. Use another proxy."
        )


def describe_var(var: VAR) -> dict[str, Any]:
    root = largest_root(var.coefs)
    tests = {
        "serial_correlation": (diagnostics.serial_correlation, TEST_LAGS),
        "portmanteau": (diagnostics.portmanteau, max(16, 3 * var.lags)),
        "arch": (diagnostics.arch, TEST_LAGS),
    }
    results = {name: (test(var, lags), lags) for name, (test, lags) in tests.items()}
    return {
        "stability": {"largest_root": root, "stable": root < 1},
        "residual_tests": {name: each and asdict(each) | {"lags": lags} for name, (each, lags) in results.items()},
    }


def stability_warnings(report: dict[str, Any], dates: pd.Index) -> list[str]:
    if report["stability"]["stable"]:
        return []
    return [
        f"The VAR on {selection.span_of(dates)} is unstable: its largest root is "
        f"{report['stability']['largest_root']:.4f}. Responses do not die out and the bands are unreliable. "
        "Consider differences, a trend, or another sample."
    ]
