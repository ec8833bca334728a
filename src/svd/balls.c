/* Between a proved SVD's decimals and Arb's balls. */
#include "linalg/zmat.h"
#include "svd/verify.h"

#include <float.h>

slong svd_precision(const svd_t *svd) {
    slong value_bits = svd->values ? (slong)fmpz_bits(svd->sigma) : 0;
    return FLINT_MAX(value_bits, svd->places * 10 / 3) + 64;
}

/* 10^-exponent */
static void init_unit(arb_t out, slong exponent, slong precision) {
    arb_init(out);
    arb_ui_pow_ui(out, 10, (ulong)exponent, precision);
    arb_inv(out, out, precision);
}

void svd_get_value(arb_t out, const svd_t *svd, slong j) {
    slong precision = svd_precision(svd);
    arb_t unit, radius;
    init_unit(unit, svd->sigma_places, precision);
    init_unit(radius, svd->sigma_digits, MAG_BITS);
    arb_mul_fmpz(out, unit, svd->sigma + j, precision);
    arb_add_error(out, radius);
    arb_clear(unit);
    arb_clear(radius);
}

void svd_init_sigma(arb_mat_t out, const svd_t *svd) {
    arb_mat_init(out, svd->q, 1);
    for (slong j = 0, k = 0; j < svd->values; j++)
        for (slong copy = 0; copy < svd->multiplicity[j]; copy++)
            svd_get_value(arb_mat_entry(out, k++, 0), svd, j);
}

void svd_init_image(arb_mat_t out, const svd_t *svd, const fmpq_mat_t symmetric, const fmpz_mat_t rows) {
    slong q = svd->q, precision = svd_precision(svd);
    fmpz_mat_t numerators, product;
    fmpz_t denominator;
    arb_t unit, radius, spread;
    fmpz_init(denominator);
    arb_init(spread);
    zmat_init_numerators(numerators, denominator, symmetric);
    zmat_init_product(product, rows, numerators);
    init_unit(unit, svd->places, precision);
    init_unit(radius, svd->digits, MAG_BITS);
    arb_div_fmpz(unit, unit, denominator, precision);
    arb_div_fmpz(radius, radius, denominator, MAG_BITS);
    arb_mat_init(out, q, fmpz_mat_nrows(rows));
    for (slong i = 0; i < q; i++) {
        /* lemma:derived: the radius times the row's sum of absolute values. */
        _fmpz_vec_scalar_abs(fmpz_mat_entry(numerators, i, 0), fmpz_mat_entry(numerators, i, 0), q);
        _fmpz_vec_sum(denominator, fmpz_mat_entry(numerators, i, 0), q);
        arb_mul_fmpz(spread, radius, denominator, MAG_BITS);
        for (slong k = 0; k < fmpz_mat_nrows(rows); k++) {
            arb_mul_fmpz(arb_mat_entry(out, i, k), unit, fmpz_mat_entry(product, k, i), precision);
            arb_add_error(arb_mat_entry(out, i, k), spread);
        }
    }
    fmpz_mat_clear(numerators);
    fmpz_mat_clear(product);
    fmpz_clear(denominator);
    arb_clear(unit);
    arb_clear(radius);
    arb_clear(spread);
}

void svd_init_vectors(arb_mat_t out, const svd_t *svd, const fmpz_mat_t rows) {
    fmpq_mat_t identity;
    fmpq_mat_init(identity, svd->q, svd->q);
    fmpq_mat_one(identity);
    svd_init_image(out, svd, identity, rows);
    fmpq_mat_clear(identity);
}

slong svd_approx_float_rank(const svd_t *svd, slong size) {
    fmpz_t threshold, least_double;
    fmpz_init(threshold);
    fmpz_init(least_double);
    power_of_ten(least_double, svd->sigma_places);
    fmpz_fdiv_q_2exp(least_double, least_double, DBL_MANT_DIG - DBL_MIN_EXP);
    fmpz_mul_si(threshold, svd->sigma, size);
    fmpz_fdiv_q_2exp(threshold, threshold, DBL_MANT_DIG - 1);
    if (fmpz_cmp(threshold, least_double) < 0)
        fmpz_swap(threshold, least_double);
    slong rank = 0;
    for (slong j = 0; j < svd->values && fmpz_cmp(svd->sigma + j, threshold) > 0; j++)
        rank += svd->multiplicity[j];
    fmpz_clear(threshold);
    fmpz_clear(least_double);
    return rank;
}

static void init_rounded_columns(fmpz_mat_t rows, const svd_t *svd, qqbar_srcptr matrix) {
    slong q = svd->q, precision = svd_precision(svd);
    arb_t entry;
    fmpz_t unit;
    arb_init(entry);
    fmpz_init(unit);
    power_of_ten(unit, svd->places);
    fmpz_mat_init(rows, q, q);
    for (slong i = 0; i < q; i++)
        for (slong k = 0; k < q; k++) {
            qqbar_get_arb(entry, matrix + i * q + k, precision);
            arb_mul_fmpz(entry, entry, unit, precision);
            arf_get_fmpz(fmpz_mat_entry(rows, k, i), arb_midref(entry), ARF_RND_NEAR);
        }
    arb_clear(entry);
    fmpz_clear(unit);
}

bool svd_adopt(svd_t *svd, const fmpq_mat_t R, qqbar_srcptr U, qqbar_srcptr V) {
    svd_t moved = *svd;
    fmpz_mat_t a;
    fmpz_t denominator;
    fmpz_init(denominator);
    zmat_init_numerators(a, denominator, R);
    init_rounded_columns(moved.Ut, svd, U);
    init_rounded_columns(moved.Vt, svd, V);
    bool proved = svd_verify(&moved, a, denominator);
    if (proved) {
        fmpz_mat_swap(svd->Ut, moved.Ut);
        fmpz_mat_swap(svd->Vt, moved.Vt);
    }
    fmpz_mat_clear(moved.Ut);
    fmpz_mat_clear(moved.Vt);
    fmpz_mat_clear(a);
    fmpz_clear(denominator);
    return proved;
}
