#include "write/waves/wave_notation.h"

#include "number/evaluate.h"
#include "text/markup.h"
#include "text/notation.h"
#include "text/text.h"

enum { ANGLES = 1 + LIMIT_AXES, MOST_SQUARED_DEGREE = 16 };

char *wave_number_symbol(const sites_t *sites, int axis) {
    return string_printf("k_" MARK_NAME "%s" MARK_NAME, sites->names[axis]);
}

char *wave_vector_text(const sites_t *sites, slong number) {
    slong digits[LIMIT_AXES];
    char *text = string_printf("%s", sites->axis_count > 1 ? "(" : "");
    fmpq_t multiple;
    fmpq_init(multiple);
    torus_digits(digits, sites, number);
    for (int axis = 0; axis < sites->axis_count; axis++) {
        slong side = sites->sides[axis];
        char *angle = NULL;
        fmpq_set_si(multiple, 2 * (digits[axis] - (2 * digits[axis] > side ? side : 0)), (ulong)side);
        notation_append_term(&angle, notation_number(multiple), digits[axis] ? "π" : "");
        string_append(&text, "%s%s", axis ? ", " : "", angle);
        flint_free(angle);
    }
    string_append(&text, "%s", sites->axis_count > 1 ? ")" : "");
    fmpq_clear(multiple);
    return text;
}

void append_scalar_term(char **sum, const dlce_case *input, const scalar_t *coefficient, const char *name) {
    const system_t *stencil = input->sites->stencil;
    symbol_names_t names = {0};
    for (slong k = 0; k < stencil->parameter_count; k++)
        names.of[stencil->parameters[k].symbol] =
            name_formula(&input->tex_names, stencil->parameters[k].name);
    scalar_t *above = scalar_vec_init(2), *below = above + 1;
    scalar_denominator(below, coefficient);
    scalar_mul(above, coefficient, below);
    slong count;
    scalar_monomial_t *monomials = scalar_monomials(&count, above);
    bool is_sum = count > 1 || (!scalar_symbols(above) && surd_term_count(&monomials->coefficient) > 1);
    bool turns = is_sum && *name && surd_leading_sign(&monomials->coefficient) < 0;
    (turns ? scalar_neg : scalar_set)(above, coefficient);
    char *text = notation_function(above, &names);
    char *spaced =
        string_printf("%s%s",
                      *name && *name != *MARK_NAME && count > 0 &&
                              (is_sum || scalar_size(coefficient).degree > scalar_size(below).degree) &&
                              !strpbrk(text, ".^") && !strstr(text, "√")
                          ? " "
                          : "",
                      name);
    notation_append_term(sum,
                         string_printf(is_sum && *name && fmpq_is_one(below->rational) ? "%s(%s)" : "%s%s",
                                       turns ? "-" : "", text),
                         spaced);
    flint_free(text);
    flint_free(spaced);
    scalar_monomials_free(monomials, count);
    scalar_vec_clear(above, 2);
    for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        flint_free((void *)names.of[symbol]);
}

char *name_on_site(const dlce_case *input, const char *name, const slong shift[LIMIT_AXES],
                   bool is_momentum) {
    int stem = (int)strcspn(name, "]");
    char *whole = string_printf("%.*s%c", stem, name, name[stem] ? ',' : '[');
    for (int axis = 0; axis < input->sites->axis_count; axis++) {
        string_append(&whole, shift[axis] ? "%s%+ld" : "%s", input->sites->names[axis], shift[axis]);
        string_append(&whole, axis + 1 < input->sites->axis_count ? "," : "]");
    }
    char *formula = (is_momentum ? momentum_formula : name_formula)(&input->tex_names, whole);
    flint_free(whole);
    return formula;
}

/* Angle 0 is omega, and its exponent is the row. */
static slong *exponent(spot_t *at, int angle) {
    return angle ? at->shift + angle - 1 : &at->row;
}

