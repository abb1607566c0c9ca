# All of these stay on the login node, because compute nodes often have no network.


localrules:
    download,
    download_fred,
    convert,
    example_data,


rule download:
    """Fetch one pinned file and check it. A copy that was put there by hand is checked and kept."""
    output:
        update("data/raw/{file}"),
    log:
        "logs/download/{file}.log",
    wildcard_constraints:
        file="|".join(pin.file for pin in PLAN.sources.pins.values()),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=100,
        runtime=10,
    params:
        job=job("download", download_settings),
    shell:
        JOB


rule download_fred:
    """Fetch housing starts from FRED, as they stood on one date."""
    output:
        update("data/fred/HOUST_{vintage}.csv"),
    log:
        "logs/download/HOUST_{vintage}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=200,
        runtime=10,
    params:
        job=job("download_fred", lambda wildcards: {"id": "HOUST", "vintage": wildcards.vintage}),
    shell:
        JOB


rule convert:
    """Turn one of the paper's data sets into a plain dated table."""
    input:
        dataset_inputs,
    output:
        "data/prepared/{dataset}.csv",
    log:
        "logs/convert/{dataset}.log",
    wildcard_constraints:
        dataset="|".join(PLAN.sources.datasets),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=5,
    params:
        job=job("convert"),
    shell:
        JOB


rule example_data:
    """Simulate the example's data."""
    output:
        PLAN.studies["example"].files,
    log:
        "logs/convert/example.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=200,
        runtime=5,
    params:
        job=job("example_data"),
    shell:
        JOB
