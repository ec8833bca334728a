#!/bin/sh
# Actions with linear terms. tests/cli/mix.t draws random ones.
. tests/support/tap.sh

# verdict DESCRIPTION STATUS TEXT CASE [OPTION...]
verdict() {
    printf '%s\n' "$4" >"$tmp/case.txt"
    description=$1 status=$2 text=$3
    shift 4
    check "$description" gives "$status" "$text" dlce-verify "$@" "$tmp/case.txt"
}

digest() {
    printf '%s\n' "$1" | dlce-verify - | grep '^sha256'
}

PUSHED="variables x; step repeat 3; action (x' - x)^2/2 - x^2/8 + x/10; state 0 = [0 0]"
for row in 1,1,1/10, 2,1,11/40, 3,1,77/160,; do
    verdict "an oscillator is pushed from rest: $row" 0 "forward,0,$row" "$PUSHED" --solutions -
done
verdict "so it is in the keys" 0 proved \
    "$PUSHED; claim trajectory = [0 0; 1/10 1/10; 11/40 7/40; 77/160 33/160]"
verdict "the next state has the source" 1 "REFUTED   claim ynext" "$PUSHED; claim ynext = [0 0]"
verdict "adapted coordinates are not given" 3 "without sources" "$PUSHED; claim ydot = [0 0]"
verdict "nor is a basis of a surface" 3 "without sources" "$PUSHED; claim D_0 = [1 0; 0 1]"
printf '%s\n' "$PUSHED" >"$tmp/case.txt"
check "an export says what it holds" gives 0 "the action has sources" dlce-gen export "$tmp/case.txt" "$tmp/golden.json"
check "so does a comparison" gives 0 "the action has sources" dlce-compare "$tmp/case.txt" "$tmp/golden.json"
verdict "a certificate of all that is asked" 0 "Verdict: proved" \
    "$PUSHED; claim ynext = [1/10 1/10]; boundary [0] [1]; effective 0 3; periodic; claim solvable = 1" \
    --cert "$tmp/certificate.json"
check "the checker accepts it" gives 0 "The sources add" dlce-check "$tmp/certificate.json"
check "with the sources" grep -q "Claim solvable = 1" "$tmp/out"
verdict "a constant counts in the action" 0 "The action is 10." \
    "variables x; step; action (x - 1)^2 + (x' - 3)^2; boundary [0] [0]"
verdict "on every site" 0 "The action is 3." \
    "sites i = 3; variables x; step; action (x - 1)^2 + x*x'; boundary [0 0 0] [0 0 0]"
verdict "a step of matrices has no source" 0 proved \
    "variables x; step; R = [1]; step; action x - x*x'; state 0 = [0 0]; claim ynext = [0 0]
     state 1 = [0 0]; claim ynext = [1 0]"

FALL="variables x; step repeat 2; action (x' - x)^2/2 - x"
verdict "a fall is not periodic" 0 "no periodic solution" "$FALL; claim periodic = -1"
verdict "a push and a pull are" 0 proved "$FALL; step; action (x' - x)^2/2 + 2*x'; claim periodic = 1"
verdict "the effective action of a fall" 0 "-3 x/2 - x′/2 - 1/4" "$FALL; effective 0 2"

HELD="variables x, y; for n = 1..2; step; action (x' - x)^2/2 + y*(x - n); end"
verdict "a constraint has its constant" 0 "Slice 1 has" "$HELD"
verdict "as has that of a later step" 0 "Step 1 has the matrices of step 0" "$HELD"
verdict "a multiplier holds x at 2 on slice 1" 0 "x - 2 = 0" "$HELD"
verdict "the momentum of the multiplier" 0 "x + p_y - 1 = 0" "$HELD"
verdict "a state that misses it" 0 "x + p_y - 1 must be 0, and is -1" "$HELD; state 0 = [0 0 0 0]"
verdict "states are compared on the shifted surface" 0 proved \
    "$HELD; state 1 = [2 0 0 0]; state 1 = [2 1 0 0]; claim equivalent = 1"
verdict "a force on a variable that nothing holds" 0 "J₁(y) must be 0, and is 1" \
    "variables x, y; step repeat 2; action (x' - x)^2/2 + y; claim solvable = 0"

MAXWELL="variables A[3], phi[3]; for n = 0..2; step
action sum(i = 0..2, (A[i]' - A[i] - phi[i+1]' + phi[i]')^2)/2"
CHARGE="action n*(phi[0]' - phi[1]')"
verdict "a charge cannot appear" 0 "There is no solution: the sources are not conserved" \
    "$MAXWELL; $CHARGE; end; claim solvable = 0; claim propagating = 1"
verdict "the continuity equation is named" 0 "J₁(A[0]) - J₁(A[1]) + J₁(phi[1]) - J₂(phi[1]) must be 0, and is 1" "$MAXWELL; $CHARGE; end"
verdict "no state gets past it" 0 "extends to no" "$MAXWELL; $CHARGE; end; state 0 = [0 0 0 0 0 0 0 0 0 0 0 0]"
verdict "and it has no effective action" 2 "not conserved" "$MAXWELL; $CHARGE; end; effective 0 3" --effective-case -
verdict "a current may bring it" 0 proved "$MAXWELL; $CHARGE - A[0]; end; claim solvable = 1"
verdict "but not one that flows the other way" 0 proved "$MAXWELL; $CHARGE + A[0]; end; claim solvable = 0"

verdict "without gauge freedom any source will do" 0 "at generic values" \
    "parameter g; variables x; step repeat 2; action (x' - x)^2/2 + g*x; claim solvable = 1"
verdict "the poles of a source are not passed over" 3 "a source has a parameter in its denominator" \
    "parameter m; variables x; step; action (x' - x)^2/2 + x/m; claim poles = []"
verdict "a polynomial source has none" 0 proved \
    "parameter m; variables x; step; action (x' - x)^2/m + m*x/2; claim poles = [0]"
verdict "with gauge freedom a parameter needs a value" 3 "give one with --set" "parameter g; $MAXWELL; action g*A[0]; end"

check "the digest covers the sources" test "$(digest "$FALL")" != "$(digest "$FALL/2")"
check "and the constant" test "$(digest "$FALL")" != "$(digest "$FALL + 1")"
check "also with a parameter" test "$(digest "parameter g; $FALL*g")" != "$(digest "parameter g; $FALL*g^2")"
check "but not how steps are grouped" test "$(digest "$FALL")" = \
    "$(digest "variables x; for n = 0..1; step; action (x' - x)^2/2 - x; end")"
check "a torus is its loops" test "$(digest "sites i = 2; variables x; step; action (x' - x - sqrt(2))^2")" = \
    "$(digest "variables x[2]; step; action sum(i = 0..1, (x[i]' - x[i] - sqrt(2))^2)")"
done_testing
