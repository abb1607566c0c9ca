"""A digest of the code behind a job, since Snakemake does not follow imports."""

import hashlib
import re
from functools import cache
from pathlib import Path

from support.folders import ROOT

SOURCE = ROOT / "src"
PINS = ROOT / "envs/requirements.txt"
TEMPLATES = list(SOURCE.glob("*/*/templates"))
OURS = r"((?:proxysvar|replication)[\w.]*)"
IMPORT = re.compile(rf"^\s*(?:from {OURS} import (\([^)]*\)|.*)|import {OURS})", re.M)
IMPORT_BY_NAME = re.compile(r'import_module\(\s*f"(proxysvar[\w.]*)\.\{')
LATE_IMPORT = re.compile(r"^ +(?:from|import) ([\w.]+)(?: import | as |$)", re.M)
FILE_NAME = re.compile(r'"([\w-]+\.\w+)"')


@cache
def _direct(path: Path) -> frozenset[Path]:
    """The project's modules, templates and data files that a file names, inside functions too."""
    text, modules = path.read_text(encoding="utf-8", errors="replace"), []
    for package, names, plain in IMPORT.findall(text):
        modules += [plain or package, *(f"{package}.{name}" for name in re.findall(r"\w+", names))]
    files = [SOURCE.joinpath(*module.split(".")).with_suffix(".py") for module in modules]
    for package in IMPORT_BY_NAME.findall(text):
        files += SOURCE.joinpath(*package.split(".")).glob("*.py")
    for name in FILE_NAME.findall(text):
        files += [path.with_name(name), *(folder / name for folder in TEMPLATES)]
    return frozenset(file for file in files if file.is_file())


def files_behind(script: Path) -> list[Path]:
    found, waiting = {script}, [script]
    while waiting:
        new = _direct(waiting.pop()) - found
        found |= new
        waiting += new
    return sorted(found)


def _sources(script: str) -> list[Path]:
    files = files_behind(ROOT / f"workflow/scripts/{script}.py")
    return [file for file in files if file.suffix == ".py" and file.is_relative_to(SOURCE)]


def modules_behind(script: str) -> list[str]:
    return [".".join(file.relative_to(SOURCE).with_suffix("").parts) for file in _sources(script)]


def libraries_behind(script: str) -> list[str]:
    """Those that the modules import inside functions."""
    return [name for file in _sources(script) for name in LATE_IMPORT.findall(file.read_text(encoding="utf-8"))]


@cache
def code_digest(script: str) -> str:
    files = [PINS, *files_behind(ROOT / f"workflow/scripts/{script}.py")]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16]
