"""Whole commands, timed in a copy of the project."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from statistics import median

from proxysvar.errors import ProxySVARError
from proxysvar.present.printed import Printed

PARTS = ["Snakefile", "profiles", "config", "envs", "src", "workflow"]
FIT = (
    "fit data/prepared/oil.csv --variables prod,rea,rpo --lags 24 --end 2004M9 --target prod --direct kilian --out fit"
)


def timed(folder: Path, *arguments: str) -> tuple[float, float]:
    """Seconds and peak megabytes of Python with these arguments."""
    settings = {key: value for key, value in os.environ.items() if key != "NUMBA_CACHE_DIR"}
    settings["PYTHONPATH"] = str(folder / "src")
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen([sys.executable, *arguments], cwd=folder, env=settings, stdout=log, stderr=log)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        if process.returncode:
            log.seek(0)
            raise ProxySVARError(f"A benchmark failed:\n{log.read().decode()[-3000:]}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def _snakemake(folder: Path, cores: int, *targets: str) -> float:
    config = ["--config", "offline=true", "require_data=true"]
    return timed(folder, "-m", "snakemake", f"--cores={cores}", *targets, *config)[0]


def _forget_compiled(folder: Path) -> None:
    for path in folder.glob("src/**/*.nb[ic]"):
        path.unlink()


def _cold_run(folder: Path, cores: int) -> float:
    _forget_compiled(folder)
    for name in ("results", "data/prepared", ".snakemake"):
        shutil.rmtree(folder / name, ignore_errors=True)
    return _snakemake(folder, cores)


def _jobs_table(folder: Path) -> Printed:
    costs = defaultdict(list)
    for log in sorted(folder.glob("logs/**/*.log")):
        first, *rest = log.relative_to(folder / "logs").with_suffix("").parts
        kind = f"study: {rest[0]}" if (folder / "results/studies" / first).exists() else first
        if found := re.search(r"\(([\d.]+) s, (\d+) MB\)", log.read_text()):
            costs[f"simulate: {rest[0]}" if first == "simulate" else kind].append((float(found[1]), int(found[2])))
    rows = [
        [kind, str(len(jobs)), f"{max(job[0] for job in jobs):.1f}", str(max(job[1] for job in jobs))]
        for kind, jobs in sorted(costs.items())
    ]
    note = "From the last line of each job's log. The first job to need a kernel compiles it, which is included."
    return Printed("The default run's jobs", ["Kind", "Jobs", "Longest, CPU seconds", "Peak MB"], rows, [note])


def tables() -> list[Printed]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run(["cp", "-a", *PARTS, folder], check=True)
        os.environ.setdefault("PROXYSVAR_DATA_MIRROR", str(Path("data/raw").resolve()))
        whole, jobs = _cold_run(folder, 2), _jobs_table(folder)
        with (folder / "src/proxysvar/present/style.py").open("a") as style:
            style.write('RC["font.size"] = 10\n')
        redraw = _snakemake(folder, 2, "figure2")
        _forget_compiled(folder)
        first, *later = (timed(folder, "-m", "proxysvar", *FIT.split())[0] for _ in range(6))
        one, two = (_snakemake(folder, cores, "table1", "figure1", "--forcerun=simulate") for cores in (1, 2))
        crowded = _cold_run(folder, 8)
    measured = {
        "The default run, from empty results and a cold compile cache": whole,
        "The same with --cores 8": crowded,
        "Redrawing Figure 2 after a change of style": redraw,
        "proxysvar fit on the oil data with 1,999 draws, after the first run": median(later),
        "Compiling, on the first run": first - median(later),
        "Table 1 and Figure 1 on one core": one,
        f"The same on two cores ({one / two:.2f}× as fast)": two,
    }
    rows = [[what, f"{seconds:.1f}"] for what, seconds in measured.items()]
    note = "With --cores 2 unless stated. The data come from a local mirror, and set-up is not included."
    return [Printed("Whole commands", ["Command", "Seconds"], rows, [note]), jobs]
