#include "families/dispersion.h"

#include "base/random.h"
#include "regions/determinant.h"

enum { MIXED_MINORS = 2, MIXING_RANGE = 30, MOST_ELIMINATED = 4 };

/* The variables that reach furthest in time come first, so that the multipliers of constraints are left out.
 */
static slong choose_variables(slong *chosen, const hessian_t *hessian) {
    const ring_t *ring = &hessian->space.ring;
    slong n = hessian->size, count = 0, *span = allocate(n, sizeof(slong));
    for (slong i = 0; i < n; i++) {
        slong highest = 0, lowest = 2;
        for (slong j = 0; j < n; j++)
            if (hessian->entries[i * n + j].length > 0) {
                const fmpz_mpoly_struct *f = hessian->entries + i * n + j;
                highest = FLINT_MAX(highest, ring_degree(f, VARIABLE_Z, ring));
                lowest = FLINT_MIN(
                    lowest, fmpz_mpoly_get_term_var_exp_si(f, f->length - 1, VARIABLE_Z, ring->context));
            }
        span[i] = FLINT_MAX(highest - lowest, 0);
    }
    for (slong wanted = 2; wanted >= 0; wanted--)
        for (slong i = 0; i < n; i++)
            if (span[i] == wanted)
                chosen[count++] = i;
    flint_free(span);
    return approx_independent_columns(chosen, hessian->entries, n, ring);
}

/* The minor on the chosen variables. With a seed, a random multiple of each other row and column is first
 * added to them, which gives a combination of all minors. */
static void find_minor(fmpz_mpoly_t out, const dispersion_t *dispersion, const slong *chosen, uint64_t *seed,
                       meter_t *meter) {
    const hessian_t *hessian = &dispersion->hessian;
    const ring_t *ring = &hessian->space.ring;
    slong n = hessian->size, r = dispersion->rank;
    bool *is_chosen = allocate(n, sizeof(bool));
    fmpz_mpoly_struct *a = ring_vector(n * n + 1, ring), *term = a + n * n, *minor = ring_vector(r * r, ring);
    for (slong k = 0; k < n * n; k++)
        fmpz_mpoly_set(a + k, hessian->entries + k, ring->context);
    for (slong k = 0; k < r; k++)
        is_chosen[chosen[k]] = true;
    for (slong k = 0; seed && k < 2 * r * n && meter_work(meter, 200 * (double)n); k++) {
        slong target = chosen[k / n % r], other = k % n, weight = random_between(seed, 1, MIXING_RANGE);
        slong step = k < r * n ? 1 : n, stride = n / step; /* rows, and then columns */
        for (slong j = 0; j < n && !is_chosen[other]; j++) {
            fmpz_mpoly_scalar_mul_si(term, a + other * stride + j * step, weight, ring->context);
            fmpz_mpoly_add(a + target * stride + j * step, a + target * stride + j * step, term,
                           ring->context);
        }
    }
    for (slong k = 0; k < r * r; k++)
        fmpz_mpoly_swap(minor + k, a + chosen[k / r] * n + chosen[k % r], ring->context);
    ring_determinant(out, minor, r, ring, meter);
    space_drop_units(out, &hessian->space);
    ring_vector_free(a, n * n + 1, ring);
    ring_vector_free(minor, r * r, ring);
    flint_free(is_chosen);
}

/* Adds the values at which a factor of the cofactor shares a root with what is left of the other minors. With
 * one parameter it must share one with each. */
static void add_shared_roots(dispersion_t *dispersion, const fmpz_mpoly_struct *others, meter_t *meter) {
    const space_t *space = &dispersion->hessian.space;
    const ring_t *ring = &space->ring;
    walls_t factors = {.ring = ring};
    fmpz_mpoly_struct *shared = ring_vector(2, ring), *resultant = shared + 1;
    walls_add(&factors, dispersion->cofactor, meter);
    for (const fmpz_mpoly_struct *f = factors.items; f && f < factors.items + factors.count; f++) {
        bool has_z = ring_degree(f, VARIABLE_Z, ring) > 0;
        fmpz_mpoly_scalar_mul_si(shared, f, !has_z, ring->context);
        for (slong k = 0; has_z && k < MIXED_MINORS && (shared->length == 0 || space->parameters == 1); k++) {
            ring_resultant(resultant, others + k, f, VARIABLE_Z, ring, meter);
            ring_gcd(shared, shared, resultant, ring, meter);
        }
        dispersion->found = dispersion->found && shared->length > 0;
        walls_add(&dispersion->doubts, shared, meter);
    }
    ring_vector_free(shared, 2, ring);
    walls_clear(&factors);
}

