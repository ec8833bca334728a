#include "write/report/report_closed_form.h"

#include "write/shared/notation.h"
#include "text/text.h"

enum { MOST_COLUMNS = 16, LONGEST_ROW = 116, LONGEST_VALUE = 100, MOST_COORDINATES = 48, DIGITS = 7 };

static slong characters(const char *text) {
    slong count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

static slong row_length(char **cells, slong rows, slong cols) {
    slong length = 0;
    for (slong j = 0; j < cols; j++) {
        slong widest = 0;
        for (slong i = 0; i < rows; i++)
            widest = FLINT_MAX(widest, characters(cells[i * cols + j]));
        length += widest + 2;
    }
    return length;
}

static char *exact_label(const char *name, const char *factor) {
    return string_printf("  %s = %s%s", name, factor ? factor : "", factor ? " " : "");
}

static bool write_roots(FILE *out, const char *name, const fmpq_mat_t squares) {
    slong rows = fmpq_mat_nrows(squares), cols = fmpq_mat_ncols(squares);
    char *factor, **cells = notation_entries(&factor, squares, NOTATION_TEXT);
    char *label = exact_label(name, factor);
    bool fits = characters(label) + row_length(cells, rows, cols) <= LONGEST_ROW;
    if (fits)
        text_write_table(out, label, cells, rows, cols, true);
    else
        strings_free(cells, rows * cols);
    flint_free(label);
    flint_free(factor);
    return fits;
}

bool report_closed_matrix(FILE *out, const site_t *at, key_id_t key) {
    root_mat_t a;
    if (at->step->q > MOST_COLUMNS || !key_init_closed_form(&a, key, at))
        return false;
    fmpq_mat_t squares;
    root_mat_init_signed_squares(squares, &a);
    slong cols = fmpq_mat_ncols(squares);
    bool written = cols > 0 && cols <= MOST_COLUMNS && write_roots(out, keys[key].symbol, squares);
    fmpq_mat_clear(squares);
    root_mat_clear(&a);
    return written;
}

static char *exact_value(const spectrum_t *spectrum, slong j, bool at_any_length) {
    const fmpz_poly_struct *f = spectrum_polynomial(spectrum, j);
    slong degree = fmpz_poly_degree(f);
    char *text = notation_radicals(spectrum, j, NOTATION_TEXT);
    bool single_root = degree == 1 || (degree == 2 && fmpz_is_zero(f->coeffs + 1));
    if (!single_root) {
        char *polynomial = notation_polynomial(f, NOTATION_TEXT);
        string_append(&text, text ? " (root of %s)" : "root of %s", polynomial);
        flint_free(polynomial);
    }
    if (at_any_length || characters(text) <= LONGEST_VALUE)
        return text;
    flint_free(text);
    return degree == 1 ? string_printf("rational") : string_printf("algebraic of degree %ld", (long)degree);
}

char **report_exact_values(const dlce_result *result, const step_result_t *step) {
    if (!notation_wants_spectrum(result, step))
        return NULL;
    spectrum_t spectrum;
    spectrum_init(&spectrum, step);
    char **values = allocate(step->svd.values, sizeof(char *));
    for (slong j = 0; j < step->svd.values; j++)
        values[j] = exact_value(&spectrum, j, result->minimal_polynomials);
    spectrum_clear(&spectrum);
    return values;
}

/* Frees the label and the entries. A long vector goes on over several lines. */
static void write_vector(FILE *out, char *label, char **entries, slong count) {
    slong indent = characters(label) + 1, column = indent;
    fprintf(out, "%s(", label);
    for (slong k = 0; k < count; k++) {
        if (k > 0 && column + characters(entries[k]) + 3 > LONGEST_ROW) {
            fprintf(out, ",\n%*s", (int)indent, "");
            column = indent;
        } else if (k > 0) {
            column += fprintf(out, ", ");
        }
        fputs(entries[k], out);
        column += characters(entries[k]);
    }
    fputs(")\n", out);
    flint_free(label);
    strings_free(entries, count);
}

static bool write_exact_coordinates(FILE *out, const site_t *at, key_id_t key) {
    const step_result_t *step = at->step;
    const char *name = keys[key].symbol;
    root_mat_t coordinates;
    if (!key_init_closed_form(&coordinates, key, at))
        return false;
    fmpq_mat_t squares;
    root_mat_init_signed_squares(squares, &coordinates);
    char *factor, **entries = notation_entries(&factor, squares, NOTATION_TEXT);
    bool fits = row_length(entries, 2 * step->q, 1) + (factor ? characters(factor) : 0) <= LONGEST_VALUE;
    if (fits)
        write_vector(out, exact_label(name, factor), entries, 2 * step->q);
    else
        strings_free(entries, 2 * step->q);
    flint_free(factor);
    fmpq_mat_clear(squares);
    root_mat_clear(&coordinates);
    return fits;
}

static void write_coordinates(FILE *out, const site_t *at, key_id_t key) {
    const step_result_t *step = at->step;
    const char *name = keys[key].symbol;
    if (write_exact_coordinates(out, at, key))
        return;
    arb_mat_t balls;
    key_init_balls(balls, key, at);
    slong shown = FLINT_MIN(2 * step->q, MOST_COORDINATES), left = 2 * step->q - shown;
    char **entries = allocate(shown + 1, sizeof(char *));
    for (slong k = 0; k < shown; k++)
        entries[k] = text_ball(arb_mat_entry(balls, k, 0), DIGITS);
    if (left > 0)
        entries[shown++] = string_printf("… and %ld more", (long)left);
    write_vector(out, string_printf("  %s ≈ ", name), entries, shown);
    arb_mat_clear(balls);
}

void report_adapted_coordinates(FILE *out, const dlce_result *result, slong slice, const fmpq_mat_t y) {
    if (slice < result->input->system.t)
        write_coordinates(
            out, &(site_t){.result = result, .step = result_step(result, slice), .slice = slice, .state = y},
            KEY_YDOT);
    if (slice > 0)
        write_coordinates(
            out,
            &(site_t){.result = result, .step = result_step(result, slice - 1), .slice = slice, .state = y},
            KEY_YDDOT);
}
