"""An error that only rescales a shock must not make its sets uninformative, or be ignored where the scale matters.

strong_weather.csv is made up: 44 years of a market, with one huge price shock and a proxy of correlation 0.95.
"""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from kit.truth import simulate
from numpy.testing import assert_allclose

import proxysvar
from proxysvar.infer.covariance import equation_deviations
from proxysvar.model.reduced import covariance_of

MARKET = pd.read_csv(Path(__file__).with_name("strong_weather.csv"))


def fit(data, target, **options):
    return proxysvar.fit(data, ["quantity", "price"], 1, target, horizon=1, draws=39, pretest={"redraws": 0}, **options)


def accepted_ends(regress, grid):
    """The ends of the values on a grid for which the last slope of `regress(value)` passes a 10% test."""
    accepted = [value for value in grid if abs(regress(value).fit(cov_type="HC2").tvalues[-1]) < 1.645]
    return accepted[0], accepted[-1]


def test_an_indirect_elasticity_has_about_the_iv_regressions_anderson_rubin_set():
    now, past = MARKET[1:].to_dict("series"), sm.add_constant(MARKET[["quantity", "price"]][:-1].to_numpy())
    regressors = np.column_stack([past, now["weather"]])
    ends = accepted_ends(
        lambda g: sm.OLS((now["price"] - g * now["quantity"]).to_numpy(), regressors), np.arange(-4, 4, 0.05)
    )
    (row,) = fit(MARKET, "price", indirect="weather").tidy("elasticities").itertuples()
    assert row.corrected_shape == "interval"
    assert_allclose([row.corrected_lower, row.corrected_upper], ends, atol=0.2)


@pytest.mark.parametrize("blanks", [0, 15])
def test_a_direct_elasticity_is_bounded_when_the_proxy_is_almost_the_shock(blanks):
    rng = np.random.default_rng(0)
    shocks = rng.standard_normal((50, 2))
    shocks[20, 0] = 30
    data = pd.DataFrame(shocks @ [[1, 0.5], [-0.4, 1]], columns=["quantity", "price"])
    data["z"] = shocks[:, 0] + 0.3 * rng.standard_normal(50)
    data.loc[data.index < blanks, "z"] = np.nan
    (row,) = fit(data, "quantity", direct="z").tidy("elasticities").itertuples()
    assert row.corrected_shape == "interval"
    assert row.corrected_lower < -0.4 < row.corrected_upper


def test_a_direct_equations_errors_are_those_of_the_proxys_regression_on_the_variables():
    truth = simulate(3, 80)
    sample = truth.sample([0])
    regression = sm.OLS(sample.proxies, np.column_stack([truth.y[1:], sample.var.regressors()])).fit(cov_type="HC2")
    assert_allclose(covariance_of(equation_deviations(sample, np.ones((1, 1)))), regression.cov_params()[:3, :3])


def test_an_uncertain_scale_does_not_put_the_shocks_sign_in_doubt():
    table = fit(MARKET, "price", indirect="weather", normalize="sd").tidy()
    (row,) = table.query("band == 'corrected' and variable == 'price' and horizon == 0").itertuples()
    assert row.lower > -row.upper / 2


@pytest.mark.parametrize("direct", ["za", ["za", "zb"]])
def test_the_anderson_rubin_sets_give_a_one_sd_shocks_own_impact_an_interval(direct):
    truth = simulate(3, 200)
    data = truth.frame().assign(zb=truth.shocks[:, 0] + truth.noise[:, 1])
    results = proxysvar.fit(data, list("abc"), 1, "a", direct=direct, horizon=2, draws=99, pretest={"redraws": 0})
    unit, sd = (results.tidy(normalize=each).query("band in ['ar', 'grid_mbb_ar']") for each in ("unit", "sd"))
    is_own = (sd["variable"] == "a") & (sd["horizon"] == 0)
    own = sd[is_own]
    assert ((own["lower"] < truth.impact[0, 0]) & (truth.impact[0, 0] < own["upper"])).all()
    assert (own["upper"] - own["lower"] < 0.3).all()
    ends = ["lower", "upper"]
    assert_allclose(sd.loc[~is_own, ends], unit.loc[~is_own, ends] * own["estimate"].iloc[0])
