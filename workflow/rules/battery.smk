rule coverage:
    """The bands' coverage on every design and case."""
    input:
        "results/coverage/coverage.md",
        "results/projection_coverage/projection_coverage.md",


rule assumptions:
    """The tests of assumptions on six studies, and their size and power."""
    input:
        "results/assumptions/assumptions.md",
        "results/assumptions/projections.png",


# A clone has the pages already, so each of these targets must ask for the results too, or nothing would be rebuilt.
rule coverage_docs:
    """Bring the two pages on coverage in docs/results up to date."""
    input:
        rules.coverage.input,
        expand("docs/results/{name}.{kind}", name=["coverage", "projection_coverage"], kind=["md", "png", "csv"]),


rule assumptions_docs:
    """Bring docs/results/assumptions.md up to date."""
    input:
        rules.assumptions.input,
        [f"docs/results/{file}" for file in ("assumptions.md", "assumptions.csv", "projections.png")],


rule simulate_battery:
    """One chunk of one experiment on one design."""
    input:
        script=script_file("simulate_battery.py"),
        kernels=compiled("bootstrap"),
    output:
        counts="results/coverage/simulations/{experiment}/{design}/{first}-{last}.json",
    log:
        "logs/simulate_battery/{experiment}/{design}-{first}-{last}.log",
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=growing(JOB_MB),
        runtime=simulation_minutes(battery.SECONDS),
    params:
        seed=CONFIG.seed,
        code=code_digest("simulate_battery.py"),
    shell:
        "python {input.script:q} --experiment {wildcards.experiment:q} --design {wildcards.design:q}"
        " --seed {params.seed:q} --first {wildcards.first:q} --last {wildcards.last:q} --counts {output.counts:q}"
        " &> {log:q}"


rule tabulate_battery:
    """Add up the chunks behind one of the battery's tables."""
    input:
        script=script_file("tabulate_battery.py"),
        chunks=battery_chunks,
    output:
        table="results/{what}/{what}.csv",
    log:
        "logs/tabulate_battery/{what}.log",
    wildcard_constraints:
        what="|".join(battery.TABLES),
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("tabulate_battery.py"),
    shell:
        "python {input.script:q} --chunks {input.chunks:q} --table {output.table:q} &> {log:q}"


rule render_coverage:
    """The page on the bands' coverage, and its figure."""
    input:
        script=script_file("render_coverage.py"),
        table="results/coverage/coverage.csv",
    output:
        page="results/coverage/coverage.md",
        figure="results/coverage/coverage.png",
    log:
        "logs/render_coverage.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("render_coverage.py"),
    shell:
        "python {input.script:q} --table {input.table:q} --page {output.page:q} --figure {output.figure:q}"
        " &> {log:q}"


rule render_projection_coverage:
    """The page on coverage when the VAR is wrong, and its figure."""
    input:
        script=script_file("render_projection_coverage.py"),
        table="results/projection_coverage/projection_coverage.csv",
    output:
        page="results/projection_coverage/projection_coverage.md",
        figure="results/projection_coverage/projection_coverage.png",
    log:
        "logs/render_projection_coverage.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("render_projection_coverage.py"),
    shell:
        "python {input.script:q} --table {input.table:q} --page {output.page:q} --figure {output.figure:q}"
        " &> {log:q}"


rule assess_study:
    """Every test of assumptions, the slow ones too, on a finished study."""
    input:
        script=script_file("assess_study.py"),
        results="results/studies/{study}/results.psvar",
    output:
        assessment="results/assumptions/{study}.json",
    log:
        "logs/assess_study/{study}.log",
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=study_memory,
        runtime=growing(5),
    params:
        code=code_digest("assess_study.py"),
    shell:
        "python {input.script:q} --results {input.results:q} --assessment {output.assessment:q} &> {log:q}"


rule draw_projections:
    """Gertler and Karadi's responses, by the VAR and by local projections."""
    input:
        script=script_file("draw_projections.py"),
        results="results/studies/gertler_karadi/results.psvar",
    output:
        figure="results/assumptions/projections.png",
    log:
        "logs/draw_projections.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("draw_projections.py"),
    shell:
        "python {input.script:q} --results {input.results:q} --figure {output.figure:q} &> {log:q}"


rule render_assumptions:
    """The page on the tests of assumptions."""
    input:
        script=script_file("render_assumptions.py"),
        table="results/assumptions/assumptions.csv",
        assessments=assessed_studies,
    output:
        page="results/assumptions/assumptions.md",
    log:
        "logs/render_assumptions.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("render_assumptions.py"),
    shell:
        "python {input.script:q} --table {input.table:q} --assessments {input.assessments:q} --page {output.page:q}"
        " &> {log:q}"


rule copy_evidence_to_docs:
    """One of the battery's pages, tables or figures, for readers of the repository."""
    input:
        result=evidence_file,
    output:
        published=update("docs/results/{name}.{kind}"),
    log:
        "logs/copy_evidence_to_docs/{name}/{kind}.log",
    wildcard_constraints:
        name="coverage|projection_coverage|assumptions|projections",
        kind="md|png|csv",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    shell:
        "cp {input.result:q} {output.published:q} &> {log:q}"
