#include "stability/hessian.h"

/* H(z) is inside + z across + across^T / z, where a transpose also inverts the shifts. */
typedef struct {
    hessian_t *hessian;
    const system_t *system;
    slong period;
    slong *number; /* of each variable of the loop, from 1; 0 for a virtual one */
    fmpz_mpoly_q_struct *inside, *across;
} hessian_parts_t;

/* The two variables of the loop that an entry joins. */
static void find_places(slong places[2], const hessian_parts_t *parts, slong n, slong which, slong row,
                        slong col) {
    slong next = (n + 1) % parts->period, q = parts->system->q;
    places[0] = (which == MATRIX_RBAR ? next : n) * q + row;
    places[1] = (which == MATRIX_L ? n : next) * q + col;
}

static slong number_variables(hessian_parts_t *parts) {
    slong count = 0, places[2];
    for (slong k = 0; k < parts->period * MATRIX_COUNT; k++) {
        qsparse_t a = step_matrix(system_step(parts->system, k / MATRIX_COUNT), k % MATRIX_COUNT).sparse;
        for (slong i = 0; i < a.rows; i++)
            for (slong e = a.start[i]; e < a.start[i + 1]; e++) {
                find_places(places, parts, k / MATRIX_COUNT, k % MATRIX_COUNT, i, a.column[e]);
                parts->number[places[0]] = parts->number[places[1]] = 1;
            }
    }
    for (slong k = 0; k < parts->period * parts->system->q; k++)
        parts->number[k] = parts->number[k] ? ++count : 0;
    return count;
}

static void invert_shifts(fmpz_mpoly_q_t out, const fmpz_mpoly_q_t x, const space_t *space) {
    const ring_t *ring = &space->ring;
    fmpz_mpoly_q_set(out, x, ring->context);
    if (space->axes == 0)
        return;
    const fmpz_mpoly_struct *from[] = {fmpz_mpoly_q_numref(x), fmpz_mpoly_q_denref(x)};
    fmpz_mpoly_struct *to[] = {fmpz_mpoly_q_numref(out), fmpz_mpoly_q_denref(out)};
    slong highest[MOST_VARIABLES];
    ulong powers[MOST_VARIABLES + 1];
    for (slong v = 1; v <= space->axes; v++)
        highest[v] = FLINT_MAX(ring_degree(from[0], v, ring), ring_degree(from[1], v, ring));
    for (int part = 0; part < 2; part++) {
        fmpz_mpoly_zero(to[part], ring->context);
        for (slong k = 0; k < from[part]->length; k++) {
            fmpz_mpoly_get_term_exp_ui(powers, from[part], k, ring->context);
            for (slong v = 1; v <= space->axes; v++)
                powers[v] = (ulong)highest[v] - powers[v];
            fmpz_mpoly_push_term_fmpz_ui(to[part], from[part]->coeffs + k, powers, ring->context);
        }
        fmpz_mpoly_sort_terms(to[part], ring->context);
    }
    fmpz_mpoly_q_canonicalise(out, ring->context);
}

/* The denominator is rational, so over the field the numerator may cancel a part of it. */
static void add_poles(hessian_t *hessian, const fmpz_mpoly_q_t x, meter_t *meter) {
    const ring_t *ring = &hessian->space.ring;
    fmpz_mpoly_struct *below = ring_vector(2, ring), *common = below + 1;
    fmpz_mpoly_set(below, fmpz_mpoly_q_denref(x), ring->context);
    space_drop_units(below, &hessian->space);
    if (ring_main_variable(below, ring) < ring->count && !ring_is_rational(ring)) {
        ring_gcd(common, below, fmpz_mpoly_q_numref(x), ring, meter);
        ring_divide(below, below, common, ring, meter);
    }
    walls_add(&hessian->poles, below, meter);
    ring_vector_free(below, 2, ring);
}

static void add_matrix(hessian_parts_t *parts, slong n, slong which, meter_t *meter) {
    hessian_t *hessian = parts->hessian;
    const fmpz_mpoly_ctx_struct *context = hessian->space.ring.context;
    step_matrix_t a = step_matrix(system_step(parts->system, n), which);
    bool across = which == MATRIX_R && n + 1 == parts->period;
    fmpz_mpoly_q_t value, mirrored;
    fmpz_mpoly_q_init(value, context);
    fmpz_mpoly_q_init(mirrored, context);
    for (slong row = 0; row < a.sparse.rows; row++)
        for (slong e = a.sparse.start[row]; e < a.sparse.start[row + 1] && meter_work(meter, 3000); e++) {
            slong places[2];
            find_places(places, parts, n, which, row, a.sparse.column[e]);
            slong i = parts->number[places[0]] - 1, j = parts->number[places[1]] - 1;
            scalar_t entry = step_matrix_entry(&a, e);
            space_set_fraction(value, &hessian->space, &entry);
            if (entry.sum)
                add_poles(hessian, value, meter);
            fmpz_mpoly_q_struct *target = (across ? parts->across : parts->inside) + i * hessian->size + j;
            (which == MATRIX_RBAR ? fmpz_mpoly_q_sub : fmpz_mpoly_q_add)(target, target, value, context);
            if (which != MATRIX_R || across)
                continue;
            invert_shifts(mirrored, value, &hessian->space);
            target = parts->inside + j * hessian->size + i;
            fmpz_mpoly_q_add(target, target, mirrored, context);
        }
    fmpz_mpoly_q_clear(value, context);
    fmpz_mpoly_q_clear(mirrored, context);
}

