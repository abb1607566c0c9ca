"""Series that a formula makes, against pandas' own arithmetic."""

import json

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from kit.reading import BASE, prepared, written
from kit.shared import real_file
from numpy.testing import assert_allclose

from proxysvar import DataError, ProxySVARError, ProxySVARWarning, SpecificationError, run
from proxysvar.data.formula_syntax import parse_formula
from proxysvar.data.formulas import evaluate

TABLE = BASE.assign(**{"real gdp": BASE["a"] + 9, "S&P 500": BASE["b"] + 9, "10y": BASE["c"].mask(BASE["c"] > 1)})
A, B, C = BASE["a"], BASE["b"], BASE["c"]


def made(formula, frames=None, **series):
    series = {"x": formula if isinstance(formula, dict) else {"formula": formula}} | series
    return prepared([], {"table": TABLE} | (frames or {}), variables=["a", "x"], series=series)["x"]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("a - b - 2 * c / 4 / 2", A - B - C / 4),
        ("-a^2 + 2 ** -b * 2^3^2", -(A**2) + 2**-B * 512),
        ("100 * log(real gdp / `S&P 500`)", 100 * np.log((A + 9) / (B + 9))),
        ("EXP(A) × 1e-2 − .5", np.exp(A) / 100 - 0.5),
        ("diff(log('real gdp'), 12)", np.log(A + 9).diff(12)),
        ("lag(a * b) + lead(c, 2) + diff(a)", (A * B).shift() + C.shift(-2) + A.diff()),
        ("10y >= 0.3", (C >= 0.3).astype(float).mask(C > 1)),
        ("10y ^ 0", (C**0).mask(C > 1)),
        ("a * (a * b < 0)", A * (A * B < 0)),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_arithmetic(formula, expected):
    assert_allclose(made(formula)[BASE.index], expected)


def test_a_name_means_another_series_before_a_column_but_its_own_name_means_the_column():
    assert_allclose(made("b + c", b={"formula": "2 * b", "transform": "percent"}), 200 * B + C)


def test_terms_of_several_frequencies_meet_at_the_studys():
    quarters = pd.DataFrame({"gdp": np.arange(1.0, 11)}, pd.period_range("2001Q1", periods=10, freq="Q"))
    model = {"variables": ["x", "gdp"], "target": "x"}
    series = {"x": {"formula": "b / lag(gdp)", "aggregate": "mean"}, "z": {"aggregate": "sum"}}
    frame = prepared([], {"months": BASE, "quarters": quarters}, series=series, **model)
    assert_allclose(frame["x"].dropna(), B[3:30].to_numpy().reshape(9, 3).mean(axis=1) / np.arange(1, 10))
    with pytest.raises(DataError, match=r"'b'.*is monthly but the study is quarterly.*aggregate"):
        prepared([], {"months": BASE, "quarters": quarters}, series=series | {"x": {"formula": "b / gdp"}}, **model)


def test_events_are_combined_before_they_are_summed(tmp_path):
    rows = [["2001-01-09", 1, -1], ["2001-01-09", 2, 1], ["2001-01-25", 4, -1], ["2001-03-02", 8, -1]]
    files = ["base.csv", written(tmp_path, [["date", "rate", "stocks"], *rows])]
    frame = prepared(files, series={"z": {"formula": "rate * (stocks < 0)", "aggregate": "sum"}}, censored="z")
    assert frame["z"].dropna().tolist() == [5, 8]


def test_a_value_lost_in_a_censored_sum_is_announced():
    with pytest.warns(ProxySVARWarning, match=r"'10y \+ b' is blank at 2002M3"):
        prepared([], {"table": TABLE}, series={"z": {"formula": "10y + b"}}, censored="z")


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("__import__('os')", "calls '__import__'"),
        ("a[0]", r"cannot be read from '\[0\]'"),
        ("a +", "ends where a name"),
        ("lag(a", "holds a comma goes in quotes"),
        ("(a) b", "has 'b' at character 5"),
        ("0 < a < 1", "chains two comparisons"),
        ("lag(a, -1)", "whole periods"),
        ("a + lag(2)", "lag of a number"),
        ("1 + 2", "uses no column"),
        ("(" * 30 + "a" + ")" * 30, "20 levels"),
        ("+".join("a" * 200), "100 terms"),
        ("a" * 2000, "1,000 characters"),
        ({"formula": "a", "over": "b"}, "both a formula and over"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_a_formula_that_cannot_be_parsed(formula, message):
    with pytest.raises(SpecificationError, match=message):
        made(formula)


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("log(b + 0.5)", r"'b \+ 0.5' is -0.28 at 2001M2, so it has no log"),
        ("b / a", "'a' is 0 at 2001M1"),
        ("b ^ 0.5", "not a real number at 2001M2"),
        ("a + 9^9^9", "too large"),
        ("a + reel gdp", "no column 'reel gdp'.*Did you mean 'real gdp'"),
        ("a + lag(b, 40)", "has no values"),
    ],
)
def test_a_formula_that_cannot_be_worked_out(formula, message):
    with pytest.raises(DataError, match=f"Series 'x'.*{message}"):
        made(formula)


