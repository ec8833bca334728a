#!/bin/sh
# dlce-verify as a user meets it: the report, TAP, usage, and files that appear whole or not at all.
. tests/support/tap.sh

says() {
    grep -qF -- "$1" "$tmp/out"
}
matrix() {
    printf 'step\nR = %s\n' "$1" >"$tmp/case.txt"
}
nothing_in() {
    [ -z "$(ls -A "$1")" ]
}

check 'Example 6.2 is proved' gives 0 'Verdict: proved' dlce-verify cases/ex2.txt
check 'it is irregular' says 'irregular, rank 1 of 3'
check 'its value is 2√3, to 30 digits' says '2√3 ≈ 3.46410161513775458705489268301'
check 'a pre-constraint is an equation: the first row of C less the last' says 'x₁ - x₃ + 2p₁ - 2p₃ = 0'
check 'the virtual variables stand apart' says 'p₁ = p₃ = 0 (2 virtual variables)'
check 'Example 6.1 is regular' gives 0 ': regular, rank 3 of 3' dlce-verify cases/ex1.txt
check '--digits rounds the value' gives 0 '≈ 3.4641016' dlce-verify --digits=8 cases/ex2.txt

matrix '[1 1; 1 1+1e-40]'
check 'a rank that doubles lose is pointed out' gives 0 'would see rank 1, not 2' dlce-verify "$tmp/case.txt"
matrix '[1 1e-40; 0 1]'
check 'close values get the digits that part them' \
    gives 0 '1.00000000000000000000000000000000000000005' dlce-verify "$tmp/case.txt"
matrix '[1e400 0; 0 1e-400]'
check 'scales beyond a double are proved' gives 0 'would overflow' dlce-verify --cert "$tmp/c.json" "$tmp/case.txt"
check 'and checked' gives 0 '' dlce-check "$tmp/c.json"
for R in '[0]' '[-7]' '[0 0 0]' '[1 2; 3 4; 5 6]' '[1e-400 1e-400; 0 1e-400]'; do
    matrix "$R"
    check "R = $R gives a certificate that checks" \
        gives 0 '' sh -c "dlce-verify --cert - - <'$tmp/case.txt' | dlce-check -"
done

printf 'name "a #todo \\\\ b"\nstep\nR = [1]\nclaim rank = 0\n' >"$tmp/false.txt"
check 'a false claim fails under prove, whatever the name' \
    gives 1 'Result: FAIL' prove --exec 'dlce-verify --tap' "$tmp/false.txt"
check 'true cases pass under prove' gives 0 'Result: PASS' prove --exec 'dlce-verify --tap' cases/ex1.txt cases/ex6.txt
check 'an unreadable case is a failed test point' gives 2 'not ok' dlce-verify --tap cases/ex1.txt "$tmp/absent"
check 'a refutation is told when the certificate takes the output' \
    gives 1 REFUTED sh -c "dlce-verify --cert - '$tmp/false.txt' >/dev/null"

check 'no case is wrong usage' gives 2 'no case' dlce-verify
check 'so is an unknown option' gives 2 'unknown option --digit' dlce-verify --digit 5 cases/ex2.txt
check 'so are no digits' gives 2 'whole number' dlce-verify --digits 0 cases/ex2.txt
check 'so is a forgotten value' gives 2 'needs a value' dlce-verify --cert --compact cases/ex2.txt
check 'so is one file for two cases' gives 2 'one case only' dlce-verify --cert "$tmp/c" cases/ex1.txt cases/ex2.txt
check 'so is one file for two outputs' gives 2 'two outputs' dlce-verify --cert "$tmp/c" --svg "$tmp/./c" cases/ex1.txt
check 'too many digits are undecided' gives 3 limit dlce-verify --digits 100001 cases/ex2.txt
check '--version names the libraries' gives 0 FLINT dlce-verify --version

cp cases/ex2.txt "$tmp/own.txt"
ln -s own.txt "$tmp/link"
check 'an output that is the case is refused' gives 2 'also an input' dlce-verify --cert "$tmp/link" "$tmp/own.txt"
check 'and the case is intact' cmp cases/ex2.txt "$tmp/own.txt"
echo '1 2' >"$tmp/R.txt"
matrix 'file "R.txt"'
for option in --cert --csv; do
    check "so is $option on a file that the case reads" \
        gives 2 'also an input' dlce-verify $option "$tmp/R.txt" "$tmp/case.txt"
