#include "write/subjects/certificate_spectra.h"

#include "base/progress.h"
#include "judge/measure/submission.h"
#include "step/closed_form.h"
#include "step/spectrum.h"
#include "step/surd_svd.h"
#include "write/shared/singular_values.h"
#include "write/subjects/certificate_factors.h"
#include "write/subjects/members.h"

#include <math.h>

/* Of all values of a step together. The checker evaluates their polynomials at both ends of each interval. */
enum { LIMIT_SPECTRUM_DIGITS = 100000 };

/* Unless a claim needs them. */
enum { LIMIT_INVERSE_Q = 16 };

/* Where a closed form proves them, more values than this are not worth a spectrum. */
enum { MOST_VALUES = 64 };

/* Horner's rule on a vector, the divisions, and the signs at the ends of the intervals. The length of the
 * polynomials earns the checker a second CHECKER_WORK. */
static double checker_work(const step_result_t *step) {
    const qsparse_t *R = &step->step->R;
    double d = (double)field_degree(step->step->field), k = (double)step->svd.values;
    double words =
        k * (2 * (double)spectrum_entry_bits(step) + log2((double)qsparse_count(R) + 1)) / FLINT_BITS + 1;
    double point_words = k * (double)step->digits / 10 + 1;
    return k * (2 * (double)qsparse_count(R) * d + 20 * (double)(R->rows + R->cols)) * (2 * words + 20) +
           4 * k * k *
               (words * fmin(point_words, 200) / 2 + words * fmin(words, 200) + 10 * point_words + 400);
}

bool spectrum_is_certified(const step_result_t *step) {
    return step->svd.values * step->digits <= LIMIT_SPECTRUM_DIGITS &&
           ((step->svd.values <= MOST_VALUES && spectrum_is_cheap(step)) ||
            checker_work(step) <= 2 * CHECKER_WORK);
}

static bool is_claimed_exactly(const dlce_result *result, const step_result_t *step) {
    for (slong n = 0; result->claims && n < result->input->claim_count; n++) {
        const submission_t *given = result->claims + n;
        if (given->verdict.status == DLCE_OK && keys[given->key].kind == KIND_SPECTRUM &&
            given->standard == EXACTLY && result_step(result, given->place) == step)
            return true;
    }
    return false;
}

static bool is_wanted(const draft_t *draft, const step_result_t *step) {
    bool is_shown = draft->options->minimal_polynomials || spectrum_is_cheap(step);
    return is_claimed_exactly(draft->result, step) ||
           (is_shown &&
            (step->svd.values <= MOST_VALUES || is_lean_only(draft->result) || !step_closed_form(step)));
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

static void write_spectrum(const draft_t *draft, const step_result_t *step, const spectrum_t *spectrum) {
    FILE *out = draft->out;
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
        write_irreducible(draft, spectrum->polynomials->p + k);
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

/* False if the values cannot be told from those of the conjugates. */
static bool write_step(const draft_t *draft, const step_result_t *step, bool is_tried) {
    spectrum_t spectrum;
    bool is_found = is_tried && spectrum_init(&spectrum, step);
    if (is_found)
        write_spectrum(draft, step, &spectrum);
    else
        fputs("null", draft->out);
    if (is_tried)
        spectrum_clear(&spectrum);
    return is_found || !is_tried;
}

dlce_status certificate_spectra(draft_t *draft, dlce_error *error) {
    const dlce_result *result = draft->result;
    const system_t *system = &result->input->system;
    bool *is_tried = allocate(system->distinct_count, sizeof(bool)), any = false;
    for (slong k = 0; k < system->distinct_count; k++) {
        bool wanted = is_wanted(draft, result->steps + k);
        any |= is_tried[k] = wanted && spectrum_is_certified(result->steps + k);
        if (wanted && !is_tried[k])
            fail(draft_leave_out(draft, SUBJECT_LONG_POLYNOMIALS), DLCE_UNDECIDED,
                 "those of step %ld are past the limit on their digits, or on the checker's work",
                 system->distinct[k].first);
    }
    dlce_status status = DLCE_OK;
    for (slong n = 0; any && n < system->t && !progress_cancelled(); n++) {
        if (system_step(system, n)->first < n)
            continue;
        fputs(n > 0 ? ",\n  " : ",\n\"spectra\": [\n  ", draft->out);
        if (!write_step(draft, result_step(result, n), is_tried[system->kind[n]]))
            status = fail(error, DLCE_UNDECIDED, "those of step %ld are past the limit on digits", n);
    }
    fputs(any ? "]" : "", draft->out);
    flint_free(is_tried);
    return status;
}

static bool has_claim_on_inverse(const dlce_result *result) {
    for (slong n = 0; result->claims && n < result->input->claim_count; n++)
        if (result->claims[n].verdict.status != DLCE_UNDECIDED &&
            key_needs_pseudoinverse(result->claims[n].key))
            return true;
    return false;
}

bool has_inverses(const dlce_result *result) {
    const system_t *system = &result->input->system;
    if (!is_lean_only(result))
        return true;
    return !case_is_complex(result->input) && step_check_padding(system->distinct, NULL) == DLCE_OK &&
           (system->q <= LIMIT_INVERSE_Q || has_claim_on_inverse(result));
}

dlce_status certificate_inverses(draft_t *draft, dlce_error *error) {
    const system_t *system = &draft->result->input->system;
    (void)error;
    if (draft->detail != DETAIL_LEAN)
        return DLCE_OK;
    for (slong n = 0; n < system->t && !progress_cancelled(); n++) {
        const step_result_t *step = result_step(draft->result, n);
        if (step->step->first < n)
            continue;
        fputs(n > 0 ? ",\n  " : ",\n\"inverses\": [\n  ", draft->out);
        write_exact(draft->out, "{\"null_R\": ", system->field, step_null(step, SIDE_V));
        write_exact(draft->out, ", \"null_Rt\": ", system->field, step_null(step, SIDE_U));
        write_exact(draft->out, ", \"pinv\": ", system->field, step_pinv(step));
        fputc('}', draft->out);
    }
    fputc(']', draft->out);
    return DLCE_OK;
}
