#include "write/subjects/members.h"

#include "base/random.h"
#include "text/json.h"

#include <stdlib.h>

uint64_t digest_seed(const dlce_result *result) {
    char start[16] = "";
    snprintf(start, sizeof start, "%.15s", result->digest);
    return strtoull(start, NULL, 16);
}

/* A prime that lowers a rank would cause a rejection, with a chance near 2^-30 for each rank. */
void write_prime(const draft_t *draft, const char *before) {
    uint64_t seed = digest_seed(draft->result);
    ulong prime = n_nextprime((ulong)random_between(&seed, 1L << 30, (1L << 31) - 1000), 1);
    fprintf(draft->out, "%s\"%lu\"", before, (unsigned long)prime);
}

void write_decimal(FILE *out, const char *before, const fmpz_t x, slong places) {
    fputs(before, out);
    json_write_decimal(out, x, places);
}

void write_rational(FILE *out, const char *before, const fmpq_t x) {
    fputs(before, out);
    json_write_rational(out, x);
}

void write_exact(FILE *out, const char *before, const surd_field_t *field, const fmpq_mat_t a) {
    fputs(before, out);
    json_write_exact(out, field, a);
}

void write_row(FILE *out, const char *before, const surd_field_t *field, const fmpq *coordinates,
               slong count) {
    slong d = field_degree(field);
    fprintf(out, "%s%s", before, field ? "{\"parts\": [[[" : "[");
    for (slong s = 0; s < d; s++) {
        fputs(s > 0 ? "]], [[" : "", out);
        for (slong k = 0; k < count; k++)
            write_rational(out, k > 0 ? "," : "", coordinates + k * d + s);
    }
    fputs(field ? "]]]}" : "]", out);
}

void write_polynomial(FILE *out, const char *before, const surd_field_t *field, const fmpq_poly_t f) {
    slong d = field_degree(field), count = field_poly_degree(field, f) + 1;
    fmpq *coordinates = _fmpq_vec_init(count * d);
    for (slong i = 0; i < count * d; i++)
        fmpq_poly_get_coeff_fmpq(coordinates + i, f, (count - 1 - i / d) * d + i % d);
    write_row(out, before, field, coordinates, count);
    _fmpq_vec_clear(coordinates, count * d);
}

void write_monic(FILE *out, const char *before, const fmpz_poly_t f) {
    fmpq_poly_t monic;
    fmpq_poly_init(monic);
    field_poly_set_monic(monic, NULL, f);
    write_polynomial(out, before, NULL, monic);
    fmpq_poly_clear(monic);
}

void write_path(const draft_t *draft, const char *before, const trajectory_t *path, slong from, slong to) {
    const system_t *system = &draft->result->input->system;
    slong q = system->q * field_degree(system->field);
    fmpq_mat_t coordinates, x;
    fmpq_mat_init(coordinates, (to - from + 1) * q, 1);
    trajectory_get_column(coordinates, 0, path, from * q);
    surd_mat_init_from_coordinates(x, system->field, coordinates);
    write_exact(draft->out, before, system->field, x);
    fmpq_mat_clear(coordinates);
    fmpq_mat_clear(x);
}

void write_vectors(FILE *out, const char *before, const svec_t *vectors, slong count, slong first,
                   slong rows) {
    const char *separator = "";
    fprintf(out, "%s{\"rows\": %ld, \"cols\": %ld, \"entries\": [", before, rows, count);
    for (slong j = 0; j < count; j++)
        for (slong k = 0; k < vectors[j].count; k++, separator = ",") {
            fprintf(out, "%s[%ld,%ld,\"", separator, vectors[j].place[k] - first, j);
            fmpz_fprint(out, vectors[j].value + k);
            fputs("\"]", out);
        }
    fputs("]}", out);
}

term_t padded_term(pool_t *p, const step_t *step, const qsparse_t *a) {
    fmpq_mat_struct *dense = pool_add(p);
    step_init_padded(dense, step, a);
    return dense;
}

slong decimal_exponent(const arb_t x) {
    arb_t logarithm;
    arf_t low;
    arb_init(logarithm);
    arf_init(low);
    arb_log_base_ui(logarithm, x, 10, FLINT_BITS);
    arb_get_lbound_arf(low, logarithm, FLINT_BITS);
    slong exponent = arf_get_si(low, ARF_RND_FLOOR);
    arb_clear(logarithm);
    arf_clear(low);
    return exponent;
}

void scientific_round(scientific_t *out, const arb_t x, slong exponent) {
    slong size = arf_is_zero(arb_midref(x)) ? 0 : arf_abs_bound_lt_2exp_si(arb_midref(x));
    slong precision =
        FLINT_MAX(arb_bits(x), size - 3 * exponent - exponent / 3 + FLINT_ABS(exponent) / 50) + FLINT_BITS;
    arb_t scaled;
    arb_init(scaled);
    arb_ui_pow_ui(scaled, 10, (ulong)FLINT_ABS(exponent), precision);
    (exponent < 0 ? arb_mul : arb_div)(scaled, x, scaled, precision);
    arf_get_fmpz(&out->mantissa, arb_midref(scaled), ARF_RND_NEAR);
    out->exponent = exponent;
    arb_clear(scaled);
}

void scientific_get(fmpq_t out, const scientific_t *x) {
    fmpq_set_si(out, 10, 1);
    fmpq_pow_si(out, out, x->exponent);
    fmpq_mul_fmpz(out, out, &x->mantissa);
}

void write_scientific(FILE *out, const char *before, const scientific_t *x) {
    fputs(before, out);
    if (x->exponent <= 0 && (slong)fmpz_sizeinbase(&x->mantissa, 10) + x->exponent > -5) {
        json_write_decimal(out, &x->mantissa, -x->exponent);
        return;
    }
    fputc('"', out);
    fmpz_fprint(out, &x->mantissa);
    fprintf(out, "e%ld\"", fmpz_is_zero(&x->mantissa) ? 0 : x->exponent);
}
