#!/bin/sh
# `stability` and `periodic`: known answers, claims, certificates and limits.
. tests/support/tap.sh

case=$tmp/case.txt
write() {
    printf '%s\n' "$@" >"$case"
}
says() {
    check "$1" gives 0 "$2" dlce-verify "$case"
}
certified() {
    for detail in "" --compact --lean; do
        dlce-verify $detail --cert "$tmp/case.json" "$case" >/dev/null
        check "its certificate $detail holds the map" gives 0 "phase space of dimension $1." dlce-check "$tmp/case.json"
    done
}
kinetic="action (x' - x)^2/2"
midpoint="action (x' - x)^2/(2/10) - m2*(x + x')^2/80"

write "let m2 = 1" "variables x" step "$midpoint" stability \
    "claim transfer_polynomial = [1 -798/401 1]" "claim growth = 1" "claim growth_degree = 0"
says "the midpoint oscillator is stable" "the evolution is stable."
check "its frequency is 2 arctan(h/2)" grep -q "0.0999167914438855228200125740" "$tmp/out"
certified 2

write "strip UDUDUD" stability "claim transfer_polynomial = [1 -9/2 45/4 -31/2 45/4 -9/2 1]" "claim growth = 2"
says "Example 6.1 has the known factors" "(z - 1)²(z² - 2z + 4)(z² - z/2 + 1/4)"
check "it doubles in each step" grep -q "exponentially, by a factor of 2 in each step" "$tmp/out"
check "a certificate lacks none of that" test -z "$(grep "in no certificate" "$tmp/out")"
certified 6
check "the certificate has the polynomial" grep -q '"polynomial": \["1","-9/2","45/4"' "$tmp/case.json"
check "TAP has the verdict" gives 0 "stability: repeated for ever, the evolution grows exp" dlce-verify --tap "$case"

write "strip UUDUD" "strip DDUDU" stability "claim growth = (13 + sqrt(105))/8"
says "two irregular strips" "(z - 1)²(z² - 13z/4 + 1)"
certified 4

{ sed '/^claim/d; s/step repeat 3/step/' cases/maxwell.txt; echo stability; echo "claim growth = 3 + 2*sqrt(2)"; } >"$case"
says "Maxwell theory, with gauge freedom" "(z - 1)⁴(z + 1)⁴(z² + 6z + 1)"
certified 10

write "strip UDUDUD repeat 4" periodic stability "claim periodic = 1" "claim growth = 16"
says "Example 6.1 four times has one periodic solution" "The periodic solutions have dimension 1."
check "its roots are the fourth powers" grep -qF "(z - 1)²(z² + 16z + 256)(z² + z/16 + 1/256)" "$tmp/out"
certified 6

write "variables x" "step repeat 6" "$kinetic - x^2/2" periodic stability "claim periodic = 2"
says "six turns by π/3 close up" "π/3 ≈ 1.0471975511965977461542144610"
write "variables x" "step repeat 999996" "$kinetic - x^2/2" "claim periodic = 2"
says "and so do 999996" "Verdict: proved"
write "variables x" step "$kinetic" stability "claim growth = 1" "claim growth_degree = 1"
says "a free particle grows linearly" "the evolution grows linearly."
write "variables x" step "$kinetic + x^2/10^80" stability
says "a root 1e-40 from the circle is off it" "by a factor of 1 + 1.41421e-40"
write "variables x" step "action x^2 + x'^2" stability "claim transfer_polynomial = 1" "claim growth = 1"
says "with R = 0 nothing propagates" "is stable, since no degree of freedom outlasts"
certified 0

# The constant field is periodic on any massless lattice. This one is too large for plain elimination.
dlce-gen cdt --width 40 --steps 30 | grep -v claim >"$case"
last=$(grep strip "$case" | tail -n 1 | tr -cd D | tr D U) first=$(grep strip "$case" | head -n 1 | tr -cd U | tr U D)
printf 'strip %s\nperiodic\n' "$last$first" >>"$case"
says "a closed random tube has the constant field" "or 1 without the virtual variables"

# The conjugates of the first case grow, and those of the second are stable.
write "variables x" step "$kinetic - (sqrt(2) + sqrt(3))*x^2/2" "claim transfer_polynomial = [1, sqrt(2) + sqrt(3) - 2, 1]"
says "with square roots, the conjugates' roots are left out" "the evolution is stable."
certified 2
write "variables x" step "$kinetic + sqrt(2)*x^2/2" "claim growth = (2 + sqrt(2) + sqrt(2 + 4*sqrt(2)))/2"
says "and the case's own are kept" "grows exponentially"
write "variables x" "step repeat 8" "$kinetic - (2 - sqrt(2))*x^2/2" "claim periodic = 2" "claim transfer_polynomial = [1 -2 1]"
says "eight turns by π/4 close up" "π/4 ≈ 0.785398"

write "strip UDUDUD" "claim growth = 3" "claim rounded growth = 2.00" "claim transfer_polynomial = [1 0 1]" \
    "claim periodic = 0"
check "claims ask the questions, and wrong ones are refuted" gives 1 "3 refuted" dlce-verify "$case"
check "with the true value" grep -q "the true value is \[1 -9/2 45/4" "$tmp/out"
# The trace is 2 + 2e-80 and a little more, so the growth is 1 + √2·1e-40 and a little more.
write step "L = -1; R = 1 - 1e-80; Rbar = 1" "claim growth = 1"
check "an error past the printed digits is given by its size" gives 1 "too small by 1.4e-40" dlce-verify "$case"
write "strip UDUDUD" "claim rank = [inf]"
check "only intervals may be infinite" gives 2 "infinity has no exact value" dlce-verify "$case"