done
check 'and that file is intact' grep -qx '1 2' "$tmp/R.txt"

check 'a full disk fails the report' gives 2 'cannot write' sh -c 'dlce-verify cases/ex2.txt >/dev/full'
check 'and the certificate' gives 2 'cannot write' dlce-verify --cert /dev/full cases/ex2.txt

mkdir "$tmp/keep" "$tmp/stop"
echo old >"$tmp/keep/c.json"
check 'a write that fails halfway is an error' \
    gives 2 'cannot write' sh -c "ulimit -f 1; dlce-verify --cert '$tmp/keep/c.json' cases/ex2.txt >/dev/null"
check 'and leaves the old file alone' test "$(ls -A "$tmp/keep") $(cat "$tmp/keep/c.json")" = 'c.json old'

dlce-gen dense --size 100 --seed 1 >"$tmp/slow.txt"
check 'Ctrl-C stops a run that has opened its file' python3 - "$tmp" <<'END'
import os, signal, subprocess, sys, time
signal.signal(signal.SIGINT, signal.default_int_handler)
folder = sys.argv[1]
run = subprocess.Popen(["dlce-verify", "--digits", "50000", "--cert", folder + "/stop/c.json", folder + "/slow.txt"])
while not os.listdir(folder + "/stop") and run.poll() is None:
    time.sleep(0.01)
run.send_signal(signal.SIGINT)
sys.exit(run.wait() != -signal.SIGINT)
END
check 'and leaves no file' nothing_in "$tmp/stop"

if sh -c 'ulimit -v 2000000; dlce-verify --version' >/dev/null 2>&1; then
    dlce-gen dense --size 300 --seed 1 >"$tmp/large.txt"
    check 'running out of memory is undecided' gives 3 'out of memory' \
        sh -c "ulimit -v 2000000; dlce-verify --digits 100000 --cert '$tmp/stop/c.json' '$tmp/large.txt'"
    check 'and leaves no file' nothing_in "$tmp/stop"
    printf 'claim rank = 300\nclaim dim_solutions = 600\n' >>"$tmp/large.txt"
    check 'an SVD that is undecided leaves the counts in the report' gives 3 '300 degrees of freedom propagate' \
        sh -c "ulimit -v 2000000; dlce-verify --digits 100000 '$tmp/large.txt'"
    check 'and leaves nothing else undecided' grep -q '1 statement is undecided' "$tmp/out"
    for limit in '-d 120000' '-v 150000'; do
        check "so is having no room for BLAS under ulimit $limit, rather than a hang" gives 3 'out of memory' \
            timeout 60 sh -c "ulimit $limit; dlce-verify cases/cdt.txt"
    done
    check 'twenty jobs share the one buffer of BLAS that fits' gives 0 'Verdict: proved' \
        timeout 60 sh -c 'ulimit -d 400000; ulimit -s 1024; dlce-verify --jobs 20 cases/cdt.txt'
else
    skip 'a sanitizer needs more address space than the cap'
fi

# OpenBLAS ignores the name of a kernel that it does not have.
dlce-gen ring --size 12 >"$tmp/ring.txt"
dlce-verify --compact --cert "$tmp/a.json" "$tmp/ring.txt" >/dev/null
OPENBLAS_CORETYPE=Nehalem dlce-verify --compact --digits 60 --cert "$tmp/b.json" "$tmp/ring.txt" >/dev/null
check 'another kernel and precision give the same U and V' python3 - "$tmp/a.json" "$tmp/b.json" <<'END'
import json, sys
from fractions import Fraction
a, b = (json.load(open(path))["steps"][0] for path in sys.argv[1:])
gaps = [abs(Fraction(x) - Fraction(y)) / Fraction(a[key]["rad"])
        for key in "UV" for one, other in zip(a[key]["mid"], b[key]["mid"]) for x, y in zip(one, other)]
sys.exit(not (len(gaps) == 288 and max(gaps) <= 1))
END
done_testing
