rule landmarks:
    """The gallery's studies, from the published data files."""
    input:
        landmark_reports,
        "results/landmarks.csv",


rule landmarks_docs:
    """Bring docs/landmarks.md up to date."""
    input:
        "results/landmarks.csv",
        "docs/landmarks.md",


rule tabulate_landmarks:
    """The gallery's main numbers."""
    input:
        script=script_file("tabulate_landmarks.py"),
        results=compared_landmarks,
    output:
        table="results/landmarks.csv",
    log:
        "logs/tabulate_landmarks.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("tabulate_landmarks.py"),
    shell:
        "python {input.script:q} --results {input.results:q} --table {output.table:q} &> {log:q}"


rule render_gallery:
    """The gallery's page and figures."""
    input:
        script=script_file("render_gallery.py"),
        gallery=GALLERY,
        table="results/landmarks.csv",
        results=gallery_results,
        study_files=gallery_study_files,
    output:
        page=update("docs/landmarks.md"),
        figures=[update(f"docs/landmarks/{name}.png") for name in GALLERY_FIGURES],
    log:
        "logs/render_gallery.log",
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("render_gallery.py"),
    shell:
        "python {input.script:q} --gallery {input.gallery:q} --values {input.table:q} --results {input.results:q}"
        " --study-files {input.study_files:q} --page {output.page:q} --figures {output.figures:q} &> {log:q}"
