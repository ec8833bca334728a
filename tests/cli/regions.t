#!/bin/sh
# Regions of stability in two parameters.
. tests/support/tap.sh
case=$tmp/case.txt

write() {
    printf '%s\n' "$@" >"$case"
}

says() {
    check "$1" gives 0 "$2" dlce-verify "$case"
}

refutes() {
    check "$1" gives 1 "$2" dlce-verify "$case"
}

leapfrog="action (x' - x)^2/2"

# Half the trace is 1 - h^2/2 + b(1 - 2b)h^4/4.
check "two stages, in two parameters" gives 0 "is stable where" dlce-verify --svg "$tmp/chart.svg" tests/bench/schemes/two-stages.txt
check "have a chart" grep -q 'c9d8ea' "$tmp/chart.svg"
grep -v claim tests/bench/schemes/two-stages.txt >"$tmp/stages.txt"
{ cat "$tmp/stages.txt" && echo "claim stable = (2 - b*h^2)*(4 - (1 - 2*b)*h^2) > 0 and b*(1 - 2*b)*h^2 < 2.000001 or h > 9999 and b < 1e-9"; } >"$case"
refutes "a condition that is slightly too wide" "the condition is true, but the case is not stable"
{ cat "$tmp/stages.txt" && echo "claim stable = h < 2"; } >"$case"
refutes "and one that is too narrow" "the condition is false, but the case is stable"
{ cat "$tmp/stages.txt" && echo "claim rounded stable = [0.000000 2.632148; 3.076378 4.048741]"; } >"$case"
check "with an algebraic b" gives 0 "" dlce-verify --set "b=(3-sqrt(3))/6" "$case"
check "under --set a condition is not tested" gives 0 "not tested" dlce-verify --set b=1/4 tests/bench/schemes/two-stages.txt

write "parameter a" "parameter b" "variables x" step "$leapfrog - (a^2 + b^2 - sqrt(2))*x^2/2" \
    "claim stable = 2^(1/2) < a^2 + b^2 < 4 + 2^(1/2)" "claim stable = (a^2 + b^2 > sqrt(2) or a > sqrt(3) + 9 and a < 0) and (a^2 + b^2)/(4 + sqrt(2)) < 1"
says "an annulus with algebraic radii, and conditions with other numbers" ""
write "parameter a" "parameter b" "variables x, y" step "$leapfrog + (y' - y)^2/2 - (a + b)*(x^2 + y^2)/2" "claim stable = 0 < a + b < 4"
says "repeated roots in two parameters" ""
write "parameter a" "parameter b" "variables x, y" step "action (x' - x)*(y' - y) - a*x*y - b*x^2" "claim stable = 1 < 0" "claim spectrally_stable = 0 < a < 4"
says "and with a Jordan block" "Jordan block"
write "parameter a" "parameter b" "variables x, y, g" step "action (x' - x - g')^2 + (y' - y - b*g')^2 - a*(b*x - y)^2/(1 + b^2)" "claim spectrally_stable = 0 < a < 4"
says "gauge freedom in two parameters" ""

write "parameter a" "parameter b" "parameter c" "variables x" step "$leapfrog - (a + b + c)*x^2/2" stability
check "three parameters are past the limit" gives 3 "limit of 2" dlce-verify "$case"
check "the Courant limit with a mass" gives 0 "the wave vector k = π grows" dlce-verify tests/bench/schemes/courant.txt
done_testing
