/* Number fields against Calcium's algebraic numbers, scalars as functions, and the fingerprints of steps. */
#include <string.h>

#include "model/parametric.h"
#include "number/evaluate.h"
#include "support/reading.h"
#include "text/notation.h"

/* A number as a case writes it, and as Calcium makes it: cos(a pi/b), or else the b-th root of a + sqrt(c).
 */
typedef struct {
    const char *text;
    bool is_cosine;
    slong a, b, c;
} atom_t;

/* The numbers of a row depend on each other, and span a field of degree 16 at most. */
static const atom_t families[][4] = {{{"sqrt(6)", false, 6, 2, 0},
                                      {"sqrt(10)", false, 10, 2, 0},
                                      {"sqrt(15)", false, 15, 2, 0},
                                      {"cos(pi/5)", true, 1, 5, 0}},
                                     {{"2^(1/3)", false, 2, 3, 0},
                                      {"sqrt(2)", false, 2, 2, 0},
                                      {"2^(1/6)", false, 2, 6, 0},
                                      {"4^(1/3)", false, 4, 3, 0}},
                                     {{"cos(pi/7)", true, 1, 7, 0},
                                      {"cos(3*pi/7)", true, 3, 7, 0},
                                      {"sin(pi/7)", true, 5, 14, 0},
                                      {"sqrt(7)", false, 7, 2, 0}},
                                     {{"cos(pi/16)", true, 1, 16, 0},
                                      {"sqrt(2 + sqrt(2))", false, 2, 2, 2},
                                      {"cos(-11*pi/8)", true, 11, 8, 0},
                                      {"sqrt(2)", false, 2, 2, 0}},
                                     {{"sqrt(2 + sqrt(3))", false, 2, 2, 3},
                                      {"cos(pi/12)", true, 1, 12, 0},
                                      {"3^(1/4)", false, 3, 4, 0},
                                      {"sqrt(2)", false, 2, 2, 0}}};

static void get_atom(qqbar_t out, const atom_t *atom) {
    if (atom->is_cosine) {
        qqbar_cos_pi(out, atom->a, (ulong)atom->b);
        return;
    }
    qqbar_set_si(out, atom->c);
    qqbar_sqrt(out, out);
    qqbar_add_si(out, out, atom->a);
    qqbar_root_ui(out, out, (ulong)atom->b);
}

/* Such as ((x + 2) * y - 1) / z. */
static char *random_expression(qqbar_t value, const atom_t *family, uint64_t *seed) {
    char *text = string_printf("1");
    qqbar_t operand;
    qqbar_init(operand);
    qqbar_one(value);
    for (int k = 0; k < 3; k++) {
        const atom_t *atom = family + random_next(seed) % 4;
        long operation = random_between(seed, 0, 2), shift = random_between(seed, 0, 2);
        get_atom(operand, atom);
        qqbar_add_si(operand, operand, shift);
        (operation == 0 ? qqbar_sub : operation == 1 ? qqbar_mul : qqbar_div)(value, value, operand);
        char *longer = string_printf("(%s %c (%s + %ld))", text, "-*/"[operation], atom -> text, shift);
        flint_free(text);
        text = longer;
    }
    qqbar_clear(operand);
    return text;
}

static bool entry_is(const dlce_case *input, slong j, const qqbar_t wanted, char **as_input) {
    surd_t entry;
    qqbar_t found;
    qqbar_init(found);
    surd_mat_init_entry(&entry, input->system.field, step_R(input->system.distinct), 0, j);
    surd_get_qqbar(found, &entry);
    bool equal = qqbar_equal(found, wanted);
    if (as_input)
        *as_input = text_surd(&entry, &SURD_AS_INPUT);
    qqbar_clear(found);
    surd_clear(&entry);
    return equal;
}

