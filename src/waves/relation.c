#include "waves/relation.h"

#include "families/dispersion.h"
#include "number/evaluate.h"
#include "stability/transfer.h"

enum { ATTEMPTS = 4 };

static void add_branch(relation_t *relation, const dispersion_t *dispersion, walls_t *factors, slong k,
                       meter_t *meter) {
    const hessian_t *hessian = &dispersion->hessian;
    relation->branches = grow(relation->branches, relation->count, sizeof(branch_t));
    branch_t *branch = relation->branches + relation->count++;
    branch->multiplicity = branch->block =
        walls_orders(factors, k, dispersion->polynomial, 1, meter).of_minors;
    if (branch->multiplicity > 1)
        branch->block = walls_orders(factors, k, hessian->entries, hessian->size, meter).of_last;
    scalar_t polynomial;
    scalar_init(&polynomial);
    space_get_scalar(&polynomial, &hessian->space, factors->items + k);
    stencil_add_entry(&branch->polynomial, (spot_t){0}, &polynomial);
    stencil_tidy(&branch->polynomial);
    scalar_clear(&polynomial);
}

/* lemma:dispersion, over the functions of the shifts. */
dlce_status relation_init_prove(relation_t *relation, const sites_t *sites, meter_t *meter,
                                dlce_error *error) {
    *relation = (relation_t){.period = shortest_period(sites->stencil)};
    dlce_status status = DLCE_OK;
    bool found = false;
    for (uint64_t seed = 1; seed <= ATTEMPTS && !found && status == DLCE_OK; seed++) {
        dispersion_t dispersion;
        status = dispersion_init(&dispersion, sites->stencil, relation->period, sites->axis_count, seed,
                                 meter, error);
        walls_t factors = {.ring = &dispersion.hessian.space.ring};
        if ((found = status == DLCE_OK && dispersion.found))
            walls_add(&factors, dispersion.polynomial, meter);
        for (slong k = 0; k < factors.count && meter_holds(meter); k++)
            if (ring_degree(factors.items + k, VARIABLE_Z, factors.ring) > 0)
                add_branch(relation, &dispersion, &factors, k, meter);
        walls_clear(&factors);
        relation->rank = dispersion.rank;
        dispersion_clear(&dispersion);
        if (status == DLCE_OK && !meter_holds(meter))
            status = meter_refuse(meter, error, "finding the dispersion relation");
    }
    return status != DLCE_OK || found
               ? status
               : fail(error, DLCE_UNDECIDED,
                      "no minor has the rank of the Hessian, within the limit of %d attempts", ATTEMPTS);
}

void relation_clear(relation_t *relation) {
    for (slong k = 0; k < relation->count; k++)
        stencil_clear(&relation->branches[k].polynomial);
    flint_free(relation->branches);
    *relation = (relation_t){0};
}

void wave_polynomial_multiply(stencil_t *f, const stencil_t *g) {
    stencil_t product = {0};
    for (slong k = 0, tidy = 0; k < g->count; k++) {
        stencil_add_moved(&product, f, g->terms[k].at, &g->terms[k].value);
        if (product.count > 2 * tidy || k + 1 == g->count) {
            stencil_tidy(&product);
            tidy = product.count;
        }
    }
    stencil_replace(f, &product);
}

slong relation_degree(const relation_t *relation) {
    slong degree = 0;
    for (slong k = 0; k < relation->count; k++)
        degree +=
            relation->branches[k].multiplicity * wave_polynomial_degree(&relation->branches[k].polynomial);
    return degree;
}

slong relation_root_count(const relation_t *relation) {
    slong count = 0;
    for (slong k = 0; k < relation->count; k++)
        count += wave_polynomial_degree(&relation->branches[k].polynomial);
    return count;
}

void relation_init_product(stencil_t *out, const relation_t *relation) {
    *out = (stencil_t){0};
    stencil_add_term(out, (spot_t){0}, &SCALAR_ONE);
    for (slong k = 0; k < relation->count; k++)
        for (slong power = 0; power < relation->branches[k].multiplicity; power++)
            wave_polynomial_multiply(out, &relation->branches[k].polynomial);
}