static void divide_by_mixed_minors(dispersion_t *dispersion, const slong *chosen, uint64_t seed,
                                   meter_t *meter) {
    const ring_t *ring = &dispersion->hessian.space.ring;
    fmpz_mpoly_struct *others = ring_vector(MIXED_MINORS, ring);
    fmpz_mpoly_set(dispersion->polynomial, dispersion->cofactor, ring->context);
    for (slong k = 0; k < MIXED_MINORS; k++) {
        find_minor(others + k, dispersion, chosen, &seed, meter);
        ring_gcd(dispersion->polynomial, dispersion->polynomial, others + k, ring, meter);
    }
    for (slong k = 0; k < MIXED_MINORS; k++)
        ring_divide(others + k, others + k, dispersion->polynomial, ring, meter);
    ring_divide(dispersion->cofactor, dispersion->cofactor, dispersion->polynomial, ring, meter);
    add_shared_roots(dispersion, others, meter);
    ring_vector_free(others, MIXED_MINORS, ring);
}

/* Moves each factor of the minor that holds z to the polynomial, as often as it divides all minors. */
static void divide_by_orders(dispersion_t *dispersion, meter_t *meter) {
    const hessian_t *hessian = &dispersion->hessian;
    const ring_t *ring = &hessian->space.ring;
    walls_t factors = {.ring = ring};
    walls_add(&factors, dispersion->cofactor, meter);
    slong rank = -1;
    fmpz_mpoly_one(dispersion->polynomial, ring->context);
    for (slong k = 0; k < factors.count; k++) {
        if (ring_degree(factors.items + k, VARIABLE_Z, ring) == 0)
            continue;
        orders_t orders = walls_orders(&factors, k, hessian->entries, hessian->size, meter);
        for (rank = orders.rank; orders.of_minors > 0 && meter_holds(meter); orders.of_minors--) {
            ring_multiply(dispersion->polynomial, dispersion->polynomial, factors.items + k, ring, meter);
            ring_reduce(dispersion->polynomial, ring);
            ring_divide(dispersion->cofactor, dispersion->cofactor, factors.items + k, ring, meter);
        }
    }
    if (rank < 0)
        rank = ring_orders(NULL, hessian->entries, hessian->size, dispersion->polynomial, ring, meter).rank;
    dispersion->found = rank == dispersion->rank;
    walls_clear(&factors);
}

/* Where this is not zero, neither is f as a function of z and the shifts. */
static void add_first_coefficient(dispersion_t *dispersion, const fmpz_mpoly_t f, meter_t *meter) {
    const space_t *space = &dispersion->hessian.space;
    fmpz_mpoly_t first;
    fmpz_mpoly_init(first, space->ring.context);
    fmpz_mpoly_set(first, f, space->ring.context);
    for (slong v = 0; v <= space->axes && first->length > 0; v++)
        ring_coefficient(first, first, v, ring_degree(first, v, &space->ring), &space->ring);
    walls_add(&dispersion->doubts, first, meter);
    fmpz_mpoly_clear(first, space->ring.context);
}

