"""Files with the dates across the columns, or with one row for each series and date."""

import warnings

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from kit.reading import BASE, FAULTS, prepared, written
from kit.shared import real_file
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

from proxysvar import DataError, ProxySVARError, ProxySVARWarning, read_table
from proxysvar.data.indexing import index_by_date

pytestmark = pytest.mark.filterwarnings("error::proxysvar.ProxySVARWarning")
MONTHS = [str(month) for month in BASE.index]
YEARS = pd.period_range("1981", periods=32, freq="Y")
QUARTERS = pd.period_range("1990Q1", periods=32, freq="Q")


def across(dates=MONTHS, headings=("series",), describe=lambda name: [name]):
    return [[*headings, *dates], *([*describe(name), *BASE[name]] for name in BASE)]


def long(headings=("ITEM",), describe=lambda name: [name], ending=("TIME_PERIOD", "OBS_VALUE"), dates=MONTHS):
    rows = [[*describe(name), *pair] for name in BASE for pair in zip(dates, BASE[name], strict=True)]
    return [[*headings, *ending], *rows]


LAYOUTS = {
    "newest first": ([[row[0], *row[:0:-1]] for row in across()], BASE.index),
    "notes last": ([[*row, note] for row, note in zip(across(), ["Notes", *"xxxx"], strict=True)], BASE.index),
    "titles and headings": (
        [["Updated", "2024-06-28"], *across()[:2], ["Prices"], *across()[2:], ["Source: Nobody", 2009]],
        BASE.index,
    ),
    "R's row names": ([MONTHS, *across()[1:]], BASE.index),
    "days": (across(BASE.index.end_time.strftime("%d/%m/%Y")), BASE.index),
    "the World Bank's years": (across([f"{year} [YR{year}]" for year in YEARS]), YEARS),
    "years above quarters": (
        [
            ["", *(each.year if each.quarter == 1 else "" for each in QUARTERS)],
            *across([f"Q{each.quarter}" for each in QUARTERS]),
        ],
        QUARTERS,
    ),
    "a key among labels": (across(MONTHS, ["Title", "Series key"], lambda name: [f"All {name}", name]), BASE.index),
    "long": (long(), BASE.index),
    "long, by date": ([long()[0], *sorted(long()[1:], key=lambda row: row[1], reverse=True)], BASE.index),
    "long, in years": (long(dates=YEARS), YEARS),
    "long, in weeks": (
        long(dates=[f"2021-W{week:02}" for week in range(1, 33)]),
        pd.period_range("2021-01-10", periods=32, freq="W"),
    ),
    "long, tidy": (long(["variable"], ending=["date", "value"], dates=BASE.index.start_time.date), BASE.index),
    "long, Eurostat's": (
        long(["LAST UPDATE", "freq", "item"], lambda name: ["12/03/24 23:00:00", "M", name]),
        BASE.index,
    ),
    "long, the ECB's": (
        [
            ["KEY", "FREQ", "ITEM", "TIME_PERIOD", "OBS_VALUE", "OBS_STATUS", "TITLE"],
            *(
                [name, "M", name.upper(), date, value, "AP"[value > 0], f"Index of {name} 2015 = 100 in 19 lands"]
                for name, date, value in long()[1:]
            ),
        ],
        BASE.index,
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(tmp_path, name):
    rows, index = LAYOUTS[name]
    assert_frame_equal(read_table(written(tmp_path, rows))[list(BASE)], BASE.set_axis(index))


def test_a_wide_sheet_is_found_beside_a_longer_one_of_notes(tmp_path):
    book = openpyxl.Workbook()
    data = book.create_sheet("Data")
    for row in across(BASE.index.start_time.date):
        data.append(row)
    for _ in range(20):
        book.active.append(["A note"])
    book.save(tmp_path / "data.xlsx")
    assert_frame_equal(read_table(tmp_path / "data.xlsx"), BASE)


def test_two_series_in_sdmx():
    assert_frame_equal(read_table(FAULTS / "long_two_series.csv"), BASE[["a", "b"]][:16])


def test_one_series_in_sdmx_keeps_its_columns(tmp_path):
    path = written(tmp_path, long()[:33])
    assert list(read_table(path)) == ["ITEM", "OBS_VALUE"]
    assert_frame_equal(read_table(path, names="item"), BASE[["a"]])


def test_a_choice_of_names_is_announced():
    with pytest.warns(ProxySVARWarning, match=r"by the column 'Country'.*'Code' could name them too.*--names"):
        assert_frame_equal(prepared("years_across.csv"), BASE.set_axis(YEARS))
    assert list(read_table(FAULTS / "years_across.csv", names="Code")) == ["XA", "XB", "XC", "XZ"]


@pytest.mark.parametrize("layout", [across, long])
def test_series_that_need_two_columns_to_name_them(tmp_path, layout):
    keys = dict(zip(BASE, [["US", "GDP"], ["US", "CPI"], ["NA", "GDP"], ["NA", "CPI"]], strict=True))
    path = written(tmp_path, layout(headings=["area", "item"], describe=keys.get))
    expected = BASE.set_axis([".".join(key) for key in keys.values()], axis=1)
    with pytest.warns(ProxySVARWarning, match="'area' and 'item' are joined"):
        assert_frame_equal(read_table(path), expected)
    with pytest.raises(DataError, match=r"named 'US'. Set names to \['area', 'item'\]"):
        read_table(path, names="area")
    assert_frame_equal(read_table(path, names=["area", "item"]), expected)


def test_a_panel_in_a_dataframe():
    panel = pd.concat([BASE.assign(land="US"), (2 * BASE).assign(land="UK")])
    assert_allclose(index_by_date(panel, "the DataFrame", names=["land"])["UK.b"].astype(float), 2 * BASE["b"])


def test_each_series_keeps_its_own_frequency(tmp_path):
    quarters = pd.period_range("2001Q1", periods=10, freq="Q")
    path = written(tmp_path, [*long(), *(["gdp", date, date.ordinal] for date in quarters)])
    frame = prepared(path, variables=["gdp", "a"], series={name: {"aggregate": "mean"} for name in "az"})
    assert_allclose(frame.loc[quarters, "gdp"], quarters.asi8)
    assert_allclose(frame.loc["2001Q1", "a"], BASE["a"][:3].mean())
    with pytest.warns(ProxySVARWarning, match="several frequencies.*'gdp'"):
        read_table(path)


def test_eurostats_flags_and_blanks(tmp_path):
    rows = [[r"unit,geo\TIME_PERIOD", *YEARS[:5]], ["EUR,DE", ": ", ": c", "1.5 bep", "-2 p", ": @C"]]
    table = read_table(written(tmp_path, [*rows, ["EUR,FR", 1, 2, 3, 4, 5]], "\t"))
    assert_allclose(table["DE"], [np.nan, np.nan, 1.5, -2, np.nan])
    flagged = "# Exported: 2023-12-02\n# Source: Nobody\n" + (FAULTS / "dates_across_flags.tsv").read_text()
    assert_frame_equal(read_table(written(tmp_path, [[flagged]])), BASE)


@pytest.mark.parametrize("row", [1, 50, 128])
def test_text_for_a_number_is_refused_wherever_it_stands(tmp_path, row):
    rows = long(["FREQ", "ITEM"], lambda name: ["M", name])
    rows[row][-1] = "#DIV/0!"
    with pytest.raises(DataError, match="holds '#DIV/0!'"):
        prepared(written(tmp_path, rows))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([*long(), long()[3]], "'a' has two rows for 2001-03"),
        (across([*MONTHS[:9], "2001-l0", *MONTHS[10:]]), "cannot read '2001-l0'"),
        (across([*MONTHS[:-1], "2003-O8"]), "cannot read '2003-O8'"),
        (across([f"{1990 + half // 2}-S{half % 2 + 1}" for half in range(32)]), "'1990-S1' is a half-year"),
        ([*across(), ["Korea", " Rep.", *BASE["a"]]], "line 6: there are 34 cells where 33"),
    ],
)
def test_faults_are_refused(tmp_path, rows, message):
    with pytest.raises(DataError, match=message):
        read_table(written(tmp_path, rows))


