/* The certificate's values, streamed: a tree of them would take several times the memory of the result. */
#ifndef DLCE_JSON_H
#define DLCE_JSON_H

#include "dense/bmat.h"
#include "linalg/qsparse.h"
#include "linalg/surd_mat.h"

void json_write_string(FILE *out, const char *text);
void json_write_rational(FILE *out, const fmpq_t x);

/* x / 10^places, as a string. */
void json_write_decimal(FILE *out, const fmpz_t x, slong places);

/* An integer within 1 of x 10^places, for a real x. */
void json_round_algebraic(fmpz_t out, const qqbar_t x, slong places);

/* Sparse when it is empty, or large and mostly zero. */
void json_write_matrix(FILE *out, const fmpq_mat_t a);

/* Likewise. With two parts, here and below, the matrix is a real form, and only its even columns are written.
 */
void json_write_sparse(FILE *out, const qsparse_t *a, slong parts);

/* A matrix in block form: over a field, as one rational part for each basis element. */
void json_write_exact(FILE *out, const surd_field_t *field, const fmpq_mat_t a);

/* The leading rows x cols block of a / 10^places. */
void json_write_decimals(FILE *out, const bmat_t *a, slong rows, slong cols, slong places, slong parts);

#endif
