/* Polynomials of degree two at most in the variables of a step's two slices. */
#ifndef DLCE_QUADRATIC_H
#define DLCE_QUADRATIC_H

#include "read/scan/number.h"

enum { NO_VARIABLE = -1 };

/* Variable i of the first slice has the number 2i, and that of the second 2i + 1. */
typedef struct {
    int first, second; /* first >= second, which is NO_VARIABLE in a linear term */
    const char *at;    /* where one of them was written */
    number_t coefficient;
} monomial_t;

typedef struct {
    number_t constant;
    monomial_t *terms; /* like terms need not be collected */
    slong count;
} quadratic_t;

/* How expressions read the names that a case file defines. */
typedef struct names {
    bool (*knows)(const struct names *names, const char *at);
    bool (*read)(scanner_t *scanner, quadratic_t *out); /* into zero; fails if the name is not known */
    slong terms_formed;                                 /* by products so far, for the limit */
    bool any_defined;
} names_t;

void quadratic_init(quadratic_t *x);
void quadratic_clear(quadratic_t *x);
void quadratic_negate(quadratic_t *x);

/* Adds a term, and gives its coefficient, which is 1 at first. */
number_t *quadratic_add_term(quadratic_t *x, int first, int second, const char *at);

/* Copies y into a zero x. */
bool quadratic_copy(scanner_t *scanner, const char *at, quadratic_t *x, const quadratic_t *y);

/* Adds up like terms, and drops those that cancel. */
bool quadratic_collect(scanner_t *scanner, const char *at, quadratic_t *x);

/* As number_apply and number_call. The operand y is used up, and still needs clearing. */
bool quadratic_apply(scanner_t *scanner, const char *at, quadratic_t *x, char operation, quadratic_t *y);
bool quadratic_call(scanner_t *scanner, const char *at, quadratic_t *x, number_function_t function);

static inline bool is_known_name(const scanner_t *scanner, const char *at) {
    return scanner->names && scanner->names->knows(scanner->names, at);
}

#endif
