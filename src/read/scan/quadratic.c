#include "read/scan/quadratic.h"

#include <stdlib.h>

#include "read/scan/limits.h"

enum { FEW_TERMS = 8 }; /* multiplying these out costs less than collecting them first */

bool variable_shift(scanner_t *scanner, const char *at, variable_t *variable, int axis, slong distance) {
    const slong mask = (1 << OFFSET_BITS) - 1, place = VARIABLE_BITS + axis * OFFSET_BITS;
    slong offset = variable_offset(*variable, axis);
    if (distance > LIMIT_SHIFT - offset || distance < -LIMIT_SHIFT - offset)
        return scan_limit(scanner, at, "this reaches past the limit of %d sites along an axis", LIMIT_SHIFT);
    *variable = (*variable & ~(mask << place)) | ((offset + distance) & mask) << place;
    return true;
}

bool variable_move_on(scanner_t *scanner, const char *at, variable_t *variable, slong slices) {
    if (*variable % 2 + slices > 1)
        return scan_fail(scanner, at,
                         "this reaches two slices ahead, but a step joins a slice to the next; add a "
                         "variable for the value between");
    *variable += slices;
    return true;
}

void quadratic_init(quadratic_t *x) {
    *x = (quadratic_t){0};
    number_init(&x->constant, 0);
}

void quadratic_clear(quadratic_t *x) {
    number_clear(&x->constant);
    for (slong k = 0; k < x->count; k++)
        number_clear(&x->terms[k].coefficient);
    if (x->terms)
        flint_free(x->terms);
}

void quadratic_swap(quadratic_t *x, quadratic_t *y) {
    quadratic_t old_x = *x;
    *x = *y;
    *y = old_x;
}

void quadratic_negate(quadratic_t *x) {
    number_negate(&x->constant);
    for (slong k = 0; k < x->count; k++)
        number_negate(&x->terms[k].coefficient);
}

/* There is room for FEW_TERMS from the start. */
static monomial_t *next_term(quadratic_t *x) {
    if (!x->terms)
        x->terms = flint_malloc(FEW_TERMS * sizeof(monomial_t));
    else if (x->count >= FEW_TERMS)
        x->terms = grow(x->terms, x->count, sizeof(monomial_t));
    return x->terms + x->count++;
}

number_t *quadratic_add_term(quadratic_t *x, variable_t first, variable_t second, const char *at) {
    monomial_t *term = next_term(x);
    term->first = FLINT_MAX(first, second);
    term->second = FLINT_MIN(first, second);
    term->at = at;
    number_init(&term->coefficient, 1);
    return &term->coefficient;
}

bool quadratic_shift(scanner_t *scanner, const char *at, quadratic_t *x, int axis, slong distance) {
    for (monomial_t *term = x->terms; term && term < x->terms + x->count; term++) {
        variable_t first = term->first, second = term->second;
        if (!variable_shift(scanner, at, &first, axis, distance) ||
            (second != NO_VARIABLE && !variable_shift(scanner, at, &second, axis, distance)))
            return false;
        term->first = FLINT_MAX(first, second);
        term->second = FLINT_MIN(first, second);
    }
    return true;
}

bool quadratic_move_on(scanner_t *scanner, const char *at, quadratic_t *x, slong slices) {
    for (monomial_t *term = x->terms; slices > 0 && term && term < x->terms + x->count; term++)
        if (!variable_move_on(scanner, at, &term->first, slices) ||
            (term->second != NO_VARIABLE && !variable_move_on(scanner, at, &term->second, slices)))
            return false;
    return true;
}

static bool check_length(scanner_t *scanner, const char *at, slong count) {
    return count <= LIMIT_FORMULA_TERMS ||
           scan_limit(scanner, at, "multiplied out, this formula is past the limit of %d terms",
                      LIMIT_FORMULA_TERMS);
}

bool quadratic_afford(scanner_t *scanner, const char *at, slong count) {
    scanner->names->terms_formed += count;
    return check_length(scanner, at, count) &&
           (scanner->names->terms_formed <= LIMIT_ACTION_TERMS ||
            scan_limit(scanner, at, "multiplied out, the formulas up to here pass the limit of %d terms",
                       LIMIT_ACTION_TERMS));
}

