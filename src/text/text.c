#include "text/text.h"

#include "linalg/zmat.h"

#include <string.h>

enum {
    MOST_ROWS = 16,   /* a matrix with more is summarised */
    MOST_WIDTH = 118, /* and so is a wider one */
    BALL_PLACES = 6,
    MOST_LEADING_ZEROS = 4
};

/* The digits of 0.digits * 10^exponent, plainly or in scientific notation. */
static char *place_point(const char *digits, slong exponent) {
    const char *sign = *digits == '-' ? "-" : "";
    digits += strlen(sign);
    int length = (int)strlen(digits), point = (int)exponent;
    if (point == length)
        return string_printf("%s%s", sign, digits);
    if (point > 0 && point < length)
        return string_printf("%s%.*s.%s", sign, point, digits, digits + point);
    if (point <= 0 && point >= -MOST_LEADING_ZEROS)
        return string_printf("%s0.%.*s%s", sign, -point, "0000", digits);
    return string_printf("%s%c%s%se%ld", sign, digits[0], length > 1 ? "." : "", digits + 1, exponent - 1);
}

char *text_ball(const arb_t x, slong digits) {
    if (arb_contains_zero(x))
        return text_ball_places(x, digits);
    digits = FLINT_MIN(digits, arb_rel_accuracy_bits(x) / 3 + 2);
    mpfr_t low, high;
    mpfr_inits2(FLINT_MAX(arb_bits(x), 4 * digits) + 64, low, high, (mpfr_ptr)NULL);
    arb_get_interval_mpfr(low, high, x);
    char *text = NULL;
    /* Rounding is monotone, so when the ends agree, everything between them does. */
    for (; !text && digits > 0; digits--) {
        mpfr_exp_t low_exponent = 0, high_exponent = 0;
        char *from = mpfr_get_str(NULL, &low_exponent, 10, (size_t)digits, low, MPFR_RNDN);
        char *to = mpfr_get_str(NULL, &high_exponent, 10, (size_t)digits, high, MPFR_RNDN);
        if (low_exponent == high_exponent && strcmp(from, to) == 0)
            text = place_point(from, low_exponent);
        mpfr_free_str(from);
        mpfr_free_str(to);
    }
    mpfr_clears(low, high, (mpfr_ptr)NULL);
    return text ? text : arb_get_str(x, 2, 0);
}

char *text_singular_value(const svd_t *svd, slong j, slong digits) {
    arb_t value;
    arb_init(value);
    svd_get_value(value, svd, j);
    char *text = text_ball(value, digits);
    arb_clear(value);
    return text;
}

/* The integer nearest to x * 10^places, if it is the same throughout the ball. */
static bool round_ball(fmpz_t out, const arb_t x, slong places) {
    slong precision = arb_bits(x) + 4 * places + 64;
    arb_t scaled;
    arb_init(scaled);
    power_of_ten(out, places);
    arb_mul_fmpz(scaled, x, out, precision);
    arf_get_fmpz(out, arb_midref(scaled), ARF_RND_NEAR);
    arb_sub_fmpz(scaled, scaled, out, precision);
    arb_get_mag(arb_radref(scaled), scaled);
    bool certain = mag_cmp_2exp_si(arb_radref(scaled), -1) <= 0;
    arb_clear(scaled);
    return certain;
}

char *text_ball_places(const arb_t x, slong places) {
    if (arb_is_zero(x))
        return string_printf("0");
    fmpz_t rounded;
    fmpz_init(rounded);
    while (places >= 0 && !round_ball(rounded, x, places))
        places--;
    const char *sign = fmpz_sgn(rounded) < 0 ? "-" : "";
    fmpz_abs(rounded, rounded);
    char *digits = fmpz_get_str(NULL, 10, rounded), *text;
    int whole = (int)strlen(digits) - (int)places;
    if (places < 0)
        text = arb_get_str(x, 2, 0);
    else if (whole > 0)
        text = string_printf("%s%.*s%s%s", sign, whole, digits, places ? "." : "", digits + whole);
    else
        text = string_printf("%s0.%.*d%s", sign, -whole, 0, digits);
    flint_free(digits);
    fmpz_clear(rounded);
    return text;
}

