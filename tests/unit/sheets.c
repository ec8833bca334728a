/* The special polynomials of random systems in two parameters, against the special values along a line. */
#include "model/specialise.h"
#include "number/evaluate.h"
#include "parameter/special.h"
#include "support/histories.h"
#include "support/reading.h"

enum { LARGEST = 3, BITS = 300 };

static char *random_text(bool with_roots, uint64_t *seed) {
    static const char *const rational[] = {"1",   "-1",        "a",       "b",      "a*b-1",
                                           "a+b", "a^2-2*b^2", "a^2+b^2", "1/(a-b)"};
    static const char *const irrational[] = {
        "1", "sqrt(2)", "a", "b", "a-sqrt(2)*b", "a^2-2*b^2", "a*b-1", "1/(a-sqrt(2)*b)", "a+sqrt(2)*b"};
    char *text = string_printf("parameter a\nparameter b\n");
    slong q = random_between(seed, 1, LARGEST - with_roots);
    for (slong steps = random_between(seed, 1, 3); steps > 0; steps--) {
        string_append(&text, "step\n");
        for (int which = 0; which < MATRIX_COUNT; which++) {
            const char *chosen[LARGEST][LARGEST];
            string_append(&text, "%s = [", matrix_names[which]);
            for (slong k = 0; k < q * q; k++) {
                slong i = k / q, j = k % q, choice = random_between(seed, 0, 2 * COUNT_OF(rational) + 2);
                chosen[i][j] = which != MATRIX_R && j < i    ? chosen[j][i]
                               : choice < COUNT_OF(rational) ? (with_roots ? irrational : rational)[choice]
                                                             : "0";
                string_append(&text, "%s%s", chosen[i][j], k + 1 == q * q ? "]\n" : j + 1 == q ? "; " : ", ");
            }
        }
    }
    return text;
}

static bool vanishes_at(const scalar_t *f, const qqbar_t a) {
    arb_ptr point = _arb_vec_init(SYMBOL_COUNT + 1), value = point + SYMBOL_COUNT;
    qqbar_get_arb(point, a, BITS);
    scalar_get_arb(value, f, point, BITS);
    bool vanishes = arb_contains_zero(value);
    _arb_vec_clear(point, SYMBOL_COUNT + 1);
    return vanishes;
}

/* Over Q each real root must be met, and over a field at least one of an odd degree. */
static bool is_met_enough(const scalar_t *f, slong times) {
    if (scalar_field(f))
        return times % 2 == scalar_size(f).degree % 2;
    fmpz_poly_q_t g;
    fmpz_poly_q_init(g);
    scalar_get_univariate(g, f);
    bool enough = times == fmpz_poly_num_real_roots(g->num);
    fmpz_poly_q_clear(g);
    return enough;
}

static bool agrees(const special_t *plane, const special_t *line, const scalar_t *b, const system_t *system) {
    const special_sheets_t *sheets = &plane->of_several;
    bool right = special_is_complete(plane) && counts_equal(&plane->generic, &line->generic, system);
    slong met = 0;
    scalar_t f;
    scalar_init(&f);
    for (slong k = 0; k < sheets->count + sheets->pole_count; k++) {
        bool is_pole = k >= sheets->count;
        scalar_substitute(&f, is_pole ? sheets->poles + k - sheets->count : &sheets->sheets[k].polynomial, 1,
                          b);
        slong times = 0;
        for (slong j = 0; j < (is_pole ? line->of_one.pole_count : line->of_one.count); j++)
            if (vanishes_at(&f, is_pole ? line->of_one.poles + j : line->of_one.values[j].value)) {
                right = right &&
                        (is_pole || counts_equal(special_counts(plane, k), special_counts(line, j), system));
                times++;
            }
        right = right && is_met_enough(&f, times);
        met += times;
    }
    scalar_clear(&f);
    return right && met == special_count(line) + special_pole_count(line);
}

int main(void) {
    uint64_t seed = test_seed();
    slong wrong = 0, found = 0, irrational = 0;
    scalar_t b; /* (31 a + 17)/101 passes through no crossing */
    scalar_init(&b);
    scalar_set_symbol(&b, 0);
    scalar_mul(&b, &b, SCALAR_OF((&(fmpq){31, 101})));
    scalar_add(&b, &b, SCALAR_OF((&(fmpq){17, 101})));
    for (slong round = 0; round < test_rounds(200); round++) {
        char *text = random_text(round % 2, &seed);
        dlce_case *input = case_of(text, 0);
        system_t on_line;
        system_init_at(&on_line, &input->system, 1, &b, 1, NULL);
        special_t *plane = special_prove(&input->system), *line = special_prove(&on_line);
        if (!special_is_complete(plane) || !special_is_complete(line) || !agrees(plane, line, &b, &on_line)) {
            printf("# round %ld\n", round);
            wrong++;
        }
        for (slong k = 0; k < special_count(plane); k++, found++)
            irrational += scalar_field(&plane->of_several.sheets[k].polynomial) != NULL;
        special_free(plane);
        special_free(line);
        system_clear(&on_line);
        dlce_case_free(input);
        flint_free(text);
    }
    scalar_clear(&b);
    ok(wrong == 0 && irrational > 0,
       "a line meets %ld polynomials, %ld of them irrational, at its special values", found, irrational);
    return done_testing();
}
