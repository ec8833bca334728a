#!/bin/sh
# Actions that are expanded about a background, and steps that are given by their maps.
. tests/support/tap.sh

# verdict DESCRIPTION STATUS TEXT CASE
verdict() {
    printf '%s\n' "$4" >"$tmp/case.txt"
    check "$1" gives "$2" "$3" dlce-verify "$tmp/case.txt"
}

PENDULUM="step repeat 2; action (x' - x)^2/2 + cos(x)"
verdict "a pendulum hangs" 0 "the background solves" \
    "variables x; background x = 0; step; action (x' - x)^2/2 + cos(x); claim transfer_polynomial = [1 -1 1]"
verdict "and stands" 0 "agree where the ends are joined" \
    "variables x; background x = pi; step; action (x' - x)^2/2 + cos(x); claim transfer_polynomial = [1 -3 1]"
verdict "but does not lean" 1 "∂S/∂x on slice 1 must be 0, and is -√3/2" "variables x; background x = pi/3; $PENDULUM"
verdict "without a background it is refused" 2 '"background"' "variables x; $PENDULUM"
verdict "so is a cube" 2 '"background"' "variables x; step; action x^3"
verdict "cos 1 is not algebraic" 2 "Make the whole value a parameter" "variables x; background x = 1; $PENDULUM"

ORBIT="parameter K > 0; variables x; let V = K*cos(x)
for n = 0..1; step; background x = n*pi, x' = (n + 1)*pi; action (x' - x)^2/2 + V"
verdict "the standard map about its orbit of period 2" 0 proved "$ORBIT; end; claim stable = [0 2]"
verdict "a primed formula takes the background of the next slice" 0 proved \
    "$ORBIT + V'; end; claim L 0 = K - 1; claim Rbar 0 = K + 1; claim Rbar 1 = 1 - K"
verdict "a primed argument cannot" 2 "an argument of its own" \
    "variables x; let d(f) = f' - f; step; background x' = pi; action d(cos(x))^2"
FALL="variables x; for n = 0..1; step; background x = n^2, x' = (n + 1)^2; action (x' - x)^2/2 + 2*x; end"
verdict "a fall solves its equations" 0 proved "$FALL"
verdict "but is not periodic" 1 "∂S/∂x at the joint must be 0, and is 4" "$FALL; periodic"
verdict "a dispersion relation needs a solution" 1 "∂S/∂u at the joint must be 0, and is 4" \
    "sites i; variables u; background u = 1; step; action (u' - u)^2 - (u[i+1] - u)^2 - (u^2 - 2)^2"
verdict "the Higgs model on the endless lattice" 0 "δv[i,j] = ξ[i,j]" \
    "$(sed 's/ = N$//; s/= 3.N^2/= 3; claim gauge_fields = 1/' cases/higgs.txt)"
verdict "each step starts where the last ends" 2 "on slice 1 is not that of x'" \
    "variables x; step; background x' = 1; action x*x'; step; action x*x'"
verdict "also a repeated one" 2 "a repeated step must end" "variables x; step repeat 2; background x' = 1; action x*x'"
verdict "a background comes before the action" 2 "above its actions" "variables x; step; action x*x'; background x = 1"
verdict "and is given once" 2 "x[1] is given twice" "variables x[2]; background x = 1, x[1] = 2"

# at POINT FORMULA SECOND_DERIVATIVE
at() {
    verdict "$2 at $1" 0 proved "parameter m; variables x; background x = $1; step; action $2; claim L = -($3)"
}
at 2 "3*log(x) - log(x + 1)/2" "-3/4 + 1/18"
at 1 "x^m" "m*(m - 1)"
at 1 "x^x" 2
at 2 "sqrt(x)" "-sqrt(2)/16"
at 8 "x^(1/3)" "-1/144"
at "pi/4" "tan(x) + sec(x)" "4 + 3*sqrt(2)"
at 0 "cosh(m*x)*exp(x) + tanh(x)^2 + x^5" "m^2 + 3"
at m "1/x" "2/m^3"
for formula in "sqrt(x^4)" "sin(x)/x" "log(x)" "(x^3)^(2/3)"; do
    verdict "$formula has no expansion at 0" 2 "no second derivative" "variables x; background x = 0; step; action $formula"
done
for formula in "x*log(x)" "log(x)^2" "exp(log(x))" "2^x"; do
    verdict "$formula needs log 2" 2 "not algebraic" "variables x; background x = 2; step; action $formula"
done

verdict "a map" 0 proved "parameter h; step; map = [1 h; -h 1-h^2]; claim E = [1 h; -h 1-h^2]"
verdict "a product of maps, with factors" 0 proved \
    "step repeat 2; map = 2*[1/2 1/2; 0 1/2] * [2 0; -2 2]/2*[1 sqrt(2); 0 1]; claim E = [0 1; -1 1-sqrt(2)]"
verdict "a map that is not symplectic" 1 "row 1, column 2 of MᵀJM − J must be 0, and is h²" \
    "parameter h; step; map = [1 h; -h 1]"
verdict "a singular block makes two steps" 0 "taken as two steps" \
    "step repeat 3; map = [2 0; 5 1/2]; claim transfer_polynomial = [1 -65/8 1]; claim dims = [2 2 2 2 2 2 2]"
verdict "also where the first drift does not serve" 0 "x′ = x + 2p" \
    "step; map = [1 0 1 0; 0 1 0 0; 0 0 1 0; 0 0 0 1]; claim transfer_polynomial = [1 -4 6 -4 1]"
verdict "a map has an even size" 2 "not 1 x 1" "step; map = [1]"
verdict "as all its factors" 2 "the one before it is 2 x 2" "step; map = [1 1; 0 1]*[1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1]"
verdict "a map is a whole step" 2 "not two of them" "step; R = [1]; map = [1 1; 0 1]"
done_testing
