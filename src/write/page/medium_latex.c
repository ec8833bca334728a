#include "write/page/medium_latex.h"

#include <stdlib.h>
#include <string.h>

#include "text/markup_latex.h"
#include "text/text.h"

/* A table of up to NARROW characters fits any column. */
enum { ROWS_IN_PART = 36, NARROW = 34, WIDEST_LABEL = 24 };

static const char GROUP_GAP[] = "\\hskip3\\tabcolsep";

const char LATEX_PAGE_MACROS[] =
    "\\gdef\\dlcefit#1{\\leavevmode\\begingroup\\sbox\\z@{#1}\\ifdim\\wd\\z@>\\linewidth\n"
    "  \\resizebox{\\linewidth}{!}{\\box\\z@}\\else\\box\\z@\\fi\\endgroup}%\n"
    "\\long\\gdef\\dlceeither#1#2{\\leavevmode\\begingroup\\sbox\\tw@{#1}%\n"
    "  \\ifdim.9\\wd\\tw@>\\linewidth#2\\else\\dlcefit{\\box\\tw@}\\fi\\endgroup}%\n"
    "\\long\\gdef\\dlcetable#1#2{\\leavevmode\\begingroup\\def\\arraystretch{1.1}\\@tempswatrue\n"
    "  \\@for\\dlce@gap:=.55,.4,.3,.2\\do{\\if@tempswa\\tabcolsep\\dlce@gap em\\sbox\\z@{#1}%\n"
    "  \\ifdim\\wd\\z@>\\linewidth\\else\\@tempswafalse\\fi\\fi}%\n"
    "  "
    "\\if@tempswa\\expandafter\\@firstoftwo\\else\\expandafter\\@secondoftwo\\fi{#2}{\\box\\z@}\\endgroup}%\n"
    "\\gdef\\dlcerule#1{\\noalign{\\kern.4ex\\hrule height#1pt\\kern.6ex}}%\n"
    "\\gdef\\dlceheading#1{\\subsubsection*{\\boldmath#1}}%\n"
    "\\gdef\\dlcetext#1{\\par\\addvspace{.2em}\\noindent{\\emergencystretch5em\\relax#1\\par}}%\n"
    "\\long\\gdef\\dlcerun#1{\\leavevmode{\\def\\dlceheading##1{\\ignorespaces}%\n"
    "  "
    "\\def\\dlcetext##1{\\ifvmode\\noindent\\fi##1}#1\\ifhmode\\unskip\\fi}"
    "\\ifvmode\\noindent\\expandafter\\ignorespaces\\fi}%\n"
    "\\long\\gdef\\dlceblock#1{\\par\\nobreak\\vskip.5em "
    "plus.2em{\\centering\\lineskip1em\\lineskiplimit.5em\\relax\n"
    "  #1\\unskip\\par}\\vskip.6em plus.2em\\relax}%\n"
    "\\gdef\\dlceshow#1{\\dlcefit{$\\displaystyle#1$}\\hskip2em\\ignorespaces}%\n"
    "\\gdef\\dlcebreak#1{\\penalty#100\\relax}%\n"
    "\\gdef\\dlce@lines#1{\\raggedright\\parskip.15em\\lineskip.35em\\lineskiplimit.25em\\binoppenalty\\@"
    "M\\relpenalty\\@M\n"
    "  \\settowidth\\@tempdima{#1}\\edef\\dlce@label{\\the\\@tempdima}}%\n"
    "\\gdef\\dlcelines#1#2{\\par\\nobreak\\vskip.3em plus.1em{\\dlce@lines{#1}#2}\\vskip.5em "
    "plus.1em\\relax}%\n"
    "\\gdef\\dlceline#1#2{\\hangindent\\dimexpr\\dlce@label+3em\\relax\\noindent\\kern1em\n"
    "  \\hbox to\\dlce@label{#1\\hss}#2\\par}%\n"
    "\\gdef\\dlcestop{.}%\n"
    "\\gdef\\dlcebox#1{\\new@ifnextchar.{\\dlce@box{#1}}{\\new@ifnextchar,{\\dlce@box{#1}}{\\dlce@box{#1}{}}}"
    "}%\n"
    "\\gdef\\dlce@box#1#2{\\ensuremath{\\vcenter{\\hsize\\dimexpr\\linewidth-2.5em\\relax\\def\\dlcestop{#2}%"
    "\n"
    "  \\def\\dlcelines##1##2{\\dlce@lines{##1}\\advance\\baselineskip.2em\\relax##2}%\n"
    "  \\def\\dlceline##1##2{\\sbox\\z@{\\hbox to\\dlce@label{##1\\hss}##2}\\ifdim\\wd\\z@>\\hsize\n"
    "  \\hangindent\\dimexpr\\dlce@label+2em\\relax\\noindent\\unhbox\\z@\\par\\else\\box\\z@\\fi}#1}}}%\n";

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

