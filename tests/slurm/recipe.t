#!/bin/sh
# The Slurm recipe, as docs/ensembles.md has it, on a real Slurm of one node. It runs in namespaces of its own: the
# daemons see only a loopback interface, and end with this script.
if [ "${1:-}" != isolated ]; then
    [ "$(id -u)" = 0 ] || exec sudo env DLCE_BUILD="${DLCE_BUILD:-}" SLURM_CASES="${SLURM_CASES:-}" "$0"
    exec unshare --net --uts --ipc --pid --mount-proc --fork --kill-child "$0" isolated
fi
. tests/support/tap.sh
cases=${SLURM_CASES:-300}
sed -n '/^job=\$(sbatch/,/^```$/p' docs/ensembles.md | sed '$d' >"$tmp/recipe"
cd "$tmp" || exit

# within SECONDS COMMAND...
within() {
    deadline=$(($(date +%s) + $1))
    shift
    until "$@" >/dev/null 2>&1; do
        [ "$(date +%s)" -lt "$deadline" ] || return
        sleep 0.5
    done
}
node_is_idle() {
    [ "$(sinfo -h -o %T)" = idle ]
}
queue_is_empty() {
    queue=$(squeue -h) && [ -z "$queue" ]
}

# The resolver gives no IPv4 answers while 127.0.0.1 is the only address.
hostname localhost && ip link set lo up && ip address add 127.0.0.2/8 dev lo || exit
chmod 755 .
mkdir state spool work
mungekey --create --keyfile="$tmp/key"
munged --foreground --key-file="$tmp/key" --socket="$tmp/munge" --pid-file="$tmp/munge.pid" \
    --seed-file="$tmp/seed" 2>munge.log &

# The node claims room for four tasks, whatever this machine has.
export SLURM_CONF="$tmp/slurm.conf"
cat >slurm.conf <<END
ClusterName=dlce
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$tmp/munge
SlurmUser=root
StateSaveLocation=$tmp/state
SlurmdSpoolDir=$tmp/spool
SlurmctldPidFile=$tmp/slurmctld.pid
SlurmdPidFile=$tmp/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=16 RealMemory=32768
PartitionName=main Nodes=localhost Default=YES State=DOWN
END
within 20 test -S munge
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D >slurmd.log 2>&1 &
within 60 node_is_idle || {
    tail ./*.log >&2
    echo 'Bail out! Slurm did not start'
    exit 1
}
check 'Slurm listens on loopback only' test "$(ss -Hltun | awk '{ sub(/:[0-9]*$/, "", $5); print $5 }' | sort -u)" = 127.0.0.1

# Case k has R = [k 1; 6 2], whose rank is 1 just for k = 3.
cd work && mkdir cases || exit
awk -v n="$cases" 'BEGIN { for (k = 1; k <= n; k++) {
    path = "cases/a-geometry-with-a-name-of-ordinary-length-" k ".txt"
    print k, 1 "\n" 6, 2 >path; close(path); print path } }' >list

. ../recipe >submitted
check 'the recipe submits its jobs' grep -q '^Submitted batch job' submitted
check 'one task is cancelled' scancel "${job}_7"
scontrol update PartitionName=main State=UP
check 'the others finish' within $((300 + cases / 20)) queue_is_empty

collected=slurm-$(awk '{ print $NF }' submitted).out
check 'the table has each case, proved and in order' \
    test "$(sed -n 's/^"\([^"]*\)",proved,.*/\1/p' table.csv | cksum)" = "$(cksum <list)"
check 'with its rank' test "$(awk -F, 'NR > 1 && $8 != 2 { print NR - 1, $8 }' table.csv)" = '3 1'
check 'the last job proved only the share of the cancelled task' \
    test "$(sed -n '/ (earlier)$/d; s/^proved  *//p' "$collected")" = "$(awk 'NR % 100 == 7' list)"
check 'there is a certificate for each case' test "$(find out -name '*.json' | wc -l)" -eq "$cases"
check 'and they check' gives 0 '' find out -name '*.json' -exec dlce-check {} +
scontrol shutdown
done_testing
