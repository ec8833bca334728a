/* Actions as formulas: known matrices, random actions against their values, loops, names and messages. */
#include <string.h>

#include "support/reading.h"

#define X "variables x\nstep\n"
#define XY "variables x y\nstep\n"

/* A case, and L, R and Rbar of its last step. */
static const char *const steps[][4] = {
    {X "action (x' - x)^2/2", "-1", "1", "1"},
    {"let h = 1/10\nlet m2 = 1\n" X "action (x' - x)^2/(2*h) - h*m2*(x + x')^2/8", "-399/40", "401/40",
     "399/40"},
    {"variables phi[4]\nstep repeat 3\nfor i = 0..3\naction (phi[i]' - phi[i])^2/2 - (phi[i+1] - "
     "phi[i])^2/8\nend",
     "-1/2 -1/4 0 -1/4; -1/4 -1/2 -1/4 0; 0 -1/4 -1/2 -1/4; -1/4 0 -1/4 -1/2",
     "1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1", "1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1"},
    {"variables x\nfor n = 0..2\nstep\naction (x' - x)^2/2 - n*x^2/2\nend", "1", "1", "1"},
    {XY "action x*y' # a comment\naction 3*x'*y' - y**2", "0 0; 0 2", "0 -1; 0 0", "0 3; 3 0"},
    {"variables A[2,1], z\nstep\naction A'[-1,7]*A[0,0] + z′*z", "0 0 0; 0 0 0; 0 0 0",
     "0 -1 0; 0 0 0; 0 0 -1", "0 0 0; 0 0 0; 0 0 0"},
    {"let λ = 2\nvariables φ\nstep action λ(φ’ − φ)^2", "-4", "4", "4"},
    {"variables x\nlet d = x^2\nstep\naction d' + (x + 1)^2 - 2*x - 1 + (x - x)*x*x + x^1*x'*x^0", "-2", "-1",
     "2"},
    {X "action (x *\n x') + ...\n x*x'", "0", "-2", "0"},
    {X "action x*x' # first\n\n - x^2\n + x'^2", "2", "-1", "2"},
    {X "action (x' - x)²/2 -\n -x²", "-3", "1", "1"},
    {X "action (sqrt(2)*x' - sqrt(8)*x)^2", "-16", "8", "4"},
    {X "for i = 0..2; for j = i+1..1\naction x*x'\nfor k = 0..5 # end\nend\nend; end", "0", "-1", "0"},
    {X "for i = 1..2\nlet a = i^2\naction a*x*x'\nend\nfor i = -1..-1\nlet a = i\naction a*x^2\nend", "2",
     "-5", "0"},
    {"let a = 2\nlet L = 3\nstep\nL = a*[L -a; -a a^2]\nR = [a\nL]\nRbar = -a", "6 -4; -4 8", "2 0; 3 0",
     "-2 0; 0 0"},
    {"let e = 2 % e is the charge\nstep\nL = 1d+1 % 2 particles\nR = e*1e-1 + 1//2", "10", "7/10", "0"},
    {"let h = 2 % e.g. the step\nstep\nL = h % h = step\nR = h % h (in s)\nRbar = h % f(h)", "2", "2", "2"},
    {"step\nR = (3)//2 % 2", "0", "3/2", "0"},
    {"let pi = 3\nlet i = 2\nstep\nR = pi*i", "0", "6", "0"},
    {"for n = 0..2\nmass^2 = -2*n\nweight timelike = n\nstrip UD\nend", "2", "-4", "-2"},
    {"mass = 2\nstrip UD\nmass^2 = 6\nstrip UD\nweight timelike = 1", "5", "-2", "-5"},
    {"let w = 3\nvertices a\nvertices b\nedge a b = w", "3", "-3", "-3"},
};

