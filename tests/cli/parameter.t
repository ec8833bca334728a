#!/bin/sh
# A symbolic parameter, from the case file to the report, TAP and LaTeX.
. tests/support/tap.sh

# with_mass EXAMPLE LINE...: that lattice with m2 for its parameter, in $tmp/case.txt.
with_mass() {
    { printf 'parameter m2\nmass^2 = m2\n'; grep -v '^claim' "cases/$1.txt"; shift; printf '%s\n' "$@"; } >"$tmp/case.txt"
}
shows() {
    grep -qE -- "$1" "$tmp/out"
}
lacks() {
    ! shows "$1"
}

with_mass ex5 'claim special = [1 5]' 'claim dim_solutions = 6' 'claim propagating = 1'
check 'Example 6.5 is special at 1 and 5' gives 0 'only at m2 = 1 and 5.' dlce-verify "$tmp/case.txt"
check 'where dim S is 8' test "$(grep -cE '^ +[15] +8 ' "$tmp/out")" = 2
check 'a certificate has those' lacks 'in no certificate: .*special values'
check 'and shows no singular value' lacks 'σ'
check 'TAP has the statement' gives 0 'exactly 2 real values of m2' dlce-verify --tap "$tmp/case.txt"
check 'so has LaTeX' gives 0 'complete list of special values' dlce-verify --latex - "$tmp/case.txt"
check 'all of which is certified' lacks 'in no certificate'
check 'a certificate needs no value' gives 0 '' dlce-verify --lean --cert "$tmp/c.json" "$tmp/case.txt"
check 'and has the special values' gives 0 'special value m2 = 5: dim S = 8' dlce-check "$tmp/c.json"
check 'so does an export' gives 2 '--set m2=VALUE' dlce-gen export "$tmp/case.txt" "$tmp/e.json"
check 'and a comparison' gives 2 '--set m2=VALUE' dlce-compare --run cat "$tmp/case.txt"
for m2 in 2 10; do
    check "at $m2 no count changes" gives 0 'is not tested' dlce-verify --set m2=$m2 "$tmp/case.txt"
done
with_mass ex5 'claim dim_solutions = 8'
check '--set gives an ordinary case' gives 0 'σ' dlce-verify --set m2=5 --cert "$tmp/c.json" "$tmp/case.txt"
check 'with a certificate' gives 0 'dimension 8' dlce-check "$tmp/c.json"
with_mass ex5 'claim special = [1 2 5]'
check 'a wrong list is refuted' gives 1 'REFUTED   claim special' dlce-verify "$tmp/case.txt"
with_mass ex5 'claim sigma 0 = [1 0 0]'
check 'a singular value is not judged at some sample' gives 3 'needs a value of m2' dlce-verify "$tmp/case.txt"
with_mass ex6 'claim special = []'
check 'Example 6.6 has no special value' gives 0 'for every real m2' dlce-verify "$tmp/case.txt"

printf 'parameter x\nmass^2 = x\nstrip DDDD\nstrip UUDDUDUD\nstrip UDUDUU\nstrip UU\nclaim propagating = 1\n' >"$tmp/seven.txt"
check 'four strips have a polynomial of degree 7' gives 0 \
    '11 x⁷ - 274 x⁶ + 2670 x⁵ - 13060 x⁴ + 34468 x³ - 48904 x² + 34592 x - 9472' dlce-verify "$tmp/seven.txt"
check 'at whose roots nothing propagates' test "$(grep -cE 'root of f₁ in \([0-9., ]+\) +[0-9]+ +0 ' "$tmp/out")" = 7
intervals_change_sign() {
    python3 - "$tmp/out" <<'END'
import re, sys
from fractions import Fraction
f = lambda x: sum(c * x**k for k, c in enumerate([-9472, 34592, -48904, 34468, -13060, 2670, -274, 11]))
ends = re.findall(r"in \(([\d.]+), ([\d.]+)\)", open(sys.argv[1], encoding="utf-8").read())
sys.exit(len(ends) != 7 or any(f(Fraction(a)) * f(Fraction(b)) >= 0 for a, b in ends))
END
}
check 'and each interval holds a root' intervals_change_sign

