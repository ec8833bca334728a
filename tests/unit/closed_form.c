/* Closed forms, against constructions and the paper. */
#include "step/closed_form.h"
#include "linalg/qmat.h"
#include "result/keys.h"
#include "support/tap.h"

typedef struct {
    system_t system;
    step_result_t step;
} proved_t;

static void prove(proved_t *proved, const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar) {
    system_init(&proved->system, fmpq_mat_nrows(R));
    system_append(&proved->system, L, R, Rbar, 1, NULL);
    step_result_init_prove(&proved->step, proved->system.distinct, DEFAULT_DIGITS, SVD_FULL, NULL);
}

static void prove_text(proved_t *proved, const char *text) {
    fmpq_mat_t R;
    test_init_matrix(R, text);
    prove(proved, NULL, R, NULL);
    fmpq_mat_clear(R);
}

static void forget(proved_t *proved) {
    step_result_clear(&proved->step);
    system_clear(&proved->system);
}

/* Products of reflections in small integer vectors. */
static void init_orthogonal(fmpq_mat_t out, slong q, uint64_t *seed) {
    qmat_init_identity(out, q);
    for (int k = 0; k < 2; k++) {
        fmpq_mat_t v, row, outer, reflection;
        fmpq_mat_init(v, q, 1);
        long length = 0;
        for (slong i = 0; i < q; i++) {
            long entry = random_between(seed, i == 0, 3);
            fmpq_set_si(fmpq_mat_entry(v, i, 0), entry, 1);
            length += entry * entry;
        }
        qmat_init_transpose(row, v);
        qmat_init_product(outer, v, row);
        qmat_init_identity(reflection, q);
        fmpq_set_si(fmpq_mat_entry(v, 0, 0), 2, length);
        fmpq_mat_scalar_mul_fmpq(outer, outer, fmpq_mat_entry(v, 0, 0));
        fmpq_mat_sub(reflection, reflection, outer);
        fmpq_mat_mul(outer, out, reflection);
        fmpq_mat_swap(out, outer);
        fmpq_mat_clear(v);
        fmpq_mat_clear(row);
        fmpq_mat_clear(outer);
        fmpq_mat_clear(reflection);
    }
}

/* The blocks [a b; -b a]/3 have the double singular value √(a² + b²)/3. Gives the largest a² + b². */
static long init_planted(fmpq_mat_t R, slong q, uint64_t *seed) {
    fmpq_mat_t middle, left, right, product;
    fmpq_mat_init(middle, q, q);
    long largest = 0;
    for (slong k = 0; k < q; k += 2) {
        slong next = FLINT_MIN(k + 1, q - 1);
        long a = random_between(seed, 0, 2), b = next > k ? random_between(seed, 0, 2) : 0;
        fmpq_set_si(fmpq_mat_entry(middle, k, next), b, 3);
        fmpq_set_si(fmpq_mat_entry(middle, next, k), -b, 3);
        fmpq_set_si(fmpq_mat_entry(middle, k, k), a, 3);
        fmpq_set_si(fmpq_mat_entry(middle, next, next), a, 3);
        largest = FLINT_MAX(largest, a * a + b * b);
    }
    init_orthogonal(left, q, seed);
    init_orthogonal(right, q, seed);
    qmat_init_product(product, left, middle);
    qmat_init_product(R, product, right);
    fmpq_mat_clear(middle);
    fmpq_mat_clear(left);
    fmpq_mat_clear(right);
    fmpq_mat_clear(product);
    return largest;
}

static bool balls_contain_form(const step_result_t *step, key_id_t key) {
    query_t at = {.result = &(dlce_result){.input = &(dlce_case){.system.q = step->q}}, .step = step};
    radical_mat_t form;
    arb_mat_t balls;
    fmpq_mat_t squares;
    arb_t entry;
    key_init_closed_form(&form, key, &at);
    radical_mat_init_signed_squares(squares, &form);
    key_init_balls(balls, key, &at);
    arb_init(entry);
    slong rows = arb_mat_nrows(balls), cols = arb_mat_ncols(balls);
    bool inside = rows == fmpq_mat_nrows(squares) && cols == fmpq_mat_ncols(squares);
    for (slong k = 0; inside && k < rows * cols; k++) {
        signed_square_root(entry, fmpq_mat_entry(squares, k / cols, k % cols), 1000);
        inside = arb_contains(arb_mat_entry(balls, k / cols, k % cols), entry);
    }
    arb_clear(entry);
    arb_mat_clear(balls);
    fmpq_mat_clear(squares);
    radical_mat_clear(&form);
    return inside;
}

