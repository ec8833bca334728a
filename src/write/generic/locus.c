#include "write/generic/locus.h"

#include "number/elimination.h"
#include "number/evaluate.h"
#include "waves/stencil.h"

#include <math.h>

void set_univariate(scalar_t *out, const fmpz_poly_t f, int symbol) {
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    fmpz_poly_set(function->num, f);
    scalar_take_univariate(out, function, symbol);
}

scalar_mat_t *locus_block(const witness_locus_t *locus, term_mat_t a, slong row, slong col, slong rows,
                          slong cols) {
    scalar_mat_t *out = scalar_mat_zero(locus->pool, rows, cols);
    meter_work(&locus->pool->meter, 20 * (double)(rows * cols));
    for (slong i = FLINT_MAX(0, -row); i < FLINT_MIN(rows, a->rows - row); i++)
        for (slong j = FLINT_MAX(0, -col); j < FLINT_MIN(cols, a->cols - col); j++)
            scalar_set(scalar_mat_entry(out, i, j), scalar_mat_entry(a, row + i, col + j));
    return out;
}

/* Multiplies `common` by what it lacks of the denominator of x over the field. */
static void clear_over_field(scalar_t *common, const scalar_t *x, const witness_locus_t *locus) {
    const ring_t *ring = &locus->space->ring;
    meter_t *meter = &locus->pool->meter;
    scalar_t *product = scalar_vec_init(1);
    fmpz_mpoly_q_t fraction;
    fmpz_mpoly_q_init(fraction, ring->context);
    fmpz_mpoly_struct *above = fmpz_mpoly_q_numref(fraction), *below = fmpz_mpoly_q_denref(fraction);
    scalar_pool_addmul(locus->pool, product, common, x);
    space_set_fraction(fraction, locus->space, product);
    if (ring_main_variable(below, ring) < ring->count) {
        ring_reduce(above, ring);
        ring_gcd(above, above, below, ring, meter);
        ring_divide(below, below, above, ring, meter);
        ring_normalise(below, ring, meter);
        space_get_scalar(product, locus->space, below);
        if (meter_holds(meter))
            scalar_mul(common, common, product);
    }
    fmpz_mpoly_q_clear(fraction, ring->context);
    scalar_vec_clear(product, 1);
}

scalar_mat_t *locus_denominator(const witness_locus_t *locus, term_mat_t a) {
    scalar_mat_t *common = scalar_mat_identity(locus->pool, 1);
    scalar_t *part = scalar_mat_zero(locus->pool, 1, 3)->entries, *rest = part + 1, *factor = part + 2;
    slong count = a->rows * a->cols;
    scalar_set_si(factor, 1);
    for (slong k = 0; k < count && locus->is_irrational && meter_holds(&locus->pool->meter); k++)
        if (a->entries[k].sum)
            clear_over_field(factor, a->entries + k, locus);
    for (slong k = 0; k <= count && meter_holds(&locus->pool->meter); k++) {
        const scalar_t *x = k < count ? a->entries + k : &SCALAR_ONE;
        if (!factor->sum && !x->sum && fmpz_is_one(fmpq_denref(x->rational)))
            continue;
        scalar_mul(rest, x, factor);
        if (scalar_field(rest))
            scalar_div(rest, rest, SCALAR_OF((&(fmpq){*locus->scale, 1})));
        scalar_denominator(part, rest);
        scalar_div(part, common->entries, part);
        scalar_denominator(rest, part);
        scalar_mul(common->entries, common->entries, rest);
    }
    scalar_mul(common->entries, common->entries, factor);
    return common;
}

scalar_mat_t *locus_multiple(const witness_locus_t *locus, const scalar_t *c, term_mat_t a) {
    scalar_mat_t *out = scalar_mat_zero(locus->pool, a->rows, a->cols);
    for (slong k = 0; k < a->rows * a->cols; k++)
        scalar_pool_addmul(locus->pool, out->entries + k, c, a->entries + k);
    return out;
}

