#include "write/shared/matrix_text.h"

#include <string.h>

#include "linalg/qmat.h"
#include "text/notation.h"
#include "number/evaluate.h"
#include "text/markup.h"
#include "text/text.h"
#include "write/shared/variables.h"

enum { SMALLEST_DIAGONAL = 4, BITS_PER_DIGIT = 4, SPARE_DIGITS = 6, ROUNDING_PRECISION = 128 };

void matrix_text_clear(matrix_text_t *text) {
    if (text->cells)
        strings_free(text->cells, text->rows * text->cols);
    flint_free(text->factor);
    text->cells = NULL;
    text->factor = NULL;
}

static bool is_diagonal(const matrix_text_t *text) {
    bool diagonal = text->rows == text->cols && text->rows >= SMALLEST_DIAGONAL;
    for (slong k = 0; diagonal && k < text->rows * text->cols; k++)
        diagonal = k % (text->cols + 1) == 0 || strcmp(text->cells[k], "0") == 0;
    return diagonal;
}

/* A diagonal may go on over several lines. */
static void drop_if_too_wide(matrix_text_t *text, const room_t *room) {
    slong sum = text->factor ? text_width(text->factor) : 0, widest = 0;
    for (slong j = 0; j < text->cols; j++) {
        slong column = 0;
        for (slong i = 0; i < text->rows; i++)
            column = FLINT_MAX(column, text_width(text->cells[i * text->cols + j]));
        sum += column + 2;
        widest = FLINT_MAX(widest, column);
    }
    if ((is_diagonal(text) ? widest : sum) > room->width)
        matrix_text_clear(text);
}

/* These spell the leading block of the text's shape. */

static void spell_radicals(matrix_text_t *text, const radical_mat_t *a, const room_t *room) {
    fmpq_mat_t squares, block;
    radical_mat_init_signed_squares(squares, a);
    qmat_init_block(block, squares, 0, 0, text->rows, text->cols);
    bool hopeless = false;
    for (slong k = 0; k < text->rows * text->cols; k++)
        hopeless |= (slong)fmpq_height_bits(fmpq_mat_entry(block, k / text->cols, k % text->cols)) >
                    2 * BITS_PER_DIGIT * room->width;
    if (!hopeless) {
        text->cells = notation_entries(&text->factor, block);
        drop_if_too_wide(text, room);
    }
    fmpq_mat_clear(squares);
    fmpq_mat_clear(block);
}

/* Fixed places line up, and suit entries of about 1. Any other gets significant digits, if it has some. */
static char *rounded_entry(const arb_t x, slong places) {
    bool moderate = arf_cmpabs_2exp_si(arb_midref(x), -10) > 0 && arf_cmpabs_2exp_si(arb_midref(x), 14) < 0;
    return moderate || arb_contains_zero(x) ? text_ball_places(x, places) : text_ball(x, places);
}

static void spell_balls(matrix_text_t *text, const arb_mat_t a, const room_t *room) {
    text->rounded = true;
    text->cells = allocate(text->rows * text->cols, sizeof(char *));
    for (slong k = 0; k < text->rows * text->cols; k++) {
        arb_srcptr entry = arb_mat_entry(a, k / text->cols, k % text->cols);
        text->cells[k] =
            text->cols == 1 ? text_ball(entry, room->places + 1) : rounded_entry(entry, room->places);
    }
    drop_if_too_wide(text, room);
}

static void spell_surds(matrix_text_t *text, const surd_field_t *field, const fmpq_mat_t a,
                        const room_t *room) {
    text->cells = allocate(text->rows * text->cols, sizeof(char *));
    for (slong k = 0; k < text->rows * text->cols; k++) {
        surd_t entry;
        surd_mat_init_entry(&entry, field, a, k / text->cols, k % text->cols);
        text->cells[k] = notation_surd(&entry);
        surd_clear(&entry);
    }
    drop_if_too_wide(text, room);
}

/* The sum by which every entry that is not zero is divided, if there are several; else 1. */
static void shared_denominator(scalar_t *out, const scalar_mat_t *a) {
    scalar_t own;
    scalar_init(&own);
    slong count = 0;
    for (slong k = 0; k < a->rows * a->cols && count >= 0; k++)
        if (!scalar_is_zero(a->entries + k)) {
            scalar_denominator(count ? &own : out, a->entries + k);
            count = count == 0 || scalar_identical(&own, out) ? count + 1 : -1;
        }
    slong terms = 0;
    scalar_monomial_t *monomials = count > 1 ? scalar_monomials(&terms, out) : NULL;
    scalar_monomials_free(monomials, terms);
    if (terms < 2)
        scalar_set_si(out, 1);
    scalar_clear(&own);
}

