"""Each kind of advice, followed as it is written: in Python, in a study file, and on the command line."""

import ast
import re
import shlex
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
import typer.main
from kit.reading import BASE, MODEL, prepared, written
from kit.shared import ROOT
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal
from typer.testing import CliRunner

from proxysvar import DataError, fit, read_table
from proxysvar.cli import commands
from proxysvar.spec.validation import parse_yaml
from proxysvar.steps.prepare import prepare
from proxysvar.steps.selection import as_frame

ROWS = [["date", *BASE], *([str(date), *row] for date, row in zip(BASE.index, BASE.to_numpy().tolist(), strict=True))]
FLAGS = {flag for each in typer.main.get_command(commands.app).commands["fit"].params for flag in each.opts}
FLAGS |= {"--month-first"}


def refusal(data, **settings):
    with pytest.raises(DataError) as caught:
        prepared(data, **settings)
    return str(caught.value)


def by_command(path, flags, monkeypatch):
    """The series that `proxysvar fit` prepares. It is stopped there."""
    found = []

    def stop(study, folder, *others, **options):
        found.append(as_frame(prepare(study, Path())))
        raise typer.Exit

    monkeypatch.setattr(commands, "_analyse", stop)
    model = f"--variables a,b,c --lags 1 --target a --direct z {flags}"
    done = CliRunner().invoke(commands.app, ["fit", str(path), "--out", str(path.parent / "out"), *shlex.split(model)])
    assert found, done.output or done.exception
    return found[0]


def two_sheets(folder):
    book = openpyxl.Workbook()
    for name, rows in (("old", ROWS[:20]), ("new", ROWS)):
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    book.save(folder / "data.xlsx")
    return folder / "data.xlsx"


def test_every_flag_that_a_reader_names_exists():
    source = ROOT / "src/proxysvar"
    files = [*source.glob("data/*.py"), source / "steps/tables.py", source / "steps/series.py"]
    named = {flag for file in files for flag in re.findall(r"--[a-z][a-z-]+", file.read_text(encoding="utf-8"))}
    assert "--missing" in named
    assert named <= FLAGS


@pytest.mark.parametrize("which", [0, 1], ids=["a blank", "data"])
def test_advice_on_a_code(tmp_path, monkeypatch, which):
    path = written(tmp_path, [*ROWS[:-2], ["2003-07", 1, 1, 1, "x y"], ["2003-08", 1, 1, 1, -999]])
    message = refusal({"file": path, "missing": "x y"})
    value, flag = re.findall(r"set missing to (\[.*?\]) \((.*?)\)", message)[which]
    expected = read_table(path, missing=ast.literal_eval(value))
    assert expected["z"].count() == 30 + which
    assert_frame_equal(prepared({"file": path} | parse_yaml(f"missing: {value}", "study")), expected)
    assert_frame_equal(by_command(path, flag, monkeypatch), expected)


LONG = [["item", "date", "level"], *([name, *pair] for name in BASE for pair in BASE[name].items())]
EVENTS = [ROWS[0], *([f"{month:02}/{month + 1:02}/01", *ROWS[month][1:]] for month in (1, 2, 5, 6, 10))]


@pytest.mark.parametrize(
    ("rows", "key", "value"),
    [
        (LONG, "names", "item"),
        ([*ROWS, ["2003-09", *"xxxx"], ["2003-10", 1, 1, 1, 1]], "missing", "x"),
        (EVENTS, "day_first", "True"),
        ([ROWS[0], *([row[0], *['"1,250"'] * 4] for row in ROWS[1:])], "decimal", ","),
        (None, "sheet", "new"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_advice_to_set_an_option(tmp_path, monkeypatch, rows, key, value):
    path, flag = written(tmp_path, rows) if rows else two_sheets(tmp_path), f"--{key.replace('_', '-')}"
    assert re.search(rf"{key}.*\({flag}", refusal(path))
    expected = read_table(path, **{key: True if value == "True" else value})
    assert (expected.dtypes == "float64").all()
    assert_frame_equal(prepared({"file": path} | parse_yaml(f"{key}: '{value}'", "study")), expected)
    assert_frame_equal(by_command(path, flag if value == "True" else f"{flag} {value}", monkeypatch), expected)


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
def test_advice_to_set_names_for_a_dataframe():
    frame, model = pd.DataFrame(LONG[1:], columns=LONG[0]), MODEL | {"horizon": 0, "draws": 99}
    with pytest.raises(DataError, match=r"names \(--names"):
        fit(frame, **model)
    impacts = fit(frame, names="item", **model).tidy().groupby("variable")["estimate"].first()
    assert_allclose(impacts[["b", "c"]], [0.407184, -0.408650], atol=1e-6)


def test_advice_to_delete_dates_that_cannot_be_read(tmp_path, monkeypatch):
    path = written(tmp_path, [ROWS[0], *([f"no. {place}", *row[1:]] for place, row in enumerate(ROWS[1:]))])
    assert "delete this column, and date the rows with first_date (--first-date)" in refusal(path)
    path = written(tmp_path, [row[1:] for row in ROWS])
    assert_frame_equal(read_table(path, first_date="2001M1"), BASE)
    assert_frame_equal(by_command(path, "--first-date 2001M1", monkeypatch), BASE)


@pytest.mark.parametrize("twice", ["sheet", "file"])
def test_advice_on_a_column_that_is_in_two_places(tmp_path, twice):
    proxy = written(tmp_path, [[row[0], row[-1]] for row in ROWS])
    data, series = two_sheets(tmp_path) if twice == "sheet" else ["base.csv", proxy], {}
    for _ in range(4 if twice == "sheet" else 1):
        advice = re.search(r"as in (\{.*\})", refusal(data, series=series))[1]
        assert parse_yaml(advice, "study") == ast.literal_eval(advice)
        series |= ast.literal_eval(advice)
    assert_frame_equal(prepared(data, series=series), BASE)
