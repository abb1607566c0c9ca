"""What release 23614a5 added to the surface that program.py uses. Never change it to suit the code.

That release wrote recorded_23614a5.json, by `python program_23614a5.py recorded_23614a5.json`. The record holds the
outputs of both programs, and what the release read from stored_v2. All the data are simulated.
"""

import json
import runpy
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import proxysvar

HERE = Path(__file__).parent
FIRST = runpy.run_path(HERE / "program.py")
VARIABLES, TABLES = FIRST["VARIABLES"], [*FIRST["TABLES"], "projections", "coverage"]
QUICK = {"draws": 39, "horizon": 3, "pretest": {"redraws": 2}}
STUDY = """\
data: {file: coded.csv, missing: -999}
series:
  spending: {column: total, over: people, transform: [log, percent]}
  output: {column: summed, transform: diff}
  news: {column: early, transform: lag}
  again: {column: late, transform: [exp, log, lead]}
variables: [spending, output, rate]
lags: 2
deterministic: quadratic
target: spending
direct: {proxies: [news, again], estimator: gmm}
size: {spending: -2}
assumptions: true
multipliers: {shock: spending, response: output, share: people}
horizon: 3
draws: 39
pretest: {redraws: 2}
"""
FLAGS = """fit coded.csv --variables spending,output,rate --lags 2 --target spending --out new-flags --direct news,again
--estimator 2sls --dynamics 1 --size 0.25 --missing -999 --assumptions --horizon 2 --draws 19 --quiet"""
RUN_FLAGS = "run new.yaml --out new-run --size 3 --assumptions --coverage 1 --quiet"


def write_data(folder):
    data, rng = proxysvar.example_data(), np.random.default_rng(1)
    data = data.assign(again=data["news"] + rng.standard_normal(len(data)), people=np.linspace(2, 3, len(data)))
    coded = data.assign(total=data["people"] * np.exp(data["spending"] / 100), summed=data["output"].cumsum())
    coded = coded.assign(early=data["news"].shift(-1), late=data["again"].shift(1))
    coded.fillna(-999).to_csv(folder / "coded.csv")
    (folder / "new.yaml").write_text(STUDY)
    return data


def everything(label, results):
    tables = {f"{label} {name}": results.tidy(name) for name in TABLES}
    return {name: table for name, table in tables.items() if len(table)} | {f"{label} diagnostics": results.diagnostics}


def stored():
    results = proxysvar.load(HERE / "stored_v2/results.psvar")
    return everything("stored", results) | {"stored view": results.tidy(horizon=4, level=0.8, normalize="sd")}


def outputs(folder):
    """Tables, and values that JSON can hold, by name."""
    data, both = write_data(folder), {"direct": "news", "indirect": ["productivity", "surprise"]}
    tables = [data[VARIABLES], data["news"], data["productivity"], data["surprise"]]
    results = proxysvar.fit(tables, VARIABLES, 2, "spending", **both, assumptions=True, size=0.5, seed=2, **QUICK)
    found = {"coverage()": results.coverage(2, cores=1, progress=False)} | everything("both", results)
    found["resized"] = results.tidy(size=-1, level=[0.68, 0.95])
    results.write(folder / "written")
    found["written files"] = {path.name: True for path in (folder / "written").iterdir()}
    found["plots"] = [
        type(figure).__name__
        for figure in (
            results.plot(method="all", bands="all"),
            results.plot("irf", method="direct", bands=["corrected_path"], level=0.9),
            *map(results.plot, ["variance", "shocks", "history", "projections", "coverage"]),
        )
    ]
    found |= everything("new study", proxysvar.run(folder / "new.yaml"))
    found["read_table with codes"] = proxysvar.read_table(folder / "coded.csv", missing=["-999"])

    found["new exit statuses"] = [
        FIRST["command"](folder, words).returncode for words in (FLAGS, RUN_FLAGS, "--version")
    ]
    for file in ("new-flags/irf.csv", "new-flags/projections.csv", "new-run/irf.csv", "new-run/coverage.csv"):
        found[file] = pd.read_csv(folder / file)
    return found


def parts(table):
    """By method and band, since later releases may add either."""
    keys = [key for key in ("method", "band") if key in table]
    if "shape" in table and "band" in table:
        # The release gave a one-standard-deviation shock's own impact a set of no width. That was a fault.
        table = table.query("not (band in ['ar', 'grid_mbb_ar'] and shock == variable and horizon == 0)")
    return {" ".join(key): part for key, part in table.groupby(keys, sort=False)} if keys else {"all": table}


def record(value):
    if isinstance(value, pd.DataFrame):
        return {"parts": {name: FIRST["digest"](part) for name, part in parts(value).items()}}
    return value


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        made = FIRST["outputs"](Path(first)) | outputs(Path(second)) | stored()
    lines = [f"{json.dumps(name)}: {json.dumps(record(each))}" for name, each in made.items()]
    Path(sys.argv[1]).write_text("{\n" + ",\n".join(lines) + "\n}\n")
