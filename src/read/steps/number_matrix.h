/* Sparse matrices of the numbers that a case may hold. */
#ifndef DLCE_NUMBER_MATRIX_H
#define DLCE_NUMBER_MATRIX_H

#include "linalg/qsparse.h"
#include "read/scan/number.h"

typedef struct {
    slong row, col;
    number_t value;
} number_entry_t;

/* Most have no `others`, and then cost no more than a rational matrix. May be cleared when zeroed. */
typedef struct {
    qsparse_t rational;     /* gives the shape, and is zero where one of the others stands */
    number_entry_t *others; /* the entries that are not rational, row by row */
    slong other_count;
} number_matrix_t;

/* Takes the values of entries that stand row by row. They may be zero. */
void number_matrix_init_entries(number_matrix_t *out, slong rows, slong cols, number_entry_t *entries,
                                slong count);
void number_matrix_init_copy(number_matrix_t *out, const number_matrix_t *a);
void number_matrix_clear(number_matrix_t *a);

/* Takes a value that is not rational. Its place must come after those of the others. */
void number_matrix_add_other(number_matrix_t *a, slong row, slong col, number_t *value);

/* NULL unless the entry at this place is one of the others. */
const number_t *number_matrix_other(const number_matrix_t *a, slong row, slong col);

/* Visits each entry that is not zero, the rational ones first. Stops, and gives false, when the visitor does.
 */
typedef bool entry_visitor(void *context, slong row, slong col, const number_t *value);
bool number_matrix_visit(const number_matrix_t *a, entry_visitor *visit, void *context);

/* Row by row, for qsort. */
int number_entry_compare(const void *first, const void *second);

#endif
