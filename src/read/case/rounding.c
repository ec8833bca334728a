#include "read/case/rounding.h"

#include <string.h>

#include "read/scan/scanner.h"
#include "text/markup.h"

enum {
    RATIONALISE_DIGITS = 11,   /* the fraction agrees with the entry to a relative 10^-11 */
    SIMPLE_PRODUCT = 10000000, /* and has |numerator| * denominator at most this, so it is rarely chance */
    SYMMETRISE_DIGITS = 6,     /* single precision leaves differences below 10^-6 of the largest entry */
    LONGEST_FRACTION = 12,
    SHOWN_DIGITS = 17
};

/* For flint_free. A long fraction is shown as a decimal, since it most likely was one. */
static char *number_text(const fmpq_t x, int digits) {
    char *text = fmpq_get_str(NULL, 10, x), decimal[SHOWN_DIGITS + 32];
    if (strlen(text) <= LONGEST_FRACTION)
        return text;
    flint_free(text);
    mpfr_t rounded;
    mpfr_init2(rounded, 128);
    fmpq_get_mpfr(rounded, x, MPFR_RNDN);
    mpfr_snprintf(decimal, sizeof decimal, "%.*Rg", digits, rounded);
    mpfr_clear(rounded);
    return string_printf("%s", decimal);
}

static bool find_simple_fraction(fmpq_t simple, const fmpq_t x) {
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    fmpq_abs(high, x);
    times_power_of_ten(high, -RATIONALISE_DIGITS);
    fmpq_sub(low, x, high);
    fmpq_add(high, x, high);
    fmpq_simplest_between(simple, low, high);
    fmpz *product = fmpq_numref(low);
    fmpz_mul(product, fmpq_numref(simple), fmpq_denref(simple));
    fmpz_abs(product, product);
    bool found = fmpz_cmp_si(product, SIMPLE_PRODUCT) <= 0 && !fmpq_equal(simple, x);
    fmpq_clear(low);
    fmpq_clear(high);
    return found;
}

static void add_note(rounding_t rounding, char *prose, char *note) {
    case_add_note_with_prose(rounding.input,
                             rounding.line ? string_printf("line %ld: %s", rounding.line, note)
                                           : string_printf("%s", note),
                             prose);
    flint_free(note);
}

static void rationalise(rounding_t rounding, fmpq *entries, slong entry_count, const char *name) {
    if (!(rounding.flags & DLCE_READ_RATIONALISE))
        return;
    char *before = NULL, *after = NULL;
    slong count = 0;
    fmpq_t simple;
    fmpq_init(simple);
    for (fmpq *entry = entries; entry < entries + entry_count; entry++) {
        if (fmpz_is_one(fmpq_denref(entry)) || !find_simple_fraction(simple, entry))
            continue;
        if (count++ == 0) {
            before = number_text(entry, SHOWN_DIGITS);
            after = number_text(simple, SHOWN_DIGITS);
        }
        fmpq_swap(entry, simple);
    }
    fmpq_clear(simple);
    if (count > 0)
        add_note(rounding,
                 markup("Decimals of the input within a relative $10⁻¹¹$ of a simple fraction were taken as "
                        "that fraction."),
                 string_printf("--rationalise changed %ld %s of %s%s %s to %s", count,
                               count == 1 ? "entry" : "entries", name, count == 1 ? ":" : ", the first from",
                               before, after));
    flint_free(before);
    flint_free(after);
}

void undo_rounding(rounding_t rounding, qsparse_t *matrix, const char *name) {
    rationalise(rounding, matrix->value, qsparse_count(matrix), name);
}

void undo_rounding_of_number(rounding_t rounding, fmpq_t number, const char *name) {
    rationalise(rounding, number, 1, name);
}

typedef struct {
    fmpq_t difference, largest_entry;
    slong row, col;
} asymmetry_t;

