/* Products of integer matrices that skip zeros when that pays. */
#ifndef DLCE_ZMAT_H
#define DLCE_ZMAT_H

#include "base/base.h"

void zmat_init_product(fmpz_mat_t c, const fmpz_mat_t a, const fmpz_mat_t b);
void zmat_init_transpose(fmpz_mat_t out, const fmpz_mat_t a);

/* out / denominator = a, with the least denominator. */
void zmat_init_numerators(fmpz_mat_t out, fmpz_t denominator, const fmpq_mat_t a);

/* 10^exponent, for exponent >= 0. */
void power_of_ten(fmpz_t out, slong exponent);

#endif
