#include "write/report/report.h"

#include "write/report/report_closed_form.h"
#include "text/text.h"

#include <ctype.h>
#include <float.h>
#include <string.h>

/* Beyond these, the report summarises. */
enum {
    MOST_DETAILED_STEPS = 4,
    MOST_TABLE_ROWS = 12,
    MOST_VALUES = 24,
    MOST_CONSTRAINTS = 8,
    MOST_TERMS = 10,
    MOST_COEFFICIENT_BITS = 64,
    MOST_Q_SHOWN = 16,
    MOST_Q_DERIVED = 6,
    TABLE_DIGITS = 10
};

/* "σ₃", "σ₃, σ₄" or "σ₃ … σ₉", counted from 1. */
static char *range_text(const char *symbol, slong first, slong count) {
    char *text = text_subscripted(symbol, first + 1), *last = text_subscripted(symbol, first + count);
    if (count > 1)
        string_append(&text, "%s%s", count == 2 ? ", " : " … ", last);
    flint_free(last);
    return text;
}

/* Two values that differ must not print alike, so a value gets the digits that part it from its neighbours.
 */
static slong digits_to_show(const svd_t *svd, slong j, slong digits) {
    fmpz_t ratio;
    fmpz_init(ratio);
    for (slong upper = FLINT_MAX(j - 1, 0); upper <= j && upper + 1 < svd->values; upper++) {
        fmpz_sub(ratio, svd->sigma + upper, svd->sigma + upper + 1);
        fmpz_tdiv_q(ratio, svd->sigma + upper, ratio);
        digits = FLINT_MAX(digits, fmpz_flog_ui(ratio, 10) + 3);
    }
    fmpz_clear(ratio);
    return digits;
}

static void write_value(FILE *out, slong first, slong count, const char *decimal, const char *exact) {
    char *names = range_text("σ", first, count);
    fprintf(out, "    %s", names);
    if (exact && strspn(exact, "0123456789/") == strlen(exact))
        fprintf(out, " = %s exactly", exact);
    else if (exact && !islower((unsigned char)*exact)) /* a formula, not a description */
        fprintf(out, " = %s ≈ %s", exact, decimal);
    else
        fprintf(out, " ≈ %s%s%s", decimal, exact ? ", " : "", exact ? exact : "");
    if (count > 1)
        fprintf(out, " (multiplicity %ld)", count);
    fputc('\n', out);
    flint_free(names);
}

static slong matrix_size(const dlce_case *input) {
    return input->matrix_rows ? FLINT_MIN(input->matrix_rows, input->matrix_cols) : input->system.q;
}

static void write_values(FILE *out, const dlce_result *result, const step_result_t *step) {
    const svd_t *svd = &step->svd;
    char **exact = report_exact_values(result, step);
    slong hidden = result->all_values || svd->values <= MOST_VALUES ? 0 : svd->values - MOST_VALUES / 2;
    fputs("  Singular values of R\n", out);
    for (slong j = 0, first = 0; j < svd->values; first += svd->multiplicity[j++]) {
        slong past_top = j - MOST_VALUES / 4;
        if (past_top < 0 || past_top >= hidden) {
            char *decimal = text_singular_value(svd, j, digits_to_show(svd, j, result->digits));
            write_value(out, first, svd->multiplicity[j], decimal, exact ? exact[j] : NULL);
            flint_free(decimal);
        } else if (past_top == 0) {
            fprintf(out, "    … %ld more distinct values (--all-values lists them)\n", hidden);
        }
        if (exact)
            flint_free(exact[j]);
    }
    flint_free(exact);
    if (svd->rank < matrix_size(result->input))
        write_value(out, svd->rank, matrix_size(result->input) - svd->rank, "0", "0");
}

static void write_float_warning(FILE *out, const step_result_t *step, const char *subject) {
    slong rank = svd_approx_float_rank(&step->svd, step->q);
    arb_t largest;
    arb_init(largest);
    if (step->rank > 0)
        svd_get_value(largest, &step->svd, 0);
    if (arf_cmp_2exp_si(arb_midref(largest), DBL_MAX_EXP) >= 0)
        fprintf(out, "  Floating point would overflow%s: σ₁ is beyond the range of a double.\n", subject);
    else if (rank != step->rank)
        fprintf(out,
                "  Floating point would see rank %ld%s, not %ld (with the threshold of NumPy and MATLAB).\n",
                rank, subject, step->rank);
    arb_clear(largest);
}

