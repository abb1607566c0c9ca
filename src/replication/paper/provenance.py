"""The code that made a run's results."""

import subprocess
from pathlib import Path
from typing import Any

from proxysvar.storage.provenance import versions

ROOT = Path(__file__).resolve().parents[3]
UNKNOWN = "unknown: not a git checkout"


def software() -> dict[str, Any]:
    return {"commit": _commit(), "versions": versions()}


def _commit() -> str:
    def git(*arguments: str) -> str:
        return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, text=True, check=True).stdout

    try:
        found, changes = git("rev-parse", "--show-prefix", "HEAD"), git("status", "--porcelain", "-uno")
    except (OSError, subprocess.CalledProcessError):
        return UNKNOWN
    prefix, commit = found.splitlines()
    if prefix:  # The project was unpacked inside some other repository.
        return UNKNOWN
    return f"{commit} with uncommitted changes" if changes else commit