def test_circles_and_long_chains():
    with pytest.raises(SpecificationError, match="'x' uses 'y' uses 'x'"):
        made("y", y={"formula": "x + 1"})
    chain = {f"s{step}": {"formula": f"s{step + 1} + s{step + 1}"} for step in range(40)}
    with pytest.raises(SpecificationError, match="more than 20 formulas"):
        made("s0", **chain)
    assert_allclose(made("s25", **chain, s40="b"), 2**15 * B)


@settings(max_examples=200)
@given(st.lists(st.sampled_from([*"ab2+-*/^(),>`", "lag(", "log(", "diff(", " ", "1e999", "²"]), max_size=9))
def test_any_text_gives_a_series_or_a_message(parts):
    try:
        tree = parse_formula("".join(parts))
        outcome = not np.isinf(evaluate(tree, dict.fromkeys(tree.names(), A), "Series 'x'")).any()
    except ProxySVARError as error:
        outcome = "formula" in str(error)
    assert outcome


@pytest.mark.parametrize(("code", "season"), [("M", "month"), ("Q", "quarter")])
def test_an_anomaly_is_the_residual_on_the_samples_seasonal_dummies(code, season):
    table = BASE.set_axis(pd.period_range("1965-05", periods=32, freq=code))
    inside = table.iloc[2:-3]
    span = {"start": str(inside.index[0]), "end": str(inside.index[-1])}
    frame = prepared([], {"table": table}, series={"z": {"transform": "anomaly"}}, **span)
    dummies = pd.get_dummies(getattr(inside.index, season)).to_numpy(dtype=float)
    assert_allclose(frame["z"][inside.index], sm.OLS(inside["z"], dummies).fit().resid, atol=1e-12)


def test_an_anomaly_needs_seasons_that_recur():
    series = {"z": {"transform": "anomaly"}}
    with pytest.raises(DataError, match=r"'z'.*two values for each month.*2001M7"):
        prepared("base.csv", series=series, end="2002M6")
    with pytest.raises(DataError, match=r"'z'.*needs monthly or quarterly data"):
        prepared({"file": "years_across.csv", "names": "Country"}, series=series)


def test_ramey_and_zubairys_series():
    path = real_file("ramey_zubairy.csv")
    formulas = {"y": "rgdp / pot", "g": "ngov / pgdp / pot", "news": "news / lag(pot * pgdp)", "slack": "unemp >= 6.5"}
    series = {"pot": "rgdp_pott6"} | {name: {"formula": text} for name, text in formulas.items()}
    frame = prepared(path, series=series, variables=["g", "y"], target="g", direct="news", exogenous="slack")
    raw = pd.read_csv(path, comment="#").rename(columns={"rgdp_pott6": "pot"})
    expected = [
        raw.ngov / raw.pgdp / raw.pot,
        raw.rgdp / raw.pot,
        (raw.unemp >= 6.5).astype(float).mask(raw.unemp.isna()),
        raw.news / (raw.pot * raw.pgdp).shift(),
    ]
    assert_allclose(frame[["g", "y", "slack", "news"]][: len(raw)], np.transpose(expected))


GAS = """
series:
  production: {formula: 100 * log(NGPRPUS)}
  consumption: {formula: 100 * log(NGTCPUS)}
  price: {formula: 100 * log(NGHHUUS / CPIAUCSL)}
  cold: {column: ZWHDPUS, transform: anomaly}
variables: [production, consumption, price]
start: 2000M1
end: 2019M9
lags: 6
deterministic: trend
seasonal: true
target: production
size: -1
indirect: {proxies: cold, restrict: production does not respond to consumption on impact}
horizon: 3
draws: 99
"""


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
def test_a_study_of_natural_gas_on_the_published_files(tmp_path):
    """The responses are those of the same series made beforehand with pandas."""
    files = [str(real_file(name)) for name in ("eia_outlook.csv", "fred_md.csv")]
    (tmp_path / "gas.yaml").write_text(f"data: {json.dumps(files)}{GAS}")
    price = run(tmp_path / "gas.yaml").tidy().query("variable == 'price'").groupby("horizon")["estimate"].first()
    assert_allclose(price[[0, 3]], [2.174662, 3.341440], atol=1e-6)
