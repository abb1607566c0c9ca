"""Temporary copies of the project, as it stands or at a past commit, and timing a program in one."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple, TypeVar

from proxysvar.errors import ProxySVARError

Case = TypeVar("Case")

TURNS = 3
PARTS = ["profiles", "config", "envs", "src", "workflow"]
# These would give the copies one compile cache or one environment, or make every run a first run.
SHARED = ("NUMBA_CACHE_DIR", "PYTHONDONTWRITEBYTECODE", "PROXYSVAR_VENV")
# A child's peak memory starts from its parent's, so a small process starts the command.
LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.call(sys.argv[1:], stderr=subprocess.STDOUT)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)
sys.exit(status)
"""


class Cost(NamedTuple):
    """`megabytes` is the peak of the largest process."""

    seconds: float
    megabytes: float
    output: str


def run_in(folder: Path, command: Sequence[str]) -> Cost:
    settings = {key: value for key, value in os.environ.items() if key not in SHARED}
    settings["PYTHONPATH"] = str(folder / "src")
    launched = [sys.executable, "-S", "-c", LAUNCHER, *command]
    done = subprocess.run(launched, cwd=folder, env=settings, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise ProxySVARError(f"A benchmark failed in {folder}:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    seconds, peak = map(float, done.stderr.split())
    return Cost(seconds, peak / (1e6 if sys.platform == "darwin" else 1e3), done.stdout)


def timed(folder: Path, *arguments: str) -> Cost:
    """Python with these arguments."""
    return run_in(folder, [sys.executable, *arguments])


def in_turns(measure: Callable[[Case], float], cases: Sequence[Case]) -> list[float]:
    """Each case's median. They take turns, so that a noisy machine slows all alike."""
    found = [[measure(case) for case in cases] for _ in range(TURNS)]
    return [median(each) for each in zip(*found, strict=True)]


@contextmanager
def unpacked(revision: str) -> Iterator[Path]:
    """A clone at this revision, with nothing compiled."""
    found = subprocess.run(["git", "rev-parse", "--verify", f"{revision}^{{commit}}"], capture_output=True, text=True)
    if found.returncode:
        raise ProxySVARError(f"Git's history here has no {revision}. Check the name, or run: git fetch --unshallow")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ".", folder], check=True)
        subprocess.run(["git", "checkout", "--quiet", "--detach", found.stdout.strip()], cwd=folder, check=True)
        yield Path(folder)


@contextmanager
def this_checkout() -> Iterator[Path]:
    """A copy with nothing compiled."""
    with tempfile.TemporaryDirectory() as folder:
        for part in PARTS:
            shutil.copytree(part, Path(folder, part), symlinks=True, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy("Snakefile", folder)
        yield Path(folder)