dlce_status dispersion_init(dispersion_t *dispersion, const system_t *system, slong period, slong axes,
                            uint64_t seed, meter_t *meter, dlce_error *error) {
    const ring_t *ring = &dispersion->hessian.space.ring;
    *dispersion = (dispersion_t){.doubts.ring = ring};
    dlce_status status = hessian_init(&dispersion->hessian, system, period, axes, meter, error);
    fmpz_mpoly_init(dispersion->polynomial, ring->context);
    fmpz_mpoly_init(dispersion->cofactor, ring->context);
    if (status != DLCE_OK || !meter_holds(meter))
        return status;
    slong *chosen = allocate(dispersion->hessian.size, sizeof(slong));
    for (slong v = 0; v < ring->count; v++) /* another seed also tries the rank elsewhere */
        ring->residues[v] = random_next(&seed) % ring->mod.n;
    dispersion->rank = choose_variables(chosen, &dispersion->hessian);
    find_minor(dispersion->cofactor, dispersion, chosen, NULL, meter);
    dispersion->found = dispersion->cofactor->length > 0;
    add_first_coefficient(dispersion, dispersion->cofactor, meter);
    if (!dispersion_has_gauge(dispersion)) {
        fmpz_mpoly_swap(dispersion->polynomial, dispersion->cofactor, ring->context);
        fmpz_mpoly_one(dispersion->cofactor, ring->context);
    } else if (dispersion->found && axes > 0) {
        divide_by_orders(dispersion, meter);
    } else if (dispersion->found) {
        divide_by_mixed_minors(dispersion, chosen, seed, meter);
    }
    flint_free(chosen);
    return DLCE_OK;
}

void dispersion_clear(dispersion_t *dispersion) {
    fmpz_mpoly_clear(dispersion->polynomial, dispersion->hessian.space.ring.context);
    fmpz_mpoly_clear(dispersion->cofactor, dispersion->hessian.space.ring.context);
    walls_clear(&dispersion->doubts);
    hessian_clear(&dispersion->hessian);
}

/* Replaces the polynomials by a few without the variable, which vanish wherever they all do. Gives their
 * count. */
static slong eliminate(fmpz_mpoly_struct *list, slong count, slong variable, const space_t *space,
                       meter_t *meter) {
    const ring_t *ring = &space->ring;
    slong kept = 0, first = -1;
    fmpz_mpoly_struct *shadows = ring_vector(count, ring);
    for (slong k = 0; k < count; k++) {
        space_drop_units(list + k, space);
        if (ring_degree(list + k, variable, ring) == 0)
            fmpz_mpoly_set(shadows + kept++, list + k, ring->context);
        else if (list[k].length > 0 && (first < 0 || list[k].length < list[first].length))
            first = k;
    }
    for (slong k = 0, wanted = kept > 0 ? 0 : MOST_ELIMINATED; k < count && kept < wanted; k++)
        if (k != first && list[k].length > 0) {
            ring_resultant(shadows + kept, list + k, list + first, variable, ring, meter);
            kept += shadows[kept].length > 0;
        }
    for (slong k = 0; k < kept; k++)
        fmpz_mpoly_swap(list + k, shadows + k, ring->context);
    ring_vector_free(shadows, count, ring);
    return kept;
}

static bool is_never_zero(dispersion_t *dispersion, const fmpz_mpoly_t f, meter_t *search, meter_t *meter) {
    const space_t *space = &dispersion->hessian.space;
    slong length = ring_degree(f, VARIABLE_Z, &space->ring) + 1, count = length;
    fmpz_mpoly_struct *list = ring_vector(length, &space->ring);
    for (slong k = 0; k < length; k++)
        ring_coefficient(list + k, f, VARIABLE_Z, k, &space->ring);
    for (slong v = 1; v <= space->axes; v++)
        count = eliminate(list, count, v, space, search);
    if (count > 0 && meter_holds(search))
        walls_add(&dispersion->doubts, list, meter);
    ring_vector_free(list, length, &space->ring);
    return count > 0;
}

/* The minor is zero at a wave vector only if one of its factors is. */
bool dispersion_keeps_rank(dispersion_t *dispersion, meter_t *search, meter_t *meter) {
    walls_t factors = {.ring = &dispersion->hessian.space.ring};
    walls_add(&factors, dispersion->polynomial, search);
    walls_add(&factors, dispersion->cofactor, search);
    bool keeps = true;
    for (slong k = 0; k < factors.count && keeps; k++)
        keeps = is_never_zero(dispersion, factors.items + k, search, meter);
    walls_clear(&factors);
    return keeps && meter_holds(search);
}
