"""Coverage on the user's own model."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from kit.truth import simulate
from matplotlib import pyplot
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

import proxysvar
from proxysvar import SpecificationError
from proxysvar.infer.streams import stream
from proxysvar.simulate.fitted import FittedModel
from proxysvar.steps.estimate import solve

DATA = simulate(3, 200, impact=np.array([[1.0, 0.0, 0.3], [0.4, 0.8, -0.2], [0.2, 0.3, 0.6]])).frame()


def fit(data=DATA, target="a", **options):
    return proxysvar.fit(data, list("abc"), 1, target, draws=39, horizon=3, pretest={"redraws": 0}, **options)


def model_of(results):
    ((name, method),), analysis = results._finished.methods.items(), results._finished.analysis
    sample = analysis.fits[name].sample
    return FittedModel.of(sample, analysis.estimates[name].impact, solve(method, sample, None).fitted), method


def test_samples_have_the_originals_window_zeros_and_strength():
    sparse = DATA.assign(za=(DATA["za"] + 1).where(np.arange(200) % 3 == 0, 0.0))
    model, _ = model_of(fit(sparse, direct={"proxies": "za", "proxy_start": "1993M1"}, deterministic="trend"))
    original, samples = model.sample, list(model.samples([stream(0, "test", i) for i in range(400)]))
    assert all(
        each.window == original.window and ((each.proxies == 0) == (original.proxies == 0)).all() for each in samples
    )
    assert_allclose(np.mean([each.reduced.sigma_uw for each in samples], axis=0), original.reduced.sigma_uw, rtol=0.12)
    assert np.mean([each.proxies.var() for each in samples]) == pytest.approx(original.proxies.var(), rel=0.05)
    assert_allclose(np.mean([each.var.coefs for each in samples], axis=0), original.var.coefs, atol=0.04)


@pytest.mark.parametrize(
    "options",
    [
        {"target": "b", "indirect": ["za", "zc"], "restrict": "B[a, b] = 0"},
        {"target": ["a", "b"], "direct": {"proxies": ["za", "zb"], "relevance": "diagonal"}},
        {"direct": {"proxies": "za", "dynamics": 1}},
        {"direct": {"proxies": ["za", "zb"], "estimator": "gmm"}},
    ],
)
def test_the_simulated_truth_is_the_estimate(options):
    model, method = model_of(fit(**options))
    samples = model.samples([stream(0, "test", i) for i in range(60)])
    assert_allclose(np.median([solve(method, each, None).impact for each in samples], axis=0), model.impact, atol=0.06)


@pytest.mark.slow
def test_the_bands_cover_an_easy_model_and_the_result_is_kept(tmp_path):
    results = fit(direct="za", level=[0.68, 0.9])
    table = results.coverage(150, cores=1)
    assert list(table) == ["method", "band", "shock", "variable", "horizon", "level", "coverage", "n"]
    assert set(table["band"]) == set(results.tidy()["band"])
    assert not len(table.query("variable == 'a' and horizon == 0"))
    means = table.query("band in ['corrected', 'corrected_path']").groupby(["band", "level"])["coverage"].mean()
    assert_allclose(means, [0.68, 0.9, 0.68, 0.9], atol=0.07)
    assert "In 150 samples simulated from this model" in results.summary()
    assert len(results.plot("coverage").axes) == 3
    pyplot.close()
    with pytest.raises(SpecificationError, match="simulated for the study's own horizon"):
        results.tidy("coverage", horizon=1)
    assert not results.diagnostics["verdict"]["cautions"]
    results.write(tmp_path)
    assert "hold the truth, in 150 samples" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert_frame_equal(proxysvar.load(tmp_path / "results.psvar").tidy("coverage"), table)


def test_low_coverage_becomes_a_caution(monkeypatch):
    monkeypatch.setattr("proxysvar.simulate.own_coverage.slope_bias", lambda var, rng: 0.3 * var.coefs)
    results = fit(direct="za")
    results.coverage(30, cores=1)
    assert "corrected band covers only" in results.diagnostics["verdict"]["cautions"][0]


@pytest.mark.slow
def test_the_numbers_do_not_depend_on_the_cores_even_in_an_unguarded_script(tmp_path):
    results = fit(direct="za", indirect=["zb", "zc"])
    results.save(tmp_path / "saved.psvar")
    (tmp_path / "script.py").write_text(
        "import proxysvar\nproxysvar.load('saved.psvar').coverage(25, cores=2).to_csv('two.csv', index=False)"
    )
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert_frame_equal(pd.read_csv(tmp_path / "two.csv"), results.coverage(25, cores=1), check_dtype=False)


@pytest.mark.parametrize("count", [0, -1, 2.5, "many", 10**6, True])
def test_a_bad_number_of_simulations_is_refused(example, count):
    with pytest.raises(SpecificationError, match="whole number from 1 to 100,000"):
        example.coverage(count)
