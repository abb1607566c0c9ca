rule prepare:
    """Read, transform and align the study's series. It may call FRED, so it stays on the login node."""
    input:
        script=script_file("prepare.py"),
        files=data_files,
    output:
        data="results/studies/{study}/steps/data.zip",
    log:
        "logs/prepare/{study}.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        study=settings_for("prepare"),
        folder=data_folder,
        checksums=own_checksums,
        code=code_digest("prepare.py"),
    shell:
        "python {input.script:q} --study {params.study:q} --folder {params.folder:q} --data {output.data:q}"
        " &> {log:q}"


rule fit:
    """Fit the VAR and attach the proxies."""
    input:
        script=script_file("fit.py"),
        data="results/studies/{study}/steps/data.zip",
    output:
        fits="results/studies/{study}/steps/fits.zip",
    log:
        "logs/fit/{study}.log",
    group:
        "study"
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=study_memory,
        runtime=growing(5),
    params:
        study=settings_for("fit"),
        code=code_digest("fit.py"),
    shell:
        "python {input.script:q} --study {params.study:q} --data {input.data:q} --fits {output.fits:q} &> {log:q}"


rule bootstrap:
    """Draw the reduced forms behind the bands."""
    input:
        script=script_file("bootstrap.py"),
        fits="results/studies/{study}/steps/fits.zip",
        kernels=compiled("bootstrap"),
    output:
        draws="results/studies/{study}/steps/draws.zip",
    log:
        "logs/bootstrap/{study}.log",
    group:
        "study"
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=study_memory,
        runtime=growing(5),
    params:
        study=settings_for("bootstrap"),
        code=code_digest("bootstrap.py"),
    shell:
        "python {input.script:q} --study {params.study:q} --fits {input.fits:q} --draws {output.draws:q} &> {log:q}"


rule pretest:
    """Pre-test the proxies, and redraw the test."""
    input:
        script=script_file("pretest.py"),
        fits="results/studies/{study}/steps/fits.zip",
        kernels=compiled("bootstrap"),
    output:
        pretests="results/studies/{study}/steps/pretests.json",
    log:
        "logs/pretest/{study}.log",
    group:
        "study"
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=study_memory,
        runtime=growing(5),
    params:
        study=settings_for("pretest"),
        code=code_digest("pretest.py"),
    shell:
        "python {input.script:q} --study {params.study:q} --fits {input.fits:q} --pretests {output.pretests:q}"
        " &> {log:q}"


rule estimate:
    """Identify the shocks, and tabulate responses, bands and decompositions."""
    input:
        script=script_file("estimate.py"),
        data="results/studies/{study}/steps/data.zip",
        fits="results/studies/{study}/steps/fits.zip",
        draws="results/studies/{study}/steps/draws.zip",
    output:
        estimates="results/studies/{study}/steps/estimates.zip",
        tables=study_tables(ESTIMATED_TABLES),
    log:
        "logs/estimate/{study}.log",
    group:
        "study"
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=study_memory,
        runtime=growing(5),
    params:
        study=settings_for("estimate"),
        code=code_digest("estimate.py"),
    shell:
        "python {input.script:q} --study {params.study:q} --data {input.data:q} --fits {input.fits:q}"
        " --draws {input.draws:q} --estimates {output.estimates:q} --tables {output.tables:q} &> {log:q}"


rule regimes:
    """Estimate the benchmark that volatility regimes identify."""
    input:
        script=script_file("regimes.py"),
        data="results/studies/{study}/steps/data.zip",
        kernels=compiled("bootstrap"),
    output:
        regimes="results/studies/{study}/steps/regimes.zip",
        table="results/studies/{study}/regimes.csv",
    log:
        "logs/regimes/{study}.log",
    group:
        "study"
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=study_memory,
        runtime=growing(5),
    params:
        study=settings_for("regimes"),
        code=code_digest("regimes.py"),
    shell:
        "python {input.script:q} --study {params.study:q} --data {input.data:q} --regimes {output.regimes:q}"
        " --table {output.table:q} &> {log:q}"


rule render_study:
    """Make the study's further tables, draw its report, and save its results."""
    input:
        script=script_file("render_study.py"),
        steps=all_steps,
        tables=study_tables(ESTIMATED_TABLES),
        regimes=regime_table,
    output:
        report=report(
            "results/studies/{study}/report.html",
            caption="../report/study.rst",
            category="Studies",
            labels={"study": "{study}"},
        ),
        figure="results/studies/{study}/irf.png",
        diagnostics="results/studies/{study}/diagnostics.json",
        results="results/studies/{study}/results.psvar",
        further_tables=study_tables(FURTHER_TABLES),
        latex_tables=directory("results/studies/{study}/tables"),
        findings="results/studies/{study}/findings.tex",
        methods=multiext("results/studies/{study}/methods", ".tex", ".txt"),
        references="results/studies/{study}/references.bib",
    log:
        "logs/render_study/{study}.log",
    priority: rendering_priority if PRIORITY_BY_JOB else 0
    group:
        "study"
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=study_memory,
        runtime=growing(5),
    params:
        study=settings_for("render"),
        code=code_digest("render_study.py"),
    shell:
        "python {input.script:q} --study {params.study:q} --steps {input.steps:q}"
        " --tables {input.tables:q} {input.regimes:q} --further-tables {output.further_tables:q}"
        " --report {output.report:q} &> {log:q}"
