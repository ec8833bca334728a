/* A basis with few non-zero entries, in which constraints and gauge transformations read as the local laws
 * that they mostly are. */
#ifndef DLCE_SPARSE_BASIS_H
#define DLCE_SPARSE_BASIS_H

#include "global/global.h"
#include "number/scalar_mat.h"
#include "write/shared/options.h"

/* Replaces some of the first `count` rows, which with the others are independent, by sparser ones of small
 * integers. All rows together keep their span, exactly. The search is bounded, and need not find the
 * sparsest. */
void sparsen_rows(fmpq_mat_t rows, slong count, const write_options_t *options);

/* Likewise over a field, and with parameters. The span is that for generic values. */
void sparsen_scalars(scalar_mat_t *rows, slong count, const surd_field_t *field,
                     const write_options_t *options);

/* Likewise for all rows of a matrix in block form. */
void sparsen_surds(fmpq_mat_t rows, const surd_field_t *field, const write_options_t *options);

/* From the block form to scalars without symbols, and back. */
void scalar_mat_init_numbers(scalar_mat_t *out, const surd_field_t *field, const fmpq_mat_t a);
void surd_mat_init_scalars(fmpq_mat_t out, const surd_field_t *field, const scalar_mat_t *a);

/* For finding one basis, or making it sparse. */
meter_t meter_for_basis(const write_options_t *options);

/* The gauge solutions of a rational system that start on slice n, and then the later ones that end no later,
 * as rows from that slice on. Those of virtual variables are left out. False, with nothing initialised, if
 * they are too many for these options. */
bool gauge_rows_init(fmpq_mat_t rows, const global_t *global, slong n, const write_options_t *options);

#endif
