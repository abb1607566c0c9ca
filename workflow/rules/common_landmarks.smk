from proxysvar.spec.file import read_settings
from replication.landmarks import names as gallery

GALLERY = shipped("config/landmarks.yaml")
ON_THE_PAGE = [*gallery.ILLUSTRATIONS, *read_settings(GALLERY)]
GALLERY_FIGURES = [*ON_THE_PAGE, *gallery.FURTHER_FIGURES]
# The landmarks whose findings rest on a VAR.
GALLERY_STUDIES = [name for name, entry in read_settings(GALLERY).items() if "findings" in entry]


def landmark_files(names, file):
    PLAN.required(PLAN.sources.pinned_for("landmarks"))
    for name in names:
        PLAN.study_inputs(name)
    return [f"results/studies/{name}/{file}" for name in names]


def landmark_reports(wildcards):
    return landmark_files(PLAN.landmarks, "report.html")


def compared_landmarks(wildcards):
    return landmark_files(gallery.STUDIES, "results.psvar")


def gallery_results(wildcards):
    return landmark_files(ON_THE_PAGE, "results.psvar")


def gallery_study_files(wildcards):
    return [str(PLAN.studies[name].file) for name in ON_THE_PAGE]
