"""The tests of assumptions, against other people's code, statsmodels and brute force."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from kit.shared import real_file, reference
from kit.truth import simulate
from numpy.testing import assert_allclose

import proxysvar
from proxysvar.infer.assumptions.exogeneity import exogeneity, hansen_j
from proxysvar.infer.assumptions.invertibility import _null_models, invertibility
from proxysvar.infer.assumptions.joint import Joint, basis_of, net_of
from proxysvar.infer.assumptions.predictability import group_test, predictability
from proxysvar.model.var import fit_var, lagged, propagate

QUICK = {"draws": 19, "pretest": {"redraws": 0}}
GK = ["logip", "logcpi", "gs1", "ebp"]


@pytest.fixture(scope="module")
def studies(oil_table):
    gk = pd.read_csv(real_file("gertler_karadi.csv"))
    options = QUICK | {"assumptions": True, "horizon": 24}
    return {
        "gk": proxysvar.fit(gk, GK, 12, "gs1", direct="ff4_tc", **options),
        "gk_window": proxysvar.fit(gk.dropna().reset_index(drop=True), GK, 12, "gs1", direct="ff4_tc", **options),
        "oil": proxysvar.fit(oil_table, ["prod", "rea", "rpo"], 24, "prod", direct="kilian", end="2004M9", **options),
    }


def found_in(results):
    return results.diagnostics["direct"]["assumptions"]


def test_invertibility_matches_the_authors_code(studies):
    for row in pd.read_csv(reference("invertibility.csv")).itertuples():
        found = found_in(studies[row.spec])["invertibility"]
        test = found if row.equation == "all" else found["by_equation"][row.equation]
        assert (found["rows"], test["df"]) == (row.rows_used, row.df)
        assert_allclose([test["statistic"], test["p_value"]], [row.wald, row.pvalue], rtol=1e-6)


@pytest.mark.parametrize(("name", "independent"), [("gk_window", 0.23), ("oil", 0.15)])
def test_the_bootstrap_overturns_the_chi_square_rejection(studies, name, independent):
    assert found_in(studies[name])["invertibility"]["bootstrap_p_value"] == pytest.approx(independent, abs=0.07)


def test_projections_match_the_reference(studies):
    tables = {
        name: each.tidy("projections").set_index(["band", "variable", "horizon"]) for name, each in studies.items()
    }
    for row in pd.read_csv(reference("lp_iv.csv")).itertuples():
        robust, delta = (tables[row.spec].loc[band, row.variable, row.horizon] for band in ("ar", "delta"))
        ours = [robust.estimate, (delta.upper - delta.estimate) / 1.6448536269514722, robust.lower, robust.upper]
        assert_allclose(ours, [row.estimate, row.se, row.ar90_lower, row.ar90_upper], rtol=1e-6, atol=1e-9)


@pytest.mark.parametrize(("name", "statistic"), [("gk", 0.95526), ("oil", 1.55426)])
def test_exogeneity_matches_the_authors_code(studies, name, statistic):
    """Their instruments are not demeaned."""
    finished = studies[name]._finished
    sample = finished.analysis.fits["direct"].sample
    instruments = np.hstack([sample.proxies, sample.proxies**2])
    found = hansen_j(sample.var.residuals[sample.window], instruments, finished.study.targets[0])
    assert found.statistic == pytest.approx(statistic, abs=5e-6)


@pytest.mark.parametrize("mean", [0, 100, -1e6])
def test_the_size_and_power_of_exogeneity_do_not_depend_on_the_proxys_mean(mean):
    rng, p_values = np.random.default_rng(0), []
    for _ in range(200):
        shocks = np.column_stack([rng.exponential(size=400) - 1, rng.standard_normal((400, 2))])
        u, z = shocks @ [[1, 0.5, -0.3], [0, 1, 0.2], [0, 0, 1]], shocks[:, 0] + 0.3 * rng.standard_normal(400) + mean
        p_values.append([exogeneity(u, z + loading * shocks[:, 1], 0).p_value for loading in (0, 0.6)])
    size, power = np.mean(np.less(p_values, 0.05), axis=0)
    assert 0.01 < size < 0.09
    assert power > 0.9
    assert exogeneity(u, mean + (z > mean), 0) is None


def test_the_effective_f_of_one_proxy_is_its_robust_f(studies):
    report = studies["oil"].diagnostics["direct"]
    found = report["assumptions"]["effective_f"]
    assert found["statistic"] == pytest.approx(report["first_stage"]["robust_f"]["kilian"])
    assert_allclose(list(found["critical_values"].values()), [37.42, 23.11, 15.06, 12.05], atol=0.005)


def test_the_effective_f_of_five_surprises():
    files = [real_file(f"gertler_karadi_{name}.csv") for name in ("var", "surprises")]
    direct = {"proxies": ["mp1_tc", "ff4_tc", "ed2_tc", "ed3_tc", "ed4_tc"], "proxy_start": "1990M1"}
    found = found_in(proxysvar.fit(files, GK, 12, "gs1", direct=direct, **QUICK))["effective_f"]
    assert (round(found["statistic"], 4), round(found["critical_values"]["0.1"], 3)) == (5.0632, 17.309)


@pytest.fixture
def joint():
    truth = simulate(3, 150)
    return Joint(fit_var(truth.y, 3), truth.proxies([0])[20:140], 20)


def test_the_f_statistics_match_statsmodels(joint):
    (tests,) = predictability(joint)
    for name, past in (("own_lags", joint.past_z), ("var_lags", joint.past_y)):
        assert tests[name].statistic == pytest.approx(sm.OLS(joint.z, sm.add_constant(past)).fit().fvalue)


def test_the_p_value_is_the_wild_bootstraps():
    rng = np.random.default_rng(0)
    x = rng.standard_normal((200, 12))
    z, constant = (0.2 + np.abs(x[:, 0])) * rng.standard_normal(200) + 0.4 * x[:, 1], np.ones((200, 1))
    tested, e = basis_of(x - x.mean(axis=0)), z - z.mean()
    drawn = np.square((rng.choice([-1, 1], (40_000, 200)) * e) @ tested).sum(axis=1)
    expected = np.mean(drawn > np.square(e @ tested).sum())
    found = group_test(z, basis_of(constant), basis_of(np.column_stack([constant, x]))).p_value
    assert 0.01 < expected < 0.5
    assert found == pytest.approx(expected, abs=0.01)


def test_the_bootstrap_of_invertibility_equals_a_plain_one(joint):
    _, model = _null_models(joint, basis_of(np.column_stack([joint.terms, joint.past_y])))
    drawn = []
    for signs in np.where(np.random.default_rng(0).random((39, joint.rows)) < 0.5, -1, 1):
        forcing = model.terms @ model.term_coefs.T + signs[:, None] * model.residuals
        series = np.vstack([model.y[:3], propagate(model.coefs, model.y[:3], forcing)])
        again = Joint(fit_var(series[:, :3], 3), series[:, 3:], 0)
        drawn.append(invertibility(again, 1, np.random.default_rng(0)).joint.statistic)
    found = invertibility(joint, 39, np.random.default_rng(0))
    assert found.bootstrap_p_value == (1 + np.sum(np.array(drawn) >= found.joint.statistic)) / 40
    assert not model.coefs[:3, 3::4].any()


def test_cumulated_projections_use_later_data_and_survive_a_late_dummy():
    truth, dummy = simulate(3, 150), np.eye(148)[:, [145]]
    var, z = fit_var(truth.y, 2, "trend", dummy), truth.proxies([0])[:149]
    data = truth.frame().assign(za=np.append(z, np.nan), late=np.append([0, 0], dummy))
    settings = QUICK | {"deterministic": "trend", "exogenous": "late", "cumulative": "b", "horizon": 5}
    table = proxysvar.fit(data, list("abc"), 2, "a", direct="za", **settings).tidy("projections")
    found = table.query("band == 'ar' and variable == 'b' and horizon == 5")["estimate"].iloc[0]
    controls = basis_of(np.column_stack([var.terms[:143], lagged(truth.y, 2)[:143], lagged(z, 2)[:143]]))
    summed, netted = sum(truth.y[2 + h : 145 + h, 1] for h in range(6)), net_of(controls, z[2:145, 0])
    assert found == pytest.approx(netted @ summed / (netted @ truth.y[2:145, 0]))
