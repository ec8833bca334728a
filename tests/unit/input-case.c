/* The statements of case files, and the two flags. */
#include <string.h>

#include "support/reading.h"

#define STEP "step\nR = [1 2; 3 4]\n"

static const char *const refused[][2] = {
    {"setp\nR = [1]", "in:1:1: unknown keyword \"setp\"; did you mean \"step\"?"},
    {"stirp UDUD", "did you mean \"strip\"?"},
    {STEP "  R_bar = [1]", "in:3:3: unknown keyword \"R_bar\"; did you mean \"Rbar\"?"},
    {STEP "xyzzy", "expected a keyword"},
    {"step repaet 3\nR = 1", "\"repeat\""},
    {STEP "r = [1]", "in:3:1: R is given twice, first on line 2"},
    {"name a\nname b\n" STEP, "given twice"},
    {"L = [1]\nR = [1]", "put a line \"step\" above it"},
    {"step\nL = [1]", "in:1:1: this step has no R"},
    {STEP "L = [1 2; 3 1]", "in:3:1: L is not symmetric: L(1,2) = 2 but L(2,1) = 3"},
    {STEP "Rbar = [1 0.3; 0.30000000000000004 1]",
     "a difference of 4e-17; if that is rounding, use --symmetrise"},
    {STEP "L = [1 2]", "square"},
    {STEP "Rbar = [1]", "in:3:1: Rbar is 1 x 1, but R is 2 x 2"},
    {STEP "step\nR = [1 2]", "in:4:1: R is 1 x 2, but the step before ends on a slice of size 2"},
    {"step repeat 2\nR = [1 2]", "square R"},
    {"step repeat 0\nR = [1]", "at least once"},
    {"step repeat 1e3\nR = [1]", "a number of steps"},
    {STEP "L = file \"no such file\"", "in:3:10: no such file: cannot read it"},
    {STEP "L = file \"tests/fuzz/input-binary/step.npz\" \"K\"", "no array named K; it holds L, R, Rbar"},
    {STEP "state 2 = [1 2 3 4]", "in:3:1: there is no slice 2"},
    {STEP "state 0 = [1 2 3]", "needs 4 entries, but 3 are given"},
    {STEP "state 0 = [1 2; 3 4]", "one row or one column"},
    {STEP "boundary [1 2] [1]", "x on slice 1 needs 2 entries"},
    {STEP "effective 1 1", "before the last"},
    {STEP "effective 0 2", "no slice 2"},
    {STEP "claim = 1", "name of a result"},
    {STEP "claim rounded U = [1/3]", "plain decimal"},
    {STEP "claim rounded U = sqrt(2) * [0.5]", "must be rational"},
    {STEP "mass = 1", "belong to a lattice"},
    {STEP "strip UD", "both step blocks and strips"},
};

static void check_steps(void) {
    dlce_case *input =
        case_of("Name  two steps # remark\nstate 2 = [5 6]\nstep repeat 1\n L = [1 2; 2 3]\n"
                " R = [1 0; 0 1]\nSTEP; R = [7; 8]; RBAR = 9\nboundary [1 2] [3]\neffective 0 2\n",
                0);
    const system_t *system = &input->system;
    ok(!strcmp(input->name, "two steps") && system->q == 2 && system->t == 2 && !input->matrix_rows,
       "a case");
    ok(matrix_is(step_L(system_step(system, 0)), "1 2; 2 3") &&
           matrix_is(step_Rbar(system_step(system, 0)), "0 0; 0 0"),
       "a missing matrix is zero");
    ok(matrix_is(step_R(system_step(system, 1)), "7 0; 8 0") &&
           matrix_is(step_Rbar(system_step(system, 1)), "9 0; 0 0"),
       "a small slice is padded at its end");
    ok(input->state_count == 1 && input->states->slice == 2 && input->states->line == 2 &&
           matrix_is(input->states->y, "5; 0; 6; 0"),
       "x and p of a short state are padded apart");
    ok(input->boundary_count == 1 && matrix_is(input->boundaries->first, "1; 2") &&
           matrix_is(input->boundaries->last, "3; 0") && input->effective_to == 2,
       "boundary values and an effective action");
    dlce_case_free(input);
    input = case_of("step repeat 1000000\nR = 1", 0);
    ok(input->system.t == LIMIT_STEPS && input->system.distinct_count == 1, "a repeated step is kept once");
    dlce_case_free(input);
    ok_refused("step repeat 1000000\nR = 1\nstep\nR = 1", 0, DLCE_UNDECIDED,
               "in:3:1: this makes 1000001 steps");
    ok_refused("step repeat 99999999999999999999\nR = 1", 0, DLCE_UNDECIDED, "limit");
}

/* Whether x is the number of this sign whose square is top / bottom. */
static bool is_root(const qqbar_t x, int sign, slong top, slong bottom) {
    qqbar_t square;
    qqbar_init(square);
    qqbar_sqr(square, x);
    qqbar_mul_si(square, square, bottom);
    qqbar_sub_si(square, square, top);
    bool equal = qqbar_is_zero(square) && qqbar_sgn_re(x) == sign;
    qqbar_clear(square);
    return equal;
}

