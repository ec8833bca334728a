#include "families/curve.h"

#include "eigen/circle.h"
#include "eigen/complex_roots.h"
#include "eigen/real_roots.h"

#include <math.h>

enum { PLOT_PRECISION = 32, GENERATOR_BITS = 128, PLOT_WAVES = 3 };

/* Replaces x by x + 1/x, if the coefficients of f read the same from both ends. */
static bool fold(fmpz_mpoly_t f, slong variable, const ring_t *ring, meter_t *meter) {
    slong degree = ring_degree(f, variable, ring), n = degree / 2;
    fmpz_mpoly_struct *sum = ring_vector(3, ring), *upper = sum + 1, *lower = sum + 2;
    fmpz_poly_t pair, folded;
    fmpz_poly_init(pair);
    fmpz_poly_init(folded);
    bool symmetric = degree % 2 == 0;
    for (slong k = 0; k <= n && symmetric; k++) {
        ring_coefficient(upper, f, variable, n + k, ring);
        ring_coefficient(lower, f, variable, n - k, ring);
        symmetric = fmpz_mpoly_equal(upper, lower, ring->context);
        fmpz_poly_one(pair);
        fmpz_poly_set_coeff_si(pair, 2 * k, 1);
        fold_palindrome(folded, pair);
        fmpz_mpoly_set_fmpz_poly(lower, folded, variable, ring->context);
        ring_multiply(upper, upper, lower, ring, meter);
        fmpz_mpoly_add(sum, sum, upper, ring->context);
    }
    if (symmetric)
        fmpz_mpoly_swap(f, sum, ring->context);
    fmpz_poly_clear(pair);
    fmpz_poly_clear(folded);
    ring_vector_free(sum, 3, ring);
    return symmetric;
}

/* x = (1 + s)/(1 - s), where s is i times the tangent. The powers of i in all terms have one parity. */
static void take_tangents(fmpz_mpoly_t f, const curve_t *curve, meter_t *meter) {
    const ring_t *ring = &curve->space->ring;
    fmpz_mpoly_struct *above = ring_vector(2, ring), *below = above + 1;
    for (slong v = 0; v <= curve->space->axes; v++)
        if (!curve->spans[v].ends[0]) {
            fmpz_mpoly_gen(above, v, ring->context);
            fmpz_mpoly_neg(below, above, ring->context);
            fmpz_mpoly_add_ui(above, above, 1, ring->context);
            fmpz_mpoly_add_ui(below, below, 1, ring->context);
            ring_compose(f, f, v, above, below, ring, meter);
        }
    for (slong k = 0, parity = 0; k < f->length; k++) {
        slong power = 0;
        for (slong v = 0; v <= curve->space->axes; v++)
            power += curve->spans[v].ends[0] ? 0 : fmpz_mpoly_get_term_var_exp_si(f, k, v, ring->context);
        if (k > 0 && power % 2 != parity) /* then f was not real on the circles */
            meter_work(meter, INFINITY);
        parity = power % 2;
        if (power % 4 >= 2)
            fmpz_neg(f->coeffs + k, f->coeffs + k);
    }
    ring_vector_free(above, 2, ring);
}

static slong total_degree(const walls_t *factors) {
    slong degree = 0;
    for (slong k = 0; k < factors->count; k++)
        degree += ring_degree(factors->items + k, VARIABLE_Z, factors->ring);
    return degree;
}

void curve_init(curve_t *curve, const fmpz_mpoly_t f, const space_t *space, meter_t *meter) {
    const ring_t *ring = &space->ring;
    *curve = (curve_t){.space = space, .factors.ring = ring, .ends = _qqbar_vec_init(3)};
    qqbar_set_si(curve->ends, -2);
    qqbar_set_si(curve->ends + 1, 2);
    fmpz_mpoly_struct *real_form = curve->polynomial;
    fmpz_mpoly_init(real_form, ring->context);
    fmpz_mpoly_set(real_form, f, ring->context);
    space_drop_units(real_form, space);
    for (slong v = 0; v < ring->count; v++)
        curve->spans[v] = v <= space->axes && fold(real_form, v, ring, meter)
                              ? (span_t){{curve->ends, curve->ends + 1}}
                              : space->spans[v];
    take_tangents(real_form, curve, meter);
    walls_add(&curve->factors, real_form, meter);
    slong degree = total_degree(&curve->factors);
    curve->is_simple = degree == ring_degree(real_form, VARIABLE_Z, ring);
    walls_add_ends(&curve->factors, VARIABLE_Z, curve->spans[VARIABLE_Z], meter);
    curve->touches_end = total_degree(&curve->factors) < degree + 2;
}

