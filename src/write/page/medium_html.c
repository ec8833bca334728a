#include "write/page/medium_html.h"

#include <string.h>

#include "text/escape.h"
#include "text/markup_latex.h"

/* Notebooks drop style sheets, and give tables stripes and right-aligned cells. */
#define MATH "font-family:'STIX Two Text',Cambria,'Times New Roman',serif;font-size:1.1em"
#define PLAIN_ROW "<tr style=\"background:none\">"
#define CELL(alignment) "style=\"text-align:" alignment ";padding:0.1em 0.5em\""
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static void write_escaped(FILE *out, const char *text, size_t length) {
    char *part = string_printf("%.*s", (int)length, text), *plain = markup_to_plain(part),
         *escaped = escape_xml(plain);
    fputs(escaped, out);
    flint_free(part);
    flint_free(plain);
    flint_free(escaped);
}

/* Letters are italic, but for the name of a function. Fonts misplace a combining bar, so the style draws it.
 */
static const char *write_letters(FILE *out, const char *text) {
    static const char bar[] = "\u0304";
    int length = (int)strspn(text, LETTERS);
    bool upright = is_word_of(" dim diag det max min log ", text, (size_t)length);
    if (strncmp(text + length, bar, strlen(bar)) != 0) {
        fprintf(out, upright ? "%.*s" : "<i>%.*s</i>", length, text);
        return text + length;
    }
    fprintf(
        out,
        "<i>%.*s<span style=\"text-decoration:overline\">%c</span><span style=\"font-size:0\">%s</span></i>",
        length - 1, text, text[length - 1], bar);
    return text + length + strlen(bar);
}

/* The "e-7" of 1.5e-7. */
static const char *write_exponent(FILE *out, const char *text) {
    const char *digits = text + 1 + (text[1] == '-' || text[1] == '+');
    size_t length = strspn(digits, "0123456789");
    if (length == 0)
        return write_letters(out, text);
    fprintf(out, "×10<sup>%s%.*s</sup>", text[1] == '-' ? "−" : "", (int)length, digits);
    return digits + length;
}

/* Up to the mark that ends it, which it gives. */
static const char *write_formula(FILE *out, const char *text) {
    fputs("<span style=\"" MATH "\">", out);
    for (const char *start = text; *text && *text != *MARK_FORMULA;) {
        size_t length = strcspn(text, LETTERS "-" MARK_FORMULA MARK_NAME);
        if (*text == *MARK_NAME) {
            length = 1 + strcspn(text + 1, MARK_NAME MARK_FORMULA);
            length += text[length] == *MARK_NAME;
        }
        if (length > 0) {
            write_escaped(out, text, length);
            text += length;
        } else if (*text == '-') {
            fputs("−", out);
            text++;
        } else {
            bool in_number = *text == 'e' && text > start && strchr("0123456789", text[-1]);
            text = (in_number ? write_exponent : write_letters)(out, text);
        }
    }
    fputs("</span>", out);
    return text;
}

void html_write_markup(FILE *out, const char *text) {
    while (*text) {
        size_t length = strcspn(text, MARK_FORMULA MARK_CODE);
        write_escaped(out, text, length);
        text += length;
        if (*text == *MARK_FORMULA) {
            text = write_formula(out, text + 1);
        } else if (*text == *MARK_CODE) {
            length = strcspn(++text, MARK_CODE);
            fputs("<code>", out);
            write_escaped(out, text, length);
            fputs("</code>", out);
            text += length;
        }
        text += *text != '\0';
    }
}

static void write_element(FILE *out, const char *tag, const char *attributes, const char *text) {
    fprintf(out, "<%s%s%s>", tag, *attributes ? " " : "", attributes);
    html_write_markup(out, text ? text : "");
    fprintf(out, "</%s>", tag);
}

static void write_headings(FILE *out, const page_block_t *blocks, slong count) {
    for (slong k = 0; k < count; k++)
        write_element(out, "h4", "", blocks[k].text);
}

