"""Changing a fit, comparing fits, and the usual robustness checks."""

import numpy as np
import pytest
from kit.truth import simulate
from pandas.testing import assert_frame_equal

import proxysvar
from proxysvar import DataError, SpecificationError
from proxysvar.results.robustness import USUAL

IMPACT = np.array([[1.0, 0.7, 0.1], [-0.8, 0.8, -0.2], [0.0, 0.3, 0.6]])
DATA = simulate(3, 300, impact=IMPACT).frame()
BASE = {
    "variables": list("abc"),
    "lags": 2,
    "target": "a",
    "direct": "za",
    "draws": 19,
    "horizon": 6,
    "pretest": {"redraws": 0},
}


def fit(data=DATA, **options):
    return proxysvar.fit(data, **BASE | options)


@pytest.fixture(scope="module")
def results():
    return fit()


@pytest.mark.parametrize(
    "changes",
    [
        {"lags": 4, "end": "2010M12"},
        {"dynamics": {"variables": 2, "proxies": 1}},
        {"variables": ["a", "b", "zc"], "recursive": True},
        {"direct": None, "indirect": "zb", "restrict": "a responds only to b on impact"},
        {"normalize": "sd", "projections": False},
        {"series": {"b": {"formula": "2 * b"}}},
    ],
)
def test_a_refit_is_the_fit_with_those_settings(results, changes):
    before = results.tidy()
    assert_frame_equal(results.refit(**changes).tidy(), fit(**changes).tidy(), check_exact=True)
    assert_frame_equal(results.tidy(), before, check_exact=True)


def test_a_refit_keeps_what_it_does_not_name():
    start = fit(proxy_start="1995M1", dynamics=1, size=2, cumulative=["b", "c"], censored="za")
    found = start.refit(direct="zb", variables=["a", "b"], dynamics=2).diagnostics["settings"]
    assert (found["direct"]["proxy_start"], found["direct"]["dynamics"]) == ("1995M1", 2)
    assert (found["size"], found["cumulative"], found["censored"]) == ([2], ["b"], [])


def test_saved_results_can_be_refitted_on_the_series_that_they_hold(results, tmp_path):
    results.save(tmp_path / "saved.psvar")
    loaded = proxysvar.load(tmp_path / "saved.psvar")
    assert_frame_equal(loaded.refit(lags=3).tidy(), fit(lags=3).tidy(), check_exact=True)
    with pytest.raises(DataError, match="not the series 'zb'"):
        loaded.refit(direct="zb")
    with pytest.raises(SpecificationError, match="Did you mean 'lags'"):
        loaded.refit(lagz=3)


def test_a_refit_never_mixes_in_data_that_have_changed(tmp_path):
    data = DATA.copy()
    data.to_csv(tmp_path / "data.csv")
    from_file, from_frame = fit([{"file": tmp_path / "data.csv", "date": "date"}]), fit(data)
    data.iloc[:, 4] = data.iloc[::-1, 4].to_numpy()
    data.to_csv(tmp_path / "data.csv")
    assert_frame_equal(from_frame.refit(direct="zb").tidy(), fit(direct="zb").tidy())
    with pytest.raises(DataError, match=r"data\.csv has changed"):
        from_file.refit(direct="zb")


def test_a_comparison_stacks_the_tables(results):
    other = results.refit(lags=3)
    table = proxysvar.compare({"Two": results, "Three": other}).tidy(level=0.68)
    assert list(table) == ["label", *results.tidy()]
    assert_frame_equal(table.query("label == 'Three'").iloc[:, 1:].reset_index(drop=True), other.tidy(level=0.68))
    three = proxysvar.compare({"Two": results, "Three": other, "Again": other})
    legend = " ".join(text.get_text() for text in three.plot(only="Again").legends[0].get_texts())
    assert ("Two" in legend, "Again" in legend, "Three" in legend) == (True, True, False)
    with pytest.raises(SpecificationError, match="Did you mean 'Again'"):
        three.plot(only=["again"])
    with pytest.raises(SpecificationError, match="a label for each"):
        proxysvar.compare([results, other])


