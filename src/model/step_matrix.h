/* One of a step's matrices as it is written: sparse, with scalars for entries. Most are rational, and then
 * cost no more than a qsparse_t. */
#ifndef DLCE_STEP_MATRIX_H
#define DLCE_STEP_MATRIX_H

#include "linalg/qsparse.h"
#include "number/scalar.h"

enum { MATRIX_L, MATRIX_R, MATRIX_RBAR, MATRIX_COUNT };
extern const char *const matrix_names[MATRIX_COUNT];

typedef struct {
    qsparse_t sparse;  /* the shape, and the places of all entries. It has values only if all are rational */
    scalar_t *scalars; /* else it has none, and these are the entries */
} step_matrix_t;       /* may be cleared when zeroed */

/* Entry k, to read. It shares the matrix's memory. */
static inline scalar_t step_matrix_entry(const step_matrix_t *a, slong k) {
    return a->scalars ? a->scalars[k] : (scalar_t){{a->sparse.value[k]}, NULL};
}

/* To make one, put its entries row by row and from left to right. That leaves zero in `value`. */
void step_matrix_begin(step_matrix_t *out, slong rows, slong cols);
void step_matrix_put(step_matrix_t *a, slong row, slong col, scalar_t *value);
void step_matrix_end(step_matrix_t *a);
void step_matrix_clear(step_matrix_t *a);

/* The matrix of the images of the entries. False if one has none; it always needs clearing. */
typedef bool entry_map_t(scalar_t *out, const scalar_t *entry, void *context);
bool step_matrix_init_mapped(step_matrix_t *out, const step_matrix_t *a, entry_map_t *map, void *context);

/* Times a sign of 1 or -1. */
void step_matrix_init_transpose(step_matrix_t *out, int sign, const step_matrix_t *a);

/* Over Q, with a d x d block for each entry in the field. */
void step_matrix_init_blocks(step_matrix_t *out, const step_matrix_t *a, const surd_field_t *field,
                             block_kind_t kind);

/* Whether they are held alike, once padded to one shape. The hash is then the same too. */
bool step_matrix_identical(const step_matrix_t *a, const step_matrix_t *b);
ulong step_matrix_hash(const step_matrix_t *a);

/* Entry k, if it has no symbols. */
void step_matrix_get_arb(arb_t out, const step_matrix_t *a, slong k, slong prec);

#endif
