"""What `fit` computes, end to end."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from kit.truth import simulate
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

import proxysvar
from proxysvar import ProxySVARWarning


def with_second_proxy(truth, frequency="M"):
    return truth.frame(frequency).assign(ya=np.random.default_rng(9).normal(-truth.shocks[:, 0]))


TRUTH = simulate(3, 240, impact=np.array([[1.0, 0.0, 0.3], [0.4, 0.8, -0.2], [0.2, 0.3, 0.6]]))
DATA = TRUTH.frame()
QUICK = {"draws": 49, "horizon": 4, "pretest": {"redraws": 3, "also": "combined"}}
ZERO = "a does not respond to the b shock on impact"
MODELS = {
    "one shock": {"target": "a", "direct": "za", "indirect": ["zb", "zc"]},
    "two shocks": {"target": ["a", "b"], "direct": ["za", "zb"], "indirect": "zc", "restrict": ZERO},
    "restricted direct": {"target": ["a", "b"], "direct": ["za", "zb"], "restrict": ZERO},
    "diagonal": {"target": ["a", "b"], "direct": {"proxies": ["za", "zb"], "relevance": "diagonal"}},
    "over-identified": {"target": "b", "indirect": ["za", "zc"], "restrict": "B[a, b] = 0"},
    "IV": {"target": "a", "indirect": {"proxies": ["zb", "zc"], "estimator": "iv"}},
    "restricted covariance": {
        "target": "a",
        "indirect": {"proxies": ["zb", "zc"], "relevance": "diagonal", "restricted_covariance": True},
    },
    "dynamics": {"target": "a", "direct": {"proxies": "za", "dynamics": 1}, "covariance": "bootstrap"},
    "gaussian": {"target": "a", "direct": "za", "covariance": "gaussian", "deterministic": "trend"},
    "two-stage": {"target": "a", "direct": ["za", "ya"], "deterministic": "quadratic"},
    "GMM": {"target": "a", "direct": {"proxies": ["za", "ya"], "estimator": "gmm"}},
    "ordered equations": {"target": ["a", "b"], "direct": ["za", "zb"], "restrict": "a does not respond to b"},
}
IMPACTS = {"ordered equations": np.linalg.inv([[1.0, 0.0, -0.3], [-0.4, 1.2, 0.3], [-0.2, -0.4, 1.5]])}


def fit(data=DATA, variables="abc", lags=2, **options):
    return proxysvar.fit(data, list(variables), lags, **QUICK | (options or MODELS["one shock"]))


@pytest.mark.parametrize("model", MODELS)
def test_the_truth_is_recovered_and_both_bands_agree(model):
    impact = IMPACTS.get(model, TRUTH.impact)
    data = with_second_proxy(simulate(3, 6000, 1, impact), "D")
    table = fit(data, lags=1, **MODELS[model], normalize="sd", draws=999, horizon=2).tidy()
    rows, columns = (table[name].map("abc".index) for name in ("variable", "shock"))
    assert_allclose(table["estimate"], impact[rows, columns] * 0.5 ** table["horizon"], atol=0.05)
    width = (table["upper"] - table["lower"]).to_numpy()
    assert_allclose(width[table["band"] == "mbb"], width[table["band"] == "delta"], rtol=0.25, atol=1e-12)


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=5)
@given(order=st.permutations("abc"), units=st.lists(st.sampled_from([1e-6, 1, 1e9]), min_size=7, max_size=7))
def test_results_ignore_order_and_units(model, order, units):
    data = with_second_proxy(TRUTH)
    plain, changed = fit(data, **MODELS[model]), fit(data * units, order, **MODELS[model])
    unit, keys = dict(zip(data, units, strict=True)), ["method", "shock", "variable", "horizon", "band"]
    table = changed.tidy().set_index(keys, drop=False).sort_index()
    for column in ("estimate", "lower", "upper", "centre"):
        table[column] *= table["shock"].map(unit) / table["variable"].map(unit)
    assert_frame_equal(table, plain.tidy().set_index(keys, drop=False).sort_index(), rtol=1e-6, atol=1e-8)
    for method in {"direct", "indirect"} & set(plain.diagnostics):
        ours, theirs = (each.diagnostics[method]["pretest"]["tests"] for each in (changed, plain))
        assert [test["p_value"] for test in ours.values()] == pytest.approx(
            [test["p_value"] for test in theirs.values()], rel=1e-4
        )


def test_series_are_aligned_by_date_not_by_row():
    joined = DATA.assign(za=DATA["za"].iloc[30:-11])
    apart = [DATA[list("abc")].to_timestamp(how="end"), DATA["za"].iloc[30:-11].iloc[::-1]]
    first, second = (fit(each, target="a", direct="za") for each in (joined, apart))
    assert_frame_equal(first.tidy(), second.tidy())
    used = second.diagnostics["direct"]["sample"]
    assert (used["proxy_first"], used["proxy_last"], used["residuals"]) == ("1992M7", "2009M1", 238)
    assert second.diagnostics["direct"]["first_stage"]["robust_f"]["za"] > 200


def test_a_blank_is_a_zero_only_when_the_proxy_is_censored():
    events = DATA["za"].where(DATA["za"].abs() > 1)
    with pytest.raises(proxysvar.DataError, match=r"'za'.*has a hole.*censored"):
        fit(DATA.assign(za=events), target="a", direct="za")
    censored = fit(DATA.assign(za=events), target="a", direct="za", censored="za")
    assert_frame_equal(censored.tidy(), fit(DATA.assign(za=events.fillna(0)), target="a", direct="za").tidy())


@pytest.mark.parametrize("form", ["months with blanks", "months with events only", "days of events"])
def test_a_censored_proxy_keeps_its_events_when_it_is_summed(form):
    data = TRUTH.frame("Q")
    data["za"] = data["za"].where(data["za"].abs() > 0.5, 0)
    events = data["za"][data["za"] != 0]
    days = events.index.asfreq("D", "start") + np.random.default_rng(0).integers(0, 89, len(events))
    events = events.set_axis(days.to_timestamp() if form == "days of events" else days.asfreq("M"))
    if form == "months with blanks":
        events = events.reindex(pd.period_range("1990-01", periods=720, freq="M"))
    options = {"target": "a", "direct": "za"}
    summed = fit([data[list("abc")], events], **options, censored="za", series={"za": {"aggregate": "sum"}})
    assert_frame_equal(summed.tidy(), fit(data, **options).tidy())


def test_a_share_is_averaged_over_the_sample():
    data, multiplier = DATA.assign(share=np.repeat([0.4, 0.2], 120)), {"shock": "a", "response": "a", "share": "share"}
    results = fit(data, target="a", direct="za", start="2000M1", multipliers=multiplier)
    assert results.tidy("multipliers")["estimate"][0] == pytest.approx(5)


@pytest.mark.parametrize("index", [range(1600, 1840), ["US"] * 240, np.linspace(0, 1, 240)])
def test_a_column_of_dates_outranks_a_leftover_index(index):
    assert_frame_equal(fit(DATA.iloc[::-1].reset_index().set_axis(index)).tidy(), fit().tidy())


def test_years_in_the_index_join_months_in_a_column():
    data = DATA.assign(year=DATA.index.year, month=DATA.index.month).set_index("year")
    assert_frame_equal(fit(data).tidy("shocks"), fit().tidy("shocks"))


def test_an_undated_file_matches_an_undated_dataframe(tmp_path):
    DATA[list("abc")].to_csv(tmp_path / "data.csv", index=False)
    for table in (tmp_path / "data.csv", proxysvar.read_table(tmp_path / "data.csv")):
        assert_frame_equal(fit([table, DATA[["za", "zb", "zc"]].reset_index(drop=True)]).tidy(), fit().tidy())


def test_weeks_that_end_on_different_days_can_be_subtracted():
    fridays, wednesdays = (pd.date_range("1990-01-01", periods=240, freq=f"W-{day}") for day in ("FRI", "WED"))
    tables = [DATA.assign(a=DATA["a"] + DATA["c"]).set_axis(fridays), DATA["c"].rename("x").set_axis(wednesdays)]
    assert_frame_equal(fit(tables, **MODELS["one shock"], series={"a": {"minus": "x"}}).tidy(), fit().tidy())


def test_fit_takes_the_readers_options():
    options = {"target": "a", "direct": "za", "start": "1995M1"}
    expected = fit(**options).tidy()
    assert_frame_equal(fit(DATA.reset_index(drop=True), first_date="1990M1", **options).tidy(), expected)
    assert_frame_equal(fit(date="date", **options).tidy(), expected)


def test_empty_draws_of_a_rare_proxy_are_counted():
    rare = np.where(np.isin(np.arange(240), [60, 170]), DATA["za"], 0)
    with pytest.warns(ProxySVARWarning, match="held no non-zero value"):
        results = fit(DATA.assign(za=rare), target="a", direct="za")
    assert results.diagnostics["direct"]["bootstrap"]["replaced_draws"] > 0
    assert np.isfinite(results.tidy().query("band == 'mbb'")[["lower", "upper"]]).all(axis=None)


def test_dummies_equal_exogenous_columns_and_absorb_their_dates():
    pulses = {f"d{month}": 1.0 * (DATA.index == f"2000-0{month}") for month in (3, 4)}
    with_dummies = fit(target="a", direct="za", dummies="2000M3..2000M4")
    assert_frame_equal(
        with_dummies.tidy(), fit(DATA.assign(**pulses), target="a", direct="za", exogenous=list(pulses)).tidy()
    )
    assert_allclose(with_dummies.tidy("shocks").set_index("date").loc[["2000M3", "2000M4"], "value"], 0, atol=1e-10)


def test_a_quadratic_trend_is_removed_from_the_sample_and_from_every_draw():
    from statsmodels.tsa.api import VAR

    time, options = np.arange(240.0), MODELS["one shock"]
    trending = DATA.assign(a=DATA["a"] + 0.01 * time**2, c=DATA["c"] - time + 0.002 * time**2)
    results = fit(trending, **options, deterministic="quadratic")
    assert_frame_equal(results.tidy(), fit(**options, deterministic="quadratic").tidy(), rtol=1e-5)
    by_hand = fit(trending.assign(t=time, t2=time**2), **options, exogenous=["t", "t2"])
    assert_frame_equal(results.tidy(), by_hand.tidy(), rtol=1e-5)
    found = results.tidy().query("method == 'direct' and band == 'delta'")["estimate"].to_numpy().reshape(3, 5).T
    assert_allclose(found, VAR(trending[list("abc")].to_numpy()).fit(2, trend="ctt").ma_rep(4) @ found[0], atol=1e-7)


def test_a_series_can_be_the_ratio_of_two_columns():
    prices = 1.01 ** np.arange(240)
    nominal = DATA.assign(a=np.exp(DATA["a"]) * prices, prices=prices)
    real = fit(nominal, **MODELS["one shock"], series={"a": {"over": "prices", "transform": "log"}})
    assert_frame_equal(real.tidy(), fit().tidy())


def test_an_unstable_var_gets_a_warning():
    with pytest.warns(ProxySVARWarning, match="unstable"):
        results = fit(DATA.assign(c=DATA["c"] + 1.03 ** np.arange(240)))
    assert results.diagnostics["direct"]["stability"]["largest_root"] == pytest.approx(1.03, abs=0.002)


def test_a_criterion_chooses_the_true_lag_order():
    assert fit(lags="bic").diagnostics["direct"]["sample"]["lags"] == 1


def test_wald_tests_tell_a_true_restriction_from_a_false_one():
    tests = {"true": ["B[a, b] = 0"], "false": ["B[c, b] = 0"], "on A": ["b does not respond to a"]}
    found = fit(target="b", indirect={"proxies": ["za", "zc"], "test": tests}, draws=499).diagnostics["indirect"]
    for key in ("p_value", "bootstrap_p_value"):
        assert [test[key] < 0.01 for test in found["wald_tests"].values()] == [False, True, True]


@pytest.mark.parametrize(
    ("weak", "options", "method", "bands"),
    [
        ([], MODELS["one shock"], "indirect", ["mbb", "delta"]),
        (["zb", "zc"], MODELS["one shock"], "direct", ["mbb", "delta"]),
        (["za", "zb", "zc"], MODELS["one shock"], "direct", ["ar", "grid_mbb_ar"]),
        (["za", "zb", "zc"], MODELS["two shocks"], "direct", ["joint_ar"]),
        (["zb", "zc"], MODELS["IV"], None, []),
        (["za"], {"target": ["a", "b", "c"], "direct": ["za", "zb", "zc"]}, None, []),
    ],
)
def test_the_verdict_follows_the_papers_strategy(weak, options, method, bands):
    data = simulate(3, 2000).frame("D")
    data[weak] = np.random.default_rng(0).standard_normal((2000, len(weak)))
    verdict = fit(data, **options).diagnostics["verdict"]
    assert (verdict["paper_rule"]["method"], verdict["paper_rule"]["bands"]) == (method, bands)
    assert verdict["method"] == (method or ("direct" if "direct" in options else "indirect"))
    assert verdict["bands"] == ["corrected", "corrected_path"]


def test_a_pass_that_the_recommended_test_doubts_is_flagged():
    data = DATA.assign(za=np.random.default_rng(0).standard_normal(240))
    pretest = {"test": "ks_lambda", "also": "curvature"}
    (finding,) = fit(data, target="a", direct="za", pretest=pretest).diagnostics["verdict"]["findings"]
    assert "does not find the direct proxy (za) weak" in finding
    assert "But the more powerful curvature test" in finding


@pytest.mark.parametrize(("rows", "size", "redraws"), [(240, 15, 100), (3602, 60, 50)])
def test_long_samples_get_fewer_redraws(rows, size, redraws):
    pretest = fit(simulate(3, rows).frame("D"), target="a", direct="za", pretest={}).diagnostics["direct"]["pretest"]
    assert (pretest["draws"], pretest["redraws"]) == (size, redraws)


def test_the_seed_decides_the_draws_and_nothing_else():
    seeds = (0, 0, 1, np.random.default_rng(0))
    first, again, *others = (fit(target="a", direct="za", seed=seed).tidy().query("band == 'mbb'") for seed in seeds)
    assert_frame_equal(first, again, check_exact=True)
    for other in others:
        assert first["estimate"].equals(other["estimate"])
        assert not np.allclose(first["lower"], other["lower"])


def test_views_of_the_responses_agree(example):
    unit, sd, summed = (example.tidy(**view) for view in ({}, {"normalize": "sd"}, {"cumulative": "output"}))
    size = unit["method"].map(lambda method: example.diagnostics[method]["impact_one_sd"]["spending"]["spending"])
    assert_allclose(sd["estimate"], unit["estimate"] * size)
    output = unit[unit["variable"] == "output"]
    assert_allclose(summed.loc[output.index, "estimate"], output.groupby(["method", "band"])["estimate"].cumsum())
    assert_allclose(example.tidy("multipliers")[["estimate", "upper"]], 5 * output[["estimate", "upper"]])


def test_decompositions_add_up(example):
    totals = example.tidy("history").groupby(["method", "date", "variable"])["value"].sum()
    data = proxysvar.example_data()[["output", "rate", "spending"]].iloc[2:]
    assert_allclose(totals, np.tile(data.to_numpy().ravel(), 2), atol=1e-9)
    assert example.tidy("variance")[["estimate", "lower", "upper"]].stack().between(0, 1).all()
    assert_allclose(example.tidy("shocks").groupby("method")["value"].std(ddof=0), 1)


def test_a_study_file_joins_files_and_fred(tmp_path, server, monkeypatch):
    from kit.server import observations

    quarterly = TRUTH.frame("Q")
    server.answers["/series/observations"] = [
        observations(quarterly["c"].to_timestamp().rename(lambda day: day.date()))
    ]
    monkeypatch.setenv("PROXYSVAR_FRED_URL", server.url)
    monkeypatch.setenv("FRED_API_KEY", "secret")
    np.exp(quarterly[["a", "b"]]).to_csv(tmp_path / "levels.csv")
    months = pd.period_range("1990-01", periods=720, freq="M")
    pd.DataFrame({"news": np.repeat(quarterly["za"].to_numpy() / 3, 3)}, months).to_csv(tmp_path / "news.tsv", sep="\t")
    (tmp_path / "study.yaml").write_text(
        "data: [levels.csv, news.tsv]\n"
        "series: {a: {transform: log}, b: {transform: log}, c: {fred: SERIES}, za: {column: news, aggregate: sum}}\n"
        "variables: [a, b, c]\nlags: 2\ntarget: a\ndirect: za\ndraws: 49\nhorizon: 4\n"
    )
    results = proxysvar.run(tmp_path / "study.yaml", tmp_path / "out")
    assert_frame_equal(results.tidy(), fit(quarterly, target="a", direct="za").tidy())
    assert not any(b"secret" in path.read_bytes() for path in (tmp_path / "out").rglob("*.*"))
