/* Exact elimination on sparse integer rows, from the last column to the first. A banded system stays banded,
 * and what is carried from slice to slice is its constraints, which are far shorter than its solutions. */
#ifndef DLCE_STAIRCASE_H
#define DLCE_STAIRCASE_H

#include "linalg/svec.h"

typedef struct {
    slong columns;
    svec_t *row;     /* row[c] ends in column c; it is zero when that column is free */
    slong *last_use; /* the last row that has an entry in the column, or the column itself */
} staircase_t;

/* Takes the rows and their array. False when the budget runs out. Always needs staircase_clear. */
bool staircase_init(staircase_t *stairs, svec_t *rows, slong count, slong columns, budget_t *budget);
void staircase_clear(staircase_t *stairs);

static inline bool staircase_is_free(const staircase_t *stairs, slong column) {
    return stairs->row[column].count == 0;
}

/* Clears each row's last column, from `first` on, from the other rows. Nothing may be solved afterwards. */
bool staircase_reduce(staircase_t *stairs, slong first, budget_t *budget);

/* Continues `seed`, the values of the first `given` columns, so that every row that ends after them
 * vanishes; the later free columns are 0. The result is out / scale, and out always needs clearing. */
bool staircase_init_solution(svec_t *out, fmpz_t scale, const staircase_t *stairs, const svec_t *seed,
                             slong given, budget_t *budget);

/* The primitive null vector that starts in a free column, with a positive entry, and is 0 in the others. */
bool staircase_init_null_vector(svec_t *out, const staircase_t *stairs, slong column, budget_t *budget);

#endif
