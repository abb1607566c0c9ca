rule compare:
    """Our value and its status for each published result."""
    input:
        script=script_file("compare.py"),
        published=PUBLISHED,
        notes=NOTES,
        table1="results/tables/table1.csv",
        table_s1=table_s1_if_within_reach,
        steps=compared_steps,
    output:
        comparison=report("results/replication.csv", caption="../report/replication.rst", category="Comparison"),
    log:
        "logs/compare.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        studies=compared_studies,
        measured=measured_sentences,
        code=code_digest("compare.py"),
    shell:
        "python {input.script:q} --published {input.published:q} --notes {input.notes:q} --table1 {input.table1:q}"
        " --table-s1 {input.table_s1:q} --steps {input.steps:q} --studies {params.studies:q}"
        " --measured {params.measured:q} --comparison {output.comparison:q} &> {log:q}"


rule render_report:
    """The report, and the findings that end the run."""
    input:
        script=script_file("render_report.py"),
        comparison="results/replication.csv",
        exhibits=reported_exhibits,
        studies=reported_studies,
    output:
        report=report("results/report.html", caption="../report/replication.rst", category="Comparison"),
        findings="results/findings.txt",
    log:
        "logs/render_report.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        provenance=reported_provenance,
        code=code_digest("render_report.py"),
    shell:
        "python {input.script:q} --comparison {input.comparison:q} --exhibits {input.exhibits:q}"
        " --studies {input.studies:q} --provenance {params.provenance:q} --report {output.report:q}"
        " --findings {output.findings:q} &> {log:q}"


rule copy_to_docs:
    """The summary and the figures, for readers of the repository."""
    input:
        script=script_file("copy_to_docs.py"),
        comparison="results/replication.csv",
        exhibits=every_exhibit,
        studies=reported_studies,
    output:
        page=update("docs/results/README.md"),
        agreement=update("docs/results/agreement.svg"),
        figures=[update(f"docs/results/{name}.png") for name in FIGURES],
    log:
        "logs/copy_to_docs.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("copy_to_docs.py"),
    shell:
        "python {input.script:q} --comparison {input.comparison:q} --exhibits {input.exhibits:q}"
        " --studies {input.studies:q} --page {output.page:q} --agreement {output.agreement:q}"
        " --figures {output.figures:q} &> {log:q}"
