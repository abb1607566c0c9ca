# What the rules share. A stage's own functions are in common_STAGE.smk.
# Settings reach a script as flags, and those with several parts as JSON. Every job has one thread.

import json
import re
from dataclasses import asdict

from packaging.version import Version
from snakemake import __version__ as snakemake_version

from replication.paper.exhibits import EXHIBITS, FIGURES, STUDIES, TABLES
from support.code import code_digest, kernel_digest
from support.plan import Plan, chunk_files, exhibit_files

PLAN = Plan(config)
CONFIG = PLAN.config
PRIORITY_BY_JOB = Version(snakemake_version) >= Version("9.17")
PUBLISHED = shipped("config/published.csv")
NAMED_TARGETS = {name: exhibit_files(name) for name in EXHIBITS}
NAMED_TARGETS |= {name: [f"results/studies/{name}/report.html"] for name in PLAN.studies}

# A submitted job also holds two Snakemake processes. This is twice what the three were measured to need together.
JOB_MB = 1200


wildcard_constraints:
    study="[A-Za-z0-9_-]+",
    first=r"\d+",
    last=r"\d+",
    figure="|".join(FIGURES),
    table="|".join(TABLES),


def script_file(name):
    return shipped(f"workflow/scripts/{name}")


def compiled(*kernels):
    """Not ancient: when these are remade, Snakemake would overlook the changed parameters of every job after them."""
    return [f"results/kernels/{name}.compiled" for name in kernels]


def growing(first_try):
    """A resource that doubles each time a job is tried again."""
    return lambda wildcards, attempt: first_try * 2 ** (attempt - 1)


def simulation_minutes(seconds_each):
    """Five minutes, and five times the measured cost of a chunk's replications."""

    def minutes(wildcards, attempt):
        seconds = seconds_each[wildcards.experiment] * (int(wildcards.last) - int(wildcards.first))
        return growing(int(5 + 5 * seconds / 60))(wildcards, attempt)

    return minutes


def everything(wildcards):
    # First, so that a network that never answers costs one wait.
    pinned = PLAN.reachable_files()
    studies = PLAN.within_reach(name for name in PLAN.studies if name not in PLAN.landmarks)
    built = [file for name in [*PLAN.exhibits(), *studies] for file in NAMED_TARGETS[name]]
    return [*built, "results/report.html", *pinned]


def all_pinned_files(wildcards):
    return PLAN.required(list(PLAN.sources.pins))


def the_papers_pinned_files(wildcards):
    return PLAN.required(PLAN.sources.pinned_for(None))


def absent(pattern, names):
    """Matches the names whose files are not there yet. One that is there is an input, which Snakemake never deletes."""
    return "|".join(re.escape(name) for name in names if not Path(pattern.format(name)).exists()) or "(?!)"


def pin(wildcards):
    return json.dumps(asdict(PLAN.sources.pins[f"data/raw/{wildcards.file}"]))


def patience(wildcards):
    return CONFIG.download.model_dump_json()


def raw_files(wildcards):
    return [need.path for need in PLAN.sources.datasets[wildcards.dataset]]


def simulation_kernels(wildcards):
    return compiled("monte_carlo") if wildcards.experiment == "table1" else compiled("monte_carlo", "bootstrap")


def simulation_options(wildcards):
    return json.dumps({"screen_threshold": CONFIG.screen_threshold} if wildcards.experiment == "figure1" else {})


def chunk_priority(wildcards):
    """Table 1's long chunks start before Figure 1's, and both before the studies' short steps."""
    return 2 if wildcards.experiment == "table1" else 1


def exhibit_parts(wildcards):
    exhibit = EXHIBITS[wildcards.exhibit]
    if exhibit.study is None:
        return chunk_files(f"results/simulations/{wildcards.exhibit}", CONFIG.simulations, CONFIG.chunks)
    PLAN.study_inputs(exhibit.study)
    PLAN.as_in_the_paper(exhibit.study)
    return [f"results/studies/{exhibit.study}/{file}" for file in exhibit.reads]