write "parameter m2" "mass^2 = m2" "strip UDUDUD repeat 3" stability "claim stable = [1 9]"
says "Example 6.1 with a mass" "is stable for 1 < m2 < 9."
check "it grows linearly at both ends" grep -q "At each end it grows linearly" "$tmp/out"
for m2 in 1 9; do
    sed '/^claim/d' "$case" >"$tmp/set.txt"
    check "as --set m2=$m2 confirms" gives 0 "evolution grows linearly" dlce-verify --set m2=$m2 "$tmp/set.txt"
done
write "parameter m2" "variables x" step "$midpoint" stability "claim stable = [0 inf]"
says "the midpoint rule is stable at every positive mass" "is stable for m2 > 0."
dlce-verify --svg "$tmp/plot.svg" --latex "$tmp/plot.tex" "$case" >/dev/null
check "the plot marks the special value" grep -q ">−400<" "$tmp/plot.svg"
check "the LaTeX names no end that a certificate lacks" test -z "$(grep "at single values" "$tmp/plot.tex")"
for wrong in "[-inf inf]" "[0 400]" "[0 -inf]" "[]" "[0 1; 1 inf]"; do
    write "parameter m2" "variables x" step "$midpoint" "claim stable = $wrong"
    check "stable = $wrong is refuted" gives 1 "REFUTED" dlce-verify "$case"
done

# The trace of two leapfrog steps is (2 - a)(2 - b) - 2. In the second case that is u^2 + u^3/4 - 2 for u = 2 - k.
write "parameter k" "variables x" step "$kinetic - k*x^2/2" step "$kinetic - k*x^2" "claim stable = [0 1; 2 3]"
says "parametric resonance opens a gap" "for 0 < k < 1 and for 2 < k < 3"
write "parameter k" "variables x" step "$kinetic - k*x^2/2" step "$kinetic - k*x^2/2 + (k - 2)^2*x^2/8" \
    "claim rounded stable = [0.32 6.00]"
says "where the map is -1 the gap is closed, and the interval goes on" "Verdict: proved"
write "parameter k" "variables x, y" step "$kinetic - k^2*x^2/2 + (y' - y)^2/2 - y^2" "claim stable = [-2 0; 0 2]"
says "roots that cross without a Jordan block do not end an interval" "Verdict: proved"
write "parameter k" "variables x, y" step "action (x' - x)*(y' - y) - 2*x*y + (k^2 - 2)*x^2" "claim stable = []"
says "a Jordan block at almost every value leaves no interval" "Jordan block at all but finitely many"
write "parameter k" "variables x, y, a" step "action (x' - x - k*a')^2/2 + (y' - y - a')^2/2 - (x - k*y)^2/2" \
    "claim stable = [-sqrt(3) sqrt(3)]" "claim periodic = 1"
says "gauge freedom that depends on the parameter" "Verdict: proved"
write "parameter h" "variables x" step "action (x' - x)^2/(2*h) - h*x^2/2" "claim stable = [-2 0; 0 2]"
says "a pole ends an interval" "-2           0     grows linearly    has a pole"
write "parameter m2" "mass^2 = m2" "strip UDUDUD" "claim growth = 2"
check "the growth needs a value of the parameter" gives 3 "give it one with --set" dlce-verify "$case"

write "variables x" "step repeat 1000000" "$kinetic + x^2" stability "claim growth_degree = 0"
says "a million steps get a verdict without their polynomial" "past the limit on its length"
check "their certificate leaves out the map, and says so" gives 0 "leaves out the map" dlce-verify --lean --cert "$tmp/long.json" "$case"
write "variables x[1025]" step "action x[0]*x[0]'" stability
check "the limit on q is stated" gives 3 "more than the limit of 1024" dlce-verify "$case"

# Roots that share hundreds of digits. One variable has z + 1/z = -L, so it is stable for |L| < 2.
write step "R = 1" "L = -1 + 1e-600*sqrt(2)" stability
says "a root beside its conjugate" "the evolution is stable."
write step "R = [1 0; 0 1]" "L = [-3 1e-300; 1e-300 -3+1e-300]" "claim rounded growth = 2.6180339887498948482"
says "two real roots that nearly meet" "Verdict: proved"
write step "R = [1 0; 0 -1]" "L = [-1 1e-300; 1e-300 1]" stability
says "a Krein collision at z + 1/z = 1 ± 1e-300 i" "by a factor of 1 + 5.77350e-301"
# Here L has the eigenvalues m - 0.618e-300 and m + 1.618e-300.
nines=$(printf '%0299d' 0 | tr 0 9)
write "parameter m" step "R = [1 0; 0 1]" "L = [m 1e-300; 1e-300 m+1e-300]" \
    "claim rounded stable = [-1.${nines}9382 1.${nines}8382]"
says "critical values that nearly meet" "Verdict: proved"
write "parameter m" step "R = 1" "L = 2 - (m - 1)^4*1e100" stability
says "the ends of a short interval get the digits that part them" "for 0.99999999999999999999999986 < m < 1 and"
check "and their polynomial is in the parameter" grep -q "^    50* m²" "$tmp/out"
write "parameter m" step "R = 1" "L = m" periodic
says "the periodic solutions of a parameter are the generic ones" "For generic m the periodic solutions have"
check "since at a resonance there are more" gives 0 "solutions have dimension 1." dlce-verify --set m=-2 "$case"
done_testing
