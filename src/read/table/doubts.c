/* A table of numbers is that matrix, unless there is strong evidence that some of them are indices, sizes or
 * totals. */
#include "read/table/sheet.h"

#include "read/table/cells.h"

enum { TELLING_LENGTH = 5, STRONG_EVIDENCE = 7 };

static slong count_at(sheet_t *sheet, const char *line, slong col) {
    return cells_count_at(sheet_split(sheet, line), sheet->margin + col);
}

/* Whether a first row or column of `length` cells, which count up `from` 0 or 1, numbers the `others`. Many
 * matrices start with 0 1 or 1 2 3, so several signs must meet. `next` is the cell that would go on counting.
 */
static bool is_numbering(const sheet_t *sheet, slong decimals, slong from, slong length, slong others,
                         slong next) {
    if (from == NO_NUMBERING || length < 2 || others < 1 || (next == from + length && decimals == 0))
        return false;
    slong for_it =
        (from == 0) + (others == length) + (decimals > 0) + (from == 0 && decimals == length * others);
    slong against = (others + 1 == length) + (sheet->delimiter == ' ' && !sheet->heading);
    return FLINT_MIN(length, TELLING_LENGTH) + 2 * (for_it - against) >= STRONG_EVIDENCE;
}

static bool is_capitalised(const text_cell_t *cell) {
    return cell->start[0] >= 'A' && cell->start[0] <= 'Z' && cell->start[1] >= 'a' && cell->start[1] <= 'z';
}

/* Whether the header has no cell for the first column, or calls it an index. A title such as "My matrix" may
 * also be one word short of a row. */
static bool header_tells_of_index(sheet_t *sheet) {
    static const char *const names[] = {"i", "id", "idx", "index", "no", "nr", "row", "unnamed"};
    const cells_t *header = sheet_split(sheet, sheet->heading);
    for (slong k = 0; header->count == sheet->width && k < COUNT_OF(names); k++)
        if (is_word(header->items[sheet->margin].start, names[k]))
            return true;
    if (header->count != sheet->width - 1 || cells_numeric_count(header) > 0)
        return false;
    const text_cell_t *first = header->items, *last = first + header->count - 1;
    bool sentence =
        is_capitalised(first) && (last == first || (sheet->delimiter == ' ' && !is_capitalised(last)));
    return !sentence && !(last == first && (cell_has(first, ' ') || cell_has(first, '=')));
}

static bool has_index_under_header(sheet_t *sheet) {
    if (sheet->heading_kind != LINE_TITLE || sheet->labelled || !header_tells_of_index(sheet))
        return false;
    const char *line = sheet->body;
    while (*line && count_at(sheet, line, 0) != NOT_A_COUNT)
        line = following_line(line);
    return !*line;
}

typedef struct {
    slong row, col; /* the largest */
    bool sorted, row_returns, col_returns, zero_value;
} triplets_t;

/* False unless there are three columns, of which two hold counts from this line on. Pairs are sorted if they
 * rise strictly, by rows or by columns. */
static bool find_triplets(triplets_t *out, sheet_t *sheet, const char *line) {
    bool by_rows = true, by_columns = true;
    *out = (triplets_t){0};
    for (slong last_row = -1, last_col = -1; sheet_cols(sheet) == 3 && *line; line = following_line(line)) {
        slong row = count_at(sheet, line, 0), col = count_at(sheet, line, 1);
        if (row == NOT_A_COUNT || col == NOT_A_COUNT)
            return false;
        by_rows = by_rows && (row > last_row || (row == last_row && col > last_col));
        by_columns = by_columns && (col > last_col || (col == last_col && row > last_row));
        out->sorted = by_rows || by_columns;
        out->row_returns = out->row_returns || row <= last_row;
        out->col_returns = out->col_returns || col <= last_col;
        /* MATLAB's spconvert takes the size from a last line with a zero. */
        out->zero_value = out->zero_value || (count_at(sheet, line, 2) == 0 && line != sheet->last);
        out->row = FLINT_MAX(out->row, last_row = row);
        out->col = FLINT_MAX(out->col, last_col = col);
    }
    return sheet_cols(sheet) == 3;
}

