#include "regions/ring.h"

#include "base/random.h"
#include "eigen/real_roots.h"
#include "linalg/modular.h"

#include <math.h>

/* A minimal polynomial of degree d has a root modulo at least one prime in d, so the search is short. */
static void choose_residues(ring_t *ring) {
    uint64_t seed = 1;
    ring->residues = allocate(ring->count + 1, sizeof(ulong));
    ring->mod.n = UWORD(1) << 61;
    do
        nmod_init(&ring->mod, n_nextprime(ring->mod.n, 1));
    while (!modular_root(ring->residues + ring->count, QQBAR_POLY(ring->generator), ring->mod));
    for (slong v = 0; v < ring->count; v++)
        ring->residues[v] = random_next(&seed) % ring->mod.n;
}

void ring_init(ring_t *ring, slong count, const qqbar_t generator) {
    ring->count = count;
    fmpz_mpoly_ctx_init(ring->context, count + 1, ORD_LEX);
    qqbar_init(ring->generator);
    if (generator && !qqbar_is_rational(generator))
        qqbar_set(ring->generator, generator);
    fmpz_mpoly_init(ring->modulus, ring->context);
    fmpz_mpoly_set_fmpz_poly(ring->modulus, QQBAR_POLY(ring->generator), count, ring->context);
    choose_residues(ring);
}

void ring_clear(ring_t *ring) {
    fmpz_mpoly_clear(ring->modulus, ring->context);
    fmpz_mpoly_ctx_clear(ring->context);
    qqbar_clear(ring->generator);
    flint_free(ring->residues);
}

fmpz_mpoly_struct *ring_vector(slong count, const ring_t *ring) {
    fmpz_mpoly_struct *vector = allocate(count, sizeof *vector);
    for (slong k = 0; k < count; k++)
        fmpz_mpoly_init(vector + k, ring->context);
    return vector;
}

void ring_vector_free(fmpz_mpoly_struct *vector, slong count, const ring_t *ring) {
    for (slong k = 0; k < count; k++)
        fmpz_mpoly_clear(vector + k, ring->context);
    flint_free(vector);
}

slong ring_main_variable(const fmpz_mpoly_t f, const ring_t *ring) {
    slong v = 0;
    while (v < ring->count && (f->length == 0 || fmpz_mpoly_get_term_var_exp_ui(f, 0, v, ring->context) == 0))
        v++;
    return v;
}

void ring_coefficient(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong variable, slong power,
                      const ring_t *ring) {
    fmpz_mpoly_get_coeff_vars_ui(out, f, &variable, &(ulong){(ulong)power}, 1, ring->context);
}

static double height(const fmpz_mpoly_t f) {
    return (double)FLINT_ABS(fmpz_mpoly_max_bits(f));
}

double ring_product_work(const fmpz_mpoly_t f, const fmpz_mpoly_t g) {
    bool is_short = fmax(height(f), height(g)) <= FLINT_BITS - 2; /* then FLINT calls nothing for a term */
    return 200 + (double)f->length * (double)g->length * (is_short ? 4 : product_work(height(f), height(g)));
}

void ring_multiply(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, const ring_t *ring,
                   meter_t *meter) {
    if (meter_work(meter, ring_product_work(f, g)))
        fmpz_mpoly_mul(out, f, g, ring->context);
    else
        fmpz_mpoly_zero(out, ring->context);
}

static void remove_content(fmpz_mpoly_t f, const ring_t *ring) {
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, f->coeffs, f->length);
    if (f->length > 0)
        fmpz_mpoly_scalar_divexact_fmpz(f, f, content, ring->context);
    fmpz_clear(content);
}

void ring_reduce(fmpz_mpoly_t f, const ring_t *ring) {
    if (ring_degree(f, ring->count, ring) >= qqbar_degree(ring->generator)) {
        fmpz_t scale;
        fmpz_mpoly_struct *parts = ring_vector(2, ring);
        fmpz_init(scale);
        fmpz_mpoly_quasidivrem(scale, parts, parts + 1, f, ring->modulus, ring->context);
        fmpz_mpoly_scalar_mul_si(f, parts + 1, fmpz_sgn(scale), ring->context);
        fmpz_clear(scale);
        ring_vector_free(parts, 2, ring);
    }
    remove_content(f, ring);
}