/* In print no sentence starts with a figure. Gives the rest of it. */
static const char *spell_first_number(FILE *out, const char *sentence) {
    static const char *const words[] = {"Zero",  "One",   "Two",  "Three", "Four",   "Five",  "Six",
                                        "Seven", "Eight", "Nine", "Ten",   "Eleven", "Twelve"};
    char *rest;
    long number = strtol(sentence, &rest, 10);
    if (!strchr("0123456789", *sentence) || *rest != ' ')
        return sentence;
    bool small = number < COUNT_OF(words), more = strncmp(rest, " more ", strlen(" more ")) == 0;
    if (small)
        fputs(words[number], out);
    else
        fprintf(out, "%s %ld", more ? "Another" : "A total of", number);
    return !small && more ? rest + strlen(" more") : rest;
}

/* A slice stays on one line with its number. */
static void write_tied(FILE *out, const char *latex) {
    for (const char *word; (word = strstr(latex, "lice ")); latex = word + strlen("lice "))
        fprintf(out, "%.*slice%c", (int)(word - latex), latex,
                strspn(word + strlen("lice "), "0123456789") ? '~' : ' ');
    fputs(latex, out);
}

/* Sentences that follow each other make one paragraph. */
static void write_texts(FILE *out, const page_block_t *blocks, slong count) {
    slong written = 0;
    for (slong k = 0; k < count; k++) {
        char *latex = markup_to_latex(blocks[k].text);
        if (*latex) {
            fputs(written++ ? "\n" : "\\dlcetext{", out);
            write_tied(out, spell_first_number(out, latex));
        }
        flint_free(latex);
    }
    fputs(written ? "}\n" : "", out);
}

static void write_displays(FILE *out, const page_block_t *blocks, slong count) {
    const char *widest = "";
    for (slong k = 0; k < count; k++)
        if (text_width(blocks[k].label) > text_width(widest))
            widest = blocks[k].label;
    write_between(out, "\\dlcelines{", widest, *widest ? "\\quad}{%\n" : "}{%\n");
    for (slong k = 0; k < count; k++) {
        write_between(out, "\\dlceline{", blocks[k].label, "}");
        char *latex = markup_to_display(blocks[k].text);
        fprintf(out, "{%s%s}\n", latex,
                k + 1 < count                           ? ""
                : *latex && strchr(latex, 0)[-1] == '.' ? "}"
                                                        : "\\dlcestop}");
        flint_free(latex);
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
    bool is_numbers = true;
    for (slong k = 0; k < matrix->rows * matrix->cols; k++)
        is_numbers = is_numbers && !strchr(matrix->cells[k], *MARK_NAME);
    fprintf(out, "\\left(\\begin{array}{@{\\,}*{%ld}{%c}@{\\,}}\n", matrix->cols, is_numbers ? 'r' : 'c');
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
        if (block->matrix.rows * block->matrix.cols == 1 && !block->matrix.factor)
            latex_write_formula(out, block->matrix.cells[0]);
        else
            latex_write_matrix(out, &block->matrix);
        fputs("}\n", out);
    }
    fputs("}\n", out);
}

/* Some rows and columns of a table. The first column is always among them. */
typedef struct {
    const table_t *table;
    slong first_row, end_row, count;
    slong columns[TABLE_MOST_COLUMNS];
} part_t;

/* The column that starts the group of the part's column k. */
static slong group_of(const part_t *part, slong k) {
    slong j = part->columns[k];
    while (j > 0 && !part->table->columns[j].group)
        j--;
    return j;
}

static bool starts_group(const part_t *part, slong k) {
    return k > 0 && group_of(part, k) != group_of(part, k - 1);
}

static slong column_width(const part_t *part, slong k) {
    slong j = part->columns[k], width = text_width(part->table->columns[j].title);
    for (slong i = part->first_row; i < part->end_row; i++)
        if (!part->table->rows[i].remark)
            width = FLINT_MAX(width, text_width(part->table->rows[i].cells[j]));
    return width;
}

static void write_groups(FILE *out, const part_t *part) {
    bool any = false;
    for (slong k = 0; k < part->count; k++) {
        const char *title = part->table->columns[group_of(part, k)].group;
        any = any || (title && *title);
    }
    for (slong k = 0, end; any && k < part->count; k = end) {
        const char *title = part->table->columns[group_of(part, k)].group;
        for (end = k + 1; end < part->count && !starts_group(part, end);)
            end++;
        fprintf(out, "%s\\multicolumn{%ld}{@{}c@{%s}}", k ? " & " : "", end - k,
                end < part->count ? GROUP_GAP : "");
        write_between(out, "{", title ? title : "", end < part->count ? "}" : "} \\\\\n");
    }
}

/* A range such as 1-9 gets a dash. */
static void write_cell(FILE *out, const char *cell) {
    if (!strchr("0123456789", *cell) || cell[strspn(cell, "0123456789-:, at")])
        latex_write_markup(out, cell);
    else
        for (; *cell; cell++)
            fprintf(out, "%c%s", *cell, *cell == '-' ? "-" : "");
}