printf 'parameter m2\nmass^2 = m2\nstrip DDDDD\nstrip UDUDUDUDUD\nstrip UUUUU\n' >"$tmp/golden.txt"
check 'a quadratic value is given in roots, with its counts' gives 0 '(5 - √5)/2' dlce-verify "$tmp/golden.txt"
check 'where dim S is 12' shows '\(5 - √5\)/2 ≈ 1.381966[0-9]* +12 '
check '--set takes that value' gives 0 'dim S = 12' dlce-verify --set 'm2=(5-sqrt(5))/2' --cert "$tmp/c.json" "$tmp/golden.txt"
check 'and its certificate is accepted' gives 0 'dimension 12' dlce-check "$tmp/c.json"

oscillator() {
    { sed 's/^let m2 = 1/parameter m2/' cases/midpoint.txt; printf '%s\n' "$@"; } >"$tmp/case.txt"
}
oscillator 'claim special = -400' 'claim R = 10 + m2/40' 'claim E = [400 - m2, 40; -40*m2, 400 - m2]/(400 + m2)'
check 'the oscillator is irregular at -400, and has E as a formula' gives 0 'E = 1/(m2 + 400) [ 400 - m2' dlce-verify "$tmp/case.txt"
oscillator 'claim R = 401/40'
check 'a matrix that is right at one value only is refuted' gives 1 'the true entry is (m2 + 400)/40' dlce-verify "$tmp/case.txt"
printf 'parameter m\nstep\nL = [0 0; 0 1]\nR = [m; 0]\n' >"$tmp/narrow.txt"
narrow() {
    { cat "$tmp/narrow.txt"; printf 'claim %s\n' "$@"; } >"$tmp/case.txt"
}
narrow 'R = [m; 0]' 'R = [m 0; 0 0]' 'pinv = [1/m 0]' 'Rbar = 0'
check 'a formula may leave out a virtual variable' gives 0 'Verdict: proved' dlce-verify "$tmp/case.txt"
narrow 'R = m' 'pinv = 1/m' 'Rbar = [0 0]' 'L = 0'
check 'but no other' gives 3 '0 refuted, 4 undecided' dlce-verify "$tmp/case.txt"
oscillator 'claim rank = m2'
check 'a count is no formula' gives 3 'can be claimed as formulas' dlce-verify "$tmp/case.txt"
oscillator 'state 0 = [1 m2]'
check 'a state waits for a value' gives 0 'the states' dlce-verify "$tmp/case.txt"

printf "parameter h\nvariables x y\nstep\naction (x' - x)^2/h + h*y^2 + x*y\n" >"$tmp/pole.txt"
check 'poles are listed apart' gives 0 'has a pole' dlce-verify "$tmp/pole.txt"
check 'and constraints are formulas' shows 'x \+ 2 h y \+ p_y = 0'

zeros=$(printf '%0499d' 0)
printf '%s\n' 'parameter m' step 'R = (m - 1)^2 - 2e-1000' \
    "claim rounded special = [0.$(echo "$zeros" | tr 0 9)8586 1.${zeros}1414]" >"$tmp/close.txt"
check 'two special values may share 500 digits' gives 0 'Verdict: proved' dlce-verify "$tmp/close.txt"

# At m = 0 the variable is virtual, so its constraint is not counted, but no value is special.
printf 'parameter m\nstep\nR = 0\nL = m\n' >"$tmp/virtual.txt"
check 'the summary calls its counts generic' gives 0 'The counts are for generic m.' dlce-verify "$tmp/virtual.txt"
check 'and the statement names those that never change' shows 'no real value of m changes a rank, dim S'
done_testing
