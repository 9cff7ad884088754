# snakemake --profile workflow/profiles/slurm --config study=paper
# Each rule states its own time and memory. docs/long-runs.md has the rest.
__use_yte__: true
__definitions__:
  - from subprocess import getoutput
executor: slurm
jobs: 200
local-cores: 1
retries: 2
latency-wait: 60
# squeue forgets a job MinJobAge seconds after its end. But sacct needs the cluster's accounting,
# and the plugin would choose it wherever it is installed.
?if "accounting_storage/slurmdbd" in getoutput("scontrol show config"):
  slurm-status-command: sacct
?else:
  slurm-status-command: squeue
# The plugin polls at this interval, and 10 s more after each poll at which no job had ended.
slurm-init-seconds-before-status-checks: 10