void ring_compose(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong variable, const fmpz_mpoly_t above,
                  const fmpz_mpoly_t below, const ring_t *ring, meter_t *meter) {
    fmpz_mpoly_struct *sum = ring_vector(3, ring), *power = sum + 1, *term = sum + 2;
    fmpz_mpoly_one(power, ring->context);
    for (slong k = ring_degree(f, variable, ring); k >= 0 && meter_work(meter, 10 * (double)f->length); k--) {
        ring_coefficient(term, f, variable, k, ring);
        ring_multiply(term, term, power, ring, meter);
        ring_multiply(sum, sum, above, ring, meter);
        fmpz_mpoly_add(sum, sum, term, ring->context);
        ring_multiply(power, power, below, ring, meter);
    }
    fmpz_mpoly_swap(out, sum, ring->context);
    ring_reduce(out, ring);
    ring_vector_free(sum, 3, ring);
}

/* Multiplies each term by its power of the value, over the common denominator. */
static void specialise_one(fmpz_mpoly_t f, slong variable, const fmpq_t value, const ring_t *ring,
                           meter_t *meter) {
    slong degree = ring_degree(f, variable, ring);
    double bits = (double)degree * (double)fmpq_height_bits(value);
    if (degree <= 0 || !meter_work(meter, 300 + (double)f->length * (60 + product_work(bits, height(f))) +
                                              2 * (double)degree * product_work(bits, bits / (double)degree)))
        return;
    fmpz *powers = _fmpz_vec_init(degree + 1);
    fmpz_pow_ui(powers, fmpq_denref(value), (ulong)degree);
    for (slong k = 1; k <= degree; k++) {
        fmpz_divexact(powers + k, powers + k - 1, fmpq_denref(value));
        fmpz_mul(powers + k, powers + k, fmpq_numref(value));
    }
    for (slong k = 0; k < f->length; k++) {
        fmpz_mul(f->coeffs + k, f->coeffs + k,
                 powers + fmpz_mpoly_get_term_var_exp_ui(f, k, variable, ring->context));
    }
    fmpz_mpoly_combine_like_terms(f, ring->context); /* drops the zeros */
    fmpz_mpoly_evaluate_one_fmpz(f, f, variable, &(fmpz){1}, ring->context);
    _fmpz_vec_clear(powers, degree + 1);
}

void ring_specialise(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong first, const fmpq *point,
                     const ring_t *ring, meter_t *meter) {
    fmpz_mpoly_set(out, f, ring->context);
    for (slong v = first; v < ring->count; v++)
        specialise_one(out, v, point + v, ring, meter);
    if (!meter_holds(meter))
        fmpz_mpoly_zero(out, ring->context);
    remove_content(out, ring);
}

int ring_sign(const fmpz_mpoly_t f, const fmpq *point, const ring_t *ring, meter_t *meter) {
    fmpz_mpoly_t number;
    fmpz_poly_t in_generator;
    arb_t value;
    fmpz_mpoly_init(number, ring->context);
    fmpz_poly_init(in_generator);
    arb_init(value);
    ring_specialise(number, f, 0, point, ring, meter);
    fmpz_mpoly_get_fmpz_poly(in_generator, number, ring->count, ring->context);
    int sign = in_generator->length == 1 ? fmpz_sgn(in_generator->coeffs) : 0;
    for (slong bits = 2 * FLINT_BITS; sign == 0 && number->length > 0 &&
                                      meter_work(meter, 20 * (double)qqbar_degree(ring->generator) *
                                                            product_work((double)bits, (double)bits));
         bits *= 2) {
        real_root_enclose(value, ring->generator, bits);
        arb_fmpz_poly_evaluate_arb(value, in_generator, value, bits);
        sign = arb_is_positive(value) - arb_is_negative(value);
    }
    fmpz_mpoly_clear(number, ring->context);
    fmpz_poly_clear(in_generator);
    arb_clear(value);
    return sign;
}

