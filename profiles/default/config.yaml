# Snakemake looks for its default profile here, beside the Snakefile.
# After a killed run, redo the jobs that were cut short instead of stopping to ask.
rerun-incomplete: true
# The jobs are few and short, so solving for the best schedule would cost more than it saves.
scheduler: greedy
# Repeat a failed job's message below Snakemake's own account of the job.
show-failed-logs: true
# Leave out the banner with the host and the platform.
quiet: host
