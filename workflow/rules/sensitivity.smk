rule sensitivity:
    """Every variant of the simulations and studies."""
    input:
        "results/sensitivity/README.md",


rule sensitivity_docs:
    """Bring docs/results/sensitivity.md and config/measured.yaml up to date. Then run docs, which quotes them."""
    input:
        the_papers_pinned_files,
        "results/sensitivity/README.md",
        "docs/results/sensitivity.md",


rule vary_simulation:
    """One chunk of a sensitivity experiment."""
    input:
        script=script_file("vary_simulation.py"),
        kernels=compiled("monte_carlo", "bootstrap"),
    output:
        counts="results/sensitivity/simulations/{experiment}/{first}-{last}.json",
    log:
        "logs/vary_simulation/{experiment}/{first}-{last}.log",
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=growing(JOB_MB),
        runtime=simulation_minutes({"optimisers": 0.1, "tuning": 0.02, "pretests": 0.03, "coverage": 0.1}),
    params:
        seed=CONFIG.seed,
        options=variant_options,
        code=code_digest("vary_simulation.py"),
    shell:
        "python {input.script:q} --experiment {wildcards.experiment:q} --seed {params.seed:q}"
        " --first {wildcards.first:q} --last {wildcards.last:q} --options {params.options:q}"
        " --counts {output.counts:q} &> {log:q}"


rule tabulate_sensitivity:
    """Add up an experiment's chunks."""
    input:
        script=script_file("tabulate_sensitivity.py"),
        chunks=variant_chunks,
    output:
        table="results/sensitivity/{experiment}.csv",
    log:
        "logs/tabulate_sensitivity/{experiment}.log",
    wildcard_constraints:
        experiment="|".join(EXPERIMENTS),
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("tabulate_sensitivity.py"),
    shell:
        "python {input.script:q} --chunks {input.chunks:q} --table {output.table:q} &> {log:q}"


rule vary_study:
    """Every variant of one of the paper's studies."""
    input:
        script=script_file("vary_study.py"),
        published=PUBLISHED,
        files=data_files,
        spot_prices=spot_prices_for_oil,
        kernels=compiled("bootstrap"),
    output:
        table="results/sensitivity/{study}.csv",
    log:
        "logs/vary_study/{study}.log",
    wildcard_constraints:
        study="|".join(STUDIES),
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=growing(JOB_MB),
        runtime=growing(10),
    params:
        study=varied_study,
        folder=data_folder,
        code=code_digest("vary_study.py"),
    shell:
        "python {input.script:q} --study {params.study:q} --folder {params.folder:q} --published {input.published:q}"
        " --spot-prices {input.spot_prices:q} --table {output.table:q} &> {log:q}"


rule render_sensitivity:
    """The page and its pictures."""
    input:
        script=script_file("render_sensitivity.py"),
        published=PUBLISHED,
        notes=NOTES,
        tables=sensitivity_tables,
    output:
        page=report("results/sensitivity/README.md", caption="../report/sensitivity.rst", category="Comparison"),
        pictures=directory("results/sensitivity/pictures"),
    log:
        "logs/render_sensitivity.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("render_sensitivity.py"),
    shell:
        "python {input.script:q} --published {input.published:q} --notes {input.notes:q} --tables {input.tables:q}"
        " --page {output.page:q} --pictures {output.pictures:q} &> {log:q}"


rule copy_sensitivity_to_docs:
    """The page, its tables and pictures, and the sentences that the report quotes."""
    input:
        script=script_file("copy_sensitivity_to_docs.py"),
        pictures="results/sensitivity/pictures",
        published=PUBLISHED,
        notes=NOTES,
        tables=[f"results/sensitivity/{name}.csv" for name in SENSITIVITY_TABLES],
    output:
        page=update("docs/results/sensitivity.md"),
        measured=update("config/measured.yaml"),
        copies=[
            update(f"docs/results/sensitivity/{name}.{kind}") for name in SENSITIVITY_TABLES for kind in ("csv", "png")
        ],
    log:
        "logs/copy_sensitivity_to_docs.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("copy_sensitivity_to_docs.py"),
    shell:
        "python {input.script:q} --pictures {input.pictures:q} --published {input.published:q}"
        " --notes {input.notes:q} --tables {input.tables:q} --page {output.page:q} --measured {output.measured:q}"
        " --copies {output.copies:q} &> {log:q}"
