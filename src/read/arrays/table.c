/* Tables of numbers: CSV, TSV and plain columns. The last line shows the layout, since titles and headers
 * come first. A table that could be meant in two ways is refused. */
#include <string.h>

#include "read/arrays/array_formats.h"
#include "read/arrays/cells.h"
#include "read/scan/limits.h"

typedef struct {
    const char *first; /* the first cell that has this mark */
    bool certain;      /* in some cell it cannot be a separator of thousands */
} mark_t;

typedef struct {
    scanner_t *scanner;
    cells_t cells; /* of the present line */
    char delimiter;
    slong margin, width; /* the numbers are the cells from `margin` up to `width` */
    bool labelled;       /* the cell before them names the row */
    const char *heading, *body, *last;
    slong rows;
    mark_t comma, point;
} table_t;

static const char *following(const char *line) {
    return table_line(next_line(line));
}

static slong first_filled(const cells_t *cells) {
    slong k = 0;
    while (k < cells->count && cell_is_empty(cells->items + k))
        k++;
    return k;
}

static slong numeric_count(const cells_t *cells) {
    slong count = 0;
    for (slong k = 0; k < cells->count; k++)
        count += cell_looks_numeric(cells->items + k);
    return count;
}

static bool find_layout(table_t *table) {
    for (const char *line = table_line(table->scanner->at); *line; line = following(line)) {
        table->last = line;
        if (++table->rows > LIMIT_ENTRIES)
            return scan_limit(table->scanner, line, "this table has more than the limit of %d entries",
                              LIMIT_ENTRIES);
    }
    if (!table->last)
        return scan_fail(table->scanner, table->scanner->at, "there are no numbers in this file");
    table->delimiter = guess_delimiter(table->last);
    cells_split(&table->cells, table->last, table->delimiter);
    table->width = table->cells.count;
    if (table->width > LIMIT_COLUMNS)
        return scan_limit(table->scanner, table->last, "this row has more than the limit of %d cells",
                          LIMIT_COLUMNS);
    table->margin = first_filled(&table->cells);
    if (numeric_count(&table->cells) == 0) {
        table->scanner->at = table->last;
        return scan_expected(table->scanner, "a row of numbers");
    }
    table->labelled = !cell_looks_numeric(table->cells.items + table->margin);
    table->margin += table->labelled;
    return true;
}

static bool has_word(const cell_t *cell) {
    for (const char *at = cell->start; at + 1 < cell->end; at++)
        if (is_letter(at[0]) && is_letter(at[1]))
            return !nonfinite_length(cell->start);
    return false;
}

/* Julia's "2×3 Matrix{Float64}:". */
static bool is_julia_heading(const char *line) {
    const char *after = line + strspn(line, " 0123456789");
    return after > line && line[strcspn(line, ":\n")] == ':' &&
           (strncmp(after, "×", strlen("×")) == 0 || strncmp(after, "-element", strlen("-element")) == 0);
}

/* pandas and R leave the corner empty, above the names of the rows. Those of the columns may be numbers. */
static bool has_empty_corner(const table_t *table) {
    const cells_t *cells = &table->cells;
    slong first = table->margin + !table->labelled;
    if (cells->count != table->width || first_filled(cells) != first || first == table->width)
        return false;
    bool from_0 = true, from_1 = true;
    for (slong k = first; k < cells->count; k++) {
        from_0 = from_0 && cell_is_count(cells->items + k, k - first);
        from_1 = from_1 && cell_is_count(cells->items + k, k - first + 1);
    }
    return numeric_count(cells) == 0 || ((from_0 || from_1) && first + 1 < cells->count);
}

/* A line with numbers in it is a title only if it starts with a word and is not shaped like a row. */
static bool is_heading(const table_t *table, const char *line) {
    const cells_t *cells = &table->cells;
    slong numbers = numeric_count(cells), first = first_filled(cells);
    return numbers == 0 || is_julia_heading(line) ||
           (has_word(cells->items + first) && cells->count != table->width &&
            numbers < FLINT_MAX(table->width - table->margin, cells->count - first - 1));
}

static void find_body(table_t *table) {
    const char *line = table_line(table->scanner->at);
    for (bool corner = false; !corner && line != table->last; line = following(line)) {
        cells_split(&table->cells, line, table->delimiter);
        corner = has_empty_corner(table);
        if (!corner && !is_heading(table, line))
            break;
        table->heading = line;
        table->rows--;
        table->margin += corner && !table->labelled;
        table->labelled = table->labelled || corner;
    }
    table->body = line;
}