void curve_clear(curve_t *curve) {
    if (!curve->space)
        return;
    walls_clear(&curve->factors);
    _qqbar_vec_clear(curve->ends, 3);
    fmpz_mpoly_clear(curve->polynomial, curve->factors.ring->context);
}

static bool has_roots(const curve_t *curve, const walls_t *factors, slong k) {
    return ring_main_variable(factors->items + k, factors->ring) == VARIABLE_Z &&
           !walls_is_end(factors, k, curve->spans[VARIABLE_Z]);
}

/* The factors do not hinder each other, so each is projected alone. */
void curve_project(walls_t *out, const curve_t *curve, meter_t *meter) {
    slong first = curve->space->axes + 1;
    for (slong k = 0; k < curve->factors.count && curve->space->parameters > 0; k++) {
        walls_t own = {.ring = out->ring};
        if (has_roots(curve, &curve->factors, k))
            walls_add_all(&own, &(walls_t){out->ring, curve->factors.items + k, 1}, 0, meter);
        walls_project(&own, 0, first, curve->spans, meter);
        walls_add_all(out, &own, first, meter);
        walls_clear(&own);
    }
}

typedef struct {
    const curve_t *curve;
    const walls_t *factors;
    meter_t *meter;
} root_test_t;

/* For a factor with simple roots at the point. Counting them needs less than to place them. */
static slong count_in_span(const root_test_t *test, slong k, const fmpq *point) {
    const ring_t *ring = test->factors->ring;
    span_t span = test->curve->spans[VARIABLE_Z];
    slong count = 0;
    if (!ring_is_rational(ring) || !span.ends[0]) {
        cuts_t cuts;
        cuts_init(&cuts, &(walls_t){ring, test->factors->items + k, 1}, VARIABLE_Z, point, span, test->meter);
        count = cuts.count;
        cuts_clear(&cuts);
        return count;
    }
    fmpz_mpoly_t section;
    fmpz_poly_t h;
    fmpz_poly_factor_t parts;
    fmpz_mpoly_init(section, ring->context);
    fmpz_poly_init(h);
    fmpz_poly_factor_init(parts);
    ring_specialise(section, test->factors->items + k, VARIABLE_Z + 1, point, ring, test->meter);
    fmpz_mpoly_get_fmpz_poly(h, section, VARIABLE_Z, ring->context);
    add_irreducible_factors(parts, h, test->meter);
    for (slong j = 0; j < parts->num; j++)
        count += roots_within_two(parts->p + j, test->meter);
    fmpz_mpoly_clear(section, ring->context);
    fmpz_poly_clear(h);
    fmpz_poly_factor_clear(parts);
    return count;
}

static bool all_on_circle(void *context, const fmpq *point) {
    const root_test_t *test = context;
    for (slong k = 0; k < test->factors->count; k++)
        if (has_roots(test->curve, test->factors, k) &&
            count_in_span(test, k, point) <
                ring_degree(test->factors->items + k, VARIABLE_Z, test->factors->ring))
            return false;
    return true;
}

bool curve_grows(const curve_t *curve, fmpq *point, meter_t *meter) {
    const ring_t *ring = &curve->space->ring;
    slong axes = curve->space->axes;
    if (axes == 0)
        return !all_on_circle(&(root_test_t){curve, &curve->factors, meter}, point);
    fmpz_mpoly_t section;
    fmpz_mpoly_init(section, ring->context);
    bool grows = false;
    for (slong k = 0; k < curve->factors.count && !grows; k++) {
        if (!has_roots(curve, &curve->factors, k))
            continue;
        walls_t walls = {.ring = ring};
        ring_specialise(section, curve->factors.items + k, axes + 1, point, ring, meter);
        walls_add(&walls, section, meter);
        walls_project(&walls, 0, axes, curve->spans, meter);
        grows = !cells_walk(&walls, 1, axes + 1, point, curve->spans, all_on_circle,
                            &(root_test_t){curve, &walls, meter}, meter);
        walls_clear(&walls);
    }
    fmpz_mpoly_clear(section, ring->context);
    return grows;
}

