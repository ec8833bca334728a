/* Sparse integer equations in triangular form, each of which gives its last column from earlier ones. They
 * are for a map that is applied many times, and modulo many primes. For solutions and ranks there is
 * solver.h. */
#ifndef DLCE_STAIRCASE_H
#define DLCE_STAIRCASE_H

#include "linalg/svec.h"

typedef struct {
    slong columns;
    svec_t *row;     /* row[c] ends in column c; it is zero when that column is free */
    slong *last_use; /* the last row that has an entry in the column, or the column itself */
} staircase_t;

/* Spoils the equations. False when the meter fails. Always needs staircase_clear. */
bool staircase_init(staircase_t *stairs, svec_list_t *equations, slong columns, meter_t *meter);
void staircase_clear(staircase_t *stairs);

static inline bool staircase_is_free(const staircase_t *stairs, slong column) {
    return stairs->row[column].count == 0;
}

/* Continues `seed`, the values of the first `given` columns, so that every row that ends after them
 * vanishes; the later free columns are 0. The result is out / scale, and out always needs clearing. */
bool staircase_init_solution(svec_t *out, fmpz_t scale, const staircase_t *stairs, const svec_t *seed,
                             slong given, meter_t *meter);

#endif
