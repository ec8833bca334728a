#!/bin/sh
# A case of an ensemble that runs out of memory or time, or is killed, costs only its own row.
. tests/support/tap.sh
cp cases/ex2.txt cases/ex5.txt "$tmp"
cd "$tmp" || exit

statuses() {
    cut -d, -f2 table.csv | sed 1d | xargs
}
no_temporaries() {
    ! ls -A . folder | grep -q '\.part$'
}

dlce-gen dense --size 300 >large.txt
python3 -c 'open("huge.txt", "w").truncate(500 << 20)'
if sh -c 'ulimit -v 400000; dlce-verify --version' >/dev/null 2>&1; then
    for pass in first second; do
        check "the $pass time, the case that runs out of memory is named" gives 3 'huge.txt: out of memory' sh -c '
            ulimit -v 400000
            dlce-verify --lean --cert-dir folder --csv table.csv --resume ex2.txt huge.txt ex5.txt'
        check 'and the others are proved' test "$(statuses)" = 'proved undecided proved'
    done
    check 'no temporary is left' no_temporaries
else
    skip 'a sanitizer needs more address space than the cap'
fi

# signalled WHOM SIGNAL: the signal goes to the worker or the parent, once the slow case has opened its certificate.
signalled() {
    python3 - "$@" <<'END'
import glob, os, signal, subprocess, sys, time
signal.signal(signal.SIGINT, signal.default_int_handler)
whom, number = sys.argv[1], getattr(signal, sys.argv[2])
run = subprocess.Popen("dlce-verify --digits 1000 --lean --cert-dir folder --csv table.csv large.txt ex2.txt".split(),
                       stdout=subprocess.PIPE)
while not glob.glob("folder/.dlce-*") and run.poll() is None:
    time.sleep(0.01)
worker = int(glob.glob("folder/.dlce-*")[0].split("-")[1])
os.kill(worker if whom == "worker" else run.pid, number)
run.communicate(timeout=30)  # the pipe ends only when the worker has gone too
print("status", run.returncode)
END
}
check 'a killed case is undecided' gives 0 'status 3' signalled worker SIGKILL
check 'its row says why' grep -q 'large.txt: killed by signal 9' table.csv
check 'the next is proved' test "$(statuses)" = 'undecided proved'
check 'and no temporary is left' no_temporaries
check 'an interrupted run takes its worker along' gives 0 'status -2' signalled parent SIGINT
check 'and leaves no temporary' no_temporaries
if [ "$(uname)" = Linux ]; then
    check 'so does a killed run' gives 0 'status -9' signalled parent SIGKILL
fi
done_testing
