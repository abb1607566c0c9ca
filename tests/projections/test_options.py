"""States, short samples, and projections on an estimated shock."""

import numpy as np
import pytest
from kit.truth import simulate
from numpy.testing import assert_allclose

import proxysvar
from proxysvar import DataError, ProxySVARWarning

TRUTH = simulate(3, 500)
DATA = TRUTH.frame().assign(boom=np.arange(500) // 25 % 2)


def fit(data=DATA, lags=1, target="a", **options):
    return proxysvar.fit(
        data, list("abc"), lags, target, **{"draws": 19, "horizon": 4, "pretest": {"redraws": 0}} | options
    )


def test_the_test_of_states_tells_a_difference_from_none():
    changed = DATA.assign(b=DATA["b"] + DATA["boom"].shift(fill_value=0) * TRUTH.shocks[:, 0])
    same, different = (fit(data, direct="za", projections={"state": "boom"}) for data in (DATA, changed))
    assert different.diagnostics["direct"]["states"]["p_value"] < 0.01 < same.diagnostics["direct"]["states"]["p_value"]
    impact = different.tidy("projections").query("band == 'corrected' and variable == 'b' and horizon == 0")
    for row in impact.dropna(subset="state").itertuples():
        assert row.lower < (TRUTH.impact[1, 0] + row.state) / TRUTH.impact[0, 0] < row.upper


def test_a_state_that_is_not_zero_or_one_is_refused():
    with pytest.raises(DataError, match=r"'zb' must be 0 or 1.* at 1990M1.*formula"):
        fit(direct="za", projections={"state": "zb"}).summary()


def test_projections_that_stop_short_say_so():
    results = fit(DATA.iloc[:50], direct="za", horizon=40)
    with pytest.warns(ProxySVARWarning, match="short of 40"):
        last = results.tidy("projections")["horizon"].max()
    assert f"stop at horizon {last}," in " ".join(results.diagnostics["verdict"]["cautions"])


@pytest.mark.parametrize("options", [{"indirect": ["zb", "zc"]}, {"direct": ["za", "zb"], "target": ["a", "b"]}])
def test_an_estimated_shock_gives_the_vars_impact_with_an_error_of_the_same_size(options):
    """Were the shock taken as known, the set on impact would be far too narrow."""
    results = fit(**options)
    projected, by_var = (
        results.tidy(table).query("band == 'corrected' and horizon == 0 and variable != shock").reset_index()
        for table in ("projections", "irf")
    )
    assert set(projected["shock"]) == set(options.get("target", "a"))
    assert_allclose(projected["centre"], by_var["estimate"], atol=1e-10)
    assert_allclose(projected["upper"] - projected["lower"], by_var["upper"] - by_var["lower"], rtol=0.1)
    assert "still need invertibility" in results.diagnostics["verdict"]["advice"]


def test_a_var_with_too_few_lags_sends_the_user_to_the_projections():
    late = DATA.assign(b=DATA["b"] + np.r_[np.zeros(3), TRUTH.shocks[:-3, 0]])
    found = fit(late, direct="za").diagnostics
    assert (found["verdict"]["table"], found["verdict"]["rejected"]) == ("projections", ["projections"])
    assert "response of b to the a shock at horizon 3" in found["direct"]["assumptions"]["projections"]["finding"]
    assert [each["projections"] for each in found["findings"] if each["variable"] == "b"] == ["contradict"]


@pytest.mark.parametrize(("method", "proxies"), [("direct", "za"), ("indirect", ["zb", "zc"])])
def test_the_test_against_the_var_finds_the_gap_between_the_two_estimates(method, proxies):
    results = fit(DATA.assign(c=DATA["c"] - np.r_[np.zeros(2), TRUTH.shocks[:-2, 0]]), **{method: proxies})
    projected, by_var = (
        results.tidy(table).query("band == 'corrected'").set_index(["variable", "horizon"])["estimate"]
        for table in ("projections", "irf")
    )
    assert (projected - by_var).idxmin() == ("c", 2)
    finding = results.diagnostics[method]["assumptions"]["projections"]["finding"]
    assert "c to the a shock at horizon 2 (t = −" in finding
