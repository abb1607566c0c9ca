import os
import re
import subprocess
import sys

import pytest
from kit.shared import ROOT

SCRIPT = ROOT / "tools/local-slurm"
# The test cluster keeps no accounts, so it has no sacct to ask.
SUBMIT = ["--profile=workflow/profiles/slurm", "--slurm-status-command=squeue", "--cores=100"]
SUBMIT += ["--slurm-init-seconds-before-status-checks=2", "--seconds-between-status-checks=2", "--latency-wait=5"]


@pytest.mark.parametrize("action", ["start", "stop"])
def test_the_script_leaves_another_configuration_alone(tmp_path, action):
    (tmp_path / "slurm.conf").write_text("ClusterName=theirs\n")
    settings = os.environ | {"LOCAL_SLURM_CONF": str(tmp_path / "slurm.conf")}
    done = subprocess.run([SCRIPT, action], env=settings, capture_output=True, text=True)
    assert (done.returncode, str(tmp_path / "slurm.conf") in done.stderr) == (1, True)
    assert (tmp_path / "slurm.conf").read_text() == "ClusterName=theirs\n"


def submitted():
    lines = subprocess.check_output(
        ["squeue", "--states=all", "--noheader", "--sort=i", "--format=%k %T %m %l"], text=True
    )
    return [line.split() for line in lines.splitlines()]


def test_a_cluster_gets_more_chunks_unless_told_otherwise(fresh):
    for more, chunks in (("seed=1", 16), ("chunks=3", 3)):
        assert fresh.run("--dry-run", SUBMIT[0], "table1", "--config", more).count("rule simulate:") == chunks


@pytest.mark.slurm
def test_a_real_slurm_gives_the_same_bytes_and_retries_with_more(built, fresh, tmp_path):
    # As after ./replicate's set-up, in a folder whose name holds a space.
    (fresh.path / ".venv").symlink_to(sys.prefix)
    (fresh.path / "envs/install.py").write_text("")
    fresh.command = ["./replicate"]
    fresh.environment |= {"XDG_CACHE_HOME": str(tmp_path / "cache"), "PROXYSVAR_VENV": ""}
    subprocess.run([SCRIPT, "start"], check=True)
    try:
        fresh.run(*SUBMIT, "--config", "chunks=3")
        whole_run, results = submitted(), fresh.files("*.csv", "*.pdf")

        greedy = "import time; ballast = bytearray(b'x') * 1300 * 10**6; time.sleep(5)\ndef main"
        fresh.edit("workflow/scripts/simulate.py", "def main", greedy)
        fresh.run(*SUBMIT, "figure1", "--config", "chunks=1")
        attempts = submitted()[len(whole_run) :]
    finally:
        subprocess.run([SCRIPT, "stop"], check=True)

    assert results == built.files("*.csv", "*.pdf")
    # Three chunks of two experiments, and one group for each study. Downloads and drawing stay on the login node.
    assert sorted(re.match(r"rule_([a-z]+)", job[0])[1] for job in whole_run) == ["simulate"] * 6 + ["study"] * 4
    assert {job[1] for job in whole_run} == {"COMPLETED"}
    assert [job[1] == "COMPLETED" for job in attempts] == [False, True]
    assert [job[2:] for job in attempts] == [["1200M", "5:00"], ["2400M", "10:00"]]