def test_each_usual_check_is_the_refit_that_it_names(results):
    checks = results.robustness({"Trend": {"deterministic": "trend"}, "Too short": {"end": "1990M6"}})
    table = checks.tidy()
    assert set(checks.skipped) == {"Without outlying dates", "Too short"}
    assert "too few rows" in checks.skipped["Too short"]
    assert set(table["label"]) == {"Baseline", "Trend", *USUAL} - set(checks.skipped)
    largest = (DATA["za"][2:] - DATA["za"][2:].mean()).abs().idxmax()
    for label, changes in {
        "Fewer lags": {"lags": 1},
        "More lags": {"lags": 4},
        "First half": {"end": "2002M7"},
        "Second half": {"start": "2002M6"},
        "Without the largest event": {"dummies": str(largest)},
        "Proxy's innovations": {"dynamics": 2},
        "Internal instrument": {"internal": "za", "direct": None},
        "Cholesky": {"recursive": True, "direct": None},
        "Trend": {"deterministic": "trend"},
    }.items():
        assert_frame_equal(table[table["label"] == label].iloc[:, 1:].reset_index(drop=True), fit(**changes).tidy())
    # The true impact on b is −0.8. Cholesky mixes in b's own shock, and gets −0.17.
    survival = checks.tidy("findings").query("variable == 'b'").set_index("label")
    assert set(survival.drop("Cholesky")["outcome"]) == {"holds"}
    assert survival.loc["Cholesky", "lower"] > survival.loc["Baseline", "upper"]


def test_every_check_takes_the_size_of_the_baselines_shock():
    own = fit(normalize="sd").robustness().tidy().query("variable == 'a' and horizon == 0")
    assert own["estimate"].to_numpy() == pytest.approx(own["estimate"].iloc[0])


def test_a_study_file_adds_its_own_checks_on_other_series(tmp_path):
    fit(robustness={"With zc": {"exogenous": "zc"}, "Misspelt": {"lagz": 1}}).save(tmp_path / "saved.psvar")
    checks = proxysvar.load(tmp_path / "saved.psvar").robustness()
    assert "With zc" in set(checks.tidy()["label"])
    assert "Did you mean 'lags'" in checks.skipped["Misspelt"]


@pytest.mark.parametrize(
    ("options", "added"),
    [
        ({}, {}),
        ({"direct": None, "recursive": list("bac")}, {"recursive": [*"bac", "more"]}),
        ({"direct": None, "indirect": ["zb", "zc"]}, {"restrict": "a does not respond to more on impact"}),
        ({"direct": None, "indirect": "zb", "restrict": "a responds only to b on impact"}, {}),
    ],
)
def test_an_extra_series_has_its_response_in_the_var_that_it_joins(options, added):
    data = DATA.assign(
        more=DATA["b"].shift() + np.random.default_rng(0).standard_normal(300), other=DATA["za"].cumsum()
    )
    results = fit(data, **options, extra=["more", "other"], cumulative="more", labels={"unused": "Allowed"})
    larger = fit(data, **options | added, variables=[*"abc", "more"], cumulative="more").tidy()
    extra = results.tidy("extra")
    assert list(extra["variable"].unique()) == ["more", "other"]
    assert_frame_equal(*(each.query("variable == 'more'").reset_index(drop=True) for each in (extra, larger)))
    assert_frame_equal(results.tidy(), fit(data, **options).tidy())


def test_a_check_changes_one_thing_and_always_something():
    largest = str((DATA["za"] - DATA["za"].mean()).abs().idxmax())
    entries = fit(lags="aic", dummies=largest).robustness()._compared.entries
    impacts = [entries[label].finished.estimate("direct")[0, 1] for label in ("Baseline", "Without the largest event")]
    assert impacts[0] != pytest.approx(impacts[1])
    assert entries["Internal instrument"].finished.study.lags == 1


def test_an_extra_series_beside_the_iv_estimator():
    data, options = DATA.assign(more=DATA["za"].cumsum()), {"direct": None, "target": ["a", "b"], "extra": "more"}
    by_iv = fit(data, indirect={"proxies": "zc", "estimator": "iv"}, **options)
    spelt_out = fit(data, indirect="zc", restrict="a does not respond to b on impact", **options)
    assert by_iv.tidy()["estimate"].to_numpy() == pytest.approx(spelt_out.tidy()["estimate"].to_numpy())
    assert_frame_equal(by_iv.tidy("extra"), spelt_out.tidy("extra"))
