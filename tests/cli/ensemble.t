#!/bin/sh
# Many cases in one call: --jobs, --cert-dir, --csv and --resume.
. tests/support/tap.sh
cp cases/ex5.txt cases/ex6.txt cases/cdt.txt "$tmp"
cd "$tmp" || exit

printf 'step\nR = [1 2\n' >bad.txt
printf 'name "=SUM(A1), b"\nstep\nR = [1]\nclaim rank = 0\n' >false.txt
run() {
    dlce-verify --compact --cert-dir certificates --csv table.csv "$@" ex5.txt bad.txt false.txt ex6.txt
}
column() {
    python3 -c 'import csv, sys; print(*(row[sys.argv[1]] for row in csv.DictReader(open("table.csv", encoding="utf-8"))), sep="|")' "$1"
}
resumed() {
    run --resume "$@" 2>/dev/null | sed -n 's/^proved *\(.*\) (earlier)$/\1/p' | xargs
}

check 'a bad case does not stop the others' gives 2 '2 proved, 1 refuted, 0 undecided, 1 with errors' run --jobs 3
check 'each case has a row, in order' test "$(column status)" = 'proved|error|refuted|proved'
check 'with the dimensions of Examples 6.5 and 6.6' test "$(column dim_solutions)" = '6||2|8'
check 'a name is no formula' test "$(column name | cut -d'|' -f3)" = "'=SUM(A1), b"
check 'the certificates check' gives 0 '' dlce-check certificates/ex5.txt.json certificates/ex6.txt.json

cp table.csv first.csv
check 'proved cases are resumed' test "$(resumed)" = 'ex5.txt ex6.txt'
check 'and the table is the same' cmp table.csv first.csv
rm certificates/ex5.txt.json
check 'a missing certificate is made again' test "$(resumed)" = 'ex6.txt'
echo 'claim propagating = 2' >>ex6.txt
touch -t 200001010000 ex6.txt
check 'so is a case that has changed, however old it looks' test "$(resumed)" = 'ex5.txt'
check 'whose new claim is decided' test "$(column status)" = 'proved|error|refuted|refuted'
check 'other digits resume nothing' test "$(resumed --digits 40)" = ''

run >/dev/null 2>&1
: >certificates/ex5.txt.json
check 'an empty certificate is made again' test "$(resumed)" = ''
sed 's/"rank": /"rank":1/' certificates/ex5.txt.json >forged && cp forged certificates/ex5.txt.json
check 'so is one that has changed and is as long' test "$(resumed)" = ''
check 'and it then checks' gives 0 '' dlce-check certificates/ex5.txt.json
: >certificates/ex5.txt.row
check 'an empty row resumes nothing' test "$(resumed)" = ''

echo '1 2' >R.txt
printf 'step\nR = file "R.txt"\n' >outer.txt
cp R.txt inner.txt
dlce-verify --cert-dir stale outer.txt inner.txt >/dev/null
dlce-verify --cert-dir stale absent/inner.txt >/dev/null 2>&1
dlce-verify --cert-dir stale --digits 1000000 outer.txt >/dev/null 2>&1
check 'a mistyped path or option costs no certificate' gives 0 '' dlce-check stale/inner.txt.json stale/outer.txt.json
printf 'step repeat 1000000000\nR = [1]\n' >inner.txt
echo '1 x' >R.txt
check 'cases are edited past a limit and out of shape' gives 2 '1 undecided, 1 with errors' \
    dlce-verify --cert-dir stale --resume outer.txt inner.txt
check 'and their old certificates are gone' test -z "$(ls -A stale)"

mkdir foreign && echo '{"R": [[1, 2]]}' >foreign/ex5.txt.json
check "a user's file in a certificate's place is refused" gives 2 'is no certificate' dlce-verify --cert-dir foreign ex5.txt
check 'and is still there' grep -qF '[[1, 2]]' foreign/ex5.txt.json

# The reader waits at a pipe. Meanwhile the claim that it has taken in becomes false, and the pipe a file.
printf 'step\nR = file "late.txt"\nclaim rank = 1\n' >edited.txt
mkfifo late.txt
(
    exec 3>late.txt
    printf 'step\nR = file "late.txt"\nclaim rank = 0\n' >edited.txt
    rm late.txt && echo 5 >late.txt
    echo 5 >&3
) &
dlce-verify --cert-dir edited edited.txt >/dev/null
wait
check 'a case that is edited while it is read keeps no old verdict' gives 1 'refuted' \
    dlce-verify --cert-dir edited --resume edited.txt

mkdir -p blocked/ex5.txt.row
check 'a row that cannot be stored is an error' gives 2 'error      ex5.txt' \
    dlce-verify --cert-dir blocked --csv table.csv ex5.txt
check 'in the table too' test "$(column status)" = error
check 'a table that cannot be written is a failed test point' gives 2 'not ok' \
    dlce-verify --tap --csv /dev/full ex5.txt
check 'and is in the summary' gives 2 'The table is not written' dlce-verify --csv /dev/full ex5.txt cdt.txt

latin=$(printf 'caf\351.txt')
if cp ex5.txt "$latin" 2>/dev/null; then
    dlce-verify --csv table.csv "$latin" "absent$latin" >/dev/null 2>&1
    check 'a Latin-1 name is UTF-8 in the table' test "$(column file)" = 'café.txt|absentcafé.txt'
else
    skip 'this file system takes no Latin-1'
fi

cp ex5.txt 'a b.txt'
printf '\357\273\277a b.txt \r\n\r\n \t\r\ncdt.txt' >list
dlce-verify --csv table.csv --list list ex5.txt >/dev/null
check 'a list as Windows writes it follows the operands' test "$(column file)" = 'ex5.txt|a b.txt|cdt.txt'
printf 'cdt.txt\0a b.txt\0' | dlce-verify --csv table.csv --list - >/dev/null
check 'and one as find -print0 does' test "$(column file)" = 'cdt.txt|a b.txt'
check 'an empty list proves nothing' gives 2 'no case is given in /dev/null' dlce-verify --list /dev/null
check 'a list is not overwritten' gives 2 'also an input' dlce-verify --list list --csv list
cp ex5.txt ex5.txt.json
check 'nor is a case by the certificate of another' gives 2 'also an input' \
    dlce-verify --cert-dir . ex5.txt ex5.txt.json

check 'nor a certificate by the table' gives 2 'also a file of --cert-dir' run --csv certificates/ex5.txt.json
dlce-verify --cert-dir again ex5.txt >/dev/null
dlce-verify --cert-dir again --resume --svg ex5.svg ex5.txt >/dev/null
check '--resume does not drop a figure' grep -q '</svg>' ex5.svg

mkdir other
cp ex5.txt other
check 'two cases of one file name are refused' gives 2 'both be written' run other/ex5.txt

for jobs in 1 2 7; do
    dlce-verify --jobs $jobs --cert "cdt$jobs.json" cdt.txt >"report$jobs"
    dlce-verify --jobs $jobs --tap cdt.txt ex5.txt false.txt >>"report$jobs"
done
check 'any number of jobs gives the same bytes' sh -c 'grep -q "^1\.\." report1 &&
    cmp cdt1.json cdt2.json && cmp cdt1.json cdt7.json && cmp report1 report2 && cmp report1 report7'
done_testing
