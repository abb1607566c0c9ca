"""The three studies under other readings of the paper."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.approaches.indirect import Approach
from proxysvar.model.algebra import least_squares
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.responses import responses, unit_effect
from proxysvar.results.finished import Finished
from proxysvar.results.tables.registry import TABLES
from proxysvar.spec.study import Study
from proxysvar.steps.bootstrap import draw_study
from proxysvar.steps.check import make_study
from proxysvar.steps.estimate import estimate_study
from proxysvar.steps.fit import fit_study
from proxysvar.steps.prepare import prepare
from proxysvar.steps.records import Analysis, Fit, Prepared
from proxysvar.steps.run import analyse
from proxysvar.steps.selection import as_frame
from replication.paper import values
from replication.paper.exhibit_data import fiscal_summary

Settings = dict[str, Any]
Variants = Iterator[tuple[str, values.Values]]

SHIFTS = {"a month early": ["lead"], "as dated": [], "a month late": ["lag"]}
# Lags of the proxy itself, and of the VAR's variables, in the proxy's auxiliary regression.
AUXILIARY_LAGS = [(0, 0), (1, 0), (2, 0), (4, 0), (0, 4), (1, 1), (1, 4), (4, 4)]
# Other ways to make a monthly price from daily futures. The baseline takes the month's last close.
BRENT_PRICES = {
    "mean close": ("Price", "mean"),
    "first close": ("Price", "first"),
    "last open": ("Open", "last"),
    "last high": ("High", "last"),
    "last low": ("Low", "last"),
}
# Other samples for the VAR whose Cholesky shock the paper correlates with the proxies.
CHOLESKY_SPANS = {
    "Kilian's whole sample": {"end": "2007M12"},
    "the proxies' months": {"start": "1988M2"},
    "the proxies' months, lags included": {"start": "1990M2"},
}
ACTIVITY_CORRELATIONS = (-0.4, -0.3, -0.25, -0.2, 0.1, 0.2, 0.3, 0.5, 0.9)


def _changed(base: Settings, changes: Settings) -> Study:
    """`changes` has keys such as `direct.weights`."""
    settings = deepcopy(base)
    for key, value in changes.items():
        *parents, last = key.split(".")
        section = settings
        for parent in parents:
            section = section.setdefault(parent, {})
        section[last] = value
    return make_study(settings, "A sensitivity variant")


def _run(base: Settings, folder: Path, changes: Settings) -> tuple[Study, Analysis]:
    study = _changed(base, changes)
    return study, analyse(study, prepare(study, folder))


def _without_pretests(study: Study, data: Prepared, fits: dict[str, Fit], baseline: Analysis) -> Analysis:
    draws = draw_study(study, fits)
    return replace(
        baseline, data=data, fits=fits, draws=draws, estimates=estimate_study(study, fits, draws), pretests={}
    )


def _joint_likelihood(study: Study, baseline: Analysis) -> Analysis:
    """The supplement's QML estimate of the VAR stacked with its proxies, which conditions on the current proxies.

    Only point estimates mean anything here: the draws are still refitted by least squares.
    """
    fits = {}
    for name, fit in baseline.fits.items():
        var = fit.sample.var
        x, y = var.regressors(), var.y[var.lags :]
        solution = least_squares(np.column_stack([x, fit.sample.centred_proxies]), y)[: x.shape[1]]
        var = replace(var, coefs=solution[var.terms.shape[1] :].T, residuals=y - x @ solution)
        fits[name] = replace(fit, sample=replace(fit.sample, var=var))
    return _without_pretests(study, baseline.data, fits, baseline)


def _oil_variants(base: Settings, spot_prices: Path) -> Iterator[tuple[str, Settings]]:
    steels = {"adjusted": ["log", "seasonal", "diff"], "unadjusted": ["log", "diff"]}
    for (steel, steps), (brent, file) in product(
        steels.items(), {"futures": base["data"][1], "spot": str(spot_prices)}.items()
    ):
        yield f"steel {steel}, Brent {brent}", {"series.steel.transform": steps, "data": [base["data"][0], file]}
    for price, (column, aggregate) in BRENT_PRICES.items():
        changes = {"series.brent.column": column, "series.brent.aggregate": aggregate}
        yield f"steel adjusted, Brent futures, {price}", changes


def oil(base: Settings, folder: Path, spot_prices: Path) -> Variants:
    for name, changes in _oil_variants(base, spot_prices):
        study, analysis = _run(base, folder, changes)
        impact = unit_effect(analysis.estimates["indirect"].impact, study.targets)[:, 0]
        extra = {
            f"oil.indirect.impact_{name}": value for name, value in zip(study.variables[1:], impact[1:], strict=True)
        }
        pretest = analysis.pretests["indirect"]["tests"]["curvature"]
        yield name, values.oil(analysis) | extra | {"oil.indirect.pretest_curvature": pretest}
    yield from _other_cholesky_shocks(base, folder)


def _other_cholesky_shocks(base: Settings, folder: Path) -> Variants:
    def fitted(changes: Settings) -> Fit:
        study = _changed(base, changes)
        return fit_study(study, prepare(study, folder))["indirect"]

    baseline = fitted({})
    for span, changes in CHOLESKY_SPANS.items():
        fit = fitted(changes)
        yield f"Cholesky shock from {span}", values.cholesky_correlations(baseline, fit)


def _uncertainty_values(analysis: Analysis) -> values.Values:
    assert analysis.regimes is not None
    last, impact = analysis.regimes.fits[-1], analysis.estimates["indirect"].impact
    activity = np.linalg.solve(analysis.regimes.impacts[-1], last.sample.var.residuals.T)[2]
    return values.uncertainty(analysis) | {
        "uncertainty.corr_proxy_activity": values.proxy_correlation(
            analysis.fits["indirect"], 0, last.periods, activity
        ),
        "uncertainty.indirect.macro_impact": impact[2, 1],
        # Another restriction would only rotate the two shocks, so neither could move growth by more than this.
        "uncertainty.indirect.largest_impact": np.linalg.norm(impact[2]),
    }


def uncertainty(base: Settings, folder: Path, published: dict[str, float]) -> Variants:
    study, baseline = _run(base, folder, {})
    yield "baseline", _uncertainty_values(baseline)
    yield "joint QML", _uncertainty_values(_joint_likelihood(study, baseline))
    for (timing, shift), (rows, start) in product(
        SHIFTS.items(), (("88 residuals", "2007M9"), ("88 rows of data", "2008M1"))
    ):
        changes = {"series.housing.transform": ["log", "diff", *shift], "start": start, "indirect.dynamics": 0}
        variant = _changed(base, changes | {"draws": 19})
        data = prepare(variant, folder)
        frame, periods = as_frame(data), fit_study(variant, data)["indirect"].periods
        used, position = np.isin(data.periods, periods), data.names.index("housing")
        for own, others in AUXILIARY_LAGS:
            lagged = [frame[["housing"]].shift(lag + 1) for lag in range(own)]
            lagged += [frame[variant.variables].shift(lag + 1) for lag in range(others)]
            x, proxy = np.column_stack([np.ones(len(frame)), *lagged])[used], data.values[used][:, [position]]
            fitted = x @ least_squares(x, proxy)
            readings = {"": proxy - fitted}
            # Without its own lags, a fitted value is a sum of the VAR's regressors, so no residual correlates with it.
            if own and not shift:
                readings["fitted value, "] = fitted
            for reading, series in readings.items():
                filtered = replace(data, values=data.values.copy())
                filtered.values[used, position] = series[:, 0]
                analysis = _without_pretests(variant, filtered, fit_study(variant, filtered), baseline)
                yield f"{reading}{timing}, {rows}, {own} own lags, {others} of Y", _uncertainty_values(analysis)
    yield from _implied_by_published_correlations(study, baseline, published)


def _implied_by_published_correlations(study: Study, baseline: Analysis, published: dict[str, float]) -> Variants:
    """A proxy's correlations with the three benchmark shocks fix the indirect estimate. The paper reports two."""
    assert baseline.regimes is not None
    var, known = (
        baseline.fits["indirect"].sample.var,
        [published[f"uncertainty.corr_proxy_{name}"] for name in study.target],
    )
    for activity in ACTIVITY_CORRELATIONS:
        sigma_uw = baseline.regimes.impacts[-1] @ np.array([*known, activity])[:, None]
        path = responses(
            var.coefs,
            Approach(study, "indirect").estimator.impacts(ReducedForm(var.coefs, var.sigma_u, sigma_uw)),
            study.horizon,
        )[:, 2]
        found = {
            f"uncertainty.corr_proxy_{name}": value
            for name, value in zip([*study.target, "activity"], [*known, activity], strict=True)
        }
        found |= {
            "uncertainty.indirect.macro_impact": path[0, 1],
            "uncertainty.indirect.macro_peak_month": int(path[:, 1].argmin()),
        }
        found |= {f"uncertainty.indirect.{name}_peak": path[:, j].min() for j, name in enumerate(study.target)}
        yield f"no data: the published correlations, and {activity:g} with activity", found