scalar_mat_t *locus_cleared(const witness_locus_t *locus, term_mat_t a) {
    return locus_multiple(locus, locus_denominator(locus, a)->entries, a);
}

scalar_mat_t *locus_product(const witness_locus_t *locus, term_mat_t a, term_mat_t b) {
    return locus_reduce(locus, scalar_mat_product(locus->pool, a, b));
}

scalar_mat_t *locus_adjoint(const witness_locus_t *locus, term_mat_t a) {
    scalar_mat_t *out = scalar_mat_transpose(locus->pool, a);
    scalar_t *inverse = scalar_mat_zero(locus->pool, 1, 1)->entries;
    for (int symbol = SYMBOL_SHIFT; symbol < SYMBOL_SHIFT + LIMIT_AXES; symbol++) {
        scalar_set_symbol(inverse, symbol);
        scalar_div(inverse, &SCALAR_ONE, inverse);
        for (scalar_t *x = out->entries; x < out->entries + a->rows * a->cols; x++)
            if (scalar_symbols(x) >> symbol & 1)
                scalar_substitute(x, x, symbol, inverse);
    }
    return out;
}

/* The remainder of a polynomial, over Q. */
static void set_remainder(scalar_t *out, const fmpz_mpoly_t f, const witness_locus_t *locus) {
    fmpz_mpoly_t modulus, quotient, remainder;
    fmpq_t scale;
    fmpz_mpoly_init(modulus, scalar_ring);
    fmpz_mpoly_init(quotient, scalar_ring);
    fmpz_mpoly_init(remainder, scalar_ring);
    fmpq_init(scale);
    fmpz_mpoly_set_fmpz_poly(modulus, locus->modulus, locus->variable, scalar_ring);
    fmpz_mpoly_quasidivrem(fmpq_numref(scale), quotient, remainder, f, modulus, scalar_ring);
    scalar_set_polynomial(out, remainder);
    scalar_div(out, out, SCALAR_OF(scale));
    fmpz_mpoly_clear(modulus, scalar_ring);
    fmpz_mpoly_clear(quotient, scalar_ring);
    fmpz_mpoly_clear(remainder, scalar_ring);
    fmpq_clear(scale);
}

/* Of a polynomial in the variable alone that the modulus does not divide. */
static void invert_residue(scalar_t *x, const witness_locus_t *locus) {
    fmpz_poly_q_t f;
    fmpz_poly_t inverse, other;
    fmpq_t resultant;
    fmpz_poly_q_init(f);
    fmpz_poly_init(inverse);
    fmpz_poly_init(other);
    fmpq_init(resultant);
    scalar_get_univariate(f, x);
    fmpz_poly_content(fmpq_denref(resultant), f->num);
    fmpz_poly_scalar_divexact_fmpz(f->num, f->num, fmpq_denref(resultant));
    double degree = (double)fmpz_poly_degree(locus->modulus);
    double words = 1 + degree *
                           (double)(FLINT_ABS(fmpz_poly_max_bits(f->num)) +
                                    FLINT_ABS(fmpz_poly_max_bits(locus->modulus))) /
                           FLINT_BITS;
    if (meter_work(&locus->pool->meter, 4 * degree * words * (degree + words))) {
        fmpz_poly_xgcd(fmpq_numref(resultant), other, inverse, locus->modulus, f->num);
        fmpz_mul(fmpq_numref(resultant), fmpq_numref(resultant), fmpq_denref(resultant));
        fmpz_poly_get_coeff_fmpz(fmpq_denref(resultant), f->den, 0);
        fmpq_canonicalise(resultant);
        set_univariate(x, inverse, locus->variable);
        scalar_div(x, x, SCALAR_OF(resultant));
    }
    fmpz_poly_q_clear(f);
    fmpz_poly_clear(inverse);
    fmpz_poly_clear(other);
    fmpq_clear(resultant);
}

