#include "linalg/surd.h"

#include "linalg/root_mat.h"

#include <string.h>

static void term_clear(surd_term_t *term) {
    fmpq_clear(term->coefficient);
    fmpz_clear(term->radicand);
}

void surd_clear(surd_t *x) {
    for (slong k = 0; k < x->count; k++)
        term_clear(x->terms + k);
    flint_free(x->terms);
    *x = (surd_t){0};
}

bool root_ratio(fmpq_t out, const fmpz_t a, const fmpz_t b) {
    fmpz_t product;
    fmpz_init(product);
    fmpz_mul(product, a, b);
    bool rational = fmpz_is_square(product);
    if (rational) {
        fmpz_sqrt(product, product);
        fmpq_set_fmpz_frac(out, product, b);
    }
    fmpz_clear(product);
    return rational;
}

static void insert_term(surd_t *x, const fmpq_t coefficient, const fmpz_t radicand) {
    slong k = 0;
    while (k < x->count && fmpz_cmp(x->terms[k].radicand, radicand) < 0)
        k++;
    x->terms = flint_realloc(x->terms, (size_t)(x->count + 1) * sizeof *x->terms);
    memmove(x->terms + k + 1, x->terms + k, (size_t)(x->count++ - k) * sizeof *x->terms);
    fmpq_init(x->terms[k].coefficient);
    fmpq_set(x->terms[k].coefficient, coefficient);
    fmpz_init_set(x->terms[k].radicand, radicand);
}

static void remove_term(surd_t *x, slong k) {
    term_clear(x->terms + k);
    memmove(x->terms + k, x->terms + k + 1, (size_t)(--x->count - k) * sizeof *x->terms);
}

void surd_add_term(surd_t *x, const fmpq_t coefficient, const fmpz_t radicand) {
    if (fmpq_is_zero(coefficient))
        return;
    const fmpz one = 1;
    fmpq_t ratio;
    fmpq_init(ratio);
    slong k = 0;
    while (k < x->count && !root_ratio(ratio, radicand, x->terms[k].radicand))
        k++;
    if (k < x->count) {
        fmpq_addmul(x->terms[k].coefficient, coefficient, ratio);
        if (fmpq_is_zero(x->terms[k].coefficient))
            remove_term(x, k);
    } else if (root_ratio(ratio, radicand, &one)) {
        fmpq_mul(ratio, ratio, coefficient);
        insert_term(x, ratio, &one);
    } else {
        insert_term(x, coefficient, radicand);
    }
    fmpq_clear(ratio);
}

void surd_add_rational(surd_t *x, const fmpq_t a) {
    const fmpz one = 1;
    surd_add_term(x, a, &one);
}

void surd_add_root(surd_t *x, const fmpq_t square) {
    if (fmpq_is_zero(square))
        return;
    fmpz_t product, outside, inside;
    fmpq_t coefficient;
    fmpz_init(product);
    fmpz_init(outside);
    fmpz_init(inside);
    fmpq_init(coefficient);
    fmpz_mul(product, fmpq_numref(square), fmpq_denref(square));
    split_square(outside, inside, product);
    fmpq_set_fmpz_frac(coefficient, outside, fmpq_denref(square));
    surd_add_term(x, coefficient, inside);
    fmpz_clear(product);
    fmpz_clear(outside);
    fmpz_clear(inside);
    fmpq_clear(coefficient);
}

void surd_add(surd_t *x, int sign, const surd_t *a) {
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong k = 0; k < a->count; k++) {
        fmpq_mul_si(coefficient, a->terms[k].coefficient, sign);
        surd_add_term(x, coefficient, a->terms[k].radicand);
    }
    fmpq_clear(coefficient);
}

void surd_add_product(surd_t *x, const surd_t *a, const surd_t *b) {
    fmpq_t coefficient;
    fmpz_t common, radicand;
    fmpq_init(coefficient);
    fmpz_init(common);
    fmpz_init(radicand);
    for (slong i = 0; i < a->count; i++)
        for (slong j = 0; j < b->count; j++) {
            const surd_term_t *left = a->terms + i, *right = b->terms + j;
            fmpz_gcd(common, left->radicand, right->radicand);
            fmpz_divexact(radicand, left->radicand, common);
            fmpz_mul(radicand, radicand, right->radicand);
            fmpz_divexact(radicand, radicand, common);
            fmpq_mul(coefficient, left->coefficient, right->coefficient);
            fmpq_mul_fmpz(coefficient, coefficient, common);
            surd_add_term(x, coefficient, radicand);
        }
    fmpq_clear(coefficient);
    fmpz_clear(common);
    fmpz_clear(radicand);
}

void surd_negate(surd_t *x) {
    for (slong k = 0; k < x->count; k++)
        fmpq_neg(x->terms[k].coefficient, x->terms[k].coefficient);
}

bool surd_equal(const surd_t *a, const surd_t *b) {
    surd_t difference = {0};
    surd_add(&difference, 1, a);
    surd_add(&difference, -1, b);
    bool equal = difference.count == 0;
    surd_clear(&difference);
    return equal;
}

int surd_sign(const surd_t *x) {
    arb_t value;
    arb_init(value);
    surd_get_arb(value, x, 2);
    int sign = arf_sgn(arb_midref(value));
    arb_clear(value);
    return sign;
}

slong surd_bits(const surd_t *x) {
    slong bits = 0;
    for (slong k = 0; k < x->count; k++) {
        bits = FLINT_MAX(bits, (slong)fmpq_height_bits(x->terms[k].coefficient));
        bits = FLINT_MAX(bits, (slong)fmpz_bits(x->terms[k].radicand));
    }
    return bits;
}

bool surd_get_rational(fmpq_t out, const surd_t *x) {
    if (x->count > 1 || (x->count == 1 && !fmpz_is_one(x->terms->radicand)))
        return false;
    if (x->count == 0)
        fmpq_zero(out);
    else
        fmpq_set(out, x->terms->coefficient);
    return true;
}

/* A surd with a term is not zero, so some precision is enough. */
void surd_get_arb(arb_t out, const surd_t *x, slong prec) {
    arb_t root, coefficient;
    arb_init(root);
    arb_init(coefficient);
    slong working = prec + 16;
    do {
        arb_zero(out);
        for (slong k = 0; k < x->count; k++) {
            arb_sqrt_fmpz(root, x->terms[k].radicand, working);
            arb_set_fmpq(coefficient, x->terms[k].coefficient, working);
            arb_addmul(out, root, coefficient, working);
        }
        working *= 2;
    } while (arb_rel_accuracy_bits(out) < prec);
    arb_clear(root);
    arb_clear(coefficient);
}

void surd_get_ca(ca_t out, const surd_t *x, ca_ctx_t context) {
    ca_t term;
    ca_init(term, context);
    ca_zero(out, context);
    for (slong k = 0; k < x->count; k++) {
        ca_set_fmpz(term, x->terms[k].radicand, context);
        ca_sqrt(term, term, context);
        ca_mul_fmpq(term, term, x->terms[k].coefficient, context);
        ca_add(out, out, term, context);
    }
    ca_clear(term, context);
}