/* Afterwards a term is its value times exp(i e . angles / 2), for its exponents e, and those are centred. */
static void init_centred(stencil_t *out, const stencil_t *f) {
    *out = (stencil_t){0};
    stencil_add_moved(out, f, (spot_t){0}, &SCALAR_ONE);
    for (int angle = 0; angle < ANGLES; angle++) {
        slong lowest = WORD_MAX, highest = WORD_MIN;
        for (slong k = 0; k < out->count; k++) {
            lowest = FLINT_MIN(lowest, *exponent(&out->terms[k].at, angle));
            highest = FLINT_MAX(highest, *exponent(&out->terms[k].at, angle));
        }
        for (slong k = 0; k < out->count; k++) {
            slong *power = exponent(&out->terms[k].at, angle);
            *power = (angle ? 1 : -1) * (2 * *power - lowest - highest);
        }
    }
    stencil_tidy(out);
}

/* Whether negating the angles in a set takes it to minus the factor times itself. */
static bool cancels_mirrored(const stencil_t *f, unsigned angles, const scalar_t *factor) {
    stencil_t sum = {0};
    stencil_add_moved(&sum, f, (spot_t){0}, factor);
    for (slong k = 0; k < sum.count * ANGLES; k++)
        *exponent(&sum.terms[k / ANGLES].at, (int)(k % ANGLES)) *= angles >> k % ANGLES & 1 ? -1 : 1;
    stencil_add_moved(&sum, f, (spot_t){0}, &SCALAR_ONE);
    stencil_tidy(&sum);
    bool cancels = sum.count == 0;
    stencil_clear(&sum);
    return cancels;
}

bool wave_polynomial_is_real(const stencil_t *f) {
    stencil_t centred;
    init_centred(&centred, f);
    bool is_real =
        cancels_mirrored(&centred, ~0U, &SCALAR_ONE) || cancels_mirrored(&centred, ~0U, &SCALAR_MINUS_ONE);
    stencil_clear(&centred);
    return is_real;
}

/* Writes a centred polynomial in the squared sine of half of one angle, if it is even in that angle. */
static bool take_squared_sine(stencil_t *f, int angle) {
    stencil_t sum = {0};
    scalar_t coefficient;
    fmpz_poly_t cosine, argument;
    scalar_init(&coefficient);
    fmpz_poly_init(cosine);
    fmpz_poly_init(argument);
    fmpz_poly_set_coeff_si(argument, 0, 1);
    fmpz_poly_set_coeff_si(argument, 1, -2);
    bool can = cancels_mirrored(f, 1U << angle, &SCALAR_MINUS_ONE);
    for (slong k = 0; k < f->count && can; k++) {
        spot_t at = f->terms[k].at;
        slong power = *exponent(&at, angle);
        if (!(can = power % 2 == 0 && FLINT_ABS(power) <= 2 * MOST_SQUARED_DEGREE))
            break;
        fmpz_poly_chebyshev_t(cosine, (ulong)FLINT_ABS(power / 2));
        fmpz_poly_compose(cosine, cosine, argument);
        for (slong j = 0; j < cosine->length; j++) {
            *exponent(&at, angle) = j;
            scalar_mul(&coefficient, &f->terms[k].value, SCALAR_OF((&(fmpq){cosine->coeffs[j], 1})));
            stencil_add_term(&sum, at, &coefficient);
        }
    }
    stencil_tidy(&sum);
    stencil_replace(f, &sum);
    scalar_clear(&coefficient);
    fmpz_poly_clear(cosine);
    fmpz_poly_clear(argument);
    return can;
}

static char *angle_symbol(const sites_t *sites, int angle) {
    return angle ? wave_number_symbol(sites, angle - 1) : string_printf("ω");
}

typedef enum { IN_SQUARED_SINES, IN_COSINES, IN_SINES } trigonometry_t;

