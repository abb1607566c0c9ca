"""What `python` means in a rule's command."""

import os
import shutil
import sys
from pathlib import Path

from support.folders import ROOT

LINKS = Path(".snakemake/bin")


def use_this_python_and_checkout() -> None:
    """Jobs get the interpreter that runs Snakemake, as under the script directive, and import this checkout's code.

    The rules avoid that directive because it leaves the interpreter's path unquoted, which fails in a folder whose name
    holds a space. A job's conda environment is activated later, and so still comes first.
    """
    _put_first("PYTHONPATH", ROOT / "src")
    folder = Path(sys.executable).parent
    if not ((folder / "python").exists() and (folder / "python").samefile(sys.executable)):
        # A system's interpreter may go only by a name such as python3.12.
        folder = LINKS.resolve() / Path(sys.executable).name
        folder.mkdir(parents=True, exist_ok=True)
        if (folder / "python").resolve() != Path(sys.executable).resolve():
            (folder / "python").unlink(missing_ok=True)
            (folder / "python").symlink_to(sys.executable)
    if shutil.which("python") != str(folder / "python"):
        _put_first("PATH", folder)


def _put_first(variable: str, folder: Path) -> None:
    os.environ[variable] = os.pathsep.join(filter(None, [str(folder), os.environ.get(variable)]))
