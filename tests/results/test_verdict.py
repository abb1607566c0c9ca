"""What the verdict tells users to read, and what it warns them of."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from kit.shared import real_file
from kit.truth import simulate
from scipy.signal import lfilter

import proxysvar

HERE = Path(__file__).parent
TRUTH = simulate(3, 300)
DATA = TRUTH.frame()


def fit(data=DATA, lags=1, target="a", **options):
    return proxysvar.fit(data, list("abc"), lags, target, **{"draws": 19, "horizon": 8} | (options or {"direct": "za"}))


def verdict_of(*arguments, **options):
    return fit(*arguments, **options).diagnostics["verdict"]


def with_noise(*names, seed=0):
    return DATA.assign(**dict(zip(names, np.random.default_rng(seed).standard_normal((len(names), 300)), strict=True)))


def test_a_clean_study_gets_no_caution_and_is_told_what_its_band_rests_on():
    results = fit()
    verdict = results.diagnostics["verdict"]
    assert (verdict["method"], verdict["bands"][0], verdict["robust"]) == ("direct", "corrected", True)
    assert verdict["table"] == "irf"
    assert "The VAR's band rests on the VAR" in verdict["advice"]
    assert verdict["cautions"] == []
    summary = " ".join(results.summary().split())
    assert verdict["advice"] in summary
    assert "their strategy would report the ordinary bands" in summary


def test_a_proxy_of_pure_noise_is_never_given_a_narrow_band():
    passed = 0
    for seed in range(25):
        results = fit(with_noise("za", seed=seed), direct="za", pretest={"test": "dh_beta", "redraws": 0})
        verdict, table = results.diagnostics["verdict"], results.tidy()
        passed += results.diagnostics["direct"]["pretest"]["verdict"] == "strong"
        chosen = table[(table["method"] == verdict["method"]) & (table["band"] == verdict["bands"][0])]
        if results.diagnostics["direct"]["first_stage"]["robust_f"]["za"] < 2:
            assert (chosen["shape"][1:] != "interval").all()
            assert "unbounded" in verdict["advice"]
    assert passed > 5


def test_a_file_with_a_proxy_of_noise_gets_an_unbounded_set():
    assert "the 90% set is unbounded" in verdict_of(HERE / "noise_proxy.csv", direct="z", draws=1999)["advice"]


def test_weak_indirect_proxies_get_a_set_where_the_paper_has_none():
    verdict = verdict_of(with_noise("zb", "zc"), indirect=["zb", "zc"])
    assert (verdict["method"], verdict["robust"], verdict["paper_rule"]["method"]) == ("indirect", True, None)


def test_a_band_that_is_not_known_to_be_robust_says_so():
    verdict = verdict_of(target=["a", "b"], direct=["za", "zb"])
    assert not verdict["robust"]
    assert "not known to be robust" in verdict["advice"]


def test_an_unbounded_set_names_its_shock_and_keeps_the_caveat():
    advice = verdict_of(with_noise("zb"), target=["a", "b"], direct=["za", "zb"])["advice"]
    assert re.search(r"unbounded for .*\d+% of the responses to b\. .* not known to be robust", advice)


def test_a_quadratic_trend_is_a_caution_until_coverage_is_measured():
    results = fit(direct="za", deterministic="quadratic")
    assert ["quadratic trend" in each for each in results.diagnostics["verdict"]["cautions"]] == [True]
    results.coverage(2, cores=1)
    assert "quadratic trend" not in str(results.diagnostics["verdict"]["cautions"])


def test_rejected_overidentifying_restrictions_are_a_caution():
    for options, words in (
        ({"direct": ["za", "zb"]}, "): a proxy"),
        ({"indirect": ["zb", "zc"], "restrict": "B[b, a] = 0.7"}, "is false"),
    ):
        assert words in verdict_of(**options)["cautions"][0]


def test_a_strong_proxy_for_a_shock_that_misses_the_target_is_not_called_weak():
    data = simulate(3, 300, impact=np.array([[1.0, 0.0, 0.3], [0.4, 0.8, -0.2], [0.2, 0.3, 0.6]])).frame()
    assert "passes the pre-test, but says so little about the impact on a" in verdict_of(data, direct="zb")["advice"]


def test_the_verdict_follows_the_redraws_and_the_papers_rule_follows_the_draw():
    single_draws = set()
    for seed in range(12):
        found = fit(with_noise("za"), direct="za", seed=seed, pretest={"test": "dh_unit", "redraws": 40}).diagnostics
        pretest, verdict = found["direct"]["pretest"], found["verdict"]
        assert (verdict["strength"]["direct"] == "weak") == (pretest["tests"]["dh_unit"]["share_rejecting"] > 0.5)
        assert verdict["paper_rule"]["pretests"]["direct"]["p_value"] == pretest["p_value"]
        assert ("mbb" in verdict["paper_rule"]["bands"]) == (pretest["verdict"] == "strong")
        single_draws.add(pretest["verdict"])
    assert single_draws == {"strong", "weak"}


@pytest.mark.slow
def test_the_advice_on_gertler_and_karadis_data_does_not_change_with_the_seed():
    files = [real_file(f"gertler_karadi_{part}.csv") for part in ("var", "surprises")]
    settings = {"direct": "ff4_tc", "proxy_start": "1991M1", "draws": 19, "horizon": 4}
    baseline = proxysvar.fit(files, ["gs1", "logcpi", "logip", "ebp"], 6, "gs1", **settings)
    verdicts = [baseline.refit(seed=seed).diagnostics["verdict"] for seed in range(30)]
    assert len({each["advice"] for each in verdicts}) == 1
    assert {each["paper_rule"]["pretests"]["direct"]["verdict"] for each in verdicts} == {"strong", "weak"}


def test_an_indirect_proxy_that_misses_the_equations_variable_is_weak():
    # The proxy is strong for c's shock, which does not move b. The equation of a keeps b alone.
    impact = np.array([[1.0, 0.5, 0.0], [0.3, 0.8, 0.0], [0.2, 0.3, 0.6]])
    data = simulate(3, 300, impact=impact).frame()
    found = fit(data, indirect="zc", restrict="a responds only to b on impact").diagnostics
    assert found["indirect"]["pretest"]["tests"]["curvature"]["share_rejecting"] < 0.5
    assert found["indirect"]["first_stage"]["conditional_f"]["a"]["b"] < 4
    assert found["verdict"]["strength"] == {"indirect": "weak"}
    assert "The proxy is so weak" in found["verdict"]["advice"]


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
def test_a_reliability_above_one_is_called_meaningless():
    results = fit(HERE / "four_events.csv", direct="z")
    assert results.diagnostics["direct"]["first_stage"]["reliability"] == pytest.approx([2.347], abs=5e-4)
    assert "above 1 is meaningless" in " ".join(results.summary().split())


def test_autocorrelated_residuals_are_told_to_add_lags():
    data = DATA.assign(b=lfilter([1], [1, 0, 0, -0.7], DATA["b"]))
    assert any("Try more lags than 1 (AIC prefers 4)" in text for text in verdict_of(data)["cautions"])
    assert not any("autocorrelated" in text for text in verdict_of(data, 4)["cautions"])


def test_a_break_in_volatility_is_not_taken_for_autocorrelation():
    shocks = TRUTH.shocks * np.where(np.arange(300) < 60, 5, 1)[:, None]
    found = fit(DATA.assign(**dict(zip("abc", shocks.T, strict=True)))).diagnostics
    assert found["direct"]["residual_tests"]["serial_correlation"]["p_value"] < 0.01
    assert not any("autocorrelated" in text for text in found["verdict"]["cautions"])


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
def test_a_correction_that_drives_the_result_is_reported():
    walks = pd.DataFrame((TRUTH.shocks @ TRUTH.impact.T).cumsum(axis=0), DATA.index, list("abc")).assign(za=DATA["za"])
    cautions = verdict_of(walks, direct="za", horizon=60, deterministic="trend")["cautions"]
    assert any("The bias correction drives part of the result" in text for text in cautions)


def test_a_proxy_with_a_handful_of_dates_is_reported():
    sparse = DATA.assign(za=DATA["za"].where(np.arange(300) % 30 == 5, 0.0))
    verdict = verdict_of(sparse)
    assert any("za is not zero on only 10 dates" in text for text in verdict["cautions"])
    assert "may be far too narrow" in verdict["advice"]


@pytest.mark.slow
@pytest.mark.parametrize("approach", [{"direct": ["za", "zb"]}, {"indirect": "zc"}])
def test_an_equation_without_its_own_variable_still_gives_every_table(approach, tmp_path):
    results = fit(target=["a", "b"], restrict="A[a, a] = 0", **approach)
    results.write(tmp_path)
    assert np.isinf(results.tidy("elasticities").query("shock == 'a'")["estimate"]).all()