def test_a_long_tables_row_without_a_date(tmp_path):
    rows = [["ITEM", "TIME_PERIOD", "OBS_VALUE"], *([name, *pair] for name in BASE for pair in BASE[name].items())]
    assert_frame_equal(read_table(written(tmp_path, [*rows, ["Total", "", 12.5]])), BASE)
    with pytest.raises(DataError, match="line 71 has values but no date"):
        read_table(written(tmp_path, [*rows[:70], ["c", "", 12.5], *rows[70:]]))


def test_vintages_have_dates_both_ways_and_are_not_turned(tmp_path):
    BASE.set_axis(MONTHS[:4], axis=1).to_csv(tmp_path / "data.csv", index_label="date")
    assert_frame_equal(read_table(tmp_path / "data.csv"), BASE.set_axis(MONTHS[:4], axis=1))


@pytest.mark.parametrize("rows", [across()[:1], [*across()[1:], across()[0]]], ids=["alone", "below"])
def test_dates_are_never_data_without_a_warning(tmp_path, rows):
    with pytest.warns(ProxySVARWarning, match="seems to hold dates"):
        read_table(written(tmp_path, rows))


def test_the_eias_outlook():
    path = real_file("eia_outlook.csv")
    theirs = pd.read_csv(path, skiprows=4, na_values="--").dropna(subset="source key").set_index("source key")
    table = read_table(path)
    assert table.index.equals(pd.period_range("2000-01", "2026-12", freq="M"))
    assert list(table) == list(theirs.index)
    assert_allclose(table, theirs.iloc[:, 5:].T)


@pytest.mark.parametrize("name", ["years_across.csv", "dates_across_flags.tsv", "long_two_series.csv"])
@given(st.lists(st.tuples(st.integers(0, 900), st.integers(0, 90), st.text('\n,"-. 019aQ\t', max_size=4)), max_size=4))
def test_a_mangled_file_is_read_or_refused_but_never_crashes(tmp_path_factory, name, edits):
    content, path = (FAULTS / name).read_text(), tmp_path_factory.getbasetemp() / name
    for place, length, new in edits:
        content = content[:place] + new + content[place + length :]
    path.write_text(content)
    try:
        with warnings.catch_warnings(action="ignore", category=ProxySVARWarning):
            outcome = read_table(path).index.is_monotonic_increasing
    except ProxySVARError as error:
        outcome = name in str(error)
    assert outcome
