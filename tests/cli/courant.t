#!/bin/sh
# Where nothing grows exponentially at any wave vector of an endless lattice, and which one fails first.
. tests/support/tap.sh
case=$tmp/case.txt

scheme() {
    check "$1" gives 0 "$2" dlce-verify "tests/bench/schemes/$1.txt"
}

# verdict WHAT STATUS TEXT LINE...
verdict() {
    what=$1 status=$2 text=$3
    shift 3
    printf '%s\n' "$@" >"$case"
    check "$what" gives "$status" "$text" dlce-verify --svg "$tmp/plot.svg" "$case"
}

scheme yee-2 "k = (π, π) is among the first to grow"
scheme yee-3 "k = (π, π, π) is among the first to grow"
scheme fourth-order "k = π is among the first to grow"
scheme endless-ring "grows exponentially for every m2 but 4."

# The squared frequency is h² times the symbol of the Laplacian, and may be at most 4.
kinetic="action (f' - f)^2/(2*h)"
verdict "the triangular lattice's symbol is 9 at the corner of its zone" 0 "k ≈ (2.094, 2.094) is among the first" \
    "parameter h > 0" "sites i, j" "variables f" step \
    "$kinetic - h*((f[i+1,j] - f)^2 + (f[i,j+1] - f)^2 + (f[i+1,j+1] - f)^2)/2" "claim spectrally_stable = [0 2/3]"
check "its plot marks the interval" grep -q "spectrally stable" "$tmp/plot.svg"
verdict "second neighbours fail first at π/2" 0 "k ≈ 1.571 is among the first" \
    "parameter h > 0" "sites i" "variables f" step "$kinetic - h*(f[i+2] - f)^2/2" "claim spectrally_stable = h < 1"
verdict "with a root in the stencil" 0 "" "parameter h > 0" "sites i" "variables f" step \
    "$kinetic - sqrt(2)*h*(f[i+1] - f)^2/2" "claim spectrally_stable = [0 2^(-1/4)]"
verdict "the midpoint rule has no limit" 0 "at any wave vector for h > 0" "parameter h > 0" "sites i" "variables f" step \
    "$kinetic - h*(f[i+1] + f[i+1]' - f - f')^2/8" "claim spectrally_stable = [0 inf]"
for claim in "R = [1]" "pinv = [1]" "Rbar = [h]"; do
    verdict "$claim is no result of a lattice" 3 "needs a torus within the limits" "parameter h > 0" "sites i" "variables f" step \
        "action (f' - f)^2/2 - h*(f[i+1] - f)^2/2" "claim $claim"
done
for side in 2:2 3:6; do
    verdict "terms cancel on a side of 2, but not of 3: side ${side%:*}" 0 "" "sites i, j = ${side%:*}, 5000" "variables f, g" \
        "step repeat 2" "action (f' - f)^2 + (g[i+1,j] - g[i-1,j])^2" "claim active 1 = ${side#*:}*5000"
done
verdict "a limit that is too wide" 1 "REFUTED" "parameter h > 0" "sites i" "variables f" step \
    "$kinetic - h*(f[i+1] - f)^2/2" "claim spectrally_stable = [0 1.0001]"
for h in 1:1 1.0001:0; do
    verdict "without a parameter, at h = ${h%:*}" 0 "" "let h = ${h%:*}" "sites i" "variables f" step \
        "$kinetic - h*(f[i+1] - f)^2/2" "claim spectrally_stable = ${h#*:}"
done

# The squared mass is negative, but for its zero and its pole.
verdict "an isolated value past an irrational pole is listed" 0 "grows exponentially for every m but 7." "parameter m" \
    "sites i" "variables f" step "action (f' - f)^2 + (m - 7)^2*f^2/(m - 3*sqrt(2))^2" stability
# The multiplier leaves only k = 0, which grows. No generic wave vector shows that.
verdict "growth at a single wave vector is not passed over" 3 "generic wave vector" "sites i" "variables f, l" step \
    "action (f' - f)^2/2 + f^2 + l*(f[i+1] - f)" "claim spectrally_stable = 1"
done_testing
