#include "read/scan/literal.h"

#include <string.h>

static bool too_many_entries(scanner_t *scanner) {
    return scan_limit(scanner, scanner->at, "this matrix has more than the limit of %d entries",
                      LIMIT_ENTRIES);
}

number_t *literal_add(scanner_t *scanner, literal_t *literal) {
    if (literal->count == LIMIT_ENTRIES) {
        too_many_entries(scanner);
        return NULL;
    }
    literal->entries = grow(literal->entries, literal->count, sizeof(number_t));
    number_init(literal->entries + literal->count, 0);
    return literal->entries + literal->count++;
}

bool literal_set_zero(scanner_t *scanner, literal_t *literal, slong rows, slong cols) {
    if (FLINT_MAX(rows, 1) > LIMIT_ENTRIES / FLINT_MAX(cols, 1))
        return too_many_entries(scanner);
    while (literal->count < rows * cols)
        literal_add(scanner, literal);
    literal->rows = rows;
    literal->cols = cols;
    return true;
}

bool literal_end_row(scanner_t *scanner, const char *at, literal_t *literal) {
    slong length = literal->count - literal->rows * literal->cols;
    if (length == 0)
        return true;
    if (literal->rows > 0 && length != literal->cols)
        return scan_fail(scanner, at, "row %ld has %ld %s, but the first row has %ld", literal->rows + 1,
                         length, length == 1 ? "entry" : "entries", literal->cols);
    literal->cols = length;
    literal->rows++;
    return true;
}

bool literal_check_size(scanner_t *scanner, const char *at, const literal_t *literal, slong rows,
                        slong cols) {
    return (literal->rows == rows && literal->cols == cols) ||
           scan_fail(scanner, at, "this announces %ld x %ld entries, but %ld x %ld follow", rows, cols,
                     literal->rows, literal->cols);
}

void literal_transpose(literal_t *literal) {
    slong rows = literal->rows, cols = literal->cols;
    number_t *old = allocate(literal->count, sizeof(number_t));
    for (slong k = 0; k < literal->count; k++)
        old[k] = literal->entries[k];
    for (slong k = 0; k < literal->count; k++)
        literal->entries[k % cols * rows + k / cols] = old[k];
    flint_free(old);
    literal->rows = cols;
    literal->cols = rows;
}

void literal_clear(literal_t *literal) {
    for (slong k = 0; k < literal->count; k++)
        number_clear(literal->entries + k);
    flint_free(literal->entries);
    *literal = (literal_t){0};
}

static bool take_infinity(scanner_t *scanner, number_t *out) {
    const char *sign = scanner->at, *word = sign + (*sign == '-' || *sign == '+');
    size_t length = (*word | 0x20) == 'i' ? nonfinite_length(word) : 0;
    scanner->at = word + length;
    if (length == 0 && !scan_take(scanner, "∞")) {
        scanner->at = sign;
        return false;
    }
    fmpq_set_si(out->rational, *sign == '-' ? -1 : 1, 1);
    out->place = INFINITE_PLACE;
    return true;
}

bool literal_read_entry(scanner_t *scanner, layout_t layout, literal_t *literal) {
    number_t *entry = literal_add(scanner, literal);
    return entry && ((scanner->takes_infinity && take_infinity(scanner, entry)) ||
                     expression_read_sum(scanner, layout, entry));
}

bool literal_read_placed_entry(scanner_t *scanner, const char *sign, literal_t *literal) {
    slong row, col;
    if (!expect_punctuation(scanner, "("))
        return false;
    const char *at = scanner->at - 1;
    if (!scan_count(scanner, &row, "a row") || !expect_punctuation(scanner, ",") ||
        !scan_count(scanner, &col, "a column") || !expect_punctuation(scanner, ")") ||
        !expect_punctuation(scanner, sign))
        return false;
    if (row < 1 || row > literal->rows || col < 1 || col > literal->cols)
        return scan_fail(scanner, at, "this place is outside a matrix of %ld x %ld", literal->rows,
                         literal->cols);
    number_t *entry = literal->entries + (row - 1) * literal->cols + col - 1;
    if (!number_is_zero(entry))
        return scan_fail(scanner, at, "this entry is given twice");
    return expression_read_sum(scanner, WITHIN_LINE, entry);
}

bool literal_read_entries(scanner_t *scanner, row_style_t style, literal_t *literal) {
    bool wraps = style == ROW_ACROSS_LINES;
    const char *doubtful_comma = NULL, *joinable = NULL; /* an entry that may go on with the one before it */
    bool spaced = false, commas = false;
    for (const char *end = NULL;;) {
        if (wraps)
            scan_skip_lines(scanner); /* here dots never continue a line */
        else
            layout_skip(scanner, BETWEEN_SPACES);
        const char *at = scanner->at;
        if (is_line_end(*at) || *at == ';' || *at == ']')
            break;
        if (end && scan_take(scanner, ",")) {
            doubtful_comma = wraps || (is_digit(at[-1]) && is_digit(at[1])) ? at : doubtful_comma;
            end = NULL;
            commas = true;
            continue;
        }
        if (strncmp(at, "...", 3) == 0)
            return refuse_dots(scanner, at);
        if (at == end)
            return scan_expected(scanner, "a space or a comma between entries");
        spaced = spaced || end;
        joinable = end && !starts_number(at) ? at : joinable;
        bool zero = style == ROW_WITH_ZERO_DOTS && scan_take(scanner, "⋅");
        if (zero ? !literal_add(scanner, literal) : !literal_read_entry(scanner, BETWEEN_SPACES, literal))
            return false;
        end = scanner->at;
    }
    if (commas && joinable)
        return scan_fail(scanner, joinable,
                         "this row has both commas and spaces between its entries; write a comma here, or "
                         "else * for a product, or a space after the sign");
    if (spaced && doubtful_comma)
        return scan_fail(scanner, doubtful_comma,
                         "this row has both commas and spaces between its entries; if this is a decimal "
                         "comma, write a point");
    return true;
}
