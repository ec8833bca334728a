#include "number/evaluate.h"

void scalar_set_polynomial(scalar_t *out, const fmpz_mpoly_t f) {
    fmpz_mpoly_q_t function;
    fmpz_mpoly_q_init(function, scalar_ring);
    fmpz_mpoly_set(fmpz_mpoly_q_numref(function), f, scalar_ring);
    scalar_take_function(out, function);
}

/* The denominator of f times the multiple so far is what that multiple lacks. */
void scalar_denominator(scalar_t *out, const scalar_t *x) {
    fmpz_mpoly_q_t multiple, product;
    fmpz_mpoly_q_init(multiple, scalar_ring);
    fmpz_mpoly_q_init(product, scalar_ring);
    fmpz_mpoly_q_set_fmpz(multiple, fmpq_denref(x->rational), scalar_ring);
    for (slong k = 0; x->sum && k < x->sum->count; k++) {
        fmpz_mpoly_q_mul(product, multiple, x->sum->terms[k].coefficient, scalar_ring);
        fmpz_mpoly_mul(fmpz_mpoly_q_numref(multiple), fmpz_mpoly_q_numref(multiple),
                       fmpz_mpoly_q_denref(product), scalar_ring);
    }
    scalar_take_function(out, multiple);
    fmpz_mpoly_q_clear(product, scalar_ring);
}

static const fmpz_mpoly_struct *numerator_of(const scalar_t *x, slong k) {
    return fmpz_mpoly_q_numref(x->sum->terms[k].coefficient);
}

void scalars_remove_denominators(scalar_t *row, slong length) {
    scalar_t multiple;
    scalar_init(&multiple);
    for (slong k = 0; k < length; k++) {
        scalar_denominator(&multiple, row + k);
        for (slong j = 0; j < length && !fmpq_is_one(multiple.rational); j++)
            scalar_mul(row + j, row + j, &multiple);
    }
    scalar_clear(&multiple);
}

scalar_monomial_t *scalar_monomials(slong *count, const scalar_t *polynomial) {
    fmpz_mpoly_t all; /* has each monomial that occurs */
    ulong exponents[SYMBOL_COUNT];
    fmpz_mpoly_init(all, scalar_ring);
    fmpz_mpoly_set_fmpz(all, fmpq_numref(polynomial->rational), scalar_ring);
    slong terms = polynomial->sum ? polynomial->sum->count : 0;
    for (slong k = 0; k < terms; k++)
        for (slong j = 0; j < numerator_of(polynomial, k)->length; j++) {
            fmpz_mpoly_get_term_exp_ui(exponents, numerator_of(polynomial, k), j, scalar_ring);
            fmpz_mpoly_set_coeff_ui_ui(all, 1, exponents, scalar_ring);
        }
    scalar_monomial_t *monomials = allocate(*count = all->length, sizeof *monomials);
    for (scalar_monomial_t *m = monomials; m < monomials + *count; m++) {
        fmpz_mpoly_get_term_exp_ui(m->exponents, all, m - monomials, scalar_ring);
        surd_init(&m->coefficient, scalar_field(polynomial), NULL);
        fmpq_set(m->coefficient.coordinates, polynomial->rational);
        for (slong k = 0; k < terms; k++)
            fmpz_mpoly_get_coeff_fmpz_ui(
                fmpq_numref(m->coefficient.coordinates + polynomial->sum->terms[k].place),
                numerator_of(polynomial, k), m->exponents, scalar_ring);
    }
    fmpz_mpoly_clear(all, scalar_ring);
    return monomials;
}

void scalar_monomials_free(scalar_monomial_t *monomials, slong count) {
    for (slong k = 0; k < count; k++)
        surd_clear(&monomials[k].coefficient);
    flint_free(monomials);
}

void scalar_monic_divisor(scalar_t *out, const scalar_t *x) {
    scalar_t *whole = scalar_vec_init(2), *denominator = whole + 1;
    slong count;
    scalar_denominator(denominator, x);
    scalar_mul(whole, x, denominator);
    scalar_monomial_t *monomials = scalar_monomials(&count, whole);
    scalar_set_surd(whole, &monomials->coefficient);
    scalar_div(out, whole, denominator);
    scalar_monomials_free(monomials, count);
    scalar_vec_clear(whole, 2);
}

void scalar_get_univariate(fmpz_poly_q_t out, const scalar_t *x) {
    if (!x->sum) {
        fmpz_poly_set_fmpz(out->num, fmpq_numref(x->rational));
        fmpz_poly_set_fmpz(out->den, fmpq_denref(x->rational));
        return;
    }
    slong symbol = (slong)FLINT_BIT_COUNT(scalar_symbols(x)) - 1;
    fmpz_mpoly_get_fmpz_poly(out->num, numerator_of(x, 0), symbol, scalar_ring);
    fmpz_mpoly_get_fmpz_poly(out->den, fmpz_mpoly_q_denref(x->sum->terms->coefficient), symbol, scalar_ring);
}

/* FLINT copies only the pattern of the terms. */
static void move_polynomial(fmpz_mpoly_t out, fmpz_poly_t f, int symbol) {
    fmpz_poly_t pattern;
    fmpz_poly_init2(pattern, f->length);
    for (; pattern->length < f->length; pattern->length++)
        pattern->coeffs[pattern->length] = !fmpz_is_zero(f->coeffs + pattern->length);
    fmpz_mpoly_set_fmpz_poly(out, pattern, symbol, scalar_ring);
    for (slong k = f->length - 1, term = 0; k >= 0; k--)
        if (!fmpz_is_zero(f->coeffs + k))
            fmpz_swap(out->coeffs + term++, f->coeffs + k);
    fmpz_poly_clear(pattern);
}

