import os
import sys
from pathlib import Path

from snakemake.utils import min_version

min_version("9.0")

# Both the plan and the jobs use this checkout's code, whatever else is installed.
sys.path[:0] = [str(Path(workflow.basedir, folder)) for folder in ("src", "workflow")]


# Snakemake leaves the interpreter's path unquoted when it submits a job, and jobs start in this folder.
if " " in sys.executable and " " not in os.path.relpath(sys.executable):
    sys.executable = os.path.relpath(sys.executable)

from support.plan import readable


configfile: readable("config/config.yaml")


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/studies.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/sensitivity.smk"


rule all:
    """Every exhibit, study and report that the data within reach allow."""
    default_target: True
    input:
        everything,


rule data:
    """Download and check every pinned file."""
    input:
        all_pinned_files,


rule report:
    """Published against ours, with every exhibit."""
    input:
        "results/report.html",


rule docs:
    """Bring docs/results up to date."""
    input:
        "results/report.html",
        "docs/results/README.md",


rule sensitivity:
    """Every variant of the simulations and studies."""
    input:
        "results/sensitivity/README.md",


rule sensitivity_docs:
    """Bring docs/results/sensitivity.md up to date."""
    input:
        all_pinned_files,
        "results/sensitivity/README.md",
        "docs/results/sensitivity.md",


PLAN.check_names([each.name for each in workflow.rules] + list(EXHIBITS))

for target, files in NAMED_TARGETS.items():

    rule:
        name:
            target
        input:
            files,


if workflow.is_main_process:
    clear_stale_lock()


onstart:
    claim_lock()


onsuccess:
    PLAN.record_provenance()
