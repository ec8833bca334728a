/* The entries of a table: CSV, TSV or plain columns. */
#include "read/arrays/archive.h"

#include <string.h>
#include <unistr.h>

#include "read/table/cells.h"
#include "read/table/sheet.h"

typedef struct {
    const char *first; /* the first cell that has this mark */
    slong count;
    bool padded;  /* some cell with it ends in 0 */
    bool certain; /* in some cell it cannot be a separator of thousands */
} mark_t;

typedef struct {
    mark_t comma, point;
} marks_t;

static void notice_mark(mark_t *mark, const text_cell_t *cell) {
    mark->first = mark->first ? mark->first : cell->start;
    mark->count++;
    mark->padded = mark->padded || cell->end[-1] == '0';
    mark->certain = mark->certain || !cell_may_be_grouped(cell);
}

static const char *remedy_for(const sheet_t *sheet, const text_cell_t *cell) {
    if (*cell->start == '#')
        return "a spreadsheet could not show this cell; mend or widen it there";
    if (strchr("+-", *cell->start) && cell->end == cell->start + 1)
        return "write a sign next to its digits, and 0 for zero";
    if (cell_looks_numeric(cell))
        return "write a decimal or a fraction, with any sign in front, and no unit or separator of thousands";
    return cell->start < line_end(sheet->body)
               ? "start a title with #, and delete labels. A formula or a parameter needs a case file"
               : "a formula or a parameter needs a case file";
}

static bool refuse_cell(const sheet_t *sheet, const text_cell_t *cell) {
    enum { LONGEST_QUOTE = 40 };
    if (cell_is_empty(cell))
        return scan_fail(sheet->scanner, cell->start, "this cell is empty; write 0 if that is meant");
    int length = (int)FLINT_MIN(cell->end - cell->start, LONGEST_QUOTE);
    while ((cell->start[length] & 0xc0) == 0x80)
        length++;
    return scan_fail(sheet->scanner, cell->start, "expected a plain number, but found \"%.*s\"; %s", length,
                     cell->start, remedy_for(sheet, cell));
}

/* Where the imaginary unit stands, if the cell ends with one, or with one and a denominator; else NULL. */
static const char *find_imaginary_unit(const text_cell_t *cell) {
    const char *end = cell->end - (*cell->start == '(' && cell->end[-1] == ')'), *at = end;
    while (at > cell->start && is_digit(at[-1]))
        at--;
    if (at < end && (at == cell->start || *--at != '/'))
        return NULL;
    at -= at - cell->start > 2 && strncmp(at - 2, "im", 2) == 0 ? 2 : 1;
    return at > cell->start && (*at == 'i' || *at == 'j') && (is_digit(at[-1]) || at[-1] == '.') ? at : NULL;
}

/* 1+2i as MATLAB and Octave write it, (1+2j) and (1+-2j) from NumPy, 1 + 2im from Julia, 2i, or 1/2-3i/4. */
static bool read_complex_cell(const sheet_t *sheet, const text_cell_t *cell, array_t *array, slong row,
                              slong col, char mark) {
    scanner_t *scanner = sheet->scanner;
    const char *unit = find_imaginary_unit(cell), *end = cell->end - scan_take(scanner, "(");
    fmpq *real = scan_array_add(scanner, array, row, col);
    fmpq *imaginary = real ? scan_array_add(scanner, array_imaginary(array), row, col) : NULL;
    if (!imaginary || !scan_decimal(scanner, imaginary, NULL, mark))
        return false;
    if (scanner->at != unit) {
        fmpq_swap(real, imaginary);
        if (!scan_denominator(scanner, real, mark))
            return false;
        const char *sign = after_blanks(scanner->at);
        if (*sign != '+' && *sign != '-')
            return refuse_cell(sheet, cell);
        scanner->at = after_blanks(sign + 1);
        if (!scan_decimal(scanner, imaginary, NULL, mark))
            return false;
        if (*sign == '-')
            fmpq_neg(imaginary, imaginary);
    }
    if (scanner->at != unit || (end < cell->end && *end != ')'))
        return refuse_cell(sheet, cell);
    scanner->at += unit[1] == 'm' ? 2 : 1;
    return scan_denominator(scanner, imaginary, mark) && (scanner->at == end || refuse_cell(sheet, cell));
}

