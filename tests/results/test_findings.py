"""What the summary says that the shock does, and the dates that it warns of."""

import numpy as np
import pytest
from kit.truth import simulate

import proxysvar
from proxysvar.results.paths import Path

IMPACT = np.array([[1.0, 0.2, 0.1], [-0.8, 0.8, -0.2], [0.0, 0.3, 0.6]])
TRUTH = simulate(3, 400, impact=IMPACT)
DATA = TRUTH.frame()
NAMES = {"labels": {"b": "Output"}, "units": {"b": "Percent"}, "shock_labels": {"a": "monetary policy"}}


def fit(data=DATA, **options):
    return proxysvar.fit(data, list("abc"), 2, "a", **{"direct": "za", "draws": 19, "horizon": 8} | options)


def path(centre, margin):
    centre = np.array(centre, dtype=float)
    shape = np.full(len(centre), "interval")
    return Path(("a", "b", "response"), np.arange(len(centre)), centre, centre, centre - margin, centre + margin, shape)


def test_the_findings_come_first_and_rest_on_the_band_for_the_whole_path():
    results = fit(**NAMES, size=0.5)
    own, output, unmoved = results.diagnostics["findings"]
    assert [each["sign"] for each in (own, output, unmoved)] == [1, -1, 0]
    assert [each["projections"] for each in (output, unmoved)] == ["confirm", "open"]
    rows = results.tidy().query("band == 'corrected_path' and variable == 'b'").set_index("horizon")
    assert output["stretches"] == [{"first": 0, "last": rows.index[rows["upper"] < 0].max(), "sign": -1}]
    assert output["peak"]["lower"] == rows.loc[0, "lower"] < -0.4 < rows.loc[0, "upper"]
    peak = results.tidy("peaks").query("variable == 'b'").iloc[0]
    assert (peak.horizon, peak.centre, peak.upper) == (0, rows.loc[0, "centre"], rows.loc[0, "upper"])
    text = " ".join(results.summary().split())
    assert text.index("The monetary policy shock raises a by 0.5") < text.index(
        "Output: a significant fall from impact"
    )
    assert text.index(f"The peak is {peak.centre:.3g} percent on impact") < text.index("Read the corrected band")
    assert "to report is Montiel Olea and Pflueger's effective F" in text


def test_a_useless_proxy_gives_no_finding():
    noise = DATA.assign(za=np.random.default_rng(1).standard_normal(400))
    findings = fit(noise).diagnostics["findings"]
    assert [each["sign"] for each in findings] == [0, 0, 0]
    assert findings[1]["sentence"].startswith("b: the data do not determine its sign, since the band is unbounded.")


def test_multipliers_are_findings_with_their_definition():
    multiplier = {"shock": "a", "response": "b", "share": 0.5, "cut": True}
    on_impact, summed, *_ = fit(multipliers=[multiplier, multiplier | {"kind": "cumulative"}]).diagnostics["findings"]
    assert on_impact["sentence"].startswith("Multiplier of a cut in a on b (the response over the shock's impact)")
    assert "ratio of summed responses" in summed["sentence"]
    assert (on_impact["sign"], on_impact["projections"], summed["sign"], summed["projections"]) == (1, "confirm") * 2


@pytest.mark.parametrize(
    ("other", "support"),
    [
        ([0, 2, 0], "holds"),
        ([0, 0.5, 0], "same sign"),
        ([0, -0.5, 0], "other sign"),
        ([0, -2, 0], "reversed"),
        ([2], None),
    ],
)
def test_another_estimate_is_judged_at_the_largest_significant_value(other, support):
    claim = path([1.5, 3, -4], np.array([1, 1, 5]))
    assert (claim.peak, claim.claim, claim.support_from(path(other, 1))) == (2, 1, support)


def test_an_extreme_month_is_named_and_the_suggested_dummies_remove_it():
    shocked = DATA.copy()
    shocked.loc["2020-04", ["b", "za"]] += [-40, 6]
    found = fit(shocked).diagnostics
    assert "2020M4" in found["direct"]["outliers"]["extreme"]
    assert found["direct"]["outliers"]["dominant"] == ["2020M4"]
    (caution,) = [text for text in found["verdict"]["cautions"] if "2020M4" in text]
    assert f"set dummies to {found['direct']['outliers']['dummies']}" in caution
    dummies = found["direct"]["outliers"]["dummies"]
    cleaned, clean = fit(shocked, dummies=dummies), fit(dummies=dummies)
    assert cleaned.diagnostics["direct"]["impact"]["a"] == pytest.approx(clean.diagnostics["direct"]["impact"]["a"])
    assert cleaned.diagnostics["direct"]["outliers"] == {"extreme": [], "dominant": [], "dummies": []}


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
def test_each_caution_stands_once_and_replaced_draws_are_among_them():
    results = fit(DATA.assign(za=DATA["za"].where(np.arange(400) % 200 == 50, 0.0)), draws=99)
    cautions, text = results.diagnostics["verdict"]["cautions"], " ".join(results.summary().split())
    assert any("were drawn again" in each for each in cautions)
    assert [text.count(each.replace("−", "-")) for each in cautions] == [1] * len(cautions)


def test_a_seasonal_proxy_is_told_to_drop_its_season():
    data = DATA.assign(za=DATA["za"] + 5 * (DATA.index.month < 4))
    assert "transform: anomaly" in " ".join(fit(data, seasonal=True).diagnostics["verdict"]["cautions"])
    assert not fit(data, seasonal=True, series={"za": {"transform": "anomaly"}}).diagnostics["verdict"]["cautions"]


def test_a_shocks_own_impact_is_no_claim():
    """The projections fix it at the least-squares size, which the VAR's corrected band need not hold."""
    own = proxysvar.fit(DATA, list("abc"), 36, "a", direct="za", normalize="sd", level=0.68, draws=19, horizon=0)
    finding = own.diagnostics["findings"][0]
    assert not finding["peak"]["lower"] < finding["peak"]["estimate"] < finding["peak"]["upper"]
    assert (finding["claim"], finding["projections"]) == (None, "open")


def test_multipliers_of_one_pair_keep_their_own_sign_and_share():
    pair = {"shock": "a", "response": "b"}
    found = fit(multipliers=[pair | {"kind": "cumulative"}, pair | {"cut": True, "share": 0.1}]).diagnostics["findings"]
    assert [(each["kind"], each["sign"], each["projections"], "a cut" in each["sentence"]) for each in found[:2]] == [
        ("cumulative", -1, "confirm", False),
        ("impact", 1, "confirm", True),
    ]
