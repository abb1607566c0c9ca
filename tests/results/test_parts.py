"""The parts of a fit, against statsmodels and against the bands that are made of them."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from kit.truth import simulate
from numpy.testing import assert_allclose

import proxysvar
from proxysvar import SpecificationError

DATA = simulate(3, 200).frame("Q")


def fit(**options):
    settings = {"direct": "za", "draws": 199, "horizon": 6, "pretest": {"redraws": 0}}
    return proxysvar.fit(DATA, list("abc"), 2, "a", **settings | options)


@pytest.mark.parametrize(
    ("options", "errors"),
    [
        ({}, {"cov_type": "HC0"}),
        ({"hac_lags": 3}, {"cov_type": "HAC", "cov_kwds": {"maxlags": 3}}),
        ({"covariance": "gaussian"}, {}),
    ],
)
def test_coefficients_and_residuals(options, errors):
    results = fit(deterministic="trend", seasonal=True, exogenous="zc", dummies="2000Q1", **options)
    regressors = {("(constant)", 0): 1.0, ("(trend)", 0): np.arange(-1, 199), ("zc", 0): DATA["zc"]}
    regressors |= {(f"(dummy for quarter {i})", 0): DATA.index.quarter == i for i in (2, 3, 4)}
    regressors["(dummy for 2000Q1)", 0] = DATA.index == "2000Q1"
    regressors |= {(name, lag): DATA[name].shift(lag) for lag in (1, 2) for name in "abc"}
    expected = sm.OLS(DATA["b"][2:], pd.DataFrame(regressors).to_numpy(float)[2:]).fit(**errors)
    table = results.tidy("coefficients").query("equation == 'b'").set_index(["regressor", "lag"])
    assert list(table.index) == list(regressors)
    assert_allclose(table[["estimate", "std_error"]].T, [expected.params, expected.bse], atol=1e-10)
    residuals = results.tidy("residuals").query("variable == 'b'")
    assert_allclose(residuals["value"], expected.resid, atol=1e-10)
    assert list(residuals["timestamp"]) == list(DATA.index[2:].to_timestamp())


def test_the_first_stage():
    results = fit(direct=["za", "zb"], proxy_start="2000Q1")
    residuals = results.tidy("residuals", start=2000).query("variable == 'a'")["value"].to_numpy()
    model = sm.OLS(residuals, sm.add_constant(DATA.loc["2000":, ["za", "zb"]].to_numpy()))
    robust, table = model.fit(cov_type="HC1"), results.tidy("first_stage")
    assert_allclose(table[["estimate", "std_error"]].T, [robust.params[1:], robust.bse[1:]])
    assert_allclose(table[["f", "f_hc1", "r_squared"]].iloc[0], [model.fit().fvalue, robust.fvalue, robust.rsquared])
    assert table["f_to_report"].iloc[0] == results.diagnostics["direct"]["assumptions"]["effective_f"]["statistic"]


def test_the_draws_give_the_bootstrap_band():
    results = fit(size=-2, cumulative="b", internal="za", bootstrap={"band": "percentile"})
    for method in ("direct", "internal"):
        draws, band = results.draws(method), results.tidy().query("band == 'mbb' and method == @method")
        assert draws.shape == (199, 7, 3, 1)
        assert_allclose(np.sort(draws, axis=0)[9].T.ravel(), band["lower"])
    with pytest.raises(SpecificationError, match="no approach 'indirect'"):
        results.draws("indirect")


def test_a_failed_draw_keeps_its_place():
    results = fit()
    whole = results.draws()
    failed = fit()
    failed._finished.analysis.estimates["direct"].draws[3] = np.nan
    whole[3] = np.nan
    assert_allclose(failed.draws(), whole)


def test_the_history_takes_a_window_and_has_a_band():
    results = fit()
    whole, window = results.tidy("history"), results.tidy("history", start="2005Q2", end=2006)
    assert list(window["date"].unique()) == [f"{year}Q{i}" for year in (2005, 2006) for i in (1, 2, 3, 4)][1:]
    assert_allclose(window["value"], whole.loc[whole["date"].isin(window["date"]), "value"])
    own = whole[whole["component"] == "a"]
    assert ((own["lower"] < own["value"]) & (own["value"] < own["upper"])).all()
    assert whole.loc[whole["component"] != "a", "lower"].isna().all()
    with pytest.raises(SpecificationError, match="from 1990Q3 to 2039Q4"):
        results.tidy("history", start=2050)


def test_separate_lag_orders_give_the_residual_of_that_regression():
    lags = pd.concat([DATA[list("abc")].shift(lag) for lag in (1, 2)] + [DATA["za"].shift()], axis=1)
    innovations = sm.OLS(DATA["za"], sm.add_constant(lags.to_numpy()), missing="drop").fit().resid
    by_hand = proxysvar.fit(DATA.assign(za=innovations), list("abc"), 2, "a", direct="za", draws=19)
    ours = fit(dynamics={"variables": 2, "proxies": 1})
    assert ours.diagnostics["direct"]["impact"]["a"] == pytest.approx(by_hand.diagnostics["direct"]["impact"]["a"])
