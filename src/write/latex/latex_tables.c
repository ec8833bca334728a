/* The table by slice, the table of singular values, and the constraints. */
#include "write/latex/latex_items.h"

#include <string.h>

#include "write/figure/figure.h"
#include "write/shared/notation.h"
#include "text/text.h"

enum { PAGE_ROWS = 44, MOST_ROWS = 10 * PAGE_ROWS, SLICE_COLUMNS = 11 };
enum { MOST_VALUES = 14, LAST_VALUES = 4, VALUE_DIGITS = 12, MOST_VALUE_DIGITS = 48 };
enum { LONGEST_RADICALS = 60, LONGEST_POLYNOMIAL = 400, LONGEST_ASKED_FOR = 20000, COEFFICIENT_BITS = 200 };
enum { MOST_CONSTRAINTS = 10, MOST_MOMENTA = 6, MOST_TERMS = 12, LONGEST_CONSTRAINT = 64 };

static void slice_row(slong row[SLICE_COLUMNS], const dlce_result *result, slong n) {
    const slice_result_t *slice = result->global.slices + n;
    slong counts[COUNTS], q = result->input->system.q;
    figure_counts(counts, result, n);
    bool last = n == result->input->system.t;
    /* The next slice's virtual variables are gauge, or open if it is the last. */
    slong ahead = last ? 0 : q - slice[1].real, at_end = n + 1 == result->input->system.t ? ahead : 0;
    const slong cells[SLICE_COLUMNS] = {counts[COUNT_REAL],
                                        q - counts[COUNT_REAL],
                                        counts[COUNT_RANK],
                                        counts[COUNT_PRE],
                                        counts[COUNT_POST],
                                        counts[COUNT_FIRST],
                                        counts[COUNT_SECOND],
                                        slice->dim,
                                        last ? -1 : slice->fixed,
                                        last ? -1 : slice->gauge - (ahead - at_end),
                                        last ? -1 : slice->open - at_end};
    memcpy(row, cells, sizeof cells);
}

/* The last slice of the run of three or more equal rows that starts at n; otherwise n. */
static slong run_end(const dlce_result *result, slong n) {
    slong row[SLICE_COLUMNS], next[SLICE_COLUMNS], end = n;
    slice_row(row, result, n);
    for (; end < result->input->system.t; end++) {
        slice_row(next, result, end + 1);
        if (memcmp(row, next, sizeof row) != 0)
            break;
    }
    return end - n >= 2 ? end : n;
}

static void begin_slice_table(FILE *out) {
    fputs(
        "\\dlcefit{\\begin{tabular}{r@{\\qquad}rrr@{\\qquad}rrrr@{\\qquad}r@{\\qquad}rrr}\\dlcerule{.8}\n"
        "& \\multicolumn{2}{@{}c}{variables} & & \\multicolumn{4}{@{}c@{\\qquad}}{constraints} & &\n"
        "\\multicolumn{3}{@{}c}{free parameters} \\\\\n"
        "$n$ & real & virtual & rank & pre & post & 1st & 2nd & $\\dim\\mathcal D_n$ & fixed & gauge & open\n"
        "\\\\\\dlcerule{.4}\n",
        out);
}

static void end_table(FILE *out) {
    fputs("\\dlcerule{.8}\\end{tabular}}", out);
}

static void write_slice_row(FILE *out, const dlce_result *result, slong n, slong end) {
    slong row[SLICE_COLUMNS];
    slice_row(row, result, n);
    fprintf(out, "%ld", (long)n);
    if (end > n)
        fprintf(out, "--%ld", (long)end);
    for (int k = 0; k < SLICE_COLUMNS; k++)
        if (row[k] < 0)
            fputs(" & --", out);
        else
            fprintf(out, " & %ld", (long)row[k]);
    fputs(" \\\\\n", out);
}

bool latex_table_item(FILE *out, const dlce_result *result) {
    slong t = result->input->system.t, rows = 0;
    latex_begin_item(out, "table", -1);
    begin_slice_table(out);
    for (slong n = 0, end; n <= t; n = end + 1, rows++) {
        if (rows > 0 && rows % PAGE_ROWS == 0) {
            end_table(out);
            fputs("\\par\\medskip\n", out);
            begin_slice_table(out);
        }
        if (rows == MOST_ROWS - 2 && n < t) {
            fputs("$\\vdots$ \\\\\n", out);
            n = t;
        }
        end = run_end(result, n);
        write_slice_row(out, result, n, end);
    }
    end_table(out);
    latex_end_item(out);
    return rows <= PAGE_ROWS;
}

static bool is_listed(const svd_t *svd, slong j) {
    return svd->values <= MOST_VALUES || j < MOST_VALUES - LAST_VALUES - 2 || j >= svd->values - LAST_VALUES;
}

