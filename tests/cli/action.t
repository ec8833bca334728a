#!/bin/sh
# Actions as formulas, and --set.
. tests/support/tap.sh

digest() {
    dlce-verify "$@" | grep sha256:
}

same_matrices() {
    [ -n "$1" ] && [ "$1" = "$2" ]
}

for side in 2 3; do
    dlce-gen maxwell --size $side >"$tmp/maxwell.txt"
    check "Maxwell's action of side $side gives the generator's matrices" \
        same_matrices "$(digest --set N=$side cases/maxwell-action.txt)" "$(digest "$tmp/maxwell.txt")"
    { cat cases/maxwell-action.txt; grep '^claim' "$tmp/maxwell.txt"; } >"$tmp/claimed.txt"
    check "and its counts" gives 0 'claim second_class' dlce-verify --set N=$side "$tmp/claimed.txt"
done

cat >"$tmp/driven.txt" <<'END'
variables x
for n = 0..2
  step
    action (x' - x)^2/2 - n*x^2/2
end
state 0 = [1 0]
state 0 = [0 1]
END
check 'a loop over steps evolves two states' gives 0 '' dlce-verify "$tmp/driven.txt"
product() {
    dlce-gen export "$tmp/driven.txt" "$tmp/driven.json" &&
        python3 - "$tmp/driven.json" <<'END'
import json, sys
from fractions import Fraction
total = [[1, 0], [0, 1]]
results = json.load(open(sys.argv[1]))
for n in range(3):
    E = [[Fraction(x) for x in row] for row in results[f"E_{n}"]]
    total = [[sum(E[i][k] * total[k][j] for k in range(2)) for j in range(2)] for i in range(2)]
sys.exit(total != [[-1, -1], [-1, -2]])
END
}
check 'its steps multiply to [-1 -1; -1 -2]' product

printf 'step\nL = -1599/80\nR = 1601/80\nRbar = 1599/80\n' >"$tmp/halved.txt"
check '--set overrides a constant' \
    same_matrices "$(digest --set h=1/20 cases/midpoint.txt)" "$(digest "$tmp/halved.txt")"
check 'and the report says so' gives 0 'Note: --set gave m2 the value 2^3' dlce-verify --set h=1 --set 'm2=2^3' cases/midpoint.txt
check 'a name that the case lacks is refused' gives 2 'no let or parameter' dlce-verify --set k=1 cases/midpoint.txt
check 'also in a matrix file' gives 2 'no let or parameter' sh -c 'echo 1 2 | dlce-verify --set k=1 -'
check 'a bad value is refused' gives 2 '--set h=1/0:1:4: division by zero' dlce-verify --set h=1/0 cases/midpoint.txt
check 'a missing one too' gives 2 'NAME=VALUE' dlce-verify --set h cases/midpoint.txt
check 'a name is set once' gives 2 twice dlce-verify --set h=1 --set h=2 cases/midpoint.txt
check 'a formula in the variables is not a constant' gives 2 'holds variables' dlce-verify --set B=1 cases/maxwell-action.txt

reads() {
    want=$1 words=$2 case=$3
    shift 3
    printf '%s\n' "$case" >"$tmp/case.txt"
    gives "$want" "$words" dlce-verify "$@" "$tmp/case.txt"
}
check 'a value is no formula that a background cuts to zero' reads 2 'cannot hold variables' \
    "variables x; background x = 0; let F = x^3; let h = 1; step; action h*x*x'" --set h=F
check 'an empty loop skips a loop that follows "step"' reads 0 'claim rank' \
    "variables x; for i = 1..0; step for j = 0..1; action x^2; end; end; step; action x*x'; claim rank = 1"
check 'a later statement makes no condition of a claim' reads 0 'claim rank' \
    'step R = [2]; claim rank = 1; parameter m > 0'
check "nor do Maple's brackets" reads 0 'claim pinv' 'step R = [1 1; 0 1]; claim pinv = <1, -1; 0, 1>'

resume() {
    dlce-verify --cert-dir "$tmp/out.d" --resume "$@" cases/midpoint.txt | grep -c earlier
}
check '--resume skips a case only under the same --set' \
    test "$(resume --set h=1)$(resume --set h=1)$(resume --set h=2)" = 010
done_testing
