import doctest
import io
import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from kit.shared import ROOT
from kit.staleness import assert_same_picture
from matplotlib import pyplot
from nbclient import NotebookClient

import proxysvar
from proxysvar import limits
from proxysvar.results.tables.registry import TABLES
from proxysvar.steps.check import read_study

PAGES = [*ROOT.glob("docs/**/*.md"), *(ROOT / folder / "README.md" for folder in (".", "config", "data", "results"))]
PAGES.append(ROOT / "CONTRIBUTING.md")


def text(page):
    return (ROOT / page).read_text(encoding="utf-8")


def examples(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", text(page), re.S)
    assert found
    return "\n".join(found)


def test_the_readmes_lines_make_its_figure():
    exec(examples("README.md", "python"), {})
    figure, png = pyplot.gcf(), io.BytesIO()
    figure.savefig(png, format="png", dpi=110)
    pyplot.close(figure)
    assert_same_picture(ROOT / "docs/example.png", png.getvalue(), "Save the README's figure again, at 110 dpi.")


@pytest.mark.slow
def test_the_tutorial_runs_as_a_notebook(tmp_path):
    subprocess.run([sys.executable, ROOT / "tools/write_notebook.py", "--check"], check=True)
    notebook = nbformat.read(ROOT / "docs/tutorial.ipynb", as_version=4)
    environment = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    NotebookClient(notebook, timeout=300).execute(cwd=str(tmp_path), env=environment)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == text("docs/tutorial.md").count(".plot(")
    assert (tmp_path / "spending/report.html").exists()


@pytest.mark.slow
def test_the_tutorials_commands_run(tmp_path):
    path = {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    subprocess.run(["sh", "-ec", examples("docs/tutorial.md", "sh")], cwd=tmp_path, env=os.environ | path, check=True)
    assert (tmp_path / "mine/report.html").exists()


@pytest.mark.parametrize("name", ["fit", "compare", "Results"])
def test_the_docstrings_examples_run(name):
    tests = doctest.DocTestFinder().find(getattr(proxysvar, name))
    failed, attempted = map(sum, zip(*(doctest.DocTestRunner().run(test) for test in tests), strict=True))
    pyplot.close("all")
    assert failed == 0 < attempted


def test_the_sample_study_file_is_valid(tmp_path):
    (tmp_path / "study.yaml").write_text(examples("docs/studies.md", "yaml"))
    assert read_study(tmp_path / "study.yaml").target == ["rate"]


def test_generated_tables_and_schemas_are_up_to_date():
    done = subprocess.run(
        [sys.executable, ROOT / "tools/write_reference.py", "--check"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr


def test_the_reference_has_the_real_columns_and_limits(example):
    page = text("docs/reference.md")
    assert all(f"`{', '.join(example.tidy(name))}`" in page for name in TABLES)
    for name, value in vars(limits).items():
        if name.isupper():
            assert (f"{value // 10**6} MB" if name.endswith("BYTES") else f"{value:,}") in page


def test_the_rule_graph_shows_the_default_runs_rules():
    rules = "".join(text(f"workflow/rules/{name}.smk") for name in ("data", "kernels", "studies", "exhibits", "report"))
    drawn = set(re.findall(r">(\w+)</text>", text("docs/rule-graph.svg")))
    assert drawn == set(re.findall(r"^rule (\w+)", rules, re.M)) - {"download_fred", "copy_to_docs"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text(page)):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r'^(?:#+ |<a id=")([^"\n]*)', text(target), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