static void write_row(FILE *out, const part_t *part, const table_row_t *row, bool wrapped) {
    if (row->remark) {
        fprintf(out, "\\multicolumn{%ld}{l}", part->count);
        write_between(out, "{$\\quad\\vdots\\quad$", row->remark, "}");
    }
    for (slong k = 0; !row->remark && k < part->count; k++) {
        fprintf(out, "%s%s", k ? " & " : "{}", wrapped ? "\\raggedright " : "");
        write_cell(out, row->cells[part->columns[k]]);
    }
    fputs(wrapped ? " \\tabularnewline\n" : " \\\\\n", out);
}

static bool has_content(const part_t *part, const table_row_t *row) {
    bool has = row->remark || part->count == 1;
    for (slong k = 1; k < part->count && !has; k++)
        has = *row->cells[part->columns[k]];
    return has;
}

/* Two columns may be wrapped: they then fill the line, and break their cells. */
static void write_tabular(FILE *out, const part_t *part, bool wrapped) {
    slong label = FLINT_MIN(column_width(part, 0), WIDEST_LABEL) / 2 + 1;
    fputs("\\begin{tabular}{@{}", out);
    if (wrapped)
        fprintf(out, "p{%ldem}@{\\quad}p{\\dimexpr\\linewidth-%ldem}", label, label + 1);
    for (slong k = 0; k < part->count && !wrapped; k++) {
        if (starts_group(part, k))
            fprintf(out, "@{%s}", GROUP_GAP);
        fputc(part->table->columns[part->columns[k]].flush_left ? 'l' : 'r', out);
    }
    fputs("@{}}\\dlcerule{.8}\n", out);
    write_groups(out, part);
    for (slong k = 0; k < part->count; k++)
        write_between(out, k ? " & " : "{}", part->table->columns[part->columns[k]].title, "");
    fputs(" \\\\\\dlcerule{.4}\n", out);
    for (slong i = part->first_row; i < part->end_row; i++)
        if (has_content(part, part->table->rows + i))
            write_row(out, part, part->table->rows + i, wrapped);
    fputs("\\dlcerule{.8}\\end{tabular}", out);
}

/* Near the middle, and between groups if it can be. */
static slong place_to_cut(const part_t *part) {
    slong middle = (part->count + 1) / 2;
    for (slong distance = 0; distance < part->count; distance++)
        for (slong k = middle + distance; k >= middle - distance; k -= FLINT_MAX(2 * distance, 1))
            if (k > 1 && k < part->count && starts_group(part, k))
                return k;
    return middle;
}

/* Type is never shrunk. TeX narrows the gaps, and if that is not enough it sets the second argument: the two
 * halves, one beneath the other. */
static void write_part(FILE *out, const part_t *part) {
    slong width = 0;
    for (slong k = 0; k < part->count; k++)
        width += column_width(part, k) + 1;
    fputs("\\dlcetable{", out);
    write_tabular(out, part, false);
    fputs("}{", out);
    if (width <= NARROW || part->count < 2) {
        fputs("\\box0 ", out);
    } else if (part->count == 2) {
        write_tabular(out, part, true);
    } else {
        part_t left = *part, right = *part;
        left.count = place_to_cut(part);
        right.count = part->count - left.count + 1;
        memcpy(right.columns + 1, part->columns + left.count, (size_t)(right.count - 1) * sizeof(slong));
        write_part(out, &left);
        fputs("\\par\\medskip\\noindent\n", out);
        write_part(out, &right);
    }
    fputc('}', out);
}

static bool says_nothing(const table_t *table, slong column) {
    for (const table_row_t *row = table->rows; row < table->rows + table->row_count; row++)
        if (!row->remark && *row->cells[column] && strcmp(row->cells[column], "0") != 0)
            return false;
    return true;
}

void latex_write_table(FILE *out, const table_t *table) {
    part_t part = {.table = table};
    for (slong j = 0; j < table->column_count; j++)
        if (j == 0 || !says_nothing(table, j))
            part.columns[part.count++] = j;
    for (; part.first_row == 0 || part.first_row < table->row_count; part.first_row += ROWS_IN_PART) {
        part.end_row = FLINT_MIN(part.first_row + ROWS_IN_PART, table->row_count);
        fputs(part.first_row ? "\\par\\medskip\\noindent\n" : "", out);
        write_part(out, &part);
    }
}

static void write_table_block(FILE *out, const table_t *table) {
    fputs("\\dlceblock{", out);
    latex_write_table(out, table);
    fputs("}\n", out);
}

/* The widest matrix is shrunk to about two thirds on an A4 page. */
const medium_t MEDIUM_LATEX = {.write_blocks = {[BLOCK_HEADING] = write_headings,
                                                [BLOCK_TEXT] = write_texts,
                                                [BLOCK_DISPLAY] = write_displays,
                                                [BLOCK_MATRIX] = write_matrices},
                               .write_table = write_table_block,
                               .room = {.rows = 24, .cols = 12, .width = 130, .places = 4},
                               .digits = 12,
                               .steps_with_matrices = 4,
                               .for_paper = true};
