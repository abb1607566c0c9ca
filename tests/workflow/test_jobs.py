"""Each job is a plain command."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from kit.shared import ROOT

pytestmark = pytest.mark.everywhere
EXAMPLE, MAIN = "data/simulated/simulated_data.csv", "def main(table: Path) -> None:\n"


def first(project, statement):
    project.edit("workflow/scripts/example_data.py", MAIN, f"import os, sys, time\n{MAIN}    {statement}\n")


def test_the_command_that_a_dry_run_prints_can_be_run_by_hand(built, finished):
    target = "results/studies/oil/steps/pretests.json"
    (finished.path / target).unlink()
    (command,) = re.findall(r"python workflow/scripts/pretest.py .*", finished.run("--dry-run", "-p", target))
    settings = {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    subprocess.run(["bash", "-c", command], cwd=finished.path, env=os.environ | settings, check=True)
    assert (finished.path / target).read_bytes() == (built.path / target).read_bytes()


def test_a_job_gets_snakemakes_python_this_checkouts_code_and_one_thread(fresh):
    """The environment is not activated, and its path holds a space."""
    (fresh.path / ".venv").symlink_to(sys.prefix)
    python = fresh.path / ".venv/bin/python"
    fresh.command = [python, "-m", "snakemake"]
    fresh.environment |= {"PATH": os.defpath, "OPENBLAS_NUM_THREADS": "8"}
    threads = "*(os.environ[f'{x}_NUM_THREADS'] for x in ('OMP', 'OPENBLAS', 'MKL'))"
    first(fresh, f"print(sys.executable, sys.modules['proxysvar'].__file__, {threads}, sep='\\n')")
    fresh.run(EXAMPLE, "--cores=8")
    seen = (fresh.path / "logs/example_data.log").read_text().splitlines()[:5]
    assert seen == [str(python), str(fresh.path / "src/proxysvar/__init__.py"), "1", "1", "1"]


def test_every_script_imports_the_command_before_the_projects_code():
    """That import puts the checkout on the path, which is the only way to it in a conda environment."""
    scripts = [path for path in ROOT.glob("workflow/scripts/*.py") if path.stem != "command"]
    ours = re.compile(r"(?m)^(?:from|import) (command|proxysvar|replication)")
    assert {ours.search(path.read_text(encoding="utf-8"))[1] for path in scripts} == {"command"}


def test_a_jobs_bug_reaches_its_log_and_the_terminal_once_and_fails_the_run(fresh):
    first(fresh, "raise KeyError('a bug')")
    with fresh.start(EXAMPLE) as process:
        printed = process.communicate()[0]
    assert process.returncode == 1
    for text in (printed, (fresh.path / "logs/example_data.log").read_text()):
        assert text.count("KeyError: 'a bug'\n") == 1


def test_parallel_jobs_compile_a_kernel_once(fresh, tmp_path):
    fresh.environment |= {"NUMBA_DEBUG_CACHE": "1", "NUMBA_CACHE_DIR": str(tmp_path / "empty")}
    fresh.run("--cores=4", "results/figures/figure1.csv", "results/tables/table1.csv")
    saved = re.findall(r"data saved to .*/(.*)\.\d+\.nbc", fresh.logs("compile_kernels"))
    assert 0 < len(saved) == len(set(saved))
    assert ("data loaded" in fresh.logs("simulate"), "data saved" in fresh.logs("simulate")) == (True, False)


def test_table_ones_long_chunks_go_before_figure_ones(fresh):
    listed = fresh.run("--dry-run", "figure1", "table1")
    priorities = dict(re.findall(r"experiment=(\w+), .*\n +priority: (\S+)", listed))
    assert int(priorities["table1"]) > int(priorities["figure1"])


def test_a_study_outside_the_report_is_rendered_last(fresh):
    listed = fresh.run("--dry-run", "example")
    assert re.findall(r"^ +priority: (-\d+)", listed, re.M) == ["-1"]


def test_an_interrupted_run_leaves_no_process(fresh):
    first(fresh, "open('working', 'w').close(); time.sleep(600)")
    with fresh.start(EXAMPLE, start_new_session=True, preexec_fn=lambda: signal.signal(2, signal.SIG_DFL)) as process:
        while not (fresh.path / "working").exists():
            assert process.poll() is None
            time.sleep(0.05)
        family = psutil.Process(process.pid).children(recursive=True)
        os.killpg(process.pid, signal.SIGINT)
        process.communicate()
    assert family
    for _ in range(200):
        if not any(map(is_alive, family)):
            break
        time.sleep(0.05)
    else:
        pytest.fail("A process outlived the run.")


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
