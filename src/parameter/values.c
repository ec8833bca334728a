/* At a root of low degree the ordinary proof gives the counts soonest. Over a number field the search runs on
 * the trace form, whose pivots have the roots of all conjugate systems. Each real root that is left is then
 * put into the system itself. */
#include "parameter/values.h"

#include <stdlib.h>

#include "base/progress.h"
#include "eigen/real_roots.h"
#include "model/parametric.h"
#include "parameter/range.h"

/* Up to this degree, and this size of its trace form, a value is quicker for the ordinary proof. */
enum { SOLVED_DEGREE = 14, SOLVED_Q = 512 };

typedef struct {
    special_values_t *out;
    special_search_t *search;
    const counts_t *generic;
    meter_t *meter;
    dlce_status status; /* of putting values into the system */
    dlce_error *error;
} value_finder_t;

static bool goes_on(const value_finder_t *finder) {
    return finder->status == DLCE_OK && meter_holds(finder->meter);
}

static void append_number(qqbar_ptr *list, slong *count, const qqbar_t value) {
    *list = grow(*list, *count, sizeof **list);
    qqbar_init(*list + *count);
    qqbar_set(*list + (*count)++, value);
}

/* Gives how many real roots lie within the range. */
static slong init_roots(qqbar_ptr *roots, value_finder_t *finder, const fmpz_poly_t polynomial) {
    special_values_t *out = finder->out;
    const space_t *space = &finder->search->space;
    slong first = out->conjugate_count, count = 0;
    *roots = NULL;
    append_real_roots(&out->conjugates, &out->conjugate_count, polynomial, finder->meter);
    for (slong k = first; k < out->conjugate_count; k++)
        if (span_holds(space->spans[space_variable(space, 0)], out->conjugates + k))
            append_number(roots, &count, out->conjugates + k);
    return count;
}

/* Takes the counts, and the roots unless those are generic. */
static void add_values(value_finder_t *finder, qqbar_ptr roots, slong count, counts_t there) {
    special_values_t *special = finder->out;
    if (counts_equal(&there, finder->generic, finder->search->written)) {
        counts_clear(&there);
        return;
    }
    counts_t *counts = allocate(1, sizeof *counts);
    *counts = there;
    special->of_polynomials = grow(special->of_polynomials, special->polynomial_count, sizeof(counts_t *));
    special->of_polynomials[special->polynomial_count++] = counts;
    for (slong k = 0; k < count; k++) {
        special->values = grow(special->values, special->count, sizeof(special_value_t));
        special_value_t *added = special->values + special->count++;
        qqbar_init(added->value);
        qqbar_swap(added->value, roots + k);
        added->counts = counts;
    }
}

/* Over Q the roots are the conjugates, which have the same counts. Over a field there is one. */
static void examine_value(value_finder_t *finder, qqbar_ptr value, slong count) {
    const system_t *written = finder->search->written;
    system_t system;
    double size = (double)(qqbar_degree(value) * system_rational(written)->q);
    if (!meter_work(finder->meter, (double)written->t * size * size * (50 + size / 4)))
        return;
    dlce_status status = parametric_at_root(&system, written, value, finder->error);
    if (status == DLCE_OK) {
        counts_t counts;
        finder->status = counts_init_prove(&counts, &system, finder->error);
        add_values(finder, value, count, counts);
    } else if (status == DLCE_BAD_INPUT) {
        append_number(&finder->out->poles, &finder->out->pole_count, value);
    } else {
        finder->status = status;
    }
    system_clear(&system);
}

