#include "stability/stability.h"

#include "base/progress.h"
#include "eigen/circle.h"
#include "eigen/power.h"
#include "regions/determinant.h"
#include "stability/hessian.h"

enum { GUARD_BITS = 64, MOST_TIES = 10, LONG_ROW_BITS = 500, LIMIT_EXACT_GROWTH_BITS = 100000 };
enum {
    LIMIT_FIELD_SIZE = 96,
    LIMIT_FIELD_SIZE_TIMES_REPEATS = 4000
}; /* for the polynomial of a trace form */
static const double ROOTS_WORK = 2e10, POLYNOMIAL_WORK = 3e9;

dlce_status stability_refuse(const meter_t *meter, dlce_error *error) {
    return meter_refuse(meter, error, "the exact map on the reduced phase space");
}

/* Every root is known to the digits, and so is its distance from the circle and from the real line. */
static bool roots_are_accurate(const eigenvalues_t *roots, slong bits, slong precision) {
    arb_t gap;
    arb_init(gap);
    bool accurate = true;
    for (const eigenvalue_t *root = roots->items; root < roots->items + roots->count && accurate; root++) {
        acb_abs(gap, root->value, precision);
        arb_sub_ui(gap, gap, 1, precision);
        accurate = acb_rel_accuracy_bits(root->value) >= bits &&
                   (root->on_circle || arb_rel_accuracy_bits(gap) >= GUARD_BITS / 2) &&
                   (!root->on_circle || arb_rel_accuracy_bits(acb_imagref(root->value)) >= bits);
    }
    arb_clear(gap);
    return accurate;
}

static void draw_conclusions(stability_t *stability, slong block) {
    const eigenvalues_t *roots = &stability->roots;
    for (const eigenvalue_t *root = roots->items; root < roots->items + roots->count; root++) {
        stability->dimension += root->multiplicity;
        stability->on_circle += root->on_circle ? root->multiplicity : 0;
    }
    stability->growth_degree = block - 1;
    stability->verdict = stability->on_circle < stability->dimension ? VERDICT_EXPONENTIAL
                         : block > 1                                 ? VERDICT_POWER
                                                                     : VERDICT_STABLE;
    eigenvalues_largest_modulus(stability->growth, roots, stability->precision);
    arb_pow_ui(stability->growth, stability->growth, (ulong)stability->repeats, stability->precision);
}

static dlce_status locate_roots(stability_t *stability, slong digits, meter_t *meter, dlce_error *error) {
    const cyclic_t *cyclic = &stability->cyclic;
    own_roots_t own = {.transfer = &stability->transfer, .embedding = stability->embedding};
    slong *on_circle = allocate(cyclic->minimal->num, sizeof(slong)), block = 0, located = 0;
    for (slong k = 0; k < cyclic->minimal->num; k++)
        on_circle[k] = roots_on_circle(cyclic->minimal->p + k, meter);
    slong bits = digits * 10 / 3 + 16 + (slong)FLINT_BIT_COUNT((ulong)stability->repeats);
    for (slong guard = GUARD_BITS; block == 0 && located < MOST_TIES && meter_holds(meter); guard *= 2) {
        slong precision = stability->precision = bits + guard;
        eigenvalues_clear(&stability->roots);
        if (meter_work(meter,
                       20 * (double)cyclic->minimal->num * product_work((double)guard, (double)guard)) &&
            eigenvalues_init(&stability->roots, cyclic, on_circle, precision, meter) &&
            (!own.embedding || keep_own_roots(&stability->roots, &own, precision, meter)) &&
            roots_are_accurate(&stability->roots, bits, precision) && ++located)
            block = eigenvalues_dominant_block(&stability->roots, cyclic, precision);
    }
    flint_free(on_circle);
    own_roots_clear(&own);
    if (block == 0 && !meter_holds(meter))
        return meter_refuse(meter, error, "telling the roots of the polynomial apart");
    if (block == 0)
        return fail(error, DLCE_UNDECIDED,
                    "comparing the largest roots is past the limit on the growth as an exact number");
    draw_conclusions(stability, block);
    return DLCE_OK;
}

