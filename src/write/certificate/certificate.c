#include "write/certificate/certificate.h"

#include "base/progress.h"
#include "linalg/zmat.h"
#include "result/keys.h"
#include "step/closed_form.h"
#include "step/surd_svd.h"
#include "write/certificate/certificate_closed_form.h"
#include "write/certificate/certificate_field.h"
#include "write/certificate/certificate_global.h"
#include "write/certificate/certificate_radii.h"
#include "write/generic/generic.h"
#include "text/json.h"
#include "write/shared/shown.h"
#include "write/subjects/members.h"

enum { SPARE_PLACES = 2 };

const char *const DETAIL_NAMES[] = {
    [DETAIL_LEAN] = "lean", [DETAIL_COMPACT] = "compact", [DETAIL_FULL] = "full"};

static void write_key(FILE *out, const char *key) {
    fprintf(out, ",\n  \"%s\": ", key);
}

/* The leading rows x cols block of the midpoints. */
static void write_ball(FILE *out, const char *key, const bmat_t *midpoints, slong rows, slong cols,
                       slong places, slong digits, slong parts) {
    write_key(out, key);
    fprintf(out, "{\"rad\": \"1e-%ld\", \"mid\": ", digits);
    json_write_decimals(out, midpoints, rows, cols, places, parts);
    fputc('}', out);
}

static void write_surd_polynomial(FILE *out, const step_t *step, slong degree) {
    pool_t pool = {.field = step->field};
    fmpq_mat_struct *f = pool_add(&pool);
    surd_svd_init_polynomial(f, step, degree);
    for (slong k = 0; k <= degree; k++)
        write_exact(out, k ? "," : "", step->field, term_block(&pool, f, k, 0, 1, 1));
    pool_clear(&pool);
}

static void write_coefficients(FILE *out, const fmpz_poly_t f) {
    for (slong k = 0; k < fmpz_poly_length(f); k++)
        write_decimal(out, k ? "," : "", f->coeffs + k, 0);
}

/* Starts item k of a list of witnesses. */
static void write_named_values(FILE *out, const char *list, slong k, const slong *values, slong count) {
    if (k == 0)
        fprintf(out, "], \"%s\": [", list);
    fprintf(out, "%s\n    {\"values\": [", k ? "," : "");
    for (slong i = 0; i < count; i++)
        fprintf(out, "%s%ld", i ? "," : "", values[i]);
}

static void write_null_vectors(FILE *out, const svec_list_t *vectors, slong length) {
    qsparse_t rows, columns;
    slong count = 0;
    for (slong i = 0; i < vectors->count; i++)
        count += vectors->items[i].count;
    qsparse_init(&rows, vectors->count, length, count);
    for (slong i = 0, k = 0; i < rows.rows; rows.start[++i] = k)
        for (slong l = 0; l < vectors->items[i].count; l++, k++) {
            rows.column[k] = vectors->items[i].place[l];
            fmpq_set_fmpz_frac(rows.value + k, vectors->items[i].value + l, &(fmpz){1});
        }
    qsparse_init_transpose(&columns, &rows);
    json_write_sparse(out, &columns, 1);
    qsparse_clear(&rows);
    qsparse_clear(&columns);
}

/* A lean step drops the padding of a full SVD, on which every map is zero. */
static void write_map(FILE *out, const qsparse_t *K, slong padded_rows, slong rows, slong cols) {
    qsparse_t cut;
    qsparse_init_copy(&cut, K);
    for (slong k = 0; k < qsparse_count(K); k++)
        cut.column[k] -= K->column[k] < padded_rows ? 0 : padded_rows - rows;
    for (slong j = 0; j <= cols; j++)
        cut.start[rows + j] = K->start[padded_rows + j];
    cut.rows = cut.cols = rows + cols;
    json_write_sparse(out, &cut, 1);
    qsparse_clear(&cut);
}

