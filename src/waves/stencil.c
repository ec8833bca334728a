#include "waves/stencil.h"

#include "number/evaluate.h"

#include <stdlib.h>

void stencil_clear(stencil_t *a) {
    for (slong k = 0; k < a->count; k++)
        scalar_clear(&a->terms[k].value);
    flint_free(a->terms);
    *a = (stencil_t){0};
}

int spot_compare(const spot_t *a, const spot_t *b) {
    slong difference = a->row - b->row;
    for (int axis = 0; axis < LIMIT_AXES && difference == 0; axis++)
        difference = a->shift[axis] - b->shift[axis];
    difference = difference ? difference : a->col - b->col;
    return (difference > 0) - (difference < 0);
}

static int by_spot(const void *a, const void *b) {
    return spot_compare(&((const stencil_term_t *)a)->at, &((const stencil_term_t *)b)->at);
}

void stencil_tidy(stencil_t *a) {
    slong kept = 0;
    if (a->count > 1)
        qsort(a->terms, (size_t)a->count, sizeof *a->terms, by_spot);
    for (slong k = 0; k < a->count;) {
        stencil_term_t sum = a->terms[k++];
        for (; k < a->count && spot_compare(&sum.at, &a->terms[k].at) == 0; k++) {
            scalar_add(&sum.value, &sum.value, &a->terms[k].value);
            scalar_clear(&a->terms[k].value);
        }
        if (scalar_is_zero(&sum.value))
            scalar_clear(&sum.value);
        else
            a->terms[kept++] = sum;
    }
    a->count = kept;
}

static scalar_t *append(stencil_t *out, spot_t at) {
    out->terms = grow(out->terms, out->count, sizeof *out->terms);
    stencil_term_t *term = out->terms + out->count++;
    term->at = at;
    scalar_init(&term->value);
    return &term->value;
}

void stencil_add_term(stencil_t *out, spot_t at, const scalar_t *value) {
    scalar_set(append(out, at), value);
}

static spot_t moved(spot_t at, const spot_t *by) {
    at.row += by->row;
    at.col += by->col;
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        at.shift[axis] += by->shift[axis];
    return at;
}

void stencil_add_moved(stencil_t *out, const stencil_t *a, spot_t by, const scalar_t *factor) {
    for (slong k = 0; k < a->count; k++)
        scalar_mul(append(out, moved(a->terms[k].at, &by)), &a->terms[k].value, factor);
}

void stencil_add_product(stencil_t *out, const stencil_t *a, const stencil_t *b) {
    for (slong i = 0; i < a->count; i++)
        for (slong j = 0; j < b->count; j++) {
            if (a->terms[i].at.col != b->terms[j].at.row)
                continue;
            spot_t at = moved(a->terms[i].at, &b->terms[j].at);
            at.row = a->terms[i].at.row;
            at.col = b->terms[j].at.col;
            scalar_mul(append(out, at), &a->terms[i].value, &b->terms[j].value);
        }
}

/* The monomial without its shifts and its spare symbol. */
static void get_coefficient(scalar_t *out, const scalar_monomial_t *monomial) {
    fmpz_mpoly_q_t powers;
    scalar_t factor;
    ulong exponents[SYMBOL_COUNT] = {0};
    fmpz_mpoly_q_init(powers, scalar_ring);
    scalar_init(&factor);
    for (int symbol = SYMBOL_PARAMETER; symbol < SYMBOL_SHIFT; symbol++)
        exponents[symbol] = monomial->exponents[symbol];
    fmpz_mpoly_set_coeff_ui_ui(fmpz_mpoly_q_numref(powers), 1, exponents, scalar_ring);
    scalar_set_function(&factor, powers);
    scalar_set_surd(out, &monomial->coefficient);
    scalar_mul(out, out, &factor);
    scalar_clear(&factor);
    fmpz_mpoly_q_clear(powers, scalar_ring);
}

/* All terms of the denominator have the same shifts. */
void stencil_add_entry(stencil_t *out, spot_t at, const scalar_t *entry) {
    scalar_t *above = scalar_vec_init(3), *below = above + 1, *part = above + 2;
    slong count;
    scalar_denominator(below, entry);
    scalar_mul(above, entry, below);
    scalar_monomial_t *monomials = scalar_monomials(&count, below);
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        at.shift[axis] -= (slong)monomials->exponents[SYMBOL_SHIFT + axis];
    scalar_set_si(below, 0);
    for (slong k = 0; k < count; k++) {
        get_coefficient(part, monomials + k);
        scalar_add(below, below, part);
    }
    scalar_monomials_free(monomials, count);
    monomials = scalar_monomials(&count, above);
    for (slong k = 0; k < count; k++) {
        spot_t by = {.row = (slong)monomials[k].exponents[SYMBOL_SPARE]};
        for (int axis = 0; axis < LIMIT_AXES; axis++)
            by.shift[axis] = (slong)monomials[k].exponents[SYMBOL_SHIFT + axis];
        get_coefficient(part, monomials + k);
        scalar_div(append(out, moved(at, &by)), part, below);
    }
    scalar_monomials_free(monomials, count);
    scalar_vec_clear(above, 3);
}

static void scale(stencil_t *a, const scalar_t *factor) {
    for (slong k = 0; k < a->count; k++)
        scalar_mul(&a->terms[k].value, &a->terms[k].value, factor);
}

void stencil_divide(stencil_t *a, const scalar_t *divisor) {
    scalar_t factor;
    scalar_init(&factor);
    scalar_div(&factor, &SCALAR_ONE, divisor);
    scale(a, &factor);
    scalar_clear(&factor);
}

void stencil_clear_long_denominators(stencil_t *a) {
    scalar_t factor;
    scalar_init(&factor);
    for (slong k = 0; k < a->count; k++) {
        scalar_denominator(&factor, &a->terms[k].value);
        if (factor.sum && fmpz_mpoly_q_numref(factor.sum->terms->coefficient)->length > 1)
            scale(a, &factor);
    }
    scalar_clear(&factor);
}

void stencil_replace(stencil_t *out, stencil_t *a) {
    stencil_clear(out);
    *out = *a;
    *a = (stencil_t){0};
}
