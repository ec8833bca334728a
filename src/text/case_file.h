/* Writes the text of case files, from matrices in block form. */
#ifndef DLCE_CASE_FILE_H
#define DLCE_CASE_FILE_H

#include "linalg/surd_mat.h"

/* "  key = [...]", exactly, with one row a line. */
void case_write_matrix(FILE *out, const char *key, const surd_field_t *field, const fmpq_mat_t a);

/* A whole step block. An L or Rbar that is NULL or zero is left out. */
void case_write_step(FILE *out, const surd_field_t *field, const fmpq_mat_t L, const fmpq_mat_t R,
                     const fmpq_mat_t Rbar, slong repeat);

#endif
