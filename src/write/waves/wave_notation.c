#include "write/waves/wave_notation.h"

#include "number/evaluate.h"
#include "text/markup.h"
#include "text/notation.h"
#include "text/text.h"
#include "write/shared/equations.h"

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

/* 1 or -1 if a is that times b, and else 0. */
static int relative_sign(const scalar_t *a, const scalar_t *b) {
    scalar_t negated;
    scalar_init(&negated);
    scalar_neg(&negated, b);
    int sign = scalar_identical(a, b) ? 1 : -scalar_identical(a, &negated);
    scalar_clear(&negated);
    return sign;
}

void append_stencil(char **sum, const dlce_case *input, const stencil_t *f, term_namer *name_term,
                    const void *context) {
    for (slong k = f->count - 1; k >= 0;) {
        const scalar_t *value = &f->terms[k].value;
        char *group = NULL;
        slong count = 0;
        do {
            char *name = name_term(f->terms[k].at, context);
            notation_append_term(&group, string_printf("%d", relative_sign(&f->terms[k].value, value)), name);
            flint_free(name);
            count++;
        } while (--k >= 0 && !relative_sign(value, &SCALAR_ONE) && relative_sign(&f->terms[k].value, value));
        char *name = string_printf(count > 1 ? "(%s)" : "%s", strcmp(group, "1") == 0 ? "" : group);
        append_scalar_term(sum, input, value, name);
        flint_free(name);
        flint_free(group);
    }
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

typedef struct {
    const sites_t *sites;
    const char *function; /* "sin" or "cos"; NULL for squared sines */
} trigonometry_t;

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

static char *name_wave(spot_t at, const void *context) {
    const trigonometry_t *form = context;
    return form->function ? function_of_sum(form->sites, at, form->function)
                          : product_of_squares(form->sites, at);
}

/* The terms without omega go to the right. */
static char *equation_text(const dlce_case *input, const stencil_t *f, trigonometry_t form) {
    stencil_t sides[2] = {0};
    for (slong k = 0; k < f->count; k++) {
        bool is_right = f->terms[k].at.row == 0;
        stencil_add_moved(sides + is_right, &(stencil_t){f->terms + k, 1}, (spot_t){0},
                          is_right ? &SCALAR_MINUS_ONE : &SCALAR_ONE);
    }
    char *left = NULL, *right = NULL;
    append_stencil(&left, input, sides, name_wave, &form);
    append_stencil(&right, input, sides + 1, name_wave, &form);
    string_append(&left, " = %s", right ? right : "0");
    flint_free(right);
    stencil_clear(sides);
    stencil_clear(sides + 1);
    return left;
}

/* Makes the last coefficient 1 or, if it holds a parameter, the first coefficient of that. */
static void make_monic(stencil_t *f) {
    scalar_t *divisor = scalar_vec_init(1);
    scalar_monic_divisor(divisor, &f->terms[f->count - 1].value);
    stencil_divide(f, divisor);
    scalar_vec_clear(divisor, 1);
}

char *wave_equation_text(slong *terms, const dlce_case *input, const stencil_t *f) {
    stencil_t centred, squares, half = {0};
    init_centred(&centred, f);
    init_centred(&squares, f);
    trigonometry_t form = {input->sites, cancels_mirrored(&centred, ~0U, &SCALAR_ONE) ? "sin" : "cos"};
    for (slong k = centred.count / 2; k < centred.count; k++)
        stencil_add_term(&half, centred.terms[k].at, &centred.terms[k].value);
    if (centred.count % 2 == 1)
        scalar_mul(&half.terms->value, &half.terms->value, SCALAR_OF((&(fmpq){1, 2})));
    bool is_even = true;
    for (int angle = 0; angle < ANGLES && is_even; angle++)
        is_even = take_squared_sine(&squares, angle);
    if (is_even && squares.count <= 2 * half.count) {
        stencil_replace(&half, &squares);
        form.function = NULL;
    }
    make_monic(&half);
    char *text = equation_text(input, &half, form);
    *terms = half.count;
    stencil_clear(&centred);
    stencil_clear(&squares);
    stencil_clear(&half);
    return text;
}