static void check_claims(void) {
    dlce_case *input = case_of("claim q = 1\nstep repeat 3\nR = 1\nstate 0 = [1 2]\n"
                               "  claim ydot 2 = 1/sqrt(6) * [3*sqrt(2) -2; sqrt(5+2*sqrt(6))-sqrt(2) 0]\n"
                               "claim rounded U = -1e-3 * [0.570 12 1.5e-2]\nclaim null_R = []\n",
                               0);
    const claim_t *first = input->claims, *roots = first + 1, *rounded = first + 2, *empty = first + 3;
    ok(input->claim_count == 4 && first->step == -1 && first->state == -1 && first->index == -1 &&
           !first->last_place,
       "a claim above all steps");
    ok(!strcmp(roots->key, "ydot") && roots->index == 2 && roots->step == 2 && roots->state == 0 &&
           roots->line == 5 && roots->column == 9 && roots->rows == 2 && roots->cols == 2,
       "a claim knows what stands above it");
    ok(is_root(roots->entries, 1, 3, 1) && is_root(roots->entries + 1, -1, 2, 3) &&
           is_root(roots->entries + 2, 1, 1, 2),
       "square roots are exact");
    fmpq_mat_t places;
    fmpq_mat_init(places, 1, 3);
    for (slong k = 0; k < 3; k++)
        fmpq_set(fmpq_mat_entry(places, 0, k), rounded->last_place + k);
    ok(matrix_is(places, "1/1000000 1/1000 1/1000000") && is_root(rounded->entries + 1, -1, 144, 1000000),
       "a factor scales the last digit");
    fmpq_mat_clear(places);
    ok(empty->rows == 0 && empty->cols == 0, "an empty matrix");
    dlce_case_free(input);
}

static void check_flags(void) {
    dlce_case *input = case_of(STEP "L = [1 0.5; 0.50000002 1]", DLCE_READ_SYMMETRISE);
    ok(matrix_is(step_L(input->system.distinct), "1 50000001/100000000; 50000001/100000000 1") &&
           input->note_count == 1 && strstr(input->notes[0], "line 3: --symmetrise replaced L"),
       "symmetrising is noted");
    dlce_case_free(input);
    ok_refused(STEP "L = [1 0.5; 0.6 1]", DLCE_READ_SYMMETRISE, DLCE_BAD_INPUT, "too large to be rounding");
    input = case_of("0.333333333333 -0.142857142857143\n0.333 3.14159265358979", DLCE_READ_RATIONALISE);
    ok(matrix_is(step_R(input->system.distinct), "1/3 -1/7; 333/1000 314159265358979/100000000000000") &&
           input->note_count == 1 &&
           strstr(input->notes[0], "2 entries of R, the first from 0.333333333333 to 1/3"),
       "rationalising changes what is near a simple fraction, and is noted");
    dlce_case_free(input);
    input = case_of(STEP, DLCE_READ_RATIONALISE | DLCE_READ_SYMMETRISE);
    ok(input->note_count == 0, "flags that change nothing leave no note");
    dlce_case_free(input);
}

static void check_files(void) {
    dlce_case *input = case_of("step\nR = 2 * file “tests/fuzz/input-binary/array.mtx.gz”'\n"
                               "L = file \"tests/fuzz/input-binary/step.npz\"",
                               0);
    ok(matrix_is(step_R(input->system.distinct), "3 0; -2/5 0") &&
           matrix_is(step_L(input->system.distinct), "1 0; 0 1") && input->file_count == 3,
       "matrices from files, which are recorded");
    dlce_case_free(input);
    ok(dlce_case_read(&input, "tests/fuzz/input-binary/array.mtx.gz", 0, NULL) == DLCE_OK &&
           !strcmp(input->name, "array"),
       "the file names the case");
    dlce_case_free(input);
    ok(dlce_case_read(&input, "tests", 0, NULL) == DLCE_BAD_INPUT && !input, "a folder is refused");
    input = case_of("name \"a #\x1b\xe9\"\n" STEP, 0);
    ok(!strcmp(input->name, "a #?é"), "a name is printable UTF-8");
    dlce_case_free(input);
}

static void check_from_step(void) {
    fmpq_mat_t R, skew;
    test_init_matrix(R, "1 2");
    test_init_matrix(skew, "0 1; -1 0");
    dlce_case *input;
    dlce_error error;
    ok(dlce_case_from_step(&input, NULL, R, NULL, NULL) == DLCE_OK && input->matrix_cols == 2 &&
           matrix_is(step_R(input->system.distinct), "1 2; 0 0"),
       "a case from a matrix");
    dlce_case_free(input);
    ok(dlce_case_from_step(&input, NULL, R, skew, &error) == DLCE_BAD_INPUT && !input &&
           strstr(error.message, "Rbar(1,2) = 1 but Rbar(2,1) = -1"),
       "a step from matrices is checked too");
    fmpq_mat_clear(R);
    fmpq_mat_clear(skew);
}

int main(void) {
    for (slong k = 0; k < COUNT_OF(refused); k++)
        ok_refused(refused[k][0], 0, DLCE_BAD_INPUT, refused[k][1]);
    check_steps();
    check_claims();
    check_flags();
    check_files();
    check_from_step();
    return done_testing();
}
