"""A study's prepared series, for the tests of reading."""

from pathlib import Path

import pandas as pd

from proxysvar.steps.check import make_study
from proxysvar.steps.prepare import prepare
from proxysvar.steps.selection import as_frame

FAULTS = Path(__file__).parents[1] / "data/samples/faults"
MODEL = {"variables": ["a", "b", "c"], "lags": 1, "target": "a", "direct": "z"}
BASE = pd.read_csv(FAULTS / "base.csv").drop(columns="date").set_axis(pd.period_range("2001-01", periods=32, freq="M"))


def prepared(data, frames=None, **settings):
    data = [each if isinstance(each, dict) else {"file": each} for each in (data if isinstance(data, list) else [data])]
    sources = [each | {"file": str(each["file"])} for each in data]
    return as_frame(prepare(make_study(MODEL | {"data": sources} | settings, "test"), FAULTS, frames))


def written(folder, rows, separator=",", name="data.csv"):
    (folder / name).write_text("".join(separator.join(map(str, row)) + "\n" for row in rows), encoding="utf-8")
    return folder / name
