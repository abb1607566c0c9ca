from replication.battery import experiments as battery


def battery_chunks(wildcards):
    sizes = {name: getattr(CONFIG.coverage.simulations, name) for name in battery.TABLES[wildcards.what]}
    return [
        file
        for name, size in sizes.items()
        for design in battery.EXPERIMENTS[name]
        for file in chunk_files(
            f"results/coverage/simulations/{name}/{design}", size, -(-size // CONFIG.coverage.chunk)
        )
    ]


def assessed_studies(wildcards):
    PLAN.required(PLAN.sources.pinned_for("landmarks"))
    for name in [*STUDIES, *GALLERY_STUDIES]:
        PLAN.study_inputs(name)
    return [f"results/assumptions/{name}.json" for name in [*STUDIES, *GALLERY_STUDIES]]


def evidence_file(wildcards):
    folder = wildcards.name if wildcards.name in battery.TABLES else "assumptions"
    return f"results/{folder}/{wildcards.name}.{wildcards.kind}"