/* Appends the terms of y times a factor. */
static bool add_multiples(scanner_t *scanner, const char *at, quadratic_t *x, const quadratic_t *y,
                          const number_t *factor) {
    bool done = true;
    for (slong k = 0; done && !number_is_zero(factor) && k < y->count; k++) {
        number_t *coefficient = quadratic_add_term(x, y->terms[k].first, y->terms[k].second, y->terms[k].at);
        number_set(coefficient, &y->terms[k].coefficient);
        done = number_apply(scanner, at, coefficient, '*', factor);
    }
    return done;
}

bool quadratic_copy(scanner_t *scanner, const char *at, quadratic_t *x, const quadratic_t *y) {
    number_set(&x->constant, &y->constant);
    x->is_cut = y->is_cut;
    x->opaque_at = y->opaque_at;
    if (y->count > 0 && !quadratic_afford(scanner, at, y->count))
        return false;
    for (const monomial_t *term = y->terms; x->count < y->count; term++)
        number_set(quadratic_add_term(x, term->first, term->second, at), &term->coefficient);
    return true;
}

static int compare_terms(const void *first, const void *second) {
    const monomial_t *a = first, *b = second;
    slong difference = a->first != b->first ? a->first - b->first : a->second - b->second;
    return (difference > 0) - (difference < 0);
}

bool quadratic_collect(scanner_t *scanner, const char *at, quadratic_t *x) {
    if (x->count == 0)
        return true;
    qsort(x->terms, (size_t)x->count, sizeof(monomial_t), compare_terms);
    bool done = true;
    slong kept = 0;
    for (slong k = 0; k < x->count;) {
        monomial_t sum = x->terms[k++];
        for (; k < x->count && compare_terms(&sum, x->terms + k) == 0; k++) {
            done = done && number_apply(scanner, at, &sum.coefficient, '+', &x->terms[k].coefficient);
            number_clear(&x->terms[k].coefficient);
        }
        if (number_is_zero(&sum.coefficient))
            number_clear(&sum.coefficient);
        else
            x->terms[kept++] = sum;
    }
    x->count = kept;
    return done;
}

static int degree(const quadratic_t *x) {
    for (slong k = 0; k < x->count; k++)
        if (x->terms[k].second != NO_VARIABLE)
            return 2;
    return x->count > 0;
}

static bool expands(const scanner_t *scanner) {
    return scanner->names && scanner->names->expands;
}

static bool refuse_nonlinear(scanner_t *scanner, const char *at, const char *fault) {
    return scan_fail(
        scanner, at,
        "%s; the action must be quadratic, unless a line \"background\" gives a solution to expand it about",
        fault);
}

static bool refuse_degree(scanner_t *scanner, const char *at, slong found) {
    char *fault = string_printf("this makes a term of degree %ld", found);
    refuse_nonlinear(scanner, at, fault);
    flint_free(fault);
    return false;
}

static bool add(scanner_t *scanner, const char *at, quadratic_t *x, quadratic_t *y) {
    for (slong k = 0; k < y->count; k++)
        *next_term(x) = y->terms[k];
    y->count = 0;
    return check_length(scanner, at, x->count) &&
           (number_is_zero(&y->constant) || number_apply(scanner, at, &x->constant, '+', &y->constant));
}

static bool scale(scanner_t *scanner, const char *at, quadratic_t *x, char operation,
                  const number_t *factor) {
    bool done =
        quadratic_afford(scanner, at, x->count) && number_apply(scanner, at, &x->constant, operation, factor);
    for (slong k = 0; done && k < x->count; k++)
        done = number_apply(scanner, at, &x->terms[k].coefficient, operation, factor);
    return done;
}

/* x = x y, cut after degree two. If x and y are the same object, each mixed term is formed once and doubled.
 */