static void write_witness(FILE *out, const step_t *step, const svd_t *svd, slong rows, slong cols) {
    fputc('{', out);
    if (step->field)
        fprintf(out, "\"places\": %ld, ", svd->basis_places);
    fputs("\"polynomial\": [", out);
    if (step->field && svd->values < svd->rank)
        write_surd_polynomial(out, step, svd->values);
    write_coefficients(out, svd->polynomial);
    for (slong k = 0; k < svd->factor_count; k++) {
        const svd_factor_t *factor = svd->factors + k;
        write_named_values(out, "factors", k, factor->values, factor->count);
        fputs("], \"polynomial\": [", out);
        write_coefficients(out, factor->polynomial);
        fputs("], \"null\": ", out);
        write_null_vectors(out, &factor->null, cols);
        fputc('}', out);
    }
    for (slong k = 0; k < svd->symmetry_count; k++) {
        const svd_symmetry_t *symmetry = svd->symmetries + k;
        write_named_values(out, "symmetries", k, symmetry->values, symmetry->count);
        for (slong i = 0; i < symmetry->map_count; i++) {
            fputs(i ? ", " : "], \"maps\": [", out);
            write_map(out, symmetry->maps + i, svd->U.rows.count, rows, cols);
        }
        fputs("]}", out);
    }
    fputs("]}", out);
}

/* With `count` vectors on each side, of these lengths. */
static void write_svd(FILE *out, const step_t *step, const svd_t *svd, slong count, slong rows, slong cols) {
    write_key(out, "singular_values");
    fputc('[', out);
    for (slong j = 0; j < svd->values; j++) {
        fprintf(out, "%s\n    {\"mid\": ", j ? "," : "");
        json_write_decimal(out, svd->sigma + j, svd->sigma_places);
        fprintf(out, ", \"rad\": \"1e-%ld\", \"multiplicity\": %ld}", svd->sigma_digits,
                svd->multiplicity[j] / step_parts(step));
    }
    fputc(']', out);
    write_ball(out, "U", &svd->U, rows, count, svd->places, svd->digits, step_parts(step));
    write_ball(out, "V", &svd->V, cols, count, svd->places, svd->digits, step_parts(step));
    write_key(out, "witness");
    write_witness(out, step, svd, rows, cols);
}

/* Rounds to decimals, by columns. True if every ball lies within 10^-digits of its decimal. */
static bool init_decimals(fmpz_mat_t rows, const arb_mat_t balls, slong digits, slong precision) {
    fmpz_t unit;
    arb_t scaled;
    mag_t distance;
    fmpz_init(unit);
    arb_init(scaled);
    mag_init(distance);
    power_of_ten(unit, digits + SPARE_PLACES);
    fmpz_mat_init(rows, arb_mat_ncols(balls), arb_mat_nrows(balls));
    bool inside = true;
    for (slong i = 0; i < arb_mat_nrows(balls); i++)
        for (slong j = 0; j < arb_mat_ncols(balls); j++) {
            arb_mul_fmpz(scaled, arb_mat_entry(balls, i, j), unit, precision);
            arf_get_fmpz(fmpz_mat_entry(rows, j, i), arb_midref(scaled), ARF_RND_NEAR);
            arb_sub_fmpz(scaled, scaled, fmpz_mat_entry(rows, j, i), precision);
            arb_get_mag(distance, scaled);
            inside &= mag_cmp_2exp_si(distance, 3L * SPARE_PLACES) <= 0; /* 2^3 < 10 */
        }
    fmpz_clear(unit);
    arb_clear(scaled);
    mag_clear(distance);
    return inside;
}

/* False if a radius is too wide. */
static bool write_results(FILE *out, const query_t *at, const key_id_t *list, slong count) {
    slong digits = at->result->digits;
    bool inside = true;
    for (const key_id_t *key = list; key < list + count; key++) {
        if (keys[*key].init_exact) {
            fmpq_mat_t matrix;
            keys[*key].init_exact(matrix, at);
            write_key(out, keys[*key].name);
            json_write_exact(out, key_field(*key, at), matrix);
            fmpq_mat_clear(matrix);
        } else {
            arb_mat_t balls;
            fmpz_mat_t rows;
            key_init_balls(balls, *key, at);
            inside &= init_decimals(rows, balls, digits, svd_precision(step_full_svd(at->step)));
            arb_mat_clear(balls);
            bmat_t midpoints;
            bmat_init_transpose(&midpoints, rows);
            write_ball(out, keys[*key].name, &midpoints, midpoints.rows.count, midpoints.cols.count,
                       digits + SPARE_PLACES, digits, 1);
            bmat_clear(&midpoints);
            fmpz_mat_clear(rows);
        }
    }
    return inside;
}

