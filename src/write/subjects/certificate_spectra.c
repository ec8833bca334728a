#include "write/subjects/certificate_spectra.h"

#include "base/progress.h"
#include "step/spectrum.h"
#include "step/surd_svd.h"
#include "write/shared/singular_values.h"
#include "write/subjects/members.h"

/* Past it the report has exact values only from a closed form, which proves them. */
enum { MOST_VALUES = 64 };

/* Of all values of a step together. The checker evaluates their polynomials at both ends of each interval. */
enum { LIMIT_SPECTRUM_DIGITS = 100000 };

bool step_has_spectrum(const step_result_t *step) {
    return step->svd.values <= MOST_VALUES && spectrum_is_cheap(step);
}

bool has_spectra(const dlce_result *result) {
    for (slong k = 0; k < result->input->system.distinct_count; k++)
        if (step_has_spectrum(result->steps + k))
            return true;
    return false;
}

/* The monic polynomial whose roots are the squares of the distinct values. That of G = d^2 R^T R is scaled.
 */
static void set_surd_annihilator(fmpq_poly_t P, const step_result_t *step) {
    const surd_field_t *field = step->step->field;
    fmpq_mat_t column;
    fmpq_t square;
    fmpq_init(square);
    fmpq_one(square);
    const fmpq_mat_struct *R = step_R(step->step);
    for (slong i = 0; i < fmpq_mat_nrows(R); i++)
        for (slong j = 0; j < fmpq_mat_ncols(R); j++)
            fmpz_lcm(fmpq_numref(square), fmpq_numref(square), fmpq_mat_entry_den(R, i, j));
    fmpq_mul(square, square, square);
    surd_svd_init_polynomial(column, step->step, step->svd.values);
    field_poly_set_column(P, column);
    field_poly_substitute(P, field, P, square, 1);
    field_poly_make_monic(P, field);
    fmpq_mat_clear(column);
    fmpq_clear(square);
}

/* Over Q it is the least one that each f(sigma) divides, as a polynomial in sigma^2. */
static void set_annihilator(fmpq_poly_t P, const spectrum_t *spectrum, slong values) {
    fmpq_poly_t even, f;
    fmpq_t coefficient;
    fmpq_poly_init(even);
    fmpq_poly_init(f);
    fmpq_init(coefficient);
    fmpq_poly_one(even);
    for (slong k = 0; k < spectrum->polynomials->num; k++) {
        field_poly_set_monic(f, NULL, spectrum->polynomials->p + k);
        fmpq_poly_lcm(even, even, f);
        fmpq_poly_rescale(f, f, &(fmpq){-1, 1});
        fmpq_poly_lcm(even, even, f);
    }
    for (slong k = values; k >= 0; k--) {
        fmpq_poly_get_coeff_fmpq(coefficient, even, 2 * k);
        fmpq_poly_set_coeff_fmpq(P, k, coefficient);
    }
    fmpq_poly_clear(even);
    fmpq_poly_clear(f);
    fmpq_clear(coefficient);
}

static void write_spectrum(FILE *out, const step_result_t *step, const spectrum_t *spectrum) {
    const surd_field_t *field = step->step->field;
    fmpq_poly_t P, f;
    fmpq_poly_init(P);
    fmpq_poly_init(f);
    if (field && step->svd.values > 0)
        set_surd_annihilator(P, step);
    else
        set_annihilator(P, spectrum, step->svd.values);
    write_polynomial(out, "{\"polynomial\": ", field, P);
    field_poly_substitute(P, field, P, &(fmpq){1, 1}, 2);
    fputs(", \"factors\": [", out);
    for (slong k = 0; k < spectrum->polynomials->num; k++) {
        field_poly_set_monic(f, NULL, spectrum->polynomials->p + k);
        write_polynomial(out, k > 0 ? ", {\"polynomial\": " : "{\"polynomial\": ", NULL, f);
        if (field) {
            field_poly_embed(f, field, f);
            field_poly_gcd(f, field, f, P);
            write_polynomial(out, ", \"divisor\": ", field, f);
        }
        fputc('}', out);
    }
    fputs("], \"values\": [", out);
    for (slong j = 0; j < step->svd.values; j++)
        fprintf(out, "%s%ld", j > 0 ? "," : "", spectrum->of_value[j]);
    fputs("]}", out);
    fmpq_poly_clear(P);
    fmpq_poly_clear(f);
}

dlce_status certificate_spectra(draft_t *draft, dlce_error *error) {
    const system_t *system = &draft->result->input->system;
    dlce_status status = DLCE_OK;
    for (slong n = 0; n < system->t && !progress_cancelled(); n++) {
        const step_result_t *step = result_step(draft->result, n);
        spectrum_t spectrum;
        if (step->step->first < n)
            continue;
        fputs(n > 0 ? ",\n  " : ",\n\"spectra\": [\n  ", draft->out);
        bool is_wanted = step_has_spectrum(step);
        bool is_tried = is_wanted && step->svd.values * draft->result->digits <= LIMIT_SPECTRUM_DIGITS;
        bool is_found = is_tried && spectrum_init(&spectrum, step);
        if (is_found)
            write_spectrum(draft->out, step, &spectrum);
        else
            fputs("null", draft->out);
        if (is_wanted && !is_found)
            status = fail(error, DLCE_UNDECIDED, "those of step %ld are past the limit on digits", n);
        if (is_tried)
            spectrum_clear(&spectrum);
    }
    fputc(']', draft->out);
    return status;
}
