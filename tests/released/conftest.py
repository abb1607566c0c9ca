import runpy
from pathlib import Path

import pytest
from kit.project import made_once


@pytest.fixture(scope="session")
def first_outputs(tmp_path_factory):
    def run_program(folder):
        folder.mkdir()
        return runpy.run_path(Path(__file__).with_name("program.py"))["outputs"](folder)

    return made_once(tmp_path_factory, "program", run_program)