static dlce_status write_padded_step(FILE *out, const query_t *at, detail_t detail, dlce_error *error) {
    static const key_id_t compact[] = {KEY_L, KEY_R, KEY_RBAR, KEY_NULL_R, KEY_NULL_RT, KEY_PINV};
    static const key_id_t exact[] = {KEY_C, KEY_E, KEY_CBAR, KEY_EBAR, KEY_WDOT_RATIONAL, KEY_WDDOT_RATIONAL};
    static const key_id_t balls[] = {KEY_F, KEY_FBAR, KEY_WDOT, KEY_WDDOT};
    const step_result_t *step = at->step;
    const svd_t *svd = step_full_svd(step);
    if (!svd)
        return result_check(at->result, error);
    write_results(out, at, compact, COUNT_OF(compact));
    write_svd(out, step->step, svd, step->q, step->q, step->q);
    if (detail == DETAIL_FULL)
        write_results(out, at, exact, COUNT_OF(exact));
    if (detail == DETAIL_FULL && !step->step->field && !write_results(out, at, balls, COUNT_OF(balls)))
        return fail(error, DLCE_UNDECIDED, "step %ld: a radius is too wide; please report this case",
                    step->step->first);
    if (step_closed_form(step)) {
        write_key(out, "closed_form");
        certificate_closed_form(out, step, detail);
    }
    return DLCE_OK;
}

static void write_input(FILE *out, key_id_t key, const step_t *step, const qsparse_t *a) {
    write_key(out, keys[key].name);
    if (!step->field) {
        json_write_sparse(out, a, step_parts(step));
        return;
    }
    qsparse_t exact;
    fmpq_mat_t dense;
    step_init_exact(&exact, step, a);
    qmat_init_sparse(dense, &exact, exact.rows, exact.cols);
    json_write_exact(out, step->field, dense);
    fmpq_mat_clear(dense);
    qsparse_clear(&exact);
}

static void write_lean_step(FILE *out, const step_result_t *step) {
    slong rows = step->step->R.rows, cols = step->step->R.cols;
    fprintf(out, ", \"rows\": %ld, \"cols\": %ld", rows / step_parts(step->step),
            cols / step_parts(step->step));
    if (!step->step->is_complex)
        write_input(out, KEY_L, step->step, &step->step->L);
    write_input(out, KEY_R, step->step, &step->step->R);
    if (!step->step->is_complex)
        write_input(out, KEY_RBAR, step->step, &step->step->Rbar);
    if (step->rank < FLINT_MIN(rows, cols)) {
        write_key(out, keys[step_witness_side(step) == SIDE_V ? KEY_NULL_R : KEY_NULL_RT].name);
        json_write_exact(out, step->step->field, step->rank_witness.basis);
    }
    write_svd(out, step->step, &step->svd, step->rank, rows, cols);
}

static dlce_status write_steps(FILE *out, const dlce_result *result, detail_t detail, dlce_error *error) {
    const system_t *system = &result->input->system;
    dlce_status status = DLCE_OK;
    fputs(",\n\"steps\": [", out);
    for (slong n = 0; n < system->t && status == DLCE_OK && !ferror(out); n++) {
        query_t at = query_of_step(result, n);
        fputs(n ? ",\n" : "\n", out);
        if (at.step->step->first < n) {
            fprintf(out, "{\"same_as\": %ld}", at.step->step->first);
            continue;
        }
        if (!progress_stage("writing the certificate", n, system->t))
            return progress_stopped(error);
        fprintf(out, "{ \"rank\": %ld", step_rank(at.step));
        if (detail == DETAIL_LEAN)
            write_lean_step(out, at.step);
        else
            status = write_padded_step(out, &at, detail, error);
        certificate_within_radii(out, result, n);
        fputc('}', out);
    }
    fputc(']', out);
    return status;
}

static const char FORMAT[] = "{\"format\": \"dlce-certificate\", \"version\": 3";

static dlce_status write_certificate(draft_t *draft, dlce_error *error) {
    FILE *out = draft->out;
    const dlce_result *result = draft->result;
    detail_t detail = draft->detail;
    const system_t *system = &result->input->system;
    fprintf(out, "%s, \"detail\": \"%s\"", FORMAT, DETAIL_NAMES[detail]);
    certificate_field(out, result);
    fputs(", \"name\": ", out);
    char *name =
        string_printf("%s%s", result->input->name, lacks_sources(result) ? " (without its sources)" : "");
    json_write_string(out, name);
    flint_free(name);
    bool is_complex = case_is_complex(result->input);
    fprintf(out, ", \"q\": %ld, \"digits\": %ld", system->q / step_parts(system->distinct), result->digits);
    certificate_radii(out, result->input);
    bool has_global = !is_complex && result_has_counts(result);
    fputs(has_global   ? ",\n\"global\": "
          : is_complex ? ", \"complex\": true"
                       : ", \"steps_only\": true",
          out);
    dlce_status status = has_global ? certificate_global(draft, error) : DLCE_OK;
    if (status == DLCE_OK)
        status = subjects_write(draft, error);
    if (status == DLCE_OK)
        status = write_steps(out, result, detail, error);
    if (status != DLCE_OK)
        return status;
    if (detail != DETAIL_LEAN && !system->sources)
        certificate_states(out, result);
    fputs("}\n", out);
    return DLCE_OK;
}

