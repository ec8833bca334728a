/* Special values of a parameter: known ones, and random systems against an elimination in one piece. */
#include <string.h>

#include "linalg/qmat.h"
#include "number/evaluate.h"
#include "parameter/generic_step.h"
#include "result/keys.h"
#include "eigen/real_roots.h"
#include "model/parametric.h"
#include "parameter/special.h"
#include "support/histories.h"
#include "support/reading.h"
#include "text/notation.h"

#define MASS "parameter m\nmass^2 = m\n"
#define OSCILLATOR "parameter m\nvariables x\nstep\naction (x' - x)^2*5 - m*(x + x')^2/80\n"

/* A case, and the product of the polynomials of its special values as FLINT writes it. */
static const struct {
    const char *text, *polynomial;
    slong count, poles;
} known[] = {
    {OSCILLATOR, "2  400 1", 1, 0},
    {MASS "strip DDDD\nstrip UUDDUDUD\nstrip UDUDUU\nstrip UU",
     "8  -9472 34592 -48904 34468 -13060 2670 -274 11", 7, 0},
    {"parameter m\nstep\nR = [m 2; 1 m]", "3  -2 0 1", 2, 0},
    {"parameter m\nstep\nR = [m -1; 1 m]", "1  1", 0, 0},
    {"parameter m\nstep\nR = m^3 - 2", "4  -2 0 0 1", 1, 0},
    {"parameter m\nstep\nL = 1/(m - 1)\nR = (m - 1)*(m - 2)/(m^2 - 3)/(m^2 + 1)", "2  -2 1", 1, 3},
    {"parameter m\nstep repeat 1000\nR = [1 0; 0 m]", "2  0 1", 1, 0},
    {"parameter m\nstep\nR = 1", "1  1", 0, 0},
    /* Only one of each pair of conjugates counts. */
    {"parameter m\nstep\nR = m - sqrt(2)", "3  -2 0 1", 1, 0},
    {"parameter m\nstep\nR = (m + sqrt(2))/(m - sqrt(2))", "3  -2 0 1", 1, 1},
    {"parameter m\nstep\nR = [m, 1; 2^(1/3), m]", "7  -2 0 0 0 0 0 1", 2, 0},
    {"parameter m\nstep\nR = m^2 + sqrt(2)", "1  1", 0, 0},
    {"parameter m\nstep\nR = m - 2*cos(2*pi/7)", "4  -1 -2 1 1", 1, 0},
};

static void check_known(slong row) {
    dlce_case *input = case_of(known[row].text, 0);
    special_t *special = special_prove(&input->system);
    fmpz_poly_t found, wanted;
    fmpz_poly_init(found);
    fmpz_poly_init(wanted);
    fmpz_poly_one(found);
    for (slong k = 0; k < special->of_one.count; k++)
        fmpz_poly_lcm(found, found, QQBAR_POLY(special->of_one.values[k].value));
    fmpz_poly_set_str(wanted, known[row].polynomial);
    ok(fmpz_poly_equal(found, wanted) && special->of_one.count == known[row].count &&
           special->of_one.pole_count == known[row].poles,
       "the special values of known case %ld", row);
    fmpz_poly_clear(found);
    fmpz_poly_clear(wanted);
    special_free(special);
    dlce_case_free(input);
}

/* Whether the trace form at the value has its degree times these counts. */
static bool has_counts(const system_t *parametric, const qqbar_t value, const counts_t *counts) {
    system_t at;
    parametric_at_root(&at, parametric, value, NULL);
    system_t system = *system_rational(&at);
    slong d = field_degree(at.field), q = system.q;
    fmpq_mat_t solutions, omega;
    one_piece_init(solutions, &system, 0, system.t);
    omega_init(omega, solutions, solutions, 0, q);
    bool equal = fmpq_mat_ncols(solutions) == d * counts->dim_solutions &&
                 qmat_rank(omega) == 2 * d * counts->propagating;
    for (slong n = 0; n <= system.t; n++)
        equal = equal && rank_of_rows(solutions, 2 * q * n, 2 * q, 0, 0) == d * counts->dims[n] &&
                (n == system.t ||
                 qmat_rank(step_R(system_step(&system, n))) == d * counts->ranks[parametric->kind[n]]);
    fmpq_mat_clear(solutions);
    fmpq_mat_clear(omega);
    system_clear(&at);
    return equal;
}

