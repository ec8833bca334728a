#include "stability/space.h"

void space_init(space_t *space, const system_t *system, slong axes, const surd_field_t *field) {
    *space = (space_t){
        .axes = axes, .parameters = system->parameter_count, .symbols = {SYMBOL_SPARE}, .field = field};
    power_basis_init(&space->basis, field);
    ring_init(&space->ring, 1 + axes + space->parameters, space->basis.generator);
    for (int a = 0; a < axes; a++)
        space->symbols[1 + a] = SYMBOL_SHIFT + a;
    space->ends = _qqbar_vec_init(2 * space->parameters + 1);
    for (slong k = 0; k < space->parameters; k++) {
        const parameter_t *parameter = system->parameters + k;
        space->symbols[space_variable(space, k)] = parameter->symbol;
        for (int side = 0; side < 2; side++)
            if (parameter->is_bounded[side]) {
                surd_get_qqbar(space->ends + 2 * k + side, parameter->bounds + side);
                space->spans[space_variable(space, k)].ends[side] = space->ends + 2 * k + side;
            }
    }
}

void space_clear(space_t *space) {
    ring_clear(&space->ring);
    _qqbar_vec_clear(space->ends, 2 * space->parameters + 1);
    power_basis_clear(&space->basis);
}

static void set_basis_element(fmpz_mpoly_q_t out, const space_t *space, slong place) {
    fmpq_poly_t sum;
    fmpz_poly_t numerator;
    fmpq_poly_init(sum);
    fmpz_poly_init(numerator);
    for (slong k = 0; k < fmpq_mat_nrows(space->basis.inverse); k++)
        fmpq_poly_set_coeff_fmpq(sum, k, fmpq_mat_entry(space->basis.inverse, k, place));
    fmpq_poly_get_numerator(numerator, sum);
    fmpz_mpoly_set_fmpz_poly(fmpz_mpoly_q_numref(out), numerator, space->ring.count, space->ring.context);
    fmpz_mpoly_set_fmpz(fmpz_mpoly_q_denref(out), fmpq_poly_denref(sum), space->ring.context);
    fmpq_poly_clear(sum);
    fmpz_poly_clear(numerator);
}

void space_set_fraction(fmpz_mpoly_q_t out, const space_t *space, const scalar_t *x) {
    const fmpz_mpoly_ctx_struct *context = space->ring.context;
    fmpz_mpoly_q_set_fmpq(out, x->rational, context);
    if (!x->sum)
        return;
    slong variables[SYMBOL_COUNT];
    for (slong s = 0; s < SYMBOL_COUNT; s++)
        variables[s] = -1;
    for (slong v = 0; v < space->ring.count; v++)
        variables[space->symbols[v]] = v;
    fmpz_mpoly_q_t function, element;
    fmpz_mpoly_q_init(function, context);
    fmpz_mpoly_q_init(element, context);
    for (const scalar_term_t *term = x->sum->terms; term < x->sum->terms + x->sum->count; term++) {
        fmpz_mpoly_compose_fmpz_mpoly_gen(fmpz_mpoly_q_numref(function),
                                          fmpz_mpoly_q_numref(term->coefficient), variables, scalar_ring,
                                          context);
        fmpz_mpoly_compose_fmpz_mpoly_gen(fmpz_mpoly_q_denref(function),
                                          fmpz_mpoly_q_denref(term->coefficient), variables, scalar_ring,
                                          context);
        fmpz_mpoly_q_canonicalise(function, context);
        set_basis_element(element, space, term->place);
        fmpz_mpoly_q_mul(function, function, element, context);
        fmpz_mpoly_q_add(out, out, function, context);
    }
    fmpz_mpoly_q_clear(function, context);
    fmpz_mpoly_q_clear(element, context);
}

/* A scalar's denominator is rational, and may share a factor over the field with its numerator. The quotients
 * come up to numbers, which their leading coefficients give. */
static void cancel_over_field(fmpz_mpoly_q_t x, const ring_t *ring, meter_t *meter) {
    fmpz_mpoly_struct *parts[] = {fmpz_mpoly_q_numref(x), fmpz_mpoly_q_denref(x)};
    fmpz_mpoly_struct *quotients = ring_vector(4, ring), *common = quotients + 2, *leading = quotients + 3;
    ring_gcd(common, parts[0], parts[1], ring, meter);
    for (int k = 0; k < 2; k++)
        ring_divide(quotients + k, parts[k], common, ring, meter);
    if (ring_main_variable(common, ring) < ring->count && meter_holds(meter)) {
        for (int k = 0; k < 2; k++) {
            fmpz_mpoly_mul(leading, parts[k], quotients + 1 - k, ring->context);
            for (slong v = 0; v < ring->count; v++)
                ring_coefficient(leading, leading, v, ring_degree(leading, v, ring), ring);
            fmpz_mpoly_mul(parts[k], quotients + k, leading, ring->context);
        }
        fmpz_mpoly_q_canonicalise(x, ring->context);
    }
    ring_vector_free(quotients, 4, ring);
}

void space_set_lowest_terms(fmpz_mpoly_q_t out, const space_t *space, const scalar_t *x, meter_t *meter) {
    space_set_fraction(out, space, x);
    if (scalar_field(x) && !fmpz_mpoly_is_fmpz(fmpz_mpoly_q_denref(out), space->ring.context))
        cancel_over_field(out, &space->ring, meter);
}

void space_get_scalar(scalar_t *out, const space_t *space, const fmpz_mpoly_t f) {
    const ring_t *ring = &space->ring;
    slong symbols[MOST_VARIABLES + 1], d = field_degree(space->field);
    for (slong v = 0; v <= ring->count; v++)
        symbols[v] = v < ring->count ? space->symbols[v] : -1;
    scalar_t *term = scalar_vec_init(2), *power = term + 1;
    fmpz_mpoly_t coefficient;
    fmpz_mpoly_q_t function;
    fmpz_mpoly_init(coefficient, ring->context);
    fmpz_mpoly_q_init(function, scalar_ring);
    scalar_set_si(out, 0);
    for (slong k = 0; k <= ring_degree(f, ring->count, ring); k++) {
        surd_t number;
        surd_init(&number, space->field, NULL);
        for (slong s = 0; s < d; s++)
            fmpq_set(number.coordinates + s, fmpq_mat_entry(space->basis.powers, s, k));
        scalar_set_surd(power, &number);
        surd_clear(&number);
        ring_coefficient(coefficient, f, ring->count, k, ring);
        fmpz_mpoly_compose_fmpz_mpoly_gen(fmpz_mpoly_q_numref(function), coefficient, symbols, ring->context,
                                          scalar_ring);
        scalar_set_function(term, function);
        scalar_mul(term, term, power);
        scalar_add(out, out, term);
    }
    scalar_vec_clear(term, 2);
    fmpz_mpoly_clear(coefficient, ring->context);
    fmpz_mpoly_q_clear(function, scalar_ring);
}

void space_drop_units(fmpz_mpoly_t f, const space_t *space) {
    const ring_t *ring = &space->ring;
    fmpz shifts[MOST_VARIABLES + 1] = {0}, strides[MOST_VARIABLES + 1] = {0};
    fmpz_mpoly_deflation(shifts, strides, f, ring->context);
    for (slong v = 0; v <= ring->count; v++) {
        fmpz_one(strides + v);
        if (v > space->axes)
            fmpz_zero(shifts + v);
    }
    fmpz_mpoly_deflate(f, f, shifts, strides, ring->context);
}
