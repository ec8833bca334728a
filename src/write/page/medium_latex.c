#include "write/page/medium_latex.h"

#include <string.h>

#include "text/text.h"

enum { ROWS_IN_PART = 36 };

const char LATEX_PAGE_MACROS[] =
    "\\gdef\\dlcefit#1{\\leavevmode\\begingroup\\sbox\\z@{#1}\\ifdim\\wd\\z@>\\linewidth\n"
    "  \\resizebox{\\linewidth}{!}{\\box\\z@}\\else\\box\\z@\\fi\\endgroup}%\n"
    "\\gdef\\dlcerule#1{\\noalign{\\kern.4ex\\hrule height#1pt\\kern.6ex}}%\n"
    "\\gdef\\dlceheading#1{\\subsubsection*{\\boldmath#1}}%\n"
    "\\gdef\\dlcetext#1{\\par\\addvspace{.2em}\\noindent{\\emergencystretch5em\\relax#1\\par}}%\n"
    "\\long\\gdef\\dlceblock#1{\\par\\nobreak\\vskip.5em "
    "plus.2em{\\centering\\lineskip1em\\lineskiplimit.5em\\relax\n"
    "  #1\\unskip\\par}\\vskip.6em plus.2em\\relax}%\n"
    "\\gdef\\dlceshow#1{\\dlcefit{$\\displaystyle#1$}\\hskip2em\\ignorespaces}%\n"
    "\\gdef\\dlcelines#1#2{\\par\\nobreak\\vskip.3em plus.1em{\\raggedright\\parskip.15em\\relax\n"
    "  \\settowidth\\@tempdima{#1}\\edef\\dlce@label{\\the\\@tempdima}#2}\\vskip.4em plus.1em\\relax}%\n"
    "\\gdef\\dlceline#1#2{\\hangindent\\dimexpr\\dlce@label+4em\\relax\\noindent\\kern2em\n"
    "  \\hbox to\\dlce@label{#1\\hss}#2\\par}%\n";

void latex_write_markup(FILE *out, const char *text) {
    char *latex = markup_to_latex(text);
    fputs(latex, out);
    flint_free(latex);
}

void latex_write_formula(FILE *out, const char *formula) {
    char *latex = formula_to_latex(formula);
    fputs(latex, out);
    flint_free(latex);
}

static void write_between(FILE *out, const char *before, const char *text, const char *after) {
    fputs(before, out);
    latex_write_markup(out, text);
    fputs(after, out);
}

static void write_headings(FILE *out, const page_block_t *blocks, slong count) {
    for (slong k = 0; k < count; k++)
        write_between(out, "\\dlceheading{", blocks[k].text, "}\n");
}

static void write_texts(FILE *out, const page_block_t *blocks, slong count) {
    for (slong k = 0; k < count; k++)
        write_between(out, "\\dlcetext{", blocks[k].text, "}\n");
}

static void write_displays(FILE *out, const page_block_t *blocks, slong count) {
    const char *widest = "";
    for (slong k = 0; k < count; k++)
        if (text_width(blocks[k].label) > text_width(widest))
            widest = blocks[k].label;
    write_between(out, "\\dlcelines{", widest, *widest ? "\\quad}{%\n" : "}{%\n");
    for (slong k = 0; k < count; k++) {
        write_between(out, "\\dlceline{", blocks[k].label, "}");
        write_between(out, "{", blocks[k].text, k + 1 < count ? "}\n" : "}}\n");
    }
}

/* An array has no limit on its columns, as pmatrix has. */
void latex_write_matrix(FILE *out, const matrix_text_t *matrix) {
    char *diagonal = matrix_text_diagonal(matrix);
    latex_write_formula(out, diagonal ? diagonal : matrix->factor ? matrix->factor : "");
    if (diagonal) {
        flint_free(diagonal);
        return;
    }
    fprintf(out, "\\left(\\begin{array}{@{\\,}*{%ld}{r}@{\\,}}\n", matrix->cols);
    for (slong k = 0, count = matrix->rows * matrix->cols; k < count; k++) {
        latex_write_formula(out, matrix->cells[k]);
        fputs((k + 1) % matrix->cols ? " & " : k + 1 < count ? " \\\\\n" : "\n", out);
    }
    fputs("\\end{array}\\right)", out);
}