static bool is_market_without_banner(sheet_t *sheet, slong decimals) {
    triplets_t triplets;
    return sheet->rows > (decimals > 0 ? 1 : TELLING_LENGTH - 1) &&
           count_at(sheet, sheet->body, 2) == sheet->rows - 1 &&
           find_triplets(&triplets, sheet, following_line(sheet->body)) &&
           triplets.row <= count_at(sheet, sheet->body, 0) && triplets.col <= count_at(sheet, sheet->body, 1);
}

/* A table of integers alone needs twice as many rows, and neither index may rise all the way. */
static bool is_triplets(sheet_t *sheet, slong decimals) {
    triplets_t triplets;
    return sheet->rows >= TELLING_LENGTH && find_triplets(&triplets, sheet, sheet->body) && triplets.sorted &&
           (decimals > 0 || (sheet->rows >= 2 * TELLING_LENGTH && triplets.row_returns &&
                             triplets.col_returns && !triplets.zero_value));
}

/* Whether a first row of integers, above nothing but decimals, gives their number, or the side of a square
 * matrix that is written as one column. */
static bool starts_with_size(sheet_t *sheet, slong decimals) {
    slong first = count_at(sheet, sheet->body, 0), rest = sheet->rows - 1, cols = sheet_cols(sheet);
    return rest > 1 && decimals == rest * cols &&
           (cols == 1 ? first == rest || (first > 0 && first * first == rest)
                      : cols == 2 && first == rest && count_at(sheet, sheet->body, 1) == 2);
}

static const char *other_meaning(sheet_t *sheet, slong decimals) {
    slong rows = sheet->rows, cols = sheet_cols(sheet);
    if (is_market_without_banner(sheet, decimals))
        return "this looks like a Matrix Market file without its banner; if so, start it with "
               "\"%%MatrixMarket matrix coordinate real general\"";
    if (is_triplets(sheet, decimals))
        return "this looks like triplets (row, column, value) of a sparse matrix; if so, save it as Matrix "
               "Market";
    if (starts_with_size(sheet, decimals))
        return "this row may give the size of the matrix; if so, delete it";
    slong from = row_numbering(sheet_split(sheet, sheet->body), sheet->margin);
    if (sheet->heading_kind != LINE_HEADER &&
        is_numbering(sheet, decimals, from, cols, rows - 1, count_at(sheet, following_line(sheet->body), 0)))
        return "this row may number the columns; if so, delete it";
    from = sheet->labelled ? NO_NUMBERING : column_numbering(sheet, sheet->body, sheet->margin);
    if (has_index_under_header(sheet) ||
        is_numbering(sheet, decimals, from, rows, cols - 1, count_at(sheet, sheet->body, 1)))
        return "the first column may number the rows; if so, delete it";
    return NULL;
}

static bool check_summary(sheet_t *sheet, const char *line, slong k) {
    const cells_t *cells = sheet_split(sheet, line);
    return k >= cells->count || !cell_names_summary(cells->items + k) ||
           scan_fail(sheet->scanner, cells->items[k].start,
                     "these numbers may only sum up the others; delete them, or give them another name");
}

bool sheet_check_meaning(sheet_t *sheet, slong decimals) {
    if ((sheet->labelled && !check_summary(sheet, sheet->last, sheet->margin - 1)) ||
        (sheet->heading && sheet_cols(sheet) > 1 && !check_summary(sheet, sheet->heading, sheet->width - 1)))
        return false;
    const char *meaning = other_meaning(sheet, decimals);
    return !meaning || scan_fail(sheet->scanner, sheet->body,
                                 "%s, and if not, write the first number with a decimal mark", meaning);
}