static void append_random_matrix(char **text, int which, slong q, bool with_roots, uint64_t *seed) {
    static const char *const rational[] = {"1",   "-1",    "2",       "m",       "m-1",
                                           "m+1", "m^2-2", "m^2-m-1", "1/(m-2)", "m^5-m-1"};
    static const char *const irrational[] = {
        "1", "-1", "sqrt(2)", "m", "m-1", "m+sqrt(2)", "m^2-2", "sqrt(2)*m-1", "1/(m-sqrt(2))", "m-sqrt(2)"};
    const char *const *entries = with_roots ? irrational : rational;
    enum { LARGEST = 3 };
    const char *chosen[LARGEST][LARGEST];
    string_append(text, "%s = [", matrix_names[which]);
    for (slong k = 0; k < q * q; k++) {
        slong i = k / q, j = k % q, choice = (slong)(random_next(seed) % (2 * COUNT_OF(rational) + 3));
        chosen[i][j] = which != MATRIX_R && j < i    ? chosen[j][i]
                       : choice < COUNT_OF(rational) ? entries[choice]
                                                     : "0";
        string_append(text, "%s%s", chosen[i][j], k + 1 == q * q ? "]\n" : j + 1 == q ? "; " : ", ");
    }
}

/* Small steps with special values of so high a degree that the generic sweep is taken up again. */
static char *text_of_high_degree(uint64_t *seed) {
    static const char *const entries[] = {"0", "0", "1", "-1", "m^15-m-1", "m^15-m", "1"};
    char *text = string_printf("parameter m\n");
    for (long steps = random_between(seed, 2, 4); steps > 0; steps--) {
        const char *e[6];
        for (slong k = 0; k < COUNT_OF(e); k++)
            e[k] = entries[random_next(seed) % COUNT_OF(entries)];
        string_append(&text, "step\nR = [%s, %s; 0, %s]\nL = [%s, %s; %s, %s]\n", e[0], e[1],
                      random_next(seed) % 2 ? "0" : e[2], e[3], e[4], e[4], e[5]);
    }
    return text;
}

static char *random_text(slong round, uint64_t *seed) {
    if (round % 6 == 2)
        return text_of_high_degree(seed);
    if (round % 3 == 0) {
        char *text = random_case_text(RANDOM_LATTICE, seed);
        if (!strstr(text, "mass")) {
            string_append(&text, "\n" MASS);
            return text;
        }
        flint_free(text);
    }
    char *text = string_printf("parameter m\n");
    slong q = 1 + (slong)(random_next(seed) % 3);
    for (slong steps = 1 + (slong)(random_next(seed) % 3); steps > 0; steps--) {
        string_append(&text, "step repeat %d\n", random_next(seed) % 4 ? 1 : 3);
        for (int which = 0; which < MATRIX_COUNT; which++)
            append_random_matrix(&text, which, q, round % 6 == 1, seed);
    }
    return text;
}

/* Each listed value has its counts and not the generic ones. Each of these others has the generic ones. */
static bool agrees(const system_t *system, const special_t *special, slong *irrational) {
    static const char *const probes[] = {"2  0 1",  "2  1 1",  "2  -1 1",   "2  -2 1",   "2  -4 1",
                                         "2  -5 1", "2  -8 1", "3  -2 0 1", "3  -1 -1 1"};
    enum { LARGEST_SYSTEM = 150 };
    bool right = true;
    for (slong k = 0; k < special->of_one.count; k++) {
        qqbar_srcptr f = special->of_one.values[k].value;
        if (qqbar_degree(f) * system_rational(system)->q * (system->t + 1) > LARGEST_SYSTEM)
            continue;
        *irrational += qqbar_degree(f) > 1;
        right = right && has_counts(system, f, special->of_one.values[k].counts) &&
                !has_counts(system, f, &special->generic) &&
                (k == 0 ||
                 qqbar_cmp_re(special->of_one.values[k - 1].value, special->of_one.values[k].value) < 0);
    }
    fmpz_poly_t probe;
    fmpz_poly_init(probe);
    for (slong p = 0; p < COUNT_OF(probes); p++) {
        fmpz_poly_set_str(probe, probes[p]);
        qqbar_ptr roots = _qqbar_vec_init(2);
        qqbar_roots_fmpz_poly(roots, probe, 0);
        for (slong r = 0; r < fmpz_poly_degree(probe); r++) {
            bool listed = false;
            for (slong k = 0; k < special->of_one.count + special->of_one.pole_count; k++)
                listed |= qqbar_equal(roots + r, k < special->of_one.count
                                                     ? special->of_one.values[k].value
                                                     : special->of_one.poles + k - special->of_one.count);
            right = right && (listed || has_counts(system, roots + r, &special->generic));
        }
        _qqbar_vec_clear(roots, 2);
    }
    fmpz_poly_clear(probe);
    return right;
}

