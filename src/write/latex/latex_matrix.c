/* Matrices: exact with a common factor in front, else rounded, and summarised when no page would hold them.
 */
#include "write/latex/latex_items.h"

#include <stdlib.h>
#include <string.h>

#include "step/closed_form.h"
#include "step/coordinates.h"
#include "linalg/qmat.h"
#include "write/shared/notation.h"
#include "text/text.h"

/* A row of this many characters is shrunk to about two thirds on an A4 page. */
enum { MOST_COLUMNS = 12, LONGEST_ROW = 135, PLACES = 4, DIGITS = 5 };

/* Takes "1.5e-7", and also "[1e+9 +/- 7e+8]", which stands for a ball without a certain digit. */
static char *decimal_to_latex(char *decimal) {
    char *latex = NULL;
    for (char *rest = decimal; *rest;) {
        if (*rest == 'e') {
            string_append(&latex, "\\times10^{%ld}", strtol(rest + 1, &rest, 10));
        } else if (strncmp(rest, "+/-", 3) == 0) {
            string_append(&latex, "\\pm");
            rest += 3;
        } else {
            string_append(&latex, *rest == '[' ? "{%c}" : "%c", *rest);
            rest++;
        }
    }
    flint_free(decimal);
    return latex;
}

void latex_write_decimal(FILE *out, char *decimal) {
    char *latex = decimal_to_latex(decimal);
    fputs(latex, out);
    flint_free(latex);
}

/* About how many digits wide a formula is. */
static slong printed_length(const char *latex) {
    slong length = 0;
    for (; *latex; latex++)
        length += *latex == '\\' ? 2 : !strchr("{}^", *latex) && (*latex < 'a' || *latex > 'z');
    return length;
}

/* Frees the cells. Writes nothing if they are too wide. An array has no limit on its columns, as pmatrix has.
 */
static bool write_cells(FILE *out, const char *factor, char **cells, slong rows, slong cols) {
    slong length = factor ? printed_length(factor) : 0;
    for (slong j = 0; j < cols; j++) {
        slong widest = 0;
        for (slong i = 0; i < rows; i++)
            widest = FLINT_MAX(widest, printed_length(cells[i * cols + j]));
        length += widest + 2;
    }
    if (length <= LONGEST_ROW) {
        fprintf(out, "%s\\left(\\begin{array}{@{\\,}*{%ld}{r}@{\\,}}\n", factor ? factor : "", (long)cols);
        for (slong k = 0; k < rows * cols; k++)
            fprintf(out, "%s%s", cells[k], (k + 1) % cols ? " & " : k + 1 < rows * cols ? " \\\\\n" : "\n");
        fputs("\\end{array}\\right)", out);
    }
    strings_free(cells, rows * cols);
    return length <= LONGEST_ROW;
}

static bool write_squares(FILE *out, const fmpq_mat_t squares) {
    char *factor, **cells = notation_entries(&factor, squares, NOTATION_LATEX);
    bool written = write_cells(out, factor, cells, fmpq_mat_nrows(squares), fmpq_mat_ncols(squares));
    flint_free(factor);
    return written;
}

static bool write_roots(FILE *out, const root_mat_t *a, bool transposed) {
    fmpq_mat_t squares, transpose;
    root_mat_init_signed_squares(squares, a);
    qmat_init_transpose(transpose, squares);
    bool written = write_squares(out, transposed ? transpose : squares);
    fmpq_mat_clear(squares);
    fmpq_mat_clear(transpose);
    return written;
}

/* Fixed places suit entries of about 1. Other matrices get significant digits, unless an entry may be zero.
 */
static char *rounded_entry(const arb_t x, bool fixed) {
    if (arb_is_zero(x))
        return string_printf("0");
    return decimal_to_latex(fixed || arb_contains_zero(x) ? text_ball_places(x, PLACES)
                                                          : text_ball(x, DIGITS));
}

static bool write_balls(FILE *out, const arb_mat_t a, bool transposed, bool may_be_fixed) {
    slong rows = arb_mat_nrows(a), cols = arb_mat_ncols(a);
    mag_t norm;
    mag_init(norm);
    arb_mat_bound_inf_norm(norm, a);
    bool fixed = may_be_fixed && mag_cmp_2exp_si(norm, -4) > 0 && mag_cmp_2exp_si(norm, 16) < 0;
    mag_clear(norm);
    char **cells = allocate(rows * cols, sizeof(char *));
    for (slong k = 0; k < rows * cols; k++) /* only a column is ever transposed */
        cells[k] = rounded_entry(arb_mat_entry(a, k / cols, k % cols), fixed);
    return write_cells(out, NULL, cells, transposed ? cols : rows, transposed ? rows : cols);
}