static bool planted_round(uint64_t *seed) {
    static const key_id_t tested[] = {KEY_SIGMA, KEY_U, KEY_V, KEY_F, KEY_FBAR, KEY_WDOT, KEY_WDDOT};
    slong q = random_between(seed, 1, 7);
    fmpq_mat_t R, transpose, L, Rbar;
    long largest = init_planted(R, q, seed);
    qmat_init_transpose(transpose, R);
    qmat_init_product(L, transpose, R);
    fmpq_mat_init(Rbar, q, q);
    fmpq_mat_add(Rbar, R, transpose);
    proved_t proved;
    prove(&proved, L, R, Rbar);
    const closed_form_t *form = step_closed_form(&proved.step);
    fmpq_t square;
    fmpq_init(square);
    fmpq_set_si(square, largest, 9);
    bool good = form && (largest == 0 || fmpq_equal(square, fmpq_mat_entry(form->sigma_squared, 0, 0)));
    for (slong k = 0; good && k < COUNT_OF(tested); k++)
        good = balls_contain_form(&proved.step, tested[k]);
    fmpq_clear(square);
    forget(&proved);
    fmpq_mat_clear(R);
    fmpq_mat_clear(transpose);
    fmpq_mat_clear(L);
    fmpq_mat_clear(Rbar);
    return good;
}

static void test_none(const char *matrix, const char *why) {
    proved_t proved;
    prove_text(&proved, matrix);
    ok(!step_closed_form(&proved.step), "no closed form: %s", why);
    forget(&proved);
}

/* Another exact SVD, here with one pair of signs changed, is not the one in the balls. */
static void test_other_svd(void) {
    proved_t proved;
    prove_text(&proved, "1 1; 1 1");
    bool found = step_closed_form(&proved.step);
    lazy_clear(&proved.step.closed_form);
    for (slong b = 0; b < proved.step.svd.U.count; b++)
        wmat_negate(proved.step.svd.U.blocks + b);
    ok(found && !step_closed_form(&proved.step), "a form outside the balls is refused");
    forget(&proved);
}

/* For R = 1, U = V = the rotation by pi/turn. */
static bool rotation_has_form(ulong turn) {
    proved_t proved;
    prove_text(&proved, "1 0; 0 1");
    qqbar_ptr rotation = _qqbar_vec_init(4);
    qqbar_cos_pi(rotation, 1, turn);
    qqbar_sin_pi(rotation + 1, -1, turn);
    qqbar_sin_pi(rotation + 2, 1, turn);
    qqbar_cos_pi(rotation + 3, 1, turn);
    step_adopt_basis(&proved.step, rotation, rotation);
    bool has = step_closed_form(&proved.step) &&
               fmpq_sgn(fmpq_mat_entry(step_closed_form(&proved.step)->U.rational, 0, 1)) < 0;
    _qqbar_vec_clear(rotation, 4);
    forget(&proved);
    return has;
}

int main(void) {
    test_none("1 1; 0 1", "the golden ratio");
    test_none("1 1/10000000000000000000000000000000000000000; 0 1", "two values 1e-40 from 1");
    test_other_svd();
    ok(rotation_has_form(4), "an adopted basis with one root for each column is used");
    ok(!rotation_has_form(6), "a column (√3, 1)/2 has no closed form");
    ok(!rotation_has_form(8), "nor has one with nested roots");

    uint64_t seed = test_seed();
    slong failures = 0;
    for (slong k = 0; k < test_rounds(60); k++)
        failures += !planted_round(&seed);
    ok(failures == 0, "planted rational spectra are found, and every ball holds its closed form");
    return done_testing();
}
