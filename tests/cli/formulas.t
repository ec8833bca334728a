#!/bin/sh
# Sums, formulas with arguments, symmetric arrays and sites, each against the same case written out.
. tests/support/tap.sh

digest() {
    printf '%s\n' "$1" | dlce-verify - | grep '^sha256:'
}

same() {
    first=$(digest "$1") && [ "$first" = "$(digest "$2")" ]
}

# refused STATUS TEXT CASE
refused() {
    printf '%s\n' "$3" >"$tmp/case.txt"
    check "$2" gives "$1" "$2" dlce-verify "$tmp/case.txt"
}

check "a sum whose ranges depend on each other" same \
    "variables x[3]; step; action sum(a = 0..2, b = a+1..2, (a + b)*x[a]*x[b]')" \
    "variables x[3]; step; action x[0]*x[1]' + 2*x[0]*x[2]' + 3*x[1]*x[2]'"
check "a sum of numbers, and an empty one" same \
    "let N = 0; step; R = [sum(k = 1..4, k^2) + sum(k = 1..N, 1/N)]" "step; R = [30]"
check "arguments that are numbers, indices and formulas" same \
    "variables x[2]; let t(c, a, f) = c*x[a]*f'; let u(a) = t(a + 2, a, x[0] - x[1]); step; action u(0) + u(1)" \
    "variables x[2]; step; action (2*x[0] + 3*x[1])*(x[0]' - x[1]')"
check "a primed call" same \
    "variables x[2]; let d(a) = x[a+1] - x[a]; step; action d(0)'*x[0] + sum(a = 0..1, x[a])'^2" \
    "variables x[2]; step; action (x[1]' - x[0]')*x[0] + (x[0]' + x[1]')^2"
check "an argument hides a name, but not from the formulas that it calls" same \
    "let a = 2; let f(b) = a*b; let g(a) = f(a) + a; step; R = [g(5)]" "step; R = [15]"
check "a formula over two lines, with a comment" same \
    "variables x; let f(c) = c*x*x' +  # more
       x^2
     step repeat 1; action f(3)" "variables x; step; action 3*x*x' + x^2"
check "the new words may still be names" same \
    "let sum = 2; let shift = 3; let exp = 5; variables x symmetric; step; action sum*shift*exp*x*symmetric'" \
    "variables x, y; step; action 30*x*y'"
check "a symmetric array" same \
    "variables h[3,3] symmetric, g[2,2,2] symmetric; step; action h[2,1]*g[1,0,1]' + h[0,2]*h[4,1]'" \
    "variables x[10]; step; action x[4]*x[8]' + x[2]*x[3]'"
check "a torus is the case written with loops" same \
    "sites i, j = 3, 2; variables A[2], phi; let d(f, a) = shift(f, a) - f; let at(m) = phi[m-1,j]
     step repeat 2; action (A[0]' - A[0] - d(phi, 0))^2 + shift(A[1]*phi', 1, -3) + at(i)*A[1,i+1,j+1]" \
    "variables A[2,3,2], phi[3,2]; step repeat 2; for i = 0..2; for j = 0..1
     action (A[0,i,j]' - A[0,i,j] - phi[i+1,j] + phi[i,j])^2 + A[1,i,j-3]*phi[i,j-3]' + phi[i-1,j]*A[1,i+1,j+1]
     end; end"
check "also with one site, a root and a parameter" same \
    "parameter m; sites i = 1; variables u; step; action sqrt(2)*u*u[i+1]' + m*u[i+1]*u + u[i+1] - u" \
    "parameter m; variables u[1]; step; action sqrt(2)*u[0]*u[0]' + m*u[0]^2"

refused 2 ":1:26: f takes 2 arguments" "let f(a, b) = a; let c = f(1)"
refused 2 "f takes 1 argument " "let f(a) = a; let c = f(1, 2)"
refused 2 ":1:13: division by zero (in f, as line 2 uses it)" "let f(a) = 1/a
let c = f(0)"
refused 2 'unknown name "f"' "let f(a) = f(a); let c = f(1)"
refused 2 'unknown name "b"' "let f(a) = b; let b = 1; let c = f(1)"
refused 2 "the end of the formula" "let f(a) = a 2; let c = f(1)"
refused 2 "two arguments have this name" "let f(a, a) = a"
refused 2 "count upwards" "let c = sum(a = 3..0, a)"
refused 2 "a is already defined" "let a = 1; let c = sum(a = 0..1, a)"
refused 2 "the same size for each index" "variables h[2,3] symmetric"
refused 2 'needs a line "sites"' "variables x; step; action shift(x, 0)^2"
refused 2 "there is no axis 1" "sites i = 2; variables x; step; action shift(x, 1)^2"
refused 2 "must be j plus or minus an integer" "sites i, j = 2; variables x; step; action x[i,i]^2"
refused 2 "must be i plus or minus an integer" "sites i = 2; variables x; step; action x[0]^2"
refused 2 "either 2 for the site or none" "sites i, j = 2; variables A[2]; step; action A[0,i]^2"
refused 2 "stands only in an index" "sites i = 2; variables x; step; action i*x^2"
refused 2 "stands only in an index" \
    "sites i; variables x; background x = 0; let f(u) = u*x^2; step; action f(i + x^3)"
refused 2 "stands only in an index" "sites i; variables x; let f(u) = u*x; step; action f(shift(i*x, 0)/i)"
refused 2 "would change an entry" "variables x; step; action Integer(x/2)^2"
refused 2 "expected the end of the line" "step; map = [1 0; 0 0] + [0 0; 0 1]"
refused 2 "an axis stands only" "sites i = 2; variables x; let f(c) = c*x^2; step; action f(i)"
refused 2 "name of an axis" "sites i = 2; variables x; let f(c) = c; step; action f(i*x^2)"
refused 2 "above the variables" "variables x; sites i"
refused 2 "one for each" "sites i, j, k = 2, 3"
refused 2 "all axes are endless" "sites i, j = 2, inf"
refused 2 "each step needs an action" "sites i = 2; step; R = [1]"
refused 2 "two slices ahead" "variables x; let f(a) = a'; step; action f(x)'^2"
refused 3 "limit of 32 sites" "sites i = 2; variables x; step; action x*x[i+33]"
refused 3 "limit of 4 axes" "sites a, b, c, d, e"
refused 3 "the sums and formulas up to here pass the limit" "let c = sum(a = 1..10^12, a)"
refused 3 "nested deeper" "let f0(a) = a$(for k in $(seq 70); do printf '; let f%d(a) = f%d(a)' "$k" $((k - 1)); done)
let c = f70(1)"
done_testing
