"""The corrected bands' parts, against closed forms, finite differences and brute force."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from kit.truth import simulate
from numpy.testing import assert_allclose
from scipy import stats
from scipy.signal import lfilter

import proxysvar
from proxysvar.infer.corrected.bias import slope_bias
from proxysvar.infer.corrected.critical_values import ProxyCombination
from proxysvar.infer.corrected.errors import product_variance
from proxysvar.infer.corrected.one_sd_shocks import ResponseBound, forecast_variance_terms
from proxysvar.infer.corrected.weak_proxies import Ratios
from proxysvar.infer.corrected.whole_path import curvature, sup_t
from proxysvar.infer.covariance import column_deviations, leverage_adjusted
from proxysvar.model.reduced import standard_error
from proxysvar.model.responses import responses
from proxysvar.model.var import fit_var

TRUTH = simulate(3, 200)
DATA = TRUTH.frame()
NOISE = DATA.assign(**{name: np.random.default_rng(i).standard_normal(200) for i, name in enumerate(["za", "zb"])})


def fit(data=DATA, target="a", **options):
    settings = {"draws": 39, "horizon": 5, "level": [0.68, 0.9], "pretest": {"redraws": 0}}
    return proxysvar.fit(data, list("abc"), 2, target, **settings | options)


def rows(table, band, level=0.9):
    return table[(table["band"] == band) & (table["level"] == level)].reset_index(drop=True)


def test_the_bias_is_kendalls():
    rng = np.random.default_rng(0)
    fits = [fit_var(lfilter([1], [1, -0.6], rng.standard_normal((140, 1)), axis=0)[40:], 1) for _ in range(60)]
    expected = np.mean([-(1 + 3 * var.coefs.item()) / var.rows for var in fits])
    assert np.mean([slope_bias(var, rng) for var in fits]) == pytest.approx(expected, rel=0.1)


def test_the_deviations_are_statsmodels_hc2():
    sample = TRUTH.sample([0], lags=2)
    x, y, z = sample.var.regressors(), TRUTH.y[2:, 1], sample.proxies
    assert_allclose(standard_error(leverage_adjusted(sample).coefs)[1], sm.OLS(y, x).fit(cov_type="HC2").bse[1:])
    in_slopes = sample.proxy_rows / np.square(sample.netted_proxies).sum()
    ours = standard_error(column_deviations(sample, np.ones((1, 1))))[1, 0] * in_slopes
    assert ours == pytest.approx(sm.OLS(y, np.column_stack([x, z])).fit(cov_type="HC2").bse[-1])


@pytest.mark.parametrize("y", [3.0, 0.3, 0.01])
def test_a_set_is_what_its_t_test_accepts(y):
    rng, none = np.random.default_rng(0), np.zeros(0)
    d_x, d_y = rng.standard_normal((1, 100_000)) / 1000, rng.standard_normal(100_000) / 1000
    ratios = Ratios(
        x=np.ones(1), y=y, d_x=d_x + d_y, d_y=d_y, x_on_axes=none[None], y_on_axes=none, angle_variances=none
    )
    sets, grid = ratios.sets(1.645), np.linspace(-30, 30, 301)
    t_ratios = np.array([abs(1 - g * y) / np.linalg.norm(d_x + d_y - g * d_y) for g in grid])
    assert (sets.contain(grid) == (t_ratios <= 1.645)).all()


def test_the_path_quantile_runs_from_the_normal_to_sidaks():
    same, independent = np.ones((10, 1, 3)), np.eye(10)[:, None]
    assert sup_t(same, [0.9]).item() == pytest.approx(stats.norm.ppf(0.95), abs=0.04)
    assert sup_t(independent, [0.9]).item() == pytest.approx(stats.norm.ppf((1 + 0.9**0.1) / 2), abs=0.04)


def test_the_curvature_is_that_of_a_power():
    correction = fit(direct="za")._finished.evidence("direct").correction
    only_first = np.zeros((3, 6))
    only_first[0, 0] = 1
    slopes = replace(correction.deviations, coefs=0.1 * only_first[None])
    alone = replace(correction, coefs=0.8 * only_first, deviations=slopes)
    shock = {"impact": np.ones(3), "d_moment": np.ones((6, 3, 1))}
    h = np.arange(6)
    expected = h * (h - 1) * 0.8 ** (h - 2.0) * 0.1**2
    assert_allclose(curvature(alone, **shock, cumulated=[])[:, 0], expected, rtol=1e-3)
    assert_allclose(curvature(alone, **shock, cumulated=[0])[:, 0], expected.cumsum(), rtol=1e-3)


def test_the_cost_of_combining_runs_from_nothing_to_the_joint_tests():
    assert ProxyCombination(4, 200.0).critical(1.645) == pytest.approx(1.645, abs=0.02)
    assert ProxyCombination(4, 0.0).critical(1.645) == pytest.approx(stats.chi2.ppf(0.9, 4) ** 0.5, abs=0.03)


def test_the_double_counted_variance_is_that_of_the_product_of_errors():
    evidence, rng = fit(direct="za")._finished.evidence("direct"), np.random.default_rng(0)
    correction, d_column = evidence.correction, rng.standard_normal((3, 3))
    var, count = correction.var, 20_000
    left = np.linalg.cholesky(var.sigma_u * correction.df_correction)
    right = np.linalg.cholesky(var.slope_weights.T @ var.slope_weights)
    errors, columns = (
        left @ rng.standard_normal((count, 3, 6)) @ right.T,
        d_column.T @ rng.standard_normal((count, 3, 1)),
    )
    change = (responses(correction.coefs + 1e-6 * errors, columns, 5) - responses(correction.coefs, columns, 5)) / 1e-6
    found = product_variance(correction, d_column, responses(correction.coefs, np.eye(3), 5), cumulated=[])
    assert_allclose(found, change[..., 0].var(axis=0), rtol=0.08)


def test_the_forecast_variance_terms_and_their_derivative():
    correction = fit(direct="za")._finished.evidence("direct").correction

    def terms(step):
        moved = correction.deviations[7]
        path = responses(correction.coefs + step * moved.coefs, np.eye(3), 4)
        path[:, 1] = path[:, 1].cumsum(axis=0)
        return np.einsum("hij,jk,hik->hi", path, correction.var.sigma_u + step * moved.sigma_u, path)

    squares, d_squares = forecast_variance_terms(correction, 4, [1])
    assert_allclose(squares, terms(0))
    assert_allclose(d_squares[7], (terms(1e-4) - terms(-1e-4)) / 2e-4, rtol=1e-5)


@pytest.mark.parametrize("variable", [0, 1])
def test_the_shifted_bound_is_that_of_the_shifted_var(variable):
    correction = fit(direct="za")._finished.evidence("direct").correction
    d_squares, found = (
        forecast_variance_terms(correction, 4, [1])[1],
        ResponseBound(correction, 4, [1]).at_shifted_var(variable, 2.0),
    )
    for horizon in range(5):
        weights = 2 * d_squares[:, horizon, variable] / np.linalg.norm(d_squares[:, horizon, variable])
        path = responses(correction.coefs + np.tensordot(weights, correction.deviations.coefs, 1), np.eye(3), horizon)
        row = path[:, 1].sum(axis=0) if variable else path[-1, 0]
        square, change = row @ correction.var.sigma_u @ row, row @ correction.deviations.sigma_u @ row @ weights
        assert_allclose(found[horizon] ** 2, square * np.exp(change / square) * correction.df_correction)


def test_a_set_for_one_sd_dies_out_with_the_responses():
    """The true responses are below 0.01 by then. The delta method for the logarithm alone gives up to 4e16."""
    slopes = np.array([[0.5, 0.1, 0], [0.1, 0.4, 0.1], [0, 0.1, 0.3]])
    for seed in range(25, 40):
        rng = np.random.default_rng(seed)
        y = rng.standard_normal((120, 3))
        y[0] = 0
        for t in range(1, 120):
            y[t] += slopes @ y[t - 1]
        data = pd.DataFrame(y, columns=list("abc")).assign(z=rng.standard_normal(120))
        table = proxysvar.fit(data, list("abc"), 1, "a", direct="z", normalize="sd", draws=49).tidy()
        for band in ("corrected", "corrected_path"):
            assert rows(table, band).query("horizon >= 12")["upper"].max() < 0.2


@pytest.mark.parametrize("normalize", ["unit", "sd"])
@pytest.mark.parametrize("approach", [{"direct": "za"}, {"indirect": ["zb", "zc"]}])
def test_the_bands_are_nested_around_their_centre(approach, normalize):
    table = fit(**approach, normalize=normalize, cumulative="b", hac_lags=2).tidy()
    inner, outer, path = rows(table, "corrected", 0.68), rows(table, "corrected"), rows(table, "corrected_path")
    ends = np.array([path.lower, outer.lower, inner.lower, inner.centre, inner.upper, outer.upper, path.upper])
    assert (np.diff(ends, axis=0)[:, 1:] > 0).all()
    assert_allclose(outer["estimate"], rows(table, "delta")["estimate"])
    assert_allclose(rows(table, "mbb")["centre"], outer["estimate"])


@pytest.mark.parametrize("approach", [{"direct": "za"}, {"indirect": ["zb", "zc"]}])
def test_noise_gives_unbounded_sets_for_a_unit_effect_and_bounded_ones_for_one_sd(approach):
    results = fit(NOISE, **approach, level=0.95)
    unit, sd = (rows(results.tidy(normalize=each), "corrected", 0.95) for each in ("unit", "sd"))
    assert (unit["shape"][1:] != "interval").all()
    assert (sd["shape"] == "interval").all()
    impact = sd[sd["horizon"] == 0]
    assert_allclose(impact["upper"], np.linalg.norm(TRUTH.impact, axis=1), rtol=0.25)


def test_an_impact_that_a_restriction_fixes_stays_fixed():
    table = fit(indirect="zc", restrict="B[b, a] = 0.2", normalize="sd").tidy()
    fixed = rows(table, "corrected").query("variable == 'b' and horizon == 0").iloc[0]
    assert_allclose([fixed.lower, fixed.centre, fixed.upper], 0.2, rtol=0.03)


@pytest.mark.parametrize("seed", range(3))
def test_a_share_that_restrictions_fix_at_one_stays_there(seed):
    table = fit(simulate(3, 200, seed).frame(), indirect="zc", restrict=["A[a, b] = 0", "A[a, c] = 0"]).tidy("variance")
    assert_allclose(table.query("variable == 'a' and horizon == 0")[["corrected_lower", "corrected_upper"]], 1)


@pytest.mark.parametrize("table", ["variance", "elasticities"])
@pytest.mark.parametrize("approach", [{"direct": "za"}, {"indirect": ["zb", "zc"]}])
def test_shares_and_elasticities_agree_with_the_bootstrap_in_a_long_sample(table, approach):
    data = simulate(3, 5000, impact=np.array([[1, 0.6, 0.3], [0.5, 0.8, -0.2], [0.6, 0.3, 0.6]])).frame("D")
    found = fit(data, **approach, draws=999, horizon=2).tidy(table)
    assert_allclose(found["centre"], found["estimate"], atol=0.003)
    assert_allclose(found["corrected_upper"] - found["corrected_lower"], found["upper"] - found["lower"], rtol=0.3)