static char *product_of_squares(const sites_t *sites, spot_t at) {
    char *text = string_printf("%s", "");
    for (int angle = 0; angle < ANGLES; angle++)
        if (*exponent(&at, angle) > 0) {
            char *sine = text_raised("sin", 2 * *exponent(&at, angle)), *symbol = angle_symbol(sites, angle);
            string_append(&text, "%s%s(%s/2)", *text ? " " : "", sine, symbol);
            flint_free(sine);
            flint_free(symbol);
        }
    return text;
}

static char *function_of_sum(const sites_t *sites, spot_t at, const char *function) {
    char *sum = NULL;
    for (int angle = 0; angle < ANGLES; angle++)
        if (*exponent(&at, angle) != 0) {
            slong power = *exponent(&at, angle);
            char *symbol = angle_symbol(sites, angle);
            notation_append_term(
                &sum, notation_number(&(fmpq){power % 2 ? power : power / 2, power % 2 ? 2 : 1}), symbol);
            flint_free(symbol);
        }
    char *text = sum ? string_printf("%s(%s)", function, sum) : string_printf("%s", "");
    flint_free(sum);
    return text;
}

/* From the last term to the first. Neighbours with one coefficient share it. */
static char *sum_text(const dlce_case *input, const stencil_t *f, trigonometry_t form) {
    char *text = NULL;
    for (slong k = f->count - 1; k >= 0;) {
        const scalar_t *value = &f->terms[k].value;
        bool shares = !scalar_identical(value, &SCALAR_ONE) && !scalar_identical(value, &SCALAR_MINUS_ONE);
        char *group = NULL;
        slong count = 0;
        do {
            char *name = form == IN_SQUARED_SINES ? product_of_squares(input->sites, f->terms[k].at)
                                                  : function_of_sum(input->sites, f->terms[k].at,
                                                                    form == IN_SINES ? "sin" : "cos");
            string_append(&group, "%s%s", count ? " + " : "", count && !*name ? "1" : name);
            flint_free(name);
            count++;
        } while (--k >= 0 && shares && scalar_identical(value, &f->terms[k].value));
        char *name = string_printf(count > 1 ? "(%s)" : "%s", group);
        append_scalar_term(&text, input, value, name);
        flint_free(name);
        flint_free(group);
    }
    return text;
}

/* Makes the last coefficient 1 or, if it holds a parameter, the first coefficient of that. */
static void make_monic(stencil_t *f) {
    scalar_t *whole = scalar_vec_init(2), *divisor = whole + 1;
    const scalar_t *last = &f->terms[f->count - 1].value;
    slong count;
    scalar_denominator(divisor, last);
    scalar_mul(whole, last, divisor);
    scalar_monomial_t *monomials = scalar_monomials(&count, whole);
    scalar_set_surd(whole, &monomials->coefficient);
    scalar_div(divisor, whole, divisor);
    stencil_divide(f, divisor);
    scalar_monomials_free(monomials, count);
    scalar_vec_clear(whole, 2);
}

char *wave_polynomial_text(slong *terms, const dlce_case *input, const stencil_t *f) {
    stencil_t centred, squares, half = {0};
    init_centred(&centred, f);
    init_centred(&squares, f);
    trigonometry_t form = cancels_mirrored(&centred, ~0U, &SCALAR_ONE) ? IN_SINES : IN_COSINES;
    for (slong k = centred.count / 2; k < centred.count; k++)
        stencil_add_term(&half, centred.terms[k].at, &centred.terms[k].value);
    if (centred.count % 2 == 1)
        scalar_mul(&half.terms->value, &half.terms->value, SCALAR_OF((&(fmpq){1, 2})));
    bool is_even = true;
    for (int angle = 0; angle < ANGLES && is_even; angle++)
        is_even = take_squared_sine(&squares, angle);
    if (is_even && squares.count <= 2 * half.count) {
        stencil_replace(&half, &squares);
        form = IN_SQUARED_SINES;
    }
    make_monic(&half);
    char *text = sum_text(input, &half, form);
    *terms = half.count;
    stencil_clear(&centred);
    stencil_clear(&squares);
    stencil_clear(&half);
    return text;
}
