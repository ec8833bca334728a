/* Matrices: exact with a common factor in front, else rounded, and summarised when no page would hold them.
 */
#include "write/latex/latex_items.h"

#include <stdlib.h>
#include <string.h>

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

static bool write_closed_sigma(FILE *out, const site_t *at) {
    slong q = at->step->q;
    root_mat_t sigma;
    if (!key_init_closed_form(&sigma, KEY_SIGMA, at))
        return false;
    char **cells = allocate(q * q, sizeof(char *));
    for (slong k = 0; k < q * q; k++)
        cells[k] = k % (q + 1) == 0 && k / q < at->step->rank
                       ? notation_root(sigma.roots + k / q, NOTATION_LATEX)
                       : string_printf("0");
    root_mat_clear(&sigma);
    return write_cells(out, NULL, cells, q, q);
}

/* A state's result is written as a row. */
static bool write_closed_form(FILE *out, const site_t *at, key_id_t key) {
    root_mat_t roots;
    if (key == KEY_SIGMA_MATRIX)
        return write_closed_sigma(out, at);
    if (!key_init_closed_form(&roots, key, at))
        return false;
    bool written = write_roots(out, &roots, keys[key].scope == OF_STATE);
    root_mat_clear(&roots);
    return written;
}

static matrix_style_t write_matrix(FILE *out, const site_t *at, key_id_t key) {
    if (keys[key].init_exact) {
        fmpq_mat_t exact;
        keys[key].init_exact(exact, at);
        matrix_style_t style = write_rational(out, exact, false);
        fmpq_mat_clear(exact);
        return style;
    }
    if (write_closed_form(out, at, key))
        return MATRIX_EXACT;
    arb_mat_t balls;
    key_init_balls(balls, key, at);
    bool written = write_balls(out, balls, keys[key].scope == OF_STATE, keys[key].kind == KIND_FRAME);
    arb_mat_clear(balls);
    return written ? MATRIX_ROUNDED : MATRIX_SUMMARISED;
}

static void write_summary(FILE *out, const step_t *step, key_id_t key, slong rows, slong cols) {
    const qsparse_t *stored = key == KEY_L ? &step->L : key == KEY_R ? &step->R : &step->Rbar;
    fprintf(out, "\\bigl[\\text{$%ld\\times%ld$", (long)rows, (long)cols);
    if (key_is_input(key))
        fprintf(out, ", %ld non-zero", (long)qsparse_count(stored));
    fputs("}\\bigr]", out);
}

/* The shape follows from the key, so a large matrix is never computed only to be left out. */
matrix_style_t latex_matrix_item(FILE *out, const dlce_result *result, slong n, key_id_t key) {
    site_t at = site_of_step(result, n);
    slong rows, cols;
    key_shape(&rows, &cols, key, &at);
    latex_begin_item(out, keys[key].name, n);
    fputs("\\ensuremath{", out);
    matrix_style_t style = cols == 0                                        ? MATRIX_EMPTY
                           : cols > MOST_COLUMNS || rows > 2 * MOST_COLUMNS ? MATRIX_SUMMARISED
                                                                            : write_matrix(out, &at, key);
    if (style == MATRIX_EMPTY || style == MATRIX_SUMMARISED)
        write_summary(out, at.step->step, key, rows, cols);
    fputs("}", out);
    latex_end_item(out);
    return style;
}

/* False if the state is too long to show. */
static bool begin_state_item(FILE *out, const dlce_result *result, const char *item, slong k) {
    latex_begin_item(out, item, k);
    fputs("\\ensuremath{", out);
    return result->input->system.q <= MOST_COLUMNS;
}

static matrix_style_t end_state_item(FILE *out, const dlce_result *result, matrix_style_t style) {
    if (style == MATRIX_SUMMARISED)
        fprintf(out, "\\bigl[\\text{%ld components}\\bigr]}", 2 * (long)result->input->system.q);
    else
        fputs("^{\\!T}}", out);
    latex_end_item(out);
    return style;
}

matrix_style_t latex_state_item(FILE *out, const dlce_result *result, slong k) {
    bool fits = begin_state_item(out, result, "y", k);
    return end_state_item(out, result,
                          fits ? write_rational(out, result->input->states[k].y, true) : MATRIX_SUMMARISED);
}

matrix_style_t latex_coordinates_item(FILE *out, const dlce_result *result, slong k, key_id_t key) {
    const state_t *state = result->input->states + k;
    site_t at = {.result = result,
                 .step = result_step(result, state->slice - (key == KEY_YDDOT)),
                 .slice = state->slice,
                 .state = state->y};
    bool fits = begin_state_item(out, result, keys[key].name, k);
    return end_state_item(out, result, fits ? write_matrix(out, &at, key) : MATRIX_SUMMARISED);
}
