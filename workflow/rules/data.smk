# All of these stay on the login node, because compute nodes often have no network.
# They go first, so that the studies need not wait behind the simulations.


rule download:
    """Fetch one pinned file and check it."""
    input:
        script=script_file("download.py"),
    output:
        file=update("data/raw/{file}"),
    log:
        "logs/download/{file}.log",
    wildcard_constraints:
        file=absent("data/raw/{}", [each.file for each in PLAN.sources.pins.values()]),
    priority: 3
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        pin=pin,
        offline=json.dumps(CONFIG.offline),
        patience=patience,
        code=code_digest("download.py"),
    shell:
        "python {input.script:q} --pin {params.pin:q} --offline {params.offline:q} --patience {params.patience:q}"
        " --file {output.file:q} &> {log:q}"


rule download_fred:
    """Fetch housing starts from FRED, as they stood on one date."""
    input:
        script=script_file("download_fred.py"),
    output:
        table=update("data/fred/HOUST_{vintage}.csv"),
    log:
        "logs/download_fred/{vintage}.log",
    wildcard_constraints:
        vintage=absent("data/fred/HOUST_{}.csv", [CONFIG.fred_vintage]),
    priority: 3
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        patience=patience,
        code=code_digest("download_fred.py"),
    shell:
        "python {input.script:q} --series HOUST --vintage {wildcards.vintage:q} --patience {params.patience:q}"
        " --table {output.table:q} &> {log:q}"


rule convert:
    """Turn one of the paper's data sets into a plain dated table."""
    input:
        script=script_file("convert.py"),
        raw=raw_files,
    output:
        table="data/prepared/{dataset}.csv",
    log:
        "logs/convert/{dataset}.log",
    wildcard_constraints:
        dataset="|".join(PLAN.sources.datasets),
    priority: 3
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("convert.py"),
    shell:
        "python {input.script:q} --raw {input.raw:q} --table {output.table:q} &> {log:q}"


rule example_data:
    """Simulate the example's data."""
    input:
        script=script_file("example_data.py"),
    output:
        table=PLAN.studies["example"].files[0],
    log:
        "logs/example_data.log",
    priority: 3
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=code_digest("example_data.py"),
    shell:
        "python {input.script:q} --table {output.table:q} &> {log:q}"
