import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.signal import detrend

from proxysvar import DataError
from proxysvar.data.periods import from_days
from proxysvar.data.transforms import convert, transform

MONTHLY = pd.Series(np.arange(1.0, 49) ** 2, pd.period_range("1990-02", periods=48, freq="M"))


@pytest.mark.parametrize(("how", "value"), [("mean", 50 / 3), ("sum", 50), ("first", 9), ("last", 25)])
def test_only_whole_periods_are_aggregated(how, value):
    quarterly = convert(MONTHLY, "quarterly", how, "x")
    assert quarterly["1990Q2"] == pytest.approx(value)
    assert quarterly.isna().tolist() == [True, *[False] * 15, True]


def test_daily_data_must_reach_both_ends_of_a_month():
    days = pd.bdate_range("1990-01-02", "1990-03-14").to_period("D")
    assert_allclose(convert(pd.Series(days.day * 1.0, days), "monthly", "last", "x"), [31, 28, np.nan])


def test_a_long_break_in_daily_data_blanks_its_months():
    days = pd.bdate_range("1990-01-02", "1990-04-30").to_period("D")
    series = pd.Series(1.0, days).mask((days > "1990-02-02") & (days < "1990-03-29"))
    assert_allclose(convert(series, "monthly", "mean", "x"), [1, np.nan, np.nan, 1])


def test_a_week_counts_in_the_month_of_its_own_date():
    fridays = from_days(pd.date_range("1990-03-02", periods=9, freq="W-FRI"))
    assert convert(pd.Series(1.0, fridays), "monthly", "sum", "x").tolist() == [5, 4]


def test_each_step():
    assert_allclose(transform(MONTHLY, "detrend", "x"), detrend(MONTHLY), atol=1e-9)
    assert_allclose(transform(transform(MONTHLY, "log", "x"), "exp", "x"), MONTHLY)
    assert [transform(MONTHLY, step, "x")["1990-04"] for step in ("diff", "lag", "lead", "percent")] == [5, 4, 16, 900]
    line = pd.Series(np.arange(48.0), MONTHLY.index)
    assert_allclose(transform(line + np.tile([3, -3], 24), "seasonal", "x"), line, atol=1e-6)


def test_a_difference_never_spans_a_gap():
    assert np.isnan(transform(MONTHLY.drop(pd.Period("1990-05")), "diff", "x")["1990-06"])


def test_impossible_steps_are_explained():
    with pytest.raises(DataError, match="x is -3 at 1990M2, so it has no log"):
        transform(MONTHLY - 4, "log", "x")
    with pytest.raises(DataError, match="give it an aggregate"):
        convert(MONTHLY, "quarterly", None, "x")
    with pytest.raises(DataError, match="too coarse"):
        convert(MONTHLY, "daily", "mean", "x")