/* Of a polynomial with integer coordinates. */
static void set_remainders(scalar_t *out, const scalar_t *f, const witness_locus_t *locus) {
    scalar_t *term = scalar_vec_init(2), *element = term + 1;
    scalar_set(out, SCALAR_OF(f->rational));
    for (slong k = 0; f->sum && k < f->sum->count; k++) {
        set_remainder(term, fmpz_mpoly_q_numref(f->sum->terms[k].coefficient), locus);
        scalar_set_basis(element, f->sum->field, f->sum->terms[k].place);
        scalar_mul(term, term, element);
        scalar_add(out, out, term);
    }
    scalar_vec_clear(term, 2);
}

static void reduce(scalar_t *x, const witness_locus_t *locus) {
    if (!locus->modulus || !(scalar_symbols(x) >> locus->variable & 1) || !meter_holds(&locus->pool->meter))
        return;
    scalar_t *above = scalar_vec_init(3), *below = above + 1, *denominator = above + 2;
    if (scalar_field(x)) {
        scalar_denominator(denominator, x);
        scalar_mul(x, x, denominator);
        set_remainders(above, x, locus);
        set_remainders(below, denominator, locus);
    } else {
        set_remainder(above, fmpz_mpoly_q_numref(x->sum->terms->coefficient), locus);
        set_remainder(below, fmpz_mpoly_q_denref(x->sum->terms->coefficient), locus);
    }
    if (scalar_is_zero(below)) {
        *locus->has_split = true;
        meter_work(&locus->pool->meter, INFINITY);
    } else if (scalar_symbols(below) == 1U << locus->variable) {
        invert_residue(below, locus);
        scalar_set_si(x, 0);
        scalar_pool_addmul(locus->pool, x, above, below);
        reduce(x, locus);
    } else {
        scalar_div(x, above, below);
    }
    scalar_vec_clear(above, 3);
}

scalar_mat_t *locus_reduce(const witness_locus_t *locus, scalar_mat_t *a) {
    for (slong k = 0; k < a->rows * a->cols; k++)
        reduce(a->entries + k, locus);
    return a;
}

static void invert_at(void *locus, scalar_t *out, const scalar_t *pivot) {
    scalar_div(out, &SCALAR_ONE, pivot);
    reduce(out, locus);
}

static void addmul_at(void *context, scalar_t *out, const scalar_t *a, const scalar_t *b) {
    const witness_locus_t *locus = context;
    scalar_pool_addmul(locus->pool, out, a, b);
    reduce(out, locus);
}

scalar_mat_t *locus_inner_inverse(slong *rank, const witness_locus_t *locus, term_mat_t a) {
    term_mat_t reduced = locus_reduce(locus, locus_block(locus, a, 0, 0, a->rows, a->cols));
    return scalar_mat_inner_inverse(
        rank, locus->pool, reduced,
        (elimination_t){
            .in_order = true, .invert = invert_at, .addmul = addmul_at, .context = (void *)locus});
}

/* Each term starts with `place`. Tells whether the list has a term by now. */
static bool write_terms(const witness_locus_t *locus, const scalar_t *f, const char *place, bool follows) {
    for (slong j = 0; j < (f->sum ? f->sum->count : !scalar_is_zero(f)); j++) {
        const scalar_term_t *part = f->sum ? f->sum->terms + j : NULL;
        const fmpz_mpoly_struct *terms = part ? fmpz_mpoly_q_numref(part->coefficient) : NULL;
        slong above[SYMBOL_COUNT] = {0}, below[SYMBOL_COUNT] = {0};
        if (part)
            fmpz_mpoly_get_term_exp_si(below, fmpz_mpoly_q_denref(part->coefficient), 0, scalar_ring);
        for (slong k = 0; k < (part ? terms->length : 1) && meter_holds(&locus->pool->meter);
             k++, follows = true) {
            const fmpz *value = part ? terms->coeffs + k : fmpq_numref(f->rational);
            if (part)
                fmpz_mpoly_get_term_exp_si(above, terms, k, scalar_ring);
            meter_store(&locus->pool->meter, 3 + (double)fmpz_bits(value) / 26);
            fprintf(locus->out, "%s[%s\"", follows ? "," : "", place);
            fmpz_fprint(locus->out, value);
            fputc('"', locus->out);
            if (locus->symbols >> SYMBOL_SPARE & 1)
                fprintf(locus->out, ",%ld", above[SYMBOL_SPARE]);
            for (int symbol = 0; symbol < SYMBOL_PI; symbol++)
                if (locus->symbols >> symbol & 1)
                    fprintf(locus->out, ",%ld", above[symbol] - below[symbol]);
            fprintf(locus->out, locus->symbols & BASIS_BIT ? ",%ld]" : "]", part ? part->place : 0);
        }
    }
    return follows;
}

