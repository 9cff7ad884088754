#!/usr/bin/env bash
# Run `smoke` through a real one-node SLURM, cancel a job on the way, and compare with a local run.
# It needs root and Debian's slurm-wlm and munge. It listens on loopback only.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
conf=/etc/slurm/slurm.conf

refuse() { echo "test-slurm: $1" >&2; exit 2; }
if [[ -e $conf || -e /etc/slurm-llnl/slurm.conf || -e /run/slurm/conf || -n ${SLURM_CONF:-}${SLURM_CONF_SERVER:-} ]] ||
    pgrep -x 'slurm(ctl)?d' >/dev/null; then
    refuse "a SLURM is already configured here. Use a container or a spare machine."
fi
[[ $EUID == 0 ]] || refuse "run it as root: it starts SLURM's daemons."
for program in slurmctld slurmd munged; do
    command -v $program >/dev/null || refuse "$program is missing: apt-get install slurm-wlm munge"
done

work=$(mktemp -d)
chmod 755 "$work"
started=()
stop() {
    if ((${#started[@]} > 1)); then timeout 10 scancel --user root || true; fi
    for ((i = ${#started[@]} - 1; i >= 0; i--)); do
        kill "${started[i]}" 2>/dev/null && wait "${started[i]}" || true
    done
    rm -rf "$conf" "$work"
}
trap stop EXIT

# Jobs lose SLURM_CONF, and without a config SLURM's commands ask the DNS. So it takes the default path.
node=$(hostname -s)
mkdir -p /etc/slurm "$work"/{state,spool}
cat >$conf <<CONF
ClusterName=moeadep
SlurmctldHost=$node(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=$node NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=8000
PartitionName=all Nodes=$node Default=YES State=UP
CONF

daemon() { "$@" >"$work/$1.log" 2>&1 & started+=($!); }
await() {
    for _ in $(seq 1200); do if "$@"; then return; fi; sleep 0.1; done
    tail -n 20 "$work"/*.log
    refuse "gave up waiting for: $*"
}
(umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
daemon munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
    --pid-file="$work/munge.pid" --seed-file="$work/munge.seed"
await test -S "$work/munge.socket"
daemon slurmctld -D
daemon slurmd -D
is_idle() { [[ $(sinfo --noheader --format %t 2>/dev/null) == idle ]]; }
await is_idle

export MOEADEP_OFFLINE=1
smoke=("$root/.venv/bin/snakemake" --snakefile "$root/workflow/Snakefile" --config study=smoke)
"${smoke[@]}" --directory "$work/local" --cores all >"$work/local.log" 2>&1
"${smoke[@]}" --directory "$work/cluster" --profile "$root/workflow/profiles/slurm" \
    --slurm-init-seconds-before-status-checks 2 --seconds-between-status-checks 2 >"$work/cluster.log" 2>&1 &
snakemake=$!
started+=("$snakemake")

find_search() {
    victim=$(squeue --noheader --states RUNNING --format '%i %k' | awk '/rule_comparison_runs/ {print $1; exit}')
    [[ -n $victim ]]
}
await find_search
scancel "$victim"
is_cancelled() { [[ $(squeue --noheader --states all --jobs "$victim" --format %T) == CANCELLED ]]; }
await is_cancelled
if ! wait "$snakemake" || ! grep "Trying to restart job" "$work/cluster.log"; then
    cat "$work/cluster.log"
    exit 1
fi

checksums() { (cd "$work/$1/results/smoke" && find . -name '*.csv' -not -name runs.csv -not -name measures.csv -o -name '*.tex' -o -name '*.md' | sort | xargs sha256sum); }
diff <(checksums local) <(checksums cluster)
test -s "$work/cluster/results/smoke/report.html"
echo "job $victim was cancelled and retried; all $(checksums cluster | wc -l) fronts and tables equal a local run's"
