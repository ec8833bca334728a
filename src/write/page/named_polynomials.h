/* Polynomials in the parameter that a table calls by a letter and a number, and that are written out beneath
 * it. */
#ifndef DLCE_NAMED_POLYNOMIALS_H
#define DLCE_NAMED_POLYNOMIALS_H

#include "write/page/page.h"

typedef struct {
    const char *letter;
    const fmpz_poly_struct **items; /* borrowed */
    slong count;
} named_polynomials_t; /* empty when only the letter is set */

/* "f₂", for flint_free. */
char *polynomial_name(named_polynomials_t *names, const fmpz_poly_t f);

/* Displays each after this sentence, if there are any, and clears them. */
void page_named_polynomials(page_t *page, named_polynomials_t *names, const char *sentence);

/* Displays "name = formula", or only the degree of a very long one. Frees both. */
void page_polynomial(page_t *page, char *name, char *formula, slong degree);

/* Whether it is short, or has been asked for. */
bool polynomial_is_shown(const page_t *page, const char *formula);

#endif