void scalar_take_univariate(scalar_t *out, fmpz_poly_q_t f, int symbol) {
    fmpz_mpoly_q_t function;
    fmpz_mpoly_q_init(function, scalar_ring);
    move_polynomial(fmpz_mpoly_q_numref(function), f->num, symbol);
    move_polynomial(fmpz_mpoly_q_denref(function), f->den, symbol);
    scalar_take_function(out, function);
    fmpz_poly_q_clear(f);
}

/* A derivative of this order at the value, by Horner's rule. */
static void evaluate_coordinate(scalar_t *out, const fmpz_mpoly_t f, int symbol, slong order,
                                const scalar_t *value) {
    fmpz_mpoly_t derivative, part;
    scalar_t coefficient;
    fmpz_mpoly_init(derivative, scalar_ring);
    fmpz_mpoly_init(part, scalar_ring);
    scalar_init(&coefficient);
    fmpz_mpoly_set(derivative, f, scalar_ring);
    for (slong k = 0; k < order; k++)
        fmpz_mpoly_derivative(derivative, derivative, symbol, scalar_ring);
    scalar_set_si(out, 0);
    for (slong k = fmpz_mpoly_degree_si(derivative, symbol, scalar_ring); k >= 0; k--) {
        fmpz_mpoly_get_coeff_vars_ui(part, derivative, &(slong){symbol}, &(ulong){(ulong)k}, 1, scalar_ring);
        scalar_set_polynomial(&coefficient, part);
        scalar_mul(out, out, value);
        scalar_add(out, out, &coefficient);
    }
    fmpz_mpoly_clear(derivative, scalar_ring);
    fmpz_mpoly_clear(part, scalar_ring);
    scalar_clear(&coefficient);
}

static void evaluate(scalar_t *out, const scalar_t *polynomial, int symbol, slong order,
                     const scalar_t *value) {
    scalar_t *term = scalar_vec_init(2), *element = term + 1;
    scalar_set(out, SCALAR_OF((order == 0 ? polynomial->rational : &(fmpq){0, 1})));
    for (slong k = 0; polynomial->sum && k < polynomial->sum->count; k++) {
        evaluate_coordinate(term, numerator_of(polynomial, k), symbol, order, value);
        scalar_set_basis(element, polynomial->sum->field, polynomial->sum->terms[k].place);
        scalar_mul(term, term, element);
        scalar_add(out, out, term);
    }
    scalar_vec_clear(term, 2);
}

/* By l'Hôpital's rule, since over the field the numerator may share a root with the denominator. */
bool scalar_substitute(scalar_t *out, const scalar_t *x, int symbol, const scalar_t *value) {
    if (!(scalar_symbols(x) >> symbol & 1)) {
        scalar_set(out, x);
        return true;
    }
    scalar_t *numerator = scalar_vec_init(4), *denominator = numerator + 1, *above = numerator + 2,
             *below = numerator + 3;
    scalar_denominator(denominator, x);
    scalar_mul(numerator, x, denominator);
    for (slong order = 0; scalar_is_zero(above) && scalar_is_zero(below); order++) {
        evaluate(above, numerator, symbol, order, value);
        evaluate(below, denominator, symbol, order, value);
    }
    bool is_finite = !scalar_is_zero(below) && scalar_div(out, above, below);
    scalar_vec_clear(numerator, 4);
    return is_finite;
}

bool scalar_residue(ulong *out, const scalar_t *x, const ulong point[SYMBOL_COUNT], nmod_t mod) {
    const fmpz_mpoly_q_struct *f = x->sum ? x->sum->terms->coefficient : NULL;
    ulong above = f ? fmpz_mpoly_evaluate_all_nmod(fmpz_mpoly_q_numref(f), point, scalar_ring, mod)
                    : fmpz_fdiv_ui(fmpq_numref(x->rational), mod.n);
    ulong below = f ? fmpz_mpoly_evaluate_all_nmod(fmpz_mpoly_q_denref(f), point, scalar_ring, mod)
                    : fmpz_fdiv_ui(fmpq_denref(x->rational), mod.n);
    *out = below > 1 ? nmod_div(above, below, mod) : above;
    return below != 0;
}

static void get_polynomial_arb(arb_t out, const scalar_t *polynomial, arb_srcptr point, slong prec) {
    slong count;
    scalar_monomial_t *monomials = scalar_monomials(&count, polynomial);
    arb_ptr term = _arb_vec_init(2), power = term + 1;
    arb_zero(out);
    for (slong k = 0; k < count; k++) {
        surd_get_arb(term, &monomials[k].coefficient, prec);
        for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++) {
            arb_pow_ui(power, point + symbol, monomials[k].exponents[symbol], prec);
            arb_mul(term, term, power, prec);
        }
        arb_add(out, out, term, prec);
    }
    _arb_vec_clear(term, 2);
    scalar_monomials_free(monomials, count);
}

void scalar_get_arb(arb_t out, const scalar_t *x, arb_srcptr point, slong prec) {
    if (!scalar_symbols(x)) {
        surd_t value;
        scalar_init_surd(&value, x);
        surd_get_arb(out, &value, prec);
        surd_clear(&value);
        return;
    }
    scalar_t *numerator = scalar_vec_init(2), *denominator = numerator + 1;
    arb_t below;
    arb_init(below);
    scalar_denominator(denominator, x);
    scalar_mul(numerator, x, denominator);
    get_polynomial_arb(out, numerator, point, prec);
    get_polynomial_arb(below, denominator, point, prec);
    arb_div(out, out, below, prec);
    arb_clear(below);
    scalar_vec_clear(numerator, 2);
}
