"""`install.py VENV PINS...` makes a virtual environment with the pinned packages and this checkout in it.

It uses only the standard library, and can be interrupted at any point: a record of what is installed is written last.
"""

import compileall
import fcntl
import hashlib
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RECORD = "proxysvar-installed.json"


def run(command: list[str | Path], failure: str) -> None:
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode:
        sys.exit(f"Error: {failure}")


def read_record(venv: Path) -> dict[str, str]:
    try:
        return dict(json.loads((venv / RECORD).read_bytes()))
    except (OSError, ValueError):
        return {}


def start_afresh(venv: Path, python: str) -> None:
    """Only an environment that this script began is ever emptied. Somebody else's is installed into as it is."""
    if (venv / RECORD).exists():
        for path in venv.iterdir():
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            elif path.name != RECORD:
                path.unlink()
    elif (venv / "pyvenv.cfg").exists() and Path(sys.prefix).resolve() == venv.resolve():
        run([sys.executable, "-m", "ensurepip"], f"{venv} has no pip. Move it away, and run again.")
        return
    elif any(venv.iterdir()):
        sys.exit(f"Error: {venv} is not an environment of Python 3.11 or later. Move it away, and run again.")
    (venv / RECORD).write_text("{}")
    run([python, "-m", "venv", venv], f"cannot create {venv}. On Debian or Ubuntu, install python3-venv first.")


def install(venv: Path, pins: list[str]) -> None:
    base = os.path.realpath(getattr(sys, "_base_executable", sys.executable))
    place = {"python": f"{sys.version_info.major}.{sys.version_info.minor}", "venv": str(venv.resolve())}
    files = [ROOT / "pyproject.toml", *(ROOT / "envs" / name for name in pins)]
    wanted = place | {file.name: hashlib.sha256(file.read_bytes()).hexdigest() for file in files}
    ours, python = (venv / RECORD).exists(), venv / "bin" / "python"
    # The record of an environment that is not ours lies in another folder, so that it never marks it for emptying.
    installed = read_record(venv) if ours else read_record(venv / "etc")
    if wanted.items() <= installed.items() and python.exists():
        return

    print(f"Setting up {venv}. This takes a minute or two, once.", file=sys.stderr, flush=True)
    if not (place.items() <= installed.items() and python.exists()):
        start_afresh(venv, base)
        installed = {}
    record = venv / RECORD if (venv / RECORD).exists() else venv / "etc" / RECORD
    record.parent.mkdir(exist_ok=True)
    record.write_text("{}")
    pip: list[str | Path] = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
    failure = "the packages could not be installed. Check the connection and the free disk space, and run again."
    run([*pip, *(f"--requirement={file}" for file in files[1:])], failure)
    run([*pip, "--no-build-isolation", "--editable", ROOT], failure)
    compileall.compile_dir(ROOT / "src", quiet=2)
    record.write_text(json.dumps(installed | wanted))


def main(folder: str, *pins: str) -> None:
    venv = Path(folder)
    try:
        venv.mkdir(parents=True, exist_ok=True)
        handle = os.open(venv, os.O_RDONLY)
        try:
            fcntl.flock(handle, fcntl.LOCK_EX)
        except OSError:
            print("This file system has no locks: do not start two set-ups at once.", file=sys.stderr)
        install(venv, list(pins))
    except KeyboardInterrupt:
        sys.exit("Set-up was interrupted. Run the same command to start it again.")
    except OSError as error:
        sys.exit(f"Error: cannot set up {venv}: {error.strerror}. Free some space, or set PROXYSVAR_VENV elsewhere.")


if __name__ == "__main__":
    main(*sys.argv[1:])
