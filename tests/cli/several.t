#!/bin/sh
# Several parameters, and their ranges. Each step is diagonal or triangular, so its rank drops where an entry vanishes.
. tests/support/tap.sh
case=$tmp/case.txt

write() {
    printf '%s\n' "$@" >"$case"
}

# says NAME STATUS WORDS [OPTION...]
says() {
    name=$1 status=$2 words=$3
    shift 3
    check "$name" gives "$status" "$words" dlce-verify "$@" "$case"
}

plane() {
    write "parameter a" "parameter b" "step repeat 2" "$@"
}

R="R = [a*b - 1, a; 0, a + b]"
plane "$R" "claim special = [2*(a + b), 1 - a*b]" "claim rank = 2" "claim pinv = [1/(a*b - 1), -a/((a*b - 1)*(a + b)); 0, 1/(a + b)]"
says "the polynomials, in any order and with any factor" 0 "2 special polynomials: "
says "what is left open is said" 0 "Left open: finitely many points"
says "under --set the claim is not tested" 0 "it is not tested" --set b=3*a
plane "$R" "claim special = (a + b)*(a*b - 1)"
says "a product serves" 0 "proved    claim special"
plane "$R" "claim special = a + b"
says "one too few" 1 "a count also changes on"
plane "$R" "claim special = [a + b, a*b - 1, a]"
says "one too many" 1 "on a = 0"
plane "$R" "claim special = [a + b, a*b - 1, 3]"
says "a number is none" 1 "entry 3"
plane "R = a^2 + b^2" "claim special = []"
says "a lone point is left open" 0 "but for finitely"
plane "R = a^2 + b^2 - 1/10^40" "claim special = a^2 + b^2 - 1/10^40"
says "a tiny circle is found" 0 "1 special polynomial"
plane "R = [a^2 - 2*b^2, 0; 0, a - sqrt(2)*b]"
says "over a field, conjugate lines have counts of their own" 0 "2 special polynomials"
plane "R = [1/(a - sqrt(2)*b), 0; 0, a + sqrt(2)*b]" "claim special = a + sqrt(2)*b"
says "the conjugate of a pole is none" 0 "poles on the zeros of 1 polynomial"
plane "R = a^2 - 2*b^2" "claim special = [a - sqrt(2)*b, a + sqrt(2)*b]"
says "a claim may factor further" 0 "proved    claim special"

write "parameter a > 0" "parameter b > 0" step "$R" "claim special = a*b - 1"
says "the polynomials keep within the ranges" 0 "1 special polynomial within the ranges"
write "parameter 0 < a < 1" "parameter 0 < b < 1" step "$R" "claim special = []"
says "a curve that touches a corner is outside" 0 "proved    claim special"
write "parameter a" "parameter b" "parameter c > 0" step "R = [a^2 + b^2 + c, 0; 0, a*b - c]" "claim special = a*b - c"
says "three parameters" 0 "a set of codimension two"
write "parameter 0 < m < 2" step "R = (m^3 - m)*(m - 2)/(m + 5)" "claim special = 1"
says "special values and poles keep within a range" 0 "within its range only at m = 1."

# x'' = -m x is stable for 0 < m < 4.
oscillator() {
    write "$@" "variables x" step "action (x' - x)^2/2 - m*x^2/2"
}
oscillator "parameter 0 < b < 2" "parameter m" "claim stable = [1 3]"
says "a parameter that is set keeps its range" 0 "proved    claim stable" --set b=m-1
oscillator "parameter m" "parameter b > 0" "claim stable = [0 sqrt(2)]"
says "also with irrational ends" 0 "proved    claim stable" --set b=2-m^2
says "a range that is two intervals is refused" 3 "one interval" --set b=m^2-2
says "a formula that is never in range is refused" 2 "never within its range" --set b=-1-m^2
oscillator "parameter m > 0" "parameter a > 0" "parameter b > 0"
says "a range that follows from the others" 0 "generic m, a" --set b=a+m

# Of the four variables on the loop, two occur in no step.
plane "R = [a - b, 0; 0, 0]" "claim periodic = 2"
says "periodic solutions, for generic values" 0 "proved    claim periodic"
done_testing
