"""Whole commands, timed in a copy of the project."""

import re
import shutil
from collections import defaultdict
from pathlib import Path

from trees import TURNS, in_turns, this_checkout, timed

from proxysvar.present.printed import Printed

SIMULATIONS = 10_000
FIT = ["-m", "proxysvar", "fit", "data/prepared/oil.csv", "--variables=prod,rea,rpo", "--lags=24", "--end=2004M9"]
FIT += ["--target=prod", "--direct=kilian", "--out=fit"]


def _snakemake(folder: Path, cores: int, *targets: str, **settings: int) -> float:
    config = ["--config", "offline=true", "require_data=true", *(f"{key}={each}" for key, each in settings.items())]
    return timed(folder, "-m", "snakemake", f"--cores={cores}", *targets, *config).seconds


def _forget_compiled(folder: Path) -> None:
    for path in folder.glob("src/**/*.nb[ic]"):
        path.unlink()


def cold_run(folder: Path, cores: int) -> float:
    for compiled in list(folder.rglob("__pycache__")):
        shutil.rmtree(compiled)
    for name in ("results", "data/prepared", ".snakemake"):
        shutil.rmtree(folder / name, ignore_errors=True)
    return _snakemake(folder, cores)


def _simulations(folder: Path, cores: int) -> float:
    return _snakemake(folder, cores, "table1", "figure1", "--forcerun=simulate", simulations=SIMULATIONS)


def _jobs_table(folder: Path) -> Printed:
    costs = defaultdict(list)
    for log in sorted(folder.glob("logs/**/*.log")):
        rule, *rest = log.relative_to(folder / "logs").with_suffix("").parts
        if found := re.search(r"\(([\d.]+) s, (\d+) MB\)", log.read_text()):
            costs[f"{rule}: {rest[0]}" if rule == "simulate" else rule].append((float(found[1]), int(found[2])))
    rows = [
        [kind, str(len(jobs)), f"{max(job[0] for job in jobs):.1f}", str(max(job[1] for job in jobs))]
        for kind, jobs in sorted(costs.items())
    ]
    note = "From the last line of each job's log. The times include loading the libraries."
    return Printed("The default run's jobs", ["Rule", "Jobs", "Longest, CPU seconds", "Peak MB"], rows, [note])


def tables() -> list[Printed]:
    with this_checkout() as folder:
        crowded, whole = in_turns(lambda cores: cold_run(folder, cores), [8, 2])
        jobs = _jobs_table(folder)
        one, two = (_simulations(folder, cores) for cores in (1, 2))
        _forget_compiled(folder)
        first = timed(folder, *FIT).seconds
        (fit,) = in_turns(lambda tree: timed(tree, *FIT).seconds, [folder])
        with (folder / "src/proxysvar/present/style.py").open("a") as style:
            style.write('RC["font.size"] = 10\n')
        redraw = _snakemake(folder, 2, "figure2")
    found = {
        "The default run, from empty results and with nothing compiled": whole,
        "The same with --cores 8": crowded,
        f"Table 1 and Figure 1 from {SIMULATIONS:,} simulations, on one core": one,
        f"The same on two cores ({one / two:.2f}× as fast)": two,
        "Redrawing Figure 2 after a change of style": redraw,
        "proxysvar fit on the oil data, with 24 lags and 1,999 draws": fit,
        "Compiling, on the first run of proxysvar fit": first - fit,
    }
    rows = [[what, f"{seconds:.1f}"] for what, seconds in found.items()]
    note = (
        "The workflow runs with --cores 2 unless stated. The data come from a local mirror, and set-up is not "
        f"included. The default runs and the fit are medians of {TURNS}, and the others are single runs."
    )
    return [Printed("Whole commands", ["Command", "Seconds"], rows, [note]), jobs]
