"""The gallery's studies, from the published files."""

import re
import shutil

import pandas as pd
import pytest
import yaml
from kit.project import Project
from kit.shared import MIRROR, ROOT, real_file, reference
from kit.staleness import assert_same_picture, assert_same_text
from numpy.testing import assert_allclose

from proxysvar.results.finished import Finished
from proxysvar.spec.file import read_settings
from proxysvar.spec.study import Study
from proxysvar.steps.check import make_study
from proxysvar.steps.prepare import prepare
from proxysvar.steps.run import analyse
from replication.landmarks.entries import read_entries
from replication.landmarks.figures import gallery_figures
from replication.landmarks.gallery import gallery_markdown
from replication.landmarks.names import FURTHER_FIGURES, ILLUSTRATIONS, STUDIES
from replication.landmarks.responses import spans
from replication.landmarks.values import COLUMNS, landmark_values, value_of

PINS = yaml.safe_load((ROOT / "config/sources.yaml").read_bytes())
# The illustrations also read two of the paper's files.
FILES = [name for name, pin in PINS.items() if pin.get("target") == "landmarks"] + ["fred_md.csv", "caldara_kamps.mat"]
ENTRIES = read_entries(ROOT / "config/landmarks.yaml")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Where the study files would be, beside their data."""
    root = tmp_path_factory.mktemp("landmarks")
    for each in ("data/raw", "config/landmarks"):
        (root / each).mkdir(parents=True)
    for name in FILES:
        shutil.copy(real_file(name), root / "data/raw")
    return root / "config/landmarks"


@pytest.fixture(scope="module")
def studies(folder):
    """Neither the table nor the page depends on the number of draws."""
    found = {}
    for name in STUDIES:
        settings = read_settings(ROOT / f"config/landmarks/{name}.yaml")
        study = make_study(settings | {"draws": 19, "pretest": {"redraws": 0}}, name)
        found[name] = Finished(study, analyse(study, prepare(study, folder)))
    return found


@pytest.fixture(scope="module")
def values(studies):
    return landmark_values(studies)


def page(studies, values):
    files = {name: (ROOT / f"config/landmarks/{name}.yaml").read_text(encoding="utf-8") for name in STUDIES}
    return gallery_markdown(ENTRIES, studies, files, values)


def test_every_reference_value_is_matched(values):
    expected = pd.read_csv(reference("landmarks.csv"), dtype={"horizon": "Int64"})
    both = expected.merge(values, "left", COLUMNS[:-1], suffixes=("", "_ours"), validate="1:1")
    assert len(both) > 60
    assert_allclose(both["value_ours"], both["value"], rtol=1e-4, equal_nan=False)


@pytest.mark.parametrize(
    ("study", "quantity", "horizon", "expected"),
    [
        ("natural_gas", "indirect_f", None, "45.9"),
        ("natural_gas", "response_to_cut", 0, "2.174662"),
        ("natural_gas", "response_to_cut", 3, "3.341440"),
        ("natural_gas", "largest_cut_year", None, "2008"),
        ("natural_gas", "largest_cut_month", None, "9"),
        ("natural_gas", "second_largest_cut_year", None, "2005"),
        ("natural_gas", "second_largest_cut_month", None, "9"),
        ("tax_rule", "indirect_f", None, "44.2"),
        ("tax_rule", "direct_f", None, "1.1"),
        ("tax_rule", "elasticity", None, "2.522982"),
        ("tax_rule", "multiplier", 0, "0.828830"),
        ("tax_rule", "peak_multiplier", 5, "1.471263"),
        ("tax_rule", "multiplier_lower", 0, "0.27"),
        ("tax_rule", "multiplier_upper", 0, "1.72"),
        ("tax_rule", "multiplier_more_lags", 0, "0.48"),
        ("tax_rule", "multiplier_innovations", 0, "0.54"),
    ],
)
def test_the_illustrations_give_the_values_of_series_made_beforehand(values, study, quantity, horizon, expected):
    keys = {"study": study, "quantity": quantity} | ({} if horizon is None else {"horizon": horizon})
    assert f"{value_of(values, **keys):.{len(expected.partition('.')[2])}f}" == expected


def test_ramey_and_zubairys_rows_are_those_of_an_independent_implementation(values):
    expected = pd.read_csv(reference("ramey_zubairy.csv")).query("horizon in (7, 15)")
    names = dict(zip(expected["state"].unique(), ("linear", "slack", "no_slack"), strict=True))
    for row in expected.itertuples():
        quantities = f"multiplier_{names[row.state]}", f"multiplier_{names[row.state]}_se"
        ours = [value_of(values, study="ramey_zubairy", quantity=each, horizon=row.horizon) for each in quantities]
        assert_allclose(ours, [row.multiplier, row.se_hac], atol=1e-6)


def test_the_workflow_takes_the_weathers_means_over_the_studys_own_sample(studies, folder, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "workflow")
    from support.studies import Entry

    gas = studies["natural_gas"]
    settings = Entry(gas.study, folder, folder / "natural_gas.yaml").settings_for("prepare")
    assert_allclose(prepare(Study(**settings), folder).column("cold"), gas.analysis.data.column("cold"))


@pytest.mark.slow
def test_the_gallery_is_up_to_date(studies, values):
    remedy, figures = "Run: ./replicate landmarks_docs", gallery_figures(ENTRIES, studies)
    text = page(studies, values)
    assert_same_text(ROOT / "docs/landmarks.md", text, remedy)
    assert (
        set(re.findall(r"landmarks/(\w+)\.png", text)) == set(figures) == {*ILLUSTRATIONS, *ENTRIES, *FURTHER_FIGURES}
    )
    for name, png in figures.items():
        assert_same_picture(ROOT / f"docs/landmarks/{name}.png", png, remedy)


def test_the_gallery_counts_a_number_that_differs(studies, values):
    def matched(table):
        rows = [line.split(" | ") for line in page(studies, table).splitlines()]
        return [row[1] for row in rows if len(row) == 5 and " of " in row[1]]

    assert matched(values) == ["2 of 2", "4 of 4", "2 of 2", "12 of 12"]
    assert matched(values.assign(value=values["value"] + 0.01)) == ["0 of 2", "4 of 4", "0 of 2", "0 of 12"]


@pytest.mark.parametrize(("horizons", "text"), [([], ""), ([4], "4"), ([0, 2, 3, 4, 7, 8], "0, 2–4, 7–8")])
def test_horizons_are_written_as_spans(horizons, text):
    assert spans(horizons) == text


@pytest.mark.workflow
def test_the_target_fetches_its_own_files_and_no_others(tmp_path):
    for name in FILES:
        real_file(name)
    jobs = Project.checkout(tmp_path / "project", MIRROR).plan(
        "landmarks", "landmarks_docs", "--config", "offline=true"
    )
    assert {job for job in jobs if job.startswith("download")} == {f"download:{name}" for name in FILES}
    assert {"tabulate_landmarks", "render_gallery", *(f"render_study:{name}" for name in STUDIES)} <= jobs