void matrix_text_init_functions(matrix_text_t *text, const scalar_mat_t *a, const dlce_case *input,
                                const room_t *room) {
    *text = (matrix_text_t){.rows = a->rows, .cols = a->cols};
    if (a->rows == 0 || a->rows > room->rows || a->cols > room->cols)
        return;
    symbol_names_t names;
    parameter_symbols_init(&names, input);
    text->cells = allocate(a->rows * a->cols, sizeof(char *));
    scalar_t *entry = scalar_vec_init(2), *denominator = entry + 1;
    shared_denominator(denominator, a);
    for (slong k = 0; k < a->rows * a->cols; k++) {
        scalar_mul(entry, a->entries + k, denominator);
        text->cells[k] = notation_series(entry, &names);
    }
    char *below = scalar_symbols(denominator) ? notation_series(denominator, &names) : NULL;
    text->factor = below ? string_printf(MARK_FRACTION "1/(%s)", below) : NULL;
    flint_free(below);
    scalar_vec_clear(entry, 2);
    drop_if_too_wide(text, room);
    parameter_symbols_clear(&names);
}

static void spell_rationals(matrix_text_t *text, const fmpq_mat_t a, const room_t *room) {
    radical_mat_t radicals;
    radical_mat_init(&radicals, fmpq_mat_nrows(a), fmpq_mat_ncols(a), RADICAL_PER_COLUMN);
    fmpq_mat_set(radicals.rational, a);
    spell_radicals(text, &radicals, room);
    radical_mat_clear(&radicals);
}

static void spell_exact(matrix_text_t *text, const surd_field_t *field, const fmpq_mat_t a,
                        const room_t *room) {
    if (field)
        spell_surds(text, field, a, room);
    else
        spell_rationals(text, a, room);
    if (text->cells)
        return;
    arb_mat_t balls;
    arb_mat_init(balls, text->rows, text->cols);
    surd_mat_get_balls(balls, field, a, ROUNDING_PRECISION);
    spell_balls(text, balls, room);
    arb_mat_clear(balls);
}

static bool shape_fits(const matrix_text_t *text, const room_t *room) {
    return text->rows > 0 && text->cols > 0 && text->rows <= room->rows && text->cols <= room->cols;
}

void matrix_text_init_exact(matrix_text_t *text, const surd_field_t *field, const fmpq_mat_t a,
                            const room_t *room) {
    *text = (matrix_text_t){.rows = surd_mat_rows(field, a), .cols = surd_mat_cols(field, a)};
    if (shape_fits(text, room))
        spell_exact(text, field, a, room);
}

/* The digits that the widest ball lacks for so many places; 0 if more digits would not help. */
static slong missing_digits(const arb_mat_t column, slong places) {
    double missing = 0;
    for (slong i = 0; i < arb_mat_nrows(column); i++) {
        const mag_struct *radius = arb_radref(arb_mat_entry(column, i, 0));
        if (mag_is_finite(radius) && !mag_is_zero(radius))
            missing =
                FLINT_MAX(missing, 0.302 * mag_get_d_log2_approx(radius) + (double)(places + SPARE_DIGITS));
    }
    return (slong)missing;
}

/* A large state magnifies the radii of U and V, so its coordinates may need the SVD to more digits. That is
 * the same SVD: the convention does not depend on the digits. */
static void sharpen_coordinates(arb_mat_t balls, key_id_t key, const query_t *at, slong places) {
    const step_result_t *step = at->step;
    slong digits = step->digits + missing_digits(balls, places);
    if (digits == step->digits || digits > LIMIT_DIGITS)
        return;
    step_result_t finer;
    if (step_result_init_prove(&finer, step->step, digits, SVD_FULL, NULL) == DLCE_OK &&
        (!step->adopted_U || step_adopt_basis(&finer, step->adopted_U, step->adopted_V))) {
        query_t there = *at;
        there.step = &finer;
        arb_mat_clear(balls);
        key_init_balls(balls, key, &there);
    }
    step_result_clear(&finer);
}

static void spell_key(matrix_text_t *text, key_id_t key, const query_t *at, const room_t *room) {
    if (keys[key].init_exact) {
        fmpq_mat_t exact;
        keys[key].init_exact(exact, at);
        spell_exact(text, key_field(key, at), exact, room);
        fmpq_mat_clear(exact);
        return;
    }
    radical_mat_t radicals;
    if (key_init_closed_form(&radicals, key, at)) {
        spell_radicals(text, &radicals, room);
        radical_mat_clear(&radicals);
    }
    if (text->cells)
        return;
    arb_mat_t balls;
    key_init_balls(balls, key, at);
    if (keys[key].scope == OF_STATE)
        sharpen_coordinates(balls, key, at, room->places);
    spell_balls(text, balls, room);
    arb_mat_clear(balls);
}

