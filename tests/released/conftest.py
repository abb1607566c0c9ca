import runpy
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def first_outputs(tmp_path_factory):
    return runpy.run_path(Path(__file__).with_name("program.py"))["outputs"](tmp_path_factory.mktemp("program"))