/* In block form. */
static void init_value(fmpq_mat_t out, const scalar_mat_t *a, const surd_field_t *field, const fmpq_t m) {
    surd_mat_init(out, field, a->rows, a->cols);
    for (slong k = 0; k < a->rows * a->cols; k++) {
        surd_t entry;
        scalar_substitute(a->entries + k, a->entries + k, SYMBOL_PARAMETER, SCALAR_OF(m));
        scalar_init_surd(&entry, a->entries + k);
        surd_mat_set_entry(out, field, k / a->cols, k % a->cols, &entry);
        surd_clear(&entry);
    }
}

static bool have_equal_row_spaces(const fmpq_mat_t a, const fmpq_mat_t b) {
    fmpq_mat_t first, second;
    qmat_init_rref(first, NULL, a);
    qmat_init_rref(second, NULL, b);
    bool equal = fmpq_mat_equal(first, second);
    fmpq_mat_clear(first);
    fmpq_mat_clear(second);
    return equal;
}

/* The formulas of the first step, at m = 101/7, against the rational engine there. */
static bool formulas_agree(const system_t *parametric) {
    static const key_id_t wanted_keys[] = {KEY_L, KEY_R, KEY_RBAR, KEY_PINV, KEY_C, KEY_E, KEY_C, KEY_CBAR};
    dlce_case input = {.name = "", .path = ""};
    dlce_result *result;
    fmpq_t m = {{101, 7}};
    parametric_at_value(&input.system, parametric, m, NULL);
    bool right = dlce_analyse(&result, &input, 5, 1, NULL, NULL, NULL) == DLCE_OK;
    for (int which = 0; right && which < COUNT_OF(wanted_keys); which++) {
        scalar_mat_t formula;
        fmpq_mat_t value, wanted;
        right = which <= GENERIC_E
                    ? generic_init_matrix(&formula, which, parametric->distinct)
                    : generic_init_constraints(&formula, which - GENERIC_E - 1, parametric->distinct);
        init_value(value, &formula, parametric->field, m);
        query_t at = query_of_step(result, 0);
        keys[wanted_keys[which]].init_exact(wanted, &at);
        right = right &&
                (which <= GENERIC_E ? fmpq_mat_equal(value, wanted) : have_equal_row_spaces(value, wanted));
        fmpq_mat_clear(value);
        fmpq_mat_clear(wanted);
        scalar_mat_clear(&formula);
    }
    dlce_result_free(result);
    system_clear(&input.system);
    return right;
}

static void check_random(void) {
    uint64_t seed = test_seed();
    slong wrong = 0, wrong_formulas = 0, irrational = 0;
    for (slong round = 0; round < test_rounds(60); round++) {
        char *text = random_text(round, &seed);
        dlce_case *input = case_of(text, 0);
        special_t *special = special_prove(&input->system);
        if (!special_is_complete(special) || !agrees(&input->system, special, &irrational)) {
            printf("# round %ld\n", round);
            wrong++;
        }
        wrong_formulas += !formulas_agree(&input->system);
        special_free(special);
        dlce_case_free(input);
        flint_free(text);
    }
    ok(wrong == 0 && irrational > 0,
       "random systems have exactly the listed counts, at %ld irrational values too", irrational);
    ok(wrong_formulas == 0, "their formulas give the matrices and constraints at a value");
}

