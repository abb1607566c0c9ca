"""The targets that refresh the docs, in a clone that has the pages and no results."""

import shutil

import pytest
from kit.project import Project
from kit.shared import MIRROR, ROOT, real_file

WRITERS = {
    "docs": "copy_to_docs",
    "sensitivity_docs": "copy_sensitivity_to_docs",
    "landmarks_docs": "render_gallery",
    "coverage_docs": "copy_evidence_to_docs:coverage",
    "assumptions_docs": "copy_evidence_to_docs:assumptions",
}


@pytest.mark.slow
def test_a_page_that_exists_is_still_rebuilt(tmp_path):
    real_file("kaenzig_var.mat")
    project = Project.checkout(tmp_path / "project", MIRROR)
    shutil.copytree(ROOT / "docs", project.path / "docs", dirs_exist_ok=True)
    for target, writer in WRITERS.items():
        assert writer in project.plan(target, "--config", "offline=true"), target