static bool read_cell(const sheet_t *sheet, marks_t *marks, const text_cell_t *cell, array_t *array,
                      slong row, slong col) {
    scanner_t *scanner = sheet->scanner;
    const char *at = scanner->at = cell->start;
    if (!cell_is_empty(cell) && !is_digit(*at) && at + nonfinite_length(at) == cell->end)
        return scan_array_nonfinite(scanner, array, row, col);
    bool complex = !cell_is_empty(cell) && find_imaginary_unit(cell);
    if (cell_is_empty(cell) || !starts_signed_number(at + (complex && *at == '(')))
        return refuse_cell(sheet, cell);
    if (sheet->delimiter == ',' && col > 0 && at[0] == '0' && is_digit(at[1]) && at[-1] == ',')
        return scan_fail(
            scanner, at - 1,
            "this comma may be inside a number; use decimal points, or semicolons between cells");
    char mark = cell_has(cell, ',') ? ',' : '.';
    if (cell_has(cell, mark))
        notice_mark(mark == ',' ? &marks->comma : &marks->point, cell);
    if (mark == ',' && !cell->quoted && (array->cols == 1 || (sheet->rows == 1 && sheet->delimiter == ';')))
        return scan_fail(scanner, at,
                         "this comma may be a decimal mark or separate two entries; write a "
                         "decimal point, or put the matrix in brackets");
    if (complex)
        return read_complex_cell(sheet, cell, array, row, col, mark);
    fmpq *entry = scan_array_add(scanner, array, row, col);
    return entry && scan_decimal(scanner, entry, NULL, mark) && scan_denominator(scanner, entry, mark) &&
           (scanner->at == cell->end || refuse_cell(sheet, cell));
}

static bool refuse_length(const sheet_t *sheet, const char *line) {
    const cells_t *cells = &sheet->cells;
    bool sizes = line == sheet->body && cells->count <= 3 && cells_count_at(cells, 0) > 1 &&
                 cells_count_at(cells, cells->count - 1) > 0;
    return scan_fail(
        sheet->scanner, line, "this row has %ld %s, but the last row has %ld%s", cells->count,
        cells->count == 1 ? "cell" : "cells", sheet->width,
        sizes ? "; if it gives the size, it does not fit, or the banner of Matrix Market is missing" : "");
}

static bool read_row(sheet_t *sheet, marks_t *marks, const char *line, array_t *array, slong row) {
    if (line == sheet->body && sheet->width == 1 && guess_delimiter(line) == ' ') {
        cells_split(&sheet->cells, line, ' ');
        return refuse_length(sheet, line);
    }
    const cells_t *cells = sheet_split(sheet, line);
    for (slong k = sheet->margin; k < FLINT_MIN(cells->count, sheet->width); k++)
        if (!read_cell(sheet, marks, cells->items + k, array, row, k - sheet->margin))
            return false;
    if (cells->count != sheet->width)
        return refuse_length(sheet, line);
    if (cells_first_filled(cells) < sheet->margin - sheet->labelled)
        return scan_fail(sheet->scanner, sheet->last,
                         "this row starts with an empty cell; write 0 if that is meant");
    return true;
}

static bool check_marks(const sheet_t *sheet, const marks_t *marks) {
    const mark_t *comma = &marks->comma, *point = &marks->point;
    if (comma->first && point->first)
        return scan_fail(sheet->scanner, FLINT_MAX(comma->first, point->first),
                         "this table has both commas and points in its numbers; use one decimal mark, and no "
                         "separator of thousands");
    /* Semicolons come with decimal commas, and the other delimiters with decimal points. But a spreadsheet
     * copies with tabs in any country, and would not write the decimal 1.250 beside a bare 7. */
    bool grouped =
        sheet->delimiter == '\t' && point->padded && point->count < sheet->rows * sheet_cols(sheet);
    const mark_t *unusual = sheet->delimiter == ';' || grouped ? point : comma;
    if (unusual->first && !unusual->certain)
        return scan_fail(sheet->scanner, unusual->first,
                         "the %s in this number may be a decimal mark or separate thousands; remove it, or "
                         "write a fourth decimal",
                         unusual == point ? "point" : "comma");
    return true;
}

