import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from kit.truth import derivative, directions, simulate
from numpy.testing import assert_allclose
from statsmodels.stats.diagnostic import acorr_breusch_godfrey, het_arch
from statsmodels.tsa.api import VAR

from proxysvar.model import diagnostics
from proxysvar.model.algebra import cholesky, solution_space, solve_positive
from proxysvar.model.decompositions import history, shock_series, variance_shares
from proxysvar.model.responses import response_deviations, responses, unit_effect, unit_effect_deviations
from proxysvar.model.sample import attach_proxies
from proxysvar.model.var import fit_var, largest_root

Y = simulate(3, 150).y
TRENDS = {"none": "n", "constant": "c", "trend": "ct"}


@pytest.mark.parametrize("deterministic", TRENDS)
@pytest.mark.parametrize("lags", [1, 4])
def test_fit_equals_statsmodels(deterministic, lags):
    exogenous = np.random.default_rng(0).standard_normal((len(Y), 2))
    ours = fit_var(Y, lags, deterministic, exogenous[lags:])
    theirs = VAR(Y, exogenous).fit(lags, trend=TRENDS[deterministic])
    assert_allclose(ours.coefs, np.hstack(theirs.coefs), atol=1e-11)
    assert_allclose(ours.sigma_u, theirs.sigma_u_mle, atol=1e-11)
    assert_allclose(largest_root(ours.coefs), 1 / np.abs(theirs.roots).min())
    assert_allclose(responses(ours.coefs, np.eye(3), 9), theirs.ma_rep(9), atol=1e-11)


def test_variance_shares_equal_statsmodels():
    var = fit_var(Y, 3)
    shares = variance_shares(var.coefs, var.sigma_u, cholesky(var.sigma_u)[:, :2], 6)
    assert_allclose(shares, VAR(Y).fit(3).fevd(7).decomp.transpose(1, 0, 2)[..., :2], atol=1e-12)


def test_information_criteria_equal_statsmodels():
    ours, theirs = diagnostics.information_criteria(Y, 6, "constant"), VAR(Y).select_order(6).ics
    for name, their_name in (("aic", "aic"), ("bic", "bic"), ("hq", "hqic")):
        assert_allclose(ours[name], theirs[their_name][1:])


def test_portmanteau_equals_statsmodels():
    ours, theirs = diagnostics.portmanteau(fit_var(Y, 2), 10), VAR(Y).fit(2).test_whiteness(10, adjusted=True)
    assert_allclose([ours.statistic, ours.df, ours.p_value], [theirs.test_statistic, theirs.df, theirs.pvalue])


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_residual_tests_equal_statsmodels_for_one_variable():
    from statsmodels.api import OLS

    var = fit_var(Y[:, :1], 2)
    serial, arch = diagnostics.serial_correlation(var, 4), diagnostics.arch(var, 4)
    theirs = acorr_breusch_godfrey(OLS(Y[2:, 0], var.regressors()).fit(), 4)
    assert_allclose([serial.statistic, serial.p_value], theirs[2:4])
    assert_allclose([arch.statistic, arch.p_value], het_arch(var.residuals[:, 0], 4)[:2])


@pytest.mark.parametrize("test", [diagnostics.serial_correlation, diagnostics.arch])
def test_residual_tests_keep_their_size(test):
    p_values = np.array([test(fit_var(simulate(3, 300, seed).y, 1), 2).p_value for seed in range(300)])
    assert 0.02 < (p_values < 0.05).mean() < 0.1


def test_residual_tests_find_what_they_look_for():
    noise = np.random.default_rng(0).standard_normal((600, 2))
    assert diagnostics.serial_correlation(fit_var(noise[2:] + noise[:-2], 1), 4).p_value < 1e-6
    assert diagnostics.arch(fit_var(noise * np.repeat([1, 4, 1], 200)[:, None], 1), 4).p_value < 1e-6


@pytest.mark.parametrize(("lags", "horizon"), [(1, 0), (2, 7), (6, 3)])
def test_response_derivatives_equal_finite_differences(lags, horizon):
    reduced = simulate().sample([0, 1], lags=lags).reduced
    moves, impact = directions(reduced), unit_effect(reduced.sigma_uw, [0, 1])
    d_impact = unit_effect_deviations(reduced.sigma_uw, moves.sigma_uw, [0, 1])
    found = response_deviations(reduced.coefs, responses(reduced.coefs, impact, horizon), moves.coefs, d_impact)

    def path(each):
        return responses(each.coefs, unit_effect(each.sigma_uw, [0, 1]), horizon)

    assert_allclose(found, [derivative(path, reduced, moves[i]) for i in range(3)], atol=1e-7)


@given(st.integers(2, 5), st.integers(1, 4), st.sampled_from(list(TRENDS)), st.integers(0, 99))
def test_history_adds_up_to_the_data(n, lags, deterministic, seed):
    truth = simulate(n, 80, seed)
    var = fit_var(truth.y, lags, deterministic)
    assert_allclose(history(var, truth.impact[:, : n - 1]).sum(axis=0), truth.y[lags:], atol=1e-9)


def test_shock_series_recovers_the_true_shocks():
    truth = simulate(3, 50_000)
    assert np.abs(shock_series(fit_var(truth.y, 1), truth.impact[:, :2]) - truth.shocks[1:, :2]).mean() < 0.02


def test_a_proxy_window_is_demeaned_on_its_own_rows():
    var, proxy = fit_var(Y, 2), 5 + np.random.default_rng(0).standard_normal((60, 1))
    expected = np.cov(var.residuals[30:90].T, proxy.T, bias=True)[:3, 3:]
    assert_allclose(attach_proxies(var, proxy, 30).reduced.sigma_uw, expected)


def test_proxy_dynamics_leave_the_residual_of_a_joint_var():
    proxy = np.random.default_rng(0).standard_normal((len(Y), 1)).cumsum(axis=0)
    joint = VAR(np.hstack([Y, proxy])).fit(2)
    assert_allclose(attach_proxies(fit_var(Y, 2), proxy, 0, 2).proxies[:, 0], joint.resid[:, 3], atol=1e-10)


@given(st.integers(1, 6), st.integers(0, 99))
def test_stacked_algebra_equals_numpy(size, seed):
    rng = np.random.default_rng(seed)
    half, right = rng.standard_normal((4, size, size + 3)), rng.standard_normal((4, size, 2))
    assert_allclose(cholesky(half @ half.mT), np.linalg.cholesky(half @ half.mT), atol=1e-10)
    assert_allclose(solve_positive(half @ half.mT, right), np.linalg.solve(half @ half.mT, right), atol=1e-8)
    origin, basis = solution_space(half, right[..., 0])
    assert_allclose(half @ (origin[..., None] + basis @ rng.standard_normal((3, 1))), right[..., :1], atol=1e-9)


def test_one_bad_matrix_does_not_spoil_a_stack():
    roots = cholesky(np.array([np.eye(2), -np.eye(2)]))
    assert_allclose(roots[0], np.eye(2))
    assert np.isnan(roots[1, 0, 0])
