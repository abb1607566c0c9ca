"""./replicate's own set-up, and installing the library as a new user would."""

import os
import re
import signal
import subprocess
import sys
import time

import pytest
from kit.project import Project
from kit.shared import ROOT, real_file

CLEAN = {key: value for key, value in os.environ.items() if key not in ("PYTHON", "PYTHONPATH", "PROXYSVAR_VENV")}


def run(*command, folder, **settings):
    return subprocess.run(command, cwd=folder, env=CLEAN | settings, capture_output=True, text=True)


def test_a_python_that_is_too_old_gets_one_line(tmp_path):
    project, old = Project.checkout(tmp_path / "project"), tmp_path / "python3.9"
    old.write_text(
        f"#!{sys.executable}\nimport sys\nsys.version_info = (3, 9, 18)\n"
        "print('Python 3.9.18') if sys.argv[1] == '--version' else exec(sys.argv[2])\n"
    )
    old.chmod(0o755)
    for command in ("./replicate", "./check"):
        done = run(command, folder=project.path, PYTHON=str(old))
        assert done.returncode == 1
        assert re.fullmatch(r"Error: proxysvar needs Python 3.11 or later, but .* is Python 3.9.18\..*\n", done.stderr)


def test_a_folder_that_is_not_ours_is_never_emptied(tmp_path):
    project = Project.checkout(tmp_path / "project")
    (project.path / ".venv").mkdir()
    (project.path / ".venv/thesis.tex").write_text("years of work")
    done = run("./replicate", folder=project.path, PYTHON=sys.executable)
    assert (done.returncode, "Move it away" in done.stderr) == (1, True)
    assert os.listdir(project.path / ".venv") == ["thesis.tex"]


@pytest.mark.install
def test_an_interrupted_set_up_starts_again_in_a_path_with_a_space(tmp_path):
    project = Project.small(tmp_path / "my project")
    command, settings = [project.path / "replicate", "figure1"], {"PYTHON": sys.executable}
    with subprocess.Popen(command, env=CLEAN | settings, start_new_session=True) as process:
        while not list(project.path.glob(".venv/lib/*/site-packages/numpy")):
            assert process.poll() is None
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGKILL)
    done = run(*command, folder=tmp_path, **settings)
    assert done.returncode == 0, done.stderr
    assert (project.path / "results/figures/figure1.pdf").exists()
    again = run(*command, folder=tmp_path, PIP_NO_INDEX="1")
    assert ("Setting up" in again.stderr, "Nothing to be done" in again.stderr) == (False, True)


@pytest.mark.install
@pytest.mark.parametrize("source", ["wheel", "git URL"])
def test_the_library_installs_and_runs_without_snakemake(tmp_path, source):
    def succeed(*command, folder=tmp_path):
        done = run(*command, folder=folder)
        assert done.returncode == 0, done.stderr
        return done.stdout

    checkout, scripts = Project.checkout(tmp_path / "checkout").path, tmp_path / "empty/bin"
    succeed(sys.executable, "-m", "venv", "empty")
    if source == "wheel":
        succeed(scripts / "pip", "wheel", "--no-deps", checkout)
        (package,) = tmp_path.glob("*.whl")
    else:
        (checkout / ".gitignore").write_bytes((ROOT / ".gitignore").read_bytes())
        for command in ("init", "add .", "-c user.name=test -c user.email=test@localhost commit -m test"):
            succeed("git", *command.split(), folder=checkout)
        package = f"git+{checkout.as_uri()}"
    succeed(scripts / "pip", "install", "--no-compile", package)
    checkout.rename(tmp_path / "gone")

    assert "snakemake" not in succeed(scripts / "pip", "freeze")
    succeed(scripts / "proxysvar", "example", "demo")
    assert "Read the ordinary bands" in succeed(scripts / "proxysvar", "run", "demo/study.yaml", "--out", "out")
    options = "--variables logip,logcpi,gs1,ebp --lags 12 --target gs1 --direct ff4_tc --out rates"
    assert "384 residuals" in succeed(scripts / "proxysvar", "fit", real_file("gertler_karadi.csv"), *options.split())
