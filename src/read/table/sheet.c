#include "read/table/sheet.h"

#include <string.h>

#include "read/table/cells.h"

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

/* The names of columns, or else numbers that count them. */
static bool labels_columns(sheet_t *sheet, const char *line, slong first) {
    const cells_t *cells = sheet_split(sheet, line);
    return (row_numbering(cells, first) != NO_NUMBERING && first + 1 < cells->count) ||
           !cells_find_non_label(&sheet->cells, false);
}

/* pandas and R leave the corner empty, above the names of the rows. */
static bool has_empty_corner(sheet_t *sheet, const char *line) {
    const cells_t *cells = sheet_split(sheet, line);
    slong first = sheet->margin + !sheet->labelled;
    return cells->count == sheet->width && cells_first_filled(cells) == first &&
           labels_columns(sheet, line, first);
}

/* On the screen they leave the corner out, and each label ends where the entry under it does. */
static bool has_no_corner(sheet_t *sheet, const char *line) {
    if (sheet->delimiter != ' ' || sheet->margin != sheet->labelled || !is_blank(*line))
        return false;
    cells_t header = {0};
    cells_split(&header, line, ' ');
    const char *first_row = following_line(line);
    const cells_t *row = sheet_split(sheet, first_row);
    bool aligned = header.count == sheet->width - 1 && row->count == sheet->width;
    for (slong k = 0; aligned && k < header.count; k++)
        aligned = header.items[k].end - line == row->items[k + 1].end - first_row;
    flint_free(header.items);
    return aligned && labels_columns(sheet, line, 0);
}

/* "ROWS COLUMNS", or one number for both. One that could also be a row is left to doubts.c. */
static bool is_size_line(sheet_t *sheet, const char *line) {
    const cells_t *cells = sheet_split(sheet, line);
    return cells->count <= 2 && cells->count != sheet->width && sheet_cols(sheet) > 1 &&
           cells_count_at(cells, 0) == sheet->rows - 1 &&
           cells_count_at(cells, cells->count - 1) == sheet_cols(sheet);
}

/* A line of dashes under a header, or in one piece above the table. */
static bool is_rule(sheet_t *sheet, const char *line) {
    const char *at = after_blanks(line);
    return strspn(at, "-=_*") >= 3 && is_line_end(at[strspn(at, sheet->heading ? "-=_* \t" : "-=_*")]) &&
           (sheet->heading || sheet->width > 1);
}

/* How many numbers end the line, as one does in "Run 3". */
static slong trailing_numbers(const char *line) {
    slong count = 0;
    for (const char *at = line; !is_line_end(*(at += strspn(at, " \t,;\""))); at += strcspn(at, " \t,;\"\n"))
        count = starts_signed_number(at) && strspn(at + 1, "0123456789./eE+") + 1 == strcspn(at, " \t,;\"\n")
                    ? count + 1
                    : 0;
    return count;
}

/* A line that is shaped like a row holds nothing but labels. Any other starts with a name, and does not end
 * in a row of numbers. */
static bool is_title(sheet_t *sheet, const char *line) {
    const cells_t *cells = sheet_split(sheet, line);
    slong first = cells_first_filled(cells), numbers = cells_numeric_count(cells);
    if (cells->count == sheet->width)
        return (sheet->width > 1 || trailing_numbers(line) == 0) &&
               !cells_find_non_label(&sheet->cells, false);
    return first < cells->count && cell_is_name(cells->items + first) &&
           trailing_numbers(line) < sheet_cols(sheet) &&
           (numbers == 0 || (cells->items[first].end > cells->items[first].start + 1 &&
                             numbers < FLINT_MAX(sheet_cols(sheet), cells->count - first - 1)));
}

/* The first row that fits is taken. */
static const struct {
    bool (*fits)(sheet_t *sheet, const char *line);
    line_kind_t kind;
} headings[] = {{has_empty_corner, LINE_HEADER},
                {has_no_corner, LINE_HEADER},
                {is_size_line, LINE_SIZE},
                {is_rule, LINE_TITLE},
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

static slong count_tabs(const char *line) {
    slong count = 0;
    for (; !is_line_end(*line); line++)
        count += *line == '\t';
    return count;
}

/* Two tabs enclose an empty cell, unless the rows use different numbers of them to line up their entries. */
static bool tabs_only_align(const sheet_t *sheet, slong tab_width) {
    bool uneven = false;
    for (const char *line = sheet->top; line != sheet->last; line = following_line(line)) {
        if (!starts_signed_number(after_blanks(line)))
            continue;
        if (!lines_align(line, sheet->last, tab_width))
            return false;
        uneven = uneven || count_tabs(line) != count_tabs(sheet->last);
    }
    return uneven;
}

/* R's write.table puts quotes round the numbers of the rows, and none round the entries. */
static bool starts_with_quoted_count(const cells_t *cells, slong first) {
    bool alone =
        cells->items[first].quoted && cells_count_at(cells, first) != NOT_A_COUNT && first + 1 < cells->count;
    for (slong k = first + 1; alone && k < cells->count; k++)
        alone = !cells->items[k].quoted;
    return alone;
}

static bool find_columns(sheet_t *sheet) {
    sheet->delimiter = guess_delimiter(sheet->last);
    if (sheet->delimiter == '\t' && strstr(sheet->top, "\t\t") &&
        (tabs_only_align(sheet, 4) || tabs_only_align(sheet, 8)))
        sheet->delimiter = ' ';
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
    sheet->labelled =
        !cell_looks_numeric(cells->items + sheet->margin) || starts_with_quoted_count(cells, sheet->margin);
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