void ring_normalise(fmpz_mpoly_t f, const ring_t *ring, meter_t *meter) {
    fmpz_mpoly_t leading;
    fmpz_mpoly_init(leading, ring->context);
    fmpz_mpoly_set(leading, f, ring->context);
    for (slong v = 0; v < ring->count && f->length > 0 && !ring_is_rational(ring); v++)
        ring_coefficient(leading, leading, v, ring_degree(leading, v, ring), ring);
    double d = (double)qqbar_degree(ring->generator), bits = d * (height(leading) + height(ring->modulus));
    if (ring_degree(leading, ring->count, ring) > 0 &&
        meter_work(meter, 10 * d * d * product_work(bits, bits))) {
        fmpz_poly_struct parts[3], *number = parts, *inverse = parts + 1;
        fmpz_t resultant;
        fmpz_init(resultant);
        for (slong k = 0; k < COUNT_OF(parts); k++)
            fmpz_poly_init(parts + k);
        fmpz_mpoly_get_fmpz_poly(number, leading, ring->count, ring->context);
        fmpz_poly_primitive_part(number, number);
        fmpz_poly_xgcd(resultant, parts + 2, inverse, QQBAR_POLY(ring->generator), number);
        fmpz_mpoly_set_fmpz_poly(leading, inverse, ring->count, ring->context);
        ring_multiply(f, f, leading, ring, meter);
        for (slong k = 0; k < COUNT_OF(parts); k++)
            fmpz_poly_clear(parts + k);
        fmpz_clear(resultant);
    }
    ring_reduce(f, ring);
    if (f->length > 0 && fmpz_sgn(f->coeffs) < 0)
        fmpz_mpoly_neg(f, f, ring->context);
    fmpz_mpoly_clear(leading, ring->context);
}

/* The first terms of a normalised divisor and of the modulus have no variable in common, so the two are a
 * Groebner basis, and the division leaves nothing. */
void ring_divide(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t divisor, const ring_t *ring,
                 meter_t *meter) {
    fmpz_mpoly_struct *parts = ring_vector(5, ring), *basis[] = {parts, parts + 1},
                      *quotients[] = {parts + 2, parts + 3};
    fmpz_t scale;
    fmpz_init(scale);
    fmpz_mpoly_set(basis[0], ring->modulus, ring->context);
    fmpz_mpoly_set(basis[1], divisor, ring->context);
    ring_normalise(basis[1], ring, meter);
    if (basis[1]->length > 0 && meter_work(meter, 2 * ring_product_work(f, basis[1])))
        fmpz_mpoly_quasidivrem_ideal(scale, quotients, parts + 4, f, basis, 2, ring->context);
    fmpz_mpoly_swap(out, quotients[1], ring->context);
    ring_reduce(out, ring);
    fmpz_clear(scale);
    ring_vector_free(parts, 5, ring);
}

double ring_factoring_work(const fmpz_mpoly_t f, const ring_t *ring) {
    double degree = (double)fmpz_mpoly_total_degree_si(f, ring->context) + 1;
    return 2e4 + degree * degree * (2000 + 10 * degree) +
           40 * (double)f->length * (degree + product_work(height(f), height(f)));
}

/* f modulo the ring's prime, with all other variables at their residues. False if its degree drops. */
static bool get_image(nmod_poly_t out, const fmpz_mpoly_t f, slong variable, const ring_t *ring) {
    fmpz_mpoly_t coefficient;
    fmpz_mpoly_init(coefficient, ring->context);
    slong degree = ring_degree(f, variable, ring);
    nmod_poly_zero(out);
    for (slong k = degree; k >= 0; k--) {
        ring_coefficient(coefficient, f, variable, k, ring);
        nmod_poly_set_coeff_ui(
            out, k, fmpz_mpoly_evaluate_all_nmod(coefficient, ring->residues, ring->context, ring->mod));
    }
    fmpz_mpoly_clear(coefficient, ring->context);
    return nmod_poly_degree(out) == degree;
}

/* Whether no common factor holds the variable. One that did would keep its degree in the images. */
static bool surely_share_none(const fmpz_mpoly_t f, const fmpz_mpoly_t g, slong variable,
                              const ring_t *ring) {
    if (ring_degree(f, variable, ring) <= 0 || ring_degree(g, variable, ring) <= 0)
        return true;
    nmod_poly_t a, b;
    nmod_poly_init(a, ring->mod.n);
    nmod_poly_init(b, ring->mod.n);
    bool coprime = get_image(a, f, variable, ring) && get_image(b, g, variable, ring);
    nmod_poly_gcd(a, a, b);
    coprime = coprime && nmod_poly_degree(a) == 0;
    nmod_poly_clear(a);
    nmod_poly_clear(b);
    return coprime;
}

