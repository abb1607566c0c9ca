"""Parts of the repository that must agree with each other."""

import re
import subprocess
import sys
import tomllib

import jsonschema
import pytest
import yaml
from kit.shared import ROOT, real_file
from packaging.requirements import Requirement

import proxysvar
from proxysvar.results.tables.registry import TABLES
from proxysvar.storage.files import read_json, sha256


def pins(name):
    return [line for line in (ROOT / "envs" / name).read_text().splitlines() if not line.startswith("#")]


def test_the_conda_environment_has_the_same_pins():
    conda = yaml.safe_load((ROOT / "envs/environment.yaml").read_text())
    assert conda["dependencies"][-1]["pip"] == pins("requirements.txt")


@pytest.mark.parametrize(
    ("file", "system", "processor"),
    [
        ("requirements.txt", "linux", "x86_64"),
        ("requirements.txt", "darwin", "x86_64"),
        ("requirements.txt", "darwin", "arm64"),
        ("requirements.txt", "win32", "AMD64"),
        ("requirements-old-linux.txt", "linux", "x86_64"),
    ],
)
def test_the_pins_meet_the_projects_requirements_and_hold_no_url(file, system, processor):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    pinned = [Requirement(line) for line in pins(file) + pins("requirements-check.txt")]
    machine = {"sys_platform": system, "platform_machine": processor}
    pinned = [each for each in pinned if not each.marker or each.marker.evaluate(machine)]
    versions = {each.name: str(each.specifier).removeprefix("==") for each in pinned if not each.url}
    assert len(versions) == len({(each.name, each.specifier) for each in pinned})
    for needs in (project["dependencies"], *project["optional-dependencies"].values()):
        assert all(versions[each.name.lower()] in each.specifier for each in map(Requirement, needs))
    assert (versions["numba"] == "0.62.1") == ((system, processor) == ("darwin", "x86_64"))
    cited = yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"]
    assert project["version"] == proxysvar.__version__ == cited


def test_the_pinned_checksums_are_the_real_files():
    for name, pin in yaml.safe_load((ROOT / "config/sources.yaml").read_bytes()).items():
        assert sha256(real_file(name)) == pin["sha256"]


def test_the_workflow_sees_every_module_that_a_job_loads(monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.syspath_prepend(ROOT / "workflow")
    from support.code import files_behind

    for script in ("estimate", "render_study", "simulate", "draw_figure"):
        program = f"import sys, {script}; print(*(getattr(m, '__file__', '') for m in sys.modules.values()), sep='\\n')"
        loaded = subprocess.check_output([sys.executable, "-c", program], cwd="workflow/scripts", text=True)
        ours = set(re.findall(r"src/proxysvar/(?:\w+/)*[a-z]\w*\.py", loaded))
        assert len(ours) > 4
        assert {ROOT / file for file in ours} <= set(files_behind(ROOT / f"workflow/scripts/{script}.py"))


def test_the_workflow_sees_every_table_of_the_library(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "workflow")
    from support.code import library_tables

    assert library_tables() == list(TABLES)


def test_the_workflow_sees_modules_loaded_by_name_and_data_files(monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(ROOT / "workflow")
    from support.code import files_behind

    for name in ("designs.json", "unused.json"):
        (tmp_path / name).write_text("{}")
    (tmp_path / "script.py").write_text('import_module(f"proxysvar.approaches.{name}").read("designs.json")')
    found = set(files_behind(tmp_path / "script.py"))
    assert {tmp_path / "designs.json", *ROOT.glob("src/proxysvar/approaches/*.py")} <= found
    assert tmp_path / "unused.json" not in found


@pytest.mark.parametrize("file", ["config.yaml", "studies/oil.yaml", "studies/fiscal.yaml", "studies/uncertainty.yaml"])
def test_the_schemas_accept_our_files_and_refuse_a_misspelt_key(file):
    schema = read_json(ROOT / f"workflow/schemas/{'study' if '/' in file else 'config'}.schema.json")
    settings = yaml.safe_load((ROOT / "config" / file).read_bytes())
    jsonschema.validate(settings, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(settings | {"sead": 1}, schema)
