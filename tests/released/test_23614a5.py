"""Programs, stored results and commands for release 23614a5 keep working, with the same numbers for the same seed."""

import json
import re
import runpy
from pathlib import Path

import pytest
import yaml
from kit.project import Project
from kit.released import differences
from kit.shared import MIRROR, real_file

HERE = Path(__file__).parent
PROGRAM = runpy.run_path(HERE / "program_23614a5.py")
RECORDED = json.loads((HERE / "recorded_23614a5.json").read_bytes())
TARGETS = """all data report docs sensitivity sensitivity_docs landmarks landmarks_docs coverage coverage_docs
assumptions assumptions_docs gertler_karadi gertler_karadi_five gertler_karadi_five_gmm kaenzig mertens_ravn
mertens_ravn_personal_first"""
CONFIG = "{coverage: {simulations: {main: 2, further: 1, verdict: 1, assumptions: 1}, chunk: 2}, offline: true}"
CHANGED_ON_PURPOSE = [
    # The release's bounds took in the uncertainty of the shock's scale, which cancels in an elasticity.
    r"elasticities\.parts\.\w+\.columns\.corrected_(lower|upper) was",
    # The release's test depended on the proxy's mean.
    r"exogeneity\.(statistic|p_value) was",
    # Projections are estimated for every approach, and tested against the VAR.
    r"projections\.status was",
    r"verdict\.(cautions|rejected) was \[\], and is \['(The local )?projections",
]
pytestmark = pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")


def changes(outputs):
    """A table may gain methods, bands and last columns. Sentences may be reworded."""
    found = {}
    for name in outputs:
        found[name] = outputs[name]
        if isinstance(RECORDED[name], dict) and (recorded := RECORDED[name].get("parts")):
            parts, columns = PROGRAM["parts"](outputs[name]), list(next(iter(recorded.values()))["columns"])
            assert list(outputs[name])[: len(columns)] == columns, name
            found[name] = {"parts": {key: PROGRAM["FIRST"]["digest"](part[columns]) for key, part in parts.items()}}
    recorded = {name: RECORDED[name] for name in outputs}
    every_change = differences(found, recorded, free={"versions", "data_sha256"}, reworded=True)
    return [change for change in every_change if not re.search("|".join(CHANGED_ON_PURPOSE), change)]


def test_the_first_program_gives_what_this_release_added_to_it(first_outputs):
    assert changes(first_outputs) == []


@pytest.mark.slow
def test_the_program_gives_what_it_gave(tmp_path, first_outputs):
    outputs = PROGRAM["outputs"](tmp_path)
    assert {name for name in RECORDED if not name.startswith("stored")} <= {*outputs, *first_outputs}
    assert changes({name: each for name, each in outputs.items() if name in RECORDED}) == []


def test_a_version_2_file_gives_what_it_gave():
    outputs = PROGRAM["stored"]()
    assert changes({name: outputs[name] for name in RECORDED if name.startswith("stored")}) == []


@pytest.mark.slow
@pytest.mark.workflow
def test_the_targets_configuration_keys_and_output_paths_remain(tmp_path):
    """The paths are the release's `snakemake --summary` of these targets, less the chunks of simulations."""
    real_file("kaenzig_var.mat")
    project = Project.checkout(tmp_path / "project", MIRROR)
    project.configure(**yaml.safe_load(CONFIG))
    listed = {line.partition("\t")[0] for line in project.run("--summary", *TARGETS.split()).splitlines()}
    assert set((HERE / "paths_23614a5.txt").read_text().split()) - listed == set()
