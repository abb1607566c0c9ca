"""Programs written against release 0.1.0 keep working, and give the same numbers for the same seed."""

import json
import runpy
from pathlib import Path

import pytest
import yaml
from kit.project import Project
from kit.released import differences

HERE = Path(__file__).parent
PROGRAM = runpy.run_path(HERE / "program.py")
RECORDED = json.loads((HERE / "recorded.json").read_bytes())
# The verdict was corrected on purpose: it sent readers to bands that cover too rarely. The rest depend on the machine.
FREE_TO_CHANGE = {"verdict", "versions", "data_sha256"}
TARGETS = "all data report docs sensitivity sensitivity_docs example oil uncertainty fiscal"
EXHIBITS = "table1 figure1 figure2 figure3 table_s1 figure_s1"
CONFIG = """
{seed: 1, simulations: 30, chunks: 3, draws: 99, redraws: 5, screen_threshold: 10, offline: true, require_data: true,
 download: {timeout: 5, attempts: 1, wait: 0}, housing_starts: fred_md, fred_vintage: "2019-10-31",
 sensitivity: {simulations: {optimisers: 9, tuning: 9, pretests: 9, coverage: 9}, coverage_draws: 99,
   block_lengths: [4], draw_multiples: [0.6],
   optimisers: [{method: bfgs, start: [truth, estimate], cap: [10], weights: [white, draws, identity]},
                {method: nelder_mead, start: [truth], cap: [200], weights: [white]}]}}
"""


def with_the_releases_own_impact(table):
    """The release gave a one-standard-deviation shock's own impact a weak-proxy set of no width. That was a fault."""
    if "band" not in table:
        return table
    is_own = table.eval("band in ['ar', 'grid_mbb_ar'] and shock == variable and horizon == 0")
    return table.assign(**{end: table[end].mask(is_own, table["estimate"]) for end in ("lower", "upper")})


def test_the_program_gives_what_it_gave(first_outputs):
    found = dict(first_outputs)
    for name, recorded in RECORDED.items():
        if isinstance(recorded, dict) and "columns" in recorded:
            # New rows and columns come after the old ones.
            table = first_outputs[name].iloc[: recorded["rows"], : len(recorded["columns"])]
            found[name] = PROGRAM["digest"](with_the_releases_own_impact(table))
            assert list(found[name]["columns"]) == list(recorded["columns"])
    assert list(differences(found, RECORDED, FREE_TO_CHANGE)) == []


def test_the_verdict_keeps_its_keys_and_the_papers_rule(first_outputs):
    for name in ("fit diagnostics", "study diagnostics"):
        found, recorded = first_outputs[name]["verdict"], RECORDED[name]["verdict"]
        assert set(recorded) <= set(found)
        assert all(found["paper_rule"][key] == recorded[key] for key in ("method", "bands"))


@pytest.mark.workflow
def test_the_targets_and_configuration_keys_remain(tmp_path):
    project = Project.small(tmp_path / "project")
    project.configure(**yaml.safe_load(CONFIG))
    jobs = project.plan(*TARGETS.split(), *EXHIBITS.split())
    assert {f"tabulate:{name}" for name in EXHIBITS.split()} | {"copy_to_docs", "render_sensitivity"} <= jobs