static matrix_style_t write_rational(FILE *out, const fmpq_mat_t a, bool transposed) {
    root_mat_t roots;
    root_mat_init(&roots, fmpq_mat_nrows(a), fmpq_mat_ncols(a), false);
    fmpq_mat_set(roots.rational, a);
    bool exact = write_roots(out, &roots, transposed);
    root_mat_clear(&roots);
    if (exact)
        return MATRIX_EXACT;
    arb_mat_t balls;
    arb_mat_init(balls, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    arb_mat_set_fmpq_mat(balls, a, 128);
    bool rounded = write_balls(out, balls, transposed, false);
    arb_mat_clear(balls);
    return rounded ? MATRIX_ROUNDED : MATRIX_SUMMARISED;
}

static matrix_style_t write_sigma(FILE *out, const step_result_t *step) {
    slong q = step->q;
    root_mat_t sigma;
    if (closed_form_init_matrix(&sigma, step, "sigma")) {
        char **cells = allocate(q * q, sizeof(char *));
        for (slong k = 0; k < q * q; k++)
            cells[k] = k % (q + 1) == 0 && k / q < step->rank
                           ? notation_root(sigma.roots + k / q, NOTATION_LATEX)
                           : string_printf("0");
        root_mat_clear(&sigma);
        if (write_cells(out, NULL, cells, q, q))
            return MATRIX_EXACT;
    }
    arb_mat_t column, diagonal;
    step_init_balls(column, step, "sigma");
    arb_mat_init(diagonal, q, q);
    for (slong k = 0; k < step->rank; k++)
        arb_set(arb_mat_entry(diagonal, k, k), arb_mat_entry(column, k, 0));
    bool written = write_balls(out, diagonal, false, false);
    arb_mat_clear(column);
    arb_mat_clear(diagonal);
    return written ? MATRIX_ROUNDED : MATRIX_SUMMARISED;
}

static matrix_style_t write_matrix(FILE *out, const step_result_t *step, const char *key) {
    if (strcmp(key, "Sigma") == 0)
        return write_sigma(out, step);
    fmpq_mat_t exact;
    if (step_init_exact(exact, step, key)) {
        matrix_style_t style = write_rational(out, exact, false);
        fmpq_mat_clear(exact);
        return style;
    }
    root_mat_t roots;
    if (closed_form_init_matrix(&roots, step, key)) {
        bool written = write_roots(out, &roots, false);
        root_mat_clear(&roots);
        if (written)
            return MATRIX_EXACT;
    }
    arb_mat_t balls;
    step_init_balls(balls, step, key);
    bool written = write_balls(out, balls, false, true);
    arb_mat_clear(balls);
    return written ? MATRIX_ROUNDED : MATRIX_SUMMARISED;
}

/* The shape follows from the key, so a large matrix is never computed only to be left out. */
static void find_shape(slong *rows, slong *cols, const step_result_t *step, const char *key) {
    *rows = strchr("EFW", key[0]) ? 2 * step->q : step->q;
    *cols = strchr("CEW", key[0]) ? 2 * step->q : strchr("Fn", key[0]) ? step->q - step->rank : step->q;
}

static void write_summary(FILE *out, const step_result_t *step, const char *key, slong rows, slong cols) {
    const fmpq_mat_struct *stored = strcmp(key, "L") == 0      ? step->step->L
                                    : strcmp(key, "R") == 0    ? step->step->R
                                    : strcmp(key, "Rbar") == 0 ? step->step->Rbar
                                                               : NULL;
    fprintf(out, "\\bigl[\\text{$%ld\\times%ld$", (long)rows, (long)cols);
    if (stored)
        fprintf(out, ", %ld non-zero", (long)qmat_nonzeros(stored));
    fputs("}\\bigr]", out);
}

matrix_style_t latex_matrix_item(FILE *out, const dlce_result *result, slong n, const char *key) {
    const step_result_t *step = result_step(result, n);
    slong rows, cols;
    find_shape(&rows, &cols, step, key);
    latex_begin_item(out, key, n);
    fputs("\\ensuremath{", out);
    matrix_style_t style = cols == 0                                        ? MATRIX_EMPTY
                           : cols > MOST_COLUMNS || rows > 2 * MOST_COLUMNS ? MATRIX_SUMMARISED
                                                                            : write_matrix(out, step, key);
    if (style == MATRIX_EMPTY || style == MATRIX_SUMMARISED)
        write_summary(out, step, key, rows, cols);
    fputs("}", out);
    latex_end_item(out);
    return style;
}

static matrix_style_t write_coordinates(FILE *out, const step_result_t *step, const char *key,
                                        const fmpq_mat_t y) {
    root_mat_t roots;
    if (closed_form_init_coordinates(&roots, step, key, y)) {
        bool written = write_roots(out, &roots, true);
        root_mat_clear(&roots);
        if (written)
            return MATRIX_EXACT;
    }
    arb_mat_t balls;
    coordinates_init_balls(balls, step, key, y);
    bool written = write_balls(out, balls, true, true);
    arb_mat_clear(balls);
    return written ? MATRIX_ROUNDED : MATRIX_SUMMARISED;
}

matrix_style_t latex_state_item(FILE *out, const dlce_result *result, slong k, const char *key) {
    const state_t *state = result->input->states + k;
    slong size = 2 * result->input->system.q;
    latex_begin_item(out, key, k);
    fputs("\\ensuremath{", out);
    matrix_style_t style = MATRIX_SUMMARISED;
    if (size <= 2 * MOST_COLUMNS && strcmp(key, "y") == 0)
        style = write_rational(out, state->y, true);
    else if (size <= 2 * MOST_COLUMNS && strcmp(key, "ydot") == 0)
        style = write_coordinates(out, result_step(result, state->slice), "Wdot", state->y);
    else if (size <= 2 * MOST_COLUMNS)
        style = write_coordinates(out, result_step(result, state->slice - 1), "Wddot", state->y);
    if (style == MATRIX_SUMMARISED)
        fprintf(out, "\\bigl[\\text{%ld components}\\bigr]}", (long)size);
    else
        fputs("^{\\!T}}", out);
    latex_end_item(out);
    return style;
}
