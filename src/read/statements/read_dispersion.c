/* The formula of "claim dispersion = ...", in sines and cosines of omega and the components of k. */
#include "read/statements/parts.h"

#include "number/evaluate.h"

enum { SYMBOL_I = SYMBOL_SPARE + 1, LIMIT_MULTIPLE = 128 };

/* While the formula is read, the angles are variables with numbers past those of any case: first omega, and
 * then the components of k. */
static variable_t angle_variable(int number) {
    return 2 * (variable_t)(LIMIT_Q + number);
}

/* The symbol for exp(i a/2), or -1 if the term is no multiple of an angle a. */
static int phase_symbol(const monomial_t *term) {
    for (int number = 0; term->second == NO_VARIABLE && number <= LIMIT_AXES; number++)
        if (term->first == angle_variable(number))
            return number == 0 ? SYMBOL_SPARE : SYMBOL_SHIFT + number - 1;
    return -1;
}

static bool refuse_angle(scanner_t *scanner, const char *at) {
    return scan_fail(scanner, at,
                     "an angle must be a sum of whole and half multiples of omega and the components of k");
}

/* Multiplies `out` by exp(i angle), without the angle's constant. */
static bool get_phase(scanner_t *scanner, const char *at, number_t *out, const quadratic_t *angle) {
    fmpq_t power;
    fmpq_init(power);
    bool done = !angle->is_cut || refuse_angle(scanner, at);
    for (const monomial_t *term = angle->terms; done && term < angle->terms + angle->count; term++) {
        fmpq_mul_2exp(power, term->coefficient.rational, 1);
        if (phase_symbol(term) < 0 || !number_is_rational(&term->coefficient) ||
            !fmpz_is_one(fmpq_denref(power)))
            done = refuse_angle(scanner, at);
        else if (fmpz_cmpabs(fmpq_numref(power), &(fmpz){2 * LIMIT_MULTIPLE}) > 0)
            done = scan_limit(scanner, at, "a multiple of an angle is past the limit of %d", LIMIT_MULTIPLE);
        else
            multiply_by_symbol(&out->value, phase_symbol(term), fmpz_get_si(fmpq_numref(power)));
    }
    fmpq_clear(power);
    return done;
}

/* With u = exp(i a), f(a + c) is f(c) (u + 1/u)/2 + f'(c) i (1/u - u)/2. */
static bool call_on_angle(scanner_t *scanner, const char *at, quadratic_t *x, number_function_t function) {
    if (function == FUNCTION_TAN)
        return quadratic_call_ratio(scanner, at, x, FUNCTION_SIN, FUNCTION_COS);
    if (function != FUNCTION_SIN && function != FUNCTION_COS)
        return scan_fail(scanner, at, "omega and k may stand only in sin, cos and tan");
    number_t even, odd, value, slope, unit;
    number_t *const all[] = {&even, &odd, &value, &slope, &unit};
    for (slong k = 0; k < COUNT_OF(all); k++)
        number_init(all[k], 1);
    number_set(&value, &x->constant);
    number_set(&slope, &x->constant);
    bool done = get_phase(scanner, at, &even, x) && number_call(scanner, at, &value, function) &&
                number_call(scanner, at, &slope, function == FUNCTION_SIN ? FUNCTION_COS : FUNCTION_SIN);
    scalar_div(&unit.value, &unit.value, &even.value);
    scalar_sub(&odd.value, function == FUNCTION_SIN ? &unit.value : &even.value,
               function == FUNCTION_SIN ? &even.value : &unit.value);
    scalar_add(&even.value, &even.value, &unit.value);
    scalar_set_symbol(&unit.value, SYMBOL_I);
    scalar_mul(&odd.value, &odd.value, &unit.value);
    scalar_set_si(&unit.value, 2);
    done = done && number_apply(scanner, at, &even, '*', &value) &&
           number_apply(scanner, at, &odd, '*', &slope) && number_apply(scanner, at, &even, '+', &odd) &&
           number_apply(scanner, at, &even, '/', &unit);
    quadratic_clear(x);
    quadratic_init(x);
    number_swap(&x->constant, &even);
    for (slong k = 0; k < COUNT_OF(all); k++)
        number_clear(all[k]);
    return done;
}

