# What the rules share. A stage's own functions are in common_STAGE.smk.
# A rule that states no log, environment or resources gets those of support/rules.py, and every job has one thread.

import json
import re
from dataclasses import asdict

from packaging.version import Version
from snakemake import __version__ as snakemake_version

from proxysvar.storage.files import sha256
from replication.paper.exhibits import EXHIBITS, FIGURES, STUDIES, TABLES
from support.code import code_digest
from support.jobs import JOB, export_interpreter
from support.plan import Plan, chunk_files, exhibit_files

PLAN = Plan(config)
PLAN.export()
export_interpreter("python" if workflow.deployment_settings.deployment_method else sys.executable)
CONFIG = PLAN.config
PRIORITY_BY_JOB = Version(snakemake_version) >= Version("9.17")
STUDY = "results/studies/{study}"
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


def job(script, settings=None):
    """A job's one parameter: its script, a digest of the code behind it, and the settings that it uses."""

    def describe(wildcards):
        chosen = settings(wildcards) if settings else {}
        return json.dumps({"script": script, "code": code_digest(script), "settings": chosen})

    return describe


def study_job(step):
    return job(step, lambda wildcards: {"study": PLAN.studies[wildcards.study].settings_for(step)})


def growing(first_try):
    """A resource that doubles each time a job is tried again."""
    return lambda wildcards, attempt: first_try * 2 ** (attempt - 1)


def study_memory(wildcards, attempt):
    """Megabytes: the libraries, and a few copies of the draws' coefficients and responses."""
    study = PLAN.studies[wildcards.study].study
    lags = study.lags if isinstance(study.lags, int) else study.max_lags
    numbers = study.draws * len(study.variables) ** 2 * (lags + study.horizon)
    return growing(JOB_MB + numbers * 24 // 10**6)(wildcards, attempt)


def simulation_minutes(seconds_each):
    """Five minutes, and five times the measured cost of a chunk's replications."""

    def minutes(wildcards, attempt):
        seconds = seconds_each[wildcards.experiment] * (int(wildcards.last) - int(wildcards.first))
        return growing(int(5 + 5 * seconds / 60))(wildcards, attempt)

    return minutes


def chunk_priority(wildcards):
    """Table 1's first chunk compiles its kernels while the data are read, and Figure 1's short chunks fill the end."""
    if wildcards.experiment == "figure1":
        return -2
    return 2 if wildcards.first == "0" else -1


def replications(wildcards):
    return {
        "experiment": wildcards.experiment,
        "range": [int(wildcards.first), int(wildcards.last)],
        "seed": CONFIG.seed,
    }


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


def download_settings(wildcards):
    return {"pin": asdict(PLAN.sources.pins[f"data/raw/{wildcards.file}"])}


def dataset_inputs(wildcards):
    return [need.path for need in PLAN.sources.datasets[wildcards.dataset]]


def study_inputs(wildcards):
    return PLAN.study_inputs(wildcards.study)


def prepare_settings(wildcards):
    entry = PLAN.studies[wildcards.study]
    # Snakemake would miss a file that is replaced by an older one.
    checksums = [sha256(path) for path in PLAN.sources.own_files(entry)]
    return {"study": entry.settings_for("prepare"), "folder": str(entry.folder), "checksums": checksums}


def step_files(study, *steps):
    has_regimes = PLAN.studies[study].study.regimes is not None
    files = [
        f"{step}.json" if step == "pretests" else f"{step}.zip" for step in steps if step != "regimes" or has_regimes
    ]
    return [f"results/studies/{study}/steps/{file}" for file in files]


def all_steps(wildcards):
    return step_files(wildcards.study, "data", "fits", "draws", "estimates", "pretests", "regimes")


def regime_responses(wildcards):
    return [f"results/studies/{wildcards.study}/regimes.csv"] if PLAN.studies[wildcards.study].study.regimes else []


def simulation_settings(wildcards):
    extra = {"screen_threshold": CONFIG.screen_threshold} if wildcards.experiment == "figure1" else {}
    return replications(wildcards) | {"options": extra}


def exhibit_inputs(wildcards):
    exhibit = EXHIBITS[wildcards.exhibit]
    if exhibit.study is None:
        return chunk_files(f"results/simulations/{wildcards.exhibit}", CONFIG.simulations, CONFIG.chunks)
    PLAN.study_inputs(exhibit.study)
    PLAN.as_in_the_paper(exhibit.study)
    return [f"results/studies/{exhibit.study}/{file}" for file in exhibit.reads]
