/* Products of integer matrices that skip zeros when that pays. */
#ifndef DLCE_ZMAT_H
#define DLCE_ZMAT_H

#include "base/base.h"

/* c += a b. c is neither a nor b. */
void zmat_addmul(fmpz_mat_t c, const fmpz_mat_t a, const fmpz_mat_t b);
void zmat_init_product(fmpz_mat_t c, const fmpz_mat_t a, const fmpz_mat_t b);
void zmat_init_transpose(fmpz_mat_t out, const fmpz_mat_t a);

/* a times its transpose. */
void zmat_init_gram(fmpz_mat_t out, const fmpz_mat_t a);

/* out / denominator = a, with the least denominator. */
void zmat_init_numerators(fmpz_mat_t out, fmpz_t denominator, const fmpq_mat_t a);

/* A view of `count` rows, for fmpz_mat_window_clear. */
void zmat_init_rows(fmpz_mat_t view, const fmpz_mat_t a, slong first, slong count);

/* 10^exponent, for exponent >= 0. */
void power_of_ten(fmpz_t out, slong exponent);

#endif
