from proxysvar.spec.file import read_settings
from replication.paper.exhibits import CONCLUDED_FROM

NOTES = shipped("config/notes.yaml")
# The keys that can change a number in the report. A change to any other leaves it as it is.
REPORTED_KEYS = {"seed", "simulations", "draws", "redraws", "screen_threshold", "housing_starts", "fred_vintage"}


def compared_steps(wildcards):
    steps = ("data", "fits", "estimates", "pretests", "regimes")
    return [file for study in PLAN.paper_studies() for file in step_files(study, *steps)]


def table_s1_if_within_reach(wildcards):
    return ["results/tables/table_s1.csv"] if "fiscal" in PLAN.paper_studies() else []


def compared_studies(wildcards):
    keys = ("variables", "target", "horizon")
    return json.dumps(
        {name: {key: PLAN.studies[name].study.settings[key] for key in keys} for name in PLAN.paper_studies()}
    )


def measured_sentences(wildcards):
    """As an input, this file would pull the whole sensitivity analysis, which writes it, into the default run."""
    return json.dumps(read_settings(readable(shipped("config/measured.yaml"))))


def reported_exhibits(wildcards):
    return [file for name in PLAN.exhibits() for file in exhibit_files(name) if file.endswith(("png", "csv"))]


def every_exhibit(wildcards):
    """The docs are never rewritten from a partial run."""
    for name in STUDIES:
        PLAN.study_inputs(name)
    return reported_exhibits(wildcards)


def reported_studies(wildcards):
    PLAN.ending.has_report = True
    studies = PLAN.paper_studies()
    return [f"results/studies/{name}/{file}" for name in studies for file in ("diagnostics.json", CONCLUDED_FROM[name])]


def reported_provenance(wildcards):
    return json.dumps(PLAN.provenance(REPORTED_KEYS))
