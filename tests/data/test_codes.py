"""Codes and marks that stand for a blank."""

import numpy as np
import pandas as pd
import pytest
from kit.shared import real_file
from numpy.testing import assert_array_equal

import proxysvar
from proxysvar import DataError, read_table

MONTHS = pd.period_range("1990-01", periods=60, freq="M")
RANDOM = np.random.default_rng(0)
SHOCKS, PRICES = RANDOM.normal(size=60).round(3), np.linspace(80, 250, 60).round(1)


def saved(tmp_path, values):
    pd.DataFrame({"x": values, "y": SHOCKS}, MONTHS).to_csv(tmp_path / "data.csv", index_label="date")
    return tmp_path / "data.csv"


@pytest.mark.parametrize("count", [1, 40])
@pytest.mark.parametrize("column", [SHOCKS, PRICES], ids=["shocks", "prices"])
@pytest.mark.parametrize("code", [-99, -99.99, -999, 9999, -8888, 123456789, 1e30])
def test_a_code_is_refused_until_the_user_says_what_it_is(tmp_path, code, column, count):
    coded = np.arange(60) >= 60 - count
    path = saved(tmp_path, np.where(coded, code, column))
    with pytest.raises(DataError, match=r"'x'.*far outside") as refusal:
        read_table(path)
    offered = str(refusal.value).split("--missing=")[1].split(")")[0]
    assert_array_equal(read_table(path, missing=offered)["x"], np.where(coded, np.nan, column))
    assert_array_equal(read_table(path, missing="none")["x"], np.where(coded, code, column))


@pytest.mark.parametrize("scale", [12, 90], ids=["near the data", "among the data"])
def test_a_repeated_code_needs_no_great_distance(tmp_path, scale):
    with pytest.raises(DataError, match=r"holds -99\.99 at 1990M1 and 7 later"):
        read_table(saved(tmp_path, [*[-99.99] * 8, *scale * SHOCKS[8:]]))


def test_one_code_does_not_hide_another(tmp_path):
    path = saved(tmp_path, [-999, -888, *SHOCKS[2:]])
    with pytest.raises(DataError, match="--missing=-999,-888"):
        read_table(path, missing=-999)
    assert read_table(path, missing=[-999, -888])["x"].count() == 58


@pytest.mark.parametrize(
    "values",
    [
        [*SHOCKS[1:], -2053.7],
        [*np.zeros(57), 25, -50, 100],
        np.arange(940, 1000),
        1.5 ** np.arange(60) // 1,
    ],
    ids=["a pandemic", "rare events", "an index that reaches 999", "a hyperinflation"],
)
def test_extreme_data_are_no_code(tmp_path, values):
    assert_array_equal(read_table(saved(tmp_path, values))["x"], values)


def test_no_real_series_is_taken_for_a_code():
    assert read_table(real_file("fred_md.csv")).select_dtypes(float).shape[1] > 100


@pytest.mark.parametrize(
    ("mark", "missing"), [*((mark, None) for mark in ["…", "...", "..", ":", "–", "—", "--"]), ("x", "X")]
)
def test_marks_for_a_blank(tmp_path, mark, missing):
    table = read_table(saved(tmp_path, [mark, *SHOCKS[1:-1], mark]), missing=missing)
    assert_array_equal(table["x"], [np.nan, *SHOCKS[1:-1], np.nan])


def test_a_dataframe_is_checked_like_a_file():
    frame = pd.DataFrame({"a": SHOCKS, "b": RANDOM.normal(size=60), "z": [*SHOCKS[:50] + 1, *[-999] * 10]}, MONTHS)
    model = {"variables": ["a", "b"], "lags": 1, "target": "a", "direct": "z", "draws": 99}
    with pytest.raises(DataError, match="'z' of the DataFrame holds -999 at 1994M3"):
        proxysvar.fit(frame, **model)
    listed, blank = proxysvar.fit(frame, **model, missing=-999), proxysvar.fit(frame.replace(-999, np.nan), **model)
    assert listed.tidy("irf").equals(blank.tidy("irf"))
