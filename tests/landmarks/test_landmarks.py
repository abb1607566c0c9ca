"""The landmark studies, from their authors' files."""

import shutil

import pandas as pd
import pytest
import yaml
from kit.project import Project
from kit.shared import MIRROR, ROOT, real_file, reference
from kit.staleness import assert_same_picture
from numpy.testing import assert_allclose

from proxysvar.results.finished import Finished
from proxysvar.spec.file import read_settings
from proxysvar.steps.check import make_study
from proxysvar.steps.prepare import prepare
from proxysvar.steps.run import analyse
from replication.landmarks.gallery import Landmark, gallery_figure, gallery_markdown, read_entries, spans
from replication.landmarks.values import COLUMNS, STUDIES, landmark_values

PINS = yaml.safe_load((ROOT / "config/sources.yaml").read_bytes())
FILES = [name for name, pin in PINS.items() if pin.get("target") == "landmarks"]


@pytest.fixture(scope="module")
def studies(tmp_path_factory):
    """Neither the table nor the page depends on the number of draws."""
    root, found = tmp_path_factory.mktemp("landmarks"), {}
    for folder in ("data/raw", "config/landmarks"):
        (root / folder).mkdir(parents=True)
    for name in FILES:
        shutil.copy(real_file(name), root / "data/raw")
    for name in STUDIES:
        settings = read_settings(ROOT / f"config/landmarks/{name}.yaml")
        study = make_study(settings | {"draws": 19, "pretest": {"redraws": 0}}, name)
        found[name] = Finished(study, analyse(study, prepare(study, root / "config/landmarks")))
    return found


@pytest.fixture(scope="module")
def values(studies):
    return landmark_values(studies)


@pytest.fixture(scope="module")
def landmarks(studies):
    return [
        Landmark(name, entry, studies[name], (ROOT / f"config/landmarks/{name}.yaml").read_text(encoding="utf-8"))
        for name, entry in read_entries(ROOT / "config/landmarks.yaml").items()
    ]


def test_every_reference_value_is_matched(values):
    expected = pd.read_csv(reference("landmarks.csv"), dtype={"horizon": "Int64"})
    both = expected.merge(values, "left", COLUMNS[:-1], suffixes=("", "_ours"), validate="1:1")
    assert len(both) > 60
    assert_allclose(both["value_ours"], both["value"], rtol=1e-4, equal_nan=False)


def test_the_gallery_is_up_to_date(landmarks, values):
    page = (ROOT / "docs/landmarks.md").read_text(encoding="utf-8")
    assert gallery_markdown(landmarks, values) == page, "Run: ./replicate landmarks_docs"
    for each in landmarks:
        assert_same_picture(
            ROOT / f"docs/landmarks/{each.name}.png", gallery_figure(each), "Run: ./replicate landmarks_docs"
        )


def test_the_gallery_counts_a_number_that_differs(landmarks, values):
    def matched(table):
        rows = [line.split(" | ") for line in gallery_markdown(landmarks, table).splitlines()]
        return [row[1] for row in rows if len(row) == 5 and " of " in row[1]]

    assert matched(values) == ["2 of 2", "4 of 4", "2 of 2"]
    assert matched(values.assign(value=values["value"] + 0.01)) == ["0 of 2", "4 of 4", "0 of 2"]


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
