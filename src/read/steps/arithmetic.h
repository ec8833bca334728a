/* Long computations with the numbers of a case. The first failure stays in the scanner and voids all results,
 * so the caller asks once, at the end. */
#ifndef DLCE_ARITHMETIC_H
#define DLCE_ARITHMETIC_H

#include "read/scan/number.h"

typedef struct {
    scanner_t *scanner;
    const char *at; /* for messages */
    number_t scratch;
} arithmetic_t;

static inline bool arithmetic_holds(const arithmetic_t *work) {
    return work->scanner->status == DLCE_OK;
}

void numbers_init(number_t *x, slong count);
void numbers_clear(number_t *x, slong count);

/* x = a (operation) b, where x may be a. */
void arithmetic_apply(arithmetic_t *work, number_t *x, const number_t *a, char operation, const number_t *b);

/* x += a b or x -= a b. */
void arithmetic_add_product(arithmetic_t *work, number_t *x, char sign, const number_t *a, const number_t *b);

/* The n rows hold (A B), and are `width` long. Replaces B by A⁻¹B and spoils A. Multiplies `determinant`,
 * which may be NULL, by that of A, up to its sign. False if A is singular. */
bool arithmetic_solve(arithmetic_t *work, number_t *rows, slong n, slong width, number_t *determinant);

#endif
