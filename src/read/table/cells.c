#include "read/table/cells.h"

#include <string.h>

/* What a spreadsheet shows in place of a number, in any language: #N/A, #DIV/0!, or ##### beside other cells.
 */
static bool is_error_value(const char *at) {
    if (*at != '#')
        return false;
    size_t hashes = strspn(at, "#");
    const char *end = at + hashes;
    if (hashes > 1)
        return (*end && strchr(",;\t", *end) && !is_letter(*after_blanks(end + 1))) ||
               (is_line_end(end[strspn(end, "#0123456789eE+-.,;/ \t")]) &&
                is_digit(end[strcspn(end, "0123456789\n")]));
    while ((*end >= 'A' && *end <= 'Z') || *end == '/' || *end == '0' || *end & 0x80)
        end++;
    return strncmp(at, "#N/", 3) == 0 || is_word(at + 1, "NV") ||
           (end > at + 1 && (*end == '!' || *end == '?'));
}

/* Neither such a cell nor Scilab's %pi may hide its row. */
static bool is_comment(const char *at) {
    return *at == '%' ? !is_word(at + 1, "pi") : *at == '#' && !is_error_value(at);
}

const char *table_line(const char *line) {
    for (; *line; line = next_line(line)) {
        const char *at = after_blanks(line);
        if (!is_comment(at) && !is_line_end(at[strspn(at, " \t,;\"")]))
            break;
    }
    return line;
}

const char *following_line(const char *line) {
    return table_line(line + strcspn(line, "\n"));
}

static bool is_hidden_last_cell(const char *at) {
    return at[1] == '#' && is_line_end(at[strspn(at, "# \t")]);
}

static bool ends_cells(const char *line, const char *at) {
    return is_line_end(*at) ||
           (*at == '#' && at > line && is_blank(at[-1]) && !is_error_value(at) && !is_hidden_last_cell(at));
}

char guess_delimiter(const char *line) {
    bool quoted = false, comma = false, spaced_comma = false, inner_tab = false, inner_space = false;
    bool tab = false, space = false; /* since the last character that is not blank */
    for (const char *at = after_blanks(line); !ends_cells(line, at); at++) {
        bool outside = !quoted;
        quoted ^= *at == '"';
        if (!outside)
            continue;
        if (*at == ';')
            return ';';
        comma = comma || *at == ',';
        spaced_comma = spaced_comma || (*at == ',' && is_blank(at[1]));
        inner_tab = inner_tab || (tab && !is_blank(*at));
        inner_space = inner_space || (space && !is_blank(*at));
        tab = *at == '\t' || (tab && *at == ' ');
        space = *at == ' ';
    }
    if (spaced_comma || (comma && !inner_tab))
        return ',';
    return inner_space && !inner_tab ? ' ' : '\t';
}

/* Moves past a cell and the tabs after it, and gives the column on the screen that this leads to. */
static slong next_tab_stop(const char **at, slong column, slong tab_width) {
    for (; !is_line_end(**at) && **at != '\t'; ++*at)
        column++;
    for (; **at == '\t'; ++*at)
        column += tab_width - column % tab_width;
    return column;
}

bool lines_align(const char *line, const char *other, slong tab_width) {
    slong column = 0, other_column = 0;
    while (column == other_column && !is_line_end(*line) && !is_line_end(*other)) {
        column = next_tab_stop(&line, column, tab_width);
        other_column = next_tab_stop(&other, other_column, tab_width);
    }
    return is_line_end(*line) && is_line_end(*other);
}

static text_cell_t trimmed(const char *start, const char *end) {
    while (start < end && is_blank(*start))
        start++;
    while (end > start && is_blank(end[-1]))
        end--;
    return (text_cell_t){start, end, false};
}

static text_cell_t unquoted(text_cell_t cell) {
    if (cell.end - cell.start >= 2 && *cell.start == '"' && cell.end[-1] == '"') {
        cell = trimmed(cell.start + 1, cell.end - 1);
        cell.quoted = true;
    }
    return cell;
}

void cells_add(cells_t *cells, text_cell_t cell) {
    if (cells->count == cells->capacity)
        cells->items = grow(cells->items, cells->capacity++, sizeof(text_cell_t));
    cells->items[cells->count++] = cell;
}

/* Digits, points and signs never end a cell, and are most of a table. */
static const char *cell_end(const char *line, const char *at, char delimiter) {
    for (bool quoted = false;; quoted ^= *at++ == '"') {
        while (*at >= '-' && *at <= '9')
            at++;
        if (is_line_end(*at) ||
            (!quoted && (ends_cells(line, at) || (delimiter == ' ' ? is_blank(*at) : *at == delimiter))))
            return at;
    }
}

void cells_split(cells_t *cells, const char *line, char delimiter) {
    cells->count = 0;
    /* One cell past the limit is enough to have the table refused. */
    for (const char *at = line; cells->count <= LIMIT_ENTRIES; at++) {
        const char *start = delimiter == ' ' ? after_blanks(at) : at;
        at = cell_end(line, start, delimiter);
        cells_add(cells, unquoted(trimmed(start, at)));
        if (ends_cells(line, at))
            break;
    }
    while (cells->count > 0 && cells->count <= LIMIT_ENTRIES &&
           cell_is_empty(cells->items + cells->count - 1))
        cells->count--;
}

bool cell_looks_numeric(const text_cell_t *cell) {
    const char *at = cell->start;
    while (at < cell->end && strchr("+-(=',$ ", *at))
        at++;
    return at < cell->end && (starts_number(at) || at + nonfinite_length(at) == cell->end ||
                              is_word(at, "sqrt") || is_error_value(at));
}

bool cell_has(const text_cell_t *cell, char c) {
    return memchr(cell->start, c, (size_t)(cell->end - cell->start));
}

slong cells_first_filled(const cells_t *cells) {
    slong k = 0;
    while (k < cells->count && cell_is_empty(cells->items + k))
        k++;
    return k;
}

slong cells_numeric_count(const cells_t *cells) {
    slong count = 0;
    for (slong k = 0; k < cells->count; k++)
        count += cell_looks_numeric(cells->items + k);
    return count;
}

slong cells_count_at(const cells_t *cells, slong k) {
    enum { MOST_DIGITS = 9 };
    if (k < 0 || k >= cells->count)
        return NOT_A_COUNT;
    const text_cell_t *cell = cells->items + k;
    const char *end = cell->start;
    slong count = take_digits(&end, WORD_MAX / 16), length = end - cell->start;
    bool is_count =
        end == cell->end && length > 0 && length <= MOST_DIGITS && (length == 1 || *cell->start != '0');
    return is_count ? count : NOT_A_COUNT;
}

bool cell_may_be_grouped(const text_cell_t *cell) {
    const char *at = cell->start + (*cell->start == '-' || *cell->start == '+');
    size_t before = strspn(at, "0123456789");
    return before >= 1 && before <= 3 && *at != '0' && cell->end == at + before + 4 &&
           strspn(at + before + 1, "0123456789") == 3;
}
