#include "eigen/complex_roots.h"

#include "base/progress.h"
#include "eigen/real_roots.h"

enum { FIRST_BITS = 32 };

static bool are_accurate(acb_srcptr roots, slong count, slong precision) {
    for (slong k = 0; k < count; k++)
        if (acb_rel_accuracy_bits(roots + k) < precision)
            return false;
    return true;
}

/* Near a cluster an iteration gains at most one bit, so their number grows with the precision. That of
 * arb_fmpz_poly_complex_roots does not, and its time is exponential in the digits that two roots share. */
static bool enclose_nonzero_roots(acb_ptr out, const fmpz_poly_t f, slong precision) {
    slong degree = fmpz_poly_degree(f);
    acb_poly_t rounded;
    acb_poly_init(rounded);
    bool enclosed = degree == 0;
    for (slong bits = FIRST_BITS; !enclosed && !progress_cancelled(); bits *= 2) {
        acb_poly_set_fmpz_poly(rounded, f, bits);
        enclosed = acb_poly_find_roots(out, rounded, bits > FIRST_BITS ? out : NULL, bits, bits) == degree &&
                   are_accurate(out, degree, precision) && acb_poly_validate_real_roots(out, rounded, bits);
    }
    for (slong k = 0; enclosed && k < degree; k++)
        if (arb_contains_zero(acb_imagref(out + k)))
            arb_zero(acb_imagref(out + k));
    acb_poly_clear(rounded);
    return enclosed;
}

bool enclose_simple_roots(acb_ptr out, const fmpz_poly_t f, slong precision) {
    slong zeros = fmpz_is_zero(f->coeffs);
    fmpz_poly_t rest;
    fmpz_poly_init(rest);
    fmpz_poly_shift_right(rest, f, zeros);
    _acb_vec_zero(out, zeros);
    bool enclosed = enclose_nonzero_roots(out + zeros, rest, precision);
    fmpz_poly_clear(rest);
    return enclosed;
}

bool enclose_conjugates(acb_ptr out, const fmpz_poly_t f, slong precision) {
    qqbar_ptr real = NULL;
    slong count = 0;
    append_real_roots(&real, &count, f);
    bool all_real = count == fmpz_poly_degree(f);
    for (slong k = 0; all_real && k < count; k++)
        qqbar_enclosure_raw(out + k, real + k, precision + FIRST_BITS);
    _qqbar_vec_clear(real, count);
    return all_real || enclose_simple_roots(out, f, precision);
}
