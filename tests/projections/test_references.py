"""Projections and the internal instrument against other people's code, and against statsmodels."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from kit.shared import real_file, reference
from kit.truth import simulate
from numpy.testing import assert_allclose
from scipy.stats import norm

import proxysvar

QUICK = {"draws": 19, "pretest": {"redraws": 0}}
GK = ["logip", "logcpi", "gs1", "ebp"]
SERIES = {
    "y": {"formula": "rgdp / rgdp_pott6"},
    "g": {"formula": "ngov / pgdp / rgdp_pott6"},
    "news": {"formula": "news / lag(rgdp_pott6 * pgdp)"},
    "slack": {"formula": "unemp >= 6.5"},
}


def test_the_primers_three_estimators():
    data = pd.read_csv(real_file("gertler_karadi.csv")).dropna().reset_index(drop=True)
    results = proxysvar.fit(data, GK, 12, "gs1", direct="ff4_tc", internal="ff4_tc", horizon=48, **QUICK)
    by_var, projected = (
        results.tidy(table).query("band == 'corrected'").set_index(["method", "variable", "horizon"]).sort_index()
        for table in ("irf", "projections")
    )
    ours = {
        "internal": by_var.loc["internal", "estimate"],
        "projection_herbst_johannsen": projected.loc["direct", "centre"],
    }
    expected = pd.read_csv(reference("primer.csv")).set_index(["estimator", "variable", "horizon"])["unit_response"]
    for name, found in ours.items():
        assert_allclose(found[expected[name].index], expected[name], rtol=1e-6, atol=1e-9)


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
@pytest.mark.parametrize(("hac_lags", "column"), [("auto", "se_hac"), (0, "se_hc1")])
def test_ramey_and_zubairys_multipliers_and_errors(hac_lags, column):
    results = proxysvar.fit(
        real_file("ramey_zubairy.csv"),
        ["g", "y"],
        4,
        "g",
        direct="news",
        series=SERIES,
        start="1889Q1",
        projections={"state": "slack", "hac_lags": hac_lags},
        multipliers={"shock": "g", "response": "y", "kind": "cumulative"},
        **QUICK,
    )
    table = results.tidy("projected_multipliers").query("band == 'delta'")
    expected = pd.read_csv(reference("ramey_zubairy.csv"))
    names = dict(zip([-1, 1, 0], expected["state"].unique(), strict=True))
    found = table.assign(state=table["state"].fillna(-1).map(names)).set_index(["state", "horizon"])
    found = found.loc[pd.MultiIndex.from_frame(expected[["state", "horizon"]])]
    assert_allclose(found["estimate"], expected["multiplier"], atol=1e-6)
    assert_allclose((found["upper"] - found["estimate"]) / norm.ppf(0.95), expected[column], atol=1e-6)


def test_own_lags_further_controls_and_hac_errors_against_statsmodels():
    data, horizon = simulate(3, 200).frame(), 5
    settings = {"lags": 3, "controls": "c", "hac_lags": 4}
    results = proxysvar.fit(data, ["a", "b"], 1, "a", direct="za", projections=settings, horizon=horizon, **QUICK)
    row = results.tidy("projections").query("band == 'delta' and variable == 'b'").iloc[horizon]
    lags = pd.concat([data[["a", "b", "c", "za"]].shift(lag) for lag in (1, 2, 3)], axis=1)
    rows = slice(3, -horizon)
    controls, outcome = sm.add_constant(lags.to_numpy())[rows], data["b"].shift(-horizon).to_numpy()[rows]
    target = data["a"].to_numpy()[rows]
    fitted = sm.OLS(target, np.column_stack([data["za"].to_numpy()[rows], controls])).fit().fittedvalues
    second = np.column_stack([fitted, controls])
    slope = sm.OLS(outcome, second).fit().params[0]
    # With this outcome, the second stage's residuals are those of 2SLS.
    error = sm.OLS(outcome - slope * (target - fitted), second).fit(cov_type="HAC", cov_kwds={"maxlags": 4}).bse[0]
    assert_allclose([row.estimate, (row.upper - row.estimate) / norm.ppf(0.95)], [slope, error], rtol=1e-8)


def test_cholesky_needs_no_proxy_and_matches_statsmodels():
    data, order = simulate(3, 200).frame()[list("abc")], list("cab")
    results = proxysvar.fit(data, list("abc"), 2, ["a", "c"], recursive=order, normalize="sd", horizon=6, **QUICK)
    model = sm.tsa.VAR(data[order].to_numpy()).fit(2)
    expected = model.ma_rep(6) @ np.linalg.cholesky(model.sigma_u_mle)
    table = results.tidy().query("band == 'corrected'")
    rows = table["horizon"], table["variable"].map(order.index), table["shock"].map(order.index)
    assert_allclose(table["estimate"], expected[rows], atol=1e-10)
    assert (table["shape"] == "interval").all()
    assert results.diagnostics["verdict"]["method"] == "recursive"


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
def test_the_cumulative_multiplier_is_the_ratio_of_sums():
    data, multiplier = simulate(3, 200).frame(), {"shock": "a", "response": "b", "share": 0.2}
    results = proxysvar.fit(
        data, list("abc"), 2, "a", direct="za", multipliers=multiplier | {"kind": "cumulative"}, **QUICK
    )
    sums = results.tidy(cumulative=["a", "b"]).query("band == 'corrected'").set_index(["variable", "horizon"])
    table = results.tidy("multipliers").query("band == 'corrected'")
    for column in ("estimate", "centre"):
        assert_allclose(table[column], sums.loc["b", column] / sums.loc["a", column] / 0.2)
    assert (table["lower"] < table["centre"]).all()
    summed = results.refit(multipliers=multiplier, cumulative=["a", "b"])
    assert_allclose(
        summed.tidy("multipliers").query("band == 'corrected'")["estimate"], sums.loc["b", "estimate"] / 0.2
    )
    assert "kind: cumulative" in " ".join(summed.diagnostics["verdict"]["cautions"])
