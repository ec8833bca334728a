/* Matrices of surds, held as rational matrices in block form: each entry is the d x d matrix of
 * multiplication by it, whose first column has its coordinates. Sums, products, echelon forms and solving are
 * then those of the rational matrices (lemma:block-form), and this file has the rest. Over Q the block form
 * is the matrix. */
#ifndef DLCE_SURD_MAT_H
#define DLCE_SURD_MAT_H

#include "number/surd.h"

static inline slong surd_mat_rows(const surd_field_t *field, const fmpq_mat_t a) {
    return fmpq_mat_nrows(a) / field_degree(field);
}

static inline slong surd_mat_cols(const surd_field_t *field, const fmpq_mat_t a) {
    return fmpq_mat_ncols(a) / field_degree(field);
}

void surd_mat_init(fmpq_mat_t out, const surd_field_t *field, slong rows, slong cols);
void surd_mat_set_coordinates(fmpq_mat_t a, const surd_field_t *field, slong i, slong j,
                              const fmpq *coordinates);
/* False, and the entry is zero, if x is not in the field. */
bool surd_mat_set_entry(fmpq_mat_t a, const surd_field_t *field, slong i, slong j, const surd_t *x);
void surd_mat_init_entry(surd_t *out, const surd_field_t *field, const fmpq_mat_t a, slong i, slong j);
bool surd_mat_entry_is_zero(const surd_field_t *field, const fmpq_mat_t a, slong i, slong j);

/* Each sets an initialised output of the right size. */
void surd_mat_get_entry_ball(arb_t out, const surd_field_t *field, const fmpq_mat_t a, slong i, slong j,
                             slong prec);
void surd_mat_get_balls(arb_mat_t out, const surd_field_t *field, const fmpq_mat_t a, slong prec);
void surd_mat_get_calcium(ca_mat_t out, const surd_field_t *field, const fmpq_mat_t a, ca_ctx_t context);

void surd_mat_init_transpose(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a);

/* Between the block form and its first column of each block: the columns of the matrix, as coordinates. */
void surd_mat_init_coordinates(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a);
void surd_mat_init_from_coordinates(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t coordinates);

/* Scales each column by a positive rational, so that its coordinates are coprime integers. */
void surd_mat_primitive_columns(fmpq_mat_t a, const surd_field_t *field);

/* A marked basis of a subspace, from columns of coordinates that span it over Q. */
void surd_mat_init_basis(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t coordinates);

/* As their namesakes in qmat.h. A mark is a rational entry. */
slong *surd_mat_find_marks(const surd_field_t *field, const fmpq_mat_t basis);
void surd_mat_init_kernel(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a);
void surd_mat_init_cokernel(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a);

/* The Moore-Penrose inverse. True when exact products have confirmed it. */
bool surd_mat_init_pinv(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a);

#endif