static void measure_asymmetry(asymmetry_t *worst, const fmpq_mat_t matrix) {
    fmpq_t size;
    fmpq_init(size);
    for (slong i = 0; i < fmpq_mat_nrows(matrix); i++) {
        for (slong j = 0; j < fmpq_mat_ncols(matrix); j++) {
            fmpq_abs(size, fmpq_mat_entry(matrix, i, j));
            if (fmpq_cmp(size, worst->largest_entry) > 0)
                fmpq_set(worst->largest_entry, size);
            fmpq_sub(size, fmpq_mat_entry(matrix, i, j), fmpq_mat_entry(matrix, j, i));
            fmpq_abs(size, size);
            if (fmpq_cmp(size, worst->difference) > 0) {
                fmpq_set(worst->difference, size);
                worst->row = i;
                worst->col = j;
            }
        }
    }
    fmpq_clear(size);
}

static void take_symmetric_part(fmpq_mat_t matrix) {
    for (slong i = 0; i < fmpq_mat_nrows(matrix); i++) {
        for (slong j = 0; j < i; j++) {
            fmpq *lower = fmpq_mat_entry(matrix, i, j), *upper = fmpq_mat_entry(matrix, j, i);
            fmpq_add(lower, lower, upper);
            fmpq_div_2exp(lower, lower, 1);
            fmpq_set(upper, lower);
        }
    }
}

static dlce_status refuse(const fmpq_mat_t matrix, const char *name, const asymmetry_t *worst,
                          const char *advice, dlce_error *error) {
    slong i = worst->row, j = worst->col;
    char *upper = number_text(fmpq_mat_entry(matrix, i, j), SHOWN_DIGITS);
    char *lower = number_text(fmpq_mat_entry(matrix, j, i), SHOWN_DIGITS);
    char *difference = number_text(worst->difference, 2);
    fail(error, DLCE_BAD_INPUT, "%s is not symmetric: %s(%ld,%ld) = %s but %s(%ld,%ld) = %s%s%s%s", name,
         name, i + 1, j + 1, upper, name, j + 1, i + 1, lower, *advice ? ", a difference of " : "",
         *advice ? difference : "", advice);
    flint_free(upper);
    flint_free(lower);
    flint_free(difference);
    return DLCE_BAD_INPUT;
}

static bool is_symmetric(const qsparse_t *matrix) {
    for (slong i = 0; i < matrix->rows; i++) {
        for (slong k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
            const fmpq *mirrored = qsparse_entry(matrix, matrix->column[k], i);
            if (!mirrored || !fmpq_equal(matrix->value + k, mirrored))
                return false;
        }
    }
    return true;
}

static dlce_status symmetrise(rounding_t rounding, fmpq_mat_t matrix, const char *name, dlce_error *error) {
    asymmetry_t worst = {0};
    fmpq_init(worst.difference);
    fmpq_init(worst.largest_entry);
    measure_asymmetry(&worst, matrix);
    times_power_of_ten(worst.largest_entry, -SYMMETRISE_DIGITS);
    bool asked = rounding.flags & DLCE_READ_SYMMETRISE;
    dlce_status status = DLCE_OK;
    if (fmpq_cmp(worst.difference, worst.largest_entry) > 0) {
        status = refuse(matrix, name, &worst, asked ? ", which is too large to be rounding" : "", error);
    } else if (!asked) {
        status = refuse(matrix, name, &worst, "; if that is rounding, use --symmetrise", error);
    } else {
        take_symmetric_part(matrix);
        char *difference = number_text(worst.difference, 2);
        add_note(
            rounding,
            markup(
                "Matrices that were symmetric only up to rounding were replaced by their symmetric parts."),
            string_printf("--symmetrise replaced %s by its symmetric part; mirrored entries differed by "
                          "up to %s",
                          name, difference));
        flint_free(difference);
    }
    fmpq_clear(worst.difference);
    fmpq_clear(worst.largest_entry);
    return status;
}

dlce_status require_symmetric(rounding_t rounding, qsparse_t *matrix, const char *name, dlce_error *error) {
    if (matrix->rows != matrix->cols)
        return fail(error, DLCE_BAD_INPUT, "%s must be square, but it is %ld x %ld", name, matrix->rows,
                    matrix->cols);
    if (is_symmetric(matrix))
        return DLCE_OK;
    fmpq_mat_t dense;
    qmat_init_sparse(dense, matrix, matrix->rows, matrix->cols);
    dlce_status status = symmetrise(rounding, dense, name, error);
    qsparse_clear(matrix);
    qsparse_init_dense(matrix, dense);
    fmpq_mat_clear(dense);
    return status;
}