char *text_subscripted(const char *symbol, slong index) {
    static const char *const subscripts[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    char digits[24], *text = string_printf("%s", symbol);
    snprintf(digits, sizeof digits, "%lu", (ulong)index);
    for (const char *digit = digits; *digit; digit++)
        string_append(&text, "%s", subscripts[*digit - '0']);
    return text;
}

static void append_term(char **text, const fmpq_t coefficient, const char *symbol, slong index) {
    char *number = fmpq_get_str(NULL, 10, coefficient), *variable = text_subscripted(symbol, index);
    bool negative = *number == '-';
    const char *size = number + negative, *sign = *text ? (negative ? " - " : " + ") : (negative ? "-" : "");
    if (strchr(size, '/'))
        string_append(text, "%s(%s)%s", sign, size, variable);
    else
        string_append(text, "%s%s%s", sign, strcmp(size, "1") ? size : "", variable);
    flint_free(number);
    flint_free(variable);
}

char *text_linear_form(const fmpq_mat_t rows, slong row, slong split, const char *first, const char *second,
                       slong most) {
    char *text = NULL;
    slong terms = 0;
    for (slong j = 0; j < fmpq_mat_ncols(rows); j++)
        if (!fmpq_is_zero(fmpq_mat_entry(rows, row, j)) && terms++ < most)
            append_term(&text, fmpq_mat_entry(rows, row, j), j < split ? first : second,
                        (j < split ? j : j - split) + 1);
    if (terms > most)
        string_append(&text, " + … (%ld more term%s)", terms - most, text_plural(terms - most));
    return text ? text : string_printf("0");
}

/* Columns on a terminal: UTF-8 continuation bytes and combining accents (U+0300 to U+033F) take none. */
static slong text_width(const char *text) {
    slong width = 0;
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        width += (*c & 0xC0) != 0x80 && *c != 0xCC;
    return width;
}

/* The width of each column, for flint_free, and of them all with their gaps. */
static slong *column_widths(slong *total, char **cells, slong rows, slong cols) {
    slong *widths = allocate(cols, sizeof(slong));
    *total = 0;
    for (slong j = 0; j < cols; j++) {
        for (slong i = 0; i < rows; i++)
            widths[j] = FLINT_MAX(widths[j], text_width(cells[i * cols + j]));
        *total += widths[j] + 2;
    }
    return widths;
}

static void free_cells(char **cells, slong count) {
    for (slong k = 0; k < count; k++)
        flint_free(cells[k]);
    flint_free(cells);
}

void text_write_table(FILE *out, const char *label, char **cells, slong rows, slong cols, bool brackets) {
    slong total = 0, *widths = column_widths(&total, cells, rows, cols);
    for (slong i = 0; i < rows; i++) {
        fprintf(out, "%*s%s", i ? (int)text_width(label) : 0, i ? "" : label, brackets ? "[ " : "");
        for (slong j = 0; j < cols; j++) {
            const char *cell = cells[i * cols + j];
            fprintf(out, "%*s%s", (int)(widths[j] - text_width(cell)) + (j ? 2 : 0), "", cell);
        }
        fputs(brackets ? " ]\n" : "\n", out);
    }
    flint_free(widths);
    free_cells(cells, rows * cols);
}

static bool is_small(slong rows, slong cols) {
    return rows > 0 && cols > 0 && rows <= MOST_ROWS && cols <= MOST_ROWS;
}

/* Frees the label and the cells. */
static bool write_if_narrow(FILE *out, char *label, char **cells, slong rows, slong cols) {
    slong total = 0;
    flint_free(column_widths(&total, cells, rows, cols));
    bool narrow = text_width(label) + total + 2 <= MOST_WIDTH;
    if (narrow)
        text_write_table(out, label, cells, rows, cols, true);
    else
        free_cells(cells, rows * cols);
    flint_free(label);
    return narrow;
}

static bool write_small_exact(FILE *out, const char *name, const fmpq_mat_t a, bool common_denominator) {
    slong rows = fmpq_mat_nrows(a), cols = fmpq_mat_ncols(a);
    fmpz_mat_t numerators;
    fmpz_t denominator;
    fmpz_init(denominator);
    zmat_init_numerators(numerators, denominator, a);
    char **cells = allocate(rows * cols, sizeof(char *)), *label = string_printf("  %s = ", name);
    for (slong k = 0; k < rows * cols; k++)
        cells[k] = common_denominator ? fmpz_get_str(NULL, 10, fmpz_mat_entry(numerators, k / cols, k % cols))
                                      : fmpq_get_str(NULL, 10, fmpq_mat_entry(a, k / cols, k % cols));
    if (common_denominator && !fmpz_is_one(denominator)) {
        char *digits = fmpz_get_str(NULL, 10, denominator);
        string_append(&label, "1/%s ", digits);
        flint_free(digits);
    }
    fmpz_mat_clear(numerators);
    fmpz_clear(denominator);
    return write_if_narrow(out, label, cells, rows, cols);
}

void text_write_exact(FILE *out, const char *name, const fmpq_mat_t a) {
    qsparse_t sparse;
    qsparse_init_dense(&sparse, a);
    text_write_sparse(out, name, &sparse, sparse.rows, sparse.cols);
    qsparse_clear(&sparse);
}

void text_write_sparse(FILE *out, const char *name, const qsparse_t *a, slong rows, slong cols) {
    if (is_small(rows, cols)) {
        fmpq_mat_t dense;
        qmat_init_sparse(dense, a, rows, cols);
        bool written =
            write_small_exact(out, name, dense, true) || write_small_exact(out, name, dense, false);
        fmpq_mat_clear(dense);
        if (written)
            return;
    }
    slong nonzeros = qsparse_count(a);
    size_t digits = 0;
    for (slong k = 0; k < nonzeros; k++)
        digits = FLINT_MAX(digits, fmpq_height_bits(a->value + k) * 30103 / 100000 + 1);
    fprintf(out, "  %s: %ld×%ld, exact, %ld non-zero entr%s", name, rows, cols, nonzeros,
            nonzeros == 1 ? "y" : "ies");
    if (digits > 9)
        fprintf(out, " of up to about %zu digits", digits);
    fputc('\n', out);
}

void text_write_balls(FILE *out, const char *name, const arb_mat_t a) {
    slong rows = arb_mat_nrows(a), cols = arb_mat_ncols(a);
    if (is_small(rows, cols)) {
        char **cells = allocate(rows * cols, sizeof(char *));
        for (slong k = 0; k < rows * cols; k++) {
            arb_srcptr entry = arb_mat_entry(a, k / cols, k % cols);
            bool large = arf_cmpabs_2exp_si(arb_midref(entry), 20) > 0;
            cells[k] = large ? text_ball(entry, BALL_PLACES) : text_ball_places(entry, BALL_PLACES);
        }
        if (write_if_narrow(out, string_printf("  %s ≈ ", name), cells, rows, cols))
            return;
    }
    fprintf(out, "  %s: %ld×%ld, enclosed\n", name, rows, cols);
}
