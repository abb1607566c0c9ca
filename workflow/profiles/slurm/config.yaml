# See docs/cluster.md. Name your account and partition with:
#   --default-resources slurm_account=NAME slurm_partition=NAME
executor: slurm
jobs: 100
local-cores: 2
# Each new attempt gets twice the memory and run time.
retries: 2
latency-wait: 60
# Relative to this folder. A setting given with --config still wins.
configfile: settings.yaml