static bool are_surely_coprime(const fmpz_mpoly_t f, const fmpz_mpoly_t g, const ring_t *ring) {
    slong v = 0;
    while (v < ring->count && surely_share_none(f, g, v, ring))
        v++;
    return v == ring->count;
}

/* Leaves in `common` its greatest common divisor with the coefficients of f in one variable. */
static void share_with_coefficients(fmpz_mpoly_t common, const fmpz_mpoly_t f, slong variable,
                                    const ring_t *ring, meter_t *meter) {
    fmpz_mpoly_struct *coefficient = ring_vector(1, ring);
    for (slong k = ring_degree(f, variable, ring); k >= 0 && !fmpz_mpoly_is_one(common, ring->context); k--) {
        ring_coefficient(coefficient, f, variable, k, ring);
        ring_gcd(common, common, coefficient, ring, meter);
    }
    ring_vector_free(coefficient, 1, ring);
}

void ring_content(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong variable, const ring_t *ring,
                  meter_t *meter) {
    fmpz_mpoly_struct *content = ring_vector(1, ring);
    share_with_coefficients(content, f, variable, ring, meter);
    fmpz_mpoly_swap(out, content, ring->context);
    ring_vector_free(content, 1, ring);
}

static void get_leading(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong variable, const ring_t *ring) {
    ring_coefficient(out, f, variable, ring_degree(f, variable, ring), ring);
}

static void multiply_by_power(fmpz_mpoly_t f, const fmpz_mpoly_t base, slong power, const ring_t *ring,
                              meter_t *meter) {
    for (slong k = 0; k < power; k++) {
        ring_multiply(f, f, base, ring, meter);
        ring_reduce(f, ring);
    }
}

/* Leaves in `a` its remainder by b, times the first coefficient of b once for each place of the quotient. */
static void take_remainder(fmpz_mpoly_t a, const fmpz_mpoly_t b, slong variable, const ring_t *ring,
                           meter_t *meter) {
    fmpz_mpoly_struct *leading = ring_vector(3, ring), *term = leading + 1, *power = leading + 2;
    slong degree = ring_degree(b, variable, ring);
    get_leading(leading, b, variable, ring);
    for (slong top = ring_degree(a, variable, ring); top >= degree && meter_holds(meter); top--) {
        ring_coefficient(term, a, variable, top, ring);
        fmpz_mpoly_gen(power, variable, ring->context);
        fmpz_mpoly_pow_ui(power, power, (ulong)(top - degree), ring->context);
        ring_multiply(term, term, power, ring, meter);
        ring_multiply(term, term, b, ring, meter);
        ring_multiply(a, a, leading, ring, meter);
        fmpz_mpoly_sub(a, a, term, ring->context);
        ring_reduce(a, ring);
    }
    ring_vector_free(leading, 3, ring);
}

/* Collins's form of Euclid's method, for a of no lower degree than b. Each remainder over a factor that is
 * known in advance is a subresultant. Leaves in `a` the last that is not zero. */
static void take_subresultants(fmpz_mpoly_t a, fmpz_mpoly_t b, slong variable, const ring_t *ring,
                               meter_t *meter) {
    fmpz_mpoly_struct *leading = ring_vector(3, ring), *principal = leading + 1, *factor = leading + 2;
    fmpz_mpoly_one(leading, ring->context);
    fmpz_mpoly_one(principal, ring->context);
    while (b->length > 0 && meter_holds(meter)) {
        slong fall = ring_degree(a, variable, ring) - ring_degree(b, variable, ring);
        ring_normalise(b, ring, meter);
        take_remainder(a, b, variable, ring, meter);
        fmpz_mpoly_swap(a, b, ring->context);
        if (b->length == 0 || !meter_holds(meter))
            break;
        multiply_by_power(leading, principal, fall, ring, meter);
        ring_divide(b, b, leading, ring, meter);
        get_leading(leading, a, variable, ring);
        fmpz_mpoly_set(factor, principal, ring->context);
        multiply_by_power(factor, leading, fall, ring, meter);
        for (slong k = 0; k < fall; k++)
            ring_divide(factor, factor, principal, ring, meter);
        fmpz_mpoly_swap(principal, factor, ring->context);
    }
    ring_vector_free(leading, 3, ring);
}

