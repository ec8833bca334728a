#!/bin/sh
# Lean certificates: every case gives one that the checker accepts, with the digest of the report.
. tests/support/tap.sh

accepted() {
    dlce-verify "$@" --cert "$tmp/case.json" >"$tmp/report"
    [ $? -le 1 ] && gives 0 "$(grep '^sha256:' "$tmp/report")" dlce-check "$tmp/case.json"
}

for file in cases/*.txt; do
    check "$file has a lean certificate" accepted --lean "$file"
done

printf '1 2 3\n2 4 6\n' >"$tmp/wide.txt"
check "so has a wide matrix of rank 1" accepted --lean "$tmp/wide.txt"
check "with no pseudoinverse" gives 1 "" grep -E '"(pinv|null_R)"' "$tmp/case.json"
printf '1 2\n2 4\n3 6\n' >"$tmp/tall.txt"
check "and a tall one" accepted --lean "$tmp/tall.txt"
printf '0 0\n' >"$tmp/zero.txt"
check "and a zero one" accepted --lean "$tmp/zero.txt"

# Two equal rows, or columns, give a small null vector on one side and a long one on the other.
printf '%s\n' '1234567 7654321 1111111' '1357911 2468024 9999991' '1234567 7654321 1111111' >"$tmp/rows.txt"
check "a repeated row has a certificate" accepted --lean "$tmp/rows.txt"
check "with the small null vector" grep -qF '"null_Rt": [["-1"],["0"],["1"]]' "$tmp/case.json"
printf '%s\n' 'step' 'R = file "rows.txt"'"'" >"$tmp/columns.txt"
check "so has a repeated column" accepted --lean "$tmp/columns.txt"
check "on the other side" grep -qF '"null_R": [["-1"],["0"],["1"]]' "$tmp/case.json"
# Modulo 1073741827, the first prime of the rank, (-1, 1) is a null vector. The true one is (-1073741828, 1).
printf '%s\n' '1 1073741828' '2 2147483656' '3 3221225484' >"$tmp/disguised.txt"
check "a null vector that only looks small is not believed" accepted --lean "$tmp/disguised.txt"
check "and the true one is found" grep -qF '"null_R": [["-1073741828"],["1"]]' "$tmp/case.json"

# A compact certificate names a prime even for one step, and the first that dlce tries is this entry.
echo 2147483647 >"$tmp/prime.txt"
for detail in --lean --compact ""; do
    check "R is the first prime: ${detail:-full}" accepted $detail "$tmp/prime.txt"
done

check "--lean excludes --compact" gives 2 "not both" dlce-verify --lean --compact cases/ex2.txt
dlce-gen dense --size 12 >"$tmp/dense.txt"
check "exact values with too many digits for the checker are left out" gives 0 "past the limit on their digits" \
    dlce-verify --digits 9000 --compact --cert "$tmp/long.json" "$tmp/dense.txt"
check "and the rest is accepted" gives 0 accepted dlce-check "$tmp/long.json"
done_testing
