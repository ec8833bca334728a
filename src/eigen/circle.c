#include "eigen/circle.h"

#include "eigen/real_roots.h"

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

slong roots_on_circle(const fmpz_poly_t f, meter_t *meter) {
    if (fmpz_poly_degree(f) == 1)
        return fmpz_cmpabs(f->coeffs, f->coeffs + 1) == 0;
    fmpz_poly_t h;
    fmpz_poly_init(h);
    slong count = fold_palindrome(h, f) ? 2 * roots_within_two(h, meter) : 0;
    fmpz_poly_clear(h);
    return count;
}
