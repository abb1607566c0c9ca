rule simulate:
    """One chunk of the replications behind Table 1 or Figure 1."""
    input:
        script=script_file("simulate.py"),
        kernels=simulation_kernels,
    output:
        counts="results/simulations/{experiment}/{first}-{last}.json",
    log:
        "logs/simulate/{experiment}/{first}-{last}.log",
    priority: chunk_priority if PRIORITY_BY_JOB else 1
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=growing(JOB_MB),
        runtime=simulation_minutes({"table1": 0.003, "figure1": 0.0005}),
    params:
        seed=CONFIG.seed,
        options=simulation_options,
        code=code_digest("simulate.py"),
    shell:
        "python {input.script:q} --experiment {wildcards.experiment:q} --seed {params.seed:q}"
        " --first {wildcards.first:q} --last {wildcards.last:q} --options {params.options:q}"
        " --counts {output.counts:q} &> {log:q}"


rule tabulate:
    """What an exhibit draws or prints."""
    input:
        script=script_file("tabulate.py"),
        parts=exhibit_parts,
    output:
        table="results/{folder}/{exhibit}.csv",
    log:
        "logs/tabulate/{folder}/{exhibit}.log",
    wildcard_constraints:
        folder="figures|tables",
        exhibit="|".join(EXHIBITS),
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("tabulate.py"),
    shell:
        "python {input.script:q} --parts {input.parts:q} --table {output.table:q} &> {log:q}"


rule draw_figure:
    """One of the paper's figures."""
    input:
        script=script_file("draw_figure.py"),
        table="results/figures/{figure}.csv",
    output:
        pdf="results/figures/{figure}.pdf",
        png=report(
            "results/figures/{figure}.png",
            caption="../report/exhibit.rst",
            category="Exhibits",
            labels={"exhibit": "{figure}"},
        ),
    log:
        "logs/draw_figure/{figure}.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        caption=lambda wildcards: EXHIBITS[wildcards.figure].caption,
        code=code_digest("draw_figure.py"),
    shell:
        "python {input.script:q} --table {input.table:q} --pdf {output.pdf:q} --png {output.png:q} &> {log:q}"


rule print_table:
    """One of the paper's tables."""
    input:
        script=script_file("print_table.py"),
        table="results/tables/{table}.csv",
    output:
        latex="results/tables/{table}.tex",
        markdown=report(
            "results/tables/{table}.md",
            caption="../report/exhibit.rst",
            category="Exhibits",
            labels={"exhibit": "{table}"},
        ),
    log:
        "logs/print_table/{table}.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        caption=lambda wildcards: EXHIBITS[wildcards.table].caption,
        code=code_digest("print_table.py"),
    shell:
        "python {input.script:q} --table {input.table:q} --latex {output.latex:q} --markdown {output.markdown:q}"
        " &> {log:q}"
