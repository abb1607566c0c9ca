from replication.battery.experiments import EXPERIMENTS as BATTERY_DESIGNS

BATTERY = "results/coverage"
# Seconds for one replication of the slowest design.
BATTERY_SECONDS = {"main": 0.25, "further": 0.6, "verdict": 0.25, "assumptions": 0.2}


def battery_settings(wildcards):
    return replications(wildcards) | {"design": wildcards.design}


def battery_chunks(wildcards):
    chosen = [name for name in BATTERY_DESIGNS if (name == "assumptions") == (wildcards.what == "assumptions")]
    sizes = {name: getattr(CONFIG.coverage.simulations, name) for name in chosen}
    return [
        file
        for name, size in sizes.items()
        for design in BATTERY_DESIGNS[name]
        for file in chunk_files(f"{BATTERY}/simulations/{name}/{design}", size, -(-size // CONFIG.coverage.chunk))
    ]


def assessed_studies(wildcards):
    PLAN.required(PLAN.sources.pinned_for("landmarks"))
    for name in [*STUDIES, *GALLERY_STUDIES]:
        PLAN.study_inputs(name)
    return [f"results/assumptions/{name}.json" for name in [*STUDIES, *GALLERY_STUDIES]]


def evidence_file(wildcards):
    return f"results/{'coverage' if wildcards.name == 'coverage' else 'assumptions'}/{wildcards.name}.{wildcards.kind}"
