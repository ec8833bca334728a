#include "text/doubles.h"

#include <float.h>
#include <math.h>

#include "linalg/radical_mat.h"

/* Every double, and every tie between two, is a number of at most this many bits. */
enum { TIE_BITS = DBL_MANT_DIG + 1 };

static double float_to_double(const arf_t x) {
    double nearest = arf_get_d(x, ARF_RND_NEAR);
    return nearest == 0 ? 0 : nearest;
}

double rational_to_double(const fmpq_t x) {
    arf_t below, above;
    arf_init(below);
    arf_init(above);
    /* No tie lies strictly between these two, so their mean rounds as x does. */
    arf_set_fmpq(below, x, TIE_BITS, ARF_RND_FLOOR);
    arf_set_fmpq(above, x, TIE_BITS, ARF_RND_CEIL);
    arf_add(below, below, above, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(below, below, -1);
    double nearest = float_to_double(below);
    arf_clear(below);
    arf_clear(above);
    return nearest;
}

double ball_to_double(const arb_t x) {
    if (!arb_is_finite(x))
        return NAN;
    arf_t low, high;
    arf_init(low);
    arf_init(high);
    /* Rounding is monotonic, so the ends decide. The spare bits keep them from being widened on to a tie. */
    slong precision = arb_bits(x) + 2 * TIE_BITS;
    arb_get_lbound_arf(low, x, precision);
    arb_get_ubound_arf(high, x, precision);
    double from_low = float_to_double(low), from_high = float_to_double(high);
    arf_clear(low);
    arf_clear(high);
    return from_low == from_high ? from_low : NAN;
}

double signed_square_root_to_double(const fmpq_t square) {
    fmpq_t root;
    arb_t ball;
    fmpq_init(root);
    arb_init(ball);
    fmpq_abs(root, square);
    double nearest = NAN;
    if (fmpz_is_square(fmpq_numref(root)) && fmpz_is_square(fmpq_denref(root))) {
        fmpz_sqrt(fmpq_numref(root), fmpq_numref(root));
        fmpz_sqrt(fmpq_denref(root), fmpq_denref(root));
        fmpq_mul_si(root, root, fmpq_sgn(square));
        nearest = rational_to_double(root);
    }
    /* An irrational number is no tie, so this ends. */
    for (slong precision = 2 * TIE_BITS; isnan(nearest); precision *= 2) {
        signed_square_root(ball, square, precision);
        nearest = ball_to_double(ball);
    }
    fmpq_clear(root);
    arb_clear(ball);
    return nearest;
}

double surd_to_double(const surd_t *x) {
    fmpq_t rational;
    arb_t ball;
    fmpq_init(rational);
    arb_init(ball);
    double nearest = surd_get_rational(rational, x) ? rational_to_double(rational) : NAN;
    for (slong precision = 2 * TIE_BITS; isnan(nearest); precision *= 2) {
        surd_get_arb(ball, x, precision);
        nearest = ball_to_double(ball);
    }
    fmpq_clear(rational);
    arb_clear(ball);
    return nearest;
}

double entry_to_double(const surd_field_t *field, const fmpq_mat_t a, slong i, slong j) {
    if (!field)
        return rational_to_double(fmpq_mat_entry(a, i, j));
    surd_t entry;
    surd_mat_init_entry(&entry, field, a, i, j);
    double nearest = surd_to_double(&entry);
    surd_clear(&entry);
    return nearest;
}

bool matrix_is_exact_in_doubles(const fmpq_mat_t a) {
    arf_t nearest;
    fmpq_t back;
    arf_init(nearest);
    fmpq_init(back);
    bool exact = true;
    for (slong i = 0; exact && i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; exact && j < fmpq_mat_ncols(a); j++) {
            arf_set_d(nearest, rational_to_double(fmpq_mat_entry(a, i, j)));
            exact = arf_is_finite(nearest);
            if (exact) {
                arf_get_fmpq(back, nearest);
                exact = fmpq_equal(back, fmpq_mat_entry(a, i, j));
            }
        }
    arf_clear(nearest);
    fmpq_clear(back);
    return exact;
}
