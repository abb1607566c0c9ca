localrules:
    tabulate_sensitivity,
    render_sensitivity,
    copy_sensitivity_to_docs,


rule vary_simulation:
    """One chunk of a sensitivity experiment."""
    output:
        "results/sensitivity/simulations/{experiment}/{first}-{last}.json",
    log:
        "logs/sensitivity/{experiment}/{first}-{last}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=growing(700),
        runtime=simulation_minutes({"optimisers": 0.1, "tuning": 0.02, "pretests": 0.03, "coverage": 0.1}),
    params:
        job=job("vary_simulation", variant_settings),
    shell:
        JOB


rule tabulate_sensitivity:
    input:
        variant_chunks,
    output:
        "results/sensitivity/{experiment}.csv",
    log:
        "logs/sensitivity/{experiment}.log",
    wildcard_constraints:
        experiment="optimisers|tuning|pretests|coverage",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=5,
    params:
        job=job("tabulate_sensitivity"),
    shell:
        JOB


rule vary_study:
    """Every variant of one of the paper's studies."""
    input:
        varied_study_inputs,
    output:
        "results/sensitivity/{study}.csv",
    log:
        "logs/sensitivity/{study}.log",
    wildcard_constraints:
        study="|".join(STUDIES),
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=growing(700),
        runtime=growing(10),
    params:
        job=job("vary_study", varied_study_settings),
    shell:
        JOB


rule render_sensitivity:
    input:
        "config/published.csv",
        sensitivity_tables,
    output:
        report("results/sensitivity/README.md", caption="../report/sensitivity.rst", category="Comparison"),
    log:
        "logs/sensitivity/render.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=5,
    params:
        job=job("render_sensitivity"),
    shell:
        JOB


rule copy_sensitivity_to_docs:
    input:
        "results/sensitivity/README.md",
    output:
        update("docs/results/sensitivity.md"),
    log:
        "logs/sensitivity/docs.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=100,
        runtime=5,
    shell:
        "cp {input:q} {output:q} 2> {log:q}"
