"""What the plan reads from the source: the code behind a job, since Snakemake does not follow imports, and names."""

import ast
import hashlib
import re
from functools import cache
from pathlib import Path

from support.folders import ROOT

SOURCE = ROOT / "src"
PINS = ROOT / "envs/requirements.txt"
TEMPLATES = list(SOURCE.glob("*/*/templates"))
KERNEL_SOURCES = {
    "bootstrap": ["proxysvar/infer/kernels/call.py"],
    "monte_carlo": ["replication/monte_carlo/kernel.py", "replication/monte_carlo/first_order.py"],
}
OURS = r"((?:proxysvar|replication)[\w.]*)"
IMPORT = re.compile(rf"^\s*(?:from {OURS} import (\([^)]*\)|.*)|import {OURS})", re.M)
IMPORT_BY_NAME = re.compile(r'import_module\(\s*f"(proxysvar[\w.]*)\.\{')
FILE_NAME = re.compile(r'"([\w-]+\.\w+)"')


@cache
def _direct(path: Path) -> frozenset[Path]:
    """The project's modules, templates and data files that a file names, inside functions too."""
    text, modules = path.read_text(encoding="utf-8", errors="replace"), []
    for package, names, plain in IMPORT.findall(text):
        modules += [plain or package, *(f"{package}.{name}" for name in re.findall(r"\w+", names))]
    files = [SOURCE.joinpath(*module.split(".")).with_suffix(".py") for module in modules]
    if "\nfrom command import " in text:
        files.append(path.with_name("command.py"))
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


@cache
def code_digest(script: str) -> str:
    """As a rule's parameter, it makes Snakemake rerun the rule when the script's imports or the pins change."""
    return _digest(ROOT / "workflow/scripts" / script)


def kernel_digest(name: str) -> str:
    """Of the compiled code alone, so that a change elsewhere does not rerun every job that uses the kernel."""
    return _digest(*(SOURCE / file for file in KERNEL_SOURCES[name]))


def _digest(*sources: Path) -> str:
    files = [PINS, *(file for source in sources for file in files_behind(source))]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16]


def library_tables() -> list[str]:
    """The names in the library's registry of tables, read from its source: importing it would load SciPy and pandas."""
    module = ast.parse((SOURCE / "proxysvar/results/tables/registry.py").read_bytes())
    for statement in module.body:
        match statement:
            case ast.AnnAssign(target=ast.Name("TABLES"), value=ast.Dict(keys)):
                return [ast.literal_eval(key) for key in keys if key]
    raise LookupError("results/tables/registry.py must define TABLES as an annotated dictionary with literal keys.")
