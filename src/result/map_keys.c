/* The results about the map of the repeated steps, and its modes. */

#include <stdlib.h>

#include "families/repetition.h"
#include "result/query.h"
#include "result/stability_keys.h"
#include "stability/frequencies.h"
#include "stability/reduced_map.h"
#include "text/notation.h"
#include "waves/waves.h"

/* As check_growth, but it needs the map of the whole slice. */
static dlce_status check_whole_map(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_growth(result, error);
    if (status == DLCE_OK && !result->repetition->stability)
        return fail(error, DLCE_UNDECIDED, "this torus is known only one wave vector at a time");
    return status;
}

void init_dim_reduced(fmpq_mat_t out, const query_t *at) {
    const stability_t *stability = at->result->repetition->stability;
    init_count(out, stability ? stability->dimension : at->result->waves->modes.dimension);
}

static const reduced_map_t *map_of(const dlce_result *result) {
    return stability_reduced_map(result->repetition->stability, &result->input->system);
}

dlce_status check_transfer_map(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_whole_map(result, error);
    if (status == DLCE_OK && map_of(result)->failure.message[0])
        return fail(error, DLCE_UNDECIDED, "%s", map_of(result)->failure.message);
    return status;
}

dlce_status check_one_map(const query_t *at, dlce_error *error) {
    if (fmpq_mat_is_square(map_of(at->result)->basis))
        return DLCE_OK;
    return fail(error, DLCE_UNDECIDED,
                "with constraints it depends on a basis, so it cannot be claimed; claim transfer_polynomial");
}

void init_transfer_map(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, map_of(at->result)->map);
}

void init_transfer_basis(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, map_of(at->result)->basis);
}

/* "2*pi/3", or "acos(3/4)" for a root of a z^2 + b z + a. Else NULL. */
static char *angle_formula(const frequency_t *frequency, const stability_t *stability) {
    const fmpz_poly_struct *f = stability->cyclic.minimal->p + frequency->root->factor;
    fmpq_t x;
    fmpq_init(x);
    bool over_pi = frequency_over_pi(x, frequency, stability), is_quadratic = fmpz_poly_degree(f) == 2;
    if (!over_pi && is_quadratic) {
        fmpq_set_fmpz_frac(x, f->coeffs + 1, f->coeffs + 2);
        fmpq_div_fmpz(x, x, &(fmpz){-2});
    }
    char *number = notation_number(x);
    char *text = over_pi || is_quadratic ? string_printf(over_pi ? "%s*pi" : "acos(%s)", number) : NULL;
    flint_free(number);
    fmpq_clear(x);
    return text;
}

static int by_midpoint(const void *a, const void *b) {
    return arf_cmp(arb_midref(((const real_t *)a)->ball), arb_midref(((const real_t *)b)->ball));
}

/* The true order may differ from that of the midpoints. But sorting moves no entry of a list further than the
 * largest error in it, so each ball takes the largest radius. An exact zero is first in any case. */
static void sort_angles(reals_t *angles) {
    mag_t radius;
    mag_init(radius);
    qsort(angles->entries, (size_t)angles->rows, sizeof(real_t), by_midpoint);
    for (slong k = 0; k < angles->rows; k++)
        mag_max(radius, radius, arb_radref(angles->entries[k].ball));
    for (real_t *x = angles->entries; x < angles->entries + angles->rows; x++) {
        x->kind = arb_is_zero(x->ball) ? REAL_EXACT : REAL_ENCLOSED;
        mag_set(arb_radref(x->ball), radius);
    }
    mag_clear(radius);
}

static bool are_apart(const frequency_t *all, slong count) {
    for (slong k = 1; k < count; k++)
        if (!arb_lt(all[k - 1].angle, all[k].angle))
            return false;
    return true;
}

static real_t *put_angle(real_t *entry, const arb_t angle, slong modes, const char *formula) {
    for (slong k = 0; k < modes; k++, entry++) {
        arb_set(entry->ball, angle);
        entry->formula = formula ? string_printf("%s", formula) : NULL;
    }
    return entry;
}

static void init_angles(reals_t *out, const stability_t *stability) {
    slong count;
    frequency_t *all = stability_frequencies(&count, stability);
    bool in_order = are_apart(all, count);
    reals_init(out, stability->on_circle / 2, 1);
    real_t *entry = out->entries;
    for (slong k = 0; k < count; k++) {
        char *formula = in_order ? angle_formula(all + k, stability) : NULL;
        entry = put_angle(entry, all[k].angle, all[k].modes, formula);
        flint_free(formula);
    }
    frequencies_free(all, count);
}

static void init_angles_of_waves(reals_t *out, const modes_t *modes) {
    slong count = 0;
    for (slong k = 0; k < modes->frequency_count; k++)
        count += modes->frequencies[k].count;
    reals_init(out, count, 1);
    real_t *entry = out->entries;
    for (slong k = 0; k < modes->frequency_count; k++)
        entry = put_angle(entry, modes->frequencies[k].frequency, modes->frequencies[k].count, NULL);
}

void init_frequencies(reals_t *out, const dlce_result *result) {
    if (result->repetition->stability)
        init_angles(out, result->repetition->stability);
    else
        init_angles_of_waves(out, &result->waves->modes);
    sort_angles(out);
}

dlce_status check_jordan_blocks(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_whole_map(result, error);
    if (status != DLCE_OK)
        return status;
    slong count;
    frequency_t *all = stability_frequencies(&count, result->repetition->stability);
    bool all_alike = true;
    for (slong k = 1; k < count; k++)
        all_alike = all_alike && all[k].root->block == all->root->block;
    if (!all_alike && !are_apart(all, count))
        status = fail(error, DLCE_UNDECIDED, "two frequencies agree to all digits; ask for more");
    frequencies_free(all, count);
    return status;
}

void init_jordan_blocks(fmpq_mat_t out, const query_t *at) {
    const stability_t *stability = at->result->repetition->stability;
    slong count, row = 0;
    frequency_t *all = stability_frequencies(&count, stability);
    fmpq_mat_init(out, stability->on_circle / 2, 1);
    for (slong k = 0; k < count; k++)
        for (slong j = 0; j < all[k].modes; j++)
            fmpq_set_si(fmpq_mat_entry(out, row++, 0), all[k].root->block, 1);
    frequencies_free(all, count);
}
