/* Exact real numbers, rational where they can be, with arithmetic that stops at the limits. */
#ifndef DLCE_NUMBER_H
#define DLCE_NUMBER_H

#include "read/scan/scanner.h"

#define NO_PLACE WORD_MIN

typedef struct {
    fmpq_t rational;
    qqbar_ptr irrational; /* if not NULL, this is the value */
    slong place;          /* the last digit of a plain decimal has the unit 10^place; else NO_PLACE */
} number_t;

void number_init(number_t *x, slong value);
void number_clear(number_t *x);
void number_swap(number_t *x, number_t *y);
void number_get_qqbar(qqbar_t out, const number_t *x);
void number_negate(number_t *x);

/* Each replaces x by the result. `at` is the place for a message, and the operation is one of + - * / ^. */
bool number_apply(scanner_t *scanner, const char *at, number_t *x, char operation, const number_t *y);
bool number_sqrt(scanner_t *scanner, const char *at, number_t *x);

#endif