static void check_family(const atom_t *family, uint64_t *seed) {
    slong wrong = 0;
    qqbar_ptr values = _qqbar_vec_init(2);
    for (slong round = 0; round < test_rounds(6); round++) {
        char *first = random_expression(values, family, seed),
             *second = random_expression(values + 1, family, seed);
        char *text = string_printf("step\nR = [%s, %s]", first, second), *written = NULL;
        dlce_case *input = case_of(text, 0);
        bool right = input && entry_is(input, 0, values, NULL) && entry_is(input, 1, values + 1, &written) &&
                     fingerprints_check(&input->fingerprints, &input->system, NULL) == DLCE_OK;
        char *again = string_printf("step\nR = [%s]", right ? written : "0");
        dlce_case *read_back = case_of(again, 0);
        if (!right || !read_back || !entry_is(read_back, 0, values + 1, NULL))
            printf("# %ld: %s, %s\n", wrong++, first, second);
        dlce_case_free(input);
        dlce_case_free(read_back);
        char *all[] = {first, second, text, written, again};
        for (slong k = 0; k < COUNT_OF(all); k++)
            flint_free(all[k]);
    }
    _qqbar_vec_clear(values, 2);
    ok(wrong == 0, "expressions in %s and its relatives have their values, and read back as written",
       family->text);
}

/* Expressions that are zero. */
static const char *const identities[] = {"4*cos(pi/5) - 1 - sqrt(5)",
                                         "8*cos(pi/7)*cos(2*pi/7)*cos(3*pi/7) - 1",
                                         "tan(pi/7)*tan(2*pi/7)*tan(3*pi/7) - sqrt(7)",
                                         "(2^(1/3) - 1)^(1/3) - (1 - 2^(1/3) + 4^(1/3))/9^(1/3)",
                                         "sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)",
                                         "2*cos(pi/32) - sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2))))",
                                         "sin(pi/17)^2 + cos(pi/17)^2 - 1",
                                         "sqrt(2)*sqrt(3)*sqrt(5)*sqrt(7)*sqrt(11)*sqrt(13) - sqrt(30030)",
                                         "(a^3 - 2*b^3)/(a - 2^(1/3)*b) - a^2 - 2^(1/3)*a*b - 4^(1/3)*b^2",
                                         "1/(a - sqrt(2)) - 1/(a + sqrt(2)) - sqrt(8)/(a^2 - 2)"};

static void check_identity(const char *identity) {
    char *text = string_printf("parameter a\nparameter b\nstep\nR = [%s]", identity);
    dlce_case *input = case_of(text, 0);
    ok(input && qsparse_count(&input->system.distinct->R) == 0 && !input->system.field, "%s is zero",
       identity);
    dlce_case_free(input);
    flint_free(text);
}

static bool bound_is(const parameter_t *parameter, int end, const char *wanted) {
    char *text = parameter->is_bounded[end] ? notation_surd(parameter->bounds + end) : NULL;
    bool equal = text && wanted ? strcmp(text, wanted) == 0 : text == wanted;
    flint_free(text);
    return equal;
}

static bool R_is(const system_t *system, const char *wanted) {
    step_matrix_t R = step_matrix(system->distinct, MATRIX_R);
    scalar_t entry = step_matrix_entry(&R, 0);
    char *text = notation_function(&entry, &(symbol_names_t){{"a", "b", "c"}});
    bool equal = strcmp(text, wanted) == 0;
    if (!equal)
        printf("# got %s\n", text);
    flint_free(text);
    return equal;
}

static void check_parameters(void) {
    dlce_case *input = case_of("parameter a > 0\nparameter 0 < b < 1/sqrt(2)\nparameter 3 > c\nstep\n"
                               "R = (a*b + c)/(a - sqrt(2))",
                               0);
    const parameter_t *p = input->system.parameters;
    ok(input->system.parameter_count == 3 && bound_is(p, 0, "0") && bound_is(p, 1, NULL) &&
           bound_is(p + 1, 0, "0") && bound_is(p + 1, 1, "√2/2") && bound_is(p + 2, 0, NULL) &&
           bound_is(p + 2, 1, "3"),
       "several parameters keep their ranges");
    system_t at;
    scalar_t root;
    scalar_init(&root);
    scalar_set_basis(&root, input->system.field, 1);
    ok(system_init_at(&at, &input->system, p->symbol, &root, 2, NULL) == DLCE_BAD_INPUT, "√2 is a pole");
    system_clear(&at);
    scalar_neg(&root, &root);
    ok(system_init_at(&at, &input->system, p->symbol, &root, 2, NULL) == DLCE_OK && at.parameter_count == 2 &&
           R_is(&at, "(2b - √2 c)/4"),
       "but its conjugate is none");
    system_clear(&at);
    scalar_clear(&root);
    dlce_case_free(input);
    ok_refused("parameter 1 < a < 1\nstep\nR = a", 0, DLCE_BAD_INPUT, "no number lies in this range");
    ok_refused("parameter 0 < a > 1\nstep\nR = a", 0, DLCE_BAD_INPUT, "the same way");
    ok_refused("parameter a >= 0\nstep\nR = a", 0, DLCE_BAD_INPUT, "write < or >");
    ok_refused("parameter a\nparameter b < a\nstep\nR = a", 0, DLCE_BAD_INPUT, "must be a number");
    ok_refused("variables x\nlet t = pi\nstep\naction t*x*x'", 0, DLCE_BAD_INPUT, "pi is irrational");
}

