"""Columns of dates that hold more than one plain series: notes, several frequencies or styles, and events."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from proxysvar import DataError, ProxySVARWarning, fit, read_table
from proxysvar.steps.check import make_study
from proxysvar.steps.prepare import prepare
from proxysvar.steps.selection import as_frame

MONTHS = pd.period_range("1990-01", periods=36, freq="M")
QUARTERS = pd.period_range("1990Q1", periods=12, freq="Q")
YEARS = pd.period_range("1990", periods=3, freq="Y")


def lines(dates, first=0):
    return [f"{date},{first + row}.5" for row, date in enumerate(dates)]


def saved(tmp_path, rows, header="date,z"):
    (tmp_path / "z.csv").write_text("\n".join([header, *rows]))
    return tmp_path / "z.csv"


def in_study(path, index, recipe=None):
    """The series z, in a study whose variables have the given dates."""
    pd.DataFrame({"a": 1.0, "b": 2.0}, index).to_csv(path.with_name("var.csv"), index_label="date")
    model = {"variables": ["a", "b"], "lags": 1, "target": "a", "direct": "z", "series": {"z": recipe or {}}}
    return as_frame(prepare(make_study(model | {"data": ["var.csv", path.name]}, "test"), path.parent))["z"].dropna()


def is_series(series, index, first=0):
    return series.index.equals(index) and series.tolist() == [first + row + 0.5 for row in range(len(index))]


@pytest.mark.parametrize("header", ["date,z", "obs,z"])
@pytest.mark.parametrize("form", ["%Y-%m", "%Y%m", "%Y.%m", "%b %Y"])
def test_notes_and_averages_are_left_out(tmp_path, header, form):
    below = ["", "Average,9.5", "1990-1992 growth,9.5", "Last 12 months,9.5", "Source: table 3"]
    path = saved(tmp_path, ["Mean,9.5", *lines(MONTHS.strftime(form)), *below], header)
    assert is_series(read_table(path)["z"], MONTHS)


def test_an_undated_tables_average_is_no_observation(tmp_path):
    path = saved(tmp_path, [*lines(range(1, 37)), "Average,18.0"], "n,z")
    assert is_series(read_table(path, first_date="1990M1")["z"], MONTHS)


NUMBERS = pd.DataFrame(np.random.default_rng(0).normal(2, 1, (60, 3)).round(3))
ROWS, MEANS, SPREADS, TOTALS = (
    [",".join(f"{cell:.3f}" for cell in row) for row in np.atleast_2d(each)]
    for each in (NUMBERS, NUMBERS.mean(), NUMBERS.std(), NUMBERS.sum())
)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([*ROWS, "", *SPREADS], "line 63 seems to hold the other rows' standard deviations"),
        ([*ROWS, ",,", *SPREADS, "", *MEANS], "line 65 seems to hold the other rows' means"),
        (["5,5,2", "", *ROWS], "line 2 seems to hold codes"),
        ([*ROWS, *MEANS, *SPREADS], "line 62 seems to hold the other rows' means"),
        ([*TOTALS, *ROWS], "line 2 seems to hold the other rows' totals"),
    ],
)
def test_an_unlabelled_summary_in_an_undated_table_is_refused(tmp_path, rows, message):
    with pytest.raises(DataError, match=message):
        read_table(saved(tmp_path, rows, "a,b,c"))


def test_an_observation_that_is_set_apart_is_read_with_a_warning(tmp_path):
    with pytest.warns(ProxySVARWarning, match="line 2 is set apart"):
        assert_allclose(read_table(saved(tmp_path, [ROWS[0], "", *ROWS[1:]], "a,b,c")), NUMBERS)


@pytest.mark.parametrize("every", [1, 4, 30, 60])
def test_blank_lines_throughout_an_undated_table_are_passed_over(tmp_path, every):
    rows = [row + "\n" * (i % every == every - 1) for i, row in enumerate(ROWS)]
    assert_allclose(read_table(saved(tmp_path, ["", *rows], "a,b,c")), NUMBERS)


@pytest.mark.parametrize("last", ["Jan 1993 updated", "1993-01 (last estimate)", "1993-O1", "Jna 1993"])
def test_a_faulty_last_date_is_not_dropped_as_a_note(tmp_path, last):
    with pytest.raises(DataError, match=f"cannot read '{last[:7]}"):
        read_table(saved(tmp_path, lines([*MONTHS, last])))


@pytest.mark.parametrize("order", [list, sorted])
def test_a_study_takes_its_own_frequency_from_a_stack(tmp_path, order):
    path = saved(tmp_path, order([*lines(YEARS, 200), *lines(QUARTERS, 100), *lines(MONTHS.strftime("%Y %b"))]))
    assert is_series(read_table(path)["z"], MONTHS)
    for index, first in ((MONTHS, 0), (QUARTERS, 100), (YEARS, 200)):
        assert is_series(in_study(path, index), index, first)
    assert in_study(path, QUARTERS, {"aggregate": "mean"}).iloc[0] == 1.5


def test_a_thirteenth_month_is_the_years_total(tmp_path):
    rows = [*lines(MONTHS.strftime("%Y,M%m")), *lines(YEARS.strftime("%Y,M13"), 200)]
    assert is_series(read_table(saved(tmp_path, sorted(rows), "Year,Period,z"))["z"], MONTHS)


@pytest.mark.parametrize(
    ("index", "early", "late"),
    [
        (QUARTERS, "%m/01/%Y", "%Y.%q"),
        (QUARTERS, "%YQ%q", "%Y-%m-%d"),
        (QUARTERS, "%b %Y", "%Y:%q"),
        (MONTHS, "%Y.%m", "%b %Y"),
        (MONTHS, "%Y%m", "%d.%m.%Y"),
    ],
)
def test_the_style_may_change(tmp_path, index, early, late):
    path = saved(tmp_path, lines([*index[:6].strftime(early), *index[6:].strftime(late)]))
    assert is_series(read_table(path)["z"], index)


@pytest.mark.parametrize(
    ("dates", "message"),
    [
        ([*MONTHS[:30].strftime("01/%m/%Y"), *MONTHS[30:].strftime("%m/01/%Y")], "order of day and month changes"),
        ([*MONTHS[:35].strftime("%m/01/%Y"), "31/12/1992"], "order of day and month changes"),
        (["1990-05-01", "25/01/1990", "1990-03-02", "19/03/1990"], "in order only with the day and month swapped"),
        ([*MONTHS, "1993Q1"], "'1993Q1' is not written like the other dates"),
    ],
)
def test_a_change_of_style_that_cannot_be_followed_is_named(tmp_path, dates, message):
    with pytest.raises(DataError, match=message):
        read_table(saved(tmp_path, lines(dates)))


def test_events_that_fall_once_a_quarter_keep_their_months(tmp_path):
    days = QUARTERS.start_time + pd.to_timedelta([40, 52, 35, 66, 47, 38, 55, 44, 70, 33, 50, 41], "D")
    path = saved(tmp_path, lines(days.date))
    assert is_series(in_study(path, MONTHS, {"aggregate": "sum"}), days.to_period("M"))
    assert is_series(in_study(path, QUARTERS), QUARTERS)


def test_such_events_keep_their_months_from_read_table_to_fit(tmp_path):
    rng, months = np.random.default_rng(0), pd.period_range("1990-01", periods=120, freq="M")
    data = pd.DataFrame(rng.standard_normal((120, 2)), months, ["a", "b"])
    path = saved(tmp_path, lines((months[1::3].start_time + pd.to_timedelta(rng.integers(5, 25, 40), "D")).date))
    options = {"direct": "z", "censored": "z", "series": {"z": {"aggregate": "sum"}}, "draws": 19}
    from_file, from_frame = (fit([data, each], ["a", "b"], 1, "a", **options) for each in (path, read_table(path)))
    assert from_frame.tidy().equals(from_file.tidy())


def test_a_quarterly_series_is_not_taken_for_events(tmp_path):
    with pytest.raises(DataError, match="quarterly, too coarse for a monthly study"):
        in_study(saved(tmp_path, lines(QUARTERS.start_time.date)), MONTHS, {"aggregate": "sum"})


def test_events_on_one_day_can_only_be_summed_and_none_counts_twice(tmp_path):
    rows = lines(["1990-01-09", "1990-02-20", "1990-02-20", "1990-02-27", "1990-06-13"])
    assert_allclose(in_study(saved(tmp_path, rows), MONTHS, {"aggregate": "sum"}), [0.5, 1.5 + 2.5 + 3.5, 4.5])
    with pytest.raises(DataError, match=r"1990-02-20 appears twice.*aggregate to sum"):
        in_study(saved(tmp_path, rows), MONTHS, {"aggregate": "mean"})
    with pytest.raises(DataError, match="1990-06-13 appears twice, with the same values"):
        read_table(saved(tmp_path, [*rows, rows[-1]]))


def test_a_daily_series_may_not_repeat_a_day(tmp_path):
    days = np.repeat(pd.bdate_range("1990-01-01", periods=30).date, [2, *[1] * 29])
    with pytest.raises(DataError, match="1990-01-01 appears twice"):
        read_table(saved(tmp_path, lines(days)))
