"""What a user of Snakemake expects of any workflow."""

import re
import shutil
import subprocess

import pytest
import yaml
from kit.project import Project
from kit.shared import ROOT
from kit.truth import simulate

STUDY = "data: {}\nvariables: [a, b, c]\nlags: 1\ntarget: a\ndirect: za\n"
MODULE = """
module paper:
    snakefile: "{}"
    config: {{"simulations": 12, "download": {{"wait": 0}}}}
    {}

use rule * from paper as paper_*

use rule simulate from paper as paper_simulate with:
    priority: 5
"""


@pytest.fixture
def unbuilt(fresh, tmp_path):
    return Project(fresh.path.rename(tmp_path / "the checkout"), fresh.environment)


@pytest.fixture
def elsewhere(unbuilt, tmp_path):
    (tmp_path / "else where").mkdir()
    return Project(tmp_path / "else where", {"PROXYSVAR_DATA_MIRROR": str(unbuilt.path / "stand-ins")})


def test_another_directory_gets_the_same_results_and_the_checkout_none(built, unbuilt, elsewhere):
    unbuilt.environment = elsewhere.environment
    unbuilt.run("results/figures/figure3.csv", "--directory", elsewhere.path)
    assert elsewhere.files("figure3.csv") == built.files("figure3.csv") != {}
    assert not any((unbuilt.path / folder).exists() for folder in ("data", "results", "logs"))


def test_a_run_from_another_folder_takes_its_settings_and_studies_too(unbuilt, elsewhere):
    for project, name in ((unbuilt, "shipped"), (elsewhere, "local")):
        (project.path / "config/studies").mkdir(parents=True, exist_ok=True)
        simulate().frame().to_csv(project.path / f"config/studies/{name}.csv")
        (project.path / f"config/studies/{name}.yaml").write_text(STUDY.format(f"{name}.csv"))
    (elsewhere.path / "config/config.yaml").write_text("simulations: 10\n")
    listed = elsewhere.run("--dry-run", "-s", "../the checkout/Snakefile")
    assert "results/simulations/table1/5-10.json" in listed
    assert all(f"results/studies/{name}/report.html" in listed for name in ("oil", "shipped", "local"))
    assert "profiles/default" in listed


def test_the_workflow_is_a_module_of_another(unbuilt, elsewhere):
    (elsewhere.path / "config").mkdir()
    (elsewhere.path / "config/config.yaml").write_text("samples: [theirs]\n")
    (elsewhere.path / "Snakefile").write_text(MODULE.format(unbuilt.path / "Snakefile", ""))
    assert {"paper_simulate:table1", "paper_fit:oil", "paper_compare"} <= elsewhere.plan("paper_all")
    elsewhere.run("results/studies/uncertainty/steps/data.zip")
    assert (elsewhere.path / "logs/prepare/uncertainty.log").exists()

    (elsewhere.path / "Snakefile").write_text(MODULE.format(unbuilt.path / "Snakefile", 'prefix: "paper"'))
    assert "use --directory" in elsewhere.run("--dry-run", succeeds=False)


def test_the_catalogues_file_claims_only_what_the_rules_have(finished):
    """The catalogue runs the linter, which asks every rule for an environment and a log."""
    usage = yaml.safe_load((ROOT / ".snakemake-workflow-catalog.yml").read_bytes())["usage"]
    claimed = {name for name, offered in usage["software-stack-deployment"].items() if offered}
    assert (claimed, usage["report"]) == ({"conda"}, True)
    assert "Congratulations" in finished.run("--lint")


def test_deleting_all_output_keeps_the_raw_files(finished):
    finished.run("--delete-all-output")
    assert finished.files("*.csv", "*.pdf", "*.tex", "*.bib") == {}
    assert len(list((finished.path / "data/raw").iterdir())) == 8


def test_every_rule_states_what_it_needs():
    rules = [rule for file in ROOT.glob("workflow/rules/*.smk") for rule in re.split(r"(?m)^rule ", file.read_text())]
    working = [rule for rule in rules if "\n    output:" in rule]
    assert len(working) > 25
    for rule in working:
        assert {"log", "conda", "resources", "shell"} <= set(re.findall(r"(?m)^    (\w+):", rule)), rule
        # A digest of another script would miss a change of code.
        if "kernel_digest" not in rule:
            assert re.findall(r"script_file(\(.*\))", rule) == re.findall(r"code_digest(\(.*\))", rule), rule


def test_a_rules_resources_can_be_set(unbuilt):
    listed = unbuilt.run("--dry-run", "data/simulated/simulated_data.csv", "--set-resources", "example_data:mem_mb=77")
    assert ("mem_mb=77," in listed, "log: logs/example_data.log" in listed) == (True, True)


def test_a_study_cannot_take_a_targets_name(unbuilt):
    shutil.copy(unbuilt.path / "config/studies/oil.yaml", unbuilt.path / "config/studies/coverage.yaml")
    assert "coverage.yaml: 'coverage' is a target already" in unbuilt.run("--dry-run", succeeds=False)


def test_a_table_that_the_library_gains_is_an_output_of_every_study(unbuilt):
    unbuilt.edit("src/proxysvar/results/tables/registry.py", '    "irf": ', '    "again": irf_table,\n    "irf": ')
    assert "render_study:oil" in unbuilt.plan("results/studies/oil/again.csv")


def test_landmarks_and_their_files_stay_out_of_the_default_run(unbuilt):
    pin = {"url": "file:///nowhere", "sha256": "0" * 64, "licence": "MIT", "credit": "none", "target": "landmarks"}
    with (unbuilt.path / "config/sources.yaml").open("a") as sources:
        sources.write(yaml.safe_dump({"famous.csv": pin}))
    (unbuilt.path / "config/landmarks").mkdir(exist_ok=True)
    (unbuilt.path / "config/landmarks/famous.yaml").write_text(STUDY.format("../../data/raw/famous.csv"))
    assert "famous" not in unbuilt.run("--dry-run", "all", "sensitivity_docs", "--config", "require_data=true")
    for target in ("data", "famous"):
        assert "data/raw/famous.csv" in unbuilt.run("--dry-run", target, succeeds=False)


def test_a_clone_with_the_defaults_of_git_for_windows_runs(unbuilt, tmp_path):
    shutil.copy(ROOT / ".gitattributes", unbuilt.path)
    shutil.copy(ROOT / ".gitignore", unbuilt.path)
    for command in (
        "init",
        "add .",
        "-c user.name=test -c user.email=test@localhost commit -m test",
        "clone -c core.autocrlf=true -c core.symlinks=false . ../clone",
    ):
        subprocess.run(["git", *command.split()], cwd=unbuilt.path, check=True, capture_output=True)
    clone = Project(tmp_path / "clone")
    for script in ("replicate", "envs/activate.sh", "Snakefile"):
        assert (clone.path / script).read_bytes() == (ROOT / script).read_bytes()
    assert "workflow specific profile profiles/default" in clone.run("--dry-run", "table1")