/* Whether the constraint is p = 0 at a virtual variable. */
static bool is_virtual(const fmpq_mat_t constraints, slong row, const system_t *system, slong slice) {
    for (slong i = 0; i < system->q; i++)
        if (!fmpq_is_zero(fmpq_mat_entry(constraints, row, system->q + i)))
            return system_is_virtual(system, slice, i);
    return false;
}

static bool is_short(const fmpq_mat_t constraints, slong row) {
    for (slong j = 0; j < fmpq_mat_ncols(constraints); j++)
        if (fmpq_height_bits(fmpq_mat_entry(constraints, row, j)) > MOST_COEFFICIENT_BITS)
            return false;
    return true;
}

/* Writes the physical or the virtual ones, and counts them. */
static slong write_equations(FILE *out, const fmpq_mat_t constraints, const system_t *system, slong slice,
                             bool virtual) {
    slong count = 0, shown = 0;
    for (slong row = 0; row < fmpq_mat_nrows(constraints); row++) {
        if (is_virtual(constraints, row, system, slice) != virtual)
            continue;
        count++;
        if (shown == MOST_CONSTRAINTS || !is_short(constraints, row))
            continue;
        char *form = text_linear_form(constraints, row, system->q, "x", "p", MOST_TERMS);
        fprintf(out, "%s%s = %s", virtual && shown ? "" : "    ", form, virtual ? "" : "0\n");
        flint_free(form);
        shown++;
    }
    if (virtual && count > 0)
        fprintf(out, "%s0 (%ld virtual variable%s)\n", count > shown ? "… = " : "", count,
                text_plural(count));
    else if (count > shown)
        fprintf(out, "    … %ld %sin the certificate's C and Cbar\n", count - shown,
                shown ? "more " : "long, ");
    return count;
}

/* Returns how many are due to virtual variables. */
static slong write_constraints(FILE *out, const system_t *system, const step_result_t *step, bool post) {
    slong slice = step->step->first + post, count = step->q - step->rank;
    fmpq_mat_t constraints;
    formula_constraints(constraints, step, post ? SIDE_V : SIDE_U);
    fprintf(out, "  %ld %s-constraint%s on slice %ld\n", count, post ? "post" : "pre", text_plural(count),
            slice);
    write_equations(out, constraints, system, slice, false);
    slong virtual = write_equations(out, constraints, system, slice, true);
    fmpq_mat_clear(constraints);
    return virtual;
}

static void write_evolution(FILE *out, const system_t *system, const step_result_t *step) {
    slong free = step->q - step->rank;
    if (free == 0) {
        fputs("  No constraints and no free parameters: y′ = Ey, and y = Ēy′\n", out);
        return;
    }
    slong virtual_before = write_constraints(out, system, step, false);
    slong virtual_after = write_constraints(out, system, step, true);
    fprintf(out, "  %ld free parameter%s each way\n", free, text_plural(free));
    fprintf(out, "    forward   y′ = Ey + Fλ   (%ld physical, %ld virtual)\n", free - virtual_after,
            virtual_after);
    fprintf(out, "    backward  y = Ēy′ + F̄μ   (%ld physical, %ld virtual)\n", free - virtual_before,
            virtual_before);
}

static void write_matrix(FILE *out, const site_t *at, key_id_t key) {
    if (keys[key].init_exact) {
        fmpq_mat_t exact;
        keys[key].init_exact(exact, at);
        text_write_exact(out, keys[key].symbol, exact);
        fmpq_mat_clear(exact);
    } else if (!report_closed_matrix(out, at, key)) {
        arb_mat_t balls;
        key_init_balls(balls, key, at);
        text_write_balls(out, keys[key].symbol, balls);
        arb_mat_clear(balls);
    }
}

