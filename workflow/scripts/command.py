"""Turns a script's `main` into a command, with one flag for each argument.

A script imports this first, and so gets this checkout's code in any environment. Under conda there is no PYTHONPATH.
"""

import argparse
import json
import resource
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn, get_type_hints

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "src"))

from proxysvar.cli.process import run_and_exit

Settings = dict[str, Any]


def run(main: Callable[..., None]) -> NoReturn:
    """A `list[Path]` takes any number of files, and `Settings` or a `bool` take JSON."""
    parser = argparse.ArgumentParser(description=main.__doc__)
    for name, kind in get_type_hints(main).items():
        flag = f"--{name.replace('_', '-')}"
        if kind == list[Path]:
            parser.add_argument(flag, required=True, type=Path, nargs="*")
        elif name != "return":
            parser.add_argument(flag, required=True, type=json.loads if kind in (Settings, bool) else kind)
    arguments = vars(parser.parse_args())

    def work() -> None:
        main(**arguments)
        usage = resource.getrusage(resource.RUSAGE_SELF)
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        print(f"Finished ({usage.ru_utime + usage.ru_stime:.1f} s, {megabytes:.0f} MB)")

    run_and_exit(work)