static void write_texts(FILE *out, const page_block_t *blocks, slong count) {
    fputs("\n<p>", out);
    for (slong k = 0; k < count; k++) {
        html_write_markup(out, blocks[k].text);
        fputc('\n', out);
    }
    fputs("</p>\n", out);
}

static void write_displays(FILE *out, const page_block_t *blocks, slong count) {
    fputs("<table style=\"margin:0.5em 1em\">", out);
    for (slong k = 0; k < count; k++) {
        fputs(PLAIN_ROW, out);
        write_element(out, "td", CELL("left"), blocks[k].label);
        write_element(out, "td", CELL("left"), blocks[k].text);
        fputs("</tr>\n", out);
    }
    fputs("</table>\n", out);
}

static void write_grid(FILE *out, const matrix_text_t *a) {
    fputs("<table style=\"display:inline-table;vertical-align:middle;margin:0;border-collapse:separate;"
          "border-left:1px solid;border-right:1px solid;border-radius:0.6em\">",
          out);
    for (slong k = 0; k < a->rows * a->cols; k++) {
        fputs(k % a->cols == 0 ? PLAIN_ROW : "", out);
        fputs("<td " CELL("center") ">", out);
        write_formula(out, a->cells[k]);
        fputs((k + 1) % a->cols == 0 ? "</td></tr>\n" : "</td>", out);
    }
    fputs("</table>", out);
}

static void write_matrices(FILE *out, const page_block_t *blocks, slong count) {
    for (const page_block_t *block = blocks; block < blocks + count; block++) {
        const matrix_text_t *a = &block->matrix;
        char *diagonal = matrix_text_diagonal(a);
        char *start = string_printf("%s %s %s ", block->label, matrix_text_relation(a),
                                    diagonal    ? diagonal
                                    : a->factor ? a->factor
                                                : "");
        fputs("<div style=\"display:inline-block;margin:0.5em 1em\">", out);
        write_formula(out, start);
        if (!diagonal)
            write_grid(out, a);
        fputs("</div>\n", out);
        flint_free(start);
        flint_free(diagonal);
    }
}

static void write_spanning(FILE *out, const char *tag, slong columns, const char *text) {
    char *attributes = string_printf("colspan=\"%ld\" " CELL("center"), columns);
    write_element(out, tag, attributes, text);
    flint_free(attributes);
}

static void write_table(FILE *out, const table_t *table) {
    fputs("<table style=\"margin:0.5em 1em\"><thead><tr>", out);
    for (slong j = 0, size; table_has_groups(table) && j < table->column_count; j += size) {
        size = table_group_size(table, j);
        write_spanning(out, "th", size, table->columns[j].group);
    }
    fputs(table_has_groups(table) ? "</tr>\n<tr>" : "", out);
    for (slong j = 0; j < table->column_count; j++)
        write_element(out, "th", table->columns[j].flush_left ? CELL("left") : CELL("right"),
                      table->columns[j].title);
    fputs("</tr></thead>\n", out);
    for (const table_row_t *row = table->rows; row < table->rows + table->row_count; row++) {
        fputs("<tr>", out);
        if (row->remark)
            write_spanning(out, "td", table->column_count, row->remark);
        for (slong j = 0; !row->remark && j < table->column_count; j++)
            write_element(out, "td", table->columns[j].flush_left ? CELL("left") : CELL("right"),
                          row->cells[j]);
        fputs("</tr>\n", out);
    }
    fputs("</table>\n", out);
}

const medium_t MEDIUM_HTML = {.write_blocks = {[BLOCK_HEADING] = write_headings,
                                               [BLOCK_TEXT] = write_texts,
                                               [BLOCK_DISPLAY] = write_displays,
                                               [BLOCK_MATRIX] = write_matrices},
                              .write_table = write_table,
                              .room = {.rows = 12, .cols = 12, .width = 110, .places = 6},
                              .digits = DEFAULT_DIGITS,
                              .steps_with_matrices = 1};