/* Numbers label the rows only if the header or their quotes say so, and lone letters only under a header:
 * else they may be symbols. */
static const text_cell_t *find_non_label(sheet_t *sheet, cells_t *labels) {
    bool named =
        sheet->heading && sheet_split(sheet, sheet->heading)->count >= FLINT_MAX(sheet->width - 1, 2);
    const text_cell_t *last = labels->items + labels->count - 1;
    bool announced = sheet->heading_kind == LINE_HEADER, quoted = true, letters = true;
    for (const text_cell_t *label = labels->items; label <= last; label++) {
        quoted = quoted && label->quoted;
        letters =
            letters && u8_mbsnlen((const uint8_t *)label->start, (size_t)(label->end - label->start)) <= 1;
        if (!announced && !last->quoted && cell_looks_numeric(label))
            return last;
    }
    if (!quoted && !announced && (letters || labels->count == 1) && !named)
        return labels->items;
    return cells_find_non_label(labels, announced || quoted);
}

static bool check_labels(sheet_t *sheet) {
    slong column = sheet->margin - 1;
    cells_t labels = {0};
    const char *line = sheet->body;
    do
        cells_add(&labels, sheet_split(sheet, line)->items[column]);
    while (*(line = following_line(line)));
    const text_cell_t *culprit = find_non_label(sheet, &labels),
                      corner = {sheet->heading, sheet->heading, false};
    /* With numbers for all labels, the corner may as well be an entry that is missing. */
    if (!culprit && sheet->heading_kind == LINE_HEADER && cells_numeric_count(&labels) > 0 &&
        column_numbering(sheet, sheet->body, column) == NO_NUMBERING &&
        cells_numeric_count(sheet_split(sheet, sheet->heading)) > 0)
        culprit = &corner;
    bool done = !culprit || refuse_cell(sheet, culprit);
    flint_free(labels.items);
    return done;
}

/* In a table of one column, such a line is no comment. */
static bool check_hidden_cells(const sheet_t *sheet) {
    for (const char *line = sheet->scanner->source->data; sheet->width == 1 && *line;
         line = next_line(line)) {
        text_cell_t cell = {line, line + strspn(line, "#"), false};
        if (cell.end > line + 1 && is_line_end(*after_blanks(cell.end)))
            return refuse_cell(sheet, &cell);
    }
    return true;
}

/* Spreadsheets can show zeros as empty cells, so a named column with none filled is not dropped. */
static bool check_header(sheet_t *sheet) {
    if (!sheet->heading || sheet->delimiter == ' ')
        return true;
    const cells_t *header = sheet_split(sheet, sheet->heading);
    return header->count <= sheet->width || scan_fail(sheet->scanner, header->items[sheet->width].start,
                                                      "this column has a heading but no entries");
}

static bool read_entries(sheet_t *sheet, array_t *array) {
    marks_t marks = {0};
    if (!scan_array_start(sheet->scanner, sheet->body, array, sheet->rows, sheet_cols(sheet)))
        return false;
    const char *line = sheet->body;
    for (slong row = 0; row < sheet->rows; row++, line = following_line(line))
        if (!read_row(sheet, &marks, line, array, row))
            return false;
    return (!sheet->labelled || check_labels(sheet)) && check_header(sheet) && check_marks(sheet, &marks) &&
           check_hidden_cells(sheet) && sheet_check_meaning(sheet, marks.comma.count + marks.point.count);
}

static bool read_table(scanner_t *scanner, array_t *array) {
    sheet_t sheet;
    bool done = sheet_init(&sheet, scanner) && read_entries(&sheet, array);
    sheet_clear(&sheet);
    return done;
}

static bool is_any_text(const source_t *text) {
    (void)text;
    return true;
}

const format_t table_format = {.recognise = is_any_text, .scan = read_table};
