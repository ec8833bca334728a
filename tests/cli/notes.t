#!/bin/sh
# Notes, untested claims and doubts reach every format, and no wording misleads.
. tests/support/tap.sh
cp cases/ex2.txt "$tmp"
cd "$tmp" || exit
lacks() { ! grep -qF -- "$1" "$tmp/out"; }
cell() { python3 -c 'import csv, sys; print(next(csv.DictReader(open("t.csv")))[sys.argv[1]])' "$1"; }

printf 'step\nR = [1 1; 1 1.0000000000001]\neffective 0 1\n' >changed.txt
note='--rationalise changed 1 entry'
for options in '' --tap '--tap --csv t.csv' '--csv -' '--svg -' '--cert-dir folder' '--cert-dir folder --resume' \
    '--cert-dir folder --resume --tap' '--effective-case -'; do
    check "a change is noted with [$options]" gives 0 "$note" dlce-verify --rationalise $options changed.txt
done
check 'the SVG itself has it' gives 0 "$note" sh -c 'dlce-verify --rationalise --svg - changed.txt 2>/dev/null'
check 'the LaTeX says it in prose' gives 0 'taken as that fraction' dlce-verify --rationalise --latex - changed.txt
for file in x.json x.npz x.mat; do
    dlce-gen export --rationalise changed.txt $file 2>/dev/null
    check "$file compares, notes and all" gives 0 "$note" dlce-compare --strict --rationalise changed.txt $file
done
check 'an export holds them' grep -qF -- "$note" x.json

printf 'parameter m\nstep\nR = [m]\nclaim special = [7]\n' >untested.txt
check 'the verdict counts an untested claim' gives 0 'Of 11 statements, 10 proved, 1 not tested' \
    dlce-verify --set m=1 untested.txt
for options in '' '--csv t.csv'; do
    check "TAP skips it [$options]" gives 0 'claim special (line 4) # SKIP' dlce-verify --set m=1 --tap $options untested.txt
done
check 'the table counts it' test "$(cell not_tested)" = 1
check 'and so does the LaTeX' gives 0 'Not tested:} 1 claim' dlce-verify --set m=1 --latex - untested.txt

# The second row of R is 3 times the first, but for rounding.
doubt='The counts rest on singular values at the level of rounding'
for row in '0.3333333333333333 0.14285714285714285; 1 0.42857142857142855' '0.333333 0.142857; 1 0.428571'; do
    printf "step\nR = [$row]\n" >rounded.txt
    check "the summary starts with the doubt: $row" gives 0 "$doubt" sh -c 'dlce-verify rounded.txt | grep -A1 ^Summary'
done
check 'TAP has it' gives 0 "$doubt" dlce-verify --tap rounded.txt
echo '{"rank": 1}' >rank.json
for options in '' --tap; do
    check "so has a comparison [$options]" gives 1 "$doubt" dlce-compare $options rounded.txt rank.json
done
# The action (x' - x - a/3)^2/2 has a gauge freedom. Rounding breaks it, and leaves the rank of R alone.
gauge() { printf 'step repeat 3\nL = [-1 -%s; -%s -%s]\nR = [1 0; %s 0]\nRbar = [1 0; 0 0]\n' $1 $1 $2 $1 >gauge.txt; }
gauge 0.3333333333333333 0.1111111111111111
check 'so it is when only the equations show it' gives 0 "$doubt, in the equations" dlce-verify gauge.txt
for entries in '1/3 1/9' '0.3333333333333333 0.2222222222222222'; do
    gauge $entries
    dlce-verify gauge.txt >"$tmp/out"
    check "there is no doubt with $entries" lacks "$doubt"
done
printf 'step\nR = [1 0; 0 1.234567e-20]\n' | dlce-verify - >"$tmp/out"
check 'nor about a small entry' lacks "$doubt"

said() { printf "$1" | dlce-verify ${2:-} -; }
check 'a true value has its digits' gives 1 'the true value is 2.618033988' said 'step\nR=[1]\nL=[3]\nclaim growth = 5/2\n' '--digits 1'
check 'what propagates need not last' gives 0 'no degree of freedom outlasts' said 'step\nR=[1 1]\nstability\n'
check 'stable but at a pole' gives 0 'pole' said 'parameter m\nstep\nR=[1/m]\nstability\n'
check 'it grows nowhere' lacks 'grows'
for claim in 'sigma = sqrt(2) + 1e-200' 'R = sqrt(2) - 1e-200' 'R = sqrt(2) + sqrt(3)*1e-200' 'pinv = sqrt(2)/2 + 1e-200'; do
    check "$claim is refuted" gives 1 REFUTED said "step\nR=[sqrt(2)]\nclaim $claim\n"
done

printf 'parameter m\nvariables x[129]\nstep\naction sum(i = 0..128, m*x[i]^2)\n' >refused.txt
check 'a certificate that is refused' gives 3 'limit of 128 variables' dlce-verify --cert c.json --latex a.tex refused.txt
check 'leaves the LaTeX' test -s a.tex -a ! -e c.json
check 'a path that cannot be opened' gives 2 'absent/a.tex' dlce-verify --cert c.json --latex absent/a.tex ex2.txt
check 'leaves the certificate' gives 0 accepted dlce-check c.json

echo 'strip UDUD repeat 10001' >long.txt
check 'a certificate is as detailed as fits' gives 0 'the certificate is compact' dlce-verify --cert-dir folder --csv t.csv long.txt
check 'the table says so' test "$(cell certificate)" = compact
check 'it checks' gives 0 accepted dlce-check folder/long.txt.json
check 'and it is resumed' gives 0 earlier dlce-verify --cert-dir folder --resume long.txt
printf '%%%%MatrixMarket matrix coordinate integer general\n5000 2 1\n1 1 3\n' >tall.mtx
check 'without room for padding it is lean' gives 0 'the certificate is lean' dlce-verify --cert c.json tall.mtx
check 'a detail that is named is kept to' gives 3 'A lean certificate' dlce-verify --compact --cert c.json tall.mtx
check 'a share of an ensemble may be empty' gives 0 '0 cases' dlce-verify --jobs 4 --lean --cert-dir folder --resume --list /dev/null
done_testing