/* Cutting the loop at another slice gives a similar map (lemma:transfer). Here it is found soonest. */
static slong narrowest_slice(const system_t *system, slong period) {
    slong best = 0;
    for (slong n = 1; n < period; n++)
        if (system_step(system, n)->R.rows < system_step(system, best)->R.rows)
            best = n;
    return best;
}

static double bits_of_entries(const qsparse_t *a) {
    double bits = 0;
    for (slong k = 0; k < qsparse_count(a); k++)
        bits += (double)fmpq_height_bits(a->value + k);
    return bits;
}

static bool has_long_rows(const system_t *system, slong period) {
    double bits = 0;
    for (const step_t *step = system->distinct; step < system->distinct + system->distinct_count; step++)
        bits += bits_of_entries(&step->L) + bits_of_entries(&step->R) + bits_of_entries(&step->Rbar);
    return bits > LONG_ROW_BITS * (double)(system->distinct_count * system->q) &&
           period * system->q <= LIMIT_HESSIAN_SIZE;
}

/* Where rows are long, the map is far longer than its polynomial. A determinant that is not zero is that
 * polynomial (lemma:dispersion), and if its roots are simple it says everything. */
static bool find_simple_roots(stability_t *stability, const system_t *system, meter_t *meter) {
    hessian_t hessian;
    const ring_t *ring = &hessian.space.ring;
    fmpz_mpoly_t determinant;
    fmpz_poly_t f;
    hessian_init(&hessian, system, stability->period, 0, meter, NULL);
    fmpz_mpoly_init(determinant, ring->context);
    fmpz_poly_init(f);
    ring_determinant(determinant, hessian.entries, hessian.size, ring, meter);
    space_drop_units(determinant, &hessian.space);
    fmpz_mpoly_get_fmpz_poly(f, determinant, VARIABLE_Z, ring->context);
    bool simple = f->length > 0 && fmpz_poly_is_squarefree(f);
    if (simple)
        cyclic_init_simple(&stability->cyclic, f, meter);
    fmpz_poly_clear(f);
    fmpz_mpoly_clear(determinant, ring->context);
    hessian_clear(&hessian);
    return simple;
}

dlce_status stability_init_within(stability_t *stability, const system_t *written, slong digits,
                                  meter_t *meter, dlce_error *error) {
    const system_t *system = system_rational(written);
    *stability =
        (stability_t){.period = shortest_period(system), .embedding = embedding_of_field(written->field)};
    stability->repeats = system->t / stability->period;
    arb_init(stability->growth);
    if (system->q > LIMIT_STABILITY_Q)
        return fail(error, DLCE_UNDECIDED, "%ld variables on a slice are more than the limit of %d",
                    system->q, LIMIT_STABILITY_Q);
    bool done = !written->field && has_long_rows(system, stability->period) &&
                find_simple_roots(stability, system, meter);
    if (!done) {
        done = transfer_init(&stability->transfer, system, narrowest_slice(system, stability->period),
                             stability->period, meter);
        done = cyclic_init_prove(&stability->cyclic, stability->transfer.map, &stability->transfer.sparse_map,
                                 meter) &&
               done;
    }
    if (!done || !meter_holds(meter))
        return stability_refuse(meter, error);
    meter_t part = meter_part(meter, ROOTS_WORK);
    dlce_status status = locate_roots(stability, digits, &part, error);
    meter_join(meter, &part);
    return status;
}

dlce_status stability_init_prove(stability_t *stability, const system_t *system, slong digits,
                                 dlce_error *error) {
    meter_t meter = meter_start(STABILITY_WORK, STABILITY_MEGABYTES);
    return stability_init_within(stability, system, digits, &meter, error);
}

void stability_clear(stability_t *stability) {
    lazy_clear(&stability->polynomial);
    lazy_clear(&stability->reduced_map);
    embedding_free(stability->embedding);
    arb_clear(stability->growth);
    eigenvalues_clear(&stability->roots);
    if (stability_has_map(stability))
        transfer_clear(&stability->transfer);
    cyclic_clear(&stability->cyclic);
}

