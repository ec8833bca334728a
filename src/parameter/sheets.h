/* With several parameters a count changes on sheets: the real zeros of polynomials that are irreducible over
 * the system's field, and that change their sign within the ranges (lemma:sheets). */
#ifndef DLCE_SHEETS_H
#define DLCE_SHEETS_H

#include "parameter/search.h"

typedef struct {
    scalar_t polynomial;
    counts_t counts; /* at its zeros, but for a set of codimension two */
} special_sheet_t;

typedef struct {
    special_sheet_t *sheets;
    scalar_t *poles; /* the sheets on which an entry is not defined */
    slong count, pole_count;
} special_sheets_t; /* empty when zeroed */

/* The caller looks at the search's meter. */
void special_sheets_find(special_sheets_t *out, special_search_t *search);
void special_sheets_clear(special_sheets_t *sheets);

/* Adds the sheets among the factors of a polynomial over the space's field, and says whether it has one. */
bool add_sheets(walls_t *sheets, const fmpz_mpoly_t f, const space_t *space, meter_t *meter);

#endif