static const char *const refused[][2] = {
    {X "action x^2 + pi*x'", "pi"},
    {X "action x^2 + 1", "in:3:8: the action has a constant term"},
    {X "action x^4", "in:3:9: this makes a term of degree 4"},
    {X "action x*x'*x", "in:3:12: this makes a term of degree 3"},
    {X "action x ? 2", "in:3:10: expected the end of the line"},
    {"h = 1\n" X "action x^2", "write: let h = "},
    {"parameter m = 1\nstep\nR = m", "has no value in the file"},
    {X "action 1/x", "in a denominator"},
    {X "action x^-2", "exponent 1 or 2"},
    {X "action 2^x", "in an exponent"},
    {X "action sqrt(x)", "under a square root"},
    {X "action cos(x)", "a variable stands in a function"},
    {X "action x*z", "in:3:10: expected a number, but found the unknown name \"z\""},
    {X "action 2x^2", "in:3:9: an operator is missing"},
    {XY "action x y", "in:3:10: an operator is missing"},
    {"let N = 5\nlet s = (N+1)%2\nstep\nR = s", "in:2:14: % starts a comment"},
    {X "for i = 0..3\naction x*x' * i % 2\nend", "is no remainder"},
    {"let N = 3\nvariables a[N]\nstep\naction a[(1 + 1) % N]^2", "is no remainder"},
    {X "for i = 1..3\nlet s = i % 2 % parity\nend", "in:4:11: % starts a comment"},
    {X "for i = 1..3\nlet s = i %% 2\nend", "is no remainder"},
    {X "for i = 1..3\nlet s = i % -2\nend", "is no remainder"},
    {X "for i = 1..3\nlet s = i % 2 == 0\nend", "is no remainder"},
    {X "for i = 1..3\nlet s = i % 2.0\nend", "is no remainder"},
    {X "for i = 1..3\nlet s = i % sqrt(4)\nend", "is no remainder"},
    {X "for i = 1..3\nlet s = i % 2 if i else 0\nend", "is no remainder"},
    {"let d = 3\nstep\nR = 2d+1", "in:3:5: this letter is both a name and Fortran's"},
    {"let N = 5\nstep\nR = N//2", "in:3:6: languages disagree about a//b"},
    {X "action x''*x", "two slices ahead"},
    {X "action x[0]^2", "takes no index"},
    {"let h = 1\n" X "action h'*x^2", "takes no prime"},
    {"variables A[2,2]\nstep\naction A[0]^2", "A needs 2 indices"},
    {"variables A[2]\nstep\naction A[0,1]^2", "A needs 1 index"},
    {"variables A[2]\nstep\naction A[1/2]^2", "an index must be an integer"},
    {"variables A[2]\nstep\naction A[A[0]]^2", "cannot stand in an index"},
    {"variables A[0]\nstep\nR = 1", "at least 1"},
    {"variables x x\nstep\nR = 1", "in:1:13: x is already defined, on line 1"},
    {"let sqrt = 2\nstep\nR = 1", "is a keyword"},
    {XY "R = 1", "the names are for 2 variables, but the largest slice has 1"},
    {X "R = x", "this is a variable"},
    {X "R = 1\naction x^2", "not two of them"},
    {X "action x^2\nL = 1", "not two of them"},
    {X "action x^2\nvariables y", "above the first action"},
    {"step\naction x^2", "needs names for its variables"},
    {"variables x\naction x^2", "belongs to a step"},
    {X "for i = 0..1\naction x^2", "in:3:1: this loop has no \"end\""},
    {X "for i = 1..0\naction x^2", "in:3:1: this loop has no \"end\""},
    {X "action x^2\nend", "has no \"for\""},
    {X "for i = 3..0\nend", "count upwards"},
    {X "for i = 0:3\nend", "expected \"..\""},
    {X "for i = 0..1\nend\naction i*x^2", "unknown name \"i\""},
    {X "for i = 0..3\naction x^2/(i - 2)\nend", "in:4:11: division by zero"},
    {"for i = 0..1\nslice a b\nend", "cannot stand in a loop"},
    {"let n = -1\nstep repeat n\nR = 1", "cannot be negative"},
    {"strip UD\nmass = 1\nstrip UD\nmass = 2\nstrip UD", "in:2:1: the mass is given twice or more"},
    {"mass = 1\nstrip UD\nmass = 2", "no step below"},
};

static const char *const past_limits[][2] = {
    {X "for i = 0..10^9\nend", "in:3:1: with this loop, the loops are past the limit"},
    {X "for i = 1..10000\nfor j = 1..10000\nend\nend", "in:4:1: with this loop"},
    {X "for i = 1..10^7\naction x^2 # a comment that makes the loop longer, if it were written out\nend",
     "written out"},
    {X "for i = 0..10^30\nend", "past every limit"},
    {"variables A[64,65]\nstep\naction A[0,0]^2", "the limit of 4096"},
    {"variables A[1,1,1,1,1,1,1,1,1]\nstep\nR = 1", "8 indices"},
};