static void change_entry(system_t *system) {
    fmpq_add_si(system->distinct->R.value, system->distinct->R.value, 1);
}

static void move_entry(system_t *system) {
    system->distinct->R.column[0] = 1;
}

static void merge_steps(system_t *system) {
    system->kind[system->t - 1] = 0;
}

static void lose_step(system_t *system) {
    system->t--;
}

static void negate_scalar(system_t *system) {
    scalar_t *last = system->distinct->scalars[MATRIX_R] + qsparse_count(&system->distinct->R) - 1;
    scalar_neg(last, last);
}

static void change_trace_form(system_t *system) {
    change_entry(system->trace);
}

static const struct {
    const char *name, *text;
    void (*inject)(system_t *system);
} faults[] = {{"a changed entry of a matrix file", "1 2\n3 4", change_entry},
              {"a moved entry", "step\nR = [1 0; 0 1]", move_entry},
              {"merged steps", "step\nR = [sqrt(2) sqrt(2)]\nstep\nR = [sqrt(2) 0; 0 sqrt(3)]", merge_steps},
              {"a lost step of a lattice", "strip UDUD repeat 3", lose_step},
              {"the sign of a tiny root", "step\nR = [sqrt(3), 1e-200*sqrt(2)]", negate_scalar},
              {"the sign of a function", "parameter m\nstep\nR = [1, m/(m + 1)]", negate_scalar},
              {"a wrong trace form", "step\nR = [2^(1/3), 1]", change_trace_form}};

static void check_fault(slong k) {
    dlce_case *input = case_of(faults[k].text, 0);
    dlce_result *result;
    dlce_error error;
    bool proved = dlce_analyse(&result, input, 5, 1, NULL, NULL, &error) == DLCE_OK;
    dlce_result_free(result);
    faults[k].inject(&input->system);
    ok(proved && dlce_analyse(&result, input, 5, 1, NULL, NULL, &error) == DLCE_UNDECIDED && !result &&
           strstr(error.message, "not stored as it was read"),
       "the fingerprint shows %s", faults[k].name);
    dlce_case_free(input);
}

/* These powers take each width in which FLINT packs exponents, up to 32 bits. */
static void check_degrees(void) {
    bool holds = true;
    for (slong power = 3; power < 1 << 24; power = 2 * power + 1)
        for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++) {
            ulong exponents[SYMBOL_COUNT] = {0};
            exponents[symbol] = (ulong)power;
            exponents[(symbol + 1) % SYMBOL_COUNT] = 2;
            fmpz_mpoly_t f;
            scalar_t x;
            fmpz_mpoly_init(f, scalar_ring);
            scalar_init(&x);
            fmpz_mpoly_set_coeff_ui_ui(f, 1, exponents, scalar_ring);
            scalar_set_polynomial(&x, f);
            holds &= scalar_size(&x).degree == power + 2 &&
                     scalar_symbols(&x) == (1U << symbol | 1U << (symbol + 1) % SYMBOL_COUNT);
            scalar_clear(&x);
            fmpz_mpoly_clear(f, scalar_ring);
        }
    ok(holds, "the degree and the symbols of a monomial are right at every length of its exponents");
}

int main(void) {
    uint64_t seed = test_seed();
    for (slong k = 0; k < COUNT_OF(families); k++)
        check_family(families[k], &seed);
    for (slong k = 0; k < COUNT_OF(identities); k++)
        check_identity(identities[k]);
    check_parameters();
    check_degrees();
    for (slong k = 0; k < COUNT_OF(faults); k++)
        check_fault(k);
    return done_testing();
}
