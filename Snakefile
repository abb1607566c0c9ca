import sys
from pathlib import Path

from snakemake.utils import min_version

# Earlier versions overlook a changed setting, and keep the old results.
min_version("9.1.4")

# The plan uses this checkout's code, whatever else is installed.
CHECKOUT = Path(str(workflow.current_basedir)).resolve()
sys.path[:0] = [str(CHECKOUT / "src"), str(CHECKOUT / "workflow")]

from support.environment import use_this_python
from support.folders import located, shipped
from support.messages import show_progress_briefly
from support.plan import readable

use_this_python()
IS_MODULE = not CHECKOUT.samefile(workflow.basedir)


# Under another workflow, the working folder's config/config.yaml is that workflow's.
configfile: readable(shipped("config/config.yaml") if IS_MODULE else located("config/config.yaml"))


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/common_studies.smk"
include: "workflow/rules/common_report.smk"
include: "workflow/rules/common_sensitivity.smk"
include: "workflow/rules/common_landmarks.smk"
include: "workflow/rules/common_battery.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/kernels.smk"
include: "workflow/rules/studies.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/sensitivity.smk"
include: "workflow/rules/landmarks.smk"
include: "workflow/rules/battery.smk"
include: "workflow/rules/targets.smk"


rule all:
    """Every exhibit, study and report that the data within reach allow."""
    default_target: True
    input:
        everything,


onstart:
    show_progress_briefly(logger)


onsuccess:
    PLAN.record_provenance()
    PLAN.ending.show()
