#include "write/certificate/certificate.h"

#include "linalg/zmat.h"
#include "write/certificate/certificate_closed_form.h"
#include "write/certificate/certificate_global.h"
#include "text/json.h"

enum { FORMAT_VERSION = 1, SPARE_PLACES = 2 };

static void write_key(FILE *out, const char *key) {
    fprintf(out, ",\n  \"%s\": ", key);
}

static void write_ball(FILE *out, const char *key, const fmpz_mat_t rows, slong places, slong digits) {
    write_key(out, key);
    fprintf(out, "{\"rad\": \"1e-%ld\", \"mid\": ", digits);
    json_write_decimal_columns(out, rows, places);
    fputc('}', out);
}

static void write_svd(FILE *out, const svd_t *svd) {
    write_key(out, "singular_values");
    fputc('[', out);
    for (slong j = 0; j < svd->values; j++) {
        fprintf(out, "%s\n    {\"mid\": ", j ? "," : "");
        json_write_decimal(out, svd->sigma + j, svd->sigma_places);
        fprintf(out, ", \"rad\": \"1e-%ld\", \"multiplicity\": %ld}", svd->sigma_digits,
                svd->multiplicity[j]);
    }
    fputc(']', out);
    write_ball(out, "U", svd->Ut, svd->places, svd->digits);
    write_ball(out, "V", svd->Vt, svd->places, svd->digits);
    write_key(out, "witness");
    fputs("{\"polynomial\": [", out);
    for (slong k = 0; k < fmpz_poly_length(svd->polynomial); k++) {
        fputs(k ? "," : "", out);
        json_write_decimal(out, svd->polynomial->coeffs + k, 0);
    }
    fputs("]}", out);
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

static bool write_derived(FILE *out, const step_result_t *step, slong digits) {
    static const char *const exact_keys[] = {"C", "E", "Cbar", "Ebar", "Wdot_rational", "Wddot_rational"};
    static const char *const ball_keys[] = {"F", "Fbar", "Wdot", "Wddot"};
    for (slong k = 0; k < COUNT_OF(exact_keys); k++) {
        fmpq_mat_t matrix;
        step_init_exact(matrix, step, exact_keys[k]);
        write_key(out, exact_keys[k]);
        json_write_matrix(out, matrix);
        fmpq_mat_clear(matrix);
    }
    bool inside = true;
    for (slong k = 0; k < COUNT_OF(ball_keys); k++) {
        arb_mat_t balls;
        fmpz_mat_t rows;
        step_init_balls(balls, step, ball_keys[k]);
        inside &= init_decimals(rows, balls, digits, svd_precision(&step->svd));
        arb_mat_clear(balls);
        write_ball(out, ball_keys[k], rows, digits + SPARE_PLACES, digits);
        fmpz_mat_clear(rows);
    }
    return inside;
}

static bool write_step(FILE *out, const step_result_t *step, slong digits, bool full) {
    const struct {
        const char *key;
        const fmpq_mat_struct *matrix;
    } stored[] = {{"L", step->step->L},     {"R", step->step->R},       {"Rbar", step->step->Rbar},
                  {"null_R", step->null_R}, {"null_Rt", step->null_Rt}, {"pinv", step->pinv}};
    fprintf(out, "{ \"rank\": %ld", step->rank);
    for (slong k = 0; k < COUNT_OF(stored); k++) {
        write_key(out, stored[k].key);
        json_write_matrix(out, stored[k].matrix);
    }
    write_svd(out, &step->svd);
    bool inside = !full || write_derived(out, step, digits);
    if (step->closed_form) {
        write_key(out, "closed_form");
        certificate_closed_form(out, step, full);
    }
    fputc('}', out);
    return inside;
}

dlce_status certificate_write(FILE *out, const dlce_result *result, bool full, dlce_error *error) {
    const system_t *system = &result->input->system;
    fprintf(out, "{\"format\": \"dlce-certificate\", \"version\": %d, \"name\": ", FORMAT_VERSION);
    json_write_string(out, result->input->name);
    fprintf(out, ", \"q\": %ld, \"digits\": %ld,\n\"global\": ", system->q, result->digits);
    /* This comes first because it may refuse. */
    dlce_status status = certificate_global(out, result, full, error);
    if (status != DLCE_OK)
        return status;
    fputs(",\n\"steps\": [", out);
    for (slong n = 0; n < system->t && !ferror(out); n++) {
        slong first = system_step(system, n)->first;
        fputs(n ? ",\n" : "\n", out);
        if (first < n)
            fprintf(out, "{\"same_as\": %ld}", first);
        else if (!write_step(out, result_step(result, n), result->digits, full))
            return fail(error, DLCE_UNDECIDED, "step %ld: a radius is too wide; please report this case", n);
    }
    fputc(']', out);
    certificate_states(out, result);
    fputs("}\n", out);
    return DLCE_OK;
}