/* The two parts of a polynomial, once the square of SYMBOL_I is -1. */
static void split_parts(scalar_t parts[2], const scalar_t *polynomial) {
    scalar_t *term = scalar_vec_init(2), *element = term + 1;
    fmpz_mpoly_q_t coefficient;
    fmpz_mpoly_q_init(coefficient, scalar_ring);
    scalar_set(parts, SCALAR_OF(polynomial->rational));
    for (slong k = 0; polynomial->sum && k < polynomial->sum->count; k++) {
        const fmpz_mpoly_struct *f = fmpz_mpoly_q_numref(polynomial->sum->terms[k].coefficient);
        scalar_set_basis(element, polynomial->sum->field, polynomial->sum->terms[k].place);
        for (slong power = fmpz_mpoly_degree_si(f, SYMBOL_I, scalar_ring); power >= 0; power--) {
            fmpz_mpoly_get_coeff_vars_ui(fmpz_mpoly_q_numref(coefficient), f, &(slong){SYMBOL_I},
                                         &(ulong){(ulong)power}, 1, scalar_ring);
            scalar_set_function(term, coefficient);
            scalar_mul(term, term, element);
            (power % 4 < 2 ? scalar_add : scalar_sub)(parts + power % 2, parts + power % 2, term);
        }
    }
    fmpz_mpoly_q_clear(coefficient, scalar_ring);
    scalar_vec_clear(term, 2);
}

/* (A + iB)/(C + iD) is (AC + BD + i(BC - AD))/(C^2 + D^2). False if that divides by zero. */
static bool set_parts(scalar_t out[2], const scalar_t *x) {
    scalar_t *a = scalar_vec_init(7), *b = a + 1, *c = a + 2, *d = a + 3, *norm = a + 4, *first = a + 5,
             *second = a + 6;
    scalar_denominator(first, x);
    scalar_mul(second, x, first);
    split_parts(a, second);
    split_parts(c, first);
    const scalar_t *const products[][4] = {{c, c, d, d}, {a, c, b, d}, {b, c, a, d}};
    for (int k = 0; k < COUNT_OF(products) && (k == 0 || !scalar_is_zero(norm)); k++) {
        scalar_mul(first, products[k][0], products[k][1]);
        scalar_mul(second, products[k][2], products[k][3]);
        (k < 2 ? scalar_add : scalar_sub)(k == 0 ? norm : first, first, second);
        if (k > 0)
            scalar_div(out + k - 1, first, norm);
    }
    bool is_finite = !scalar_is_zero(norm);
    scalar_vec_clear(a, 7);
    return is_finite;
}

/* A name that the case has defined keeps its meaning. */
static void define_angle(symbols_t *table, const char *name, int number, const char *at) {
    if (symbols_find(table, name))
        return;
    symbol_t *symbol = symbols_push(table, name);
    symbol->primes = table->primes;
    quadratic_add_term(&symbol->value, angle_variable(number), NO_VARIABLE, at);
}

bool read_dispersion(reader_t *reader, claim_t *claim) {
    scanner_t *scanner = &reader->scanner;
    symbols_t *table = symbols_of(scanner);
    const sites_t *sites = reader->input->sites;
    const char *at = after_blanks(scanner->at);
    if (!sites)
        return scan_fail(scanner, reader->statement, "a dispersion relation needs a line \"sites\" above it");
    slong count = table->count;
    char *names[LIMIT_AXES] = {0};
    define_angle(table, "omega", 0, at);
    define_angle(table, "ω", 0, at);
    for (int axis = 0; axis < sites->axis_count; axis++)
        define_angle(table, names[axis] = string_printf("k_%s", sites->names[axis]), 1 + axis, at);
    quadratic_t formula;
    quadratic_init(&formula);
    table->names.call_on_angle = call_on_angle;
    scanner->reads_angles = true;
    bool done = expression_read_formula(scanner, WITHIN_LINE, &formula) &&
                quadratic_collect(scanner, at, &formula) &&
                (!quadratic_varies(&formula) ||
                 scan_fail(scanner, at, "omega and k may stand only in sin, cos and tan")) &&
                number_refuse_pi(scanner, at, &formula.constant);
    scanner->reads_angles = false;
    claim->rows = 1;
    claim->cols = 2;
    claim->entries = _qqbar_vec_init(2);
    claim->surds = allocate(2, sizeof(surd_t));
    claim->functions = scalar_vec_init(2);
    done = done && (set_parts(claim->functions, &formula.constant.value) ||
                    scan_fail(scanner, at, "this formula divides by zero"));
    quadratic_clear(&formula);
    symbols_truncate(table, count);
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        flint_free(names[axis]);
    return done;
}
