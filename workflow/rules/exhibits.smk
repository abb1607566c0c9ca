localrules:
    tabulate,
    draw_figure,
    print_table,


rule simulate:
    """One chunk of the replications behind Table 1 or Figure 1."""
    output:
        "results/simulations/{experiment}/{first}-{last}.json",
    log:
        "logs/simulate/{experiment}/{first}-{last}.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=growing(600),
        runtime=simulation_minutes({"table1": 0.003, "figure1": 0.0005}),
    params:
        job=job("simulate", simulation_settings),
    shell:
        JOB


rule tabulate:
    """What an exhibit draws or prints."""
    input:
        exhibit_inputs,
    output:
        "results/{folder}/{exhibit}.csv",
    log:
        "logs/tabulate/{folder}/{exhibit}.log",
    wildcard_constraints:
        folder="figures|tables",
        exhibit="|".join(EXHIBITS),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=200,
        runtime=5,
    params:
        job=job("tabulate_exhibit"),
    shell:
        JOB


rule draw_figure:
    input:
        "results/figures/{figure}.csv",
    output:
        "results/figures/{figure}.pdf",
        report(
            "results/figures/{figure}.png",
            caption="../report/exhibit.rst",
            category="Exhibits",
            labels={"exhibit": "{figure}"},
        ),
    log:
        "logs/render/{figure}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=5,
    params:
        job=job("draw_figure"),
        caption=lambda wildcards: EXHIBITS[wildcards.figure].caption,
    shell:
        JOB


rule print_table:
    input:
        "results/tables/{table}.csv",
    output:
        "results/tables/{table}.tex",
        report(
            "results/tables/{table}.md",
            caption="../report/exhibit.rst",
            category="Exhibits",
            labels={"exhibit": "{table}"},
        ),
    log:
        "logs/render/{table}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=200,
        runtime=5,
    params:
        job=job("print_table"),
        caption=lambda wildcards: EXHIBITS[wildcards.table].caption,
    shell:
        JOB