static void write_matrices(FILE *out, const page_block_t *blocks, slong count) {
    fputs("\\dlceblock{%\n", out);
    for (const page_block_t *block = blocks; block < blocks + count; block++) {
        fputs("\\dlceshow{", out);
        latex_write_formula(out, block->label);
        fputs(block->matrix.rounded ? "\\approx" : "=", out);
        latex_write_matrix(out, &block->matrix);
        fputs("}\n", out);
    }
    fputs("}\n", out);
}

static void write_groups(FILE *out, const table_t *table) {
    for (slong j = 0, size; j < table->column_count; j += size) {
        size = table_group_size(table, j);
        fprintf(out, "%s\\multicolumn{%ld}{%sc%s}", j ? " & " : "", size, j ? "@{}" : "",
                j + size < table->column_count ? "@{\\qquad}" : "");
        write_between(out, "{", table->columns[j].group ? table->columns[j].group : "", "}");
    }
    fputs(" \\\\\n", out);
}

static void begin_part(FILE *out, const table_t *table) {
    fputs("\\dlcefit{\\def\\arraystretch{1.1}\\begin{tabular}{", out);
    for (slong j = 0; j < table->column_count; j++)
        fprintf(out, "%s%c", j && table->columns[j].group ? "@{\\qquad}" : "",
                table->columns[j].flush_left ? 'l' : 'r');
    fputs("}\\dlcerule{.8}\n", out);
    if (table_has_groups(table))
        write_groups(out, table);
    for (slong j = 0; j < table->column_count; j++)
        write_between(out, j ? " & " : "{}", table->columns[j].title, "");
    fputs(" \\\\\\dlcerule{.4}\n", out);
}

/* A range such as 1-9 gets a dash. */
static void write_cell(FILE *out, const char *cell) {
    size_t first = strspn(cell, "0123456789");
    if (first > 0 && cell[first] == '-' && strspn(cell, "0123456789-") == strlen(cell))
        fprintf(out, "%.*s-%s", (int)first, cell, cell + first);
    else
        latex_write_markup(out, cell);
}

static void write_row(FILE *out, const table_t *table, const table_row_t *row) {
    if (row->remark) {
        fprintf(out, "\\multicolumn{%ld}{l}", table->column_count);
        write_between(out, "{$\\quad\\vdots\\quad$", row->remark, "}");
    }
    for (slong j = 0; !row->remark && j < table->column_count; j++) {
        fputs(j ? " & " : "{}", out);
        write_cell(out, row->cells[j]);
    }
    fputs(" \\\\\n", out);
}

void latex_write_table(FILE *out, const table_t *table) {
    for (slong first = 0; first == 0 || first < table->row_count; first += ROWS_IN_PART) {
        fputs(first ? "\\par\\medskip\n" : "", out);
        begin_part(out, table);
        for (slong i = first; i < FLINT_MIN(first + ROWS_IN_PART, table->row_count); i++)
            write_row(out, table, table->rows + i);
        fputs("\\dlcerule{.8}\\end{tabular}}", out);
    }
}

static void write_table_block(FILE *out, const table_t *table) {
    fputs("\\dlceblock{", out);
    latex_write_table(out, table);
    fputs("}\n", out);
}

/* The widest row is shrunk to about two thirds on an A4 page. */
const medium_t MEDIUM_LATEX = {.write_blocks = {[BLOCK_HEADING] = write_headings,
                                                [BLOCK_TEXT] = write_texts,
                                                [BLOCK_DISPLAY] = write_displays,
                                                [BLOCK_MATRIX] = write_matrices},
                               .write_table = write_table_block,
                               .room = {.rows = 24, .cols = 12, .width = 130, .places = 4},
                               .digits = 12,
                               .steps_with_matrices = 4};