/* Over a field, a root of the trace form's denominators may be a pole of a conjugate system alone. */
static void examine_roots(value_finder_t *finder, fmpz_poly_t polynomial, bool is_denominator) {
    const system_t *written = finder->search->written;
    qqbar_ptr roots;
    slong count = init_roots(&roots, finder, polynomial), degree = fmpz_poly_degree(polynomial);
    if (written->field) {
        for (slong k = 0; k < count && goes_on(finder); k++)
            examine_value(finder, roots + k, 1);
    } else if (is_denominator) {
        for (slong k = 0; k < count; k++)
            append_number(&finder->out->poles, &finder->out->pole_count, roots + k);
    } else if (count > 0 && degree <= SOLVED_DEGREE && degree * written->q <= SOLVED_Q) {
        examine_value(finder, roots, count);
    } else if (count > 0) {
        counts_t counts;
        const space_t *space = &finder->search->space;
        fmpz_mpoly_struct *f = ring_vector(1, &space->ring);
        fmpz_mpoly_set_fmpz_poly(f, polynomial, space_variable(space, 0), space->ring.context);
        special_search_settle(&counts, finder->search, f);
        ring_vector_free(f, 1, &space->ring);
        add_values(finder, roots, count, counts);
    }
    _qqbar_vec_clear(roots, count);
}

static void examine(value_finder_t *finder, fmpz_poly_t polynomial) {
    residue_t root = {0};
    int symbol = finder->search->written->parameters->symbol;
    for (bool done = false; !done && next_modular_root(&root, polynomial, symbol, finder->meter);)
        done = special_search_bound(finder->search, &root);
    if (goes_on(finder) && !special_search_is_generic(finder->search))
        examine_roots(finder, polynomial, false);
}

/* Adds the irreducible factors that are not in the list yet. */
static void add_factors(fmpz_poly_factor_t known, const fmpz_mpoly_t f, special_search_t *search) {
    meter_t *meter = &search->meter;
    fmpz_poly_t rest, quotient;
    fmpz_poly_init(rest);
    fmpz_poly_init(quotient);
    fmpz_mpoly_get_fmpz_poly(rest, f, space_variable(&search->space, 0), search->space.ring.context);
    for (slong k = 0; k < known->num; k++)
        while (fmpz_poly_divides(quotient, rest, known->p + k))
            fmpz_poly_swap(rest, quotient);
    if (meter_work(meter, 1000. * (double)known->num))
        add_irreducible_factors(known, rest, meter);
    fmpz_poly_clear(rest);
    fmpz_poly_clear(quotient);
}

/* For poles, and for special values, whose first member is their number. */
static int compare_reals(const void *first, const void *second) {
    return real_root_compare(first, second);
}

dlce_status special_values_find(special_values_t *out, special_search_t *search, const counts_t *generic,
                                dlce_error *error) {
    value_finder_t finder = {out, search, generic, &search->meter, DLCE_OK, error};
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    for (slong k = 0; k < search->denominators.count && goes_on(&finder); k++)
        add_factors(factors, search->denominators.items + k, search);
    for (slong k = 0; k < factors->num && goes_on(&finder); k++)
        examine_roots(&finder, factors->p + k, true);
    for (slong k = 0, examined = factors->num; k < search->pivots.count && goes_on(&finder); k++) {
        progress_stage("the special values", k + 1, search->pivots.count);
        add_factors(factors, search->pivots.items + k, search);
        while (examined < factors->num && goes_on(&finder))
            examine(&finder, factors->p + examined++);
    }
    fmpz_poly_factor_clear(factors);
    if (out->count > 0)
        qsort(out->values, (size_t)out->count, sizeof *out->values, compare_reals);
    if (out->pole_count > 0)
        qsort(out->poles, (size_t)out->pole_count, sizeof *out->poles, compare_reals);
    return finder.status;
}

void special_values_clear(special_values_t *values) {
    for (slong k = 0; k < values->polynomial_count; k++) {
        counts_clear(values->of_polynomials[k]);
        flint_free(values->of_polynomials[k]);
    }
    for (slong k = 0; k < values->count; k++)
        qqbar_clear(values->values[k].value);
    _qqbar_vec_clear(values->poles, values->pole_count);
    _qqbar_vec_clear(values->conjugates, values->conjugate_count);
    flint_free(values->of_polynomials);
    flint_free(values->values);
    *values = (special_values_t){0};
}
