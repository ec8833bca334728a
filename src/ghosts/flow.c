#include "ghosts/flow.h"

#include "ghosts/inertia.h"
#include "stability/periodic.h"

enum { FIRST_PRECISION = 64, SAMPLE_DIGITS = 5 };

static void get_coordinate(acb_t out, const symbol_value_t *x, slong precision) {
    acb_zero(out);
    if (x->value)
        arb_set_fmpq(acb_realref(out), x->value, precision);
    if (x->kind == AS_NUMBER)
        return;
    arb_t angle;
    arb_init(angle);
    if (x->kind == AS_TWICE_COSINE) {
        arb_mul_2exp_si(angle, acb_realref(out), -1);
        arb_acos(angle, angle, precision);
    } else if (x->kind == AS_HALF_TANGENT) {
        arb_atan(angle, acb_realref(out), precision);
        arb_mul_2exp_si(angle, angle, 1);
    } else {
        arb_const_pi(angle, precision);
        arb_mul(angle, angle, acb_realref(out), precision);
    }
    arb_sin_cos(acb_imagref(out), acb_realref(out), angle, precision);
    if (x->is_conjugate)
        acb_conj(out, out);
    arb_clear(angle);
}

static void evaluate(acb_t out, const scalar_t *x, acb_srcptr point, slong precision, meter_t *meter) {
    acb_set_fmpq(out, x->rational, precision);
    if (!x->sum)
        return;
    const surd_field_t *field = x->sum->field;
    acb_ptr term = _acb_vec_init(2), element = term + 1;
    fmpq *unit = _fmpq_vec_init(field_degree(field));
    meter_work(meter, (double)scalar_size(x).length *
                          (2000 + 20 * product_work((double)precision, (double)precision)));
    for (const scalar_term_t *part = x->sum->terms; part < x->sum->terms + x->sum->count; part++) {
        fmpz_mpoly_q_evaluate_acb(term, part->coefficient, point, precision, scalar_ring);
        fmpq_one(unit + part->place);
        acb_one(element);
        if (part->place > 0)
            field_get_arb(acb_realref(element), field, unit, precision);
        fmpq_zero(unit + part->place);
        acb_addmul(out, term, element, precision);
    }
    _fmpq_vec_clear(unit, field_degree(field));
    _acb_vec_clear(term, 2);
}

/* Rbar - L - z R - (z R)*, at both angles. */
static void add_hessians(hermitian_t hessians[2], const step_t *step, const symbol_value_t *point,
                         const symbol_value_t angles[2], slong precision, meter_t *meter) {
    acb_ptr values = _acb_vec_init(SYMBOL_COUNT + 4), z = values + SYMBOL_COUNT, entry = z + 2, term = z + 3;
    for (int k = 0; k < SYMBOL_COUNT + 2; k++)
        get_coordinate(values + k, k < SYMBOL_COUNT ? point + k : angles + k - SYMBOL_COUNT, precision);
    for (int which = 0; which < MATRIX_COUNT; which++) {
        step_matrix_t a = step_matrix(step, which);
        for (slong i = 0; i < a.sparse.rows; i++)
            for (slong k = a.sparse.start[i]; k < a.sparse.start[i + 1] && meter_work(meter, 1000); k++) {
                scalar_t value = step_matrix_entry(&a, k);
                evaluate(entry, &value, values, precision, meter);
                if (which != MATRIX_RBAR)
                    acb_neg(entry, entry);
                for (int side = 0; side < 2; side++) {
                    if (which == MATRIX_R)
                        acb_mul(term, entry, z + side, precision);
                    else
                        acb_mul_2exp_si(term, entry, -1);
                    hermitian_add(hessians + side, i, a.sparse.column[k], term, precision);
                }
            }
    }
    _acb_vec_clear(values, SYMBOL_COUNT + 4);
}