static bool multiply_out(scanner_t *scanner, const char *at, quadratic_t *x, const quadratic_t *y) {
    quadratic_t product;
    quadratic_init(&product);
    number_set(&product.constant, &x->constant);
    bool done =
        quadratic_afford(scanner, at, x == y ? x->count * (x->count + 1) / 2 : x->count * y->count) &&
        (number_is_zero(&x->constant) || number_apply(scanner, at, &product.constant, '*', &y->constant)) &&
        add_multiples(scanner, at, &product, x, &y->constant) &&
        add_multiples(scanner, at, &product, y, &x->constant);
    for (slong i = 0; done && i < x->count; i++)
        for (slong j = x == y ? i : 0; done && j < y->count; j++) {
            if (x->terms[i].second != NO_VARIABLE || y->terms[j].second != NO_VARIABLE) {
                product.is_cut = true;
                continue;
            }
            number_t *coefficient =
                quadratic_add_term(&product, x->terms[i].first, y->terms[j].first, x->terms[i].at);
            number_set(coefficient, &x->terms[i].coefficient);
            done = number_apply(scanner, at, coefficient, '*', &y->terms[j].coefficient) &&
                   (x != y || i == j || number_apply(scanner, at, coefficient, '+', coefficient));
        }
    quadratic_swap(x, &product);
    quadratic_clear(&product);
    return done;
}

static bool multiply(scanner_t *scanner, const char *at, quadratic_t *x, quadratic_t *y) {
    bool worth_collecting =
        degree(x) + degree(y) > 2 || (FLINT_MIN(x->count, y->count) > 0 && x->count + y->count > FEW_TERMS);
    if (worth_collecting && !(quadratic_collect(scanner, at, x) && quadratic_collect(scanner, at, y)))
        return false;
    if (x->count == 0)
        quadratic_swap(x, y);
    if (y->count == 0)
        return scale(scanner, at, x, '*', &y->constant);
    return degree(x) + degree(y) > 2 && !expands(scanner) ? refuse_degree(scanner, at, degree(x) + degree(y))
                                                          : multiply_out(scanner, at, x, y);
}

/* The Taylor coefficients of a function at one point. */
typedef struct {
    number_t of[3];
} taylor_t;

static void taylor_init(taylor_t *f, const number_t *point) {
    for (int k = 0; k < 3; k++)
        number_init_copy(f->of + k, point);
}

static bool apply_integer(scanner_t *scanner, const char *at, number_t *x, char operation, slong value) {
    number_t y;
    number_init(&y, value);
    return number_apply(scanner, at, x, operation, &y);
}

/* Puts x into its Taylor series: x = c + d becomes f0 + d (f1 + f2 d). Fails unless the coefficients were
 * `found`, and clears them. */
static bool compose(scanner_t *scanner, const char *at, quadratic_t *x, taylor_t *f, bool found) {
    quadratic_t inner;
    quadratic_init(&inner);
    scalar_set_si(&x->constant.value, 0);
    number_swap(&inner.constant, f->of + 1);
    if (!found)
        scan_add_to_message(scanner, ". Here that is at the background");
    bool done = found && add_multiples(scanner, at, &inner, x, f->of + 2) && multiply(scanner, at, x, &inner);
    number_swap(&x->constant, f->of);
    x->is_cut = true;
    quadratic_clear(&inner);
    for (int k = 0; k < 3; k++)
        number_clear(f->of + k);
    return done;
}

static bool refuse_singular(scanner_t *scanner, const char *at) {
    return scan_fail(scanner, at, "this has no second derivative at the background, or no value");
}

/* Each coefficient of x^p is the one before it times (p - k + 1)/(k x). */
static bool expand_power(scanner_t *scanner, const char *at, quadratic_t *x, const number_t *exponent) {
    const number_t *base = &x->constant;
    if (number_is_zero(base))
        return refuse_singular(scanner, at);
    taylor_t f;
    taylor_init(&f, exponent);
    number_set(f.of, base);
    bool found = (number_is_rational(base) && fmpq_is_one(base->rational)) ||
                 number_apply(scanner, at, f.of, '^', exponent);
    for (int k = 1; k < 3; k++)
        found = found && apply_integer(scanner, at, f.of + k, '-', k - 1) &&
                apply_integer(scanner, at, f.of + k, '/', k) &&
                number_apply(scanner, at, f.of + k, '/', base) &&
                number_apply(scanner, at, f.of + k, '*', f.of + k - 1);
    return compose(scanner, at, x, &f, found);
}