def _fiscal_variants() -> Iterator[tuple[str, Settings]]:
    for weights in ("hac", "bootstrap"):
        yield f"{weights.replace('hac', 'White')} weights", {"direct.weights": weights}
    for covariance in ("gaussian", "bootstrap"):
        yield f"{covariance} covariance for sets and tests", {"covariance": covariance}
    yield "triangular relevance", {"direct.relevance": "lower"}
    for centring in ("nonzero", "none"):
        yield f"proxy centring: {centring}", {"bootstrap.centring": centring}
    yield "percentile bands", {"bootstrap.band": "percentile"}
    yield "dummy for 1975Q2", {"dummies": ["1975Q2"]}
    yield "no constant", {"deterministic": "none"}
    for lags, detrended in product((3, 5), (False, True)):
        yield (
            f"{lags} lags{', rate detrended' * detrended}",
            {"lags": lags, "series.rate.transform": ["detrend"] * detrended},
        )


def fiscal(base: Settings, folder: Path) -> Variants:
    def of(study: Study, analysis: Analysis) -> values.Values:
        summary = fiscal_summary(
            *(TABLES[name](Finished(study, analysis)) for name in ("multipliers", "joint_ar", "elasticities"))
        )
        found = values.fiscal(analysis, summary)
        failed = analysis.estimates["direct"].diagnostics["bootstrap"]["unconverged_draws"]
        return found | {"fiscal.direct.unconverged_share": failed / study.draws}

    # Horizons past every peak add only time.
    base = base | {"horizon": 20}
    study, baseline = _run(base, folder, {})
    yield "baseline", of(study, baseline)
    for name, changes in _fiscal_variants():
        yield name, of(*_run(base, folder, changes))
    for detrended in (False, True):
        study, analysis = _run(base, folder, {"series.rate.transform": ["detrend"] * detrended})
        found = of(study, _joint_likelihood(study, analysis))
        yield (
            f"joint QML{', rate detrended' * detrended}",
            {key: value for key, value in found.items() if key.endswith(("impact", "peak", "quarter", "elasticity"))},
        )
    raw = as_frame(prepare(_changed(base, {"exogenous": ["TB3MS", "CPI_PIQ4"]}), folder))
    nominal, inflation = raw["TB3MS"], raw["CPI_PIQ4"]
    rates = {
        "real rate": nominal - inflation,
        "rate less next quarter's inflation": nominal - inflation.shift(-1),
        "last quarter's rate less inflation": nominal.shift(1) - inflation,
        "nominal rate": nominal,
        "inflation": inflation,
    }
    trends: dict[str, Settings] = {
        "": {},
        ", detrended": {"series.rate.transform": ["detrend"]},
        ", trend in the VAR": {"deterministic": "trend"},
    }
    for (rate, series), (trend, changes), dynamics in list(product(rates.items(), trends.items(), (0, 4)))[1:]:
        lags = {"direct.dynamics": dynamics, "indirect.dynamics": dynamics, "pretest.redraws": 0}
        study = _changed(base, {"series.rate": {"column": "fourth"}} | changes | lags)
        analysis = analyse(study, prepare(study, folder, {"the variant": series.to_frame("fourth")}))
        yield f"{rate}{trend}{', proxy dynamics' * bool(dynamics)}", of(study, analysis)


def tabulate(variants: Variants) -> pd.DataFrame:
    """One row for each variant and result. A pre-test gives its p-value and, with redraws, the share that reject."""
    rows = []
    for variant, found in variants:
        for key, value in found.items():
            rows.append((variant, key, value["p_value"] if isinstance(value, dict) else value))
            if isinstance(value, dict) and "share_rejecting" in value:
                rows.append((variant, f"{key}.share_rejecting", value["share_rejecting"]))
    return pd.DataFrame(rows, columns=["variant", "id", "value"]).astype({"value": float})