slong krein_flow(const step_t *step, const symbol_value_t point[SYMBOL_COUNT], const symbol_value_t angles[2],
                 slong rank, meter_t *meter) {
    slong negatives[2] = {-1, -1};
    double q = (double)step->q;
    for (slong precision = FIRST_PRECISION;
         (negatives[0] < 0 || negatives[1] < 0) &&
         meter_work(meter, 1e4 + 100 * q * q + 1000 * product_work((double)precision, (double)precision));
         precision *= 2) {
        hermitian_t hessians[2];
        for (int side = 0; side < 2; side++)
            hermitian_init(hessians + side, step->q);
        add_hessians(hessians, step, point, angles, precision, meter);
        for (int side = 0; side < 2; side++) {
            if (negatives[side] < 0)
                negatives[side] = hermitian_negatives(hessians + side, rank, precision, meter);
            hermitian_clear(hessians + side);
        }
    }
    return negatives[0] - negatives[1];
}

/* An angle is further than its sine from 0 and from pi, and a quarter of the sine times pi is less. */
void narrow_margin(fmpq_t margin, const arb_t sine) {
    arf_t least;
    fmpq_t bound;
    arf_init(least);
    fmpq_init(bound);
    arb_get_lbound_arf(least, sine, 8);
    arf_mul_2exp_si(least, least, -2);
    arf_get_fmpq(bound, least);
    if (fmpq_cmp(bound, margin) < 0)
        fmpq_swap(margin, bound);
    arf_clear(least);
    fmpq_clear(bound);
}

slong krein_flow_within(const step_t *step, const symbol_value_t point[SYMBOL_COUNT], const fmpq_t margin,
                        slong rank, meter_t *meter) {
    fmpq_t rest;
    fmpq_init(rest);
    fmpq_neg(rest, margin);
    fmpq_add_si(rest, rest, 1);
    const symbol_value_t angles[] = {{AS_HALF_TURNS, false, margin}, {AS_HALF_TURNS, false, rest}};
    slong flow = krein_flow(step, point, angles, rank, meter);
    fmpq_clear(rest);
    return flow;
}

/* At an angle that is no frequency the rank is the generic one (lemma:dispersion). Without the map there is
 * no gauge freedom but that of the variables which do not occur. */
static slong rank_of_hessian(const system_t *system, const stability_t *stability, meter_t *meter) {
    slong rank = system->q;
    if (stability->dimension < 2 * rank && stability_has_map(stability))
        return rank - periodic_gauge_freedom(system_rational(system), 1, &stability->cyclic, meter) /
                          field_degree(system->field);
    for (slong i = 0; i < system->q && !stability_has_map(stability); i++)
        rank -= system_is_virtual(system, 0, i) && system_is_virtual(system, system->t, i);
    return rank;
}

slong count_ghosts(const system_t *system, const stability_t *stability, meter_t *meter) {
    const eigenvalues_t *roots = &stability->roots;
    slong pairs = 0;
    fmpq_t margin;
    fmpq_init(margin);
    fmpq_one(margin);
    for (const eigenvalue_t *root = roots->items; root && root < roots->items + roots->count; root++)
        if (root->on_circle && arb_is_positive(acb_imagref(root->value))) {
            pairs += root->multiplicity;
            narrow_margin(margin, acb_imagref(root->value));
        }
    const symbol_value_t nowhere[SYMBOL_COUNT] = {0};
    slong flow = pairs == 0 ? 0
                            : krein_flow_within(system_step(system, 0), nowhere, margin,
                                                rank_of_hessian(system, stability, meter), meter);
    fmpq_clear(margin);
    return (pairs - flow) / 2;
}

dlce_status prove_ghosts(slong *ghosts, const system_t *system, meter_t *meter, dlce_error *error) {
    stability_t stability;
    meter_t before = *meter;
    dlce_status status = stability_init_within(&stability, system, SAMPLE_DIGITS, meter, error);
    *ghosts = status == DLCE_OK ? count_ghosts(system, &stability, meter) : 0;
    stability_clear(&stability);
    meter_release(meter, &before);
    return status;
}