static void notice_mark(mark_t *mark, const cell_t *cell) {
    mark->first = mark->first ? mark->first : cell->start;
    mark->certain = mark->certain || !cell_may_be_grouped(cell);
}

static bool read_denominator(scanner_t *scanner, fmpq_t entry, char decimal_mark) {
    const char *at = scanner->at;
    if (!scan_take(scanner, "//") && !scan_take(scanner, "/"))
        return true;
    fmpq_t bottom;
    fmpq_init(bottom);
    bool done = scan_decimal(scanner, bottom, NULL, decimal_mark) &&
                (!fmpq_is_zero(bottom) || scan_fail(scanner, at, "division by zero"));
    if (done)
        fmpq_div(entry, entry, bottom);
    fmpq_clear(bottom);
    return done;
}

static bool refuse_cell(scanner_t *scanner, const cell_t *cell) {
    enum { LONGEST_QUOTE = 40 };
    if (cell_is_empty(cell))
        return scan_fail(scanner, cell->start, "this cell is empty; write 0 if that is meant");
    const char *last = cell->end - 1 - (cell->end[-1] == ')');
    bool complex = last > cell->start && (*last == 'i' || *last == 'j') && is_digit(last[-1]);
    return scan_fail(scanner, cell->start, "expected a %s number, but found \"%.*s\"",
                     complex ? "real" : "plain", (int)FLINT_MIN(cell->end - cell->start, LONGEST_QUOTE),
                     cell->start);
}

static bool read_cell(table_t *table, const cell_t *cell, array_t *array, slong row, slong col,
                      unsigned flags) {
    scanner_t *scanner = table->scanner;
    const char *at = scanner->at = cell->start;
    if (!cell_is_empty(cell) && !is_digit(*at) && at + nonfinite_length(at) == cell->end)
        return array_mark_nonfinite(array, row, col, flags) ||
               scan_fail(scanner, at, "NaN and infinity have no exact value");
    if (cell_is_empty(cell) || !starts_signed_number(at))
        return refuse_cell(scanner, cell);
    if (table->delimiter == ',' && col > 0 && at[0] == '0' && is_digit(at[1]) && at[-1] == ',')
        return scan_fail(
            scanner, at - 1,
            "this comma may be inside a number; use decimal points, or semicolons between cells");
    char mark = cell_has(cell, ',') ? ',' : '.';
    if (cell_has(cell, mark))
        notice_mark(mark == ',' ? &table->comma : &table->point, cell);
    if (mark == ',' && !cell->quoted &&
        (fmpq_mat_ncols(array->values) == 1 || (table->rows == 1 && table->delimiter == ';')))
        return scan_fail(scanner, at,
                         "this comma may be a decimal mark or separate two entries; write a "
                         "decimal point, or put the matrix in brackets");
    fmpq *entry = fmpq_mat_entry(array->values, row, col);
    return scan_decimal(scanner, entry, NULL, mark) && read_denominator(scanner, entry, mark) &&
           (scanner->at == cell->end || refuse_cell(scanner, cell));
}

static bool read_row(table_t *table, const char *line, array_t *array, slong row, unsigned flags) {
    const cells_t *cells = &table->cells;
    cells_split(&table->cells, line, table->delimiter);
    for (slong k = table->margin; k < FLINT_MIN(cells->count, table->width); k++)
        if (!read_cell(table, cells->items + k, array, row, k - table->margin, flags))
            return false;
    slong first = first_filled(cells);
    if (cells->count != table->width)
        return scan_fail(table->scanner, line, "this row has %ld %s, but the last row has %ld", cells->count,
                         cells->count == 1 ? "cell" : "cells", table->width);
    if (first < table->margin - table->labelled)
        return scan_fail(table->scanner, table->last,
                         "this row starts with an empty cell; write 0 if that is meant");
    return true;
}

static bool check_marks(const table_t *table) {
    const mark_t *comma = &table->comma, *point = &table->point;
    if (comma->first && point->first)
        return scan_fail(table->scanner, FLINT_MAX(comma->first, point->first),
                         "this table has both commas and points in its numbers; use one decimal mark, and no "
                         "separator of thousands");
    /* Semicolons come with decimal commas, and the other delimiters with decimal points. */
    const mark_t *unusual = table->delimiter == ';' ? point : comma;
    if (unusual->first && !unusual->certain)
        return scan_fail(table->scanner, unusual->first,
                         "the %s in this number may be a decimal mark or separate thousands; remove it, or "
                         "write a fourth decimal",
                         unusual == point ? "point" : "comma");
    return true;
}

