/* Exact real numbers and functions of the parameter, rational where they can be, with arithmetic that stops
 * at the limits. */
#ifndef DLCE_NUMBER_H
#define DLCE_NUMBER_H

#include "linalg/surd.h"
#include "read/scan/scanner.h"

#define NO_PLACE WORD_MIN

typedef struct {
    fmpq_t rational;
    surd_t surd;                  /* if it has a term, this is the value; it is irrational */
    qqbar_ptr algebraic;          /* likewise if not NULL, for nested roots */
    fmpz_poly_q_struct *function; /* likewise; it is not constant */
    slong place;                  /* the last digit of a plain decimal has the unit 10^place; else NO_PLACE */
} number_t;

void number_init(number_t *x, slong value);
void number_clear(number_t *x);
void number_swap(number_t *x, number_t *y);
void number_set(number_t *x, const number_t *y);
void number_set_parameter(number_t *x);
void number_negate(number_t *x);

static inline bool number_is_rational(const number_t *x) {
    return x->surd.count == 0 && !x->algebraic && !x->function;
}

static inline bool number_is_integer(const number_t *x) {
    return number_is_rational(x) && fmpz_is_one(fmpq_denref(x->rational));
}

static inline bool number_is_zero(const number_t *x) {
    return number_is_rational(x) && fmpq_is_zero(x->rational);
}

void number_get_function(fmpz_poly_q_t out, const number_t *x); /* unless it is irrational */

/* For a rational or a surd. */
void number_add_to_surd(surd_t *out, const number_t *x);

/* Unless it is a function. That may be past a limit, and it changes the form of x. */
bool number_get_qqbar(scanner_t *scanner, const char *at, qqbar_t out, number_t *x);

/* Each replaces x by the result. `at` is the place for a message, and the operation is one of + - * / ^. */
bool number_apply(scanner_t *scanner, const char *at, number_t *x, char operation, const number_t *y);
bool number_sqrt(scanner_t *scanner, const char *at, number_t *x);

bool refuse_many_roots(scanner_t *scanner, const char *at);
bool refuse_roots_with_parameter(scanner_t *scanner, const char *at);

#endif
