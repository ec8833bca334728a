#!/bin/sh
# The recipe of docs/ensembles.md under GNU parallel, with a worker killed halfway.
. tests/support/tap.sh
cd "$tmp" || exit
export PARALLEL_HOME="$tmp/parallel"

mkdir geometries
for seed in 1 2 3 4 5 6 7 8; do
    dlce-gen cdt --width 24 --steps 16 --seed $seed >geometries/$seed.txt
done
ls geometries/* >list

# The first worker is killed outright when it has done its second case.
cat >worker <<'END'
#!/bin/sh
mkdir victim 2>/dev/null || exec dlce-verify "$@"
dlce-verify "$@" &
while kill -0 $! && [ ! -e "certificates/${6##*/}.row" ]; do :; done
kill -KILL $!
wait $!
END
chmod +x worker
work() {
    parallel --will-cite -j2 -N4 --joblog log "$@" ./worker --compact --cert-dir certificates --resume :::: list
}

check 'parallel sees the killed worker' gives 1 '' work
check 'which left some cases undone' test "$(ls certificates/*.row | wc -l)" -lt 8
check 'and no broken certificate' gives 0 '' dlce-check certificates/*.json
check 'the same command finishes, keeping what was done' gives 0 '(earlier)' work --resume-failed
dlce-verify --compact --cert-dir certificates --resume --csv table.csv --list list >collected
check 'collecting the table proves nothing again' test "$(grep -c '(earlier)' collected)" = 8
dlce-verify --compact --cert-dir fresh --csv fresh.csv --list list >/dev/null
check 'the table is that of an undisturbed run' cmp table.csv fresh.csv
check 'and so are the certificates' diff -r -x '.dlce-*.part' certificates fresh
done_testing
