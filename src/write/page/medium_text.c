#include "write/page/medium_text.h"

#include "text/text.h"

enum { LINE_WIDTH = 118, TEXT_INDENT = 2, DISPLAY_INDENT = 4, COLUMN_GAP = 2, GROUP_GAP = 4 };

static void write_padded(FILE *out, slong before, const char *text, slong after) {
    char *plain = markup_to_plain(text);
    fprintf(out, "%*s%s%*s", (int)before, "", plain, (int)after, "");
    flint_free(plain);
}

/* Goes on from `column`, and starts further lines at `indent`. */
static void write_wrapped(FILE *out, const char *text, slong column, slong indent) {
    slong count;
    char **words = markup_to_words(&count, text);
    for (slong k = 0; k < count; k++) {
        if (k > 0 && column + 1 + text_width(words[k]) > LINE_WIDTH)
            column = fprintf(out, "\n%*s", (int)indent, "") - 1;
        else if (k > 0)
            column += fprintf(out, " ");
        fputs(words[k], out);
        column += text_width(words[k]);
    }
    fputc('\n', out);
    strings_free(words, count);
}

static void write_headings(FILE *out, const page_block_t *blocks, slong count) {
    for (slong k = 0; k < count; k++) {
        fputc('\n', out);
        write_wrapped(out, blocks[k].text, 0, 0);
    }
}

static void write_texts(FILE *out, const page_block_t *blocks, slong count) {
    for (slong k = 0; k < count; k++)
        write_wrapped(out, blocks[k].text, fprintf(out, "%*s", TEXT_INDENT, ""), TEXT_INDENT);
}

static void write_displays(FILE *out, const page_block_t *blocks, slong count) {
    slong labels = 0;
    for (slong k = 0; k < count; k++)
        labels = FLINT_MAX(labels, *blocks[k].label ? text_width(blocks[k].label) + COLUMN_GAP : 0);
    for (slong k = 0; k < count; k++) {
        write_padded(out, DISPLAY_INDENT, blocks[k].label, labels - text_width(blocks[k].label));
        write_wrapped(out, blocks[k].text, DISPLAY_INDENT + labels, 2 * DISPLAY_INDENT + labels);
    }
}

static void write_grid(FILE *out, const char *start, const matrix_text_t *a) {
    char *label = string_printf("%s%s%s", start, a->factor ? a->factor : "", a->factor ? " " : "");
    slong *widths = allocate(a->cols, sizeof(slong));
    for (slong k = 0; k < a->rows * a->cols; k++)
        widths[k % a->cols] = FLINT_MAX(widths[k % a->cols], text_width(a->cells[k]));
    for (slong i = 0; i < a->rows; i++) {
        write_padded(out, i ? text_width(label) : 0, i ? "" : label, 0);
        fputc('[', out);
        for (slong j = 0; j < a->cols; j++) {
            const char *cell = a->cells[i * a->cols + j];
            write_padded(out, widths[j] - text_width(cell) + (j ? COLUMN_GAP : 1), cell, 0);
        }
        fputs(" ]\n", out);
    }
    flint_free(widths);
    flint_free(label);
}

static void write_matrices(FILE *out, const page_block_t *blocks, slong count) {
    for (const page_block_t *block = blocks; block < blocks + count; block++) {
        char *start =
            string_printf("%*s%s %s ", TEXT_INDENT, "", block->label, matrix_text_relation(&block->matrix));
        char *diagonal = matrix_text_diagonal(&block->matrix);
        if (diagonal) {
            write_padded(out, 0, start, 0);
            write_wrapped(out, diagonal, text_width(start), text_width(start));
        } else {
            write_grid(out, start, &block->matrix);
        }
        flint_free(start);
        flint_free(diagonal);
    }
}

typedef struct {
    slong start, width;
} text_span_t;

/* A group's title starts above that of its first column, and the next group starts after it. */
static slong group_start(const table_t *table, const text_span_t *spans, slong j) {
    return spans[j].start +
           (table->columns[j].flush_left ? 0 : spans[j].width - text_width(table->columns[j].title));
}

static void place_columns(text_span_t *spans, const table_t *table) {
    for (slong j = 0, end = 0, group_end = 0; j < table->column_count; j++) {
        const char *group = table->columns[j].group;
        spans[j].start = group ? FLINT_MAX(end + GROUP_GAP, group_end + COLUMN_GAP) : end + COLUMN_GAP;
        spans[j].width = text_width(table->columns[j].title);
        for (slong i = 0; i < table->row_count; i++)
            if (!table->rows[i].remark)
                spans[j].width = FLINT_MAX(spans[j].width, text_width(table->rows[i].cells[j]));
        end = spans[j].start + spans[j].width;
        if (group)
            group_end = group_start(table, spans, j) + text_width(group);
    }
}

/* Writes the text from column `start` on, unless it is empty. */
static void write_at(FILE *out, slong *column, slong start, const char *text) {
    if (!text || !*text)
        return;
    write_padded(out, start - *column, text, 0);
    *column = start + text_width(text);
}

static void write_row(FILE *out, const table_t *table, const text_span_t *spans, char *const *cells) {
    for (slong j = 0, column = 0; j < table->column_count; j++) {
        slong slack = table->columns[j].flush_left ? 0 : spans[j].width - text_width(cells[j]);
        write_at(out, &column, spans[j].start + slack, cells[j]);
    }
    fputc('\n', out);
}

static void write_table(FILE *out, const table_t *table) {
    text_span_t spans[TABLE_MOST_COLUMNS];
    char *titles[TABLE_MOST_COLUMNS];
    place_columns(spans, table);
    for (slong j = 0, column = 0; j < table->column_count; j++) {
        write_at(out, &column, group_start(table, spans, j), table->columns[j].group);
        titles[j] = table->columns[j].title;
    }
    fputs(table_has_groups(table) ? "\n" : "", out);
    write_row(out, table, spans, titles);
    for (const table_row_t *row = table->rows; row < table->rows + table->row_count; row++)
        if (row->remark)
            write_wrapped(out, row->remark, fprintf(out, "%*s⋮  ", DISPLAY_INDENT, ""), DISPLAY_INDENT);
        else
            write_row(out, table, spans, row->cells);
}

const medium_t MEDIUM_TEXT = {.write_blocks = {[BLOCK_HEADING] = write_headings,
                                               [BLOCK_TEXT] = write_texts,
                                               [BLOCK_DISPLAY] = write_displays,
                                               [BLOCK_MATRIX] = write_matrices},
                              .write_table = write_table,
                              .room = {.rows = 16, .cols = 16, .width = LINE_WIDTH - 8, .places = 6},
                              .digits = LIMIT_DIGITS,
                              .steps_with_matrices = 1};
