"""A digest of the code behind a job, since Snakemake does not follow imports."""

import hashlib
import re
from functools import cache
from pathlib import Path

SOURCE = Path("src")
PINS = Path("envs/requirements.txt")
IMPORT = re.compile(r"^\s*(?:from (proxysvar[\w.]*) import (\([^)]*\)|.*)|import (proxysvar[\w.]*))", re.M)
TEMPLATE = re.compile(r'"(\w+\.html)"')


@cache
def _direct(path: Path) -> frozenset[Path]:
    """The project's modules and templates that a file names, inside functions too."""
    text, modules = path.read_text(encoding="utf-8"), []
    for package, names, plain in IMPORT.findall(text):
        modules += [plain or package, *(f"{package}.{name}" for name in re.findall(r"\w+", names))]
    files = [SOURCE.joinpath(*module.split(".")).with_suffix(".py") for module in modules]
    files += [each for name in TEMPLATE.findall(text) for each in SOURCE.glob(f"proxysvar/*/templates/{name}")]
    return frozenset(file for file in files if file.is_file())


def files_behind(script: Path) -> list[Path]:
    found, waiting = {script}, [script]
    while waiting:
        new = _direct(waiting.pop()) - found
        found |= new
        waiting += new
    return sorted(found)


@cache
def code_digest(script: str) -> str:
    files = [PINS, *files_behind(Path("workflow/scripts") / f"{script}.py")]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16]
