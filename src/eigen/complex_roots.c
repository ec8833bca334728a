#include "eigen/complex_roots.h"

#include "eigen/real_roots.h"

#include <math.h>

enum { FIRST_BITS = 64, MOST_SWEEPS = 16 };

static bool are_accurate(acb_srcptr roots, slong count, slong precision) {
    for (slong k = 0; k < count; k++)
        if (acb_rel_accuracy_bits(roots + k) < precision)
            return false;
    return true;
}

/* Each edge of the upper hull of the points (k, log |f_k|) stands for as many roots as it is wide, and its
 * slope gives their size. From circles of those sizes the iteration need not travel far. */
static void approx_place_on_circles(acb_ptr out, const fmpz_poly_t f) {
    for (slong from = 0, to = 0; from < fmpz_poly_degree(f); from = to) {
        double slope = -INFINITY;
        for (slong k = from + 1; k < f->length; k++) {
            double rise = (double)fmpz_bits(f->coeffs + k) - (double)fmpz_bits(f->coeffs + from);
            if (!fmpz_is_zero(f->coeffs + k) && rise / (double)(k - from) >= slope) {
                slope = rise / (double)(k - from);
                to = k;
            }
        }
        for (slong k = from; k < to; k++) {
            double angle = 6.283 * (double)(k - from) / (double)(to - from) + 0.7 + 2.4 * (double)from;
            double size = exp2(-slope - floor(-slope));
            acb_set_d_d(out + k, size * cos(angle), size * sin(angle));
            acb_mul_2exp_si(out + k, out + k, (slong)floor(-slope));
        }
    }
}

/* Near a cluster an iteration gains at most one bit, so their number grows with the precision. That of
 * arb_fmpz_poly_complex_roots does not, and its time is exponential in the digits that two roots share. */
static bool separate(acb_ptr roots, const acb_poly_t f, slong bits, meter_t *meter) {
    slong degree = acb_poly_degree(f);
    double sweep = 8 * (double)(degree * degree) * (product_work((double)bits, (double)bits) + 30);
    for (slong done = 0, sweeps = 4; done < bits;
         done += sweeps, sweeps = FLINT_MIN(2 * sweeps, MOST_SWEEPS)) {
        if (!meter_work(meter, (double)(sweeps + 2) * sweep))
            return false;
        if (acb_poly_find_roots(roots, f, roots, sweeps, bits) == degree)
            return true;
    }
    return false;
}

static bool enclose_nonzero_roots(acb_ptr out, const fmpz_poly_t f, slong precision, meter_t *meter) {
    slong degree = fmpz_poly_degree(f);
    acb_poly_t rounded;
    acb_poly_init(rounded);
    approx_place_on_circles(out, f);
    bool enclosed = degree == 0;
    for (slong bits = FIRST_BITS; !enclosed && meter_holds(meter); bits *= 2) {
        acb_poly_set_fmpz_poly(rounded, f, bits);
        enclosed = separate(out, rounded, bits, meter) && are_accurate(out, degree, precision) &&
                   acb_poly_validate_real_roots(out, rounded, bits);
    }
    for (slong k = 0; enclosed && k < degree; k++)
        if (arb_contains_zero(acb_imagref(out + k)))
            arb_zero(acb_imagref(out + k));
    acb_poly_clear(rounded);
    return enclosed;
}

bool enclose_simple_roots(acb_ptr out, const fmpz_poly_t f, slong precision, meter_t *meter) {
    slong zeros = fmpz_is_zero(f->coeffs);
    fmpz_poly_t rest;
    fmpz_poly_init(rest);
    fmpz_poly_shift_right(rest, f, zeros);
    _acb_vec_zero(out, zeros);
    bool enclosed = enclose_nonzero_roots(out + zeros, rest, precision, meter);
    fmpz_poly_clear(rest);
    return enclosed;
}

bool enclose_conjugates(acb_ptr out, const fmpz_poly_t f, slong precision, meter_t *meter) {
    qqbar_ptr on_line = NULL;
    slong count = 0;
    append_real_roots(&on_line, &count, f, meter);
    bool all_real =
        count == fmpz_poly_degree(f) &&
        meter_work(meter, 8 * (double)(count * count) * product_work((double)precision, (double)precision));
    for (slong k = 0; all_real && k < count; k++) {
        real_root_enclose(acb_realref(out + k), on_line + k, precision + FIRST_BITS);
        arb_zero(acb_imagref(out + k));
    }
    _qqbar_vec_clear(on_line, count);
    return all_real || enclose_simple_roots(out, f, precision, meter);
}