static void finish_row(hessian_parts_t *parts, slong i, meter_t *meter) {
    hessian_t *hessian = parts->hessian;
    const ring_t *ring = &hessian->space.ring;
    slong n = hessian->size;
    fmpz_mpoly_q_struct *row = parts->inside + i * n;
    fmpz_mpoly_q_t z, term, multiple;
    fmpz_mpoly_q_init(z, ring->context);
    fmpz_mpoly_q_init(term, ring->context);
    fmpz_mpoly_q_init(multiple, ring->context);
    fmpz_mpoly_q_gen(z, VARIABLE_Z, ring->context);
    fmpz_mpoly_q_one(multiple, ring->context);
    bool reaches = false;
    for (slong j = 0; j < n && meter_holds(meter); j++) {
        const fmpz_mpoly_q_struct *forward = parts->across + i * n + j;
        invert_shifts(term, parts->across + j * n + i, &hessian->space);
        hessian->time_symmetric &= fmpz_mpoly_q_equal(term, forward, ring->context) != 0;
        reaches = reaches || !fmpz_mpoly_q_is_zero(forward, ring->context);
        fmpz_mpoly_q_div(term, term, z, ring->context);
        fmpz_mpoly_q_add(row + j, row + j, term, ring->context);
        fmpz_mpoly_q_mul(term, forward, z, ring->context);
        fmpz_mpoly_q_add(row + j, row + j, term, ring->context);
        fmpz_mpoly_q_mul(term, row + j, multiple, ring->context);
        ring_multiply(fmpz_mpoly_q_numref(multiple), fmpz_mpoly_q_numref(multiple), fmpz_mpoly_q_denref(term),
                      ring, meter);
    }
    for (slong j = 0; j < n && meter_work(meter, 100 * (double)fmpz_mpoly_q_numref(multiple)->length); j++) {
        fmpz_mpoly_q_mul(term, row + j, multiple, ring->context);
        fmpz_mpoly_set(hessian->entries + i * n + j, fmpz_mpoly_q_numref(term), ring->context);
    }
    hessian->reach += reaches;
    fmpz_mpoly_q_clear(z, ring->context);
    fmpz_mpoly_q_clear(term, ring->context);
    fmpz_mpoly_q_clear(multiple, ring->context);
}

static void assemble(hessian_parts_t *parts, meter_t *meter) {
    hessian_t *hessian = parts->hessian;
    const ring_t *ring = &hessian->space.ring;
    slong count = hessian->size * hessian->size;
    parts->inside = allocate(2 * count, sizeof(fmpz_mpoly_q_struct));
    parts->across = parts->inside + count;
    for (slong k = 0; k < 2 * count; k++)
        fmpz_mpoly_q_init(parts->inside + k, ring->context);
    hessian->entries = ring_vector(count, ring);
    for (slong k = 0; k < parts->period * MATRIX_COUNT; k++)
        add_matrix(parts, k / MATRIX_COUNT, k % MATRIX_COUNT, meter);
    for (slong i = 0; i < hessian->size; i++)
        finish_row(parts, i, meter);
    for (slong k = 0; k < 2 * count; k++)
        fmpz_mpoly_q_clear(parts->inside + k, ring->context);
    flint_free(parts->inside);
}

dlce_status hessian_init(hessian_t *hessian, const system_t *system, slong period, slong axes, meter_t *meter,
                         dlce_error *error) {
    *hessian = (hessian_t){.poles.ring = &hessian->space.ring, .time_symmetric = true};
    space_init(&hessian->space, system, axes, system->field);
    hessian_parts_t parts = {.hessian = hessian, .system = system, .period = period};
    slong size = period * system->q;
    if (size <= LIMIT_ENTRIES) {
        parts.number = allocate(size, sizeof(slong));
        size = number_variables(&parts);
    }
    if (size <= LIMIT_HESSIAN_SIZE) {
        hessian->size = size;
        assemble(&parts, meter);
    }
    flint_free(parts.number);
    return size <= LIMIT_HESSIAN_SIZE
               ? DLCE_OK
               : fail(error, DLCE_UNDECIDED,
                      "the shortest period has %ld variables, more than the limit of %d", size,
                      LIMIT_HESSIAN_SIZE);
}

void hessian_clear(hessian_t *hessian) {
    ring_vector_free(hessian->entries, hessian->size * hessian->size, &hessian->space.ring);
    walls_clear(&hessian->poles);
    space_clear(&hessian->space);
}

slong hessian_minor_degree(const hessian_t *hessian, slong size, slong variable) {
    slong sum = 0, highest = 0;
    for (slong i = 0; i < hessian->size; i++) {
        slong degree = 0;
        for (slong j = 0; j < hessian->size; j++)
            degree = FLINT_MAX(degree, ring_degree(hessian->entries + i * hessian->size + j, variable,
                                                   &hessian->space.ring));
        sum += degree;
        highest = FLINT_MAX(highest, degree);
    }
    return FLINT_MIN(sum, size * highest);
}
