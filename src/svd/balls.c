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

void svd_get_end(fmpq_t out, const svd_t *svd, slong j, slong sign) {
    fmpq_zero(out);
    if (j == svd->values)
        return;
    power_of_ten(fmpq_numref(out), svd->sigma_places - svd->sigma_digits);
    fmpz_mul_si(fmpq_numref(out), fmpq_numref(out), sign);
    fmpz_add(fmpq_numref(out), fmpq_numref(out), svd->sigma + j);
    power_of_ten(fmpq_denref(out), svd->sigma_places);
    fmpq_canonicalise(out);
}

void svd_init_sigma(arb_mat_t out, const svd_t *svd) {
    arb_mat_init(out, svd->q, 1);
    for (slong j = 0, k = 0; j < svd->values; j++)
        for (slong copy = 0; copy < svd->multiplicity[j]; copy++)
            svd_get_value(arb_mat_entry(out, k++, 0), svd, j);
}

void svd_init_rows(fmpz_mat_t rows, const bmat_t *vectors, slong first, slong count) {
    fmpz_mat_init(rows, count, vectors->rows.count);
    for (slong k = 0; k < count; k++)
        bmat_add_column(fmpz_mat_entry(rows, k, 0), vectors, first + k);
}

void svd_init_image(arb_mat_t out, const svd_t *svd, const fmpq_mat_t symmetric, const bmat_t *vectors,
                    slong first, slong count) {
    slong q = vectors->rows.count, precision = svd_precision(svd);
    fmpz_mat_t rows, numerators, product;
    fmpz_t denominator;
    arb_t unit, radius, spread;
    fmpz_init(denominator);
    arb_init(spread);
    svd_init_rows(rows, vectors, first, count);
    zmat_init_numerators(numerators, denominator, symmetric);
    zmat_init_product(product, rows, numerators);
    init_unit(unit, svd->places, precision);
    init_unit(radius, svd->digits, MAG_BITS);
    arb_div_fmpz(unit, unit, denominator, precision);
    arb_div_fmpz(radius, radius, denominator, MAG_BITS);
    arb_mat_init(out, q, count);
    for (slong i = 0; i < q; i++) {
        /* lemma:derived: the radius times the row's sum of absolute values. */
        _fmpz_vec_scalar_abs(fmpz_mat_entry(numerators, i, 0), fmpz_mat_entry(numerators, i, 0), q);
        _fmpz_vec_sum(denominator, fmpz_mat_entry(numerators, i, 0), q);
        arb_mul_fmpz(spread, radius, denominator, MAG_BITS);
        for (slong k = 0; k < count; k++) {
            arb_mul_fmpz(arb_mat_entry(out, i, k), unit, fmpz_mat_entry(product, k, i), precision);
            arb_add_error(arb_mat_entry(out, i, k), spread);
        }
    }
    fmpz_mat_clear(rows);
    fmpz_mat_clear(numerators);
    fmpz_mat_clear(product);
    fmpz_clear(denominator);
    arb_clear(unit);
    arb_clear(radius);
    arb_clear(spread);
}

void svd_init_vectors(arb_mat_t out, const svd_t *svd, const bmat_t *vectors, slong first, slong count) {
    slong precision = svd_precision(svd);
    fmpz_mat_t rows;
    arb_t unit, radius;
    svd_init_rows(rows, vectors, first, count);
    init_unit(unit, svd->places, precision);
    init_unit(radius, svd->digits, MAG_BITS);
    arb_mat_init(out, vectors->rows.count, count);
    for (slong i = 0; i < vectors->rows.count; i++)
        for (slong k = 0; k < count; k++) {
            arb_mul_fmpz(arb_mat_entry(out, i, k), unit, fmpz_mat_entry(rows, k, i), precision);
            arb_add_error(arb_mat_entry(out, i, k), radius);
        }
    fmpz_mat_clear(rows);
    arb_clear(unit);
    arb_clear(radius);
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

static void init_rounded(bmat_t *out, const svd_t *svd, qqbar_srcptr matrix) {
    slong q = svd->q, precision = svd_precision(svd);
    fmpz_mat_t rows;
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
    bmat_init_transpose(out, rows);
    fmpz_mat_clear(rows);
    arb_clear(entry);
    fmpz_clear(unit);
}

bool svd_adopt(svd_t *svd, const qsparse_t *R, qqbar_srcptr U, qqbar_srcptr V) {
    svd_t moved = *svd;
    split_t whole; /* another choice of vectors may mix the blocks */
    split_init_whole(&whole, R, svd->q, svd->q);
    init_rounded(&moved.U, svd, U);
    init_rounded(&moved.V, svd, V);
    bool proved = svd_verify_enclosure(&moved, &whole, NULL) && svd_verify_multiplicities(&moved, &whole);
    svd_t *dropped = proved ? svd : &moved;
    bmat_clear(&dropped->U);
    bmat_clear(&dropped->V);
    if (proved)
        *svd = moved;
    split_clear(&whole);
    return proved;
}
