# Every rule states its own memory and time. Add your cluster's account and partition on the command line:
#   --default-resources slurm_account=NAME slurm_partition=NAME
executor: slurm
jobs: 100
# A shared file system can be slow to show what another node wrote.
latency-wait: 60
rerun-incomplete: true
quiet: [host, reason, rules]