/* A variable that occurs, but in no common factor; or -1. */
static slong unshared_variable(const fmpz_mpoly_t f, const fmpz_mpoly_t g, const ring_t *ring) {
    for (slong v = 0; v < ring->count; v++)
        if (ring_degree(f, v, ring) + ring_degree(g, v, ring) > 0 && surely_share_none(f, g, v, ring))
            return v;
    return -1;
}

/* What divides all the coefficients of both, in one variable. The shorter polynomial narrows them first. */
static void gcd_of_coefficients(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, slong variable,
                                const ring_t *ring, meter_t *meter) {
    fmpz_mpoly_struct *common = ring_vector(1, ring);
    share_with_coefficients(common, f->length < g->length ? f : g, variable, ring, meter);
    share_with_coefficients(common, f->length < g->length ? g : f, variable, ring, meter);
    fmpz_mpoly_swap(out, common, ring->context);
    ring_vector_free(common, 1, ring);
}

/* Euclid's method in the first variable gives the divisor times a long content. The divisor's first
 * coefficient divides that of either polynomial, so putting this in the place of the result's leaves a short
 * one. */
static void gcd_by_remainders(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g,
                              const ring_t *ring, meter_t *meter) {
    slong variable = FLINT_MIN(ring_main_variable(f, ring), ring_main_variable(g, ring));
    fmpz_mpoly_struct *a = ring_vector(5, ring), *b = a + 1, *common = a + 2, *content = a + 3,
                      *leading = a + 4;
    gcd_of_coefficients(common, f, g, variable, ring, meter);
    bool is_ordered = ring_degree(f, variable, ring) >= ring_degree(g, variable, ring);
    fmpz_mpoly_set(a, is_ordered ? f : g, ring->context);
    fmpz_mpoly_set(b, is_ordered ? g : f, ring->context);
    get_leading(content, b, variable, ring);
    take_subresultants(a, b, variable, ring, meter);
    if (meter_holds(meter)) {
        get_leading(leading, a, variable, ring);
        multiply_by_power(a, content, 1, ring, meter);
        ring_divide(a, a, leading, ring, meter);
    }
    ring_content(content, a, variable, ring, meter);
    ring_divide(a, a, content, ring, meter);
    ring_multiply(out, a, common, ring, meter);
    ring_reduce(out, ring);
    ring_vector_free(a, 5, ring);
}

/* A factor that shows while the generator counts as a variable is found quickly, and is mostly all there is.
 * Euclid's method, whose numbers swell, is left with the rest. */
static void gcd_of_nonzero(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, const ring_t *ring,
                           meter_t *meter) {
    fmpz_mpoly_struct *plain = ring_vector(3, ring), *a = plain + 1, *b = plain + 2;
    if (meter_work(meter, (ring_factoring_work(f, ring) + ring_factoring_work(g, ring)) / 10) &&
        !fmpz_mpoly_gcd_cofactors(plain, a, b, f, g, ring->context))
        meter_work(meter, INFINITY);
    if (meter_holds(meter) && ring_degree(a, ring->count, ring) + ring_degree(b, ring->count, ring) > 0 &&
        !are_surely_coprime(a, b, ring)) {
        slong variable = unshared_variable(a, b, ring);
        if (variable >= 0)
            gcd_of_coefficients(a, a, b, variable, ring, meter);
        else
            gcd_by_remainders(a, a, b, ring, meter);
        ring_multiply(plain, plain, a, ring, meter);
    }
    if (meter_holds(meter))
        fmpz_mpoly_swap(out, plain, ring->context);
    else
        fmpz_mpoly_one(out, ring->context);
    ring_reduce(out, ring);
    ring_vector_free(plain, 3, ring);
}

void ring_gcd(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, const ring_t *ring,
              meter_t *meter) {
    if (f->length == 0 || g->length == 0)
        fmpz_mpoly_set(out, f->length == 0 ? g : f, ring->context);
    else if (!meter_work(meter, 5000 + 200 * (double)(f->length + g->length)) ||
             are_surely_coprime(f, g, ring))
        fmpz_mpoly_one(out, ring->context);
    else
        gcd_of_nonzero(out, f, g, ring, meter);
    ring_normalise(out, ring, meter);
}
