#include "result/wave_keys.h"

#include "number/evaluate.h"
#include "waves/waves.h"

static dlce_status check_part(const dlce_result *result, waves_part_t part, dlce_error *error) {
    const waves_t *waves = result->waves;
    if (!waves)
        return fail(error, DLCE_BAD_INPUT, "it needs the statement \"sites\" in the case");
    if (!waves->has[part] && !waves->failures[part].message[0])
        return fail(error, DLCE_BAD_INPUT, "it needs a torus, and the statement \"stability\" in the case");
    return waves->has[part] ? DLCE_OK : fail(error, DLCE_UNDECIDED, "%s", waves->failures[part].message);
}

dlce_status check_dispersion(const dlce_result *result, dlce_error *error) {
    return check_part(result, WAVES_RELATION, error);
}

dlce_status check_bulk(const dlce_result *result, dlce_error *error) {
    return check_part(result, WAVES_BULK, error);
}

dlce_status check_stencil_table(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_bulk(result, error);
    return status == DLCE_OK && !result->waves->bulk.has_locals
               ? fail(error, DLCE_UNDECIDED, "the stencils are past the limit on their search")
               : status;
}

dlce_status check_stencils(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_stencil_table(result, error);
    if (status == DLCE_OK && result->input->system.parameter_count > 0)
        return fail(error, DLCE_UNDECIDED, "it needs a value of %s: give one with --set",
                    result->input->system.parameters->name);
    return status;
}

dlce_status check_exceptional(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_part(result, WAVES_COUNTS, error);
    if (status == DLCE_OK && sites_volume(result->input->sites) == 0)
        return fail(error, DLCE_BAD_INPUT, "it needs a torus");
    for (slong k = 0; status == DLCE_OK && k < result->waves->torus.class_count; k++)
        if (result->waves->torus.classes[k].is_blurred)
            return fail(error, DLCE_UNDECIDED,
                        "with these irrational numbers it is known only up to conjugate wave vectors");
    return status;
}

dlce_status check_modes(const dlce_result *result, dlce_error *error) {
    return check_part(result, WAVES_MODES, error);
}

/* Gives the entry after them. */
static real_t *put_integers(real_t *entry, const slong *values, slong count) {
    for (slong k = 0; k < count; k++)
        qqbar_set_si(entry++->exact, values[k]);
    return entry;
}

/* Counts the rows, and fills them in unless `entry` is NULL. */
static slong put_monomials(real_t *entry, const stencil_t *f, const sites_t *sites) {
    slong rows = 0, count;
    scalar_t *whole = scalar_vec_init(2), *denominator = whole + 1;
    for (const stencil_term_t *term = f->terms + f->count; term-- > f->terms; rows += count) {
        scalar_denominator(denominator, &term->value);
        scalar_mul(whole, &term->value, denominator);
        scalar_monomial_t *monomials = scalar_monomials(&count, whole);
        for (slong k = 0; entry && k < count; k++) {
            surd_get_qqbar(entry->exact, &monomials[k].coefficient);
            qqbar_div_fmpq(entry->exact, entry->exact, denominator->rational);
            entry =
                put_integers(put_integers(entry + 1, &term->at.row, 1), term->at.shift, sites->axis_count);
            for (slong p = 0; p < sites->stencil->parameter_count; p++)
                qqbar_set_ui(entry++->exact, monomials[k].exponents[sites->stencil->parameters[p].symbol]);
        }
        scalar_monomials_free(monomials, count);
    }
    scalar_vec_clear(whole, 2);
    return rows;
}

void init_dispersion(reals_t *out, const dlce_result *result) {
    const sites_t *sites = result->input->sites;
    stencil_t product;
    relation_init_product(&product, &result->waves->relation);
    reals_init(out, put_monomials(NULL, &product, sites),
               2 + sites->axis_count + sites->stencil->parameter_count);
    put_monomials(out->entries, &product, sites);
    stencil_clear(&product);
}

static scalar_t *put_scalars(scalar_t *entry, const slong *values, slong count) {
    for (slong k = 0; k < count; k++)
        scalar_set_si(entry++, values[k]);
    return entry;
}

void init_stencil_table(scalar_mat_t *out, const dlce_result *result, bool of_gauge) {
    const bulk_t *bulk = &result->waves->bulk;
    slong axes = result->input->sites->axis_count, q = result->input->sites->stencil->q, rows = 0, number = 0;
    for (slong k = 0; k < bulk->local_count; k++)
        rows += (bulk->locals[k].kind == LOCAL_GAUGE) == of_gauge ? bulk->locals[k].column.count : 0;
    slong cols = 4 + axes + !of_gauge;
    *out = (scalar_mat_t){rows, cols, scalar_vec_init(rows * cols)};
    scalar_t *entry = out->entries;
    for (slong k = 0; k < bulk->local_count; k++) {
        const local_t *local = bulk->locals + k;
        if ((local->kind == LOCAL_GAUGE) != of_gauge)
            continue;
        for (const stencil_term_t *term = local->column.terms;
             term < local->column.terms + local->column.count; term++) {
            const slong gauge[] = {number, local->slice + term->at.row / q, term->at.row % q};
            const slong constraint[] = {number, local->kind, local->slice, term->at.row};
            entry = of_gauge ? put_scalars(entry, gauge, COUNT_OF(gauge))
                             : put_scalars(entry, constraint, COUNT_OF(constraint));
            entry = put_scalars(entry, term->at.shift, axes);
            scalar_set(entry++, &term->value);
        }
        number++;
    }
}

static void init_stencils(reals_t *out, const dlce_result *result, bool of_gauge) {
    scalar_mat_t table;
    init_stencil_table(&table, result, of_gauge);
    reals_init(out, table.rows, table.cols);
    for (slong k = 0; k < table.rows * table.cols; k++) {
        surd_t value;
        scalar_init_surd(&value, table.entries + k);
        surd_get_qqbar(out->entries[k].exact, &value);
        surd_clear(&value);
    }
    scalar_mat_clear(&table);
}

void init_gauge_stencils(reals_t *out, const dlce_result *result) {
    init_stencils(out, result, true);
}

void init_constraint_stencils(reals_t *out, const dlce_result *result) {
    init_stencils(out, result, false);
}

static real_t *put_wave_vector(real_t *entry, const sites_t *sites, slong number) {
    slong digits[LIMIT_AXES];
    torus_digits(digits, sites, number);
    return put_integers(entry, digits, sites->axis_count);
}

void init_exceptional(reals_t *out, const dlce_result *result) {
    const sites_t *sites = result->input->sites;
    slong *numbers = torus_list(&result->waves->torus, NULL, sites);
    reals_init(out, result->waves->torus.exceptional, sites->axis_count);
    for (slong k = 0; k < out->rows; k++)
        put_wave_vector(out->entries + k * out->cols, sites, numbers[k]);
    flint_free(numbers);
}

void init_modes(reals_t *out, const dlce_result *result) {
    const modes_t *modes = &result->waves->modes;
    reals_init(out, modes->frequency_count, result->input->sites->axis_count + 2);
    for (slong k = 0; k < out->rows; k++) {
        const wave_mode_t *mode = modes->frequencies + k;
        real_t *entry = put_wave_vector(out->entries + k * out->cols, result->input->sites, mode->number);
        entry->kind = arb_is_zero(mode->frequency) ? REAL_EXACT : REAL_ENCLOSED;
        arb_set(entry->ball, mode->frequency);
        put_integers(entry + 1, &mode->count, 1);
    }
}