static bool expand_fraction_power(scanner_t *scanner, const char *at, quadratic_t *x, slong above,
                                  ulong below) {
    number_t exponent;
    number_init(&exponent, 0);
    fmpq_set_si(exponent.rational, above, below);
    return expand_power(scanner, at, x, &exponent);
}

/* Only the value can fail to be algebraic, and an action needs that only where it multiplies a variable. */
static bool expand_logarithm(scanner_t *scanner, const char *at, quadratic_t *x) {
    const number_t *point = &x->constant;
    if (!scalar_symbols(&point->value) && number_sign(point) <= 0)
        return refuse_singular(scanner, at);
    bool is_opaque = !number_is_rational(point) || !fmpq_is_one(point->rational);
    taylor_t f;
    taylor_init(&f, point);
    scalar_set_si(&f.of[0].value, 0);
    bool found = apply_integer(scanner, at, f.of + 1, '^', -1) &&
                 apply_integer(scanner, at, f.of + 2, '^', -2) &&
                 apply_integer(scanner, at, f.of + 2, '/', -2);
    bool done = compose(scanner, at, x, &f, found);
    x->opaque_at = is_opaque ? at : NULL;
    return done;
}

/* Each of these has another for its derivative, and itself for its second, both up to a sign. */
static bool expand_wave(scanner_t *scanner, const char *at, quadratic_t *x, number_function_t function) {
    static const struct {
        number_function_t derivative;
        int signs[2];
    } rules[] = {[FUNCTION_COS] = {FUNCTION_SIN, {-1, -1}},
                 [FUNCTION_SIN] = {FUNCTION_COS, {1, -1}},
                 [FUNCTION_EXP] = {FUNCTION_EXP, {1, 1}},
                 [FUNCTION_COSH] = {FUNCTION_SINH, {1, 1}},
                 [FUNCTION_SINH] = {FUNCTION_COSH, {1, 1}}};
    taylor_t f;
    taylor_init(&f, &x->constant);
    bool found = true;
    for (int k = 0; k < 3; k++)
        found = found && number_call(scanner, at, f.of + k, k == 1 ? rules[function].derivative : function) &&
                (k == 0 || apply_integer(scanner, at, f.of + k, '/', k * rules[function].signs[k - 1]));
    return compose(scanner, at, x, &f, found);
}

static bool raise_to(scanner_t *scanner, const char *at, quadratic_t *x, const number_t *exponent) {
    const fmpz *power = fmpq_numref(exponent->rational);
    bool natural =
        number_is_integer(exponent) && fmpz_sgn(power) >= 0 && fmpz_cmp_si(power, LIMIT_EXPONENT) <= 0;
    if (natural && fmpz_equal_si(power, 2))
        return multiply(scanner, at, x, x);
    if (natural && fmpz_is_one(power))
        return true;
    if (natural && fmpz_is_zero(power)) {
        quadratic_clear(x);
        quadratic_init(x);
    }
    if (!quadratic_collect(scanner, at, x))
        return false;
    if (!quadratic_varies(x))
        return number_apply(scanner, at, &x->constant, '^', exponent);
    if (!expands(scanner))
        return natural ? refuse_degree(scanner, at, degree(x) * fmpz_get_si(power))
                       : refuse_nonlinear(scanner, at, "a variable can have the exponent 1 or 2 only");
    if (!natural || !number_is_zero(&x->constant))
        return expand_power(scanner, at, x, exponent);
    quadratic_clear(x);
    quadratic_init(x);
    x->is_cut = true;
    return true;
}

static bool refuse_opaque(scanner_t *scanner, const char *at) {
    return scan_fail(
        scanner, at,
        "the value of this logarithm at the background is not algebraic, and a coefficient needs it. "
        "Rescale so that it is log(1), and let a parameter stand for the rest");
}

