rule compile_kernels:
    """Fill Numba's cache once. Otherwise jobs that start together would each compile the same code."""
    input:
        script=script_file("compile_kernels.py"),
    output:
        marker=touch("results/kernels/{kernels}.compiled"),
    log:
        "logs/compile_kernels/{kernels}.log",
    wildcard_constraints:
        kernels="bootstrap|monte_carlo",
    priority: 4
    localrule: True
    conda:
        "../../envs/environment.yaml"
    resources:
        mem_mb=400,
        runtime=5,
    params:
        code=lambda wildcards: kernel_digest(wildcards.kernels),
    shell:
        "python {input.script:q} --kernels {wildcards.kernels:q} &> {log:q}"
