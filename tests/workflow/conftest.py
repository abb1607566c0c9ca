import shutil

import pytest
from kit.project import Project, made_once


def pytest_itemcollected(item):
    item.add_marker("workflow")
    if "built" in item.fixturenames:
        item.add_marker("slow")


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The whole default run on stand-in files, in a path that holds a space. Tests must not change it."""

    def build(path):
        project = Project.small(path)
        (path / "printed.txt").write_text(project.run(), encoding="utf-8")
        return project

    return made_once(tmp_path_factory, "small run", build)


@pytest.fixture
def finished(built, tmp_path):
    return built.copy(tmp_path / "copy")


@pytest.fixture
def fresh(built, tmp_path):
    """The same inputs with nothing built yet."""
    project = built.copy(tmp_path / "fresh copy")
    for folder in ("data", "results", "logs", ".snakemake"):
        shutil.rmtree(project.path / folder)
    return project