static void check_last_step(const char *const row[4]) {
    dlce_case *input = case_of(row[0], 0);
    const step_t *step = input ? system_step(&input->system, input->system.t - 1) : NULL;
    ok(step && matrix_is(step_L(step), row[1]) && matrix_is(step_R(step), row[2]) &&
           matrix_is(step_Rbar(step), row[3]),
       "%.60s", row[0]);
    dlce_case_free(input);
}

enum { Q = 3, MOST_TERMS = 7 };

/* Appends a linear form, and gives its value at (x, x'). */
static slong append_linear_form(char **text, const slong *values, uint64_t *seed) {
    slong value = 0;
    string_append(text, "(0");
    for (slong terms = random_between(seed, 1, MOST_TERMS); terms > 0; terms--) {
        slong factor = random_between(seed, -4, 4), index = random_between(seed, -Q, 2 * Q),
              later = random_between(seed, 0, 1);
        string_append(text, " + %ld*v[%ld]%s", factor, index, later ? "'" : "");
        value += factor * values[later * Q + (index + Q) % Q];
    }
    string_append(text, ")");
    return value;
}

static slong bilinear(const fmpq_mat_t a, const slong *left, const slong *right) {
    slong sum = 0;
    for (slong k = 0; k < Q * Q; k++)
        sum += left[k / Q] * fmpz_get_si(fmpq_mat_entry_num(a, k / Q, k % Q)) * right[k % Q];
    return sum;
}

/* At a random point, the formula has the value -(xᵀLx + 2xᵀRx′ − x′ᵀR̄x′)/2. */
static bool random_action_has_its_value(uint64_t *seed) {
    slong x[2 * Q], action = 0;
    for (slong k = 0; k < COUNT_OF(x); k++)
        x[k] = random_between(seed, -1000, 1000);
    char *text = string_printf("variables v[%d]\nstep", Q);
    for (slong lines = random_between(seed, 1, 3); lines > 0; lines--) {
        string_append(&text, "\naction -");
        slong squared = append_linear_form(&text, x, seed);
        string_append(&text, "^2 + ");
        slong first = append_linear_form(&text, x, seed);
        string_append(&text, "*3*");
        action += first * 3 * append_linear_form(&text, x, seed) - squared * squared;
    }
    dlce_case *input = case_of(text, 0);
    const step_t *step = input->system.distinct;
    bool right = -2 * action == bilinear(step_L(step), x, x) + 2 * bilinear(step_R(step), x, x + Q) -
                                    bilinear(step_Rbar(step), x + Q, x + Q);
    dlce_case_free(input);
    flint_free(text);
    return right;
}

static void check_names_and_counts(void) {
    dlce_case *input =
        case_of("let T = 2\nvariables u, A[2,3]\nstep repeat T + 1\naction u*u'\neffective T-1 T\n"
                "for n = 0..T\nclaim rank n = 1\nend",
                0);
    ok(strcmp(case_variable_name(input, 1, 0), "u") == 0 &&
           strcmp(case_variable_name(input, 0, 4), "A[1,0]") == 0,
       "variables have their names, and the last index runs fastest");
    ok(input->system.t == 3 && input->effective_from == 1 && input->effective_to == 2 &&
           input->claim_count == 3 && input->claims[2].index == 2 && input->claims[2].line == 7,
       "counts may be expressions");
    dlce_case_free(input);
}

static void check_wide_strips(void) {
    char *text = NULL;
    static const char *const patterns[] = {"UDUD", "UUDD", "DUDU"};
    for (slong k = 0; k < COUNT_OF(patterns) * LIMIT_Q / 2; k++)
        string_append(&text, "%s%s", k % (LIMIT_Q / 2) ? "" : "\nstrip ", patterns[k / (LIMIT_Q / 2)]);
    ok_refused(text, 0, DLCE_UNDECIDED, "the limit is 2 different steps");
    flint_free(text);
}

int main(void) {
    for (slong k = 0; k < COUNT_OF(steps); k++)
        check_last_step(steps[k]);
    for (slong k = 0; k < COUNT_OF(refused); k++)
        ok_refused(refused[k][0], 0, DLCE_BAD_INPUT, refused[k][1]);
    for (slong k = 0; k < COUNT_OF(past_limits); k++)
        ok_refused(past_limits[k][0], 0, DLCE_UNDECIDED, past_limits[k][1]);
    uint64_t seed = test_seed();
    slong wrong = 0;
    for (slong round = 0; round < test_rounds(300); round++)
        wrong += !random_action_has_its_value(&seed);
    ok(wrong == 0, "random actions have the value of their matrices");
    check_names_and_counts();
    check_wide_strips();
    return done_testing();
}
