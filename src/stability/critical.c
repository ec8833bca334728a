#include "stability/critical.h"

#include "base/progress.h"
#include "eigen/real_roots.h"

#include <stdlib.h>

/* A factor keeps the gravest of its kinds. One that occurs twice is not a turning value. */
static void add_roots(critical_t *critical, const fmpz_poly_t f, critical_kind_t kind) {
    fmpz_poly_factor_struct *known = critical->factors;
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, f);
    for (slong k = 0; k < factors->num; k++) {
        slong j = 0;
        while (j < known->num && !fmpz_poly_equal(known->p + j, factors->p + k))
            j++;
        bool repeated = j < known->num || factors->exp[k] > 1;
        if (j == known->num)
            fmpz_poly_factor_insert(known, factors->p + k, kind);
        known->exp[j] =
            FLINT_MAX(known->exp[j], (slong)(repeated ? FLINT_MAX(kind, CRITICAL_COLLISION) : kind));
    }
    fmpz_poly_factor_clear(factors);
}

/* The resultant is zero only when a factor is compared with itself, as w - 2 may be. */
static bool add_collisions(critical_t *critical, const dispersion_t *dispersion, const fmpz_mpoly_t f,
                           const fmpz_mpoly_t g, critical_kind_t kind) {
    fmpz_poly_t meeting;
    fmpz_poly_init(meeting);
    bool done = dispersion_eliminate(meeting, dispersion, f, g);
    if (done && !fmpz_poly_is_zero(meeting))
        add_roots(critical, meeting, kind);
    fmpz_poly_clear(meeting);
    return done;
}

/* Where a root w of factor k is infinite, double, 2, -2, or a root of an earlier factor. */
static bool add_factor(critical_t *critical, const dispersion_t *dispersion, slong k) {
    const fmpz_mpoly_ctx_struct *context = dispersion->context;
    const fmpz_mpoly_struct *f = dispersion->curve->poly + k;
    ulong degree = (ulong)dispersion_degree(dispersion, k, VARIABLE_W);
    fmpz_mpoly_t other;
    fmpz_poly_t leading;
    fmpz_mpoly_init(other, context);
    fmpz_poly_init(leading);
    fmpz_mpoly_get_coeff_vars_ui(other, f, &(slong){VARIABLE_W}, &degree, 1, context);
    fmpz_mpoly_get_fmpz_poly(leading, other, VARIABLE_M, context);
    add_roots(critical, leading, CRITICAL_DEGENERATE);
    fmpz_mpoly_derivative(other, f, VARIABLE_W, context);
    bool done = degree < 2 || add_collisions(critical, dispersion, f, other, CRITICAL_TURNING);
    for (slong end = -2; end <= 2 && degree > 0; end += 4) {
        fmpz_mpoly_gen(other, VARIABLE_W, context);
        fmpz_mpoly_sub_si(other, other, end, context);
        done = done && add_collisions(critical, dispersion, f, other, CRITICAL_TURNING);
    }
    for (slong j = 0; j < k && degree > 0; j++)
        if (dispersion_degree(dispersion, j, VARIABLE_W) > 0)
            done = done &&
                   add_collisions(critical, dispersion, f, dispersion->curve->poly + j, CRITICAL_COLLISION);
    fmpz_mpoly_clear(other, context);
    fmpz_poly_clear(leading);
    return done;
}

static void add_values(critical_t *critical, slong factor) {
    qqbar_ptr roots = NULL;
    slong count = 0;
    meter_t meter = meter_unlimited();
    append_real_roots(&roots, &count, critical->factors->p + factor, &meter);
    for (slong k = 0; k < count; k++) {
        critical->values = grow(critical->values, critical->count, sizeof(critical_value_t));
        critical->values[critical->count++] = (critical_value_t){{roots[k]}, factor};
    }
    flint_free(roots);
}

static int ascending(const void *a, const void *b) {
    return real_root_compare(((const critical_value_t *)a)->value, ((const critical_value_t *)b)->value);
}

dlce_status critical_init(critical_t *critical, const dispersion_t *dispersion, dlce_error *error) {
    *critical = (critical_t){0};
    fmpz_poly_factor_init(critical->factors);
    add_roots(critical, dispersion->poles, CRITICAL_POLE);
    add_roots(critical, dispersion->rest, CRITICAL_DEGENERATE);
    for (slong k = 0; k < dispersion->curve->num; k++) {
        if (!progress_stage("where roots meet", k, dispersion->curve->num))
            return progress_stopped(error);
        if (!add_factor(critical, dispersion, k))
            return fail(error, DLCE_UNDECIDED,
                        "finding where roots meet needs a resultant past the limit of degree %d",
                        LIMIT_ELIMINATED_DEGREE);
    }
    for (slong k = 0; k < critical->factors->num; k++) {
        if (!progress_stage("the critical values", k, critical->factors->num))
            return progress_stopped(error);
        add_values(critical, k);
    }
    if (critical->count > 0)
        qsort(critical->values, (size_t)critical->count, sizeof(critical_value_t), ascending);
    return DLCE_OK;
}

void critical_clear(critical_t *critical) {
    for (slong k = 0; k < critical->count; k++)
        qqbar_clear(critical->values[k].value);
    flint_free(critical->values);
    fmpz_poly_factor_clear(critical->factors);
}

bool critical_contains(const critical_t *critical, const fmpq_t m) {
    qqbar_t x;
    qqbar_init(x);
    qqbar_set_fmpq(x, m);
    bool contains = false;
    for (slong k = 0; k < critical->count; k++)
        contains = contains || qqbar_equal(x, critical->values[k].value);
    qqbar_clear(x);
    return contains;
}

/* The next multiple of 2^-bits above the lower value, for the fewest bits that keep it below the upper. */
void critical_sample(fmpq_t out, const critical_t *critical, slong k) {
    fmpq_zero(out);
    if (k == 0 && critical->count > 0) {
        qqbar_floor(fmpq_numref(out), critical->values->value);
        fmpq_sub_si(out, out, 1);
    }
    qqbar_t x;
    arb_t ball;
    arf_t upper;
    qqbar_init(x);
    arb_init(ball);
    arf_init(upper);
    for (slong bits = 0; k > 0; bits += 1 + bits / 4) {
        real_root_enclose(ball, critical->values[k - 1].value, 2 * bits + FLINT_BITS);
        arb_get_ubound_arf(upper, ball, ARF_PREC_EXACT);
        arf_mul_2exp_si(upper, upper, bits);
        fmpq_one(out);
        arf_get_fmpz(fmpq_numref(out), upper, ARF_RND_FLOOR);
        fmpq_add_si(out, out, 1);
        fmpq_div_2exp(out, out, (ulong)bits);
        qqbar_set_fmpq(x, out);
        if (k == critical->count || real_root_compare(x, critical->values[k].value) < 0)
            break;
    }
    qqbar_clear(x);
    arb_clear(ball);
    arf_clear(upper);
}