arb_ptr relation_coefficients(slong *count, const relation_t *relation, arb_srcptr point, slong prec) {
    *count = 0;
    for (slong k = 0; k < relation->count; k++)
        *count += relation->branches[k].polynomial.count;
    arb_ptr coefficients = _arb_vec_init(*count + 1), next = coefficients;
    for (slong k = 0; k < relation->count; k++)
        for (slong j = 0; j < relation->branches[k].polynomial.count; j++)
            scalar_get_arb(next++, &relation->branches[k].polynomial.terms[j].value, point, prec);
    ++*count;
    return coefficients;
}

/* The roots of a quadratic are enclosed even where they meet. Its discriminant keeps off the cut of the root.
 */
static bool find_roots(acb_ptr out, acb_ptr f, slong degree, slong prec) {
    if (acb_contains_zero(f + degree)) {
        _acb_vec_indeterminate(out, degree);
        return false;
    }
    if (degree != 2)
        return _acb_poly_find_roots(out, f, NULL, degree + 1, 0, prec) == degree;
    acb_mul(f, f, f + 2, prec);
    acb_mul_2exp_si(f + 1, f + 1, -1);
    acb_submul(f, f + 1, f + 1, prec);
    bool turns = arf_sgn(arb_midref(acb_realref(f))) > 0;
    if (!turns)
        acb_neg(f, f);
    acb_sqrt(f, f, prec);
    if (turns)
        acb_mul_onei(f, f);
    for (int k = 0; k < 2; k++) {
        acb_neg(f, f);
        acb_sub(out + k, f, f + 1, prec);
        acb_div(out + k, out + k, f + 2, prec);
    }
    return !acb_overlaps(out, out + 1);
}

/* The powers of each shift in turn, up to the highest in any branch. `length` gets their number. */
static acb_ptr list_powers(slong *length, const relation_t *relation, const fmpq angles[LIMIT_AXES],
                           slong prec) {
    slong highest[LIMIT_AXES] = {0};
    *length = 2;
    for (const branch_t *branch = relation->branches; branch && branch < relation->branches + relation->count;
         branch++)
        for (slong k = 0; k < branch->polynomial.count * LIMIT_AXES; k++) {
            slong power = branch->polynomial.terms[k / LIMIT_AXES].at.shift[k % LIMIT_AXES];
            highest[k % LIMIT_AXES] = FLINT_MAX(highest[k % LIMIT_AXES], power);
            *length = FLINT_MAX(*length, power + 1);
        }
    acb_ptr powers = _acb_vec_init(LIMIT_AXES * *length);
    for (int axis = 0; axis < LIMIT_AXES; axis++) {
        acb_ptr own = powers + axis * *length;
        arb_set_fmpq(acb_realref(own), angles + axis, prec);
        arb_sin_cos_pi(acb_imagref(own + 1), acb_realref(own + 1), acb_realref(own), prec);
        acb_one(own);
        for (slong k = 2; k <= highest[axis]; k++)
            acb_mul(own + k, own + k / 2, own + k - k / 2, prec);
    }
    return powers;
}

bool relation_roots(acb_ptr out, const relation_t *relation, arb_srcptr coefficients,
                    const fmpq angles[LIMIT_AXES], slong prec) {
    slong length;
    acb_ptr powers = list_powers(&length, relation, angles, prec);
    bool parted = true;
    for (slong k = 0; k < relation->count; k++) {
        const stencil_t *f = &relation->branches[k].polynomial;
        slong degree = wave_polynomial_degree(f);
        acb_ptr values = _acb_vec_init(degree + 2), term = values + degree + 1;
        for (const stencil_term_t *given = f->terms; given < f->terms + f->count; given++) {
            acb_set_arb(term, coefficients++);
            for (int axis = 0; axis < LIMIT_AXES; axis++)
                if (given->at.shift[axis] > 0)
                    acb_mul(term, term, powers + axis * length + given->at.shift[axis], prec);
            acb_add(values + given->at.row, values + given->at.row, term, prec);
        }
        parted = find_roots(out, values, degree, prec) && parted;
        out += degree;
        _acb_vec_clear(values, degree + 2);
    }
    _acb_vec_clear(powers, LIMIT_AXES * length);
    return parted;
}
