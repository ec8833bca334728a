#include "read/table/sheet.h"

const cells_t *sheet_split(sheet_t *sheet, const char *line) {
    cells_split(&sheet->cells, line, sheet->delimiter);
    return &sheet->cells;
}

slong row_numbering(const cells_t *cells, slong first) {
    slong from = cells_count_at(cells, first);
    for (slong k = first; k < cells->count; k++)
        if (cells_count_at(cells, k) != from + k - first)
            return NO_NUMBERING;
    return from == 0 || from == 1 ? from : NO_NUMBERING;
}

slong column_numbering(sheet_t *sheet, const char *first_line, slong column) {
    slong from = cells_count_at(sheet_split(sheet, first_line), column), next = from;
    if (from != 0 && from != 1)
        return NO_NUMBERING;
    for (const char *line = first_line; *line; line = following_line(line))
        if (cells_count_at(sheet_split(sheet, line), column) != next++)
            return NO_NUMBERING;
    return from;
}

/* pandas and R leave the corner empty, above the names of the rows. Those of the columns may be numbers. */
static bool has_empty_corner(sheet_t *sheet, const char *line) {
    const cells_t *cells = sheet_split(sheet, line);
    slong first = sheet->margin + !sheet->labelled;
    if (cells->count != sheet->width || cells_first_filled(cells) != first || first == sheet->width)
        return false;
    return cells_numeric_count(cells) == 0 ||
           (row_numbering(cells, first) != NO_NUMBERING && first + 1 < cells->count);
}

/* On the screen they leave the corner out, and indent the header. R's write.table quotes the rows' numbers
 * instead. */
static bool has_no_corner(sheet_t *sheet, const char *line) {
    const cells_t *cells = sheet_split(sheet, line);
    if (sheet->margin != sheet->labelled || cells->count != sheet->width - 1 ||
        (cells_numeric_count(cells) > 0 && row_numbering(cells, 0) != 0))
        return false;
    const char *first_row = following_line(line);
    slong indent = after_blanks(line) - line;
    const text_cell_t *label = sheet_split(sheet, first_row)->items;
    return (label->quoted || indent > label->end - first_row) &&
           (sheet->labelled || column_numbering(sheet, first_row, 0) != NO_NUMBERING);
}

/* "ROWS COLUMNS", or one number for both. One that could also be a row is left to doubts.c. */
static bool is_size_line(sheet_t *sheet, const char *line) {
    const cells_t *cells = sheet_split(sheet, line);
    return cells->count <= 2 && cells->count != sheet->width && sheet_cols(sheet) > 1 &&
           cells_count_at(cells, 0) == sheet->rows - 1 &&
           cells_count_at(cells, cells->count - 1) == sheet_cols(sheet);
}

/* A line with numbers in it is a title only if it starts with a word and is not shaped like a row. */
static bool is_title(sheet_t *sheet, const char *line) {
    const cells_t *cells = sheet_split(sheet, line);
    slong numbers = cells_numeric_count(cells), first = cells_first_filled(cells);
    return numbers == 0 || (cell_has_word(cells->items + first) && cells->count != sheet->width &&
                            numbers < FLINT_MAX(sheet_cols(sheet), cells->count - first - 1));
}

/* The first row that fits is taken. */
static const struct {
    bool (*fits)(sheet_t *sheet, const char *line);
    line_kind_t kind;
} headings[] = {{has_empty_corner, LINE_HEADER},
                {has_no_corner, LINE_HEADER},
                {is_size_line, LINE_SIZE},
                {is_title, LINE_TITLE}};

static line_kind_t kind_of(sheet_t *sheet, const char *line) {
    for (slong k = 0; line != sheet->last && k < COUNT_OF(headings); k++)
        if (headings[k].fits(sheet, line))
            return headings[k].kind;
    return LINE_OF_ENTRIES;
}

/* Titles may be many, but the matrix starts right under any other heading. */
static void find_body(sheet_t *sheet) {
    sheet->body = sheet->top;
    do {
        line_kind_t kind = kind_of(sheet, sheet->body);
        if (kind == LINE_OF_ENTRIES)
            return;
        sheet->heading = sheet->body;
        sheet->heading_kind = kind;
        sheet->body = following_line(sheet->body);
        sheet->rows--;
    } while (sheet->heading_kind == LINE_TITLE);
    if (sheet->heading_kind == LINE_HEADER && !sheet->labelled) {
        sheet->labelled = true;
        sheet->margin++;
    }
}

static bool find_columns(sheet_t *sheet) {
    sheet->delimiter = guess_delimiter(sheet->last);
    const cells_t *cells = sheet_split(sheet, sheet->last);
    sheet->width = cells->count;
    if (sheet->width > LIMIT_ENTRIES)
        return scan_limit(sheet->scanner, sheet->last, "this row has more than the limit of %d entries",
                          LIMIT_ENTRIES);
    if (cells_numeric_count(cells) == 0) {
        sheet->scanner->at = sheet->last;
        return scan_expected(sheet->scanner, "a row of numbers");
    }
    sheet->margin = cells_first_filled(cells);
    sheet->labelled = !cell_looks_numeric(cells->items + sheet->margin);
    sheet->margin += sheet->labelled;
    return true;
}

bool sheet_init(sheet_t *sheet, scanner_t *scanner) {
    *sheet = (sheet_t){.scanner = scanner, .top = table_line(scanner->at)};
    for (const char *line = sheet->top; *line; line = following_line(line)) {
        sheet->last = line;
        if (++sheet->rows > LIMIT_ENTRIES)
            return scan_limit(scanner, line, "this table has more than the limit of %d entries",
                              LIMIT_ENTRIES);
    }
    if (!sheet->last)
        return scan_fail(scanner, scanner->at, "there are no numbers in this file");
    if (!find_columns(sheet))
        return false;
    find_body(sheet);
    return true;
}

void sheet_clear(sheet_t *sheet) {
    flint_free(sheet->cells.items);
}
