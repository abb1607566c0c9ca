"""What the summary says of each assumption."""

import re

import numpy as np
import pytest
from kit.truth import simulate
from scipy.signal import lfilter

import proxysvar
from proxysvar import SpecificationError

TRUTH = simulate(3, 600)
DATA = TRUTH.frame()


def fit(data=DATA, lags=2, target="a", **options):
    settings = {"draws": 19, "horizon": 6, "pretest": {"redraws": 0}} | (options or {"direct": "za"})
    return proxysvar.fit(data, list("abc"), lags, target, **settings)


def statuses(results, method="direct"):
    return {name: each["status"] for name, each in results.diagnostics[method]["assumptions"].items()}


def test_the_slow_test_runs_only_on_request(tmp_path):
    plain, full = fit(direct="za", projections=False), fit(direct="za", assumptions=True, size=-2)
    assert list(statuses(plain).values()) == ["passed", "not run", "no power", "description", "not run"]
    assert list(statuses(full).values()) == ["passed", "passed", "no power", "description", "passed"]
    with pytest.raises(SpecificationError, match="switched off"):
        plain.plot("projections")
    table = full.tidy("projections")
    assert list(table) == [*full.tidy(), "state"]
    assert table.query("variable == 'a' and horizon == 0")["estimate"].tolist() == [-2] * 4
    full.write(tmp_path)
    assert (tmp_path / "projections.csv").exists()
    assert "Local projections and the VAR" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("method", "proxies"), [("direct", "za"), ("indirect", ["zb", "zc"])])
def test_a_stale_proxy_is_told_to_use_dynamics(method, proxies):
    stale = DATA.assign(za=lfilter([1], [1, -0.5], DATA["za"]), zb=lfilter([1], [1, -0.5], DATA["zb"]))
    (caution,) = fit(stale, **{method: proxies}).diagnostics["verdict"]["cautions"]
    assert "is predictable from past proxy values" in caution
    assert "dynamics set to 2" in caution
    inside, outside = (
        fit(stale, **{method: {"proxies": proxies, "dynamics": 2}}),
        fit(stale, **{method: proxies}, dynamics=2),
    )
    assert not inside.diagnostics["verdict"]["cautions"]
    assert inside.tidy().equals(outside.tidy())


def test_news_that_arrives_early_is_caught_and_the_projections_are_still_right():
    shocks = TRUTH.shocks.copy()
    shocks[:, 0] = lfilter([1, 2], [1], shocks[:, 0])
    data = DATA.assign(**dict(zip("abc", lfilter([1], [1, -0.5], shocks @ TRUTH.impact.T, axis=0).T, strict=True)))
    results = fit(data, 6, direct="za", assumptions=True, level=0.95, draws=39)
    assert statuses(results)["invertibility"] == "rejected"
    projected, by_var = (
        results.tidy(table).query("variable == 'a' and horizon == 1 and band == 'ar'").iloc[0]
        for table in ("projections", "irf")
    )
    assert results.diagnostics["verdict"]["table"] == "projections"
    assert projected.lower < 2.5 < projected.upper
    assert by_var.upper < 2


def test_a_skewed_proxy_that_loads_on_a_second_shock_is_noticed():
    rng = np.random.default_rng(0)
    shocks = np.column_stack([rng.exponential(size=600) - 1, rng.standard_normal((600, 2))])
    data = DATA.assign(**dict(zip("abc", (shocks @ TRUTH.impact.T).T, strict=True)))
    clean, tainted = (
        fit(data.assign(za=shocks @ [1, share, 0] + 0.3 * TRUTH.noise[:, 0])).diagnostics["direct"]["assumptions"]
        for share in (0, 0.6)
    )
    assert tainted["exogeneity"]["p_value"] < 0.05 < clean["exogeneity"]["p_value"]
    assert clean["exogeneity"]["status"] == "description"


@pytest.mark.parametrize(
    ("options", "idle"),
    [
        ({"indirect": ["zb", "zc"]}, {"exogeneity", "effective_f"}),
        ({"target": ["a", "b"], "direct": ["za", "zb"]}, {"exogeneity", "effective_f"}),
        ({"direct": "za", "data": DATA.assign(za=1.0 * (DATA["za"] > 0))}, {"exogeneity"}),
        ({"direct": {"proxies": "za", "proxy_start": "2038M1"}}, {"predictability", "invertibility", "projections"}),
    ],
)
def test_a_test_that_does_not_apply_says_so(options, idle):
    found = statuses(fit(**options, lags=4, assumptions=True), "indirect" if "indirect" in options else "direct")
    assert {name for name, status in found.items() if status == "not applicable"} == idle


def test_a_test_that_does_not_apply_says_so_in_the_summary(example):
    assert re.search("Effective F +Does not apply", example.summary())
