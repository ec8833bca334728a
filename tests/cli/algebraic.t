#!/bin/sh
# Algebraic numbers beyond square roots, beside a parameter too; and --set with a formula.
. tests/support/tap.sh

# verify TEXT OPTION...
verify() {
    printf '%b\n' "$1" >"$tmp/case.txt"
    shift
    dlce-verify "$@" "$tmp/case.txt"
}

digest() {
    verify "$@" | grep '^sha256:' || echo "none for $*"
}

cube='step\nR = [1, 2^(1/3); 2^(2/3), 2]'
check 'an outer product has rank 1, and its norms for a value' gives 0 '2^(2/3) p₁ - p₂ = 0' \
    verify "$cube\nclaim rank = 1\nclaim sigma = [sqrt((1 + 2^(2/3))*(1 + 2^(4/3))), 0]"
check 'a claim with the wrong root is refuted' gives 1 'true 2**(2/3)' verify "$cube\nclaim R = [1, 2^(1/3); 3^(2/3), 2]"
check 'it has a certificate' gives 0 proved verify "$cube" --cert "$tmp/c.json"
check 'with its digest' gives 0 "$(digest "$cube")" dlce-check "$tmp/c.json"
check 'cos(pi/5) and cos(pi/12) are square roots, with their digest' test \
    "$(digest 'step\nR = [cos(pi/5), cos(pi/12)]')" = "$(digest 'step\nR = [1 + sqrt(5), sqrt(2) + sqrt(6)]/4')"
check 'a rotation has one double value' gives 0 proved \
    verify 'step\nR = [cos(pi/7), -sin(pi/7); sin(pi/7), cos(pi/7)]\nclaim singular_values = 1\nclaim multiplicities = 2'
check 'LaTeX has the numbers' gives 0 '' verify 'step\nR = [2^(1/3), cos(pi/7)]' --latex "$tmp/c.tex"
check 'as formulas' grep -qF '2^{1/3} & \cos(\pi /7)' "$tmp/c.tex"

# x' - 2 cos(a) x + x_before = 0 turns by the angle a in each step, and its conjugates by others.
turn="variables x\nstep repeat 7\naction (x' - x)^2/2 - (1 - cos(2*pi/7))*x^2"
check 'seven turns by 2 pi/7 close up' gives 0 'is stable' verify "$turn\nstability\nclaim periodic = 2"
check 'so the ends are tied to each other' gives 0 proved verify "$turn\nclaim dim_solutions = 2\neffective 0 7\nboundary [1] [1]"
check 'and other ends have no solution' gives 0 'o solution' verify "$turn\nboundary [1] [2^(1/3)]"
check 'a state moves on' gives 0 proved verify "$turn\nstate 0 = [1, 0]\nclaim ynext = [2*cos(2*pi/7) - 1, 2*cos(2*pi/7) - 2]"
check 'a cube root that grows' gives 0 proved \
    verify "variables x\nstep\naction (x' - x)^2/2 + (2^(1/3) + 2^(-1/3) - 2)*x^2/2\nclaim growth = 2^(1/3)"
# With R = 1 and Rbar = 0 the map is [-L 1; -1 0], so its polynomial is z^2 + L z + 1.
check 'a coefficient that is a sum has brackets' gives 0 'z² + ((1 + √5)/2 + √(2 + √5)) z + 1' \
    verify 'step\nR = [1]\nL = [(1 + sqrt(5))/2 + sqrt(2 + sqrt(5))]\nstability'

beside='parameter m\nstep\nR = [m, 1; 2^(1/3), m]'
check 'special values beside a cube root' gives 0 proved \
    verify "$beside\nclaim special = [-2^(1/6), 2^(1/6)]\nclaim pinv = [m, -1; -2^(1/3), m]/(m^2 - 2^(1/3))"
check '--set takes one of them' gives 0 'rank 1 of 2' verify "$beside" --set 'm=2^(1/6)'

two='parameter 0 < a < 1\nparameter b\nstep\nR = [a, b; b, 1]'
one='parameter a\nstep\nR = [a, 1 - 2*a; 1 - 2*a, 1]'
check 'two open parameters have a special polynomial' gives 0 'proved    claim special' verify "$two\nclaim special = a - b^2"
check '--set gives one in terms of the other' test "$(digest "$two" --set 'b=1-2*a')" = "$(digest "$one")"
check 'also of one below it, within its range' gives 0 'within its range only at b = 1/2' verify "$two" --set 'a=(1-b)/2'
check 'or of one that is set too' gives 0 'rank 1 of 2' verify "$two" --set 'b=1-2*a' --set a=1/4
check 'but not of itself' gives 2 'in terms of itself' verify "$two" --set b=a --set a=b
check 'nor of an unknown name' gives 2 'holds c, which is no parameter' verify "$two" --set b=c
check 'a value keeps to the range' gives 2 'outside its range' verify "$two" --set a=2
done_testing