static void write_family_start(FILE *out, const dlce_result *result) {
    fputs(FORMAT, out);
    certificate_field(out, result);
}

/* The certificate of least detail that has these subjects. */
static dlce_status write_case_at_value(FILE *out, const dlce_result *result, subject_set_t needs,
                                       dlce_error *error) {
    detail_t detail = needs & subject_bit(SUBJECT_GHOSTS) ? DETAIL_COMPACT : DETAIL_LEAN;
    gaps_t *gaps = allocate(1, sizeof *gaps);
    dlce_status status = certificate_write_within(out, result, detail, &detail, &(write_options_t){0},
                                                  &(dlce_error){""}, gaps, error);
    for (subject_t subject = 0; subject < SUBJECT_COUNT && status == DLCE_OK; subject++)
        if (needs & subject_bit(subject) &&
            (gaps->subjects & subject_bit(subject) || !subject_is_certified(subject, result)))
            status =
                fail(error, DLCE_UNDECIDED, "at one value, a limit leaves out %s", subject_words(subject));
    flint_free(gaps);
    return status;
}

/* It is the same at every level of detail. */
static dlce_status write_family(draft_t *draft, dlce_error *error) {
    FILE *out = draft->out;
    const dlce_result *result = draft->result;
    dlce_status status = family_draft_check(result, false, error);
    if (status != DLCE_OK)
        return status;
    static const plain_writer_t plain = {write_family_start, write_case_at_value};
    family_draft_t family;
    status = family_draft_init(&family, out, &plain, result, error);
    draft->family = &family;
    if (status == DLCE_OK)
        status = subjects_write(draft, error);
    draft->family = NULL;
    if (status == DLCE_OK)
        fputs("}\n", out);
    family_draft_clear(&family);
    return status;
}

dlce_status certificate_write_within(FILE *out, const dlce_result *result, detail_t least, detail_t *detail,
                                     const write_options_t *options, dlce_error *limit, gaps_t *gaps,
                                     dlce_error *error) {
    const dlce_case *input = result->input;
    draft_t draft = {.out = out, .result = result, .options = options, .gaps = gaps};
    if (!result_has_matrices(result))
        return write_family(&draft, error);
    dlce_status status = result_check_svd(result, error);
    if (status != DLCE_OK)
        return status;
    bases_t bases = {0};
    if (case_needs_lean_certificate(input))
        *detail = least = DETAIL_LEAN;
    if (*detail != DETAIL_LEAN && (check_counts(result, limit) != DLCE_OK ||
                                   step_check_padding(input->system.distinct, limit) != DLCE_OK))
        *detail = DETAIL_LEAN;
    bool is_small_with_radii =
        input->radii && !input->matrix_rows && result_has_counts(result) && history_is_small(&input->system);
    bool wants_bases = !input->system.field && (*detail == DETAIL_FULL || is_small_with_radii);
    if (wants_bases && bases_init(&bases, &result->global, limit) == DLCE_OK)
        draft.bases = &bases;
    else if (wants_bases && *detail == DETAIL_FULL)
        *detail = DETAIL_COMPACT;
    draft.detail = *detail;
    if (*detail < least)
        status = fail(error, DLCE_UNDECIDED, "%s: %s. A %s certificate proves the same within the limits",
                      input->path, limit->message, DETAIL_NAMES[*detail]);
    else
        status = write_certificate(&draft, error);
    bases_clear(&bases);
    return status;
}

dlce_status certificate_write(FILE *out, const dlce_result *result, detail_t detail,
                              const write_options_t *options, dlce_error *error) {
    return certificate_write_within(out, result, detail, &detail, options, &(dlce_error){""}, &(gaps_t){0},
                                    error);
}