/* By degree, and then by the coefficients from the top. */
static bool comes_before(const fmpz_poly_t f, const fmpz_poly_t g) {
    slong k = f->length - 1;
    if (f->length != g->length)
        return f->length < g->length;
    while (k > 0 && fmpz_equal(f->coeffs + k, g->coeffs + k))
        k--;
    return fmpz_cmp(f->coeffs + k, g->coeffs + k) < 0;
}

static void sort_factors(fmpz_poly_factor_t factors) {
    for (slong i = 1; i < factors->num; i++)
        for (slong j = i; j > 0 && comes_before(factors->p + j, factors->p + j - 1); j--) {
            slong exponent = factors->exp[j];
            fmpz_poly_swap(factors->p + j, factors->p + j - 1);
            factors->exp[j] = factors->exp[j - 1];
            factors->exp[j - 1] = exponent;
        }
}

/* A content of zero marks a polynomial that is too long. */
static void *make_factors(const void *source) {
    const stability_t *stability = source;
    const cyclic_t *cyclic = &stability->cyclic;
    fmpz_poly_factor_struct *factors = allocate(1, sizeof *factors);
    fmpz_poly_factor_init(factors);
    meter_t meter = meter_start(POLYNOMIAL_WORK, 0);
    for (slong k = 0; k < cyclic->minimal->num && !fmpz_is_zero(&factors->c); k++)
        if (!multiply_by_power_polynomial(factors, cyclic->minimal->p + k, cyclic->multiplicity[k],
                                          stability->repeats, &meter))
            fmpz_zero(&factors->c);
    sort_factors(factors);
    return factors;
}

static void free_factors(void *factors) {
    fmpz_poly_factor_clear(factors);
    flint_free(factors);
}

const fmpz_poly_factor_struct *stability_factors(const stability_t *stability) {
    if (stability->embedding)
        return NULL;
    const fmpz_poly_factor_struct *factors =
        lazy_get(&stability->polynomial, make_factors, free_factors, stability);
    return fmpz_is_zero(&factors->c) ? NULL : factors;
}

bool stability_has_polynomial(const stability_t *stability) {
    if (!stability->embedding)
        return stability_factors(stability) != NULL;
    slong size = fmpq_mat_nrows(stability->transfer.map);
    return size <= LIMIT_FIELD_SIZE && stability->repeats * size <= LIMIT_FIELD_SIZE_TIMES_REPEATS;
}

void stability_polynomial(qqbar_ptr out, const stability_t *stability) {
    if (stability->embedding) {
        own_polynomial(out, &stability->transfer, stability->embedding, stability->repeats);
        return;
    }
    const fmpz_poly_factor_struct *factors = stability_factors(stability);
    fmpz_poly_t product, power;
    fmpz_poly_init(product);
    fmpz_poly_init(power);
    fmpz_poly_one(product);
    for (slong k = 0; k < factors->num; k++) {
        fmpz_poly_pow(power, factors->p + k, (ulong)factors->exp[k]);
        fmpz_poly_mul(product, product, power);
    }
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong k = 0; k < product->length; k++) {
        fmpq_set_fmpz_frac(coefficient, fmpz_poly_lead(product) - k, fmpz_poly_lead(product));
        qqbar_set_fmpq(out + k, coefficient);
    }
    fmpq_clear(coefficient);
    fmpz_poly_clear(product);
    fmpz_poly_clear(power);
}

bool stability_exact_growth(qqbar_t out, const stability_t *stability) {
    slong block;
    if (!eigenvalues_exact_modulus(out, &block, &stability->roots, &stability->cyclic, stability->precision))
        return false;
    if (qqbar_is_one(out) || stability->repeats == 1)
        return true;
    if (stability->repeats * qqbar_degree(out) * qqbar_height_bits(out) > LIMIT_EXACT_GROWTH_BITS)
        return false;
    qqbar_pow_ui(out, out, (ulong)stability->repeats);
    return true;
}

char *verdict_text(stability_verdict_t verdict, slong growth_degree) {
    if (verdict != VERDICT_POWER)
        return string_printf(verdict == VERDICT_STABLE ? "is stable" : "grows exponentially");
    if (growth_degree <= 2)
        return string_printf("grows %s", growth_degree == 1 ? "linearly" : "quadratically");
    return string_printf("grows as the power %ld of time", growth_degree);
}
