"""The public interface, and the files that it stores."""

import inspect
import json
import zipfile
from pathlib import Path

import pytest
from pandas.testing import assert_frame_equal

import proxysvar
from proxysvar import DataError, SpecificationError
from proxysvar.infer.bootstrap import Bootstrap
from proxysvar.results.tables.registry import TABLES
from proxysvar.storage.csv_files import read_csv

# Written once from simulated data, and never again: every later release must still open them.
STORED = Path(__file__).parents[1] / "released/stored_v1"


def test_the_public_interface_keeps_its_names():
    def arguments(function):
        return " ".join(inspect.signature(function).parameters)

    assert all(hasattr(proxysvar, name) for name in proxysvar.__all__)
    assert arguments(proxysvar.fit).startswith("data variables lags target direct indirect restrict date seed")
    assert (arguments(proxysvar.run), arguments(proxysvar.load)) == ("study out", "path")
    assert arguments(proxysvar.read_table).startswith(
        "path date first_date day_first decimal separator encoding sheet header"
    )
    assert {"summary", "tidy", "plot", "save", "write", "diagnostics"} <= set(dir(proxysvar.Results))


def test_saved_results_come_back_whole(example, tmp_path):
    example.save(tmp_path / "saved.psvar")
    loaded = proxysvar.load(tmp_path / "saved.psvar")
    assert loaded.diagnostics == example.diagnostics
    for table in TABLES:
        assert_frame_equal(loaded.tidy(table), example.tidy(table), check_exact=True)
    assert {Path(name).suffix for name in zipfile.ZipFile(tmp_path / "saved.psvar").namelist()} == {".json", ".npy"}


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
@pytest.mark.parametrize("open_stored", [proxysvar.load, proxysvar.run])
def test_version_1_files_still_open(open_stored):
    results = open_stored(STORED / ("results.psvar" if open_stored is proxysvar.load else "study.yaml"))
    for table in (path.stem for path in STORED.glob("*.csv") if path.stem in TABLES):
        expected = read_csv(STORED / f"{table}.csv")
        found = results.tidy(table).head(len(expected))[expected.columns]
        assert_frame_equal(found, expected, check_dtype=False, rtol=1e-6, atol=1e-8)


def test_a_new_level_or_horizon_needs_no_new_draw(example, monkeypatch):
    monkeypatch.delattr(Bootstrap, "_refit")
    table = example.tidy(level=[0.5, 0.9], horizon=30).query("band == 'mbb'")
    narrow, wide = (table[table["level"] == level].reset_index(drop=True) for level in (0.5, 0.9))
    assert ((wide["lower"] <= narrow["lower"]) & (narrow["upper"] <= wide["upper"])).all()
    before = example.tidy().query("band == 'mbb'").reset_index(drop=True)
    assert_frame_equal(wide[wide["horizon"] <= 8].reset_index(drop=True), before)
    with pytest.raises(SpecificationError, match="'lags' cannot be changed without fitting again"):
        example.tidy(lags=3)


def test_damaged_and_newer_files_are_refused(example, tmp_path):
    path = tmp_path / "saved.psvar"
    example.save(path)
    path.write_bytes(path.read_bytes()[:5000])
    with pytest.raises(DataError, match=r"saved\.psvar is damaged"):
        proxysvar.load(path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("manifest.json", json.dumps({"format": "proxysvar", "version": 99}))
    with pytest.raises(DataError, match=r"version 99.*Upgrade"):
        proxysvar.load(path)


def test_the_summary_and_the_notebook_view_lead_with_the_findings(example):
    for view in (example.summary(), repr(example), example._repr_html_()):
        words = " ".join(view.split())
        assert words.index("a significant rise") < words.index("Read the corrected band") < words.index("238 residuals")
