# snakemake --profile workflow/profiles/slurm --config study=paper
# Each rule states its own time and memory. docs/long-runs.md has the rest.
executor: slurm
jobs: 200
local-cores: 1
retries: 2
latency-wait: 60
slurm-status-command: squeue
# The plugin polls at this interval, and 10 s more after each poll at which no job had ended.
slurm-init-seconds-before-status-checks: 10
