"""The replication on the real data at the paper's size, against an independent implementation."""

import re
import subprocess
import sys
from itertools import islice

import numpy as np
import pandas as pd
import pytest
import yaml
from kit.browser import layout
from kit.project import Project, made_once
from kit.shared import ROOT, real_file, reference
from kit.staleness import assert_same_picture, assert_same_text
from numpy.testing import assert_allclose

import proxysvar
from proxysvar.spec.file import read_settings
from proxysvar.storage.csv_files import read_csv
from replication.battery.assumptions_page import assumptions_page
from replication.paper.exhibits import EXHIBITS, FIGURES, STUDIES
from replication.paper.sensitivity import studies

pytestmark = pytest.mark.full
REMEDY, SENSITIVITY_REMEDY = "Run: ./replicate docs", "Run: ./replicate sensitivity_docs"


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    mirror = {real_file(name).parent for name in yaml.safe_load((ROOT / "config/sources.yaml").read_bytes())}.pop()

    def build(path):
        project = Project.checkout(path, mirror)
        project.run("all", "docs", "--config", "offline=true", "require_data=true")
        return project

    return made_once(tmp_path_factory, "full run", build)


def table(project, name):
    return pd.read_csv(project.path / "results" / name)


def test_every_independent_value(full):
    theirs = pd.read_csv(ROOT / "config/published.csv", index_col="id")["independent"].dropna()
    gaps = (table(full, "replication.csv").set_index("id")["value"][theirs.index] - theirs).abs()
    allowed = np.where(theirs.index.str.startswith("table1"), 0.02, np.maximum(0.005, 0.01 * theirs.abs()))
    assert len(gaps) == 94
    assert gaps[~(gaps <= allowed)].to_dict() == {}


def test_figure1(full):
    ours = table(full, "figures/figure1.csv").pivot(index="horizon", columns="line", values="coverage")
    for line, rows in pd.read_csv(reference("figure1_coverage.csv")).groupby("line"):
        assert_allclose(ours[line], rows["coverage"], rtol=0, atol=0.05 if "screened" in line else 0.015)
    assert_allclose(ours["strong_indirect_passed"], ours["strong_indirect"], rtol=0, atol=0.02)
    assert_allclose(ours["weak_ar_rejected"], ours["weak_ar"], rtol=0, atol=0.02)


def test_the_studies_details(full):
    oil, uncertainty = (full.json(f"results/studies/{name}/diagnostics.json") for name in ("oil", "uncertainty"))
    assert list(oil["indirect"]["impact"]["prod"].values()) == pytest.approx([1, 0.1089, -0.0226], abs=1e-4)
    shares = [oil[name]["pretest"]["tests"]["dh_beta"]["share_rejecting"] for name in ("direct", "indirect")]
    assert shares == pytest.approx([0.59, 0.11], abs=0.05)
    regimes = uncertainty["regimes"]
    assert [span["residuals"] for span in regimes["spans"]] == [280, 285, 88]
    assert regimes["likelihood_ratio"]["statistic"] == pytest.approx(8.03, abs=0.005)
    expected = [[0.0215, 0, 0], [0.0037, 0.0081, 0], [-0.0552, -0.1150, 0.6006]]
    assert_allclose(regimes["impacts"][2], expected, atol=1e-4)


def test_the_recommended_pretest_keeps_its_size_and_beats_the_published_power(full):
    ours = table(full, "tables/table1.csv").query("test == 'curvature'")
    published = table(full, "replication.csv").query("id.str.endswith('dh_beta')")["published"].to_numpy()
    assert np.where(ours["strength"] == "strong", ours["rejection"] <= 0.06, ours["rejection"] >= published).all()


def test_every_difference_has_a_measurement(full):
    comparison = table(full, "replication.csv")
    assert set(comparison["status"]) == {"reproduced", "consistent", "differs"}
    assert comparison.query("status == 'differs'")["note"].str.contains("Measured: ").all()


@pytest.mark.parametrize(("study", "affordable"), [("oil", None), ("uncertainty", None), ("fiscal", 4)])
def test_the_studies_variants_in_the_docs_are_up_to_date(full, study, affordable):
    """Variants are run again, with too few draws for their bands and tests. The baseline's are the full run's."""
    kept = pd.read_csv(ROOT / f"docs/results/sensitivity/{study}.csv", index_col=["variant", "id"])["value"]
    baseline = kept[kept.index[0][0]]
    replicated = table(full, "replication.csv").set_index("id")["value"].filter(regex=f"^{study}")
    assert_allclose(baseline[replicated.index], replicated, atol=1e-5, err_msg=SENSITIVITY_REMEDY)

    folder = full.path / "config/studies"
    settings = read_settings(folder / f"{study}.yaml")
    settings |= {"draws": 39, "pretest": settings["pretest"] | {"redraws": 0}}
    published = table(full, "replication.csv").set_index("id")["published"].to_dict()
    extra = {"oil": [full.path / "data/raw/brent_spot.csv"], "uncertainty": [published], "fiscal": []}[study]
    fresh = studies.tabulate(islice(getattr(studies, study)(settings, folder, *extra), affordable))
    assert list(fresh["variant"].unique()) == list(kept.index.unique("variant"))[:affordable], SENSITIVITY_REMEDY
    drawn = (fresh["variant"] + fresh["id"]).str.contains("bootstrap|lower|upper|pretest|vertical|unconverged")
    fresh = fresh[~drawn].set_index(["variant", "id"])["value"]
    assert_allclose(kept[fresh.index], fresh, atol=1e-5, err_msg=SENSITIVITY_REMEDY)