static bool first_row_counts(table_t *table, slong from) {
    cells_split(&table->cells, table->body, table->delimiter);
    for (slong k = table->margin; k < table->width; k++)
        if (!cell_is_count(table->cells.items + k, from + k - table->margin))
            return false;
    return true;
}

static bool column_counts(table_t *table, slong column, slong from) {
    for (const char *line = table->body; *line; line = following(line)) {
        cells_split(&table->cells, line, table->delimiter);
        if (!cell_is_count(table->cells.items + column, from++))
            return false;
    }
    return true;
}

static bool is_numbering(table_t *table, slong column) {
    return column_counts(table, column, 0) || column_counts(table, column, 1);
}

/* Data frames number their rows and columns. Where nothing marks such numbers, they could be entries. */
static bool check_numbering(table_t *table) {
    slong rows = table->rows, cols = table->width - table->margin;
    if (rows < 2 || cols < 2)
        return true;
    bool decimals = table->point.first || table->comma.first,
         bare = !table->heading && table->delimiter != ' ';
    bool stands_out = rows == cols + 1 || (table->point.first && table->point.first > line_end(table->body));
    bool from_1_stands_out = table->labelled || (rows == cols + 1 && decimals);
    if (bare && stands_out &&
        (first_row_counts(table, 0) || (from_1_stands_out && first_row_counts(table, 1))))
        return scan_fail(table->scanner, table->body,
                         "this row may number the columns; if so, delete it, and if it holds entries, write "
                         "the first with a decimal mark");
    if (bare && !table->labelled && cols == rows + 1 &&
        (decimals ? is_numbering(table, table->margin) : rows > 2 && column_counts(table, table->margin, 0)))
        return scan_fail(table->scanner, table->body,
                         "the first column may number the rows; if so, delete it, and if it holds entries, "
                         "write the first with a decimal mark");
    if (!table->heading || table->labelled)
        return true;
    cells_split(&table->cells, table->heading, table->delimiter);
    bool short_header = table->cells.count == table->width - 1 && cols > 2;
    if ((short_header || (cols == rows + 1 && table->cells.count == table->width)) &&
        is_numbering(table, table->margin))
        return scan_fail(table->scanner, table->body,
                         "the first column may number the rows; if so, delete it, and if it holds entries, "
                         "delete the header");
    return true;
}

/* Neither a mistyped number in the last row nor an empty first cell may turn entries into names. */
static bool check_labels(table_t *table) {
    slong column = table->margin - 1;
    cells_split(&table->cells, table->last, table->delimiter);
    cell_t label = table->cells.items[column];
    if (cell_looks_numeric(&label)) {
        cells_split(&table->cells, table->heading, table->delimiter);
        cell_t corner = table->cells.items[column];
        return numeric_count(&table->cells) == 0 || is_numbering(table, column) ||
               refuse_cell(table->scanner, &corner);
    }
    for (const char *line = table->body; *line; line = following(line)) {
        cells_split(&table->cells, line, table->delimiter);
        if (table->rows == 1 || cell_looks_numeric(table->cells.items + column))
            return refuse_cell(table->scanner, &label);
    }
    return true;
}

/* Spreadsheets can show zeros as empty cells, so a named column with none filled is not dropped. */
static bool check_header(table_t *table) {
    if (!table->heading || table->delimiter == ' ')
        return true;
    cells_split(&table->cells, table->heading, table->delimiter);
    return table->cells.count <= table->width ||
           scan_fail(table->scanner, table->cells.items[table->width].start,
                     "this column has a heading but no entries");
}

static bool read_table(table_t *table, array_list_t *list, unsigned flags) {
    if (!find_layout(table))
        return false;
    find_body(table);
    array_t *array =
        scan_new_array(table->scanner, table->body, list, table->rows, table->width - table->margin);
    const char *line = table->body;
    for (slong row = 0; array && row < table->rows; row++, line = following(line))
        if (!read_row(table, line, array, row, flags))
            return false;
    return array && (!table->labelled || check_labels(table)) && check_header(table) && check_marks(table) &&
           check_numbering(table);
}

bool table_read(scanner_t *scanner, array_list_t *list, unsigned flags) {
    table_t table = {.scanner = scanner};
    bool done = read_table(&table, list, flags);
    flint_free(table.cells.items);
    return done;
}