/* "1/2 - 3i/4" */
static char *exact_complex(const fmpq *real, const fmpq *imaginary) {
    char *first = real ? fmpq_get_str(NULL, 10, real) : string_printf("%s", imaginary ? "" : "0");
    if (!imaginary)
        return first;
    char *second = fmpq_get_str(NULL, 10, imaginary), *digits = second + (*second == '-');
    int length = (int)strcspn(digits, "/");
    const char *sign = digits > second ? (real ? " - " : "-") : real ? " + " : "";
    string_append(&first, "%s%.*si%s", sign, fmpz_is_pm1(fmpq_numref(imaginary)) ? 0 : length, digits,
                  digits + length);
    flint_free(second);
    return first;
}

/* From the even columns of a real form. */
static void spell_complex_balls(matrix_text_t *text, const arb_mat_t form, const room_t *room) {
    text->rounded = true;
    text->cells = allocate(text->rows * text->cols, sizeof(char *));
    for (slong k = 0; k < text->rows * text->cols; k++) {
        slong i = 2 * (k / text->cols), j = 2 * (k % text->cols);
        char *imaginary = rounded_entry(arb_mat_entry(form, i + 1, j), room->places);
        text->cells[k] = rounded_entry(arb_mat_entry(form, i, j), room->places);
        string_append(text->cells + k, " %c %si", *imaginary == '-' ? '-' : '+',
                      imaginary + (*imaginary == '-'));
        flint_free(imaginary);
    }
    drop_if_too_wide(text, room);
}

/* Of a complex matrix, R, U1 and V1 are shown. */
static void init_complex(matrix_text_t *text, key_id_t key, const step_result_t *step, const room_t *room) {
    const qsparse_t *R = &step->step->R;
    *text = (matrix_text_t){.rows = (key == KEY_V1 ? R->cols : R->rows) / 2,
                            .cols = key == KEY_R ? R->cols / 2 : step_rank(step)};
    if (!shape_fits(text, room))
        return;
    arb_mat_t form;
    if (key == KEY_R) {
        text->cells = allocate(text->rows * text->cols, sizeof(char *));
        for (slong k = 0; k < text->rows * text->cols; k++) {
            slong i = 2 * (k / text->cols), j = 2 * (k % text->cols);
            text->cells[k] = exact_complex(qsparse_entry(R, i, j), qsparse_entry(R, i + 1, j));
        }
        drop_if_too_wide(text, room);
        arb_mat_init(form, R->rows, R->cols);
        for (slong i = 0; i < R->rows; i++)
            for (slong k = R->start[i]; k < R->start[i + 1]; k++)
                arb_set_fmpq(arb_mat_entry(form, i, R->column[k]), R->value + k, ROUNDING_PRECISION);
    } else {
        svd_init_vectors(form, &step->svd, key == KEY_U1 ? &step->svd.U : &step->svd.V, 0, step->rank);
    }
    if (!text->cells)
        spell_complex_balls(text, form, room);
    arb_mat_clear(form);
}

void matrix_text_init_key(matrix_text_t *text, key_id_t key, const query_t *at, const room_t *room) {
    if (case_is_complex(at->result->input)) {
        init_complex(text, key, at->step, room);
        return;
    }
    *text = (matrix_text_t){0};
    key_shape(&text->rows, &text->cols, key, at);
    bool fits = shape_fits(text, room);
    if (at->result->input->matrix_rows && keys[key].scope == OF_STEP && keys[key].rows != PHASE &&
        keys[key].cols != PHASE) {
        text->rows -= key_virtual_count(key, 0, at->step->step);
        text->cols -= key_virtual_count(key, 1, at->step->step);
    }
    if (fits && shape_fits(text, room) && !query_lacks(at, key))
        spell_key(text, key, at, room);
}

/* Every `stride`-th cell, in parentheses. */
static char *joined(const matrix_text_t *text, const char *function, slong stride) {
    char *formula =
        string_printf("%s%s%s(", text->factor ? text->factor : "", text->factor ? " " : "", function);
    for (slong i = 0; i < text->rows; i++)
        string_append(&formula, "%s%s", text->cells[i * stride], i + 1 < text->rows ? ", " : ")");
    return formula;
}

char *matrix_text_vector(const matrix_text_t *text) {
    return joined(text, "", text->cols);
}

char *matrix_text_diagonal(const matrix_text_t *text) {
    if (!is_diagonal(text))
        return NULL;
    for (slong i = 0; i < text->rows; i++)
        if (strcmp(text->cells[i * (text->cols + 1)], "0") != 0)
            return joined(text, "diag", text->cols + 1);
    return string_printf("0");
}