static void write_derived(FILE *out, const site_t *at) {
    static const struct {
        key_id_t key;
        enum { ANY_MATRIX, ANY_STEP, IRREGULAR_STEP } shown_for;
    } matrices[] = {{KEY_U, ANY_MATRIX},     {KEY_V, ANY_MATRIX},  {KEY_C, IRREGULAR_STEP}, {KEY_E, ANY_STEP},
                    {KEY_F, IRREGULAR_STEP}, {KEY_WDOT, ANY_STEP}, {KEY_WDDOT, ANY_STEP}};
    const step_result_t *step = at->step;
    bool bare = at->result->input->matrix_rows > 0;
    if (step->q <= MOST_Q_SHOWN)
        write_matrix(out, at, KEY_PINV);
    if (step->q > (bare ? MOST_Q_SHOWN : MOST_Q_DERIVED)) {
        fprintf(out, "  %s too large to show: --cert FILE writes them.\n",
                bare ? "U and V are" : "U, V, E, Ẇ, Ẅ and the other matrices are");
        return;
    }
    for (slong k = 0; k < COUNT_OF(matrices); k++)
        if (matrices[k].shown_for <= (bare ? ANY_MATRIX : step->rank == step->q ? ANY_STEP : IRREGULAR_STEP))
            write_matrix(out, at, matrices[k].key);
}

static void write_step_heading(FILE *out, const dlce_case *input, const step_result_t *step) {
    slong first = step->step->first, copies = 0;
    if (input->matrix_rows) {
        fprintf(out, "\nRank %ld of %ld\n", step->rank, matrix_size(input));
        return;
    }
    for (slong n = first + 1; n < input->system.t; n++)
        copies += input->system.kind[n] == input->system.kind[first];
    fprintf(out, "\nStep %ld, from slice %ld to %ld", first, first, first + 1);
    if (copies)
        fprintf(out, ", and %ld equal step%s", copies, text_plural(copies));
    fprintf(out, ": %s, rank %ld of %ld\n", step->rank == step->q ? "regular" : "irregular", step->rank,
            step->q);
}

static void write_step(FILE *out, const dlce_result *result, const step_result_t *step) {
    const dlce_case *input = result->input;
    bool bare = input->matrix_rows > 0;
    write_step_heading(out, input, step);
    if (!bare)
        text_write_sparse(out, "L", &step->step->L, step->q, step->q);
    text_write_sparse(out, "R", &step->step->R, step->q, step->q);
    if (!bare)
        text_write_sparse(out, "R̄", &step->step->Rbar, step->q, step->q);
    fputc('\n', out);
    write_values(out, result, step);
    write_float_warning(out, step, "");
    if (!bare)
        write_evolution(out, &input->system, step);
    if (input->system.distinct_count == 1) {
        fputc('\n', out);
        write_derived(out, &(site_t){.result = result, .step = step});
    }
}

static void write_table(FILE *out, const dlce_result *result) {
    static const char *const headings[] = {"step", "rank", "distinct σ > 0", "largest σ", "smallest σ > 0"};
    const system_t *system = &result->input->system;
    slong rows = FLINT_MIN(system->distinct_count, MOST_TABLE_ROWS), cols = COUNT_OF(headings);
    slong digits = FLINT_MIN(TABLE_DIGITS, result->digits);
    char **cells = allocate((rows + 1) * cols, sizeof(char *)), **cell = cells;
    for (slong j = 0; j < cols; j++)
        *cell++ = string_printf("%s", headings[j]);
    for (slong k = 0; k < rows; k++) {
        const svd_t *svd = &result->steps[k].svd;
        *cell++ = string_printf("%ld", system->distinct[k].first);
        *cell++ = string_printf("%ld", svd->rank);
        *cell++ = string_printf("%ld", svd->values);
        *cell++ = svd->values ? text_singular_value(svd, 0, digits) : string_printf("0");
        *cell++ = svd->values ? text_singular_value(svd, svd->values - 1, digits) : string_printf("-");
    }
    fprintf(out, "\n%ld different steps\n", system->distinct_count);
    text_write_table(out, "  ", cells, rows + 1, cols, false);
    if (rows < system->distinct_count)
        fprintf(out, "  … %ld more (--all-values shows every step)\n", system->distinct_count - rows);
    for (slong k = 0; k < system->distinct_count; k++) {
        char *subject = string_printf(" in step %ld", system->distinct[k].first);
        write_float_warning(out, result->steps + k, subject);
        flint_free(subject);
    }
}

void report_steps(FILE *out, const dlce_result *result) {
    slong count = result->input->system.distinct_count;
    if (count > MOST_DETAILED_STEPS && !result->all_values && !result->minimal_polynomials)
        write_table(out, result);
    else
        for (slong k = 0; k < count; k++)
            write_step(out, result, result->steps + k);
}
