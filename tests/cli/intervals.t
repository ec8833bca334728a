#!/bin/sh
# Intervals of stability with ranges and algebraic numbers, and inputs on which root finders are known to hang.
. tests/support/tap.sh
case=$tmp/case.txt

write() {
    printf '%s\n' "$@" >"$case"
}

says() {
    check "$1" gives 0 "$2" dlce-verify "$case"
}

leapfrog="action (x' - x)^2/2"

# x'' = -m x is stable for 0 < m < 4.
write "parameter 1 < m < 9" "variables x" step "$leapfrog - m*x^2/2" "claim stable = [1 4]" "claim spectrally_stable = m < 4"
says "intervals keep within a range" "stable for 1 < m < 4"
write "parameter m" "variables x, y" step "$leapfrog - m*x^2/2 + (y' - y)^2" "claim stable = []" "claim spectrally_stable = [0 4]"
says "a free particle beside an oscillator is spectrally stable" "othing grows exponentially for 0 < m < 4"
for m in 1:1 4:1 5:0; do
    write "variables x" step "$leapfrog - ${m%:*}*x^2/2" "claim spectrally_stable = ${m#*:}"
    says "at m = ${m%:*} spectrally_stable is ${m#*:}" ""
done
write "parameter m" "variables x" step "$leapfrog - m^2*x^2/2" "claim stable = [-2 0; 0 2]" "claim spectrally_stable = [-2 2]"
says "a Jordan block splits only the stable interval" ""
write "parameter m" "variables x" step "$leapfrog - x^2/(2*m^2)" "claim spectrally_stable = [-inf -1/2; 1/2 inf]"
says "a pole" ""
write "parameter m" "variables x, y" step "$leapfrog - x^2/2 + m*(y' - y)^2 - m*y^2" "claim spectrally_stable = [-inf inf]"
says "a mode that vanishes at one value leaves the interval whole" ""

check "Forest and Ruth's integrator" gives 0 "0 < h < 1.5734" dlce-verify tests/bench/schemes/forest-ruth.txt
check "Mathieu's equation has seven intervals" gives 0 "stable on 7 intervals" dlce-verify tests/bench/schemes/mathieu.txt
check "of which the first is known" grep -Eq -- '-0.008509(16[5-9]|17[0-4]).* 0.506706(84[5-9]|85[0-4])' "$tmp/out"

write "parameter a" "variables x, y, g" step "action (x' - x - g')^2 + (y' - y - sqrt(2)*g')^2 - a*(sqrt(2)*x - y)^2/3" "claim stable = [0 4]"
says "and beside a root" ""
write "parameter a" "variables x" step "$leapfrog - x^2/(a - sqrt(2))/2" "claim stable = [1/4 + sqrt(2), inf]" "claim spectrally_stable = [1/4 + sqrt(2), inf]"
says "a pole at a root" ""
write "parameter a" "variables x" step "$leapfrog + x^2/(a - sqrt(2))/2" "claim stable = [-inf, sqrt(2) - 1/4]"
says "is none at its conjugate" ""

write "parameter a" "variables x" step "$leapfrog - a*x^2/2" "claim stable = 0 < a and"
check "a condition that breaks off" gives 2 "case.txt:5:" dlce-verify "$case"
write "parameter a" "variables x" step "$leapfrog - a*x^2/2" "claim stable = 0 <= a and a <= 4"
check "a condition with its ends, at which the case is not stable" gives 2 "leaves out its ends" dlce-verify "$case"

# Stable for 0 < m^2 < 4; at m = 0 it is a free particle.
condition() {
    write "parameter m" "variables x" step "$leapfrog - m^2*x^2/2" "claim $3"
    check "$3 has the status $1" gives "$1" "$2" dlce-verify "$case"
}
condition 1 "the condition is true, but the case is not stable" "stable = m^2 < 4"
condition 0 "" "stable = 0 < m^2 < 4"
condition 0 "" "stable = 1/m^2 > 1/4"
condition 0 "" "spectrally_stable = m^2 < 4"
condition 1 "the condition is false, but the case is spectrally_stable" "spectrally_stable = 0 < m^2 < 4"
condition 1 "m ≈ 1.41421 " "spectrally_stable = (4 - m^2)/(m - sqrt(2))^2 > 0"
condition 0 "" "spectrally_stable = -2 < m < 1 or 0 < m < 2"
condition 0 "" "spectrally_stable = (4 - m^2)/(sqrt(2) - m) > 0 and m < sqrt(2) or 0 < m < 2"
write "parameter m" "variables u, v" step "action (u' - u)^2/2 + u^2/2 + m*v*u" "claim spectrally_stable = m^2 > -1"
check "a condition that misses the one value which grows" gives 1 "single value m ≈ 0" dlce-verify "$case"
write "parameter a" "parameter b" "variables x" step "$leapfrog - (a - b)^2*x^2/2" "claim stable = (a - b)^2 < 4"
says "with two parameters a curve may be missed, and the verdict says so" "(line 6), but for finitely many curves"
write "variables x" step "$leapfrog" "claim spectrally_stable = 1"
check "a claim is not about the other R within radii" gives 0 "(line 4), for R as it is given" dlce-verify --radius 0.01 "$case"

write "parameter a" "variables x" step "$leapfrog - a*x^2/2" "claim rank = a > 0"
check "a condition for another key" gives 2 "is no condition" dlce-verify "$case"

for order in "x, g" "g, x"; do
    write "parameter m" "variables $order" step "$leapfrog - m*x^2/2 + g'^2 - g^2" "claim stable = [0 4]"
    says "an oscillator beside a gauge variable, as $order" ""
done
for tiny in 5000:2500 10000:5000; do
    write step "R = [1]" "L = [2 + 1e-${tiny%:*}]" stability
    says "growth just past the edge of a band" "1 + 1.00000e-${tiny#*:}"
done
write step "R = [sqrt(10^1000 + 1) 1; 1 sqrt(10^1000 + 3)]" "claim growth = 1" "claim growth_degree = 0"
says "huge roots that nearly agree: a symmetric R alone turns by a right angle" ""
write "parameter m" step "R = [1 0; 0 1]" "L = [m^8 - 10^4000*m, m; m, m^7 + 1]" stability
says "a huge coefficient, where the first entry must lie within 2 of 0" "-2.00000e-4000 < m < 2.00000e-4000"
write "parameter m" step "R = [m^8 - 2*(10^300*m - 1)^2]"
says "special values that share 1,200 digits" "exactly 4 real values"
write "parameter m" step "R = [m^64 - 2*(10^2000*m - 1)^2]"
check "and 64,000 are past the limit" gives 3 "limit of" dlce-verify "$case"
write "parameter m" step "R = [m^64*m^64]"
check "a product is held to the limit on degrees" gives 3 "limit of degree 64" dlce-verify "$case"
write "parameter m" "for n = 1..40" step "R = [1]" "L = [m + n]" end stability
says "a period of 40 has as many bands, most of them very narrow" "stable on 40 intervals"
done_testing
