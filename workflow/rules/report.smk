localrules:
    compare,
    render_report,
    copy_to_docs,


rule compare:
    """Our value and its status for each published result."""
    input:
        compared_files,
    output:
        report("results/replication.csv", caption="../report/replication.rst", category="Comparison"),
    log:
        "logs/report/compare.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=5,
    params:
        job=job("compare", comparison_settings),
    shell:
        JOB


rule render_report:
    input:
        reported_files,
    output:
        report("results/report.html", caption="../report/replication.rst", category="Comparison"),
    log:
        "logs/report/render.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=5,
    params:
        job=job("render_report", report_settings),
    shell:
        JOB


rule copy_to_docs:
    """The summary and the figures, for readers of the repository."""
    input:
        reported_files_with_data,
    output:
        update("docs/results/README.md"),
        [update(f"docs/results/{name}.png") for name in FIGURES],
    log:
        "logs/report/docs.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=5,
    params:
        job=job("copy_to_docs"),
    shell:
        JOB
