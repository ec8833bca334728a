#include "read/scan/quadratic.h"

#include <stdlib.h>

#include "read/scan/limits.h"

enum { FEW_TERMS = 8 }; /* multiplying these out costs less than collecting them first */

void quadratic_init(quadratic_t *x) {
    number_init(&x->constant, 0);
    x->terms = NULL;
    x->count = 0;
}

void quadratic_clear(quadratic_t *x) {
    number_clear(&x->constant);
    for (slong k = 0; k < x->count; k++)
        number_clear(&x->terms[k].coefficient);
    if (x->terms)
        flint_free(x->terms);
}

static void swap(quadratic_t *x, quadratic_t *y) {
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

number_t *quadratic_add_term(quadratic_t *x, int first, int second, const char *at) {
    monomial_t *term = next_term(x);
    term->first = FLINT_MAX(first, second);
    term->second = FLINT_MIN(first, second);
    term->at = at;
    number_init(&term->coefficient, 1);
    return &term->coefficient;
}

static bool check_length(scanner_t *scanner, const char *at, slong count) {
    return count <= LIMIT_FORMULA_TERMS ||
           scan_limit(scanner, at, "multiplied out, this formula is past the limit of %d terms",
                      LIMIT_FORMULA_TERMS);
}

static bool afford_terms(scanner_t *scanner, const char *at, slong count) {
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
    if (y->count > 0 && !afford_terms(scanner, at, y->count))
        return false;
    for (const monomial_t *term = y->terms; x->count < y->count; term++)
        number_set(quadratic_add_term(x, term->first, term->second, at), &term->coefficient);
    return true;
}

static int compare_terms(const void *first, const void *second) {
    const monomial_t *a = first, *b = second;
    return a->first != b->first ? a->first - b->first : a->second - b->second;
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

static bool require_constant(scanner_t *scanner, const char *at, quadratic_t *x, const char *where) {
    return quadratic_collect(scanner, at, x) &&
           (x->count == 0 ||
            scan_fail(scanner, at, "a variable stands %s; the action must be quadratic", where));
}

static bool refuse_degree(scanner_t *scanner, const char *at, slong found) {
    return scan_fail(
        scanner, at,
        "this makes a term of degree %ld; the action must be quadratic, so expand it about a solution first",
        found);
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
        afford_terms(scanner, at, x->count) && number_apply(scanner, at, &x->constant, operation, factor);
    for (slong k = 0; done && k < x->count; k++)
        done = number_apply(scanner, at, &x->terms[k].coefficient, operation, factor);
    return done;
}

/* Of two linear forms, which may be one. Then each mixed term is formed once, and doubled. */
static bool multiply_out(scanner_t *scanner, const char *at, quadratic_t *x, const quadratic_t *y) {
    quadratic_t product;
    quadratic_init(&product);
    number_set(&product.constant, &x->constant);
    bool done =
        afford_terms(scanner, at, x == y ? x->count * (x->count + 1) / 2 : x->count * y->count) &&
        (number_is_zero(&x->constant) || number_apply(scanner, at, &product.constant, '*', &y->constant)) &&
        add_multiples(scanner, at, &product, x, &y->constant) &&
        add_multiples(scanner, at, &product, y, &x->constant);
    for (slong i = 0; done && i < x->count; i++)
        for (slong j = x == y ? i : 0; done && j < y->count; j++) {
            number_t *coefficient =
                quadratic_add_term(&product, x->terms[i].first, y->terms[j].first, x->terms[i].at);
            number_set(coefficient, &x->terms[i].coefficient);
            done = number_apply(scanner, at, coefficient, '*', &y->terms[j].coefficient) &&
                   (x != y || i == j || number_apply(scanner, at, coefficient, '+', coefficient));
        }
    swap(x, &product);
    quadratic_clear(&product);
    return done;
}

static bool multiply(scanner_t *scanner, const char *at, quadratic_t *x, quadratic_t *y) {
    bool worth_collecting =
        degree(x) + degree(y) > 2 || (FLINT_MIN(x->count, y->count) > 0 && x->count + y->count > FEW_TERMS);
    if (worth_collecting && !(quadratic_collect(scanner, at, x) && quadratic_collect(scanner, at, y)))
        return false;
    if (x->count == 0)
        swap(x, y);
    if (y->count == 0)
        return scale(scanner, at, x, '*', &y->constant);
    return degree(x) + degree(y) > 2 ? refuse_degree(scanner, at, degree(x) + degree(y))
                                     : multiply_out(scanner, at, x, y);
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
    if (x->count == 0)
        return number_apply(scanner, at, &x->constant, '^', exponent);
    return natural ? refuse_degree(scanner, at, degree(x) * fmpz_get_si(power))
                   : scan_fail(scanner, at,
                               "a variable can have the exponent 1 or 2 only; the action must be quadratic");
}

bool quadratic_apply(scanner_t *scanner, const char *at, quadratic_t *x, char operation, quadratic_t *y) {
    if (x->count == 0 && y->count == 0)
        return number_apply(scanner, at, &x->constant, operation, &y->constant);
    if (operation == '-')
        quadratic_negate(y);
    if (operation == '+' || operation == '-')
        return add(scanner, at, x, y);
    if (operation == '*')
        return multiply(scanner, at, x, y);
    if (operation == '/')
        return require_constant(scanner, at, y, "in a denominator") &&
               scale(scanner, at, x, '/', &y->constant);
    return require_constant(scanner, at, y, "in an exponent") && raise_to(scanner, at, x, &y->constant);
}

bool quadratic_call(scanner_t *scanner, const char *at, quadratic_t *x, number_function_t function) {
    return require_constant(scanner, at, x,
                            function == FUNCTION_SQRT ? "under a square root" : "in an angle") &&
           number_call(scanner, at, &x->constant, function);
}