/* For a y that is not a constant. */
static bool divide_or_raise(scanner_t *scanner, const char *at, quadratic_t *x, char operation,
                            quadratic_t *y) {
    if (!expands(scanner))
        return refuse_nonlinear(scanner, at,
                                operation == '/' ? "a variable stands in a denominator"
                                                 : "a variable stands in an exponent");
    if (operation == '/')
        return expand_fraction_power(scanner, at, y, -1, 1) && multiply(scanner, at, x, y);
    return expand_logarithm(scanner, at, x) && quadratic_apply(scanner, at, x, '*', y) &&
           quadratic_call(scanner, at, x, FUNCTION_EXP);
}

static bool apply(scanner_t *scanner, const char *at, quadratic_t *x, char operation, quadratic_t *y) {
    if (operation == '-')
        quadratic_negate(y);
    if (operation == '+' || operation == '-')
        return add(scanner, at, x, y);
    if (operation == '*')
        return multiply(scanner, at, x, y);
    if (!quadratic_collect(scanner, at, y))
        return false;
    if (quadratic_varies(y))
        return divide_or_raise(scanner, at, x, operation, y);
    return operation == '/' ? scale(scanner, at, x, '/', &y->constant)
                            : raise_to(scanner, at, x, &y->constant);
}

bool quadratic_apply(scanner_t *scanner, const char *at, quadratic_t *x, char operation, quadratic_t *y) {
    if (!quadratic_varies(x) && !quadratic_varies(y))
        return number_apply(scanner, at, &x->constant, operation, &y->constant);
    const char *opaque_at = x->opaque_at ? x->opaque_at : y->opaque_at;
    bool is_cut = x->is_cut || y->is_cut,
         is_scaled = x->opaque_at ? !y->opaque_at && y->count == 0 : x->count == 0;
    if (opaque_at && operation != '+' && operation != '-' &&
        !(is_scaled && (operation == '*' || (operation == '/' && x->opaque_at))))
        return refuse_opaque(scanner, opaque_at);
    bool done = apply(scanner, at, x, operation, y);
    x->is_cut = x->is_cut || is_cut;
    x->opaque_at = opaque_at;
    return done;
}

bool quadratic_call(scanner_t *scanner, const char *at, quadratic_t *x, number_function_t function) {
    if (function == FUNCTION_ONE) {
        quadratic_clear(x);
        quadratic_init(x);
        scalar_set_si(&x->constant.value, 1);
        return true;
    }
    if (!quadratic_collect(scanner, at, x))
        return false;
    if (!quadratic_varies(x))
        return number_call(scanner, at, &x->constant, function);
    if (scanner->reads_angles)
        return scanner->names->call_on_angle(scanner, at, x, function);
    if (!expands(scanner))
        return refuse_nonlinear(scanner, at,
                                function == FUNCTION_SQRT ? "a variable stands under a square root"
                                                          : "a variable stands in a function");
    if (x->opaque_at)
        return refuse_opaque(scanner, x->opaque_at);
    if (function == FUNCTION_TAN)
        return quadratic_call_ratio(scanner, at, x, FUNCTION_SIN, FUNCTION_COS);
    return function == FUNCTION_SQRT  ? expand_fraction_power(scanner, at, x, 1, 2)
           : function == FUNCTION_LOG ? expand_logarithm(scanner, at, x)
                                      : expand_wave(scanner, at, x, function);
}

bool quadratic_call_ratio(scanner_t *scanner, const char *at, quadratic_t *x, number_function_t above,
                          number_function_t below) {
    if (below == FUNCTION_ONE)
        return quadratic_call(scanner, at, x, above);
    quadratic_t y;
    quadratic_init(&y);
    bool done = quadratic_copy(scanner, at, &y, x) && quadratic_call(scanner, at, &y, below) &&
                quadratic_call(scanner, at, x, above) && quadratic_apply(scanner, at, x, '/', &y);
    quadratic_clear(&y);
    return done;
}