def test_the_copy_in_the_docs_is_up_to_date(full):
    built = full.path / "docs/results"
    for name in ("README.md", "agreement.svg"):
        assert_same_text(ROOT / "docs/results" / name, (built / name).read_text(encoding="utf-8"), REMEDY)
    for name in FIGURES:
        assert_same_picture(ROOT / f"docs/results/{name}.png", (built / f"{name}.png").read_bytes(), REMEDY)
    fresh = (built / "README.md").read_text(encoding="utf-8")
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    tallies = [re.search(r"\d+ reported results.*?differ", text)[0] for text in (fresh, readme)]
    assert re.findall(r"\d+", tallies[0]) == re.findall(r"\d+", tallies[1])


def test_what_the_readme_says_of_the_pretests_and_the_multipliers(full):
    readme, rates = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split()), table(full, "tables/table1.csv")
    weak = rates.query("strength == 'weak' and T == 250 and errors == 'iid'").set_index("test")["rejection"]
    assert f"weak proxy in {weak['dh_beta']:.0%} of our samples" in readme
    assert f"detects it in {weak['curvature']:.0%}." in readme
    rows = proxysvar.load(full.path / "results/studies/fiscal/results.psvar").tidy("multipliers", level=0.9)
    assert set(rows.query("method == 'indirect' and band == 'corrected' and lower > 0")["shock"]) == {"spending"}


def test_the_page_on_assumptions_is_up_to_date(full, tmp_path):
    project, docs, remedy = full.copy(tmp_path / "copy"), ROOT / "docs/results", "Run: ./replicate assumptions_docs"
    landmarks = [name for name, entry in read_settings(ROOT / "config/landmarks.yaml").items() if "findings" in entry]
    files = [f"assumptions/{name}.json" for name in [*STUDIES, *landmarks]]
    project.run(*(f"results/{file}" for file in [*files, "assumptions/projections.png"]), "--config", "offline=true")
    page = assumptions_page(read_csv(docs / "assumptions.csv"), [project.json(f"results/{file}") for file in files])
    assert_same_text(docs / "assumptions.md", page, remedy)
    assert_same_picture(docs / "projections.png", *project.files("projections.png").values(), remedy)


def test_the_report_has_the_proposal_then_findings_then_exhibits_then_folded_details(full):
    page = (full.path / "results/report.html").read_text(encoding="utf-8")
    opening, summary, picture, exhibits, details = re.split('id="(?:summary|agreement|exhibits)"|<h2>Details', page)
    assert "What the paper proposes" in opening
    assert (summary.count("<li>"), summary.count("survive"), picture.count("<title>")) == (6, 3, 133)
    assert all(f'id="{name}"' in exhibits for name in EXHIBITS)
    assert re.sub(r"<details>.*?</details>|<[^>]*>", "", details, flags=re.S).strip() == ""


@pytest.mark.parametrize("width", [360, 1400])
@pytest.mark.parametrize("page", ["report.html", "studies/fiscal/report.html"])
def test_reports_fit_the_window_and_need_no_network(full, tmp_path, page, width):
    shown = layout(full.path / "results" / page, width, tmp_path)
    assert shown["width"] <= width
    assert shown["images"] >= 4
    if width == 360:
        assert (shown["whole"], min(shown["scales"]) >= 0.89) == (0, True)
    assert (shown["broken"], shown["outside"]) == (0, 0)


def test_fit_on_one_joined_file_gives_the_workflows_numbers(full, tmp_path):
    from proxysvar.steps.records import read_record
    from proxysvar.steps.selection import as_frame

    as_frame(read_record(full.path / "results/studies/oil/steps/data.zip")).to_csv(tmp_path / "oil.csv")
    options = "--variables prod,rea,rpo --lags 24 --target prod --direct kilian --indirect steel,brent --end 2004M9"
    options += " --level 0.68,0.95 --cumulative prod --out ."
    subprocess.run([sys.executable, "-m", "proxysvar", "fit", "oil.csv", *options.split()], cwd=tmp_path, check=True)
    assert (tmp_path / "irf.csv").read_bytes() == (full.path / "results/studies/oil/irf.csv").read_bytes()
