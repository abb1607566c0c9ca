"""What `python` means in a rule's command."""

import os
import shutil
import sys
from pathlib import Path

LINKS = Path(".snakemake/bin")


def use_this_python() -> None:
    """Jobs get the interpreter that runs Snakemake, as under the script directive.

    The rules avoid that directive because it leaves the interpreter's path unquoted, which fails in a folder whose name
    holds a space. A job's conda environment is activated later, and so still comes first.
    """
    folder = Path(sys.executable).parent
    if not ((folder / "python").exists() and (folder / "python").samefile(sys.executable)):
        # A system's interpreter may go only by a name such as python3.12.
        folder = LINKS.resolve() / Path(sys.executable).name
        folder.mkdir(parents=True, exist_ok=True)
        if (folder / "python").resolve() != Path(sys.executable).resolve():
            (folder / "python").unlink(missing_ok=True)
            (folder / "python").symlink_to(sys.executable)
    if shutil.which("python") != str(folder / "python"):
        os.environ["PATH"] = os.pathsep.join(filter(None, [str(folder), os.environ.get("PATH")]))