void locus_write_polynomial(const witness_locus_t *locus, const scalar_t *f) {
    fputc('[', locus->out);
    write_terms(locus, f, "", false);
    fputc(']', locus->out);
}

void locus_write_matrix(const witness_locus_t *locus, term_mat_t a) {
    bool follows = false;
    char place[48];
    fputc('[', locus->out);
    for (slong k = 0; k < a->rows * a->cols; k++)
        if (!scalar_is_zero(a->entries + k)) {
            snprintf(place, sizeof place, "%ld,%ld,", k / a->cols, k % a->cols);
            follows = write_terms(locus, a->entries + k, place, follows);
        }
    fputc(']', locus->out);
}

void locus_write_ratio(const witness_locus_t *locus, const scalar_t *x) {
    scalar_t *above = scalar_vec_init(2), *below = above + 1;
    scalar_denominator(below, x);
    scalar_mul(above, x, below);
    locus_write_polynomial(locus, above);
    fputs(", ", locus->out);
    locus_write_polynomial(locus, below);
    scalar_vec_clear(above, 2);
}

void locus_write_entries(const witness_locus_t *locus, term_mat_t a) {
    fputc('[', locus->out);
    for (slong k = 0; k < a->rows * a->cols; k++) {
        fputs(k > 0 ? ",\n   [" : "[", locus->out);
        locus_write_ratio(locus, a->entries + k);
        fputc(']', locus->out);
    }
    fputc(']', locus->out);
}

void locus_add_walls(const witness_locus_t *locus, const scalar_t *unit) {
    if (!locus->walls || !scalar_symbols(unit))
        return;
    const ring_t *ring = &locus->space->ring;
    fmpz_mpoly_q_t fraction;
    fmpz_mpoly_q_init(fraction, ring->context);
    space_set_fraction(fraction, locus->space, unit);
    fmpz_mpoly_struct *f = fmpz_mpoly_q_numref(fraction), *slope = fmpz_mpoly_q_denref(fraction);
    meter_t *meter = &locus->pool->meter;
    ring_reduce(f, ring);
    walls_add(locus->walls, f, meter);
    /* Over a field a wall may have several factors, and they must all divide the unit equally often. */
    while (!ring_is_rational(ring) && ring_degree(f, ring->count - 1, ring) > 1 && meter_holds(meter)) {
        fmpz_mpoly_derivative(slope, f, ring->count - 1, ring->context);
        ring_gcd(f, f, slope, ring, meter);
        walls_add(locus->walls, f, meter);
    }
    fmpz_mpoly_q_clear(fraction, ring->context);
}

void locus_write_rank(const witness_locus_t *locus, slong rank, term_mat_t inverse, const scalar_t *unit) {
    fprintf(locus->out, "{\"rank\": %ld, \"unit\": ", rank);
    locus_write_polynomial(locus, unit);
    locus_add_walls(locus, unit);
    fputs(", \"inverse\": ", locus->out);
    locus_write_matrix(locus, locus_multiple(locus, unit, inverse));
    fputc('}', locus->out);
}

slong locus_prove_rank(const witness_locus_t *locus, term_mat_t a) {
    slong rank;
    term_mat_t inverse = locus_inner_inverse(&rank, locus, a);
    locus_write_rank(locus, rank, inverse, locus_denominator(locus, inverse)->entries);
    return rank;
}