/* Enough digits to tell the listed values apart, as far as a line allows. */
static slong telling_digits(const svd_t *svd) {
    slong digits = VALUE_DIGITS;
    for (slong j = 1; j < svd->values; j++)
        for (bool alike = is_listed(svd, j); alike && digits < MOST_VALUE_DIGITS; digits += alike ? 4 : 0) {
            char *a = text_singular_value(svd, j - 1, digits), *b = text_singular_value(svd, j, digits);
            alike = strcmp(a, b) == 0;
            flint_free(a);
            flint_free(b);
        }
    return digits;
}

/* NULL if a coefficient is longer than a line, or the whole is longer than anyone asked for. */
static char *printable_polynomial(const fmpz_poly_t f, bool asked_for) {
    slong bits = fmpz_poly_max_bits(f);
    if (FLINT_ABS(bits) > COEFFICIENT_BITS)
        return NULL;
    char *text = notation_polynomial(f, NOTATION_LATEX);
    if (strlen(text) <= (asked_for ? LONGEST_ASKED_FOR : LONGEST_POLYNOMIAL))
        return text;
    flint_free(text);
    return NULL;
}

typedef struct {
    spectrum_t spectrum;
    bool asked_for, any_radicals;
    slong *number; /* of each polynomial in the list beneath the table, from 1; or 0 */
    slong listed;
    char *list;
} exact_values_t;

/* NULL if there are none, or they are too long for a cell. */
static char *printable_radicals(const spectrum_t *spectrum, slong j) {
    char *text = notation_radicals(spectrum, j, NOTATION_LATEX);
    if (!text || strlen(text) <= LONGEST_RADICALS)
        return text;
    flint_free(text);
    return NULL;
}

static void exact_values_init(exact_values_t *exact, const step_result_t *step) {
    spectrum_init(&exact->spectrum, step);
    exact->number = allocate(exact->spectrum.polynomials->num, sizeof(slong));
    for (slong j = 0; j < step->svd.values && !exact->any_radicals; j++) {
        char *radicals = is_listed(&step->svd, j) ? printable_radicals(&exact->spectrum, j) : NULL;
        exact->any_radicals = radicals != NULL;
        flint_free(radicals);
    }
}

static void write_exact_cells(FILE *out, exact_values_t *exact, slong j) {
    const fmpz_poly_struct *f = spectrum_polynomial(&exact->spectrum, j);
    char *radicals = printable_radicals(&exact->spectrum, j);
    char *polynomial = printable_polynomial(f, exact->asked_for);
    slong *number = exact->number + exact->spectrum.of_value[j];
    if (radicals)
        fprintf(out, " & $%s$ & ", radicals);
    else
        fputs(exact->any_radicals ? " & & " : " & ", out);
    if (!polynomial) {
        fprintf(out, "of degree %ld", (long)fmpz_poly_degree(f));
    } else if (strlen(polynomial) <= LONGEST_RADICALS) {
        fprintf(out, "$%s$", polynomial);
    } else {
        if (!*number) {
            *number = ++exact->listed;
            string_append(&exact->list, "\\par\\smallskip$f_{%ld}=%s$\n", (long)*number, polynomial);
        }
        fprintf(out, "$f_{%ld}$", (long)*number);
    }
    flint_free(radicals);
    flint_free(polynomial);
}

static void write_indices(FILE *out, slong first, slong count) {
    fprintf(out, "%ld", (long)first + 1);
    if (count > 1)
        fprintf(out, "--%ld", (long)(first + count));
    fprintf(out, " & %ld & ", (long)count);
}

static void write_value_rows(FILE *out, const dlce_result *result, slong n, exact_values_t *exact) {
    const step_result_t *step = result_step(result, n);
    const svd_t *svd = &step->svd;
    slong digits = telling_digits(svd), zeros = figure_zero_values(result, step);
    for (slong j = 0, first = 0; j < svd->values; first += svd->multiplicity[j++]) {
        if (!is_listed(svd, j)) {
            fputs(is_listed(svd, j - 1) ? "$\\vdots$ & & $\\quad\\vdots$ \\\\\n" : "", out);
            continue;
        }
        write_indices(out, first, svd->multiplicity[j]);
        fputs("$", out);
        latex_write_decimal(out, text_singular_value(svd, j, digits));
        fputs("$", out);
        if (exact)
            write_exact_cells(out, exact, j);
        fputs(" \\\\\n", out);
    }
    if (zeros > 0) {
        write_indices(out, step->rank, zeros);
        fprintf(out, "$0$%s%s \\\\\n", exact && exact->any_radicals ? " & $0$" : "",
                exact ? " & $\\sigma$" : "");
    }
}

