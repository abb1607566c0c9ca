"""Rewrite the pins and the conda environment in envs/ from pyproject.toml. Needs uv; arguments go to it."""

import subprocess
import sys
from pathlib import Path

ENVS = Path(__file__).resolve().parents[1] / "envs"
HEADER = "# Written by tools/pin.py.\n"
# One version of each package for every Python, so that the numbers do not depend on the interpreter.
COMPILE = "uv pip compile --universal --python-version 3.11 --fork-strategy fewest --no-header --no-annotate --quiet"


def resolve(extras: list[str], constraints: list[str], arguments: list[str]) -> list[str]:
    scratch = ENVS / ".constraints.txt"
    scratch.write_text("\n".join(constraints))
    command = [*COMPILE.split(), "pyproject.toml", "-", f"--constraint={scratch}", *arguments]
    try:
        # setuptools builds the editable install.
        found = subprocess.run(
            [*command, *(f"--extra={extra}" for extra in extras)],
            input="setuptools>=77",
            stdout=subprocess.PIPE,
            text=True,
            cwd=ENVS.parent,
            check=True,
        )
    finally:
        scratch.unlink()
    return found.stdout.splitlines()


def main(arguments: list[str]) -> None:
    everything = resolve(["workflow", "check"], [], arguments)
    workflow = resolve(["workflow"], everything, arguments)
    checks = [pin for pin in everything if pin not in workflow]
    for name, pins in (("requirements.txt", workflow), ("requirements-check.txt", checks)):
        (ENVS / name).write_text(HEADER + "".join(f"{pin}\n" for pin in pins))
    conda = "name: proxysvar\nchannels: [conda-forge]\ndependencies:\n  - python>=3.11,<3.14\n  - pip\n  - pip:\n"
    (ENVS / "environment.yaml").write_text(HEADER + conda + "".join(f'      - "{pin}"\n' for pin in workflow))


if __name__ == "__main__":
    main(sys.argv[1:])
