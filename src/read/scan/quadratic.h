/* Polynomials of degree two at most in the variables of a step's two slices. With a background they are
 * Taylor series about it, cut after that degree. */
#ifndef DLCE_QUADRATIC_H
#define DLCE_QUADRATIC_H

#include "read/scan/number.h"

/* Variable i of the first slice has the number 2i, and that of the second 2i + 1. The bits above hold how far
 * its site is along each axis. */
typedef slong variable_t;
enum { NO_VARIABLE = -1, VARIABLE_BITS = 14, OFFSET_BITS = 8 };

static inline variable_t variable_on_site(variable_t variable) {
    return variable & ((1 << VARIABLE_BITS) - 1);
}

static inline slong variable_offset(variable_t variable, int axis) {
    slong field = variable >> (VARIABLE_BITS + axis * OFFSET_BITS) & ((1 << OFFSET_BITS) - 1);
    return field >> (OFFSET_BITS - 1) ? field - (1 << OFFSET_BITS) : field;
}

/* These move a variable: along an axis to another site, and on to a later slice. */
bool variable_shift(scanner_t *scanner, const char *at, variable_t *variable, int axis, slong distance);
bool variable_move_on(scanner_t *scanner, const char *at, variable_t *variable, slong slices);

typedef struct {
    variable_t first, second; /* first >= second, which is NO_VARIABLE in a linear term */
    const char *at;           /* where one of them was written */
    number_t coefficient;
} monomial_t;

typedef struct {
    number_t constant;
    monomial_t *terms; /* like terms need not be collected */
    slong count;
    bool is_cut;           /* it may have had terms of a higher degree */
    const char *opaque_at; /* the place of a logarithm whose value is not algebraic, and is left out of the
                              constant; or NULL */
} quadratic_t;

static inline bool quadratic_varies(const quadratic_t *x) {
    return x->count > 0 || x->is_cut;
}

/* How expressions read the names that a case file defines. */
typedef struct names {
    bool (*knows)(const struct names *names, const char *at);
    bool (*read)(scanner_t *scanner, quadratic_t *out); /* into zero; fails if the name is not known */
    /* Within a dispersion relation the variables are angles, and this takes the place of quadratic_call. */
    bool (*call_on_angle)(scanner_t *scanner, const char *at, quadratic_t *x, number_function_t function);
    slong terms_formed;        /* by products so far, for the limit */
    int depth;                 /* of the brackets and calls round the name that is being read */
    bool any_defined, expands; /* the second is set if the case has a background */
} names_t;

void quadratic_init(quadratic_t *x);
void quadratic_clear(quadratic_t *x);
void quadratic_swap(quadratic_t *x, quadratic_t *y);
void quadratic_negate(quadratic_t *x);

/* Adds a term, and gives its coefficient, which is 1 at first. */
number_t *quadratic_add_term(quadratic_t *x, variable_t first, variable_t second, const char *at);

/* Counts terms that are about to be formed against the limits. */
bool quadratic_afford(scanner_t *scanner, const char *at, slong count);

/* As variable_shift and variable_move_on, for every variable of x. */
bool quadratic_shift(scanner_t *scanner, const char *at, quadratic_t *x, int axis, slong distance);
bool quadratic_move_on(scanner_t *scanner, const char *at, quadratic_t *x, slong slices);

/* Copies y into a zero x. */
bool quadratic_copy(scanner_t *scanner, const char *at, quadratic_t *x, const quadratic_t *y);

/* Adds up like terms, and drops those that cancel. */
bool quadratic_collect(scanner_t *scanner, const char *at, quadratic_t *x);

/* As number_apply and number_call. The operand y is used up, and still needs clearing. */
bool quadratic_apply(scanner_t *scanner, const char *at, quadratic_t *x, char operation, quadratic_t *y);
bool quadratic_call(scanner_t *scanner, const char *at, quadratic_t *x, number_function_t function);

/* x = above(x)/below(x). */
bool quadratic_call_ratio(scanner_t *scanner, const char *at, quadratic_t *x, number_function_t above,
                          number_function_t below);

static inline bool is_known_name(const scanner_t *scanner, const char *at) {
    return scanner->names && scanner->names->knows(scanner->names, at);
}

#endif
