#include "write/shared/algebraic.h"

#include "eigen/real_roots.h"
#include "text/markup.h"
#include "text/text.h"
#include "write/shared/notation.h"

enum {
    QUARTIC = 4,
    LONGEST_QUADRATIC_BITS = 400,
    LONGEST_QUARTIC_BITS = 64,
    BITS_PER_DIGIT = 4,
    SPARE_BITS = 64
};

/* Looks for x = middle + offset with the conjugate middle - offset, where middle and offset² have degree 2 at
 * most. Adds the middle to the sum. */
static bool split_quartic(surd_t *sum, qqbar_t offset, const qqbar_t x) {
    qqbar_ptr conjugates = _qqbar_vec_init(QUARTIC + 2), middle = conjugates + QUARTIC, square = middle + 1;
    qqbar_conjugates(conjugates, x);
    bool found = false;
    for (slong k = 0; !found && k < QUARTIC; k++) {
        if (!qqbar_is_real(conjugates + k) || qqbar_equal(conjugates + k, x))
            continue;
        qqbar_add(middle, x, conjugates + k);
        qqbar_mul_2exp_si(middle, middle, -1);
        if (qqbar_degree(middle) > 2)
            continue;
        qqbar_sub(offset, x, middle);
        qqbar_sqr(square, offset);
        found = qqbar_degree(square) <= 2;
    }
    if (found)
        surd_add_quadratic(sum, middle);
    _qqbar_vec_clear(conjugates, QUARTIC + 2);
    return found;
}

/* A root of a quadratic number is a sum of plain roots if it splits once more into numbers of degree 2. */
static bool add_plain_roots(surd_t *sum, const qqbar_t offset) {
    if (qqbar_degree(offset) <= 2) {
        surd_add_quadratic(sum, offset);
        return true;
    }
    qqbar_ptr conjugates = _qqbar_vec_init(QUARTIC + 2), half_sum = conjugates + QUARTIC, rest = half_sum + 1;
    qqbar_conjugates(conjugates, offset);
    bool found = false;
    for (slong k = 0; !found && k < QUARTIC; k++) {
        qqbar_add(half_sum, offset, conjugates + k);
        qqbar_mul_2exp_si(half_sum, half_sum, -1);
        qqbar_sub(rest, offset, half_sum);
        found = qqbar_is_real(half_sum) && qqbar_degree(half_sum) == 2 && qqbar_degree(rest) == 2;
    }
    if (found) {
        surd_add_quadratic(sum, half_sum);
        surd_add_quadratic(sum, rest);
    }
    _qqbar_vec_clear(conjugates, QUARTIC + 2);
    return found;
}

static char *nested_text(const surd_t *sum, qqbar_t offset) {
    bool negative = qqbar_sgn_re(offset) < 0;
    surd_t square = {0};
    qqbar_sqr(offset, offset);
    surd_add_quadratic(&square, offset);
    char *text = surd_term_count(sum) > 0 ? notation_surd(sum) : NULL, *inner = notation_surd(&square);
    string_append(&text, "%s√(%s)", text ? (negative ? " - " : " + ") : negative ? "-" : "", inner);
    flint_free(inner);
    surd_clear(&square);
    return text;
}

char *algebraic_in_roots(const qqbar_t x) {
    surd_t sum = {0};
    qqbar_t offset;
    qqbar_init(offset);
    qqbar_set(offset, x);
    char *text = NULL;
    if (qqbar_is_rational(x) || (qqbar_degree(x) == 2 && qqbar_height_bits(x) <= LONGEST_QUADRATIC_BITS) ||
        (qqbar_degree(x) == QUARTIC && qqbar_height_bits(x) <= LONGEST_QUARTIC_BITS &&
         split_quartic(&sum, offset, x)))
        text = add_plain_roots(&sum, offset) ? notation_surd(&sum) : nested_text(&sum, offset);
    qqbar_clear(offset);
    surd_clear(&sum);
    return text;
}

char *algebraic_in_short_roots(const qqbar_t x, slong width) {
    char *text = algebraic_in_roots(x);
    if (!text || text_width(text) <= width)
        return text;
    flint_free(text);
    return NULL;
}

char *algebraic_decimal(const qqbar_t x, slong digits) {
    arb_t ball;
    arb_init(ball);
    real_root_enclose(ball, x, BITS_PER_DIGIT * digits + SPARE_BITS);
    char *text = text_ball(ball, digits);
    arb_clear(ball);
    return text;
}
