#include "read/arrays/cells.h"

#include <string.h>

#include "read/scan/limits.h"

/* A spreadsheet's #N/A or #DIV/0! in the first column must not hide its row. */
static bool is_error_value(const char *at) {
    if (*at != '#')
        return false;
    size_t length = strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return is_word(at + 1, "N/A") || is_word(at + 1, "NV") ||
           (length > 0 && (at[length + 1] == '!' || at[length + 1] == '?'));
}

const char *table_line(const char *line) {
    for (; *line; line = next_line(line)) {
        const char *at = after_blanks(line);
        bool comment = *at == '%' || (*at == '#' && !is_error_value(at));
        if (!comment && !is_line_end(at[strspn(at, " \t,;\"")]))
            break;
    }
    return line;
}

static bool ends_cells(const char *line, const char *at) {
    return is_line_end(*at) || (*at == '#' && at > line && is_blank(at[-1]) && !is_error_value(at));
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

static cell_t trimmed(const char *start, const char *end) {
    while (start < end && is_blank(*start))
        start++;
    while (end > start && is_blank(end[-1]))
        end--;
    return (cell_t){start, end, false};
}

static void add_cell(cells_t *cells, cell_t cell) {
    if (cell.end - cell.start >= 2 && *cell.start == '"' && cell.end[-1] == '"') {
        cell = trimmed(cell.start + 1, cell.end - 1);
        cell.quoted = true;
    }
    if (cells->count == cells->capacity)
        cells->items = grow(cells->items, cells->capacity++, sizeof(cell_t));
    cells->items[cells->count++] = cell;
}

void cells_split(cells_t *cells, const char *line, char delimiter) {
    cells->count = 0;
    /* One cell past the limit is enough to have the table refused. */
    for (const char *at = line; cells->count <= LIMIT_COLUMNS; at++) {
        const char *start = at = delimiter == ' ' ? after_blanks(at) : at;
        for (bool quoted = false; !is_line_end(*at); quoted ^= *at++ == '"')
            if (!quoted && (ends_cells(line, at) || (delimiter == ' ' ? is_blank(*at) : *at == delimiter)))
                break;
        add_cell(cells, trimmed(start, at));
        if (ends_cells(line, at))
            break;
    }
    while (cells->count > 0 && cells->count <= LIMIT_COLUMNS &&
           cell_is_empty(cells->items + cells->count - 1))
        cells->count--;
}

bool cell_looks_numeric(const cell_t *cell) {
    const char *at = cell->start;
    while (at < cell->end && strchr("+-(=',$ ", *at))
        at++;
    return at < cell->end && (starts_number(at) || at + nonfinite_length(at) == cell->end ||
                              is_word(at, "sqrt") || is_error_value(at));
}

bool cell_has(const cell_t *cell, char c) {
    return memchr(cell->start, c, (size_t)(cell->end - cell->start));
}

bool cell_is_count(const cell_t *cell, slong count) {
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%ld", count);
    return cell->end - cell->start == length && memcmp(cell->start, digits, (size_t)length) == 0;
}

bool cell_may_be_grouped(const cell_t *cell) {
    const char *at = cell->start + (*cell->start == '-' || *cell->start == '+');
    size_t before = strspn(at, "0123456789");
    return before >= 1 && before <= 3 && *at != '0' && cell->end == at + before + 4 &&
           strspn(at + before + 1, "0123456789") == 3;
}
