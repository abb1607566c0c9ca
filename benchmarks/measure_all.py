"""Usage: benchmarks/run [--with-check | --against REVISION | SECTION...]

Runs the benchmarks and rewrites their page. --with-check also times ./check, which doubles the time.
--against prints a comparison with a past release, and leaves the page alone. So does naming sections:
tsecon, library, projections, commands, draws, steps, growth, check.
"""

import datetime
import os
import platform
import re
import sys
import warnings
from pathlib import Path

import checks
import commands
import draws
import growth
import library
import releases
import tsecon_peer

from proxysvar.errors import ProxySVARError, ProxySVARWarning
from proxysvar.storage.files import write_text
from proxysvar.storage.provenance import versions

PAGE = "docs/results/benchmarks.md"
SECTIONS = {
    "tsecon": tsecon_peer.tables,
    "draws": draws.against_the_peer,
    "library": library.one_study,
    "projections": library.projection_growth,
    "commands": commands.tables,
    "steps": draws.steps,
    "growth": growth.tables,
    "check": checks.tables,
}


def machine() -> str:
    details = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    model, speed = (re.search(rf"{key}\s*: (.*)", details) for key in ("model name", "cpu MHz"))
    parts = [model[1] if model else platform.machine(), f"{os.cpu_count()} cores"]
    parts += [f"{float(speed[1]) / 1000:.1f} GHz"] if speed else []
    parts += [name for flag, name in (("avx512f", "AVX-512"), ("avx2", "AVX2")) if flag in details][:1]
    return ", ".join([*parts, platform.system()])


def main(arguments: list[str]) -> None:
    os.environ.setdefault("PROXYSVAR_DATA_MIRROR", str(Path("data/raw").resolve()))
    warnings.simplefilter("ignore", ProxySVARWarning)
    if len(arguments) == 2 and arguments[0] == "--against":
        print(*(table.as_text() for table in releases.tables(arguments[1])))
        return
    whole_page = arguments in ([], ["--with-check"])
    names = [name for name in SECTIONS if arguments or name != "check"] if whole_page else arguments
    if set(names) - set(SECTIONS):
        sys.exit(__doc__)
    parts = [
        "# Benchmarks\n",
        "<!-- Written by `benchmarks/run`. Do not edit. -->\n",
        f"Measured by `benchmarks/run` on {datetime.date.today()}, on: {machine()}. Software: "
        f"{', '.join(f'{name} {version}' for name, version in versions().items())}.\n",
    ]
    for name in names:
        for table in SECTIONS[name]():
            print(table.as_text(), end="\n\n", flush=True)
            parts.append(table.as_markdown())
    if whole_page:
        write_text(PAGE, "\n".join(parts))


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except ProxySVARError as error:
        sys.exit(f"Error: {error}")