double approx_curve_angle(const curve_t *curve, slong variable, const fmpq_t value) {
    return curve->spans[variable].ends[0] ? acos(fmpq_get_d(value) / 2) : 2 * atan(fmpq_get_d(value));
}

/* log |z| is the real part of acosh(w / 2), or twice the imaginary part of atan t. */
static double approx_log_modulus(const fmpz_poly_t h, bool folded, meter_t *meter) {
    slong degree = fmpz_poly_degree(h);
    acb_ptr w = _acb_vec_init(degree);
    double largest = 0;
    bool enclosed = enclose_simple_roots(w, h, PLOT_PRECISION, meter);
    for (slong k = 0; k < degree && enclosed; k++) {
        acb_get_mid(w + k, w + k);
        acb_mul_2exp_si(w + k, w + k, -folded);
        (folded ? acb_acosh : acb_atan)(w + k, w + k, 2 * PLOT_PRECISION);
        double part = arf_get_d(arb_midref(folded ? acb_realref(w + k) : acb_imagref(w + k)), ARF_RND_NEAR);
        largest = fmax(largest, folded ? part : 2 * fabs(part));
    }
    _acb_vec_clear(w, degree);
    return largest;
}

static double approx_log_growth_at(const curve_t *curve, const fmpq *point, meter_t *meter) {
    ring_t plain = curve->space->ring; /* in which the generator is one more variable */
    plain.count++;
    fmpz_mpoly_t section;
    fmpz_poly_t h;
    fmpz_mpoly_init(section, plain.context);
    fmpz_poly_init(h);
    double largest = 0;
    for (slong k = 0; k < curve->factors.count && meter_holds(meter); k++) {
        fmpz_poly_factor_t parts;
        fmpz_poly_factor_init(parts);
        ring_specialise(section, curve->factors.items + k, VARIABLE_Z + 1, point, &plain, meter);
        fmpz_mpoly_get_fmpz_poly(h, section, VARIABLE_Z, plain.context);
        if (has_roots(curve, &curve->factors, k))
            fmpz_poly_factor_squarefree(parts, h);
        for (slong j = 0; j < parts->num; j++)
            largest = fmax(largest,
                           approx_log_modulus(parts->p + j, curve->spans[VARIABLE_Z].ends[0] != NULL, meter));
        fmpz_poly_factor_clear(parts);
    }
    fmpz_mpoly_clear(section, plain.context);
    fmpz_poly_clear(h);
    return largest;
}

double approx_log_growth(const curve_t *curve, double parameter, meter_t *meter) {
    static const slong waves[2][PLOT_WAVES] = {{0, 1, 100}, {-2, 0, 2}};
    const ring_t *ring = &curve->space->ring;
    fmpq *point = _fmpq_vec_init(ring->count + 1);
    arb_t x;
    arb_init(x);
    arb_set_d(x, parameter);
    arf_get_fmpq(point + ring->count - 1, arb_midref(x));
    real_root_enclose(x, ring->generator, GENERATOR_BITS);
    arf_get_fmpq(point + ring->count, arb_midref(x));
    double largest = 0;
    for (ulong k = 0; k < n_pow(PLOT_WAVES, (ulong)curve->space->axes); k++) {
        for (slong v = 1, rest = (slong)k; v <= curve->space->axes; v++, rest /= PLOT_WAVES)
            fmpq_set_si(point + v, waves[curve->spans[v].ends[0] != NULL][rest % PLOT_WAVES], 1);
        largest = fmax(largest, approx_log_growth_at(curve, point, meter));
    }
    arb_clear(x);
    _fmpq_vec_clear(point, ring->count + 1);
    return largest;
}
