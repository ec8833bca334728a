#include "eigen/circle.h"

/* Takes off multiples of z^(n-k) (z^2 + 1)^k, from the top. */
bool fold_palindrome(fmpz_poly_t h, const fmpz_poly_t f) {
    slong n = fmpz_poly_degree(f) / 2;
    fmpz_poly_t rest;
    fmpz_t term;
    fmpz_poly_init(rest);
    fmpz_init(term);
    fmpz_poly_set(rest, f);
    fmpz_poly_zero(h);
    for (slong k = n; k >= 0 && fmpz_poly_length(f) % 2 == 1; k--) {
        fmpz_set(term, rest->coeffs + n + k);
        fmpz_poly_set_coeff_fmpz(h, k, term);
        for (slong j = 0; j <= k; j++) {
            fmpz_sub(rest->coeffs + n + k - 2 * j, rest->coeffs + n + k - 2 * j, term);
            fmpz_mul_ui(term, term, (ulong)(k - j));
            fmpz_divexact_ui(term, term, (ulong)j + 1);
        }
    }
    bool folded = _fmpz_vec_is_zero(rest->coeffs, rest->length);
    fmpz_poly_clear(rest);
    fmpz_clear(term);
    return folded;
}

/* f(x) becomes f(x + shift). */
static void translate(fmpz_poly_t f, slong shift) {
    fmpz_poly_taylor_shift(f, f, &(fmpz){shift});
}

/* f(x) becomes a multiple of f(2^exponent x). */
static void stretch(fmpz_poly_t f, slong exponent) {
    for (slong k = 0; k < f->length; k++)
        fmpz_mul_2exp(f->coeffs + k, f->coeffs + k,
                      (ulong)(exponent > 0 ? exponent * k : -exponent * (f->length - 1 - k)));
    fmpz_poly_primitive_part(f, f);
}

/* Descartes' bound for the roots between 0 and 1. It is exact when it is 0 or 1. */
static slong sign_changes(const fmpz_poly_t f) {
    fmpz_poly_t g;
    fmpz_poly_init(g);
    fmpz_poly_reverse(g, f, f->length);
    translate(g, 1);
    slong changes = 0;
    for (slong k = 0, last = 0; k < g->length; k++) {
        slong sign = fmpz_sgn(g->coeffs + k);
        changes += sign * last < 0;
        last = sign != 0 ? sign : last;
    }
    fmpz_poly_clear(g);
    return changes;
}

/* Each polynomial on the stack stands for a part of the interval, mapped to (0, 1). */
slong real_roots_within(const fmpz_poly_t f, slong scale) {
    fmpz_poly_struct *stack = grow(NULL, 0, sizeof *stack);
    slong depth = 1, count = 0, allocated = 1;
    fmpz_poly_init(stack);
    fmpz_poly_set(stack, f);
    stretch(stack, scale);
    translate(stack, -1);
    stretch(stack, 1);
    while (depth > 0) {
        slong changes = sign_changes(stack + depth - 1);
        if (changes < 2) {
            count += changes;
            depth--;
            continue;
        }
        if (depth == allocated) {
            stack = grow(stack, allocated, sizeof *stack);
            fmpz_poly_init(stack + allocated++);
        }
        stretch(stack + depth - 1, -1);
        fmpz_poly_set(stack + depth, stack + depth - 1);
        translate(stack + depth, 1);
        count += fmpz_is_zero(stack[depth++].coeffs);
    }
    for (slong k = 0; k < allocated; k++)
        fmpz_poly_clear(stack + k);
    flint_free(stack);
    return count;
}

slong roots_on_circle(const fmpz_poly_t f) {
    if (fmpz_poly_degree(f) == 1)
        return fmpz_cmpabs(f->coeffs, f->coeffs + 1) == 0;
    fmpz_poly_t h;
    fmpz_poly_init(h);
    slong count = fold_palindrome(h, f) ? 2 * real_roots_within(h, 1) : 0;
    fmpz_poly_clear(h);
    return count;
}
