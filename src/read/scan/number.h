/* The numbers of a case: scalars (number/scalar.h), with arithmetic that stops at the limits. */
#ifndef DLCE_NUMBER_H
#define DLCE_NUMBER_H

#include "number/scalar.h"
#include "read/scan/scanner.h"

#define NO_PLACE WORD_MIN

typedef struct {
    union {
        scalar_t value;
        fmpq_t rational; /* short for value.rational */
    };
    slong place; /* the last digit of a plain decimal has the unit 10^place; else NO_PLACE */
} number_t;

void number_init(number_t *x, slong value);
void number_init_copy(number_t *x, const number_t *y);
void number_clear(number_t *x);
void number_swap(number_t *x, number_t *y);
void number_set(number_t *x, const number_t *y);
void number_negate(number_t *x);

/* x = x symbol^exponent. The caller bounds the exponent. */
void multiply_by_symbol(scalar_t *x, int symbol, slong exponent);

static inline bool number_is_rational(const number_t *x) {
    return !x->value.sum;
}

static inline bool number_is_integer(const number_t *x) {
    return number_is_rational(x) && fmpz_is_one(fmpq_denref(x->rational));
}

static inline bool number_is_zero(const number_t *x) {
    return scalar_is_zero(&x->value);
}

/* The name of an axis stands for its shift, so that an index such as i + 1 can be read. */
static inline bool number_holds_axis(const number_t *x) {
    return scalar_symbols(&x->value) >> SYMBOL_SHIFT & ((1U << LIMIT_AXES) - 1);
}

int number_sign(const number_t *x); /* of one without symbols */

/* Of one without symbols. That may be past a limit. */
bool number_get_qqbar(scanner_t *scanner, const char *at, qqbar_t out, const number_t *x);

typedef enum {
    FUNCTION_SQRT,
    FUNCTION_COS,
    FUNCTION_SIN,
    FUNCTION_TAN,
    FUNCTION_EXP,
    FUNCTION_COSH,
    FUNCTION_SINH,
    FUNCTION_LOG,
    FUNCTION_ONE
} number_function_t;

/* Each replaces x by the result. `at` is the place for a message, and the operation is one of + - * / ^. */
bool number_apply(scanner_t *scanner, const char *at, number_t *x, char operation, const number_t *y);
bool number_call(scanner_t *scanner, const char *at, number_t *x, number_function_t function);

/* Also false, after failing, if their difference is past a limit. */
bool number_equal(scanner_t *scanner, const char *at, const number_t *x, const number_t *y);

/* Fails if pi is left in it. */
bool number_refuse_pi(scanner_t *scanner, const char *at, const number_t *x);

bool refuse_large_field(scanner_t *scanner, const char *at, bool of_square_roots);

#endif
