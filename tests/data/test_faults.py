"""Made-up files in the layouts of real ones that are easy to misread, and others of each one's kind."""

import datetime
import doctest

import numpy as np
import openpyxl
import pandas as pd
import pytest
import statsmodels.api as sm
from kit.reading import BASE, FAULTS, prepared, written
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

from proxysvar import DataError, ProxySVARWarning, read_table

pytestmark = pytest.mark.filterwarnings("error::proxysvar.ProxySVARWarning")
ROWS = [["date", *BASE], *([str(date), *row] for date, row in zip(BASE.index, BASE.to_numpy().tolist(), strict=True))]


def impacts(frame):
    residuals = sm.tsa.VAR(frame[["a", "b", "c"]].dropna()).fit(1).resid
    covariances = residuals.apply(frame["z"].cov).to_numpy()
    return covariances[1:] / covariances[0]


def workbook(folder, edit=None, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    if edit:
        edit(page)
    book.save(folder / "data.xlsx")
    return folder / "data.xlsx"


def stata(folder, counts, display, version=114):
    """pandas writes no format of our choice, so it replaces that of the one column of whole numbers."""
    path = folder / "data.dta"
    BASE.assign(date=np.array(counts, dtype=np.int32)).to_stata(path, write_index=False, version=version)
    assert path.read_bytes().count(b"%12.0g") == 1
    path.write_bytes(path.read_bytes().replace(b"%12.0g", display.encode().ljust(6, b"\0")))
    return path


@pytest.mark.parametrize(
    "name",
    [
        "base.csv",
        "epoch_1904.xlsx",
        "stata_bare_days.dta",
        "stata_left_aligned.dta",
        "dates_across.csv",
        "dates_across_flags.tsv",
        "names_above_frequency.csv",
        "one_sheet_each.xlsx",
        "datenum_column.mat",
    ],
)
def test_the_file_gives_the_clean_files_result(name):
    assert_frame_equal(read_table(FAULTS / name)[list(BASE)], BASE)
    assert_frame_equal(prepared(name), BASE)
    assert_allclose(impacts(prepared(name)), [0.407184, -0.408650], atol=1e-6)


@pytest.mark.parametrize(
    ("name", "columns"),
    [
        ("names_above_multiplier.csv", ["a", "a_FLAGS"]),
        ("names_above_german.csv", ["a", "a_FLAGS", "b", "b_FLAGS"]),
        ("grouped_names.csv", ["First method a", "First method b", "Second method a", "Second method b"]),
    ],
)
def test_names_above_descriptions_and_under_headings(name, columns):
    table = read_table(FAULTS / name)
    assert list(table) == columns
    assert table[columns[0]].equals(BASE["a"])


def test_a_series_that_is_named_like_a_description_stays_a_series(tmp_path):
    rows = [["Money", "Prices", "Rate", "Proxy"], ["currency", "b", "c", "z"], *(row[1:] for row in ROWS[1:])]
    assert list(read_table(written(tmp_path, rows))) == ["currency", "b", "c", "z"]


@pytest.mark.parametrize("part", [slice(None, None, -1), slice(1, None)], ids=["dates last", "no dates"])
def test_a_row_that_says_the_same_of_every_series_names_none(tmp_path, part):
    rows = [["Item", *BASE], ["Frequency", *["Monthly"] * 4], *ROWS[1:]]
    assert_allclose(read_table(written(tmp_path, [row[part] for row in rows]))[list(BASE)], BASE)


@pytest.mark.parametrize("heads", [[2001, 2002, 2003], [2003, 2001, 2004, 2002], range(1, 9), [910101, 910201, 910301]])
def test_names_are_never_made_up_in_silence(tmp_path, heads):
    path = written(tmp_path, [["item", *heads], *([name, *BASE[name][: len(heads)]] for name in BASE)])
    with pytest.warns(ProxySVARWarning, match=r"no line of names.*'column1'.*set header"):
        read_table(path)
    assert list(read_table(path, header=1)) == ["item", *map(str, heads)]


def test_a_separator_that_the_file_lacks_does_not_win():
    table = read_table(FAULTS / "quoted_years.csv")
    assert table.index.equals(pd.period_range("1970", "2001", freq="Y"))
    assert_allclose(table["ZZ02"], 1.5 + BASE["a"] / 10)


@pytest.mark.parametrize(
    ("name", "old", "new"), [("names_above_german.csv", ";", "\t"), ("quoted_years.csv", ",", ", ")]
)
def test_descriptions_above_the_data_do_not_decide_the_separator(tmp_path, name, old, new):
    (tmp_path / name).write_text((FAULTS / name).read_text().replace('"', "").replace(old, new))
    assert_frame_equal(read_table(tmp_path / name), read_table(FAULTS / name))


def test_a_code_near_the_data():
    with pytest.raises(DataError, match=r"'c'.*holds -99\.99 at 2001M1"):
        prepared("code_minus_99_99.csv")
    frame = prepared({"file": "code_minus_99_99.csv", "missing": -99.99})
    assert_allclose(impacts(frame), [0.649870, -0.341581], atol=1e-6)


def test_an_error_cell_of_an_older_workbook_is_no_blank():
    with pytest.raises(DataError, match=r"'b'.*holds '#DIV/0!' at 2003M\d"):
        prepared("error_cells.xls")
    with pytest.raises(DataError, match=r"'z'.*holds '#VALUE!' at 2001M5"):
        prepared("formula_error.xls", censored="z")


def test_percentages_keep_their_stored_value_and_say_so(tmp_path):
    def in_percent(page):
        for row in range(2, 34):
            page.cell(row, 2).number_format, page.cell(row, 3).number_format = "0.0%", '0.0"%"'

    for path in (workbook(tmp_path, in_percent, data=ROWS), FAULTS / "percent_1904.xls"):
        for read in (read_table, prepared):
            with pytest.warns(ProxySVARWarning, match=r"'a'.*-89% is -0\.89") as caught:
                assert_frame_equal(read(path), BASE)
            assert len(caught) == 1
        assert_allclose(prepared(path, series={"a": {"transform": "percent"}})["a"], 100 * BASE["a"])
    mixed = workbook(tmp_path, in_percent, data=[*ROWS[:-1], ["2003-08", "95%", 1, 1, 1]])
    with pytest.raises(DataError, match="the text '95%' at 2003M8"):
        prepared(mixed)


@pytest.mark.parametrize("address", ["H38", "F40", "G1", "J12", "C36"])
def test_a_cell_outside_the_table_is_named_and_left_out(tmp_path, address):
    path = workbook(tmp_path, lambda page: page.__setitem__(address, 3.21), data=ROWS)
    with pytest.warns(ProxySVARWarning, match=f"outside its table, in {address}"):
        assert_frame_equal(read_table(FAULTS / "stray_cell.xlsx" if address == "H38" else path), BASE)


def test_a_row_that_lost_its_date_is_not_taken_for_a_stray_cell(tmp_path):
    with pytest.raises(DataError, match="line 34 has values but no date"):
        read_table(workbook(tmp_path, data=[*ROWS, [None, 0.5]]))


def test_a_sheet_that_cannot_be_read_is_named(tmp_path):
    path = workbook(tmp_path, data=ROWS, scratch=[["date", "x"], *[["2001-01", 1]] * 20])
    with pytest.warns(ProxySVARWarning, match="'scratch' was passed over"):
        assert_frame_equal(prepared(path), BASE)


@pytest.mark.parametrize("version", [114, 117, 118])
def test_stata_formats(tmp_path, version):
    assert read_table(stata(tmp_path, range(-4, 28), "%-tq", version)).index[0] == pd.Period("1959Q1")
    with pytest.raises(DataError, match="'2000h1' is a half-year"):
        read_table(stata(tmp_path, range(80, 112), "%th", version))


@pytest.mark.parametrize("first", ["1958-01", "1964-03", "1986-06"])
def test_statas_bare_days_in_any_year(tmp_path, first):
    months = pd.period_range(first, periods=32, freq="M")
    assert read_table(stata(tmp_path, (months.start_time - pd.Timestamp("1960")).days, "%9.0g")).index.equals(months)


def test_a_spreadsheets_days_in_a_stata_file(tmp_path):
    days = (BASE.index.start_time - pd.Timestamp("1899-12-30")).days
    assert_frame_equal(read_table(stata(tmp_path, days, "%9.0g")), BASE)


def test_statas_weeks_follow_one_another(tmp_path):
    frame = prepared("stata_weeks.dta")
    assert frame.index.equals(pd.period_range("2006-07-30", periods=32, freq="W"))
    assert_allclose(frame, BASE)
    with pytest.warns(ProxySVARWarning, match="52 weeks.*the last is dated 39 days early"):
        read_table(stata(tmp_path, range(0, 32 * 52, 52), "%tw"))


def test_days_whose_origin_is_in_doubt(tmp_path):
    days = (BASE.index.start_time - pd.Timestamp("1960")).days
    BASE.set_axis(days).to_csv(tmp_path / "data.csv", index_label="date")
    with pytest.warns(ProxySVARWarning, match="14976 is 1940-12-31. In Stata and SAS it is 2001-01-01"):
        read_table(tmp_path / "data.csv")


@pytest.mark.parametrize("heading", ["date", "when"])
@pytest.mark.parametrize("first", ["1973-01", "1998-06", "2010-01"])
@pytest.mark.parametrize(
    "write",
    [lambda day: day.strftime("%y%m%d"), lambda day: datetime.date.toordinal(day) + 366],
    ids=["six digits", "MATLAB's days"],
)
def test_dates_as_bare_numbers(tmp_path, write, first, heading):
    table = BASE.set_axis(pd.period_range(first, periods=32, freq="M"))
    table.set_axis([int(write(day)) for day in table.index.start_time]).to_csv(tmp_path / "a.csv", index_label=heading)
    assert_frame_equal(read_table(tmp_path / "a.csv"), table)


@pytest.mark.parametrize("zero", [None, "1899-12-30", "1904-01-01"], ids=["text", "1900", "1904"])
def test_a_spreadsheets_days_with_their_times(tmp_path, zero):
    times = pd.DatetimeIndex(["2001-02-07 14:00", "2001-03-20 00:00", "2001-09-11 14:00", "2001-09-11 16:30"])
    days = (times - pd.Timestamp(zero or "1899-12-30")) / pd.Timedelta(days=1)
    rows = [["date", "z"], *([day, 0.25] for day in days)]
    if zero:
        path = workbook(tmp_path, lambda page: setattr(page.parent, "epoch", pd.Timestamp(zero)), data=rows)
    else:
        path = written(tmp_path, rows)
    assert read_table(path).index.equals(times.to_period("D"))


def test_six_digits_stay_a_year_and_month_where_they_can(tmp_path):
    BASE.set_axis(BASE.index.strftime("%Y%m")).to_csv(tmp_path / "data.csv", index_label="date")
    assert_frame_equal(read_table(tmp_path / "data.csv"), BASE)


def test_names_in_another_letter_case(tmp_path):
    path = workbook(tmp_path, Old=ROWS[:20], New=[["When", "A", "B", "C", "Z"], *ROWS[1:]])
    assert_frame_equal(prepared({"file": path, "sheet": "NEW", "date": "when"}), BASE)
    assert_allclose(prepared("base.csv", series={"B": {"transform": "percent"}})["b"], BASE["b"])
    frame = prepared("base.csv", variables=["a", "B"], series={"b": {"transform": "percent"}})
    assert_allclose(frame["B"], 100 * BASE["b"])
    twins = written(tmp_path, [["date", "a", "Bb", "bB", "z"], *ROWS[1:]])
    assert_allclose(prepared(twins, variables=["a", "bB"])["bB"], BASE["c"])
    with pytest.raises(DataError, match="Write it as 'Bb' or 'bB'"):
        prepared(twins, variables=["a", "bb"])


def test_the_docstrings_example_runs():
    (example,) = doctest.DocTestFinder().find(read_table)
    assert doctest.DocTestRunner().run(example).failed == 0 < len(example.examples)
