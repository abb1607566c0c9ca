"""One table, saved in every way that people save them."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pandas.testing import assert_frame_equal

from proxysvar import DataError, ProxySVARError, limits, read_table

TABLE = pd.DataFrame(
    np.random.default_rng(0).normal(0, 900, (24, 3)).round(4),
    pd.period_range("1990-01", periods=24, freq="M"),
    ["output", "déficit €", "proxy"],
)
TABLE.iloc[[0, 1, 23], 2] = np.nan


def rows(missing="", number=str):
    body = [[str(date), *(missing if np.isnan(x) else number(x) for x in row)] for date, row in TABLE.iterrows()]
    return [["date", *TABLE], *body]


def text(cells=None, separator=",", ending="\n"):
    return "".join(separator.join(row) + ending for row in cells or rows())


def with_comma(x):
    return str(x).replace(".", ",")


FILES = {
    **{name: text().encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")},
    **{f"separator {each!r}": text(separator=each) for each in ("\t", ";", "|", ", ", " ; ")},
    **{f"ending {each!r}": text(ending=each) for each in ("\r\n", "\r", "\n\n", ",\n", ",,,\n,,,\n")},
    **{f"missing {each}": text(rows(each)) for each in ("NA", ".", "#N/A", "NaN", "n/a", "..", "-", " ")},
    "decimal comma": text(rows(number=with_comma), ";"),
    "decimal comma in tabs": text(rows(number=with_comma), "\t"),
    "quoted decimal comma": text(rows(number=lambda x: f'"{with_comma(x)}"')),
    "thousands": text(rows(number=lambda x: f'"{x:,}"')),
    "continental thousands": text(rows(number=lambda x: f"{x:,}".translate(str.maketrans(",.", ".,"))), ";"),
    "spaced thousands": text(rows(number=lambda x: with_comma(f"{x:,}".replace(",", "\xa0"))), ";"),
    "exponents": text(rows(number=lambda x: f"{x:.10E}")),
    "true minus": text(rows(number=lambda x: str(x).replace("-", "−"))),
    "full-width digits": text(rows(number=lambda x: str(x).replace("1", "１"))),
    "one stray byte": b"caf\xe9\n" + text().encode(),
    "all quoted": text([[f'"{cell}"' for cell in row] for row in rows()]),
    "newest first": text([rows()[0], *rows()[:0:-1]]),
    "dates last": text([row[1:] + row[:1] for row in rows()]),
    "title": "US data, 1990 to 1991\nSource: nobody\n\n" + text(),
    "padded title": "Table 3,,,\nUpdated,2020-01-05,,\n,,,\n" + text(),
    "comments": "# made by a script\n" + text() + "# the end\n",
    "footer": text() + "\nSource: somebody, 2009\n",
    "units row": text([rows()[0], ["", "bn", "bn", "index"], *rows()[1:]]),
    "units row under unnamed dates": text([["", *TABLE], ["", "billions", "percent", "(z)"], *rows()[1:]]),
    "the same dates twice": text([[*row[:2], row[0], *row[2:]] for row in rows()]),
    "units row with a dated name": text([rows()[0], ["Month", "bn $", "%", "1990=100"], *rows()[1:]]),
    "repeated header": text([*rows()[:12], rows()[0], *rows()[12:]]),
    "sep line": "sep=;\n" + text(separator=";"),
    "R row names": text([rows()[0][1:], *rows()[1:]]),
    "no last newline": text().rstrip(),
}


@pytest.mark.parametrize("name", FILES)
def test_text_files(tmp_path, name):
    (tmp_path / "data.csv").write_bytes(FILES[name] if isinstance(FILES[name], bytes) else FILES[name].encode())
    assert_frame_equal(read_table(tmp_path / "data.csv"), TABLE)


def test_the_header_can_be_named(tmp_path):
    cells = [["", *TABLE], ["", "first", "second", "third"], *rows()[1:]]
    (tmp_path / "data.csv").write_text("A title\n\n" + text(cells), encoding="utf-8")
    assert_frame_equal(read_table(tmp_path / "data.csv", header=3), TABLE)


@pytest.mark.parametrize("name", ["date", "when", ""])
def test_blocks_with_dates_of_their_own_are_refused(tmp_path, name):
    lines = [f"{period},1.5,{period + 12},7.5" for period in TABLE.index]
    (tmp_path / "data.csv").write_text("\n".join([f"date,a,{name},b", *lines]))
    with pytest.raises(DataError, match="second column of dates, and has 1991M1 in the row for 1990M1"):
        read_table(tmp_path / "data.csv")
    if name != "date":
        assert read_table(tmp_path / "data.csv", date="date").index.equals(TABLE.index)


@pytest.mark.parametrize(
    ("place", "cells"),
    [
        (2, ["2024-03-12"] * 24),
        (2, ["12/03/24 23:00:00"] * 24),
        (2, ["Aug 1990", "Jan 1991", "Sep 1992", "revised", *[""] * 20]),
        (2, ["1999-04-17", "", "1999-06-20", "", "1999-08-21", *[""] * 19]),
        (1, [str(period + 2) for period in TABLE.index]),
        (4, [str(period + 2) for period in TABLE.index]),
    ],
)
def test_vintages_notes_and_release_dates_are_no_obstacle(tmp_path, place, cells):
    lines = [[*row[:place], cell, *row[place:]] for row, cell in zip(rows(), ["other", *cells], strict=True)]
    (tmp_path / "data.csv").write_text(text(lines), encoding="utf-8")
    assert_frame_equal(read_table(tmp_path / "data.csv").drop(columns="other"), TABLE)


def test_names_that_mention_units_are_still_names(tmp_path):
    names = ["GDP (log)", "CPI (%)", "Price index"]
    (tmp_path / "data.csv").write_text(text([["Series", "One", "Two", "Three"], ["obs", *names], *rows()[1:]]))
    assert list(read_table(tmp_path / "data.csv")) == names


def test_a_last_row_of_flagged_numbers_is_not_dropped_as_a_note(tmp_path):
    (tmp_path / "data.csv").write_text(text() + "1992-01,1.7 p,2.7 p,3.1*\n", encoding="utf-8")
    assert read_table(tmp_path / "data.csv").iloc[-1].tolist() == ["1.7 p", "2.7 p", "3.1*"]


def test_dashes_under_the_header_do_not_shift_undated_rows(tmp_path):
    (tmp_path / "data.csv").write_text(text([row[1:] for row in [rows()[0], ["-"] * 4, *rows()[1:]]]), encoding="utf-8")
    assert_frame_equal(read_table(tmp_path / "data.csv", first_date="1990M1"), TABLE)


def test_one_series_beside_unnamed_dates(tmp_path):
    TABLE["output"].to_csv(tmp_path / "data.csv")
    assert_frame_equal(read_table(tmp_path / "data.csv"), TABLE[["output"]])


def workbook(path, sheets):
    book = openpyxl.Workbook()
    for name, cells in sheets.items():
        page = book.create_sheet(name)
        for row in cells:
            page.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("real_dates", [True, False])
def test_workbooks(tmp_path, real_dates):
    cells = [[None, *row] for row in rows("#N/A", float)]
    for row in cells[1:] * real_dates:
        row[1] = pd.Period(row[1]).end_time.date()
    sheets = {"Notes": [["Read me"]], "Data": [["A title"], [], *cells]}
    assert_frame_equal(read_table(workbook(tmp_path / "data.xlsx", sheets)), TABLE)


def test_several_sheets_of_data_need_a_choice(tmp_path):
    path = workbook(tmp_path / "data.xlsx", {"Old": rows()[:20], "New": rows()})
    with pytest.raises(DataError, match="several sheets: Old, New"):
        read_table(path)
    assert_frame_equal(read_table(path, sheet="New"), TABLE)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no rows of numbers"),
        (b"date,x\n", "no rows of numbers"),
        (b"<!DOCTYPE html><p>Sign in", "web page"),
        (b"\xd0\xcf\x11\xe0....", "old or password-protected Excel"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text file"),
        (text().replace("1990-05,", "1990-05,7,").encode(), "line 6: there are 5 cells where 4"),
        (text().replace("1990-05,", '1990-05,"').encode(), "quotation mark"),
    ],
)
def test_an_unreadable_file_is_named_with_its_cause(tmp_path, content, message):
    (tmp_path / "data.csv").write_bytes(content)
    with pytest.raises(DataError, match=rf"data\.csv.*{message}"):
        read_table(tmp_path / "data.csv")


def test_a_misspelt_file_name_gets_a_suggestion(tmp_path):
    (tmp_path / "data.csv").touch()
    with pytest.raises(DataError, match=r"Did you mean 'data\.csv'"):
        read_table(tmp_path / "dta.csv")


@pytest.mark.parametrize(
    ("content", "message"), [(b"1" * 1000, "limit of 50 MB"), (b"1," * 60, "limit of 5,000,000 cells")], ids=str
)
def test_files_past_the_limits_are_refused(tmp_path, content, message):
    (tmp_path / "big.csv").write_bytes((content + b"\n") * (limits.FILE_BYTES // 500))
    with pytest.raises(DataError, match=message):
        read_table(tmp_path / "big.csv")
    (tmp_path / "big.csv").unlink()


@pytest.mark.slow
@settings(max_examples=300)
@given(
    st.lists(st.tuples(st.integers(0, 900), st.integers(0, 30), st.text('\n,;"-./ 019aQ²\t', max_size=4)), max_size=4)
)
@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
def test_a_mangled_file_is_read_or_refused_but_never_crashes(tmp_path_factory, edits):
    content, path = text(), tmp_path_factory.mktemp("mangled") / "data.csv"
    for place, length, new in edits:
        content = content[:place] + new + content[place + length :]
    path.write_text(content, encoding="utf-8")
    try:
        outcome = read_table(path).index.is_monotonic_increasing
    except ProxySVARError as error:
        outcome = "data.csv" in str(error)
    assert outcome
