from proxysvar.spec.file import read_settings

GALLERY = shipped("config/landmarks.yaml")
GALLERY_STUDIES = list(read_settings(GALLERY))


def landmark_files(names, file):
    PLAN.required(PLAN.sources.pinned_for("landmarks"))
    for name in names:
        PLAN.study_inputs(name)
    return [f"results/studies/{name}/{file}" for name in names]


def landmark_reports(wildcards):
    return landmark_files(PLAN.landmarks, "report.html")


def compared_landmarks(wildcards):
    # Imported here, since it brings in the numerical libraries, which no other target's plan needs.
    from replication.landmarks.values import STUDIES as COMPARED

    return landmark_files(COMPARED, "results.psvar")


def gallery_results(wildcards):
    return landmark_files(GALLERY_STUDIES, "results.psvar")


def gallery_study_files(wildcards):
    return [str(PLAN.studies[name].file) for name in GALLERY_STUDIES]