void latex_values_item(FILE *out, const dlce_result *result, slong n) {
    const step_result_t *step = result_step(result, n);
    bool wanted = notation_wants_spectrum(result, step);
    exact_values_t exact = {.asked_for = result->minimal_polynomials};
    if (wanted)
        exact_values_init(&exact, step);
    latex_begin_item(out, "singular_values", n);
    fprintf(out,
            "\\dlcefit{\\def\\arraystretch{1.25}\\begin{tabular}{rcl%s%s}\\dlcerule{.8}\n"
            "$k$ & multiplicity & $\\sigma_k$, rounded%s%s \\\\\\dlcerule{.4}\n",
            exact.any_radicals ? "l" : "", wanted ? "l" : "", exact.any_radicals ? " & in roots" : "",
            wanted ? " & minimal polynomial" : "");
    write_value_rows(out, result, n, wanted ? &exact : NULL);
    end_table(out);
    if (exact.list)
        fprintf(out, "\\par{\\small\\raggedright%s\\par}", exact.list);
    latex_end_item(out);
    if (wanted)
        spectrum_clear(&exact.spectrum);
    flint_free(exact.number);
    flint_free(exact.list);
}

/* The left side of one constraint, cut short where it would leave the line. */
static void write_linear_form(FILE *out, const fmpq_mat_t rows, slong i) {
    slong q = fmpq_mat_ncols(rows) / 2, terms = 0, left_out = 0, length = 0;
    fmpz_t size;
    fmpz_init(size);
    for (slong j = 0; j < 2 * q; j++) {
        const fmpz *coefficient = fmpq_numref(fmpq_mat_entry(rows, i, j));
        if (fmpz_is_zero(coefficient))
            continue;
        length += (slong)fmpz_sizeinbase(coefficient, 10) + 4;
        if (terms == MOST_TERMS || length > LONGEST_CONSTRAINT) {
            left_out++;
            continue;
        }
        fmpz_abs(size, coefficient);
        char *digits = notation_integer(size);
        fputs(fmpz_sgn(coefficient) < 0 ? " - " : terms ? " + " : "", out);
        fprintf(out, "%s%c_{%ld}", fmpz_is_one(size) ? "" : digits, j < q ? 'x' : 'p', (long)(j % q + 1));
        flint_free(digits);
        terms++;
    }
    if (left_out > 0)
        fprintf(out, "%s[\\text{%ld %sterm%s}]", terms ? " + " : "", (long)left_out,
                terms ? "more " : "long ", left_out > 1 ? "s" : "");
    fmpz_clear(size);
}

/* The variable of a constraint that only says p = 0 for a virtual variable; otherwise -1. */
static slong virtual_variable(const fmpq_mat_t rows, slong i, const system_t *system, slong slice) {
    slong terms = 0, last = 0;
    for (slong j = 0; j < 2 * system->q; j++)
        if (!fmpq_is_zero(fmpq_mat_entry(rows, i, j))) {
            terms++;
            last = j - system->q;
        }
    return terms == 1 && last >= 0 && system_is_virtual(system, slice, last) ? last : -1;
}

void latex_constraints_item(FILE *out, const dlce_result *result, slong n, side_t side) {
    bool post = side == SIDE_V;
    fmpq_mat_t rows;
    formula_constraints(rows, result_step(result, n), side);
    slong real = 0, virtual = 0;
    char *momenta = NULL;
    const char *separator = "";
    latex_begin_item(out, post ? "post_constraints" : "pre_constraints", n);
    fputs("\\ensuremath{\\begin{aligned}\\relax\n", out);
    for (slong i = 0; i < fmpq_mat_nrows(rows); i++) {
        slong variable = virtual_variable(rows, i, &result->input->system, n + post);
        if (variable >= 0 && virtual ++ < MOST_MOMENTA)
            string_append(&momenta, "%sp_{%ld}", momenta ? " = " : "", (long)variable + 1);
        if (variable >= 0 || real++ >= MOST_CONSTRAINTS)
            continue;
        fputs(separator, out);
        write_linear_form(out, rows, i);
        fputs(" &= 0", out);
        separator = " \\\\\\relax\n";
    }
    if (real > MOST_CONSTRAINTS)
        fprintf(out, "%s\\text{and %ld more}", separator, (long)(real - MOST_CONSTRAINTS));
    if (virtual > MOST_MOMENTA)
        fprintf(out, "%s\\text{for %ld virtual variables, } p_i &= 0", separator, (long)virtual);
    else if (virtual > 0)
        fprintf(out, "%s%s &= 0", separator, momenta);
    fprintf(out, "%s\\end{aligned}}", real + virtual ? "" : "\\text{none}");
    latex_end_item(out);
    flint_free(momenta);
    fmpq_mat_clear(rows);
}
