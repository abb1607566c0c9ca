from replication.paper.exhibits import CONCLUDED_FROM
from proxysvar.spec.file import read_settings

NOTES = shipped("config/notes.yaml")


def compared_files(wildcards):
    studies = PLAN.paper_studies()
    steps = [
        file for study in studies for file in step_files(study, "data", "fits", "estimates", "pretests", "regimes")
    ]
    fiscal = ["results/tables/table_s1.csv"] if "fiscal" in studies else []
    return [PUBLISHED, NOTES, "results/tables/table1.csv", *fiscal, *steps]


def comparison_settings(wildcards):
    keys = ("variables", "target", "horizon")
    studies = {name: {key: PLAN.studies[name].study.settings[key] for key in keys} for name in PLAN.paper_studies()}
    # As an input, this file would pull the whole sensitivity analysis, which writes it, into the default run.
    return {"studies": studies, "measured": read_settings(readable(shipped("config/measured.yaml")))}


def reported_files(wildcards):
    exhibits = [file for name in PLAN.exhibits() for file in exhibit_files(name) if file.endswith(("png", "csv"))]
    return [
        "results/replication.csv",
        *exhibits,
        *(f"results/studies/{name}/diagnostics.json" for name in PLAN.paper_studies()),
        *(f"results/studies/{name}/{CONCLUDED_FROM[name]}" for name in PLAN.paper_studies()),
    ]


def reported_files_with_data(wildcards):
    """The docs are never rewritten from a partial run."""
    for name in STUDIES:
        PLAN.study_inputs(name)
    return reported_files(wildcards)


def report_settings(wildcards):
    # Only what can change a number: the chunks, the commit and the like are read when the report is drawn.
    return {"config": {key: getattr(CONFIG, key) for key in ("seed", "simulations", "draws", "redraws")}}