/* Against Calcium, which finds all complex roots. */
static void check_real_roots(void) {
    static const char *const polynomials[] = {"3  -2 0 1",
                                              "3  1 0 1",
                                              "2  -1 3",
                                              "6  -1 -1 0 0 0 1",
                                              "3  -1 0 2000000000000",
                                              "8  -9472 34592 -48904 34468 -13060 2670 -274 11",
                                              "9  -2 4000 -2000000 0 0 0 0 0 1"};
    slong wrong = 0;
    for (slong p = 0; p < COUNT_OF(polynomials); p++) {
        fmpz_poly_t f;
        fmpz_poly_init(f);
        fmpz_poly_set_str(f, polynomials[p]);
        slong count = 0, degree = fmpz_poly_degree(f);
        qqbar_ptr found = NULL, all = _qqbar_vec_init(degree);
        meter_t meter = meter_unlimited();
        append_real_roots(&found, &count, f, &meter);
        qqbar_roots_fmpz_poly(all, f, 0);
        wrong += count != fmpz_poly_num_real_roots(f);
        for (slong k = 0; k < degree; k++) {
            slong matches = 0;
            for (slong j = 0; j < count; j++)
                matches += qqbar_equal(all + k, found + j);
            wrong += matches != qqbar_is_real(all + k);
        }
        _qqbar_vec_clear(found, count);
        _qqbar_vec_clear(all, degree);
        fmpz_poly_clear(f);
    }
    ok(wrong == 0, "real roots are isolated, also tiny and close ones");
}

/* A polynomial, and its largest real root in square roots. */
static const char *const radicals[][2] = {{"2  3 2", "-3/2"},
                                          {"3  5 -5 1", "(5 + √5)/2"},
                                          {"5  1 0 -10 0 1", "√2 + √3"},
                                          {"5  2 0 -4 0 1", "√(2 + √2)"},
                                          {"5  -23 -48 -22 0 1", "√2 + √3 + √6"},
                                          {"5  -1 4 2 -4 1", "1 + √(2 + √2)"},
                                          {"4  -2 0 0 1", NULL},
                                          {"5  -1 -1 0 0 1", NULL}};

static void check_radicals(const char *const row[2]) {
    fmpz_poly_t f;
    fmpz_poly_init(f);
    fmpz_poly_set_str(f, row[0]);
    qqbar_ptr roots = _qqbar_vec_init(fmpz_poly_degree(f));
    qqbar_roots_fmpz_poly(roots, f, 0);
    char *text = notation_in_radicals(roots);
    if (!ok(row[1] ? text && strcmp(text, row[1]) == 0 : !text, "a root of %s is %s", row[0],
            row[1] ? row[1] : "no sum of roots"))
        printf("# got %s\n", text ? text : "nothing");
    flint_free(text);
    _qqbar_vec_clear(roots, fmpz_poly_degree(f));
    fmpz_poly_clear(f);
}

int main(void) {
    check_real_roots();
    for (slong row = 0; row < COUNT_OF(radicals); row++)
        check_radicals(radicals[row]);
    for (slong row = 0; row < COUNT_OF(known); row++)
        check_known(row);
    check_random();
    ok_refused(MASS "strip UDUDUD repeat 1000", 0, DLCE_UNDECIDED,
               "in:1:11: this case has 1001 slices of size 3");
    ok_refused("parameter m\nstep\nR = sqrt(m)", 0, DLCE_BAD_INPUT, "under a square root");
    ok_refused("parameter m\nstep\nR = m^1000", 0, DLCE_UNDECIDED, "degree 64");
    ok_refused("parameter m\nstep\nR = 1/(m - m)", 0, DLCE_BAD_INPUT, "division by zero");
    ok_refused("parameter m\nstep\nR = [1 0; 0 1]\nL = [0 m; 2*m 0]", 0, DLCE_BAD_INPUT,
               "L(1,2) differs from L(2,1)");
    ok_refused("parameter m\nstep repeat m\nR = 1", 0, DLCE_BAD_INPUT, "must be an integer");
    return done_testing();
}
