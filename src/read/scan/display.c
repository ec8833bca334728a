/* Matrices as programs show them on the screen. A display is a heading, a common factor and a body. The first
 * two may be missing, and each kind of heading and of body is a row of a table. */

#include <string.h>

#include "read/scan/literal.h"

enum { MOST_NUMBERS = 3, NO_SIZE = -1 };

/* In a pattern # stands for a number, a space for any blanks, and * for the rest of the line. */
typedef struct {
    const char *pattern;
    slong cols; /* when only the rows are given */
} heading_t;

static const heading_t headings[] = {
    {"#×# *", 0},                                                  /* Julia, MATLAB */
    {"#x# *", 0},                                                  /* MATLAB without its desktop */
    {"#-element *", 1},                                            /* Julia */
    {"Compressed Column Sparse (rows = #, cols = #, nnz = #*", 0}, /* Octave */
    {"Diagonal Matrix", 0},                                        /* Octave */
    {"Permutation Matrix", 0},                                     /* Octave */
};

/* What MATLAB and Octave write above each part of a wide matrix. */
static const char *const column_ranges[] = {"Columns # through #", "Columns # and #", "Columns # to #",
                                            "Column #"};

typedef struct {
    scanner_t *scanner;
    const char *start;
    slong rows, cols, listed; /* as the heading announces them; else NO_SIZE */
    literal_t *literal;
} display_t;

/* Whether the line fits the pattern, but for a colon at its end. Missing numbers are NO_SIZE. */
static bool matches(const char *at, const char *pattern, slong numbers[MOST_NUMBERS]) {
    for (int k = 0; k < MOST_NUMBERS; k++)
        numbers[k] = NO_SIZE;
    for (; *pattern && *pattern != '*'; pattern++) {
        if (*pattern == '#' && is_digit(*at)) {
            *numbers++ = take_digits(&at, WORD_MAX / 16);
        } else if (*pattern == ' ' && is_blank(*at)) {
            at = after_blanks(at);
        } else if (*pattern == '#' || *at++ != *pattern) {
            return false;
        }
    }
    if (*pattern == '*')
        return pattern[-1] != ' ' || (is_letter(*at) && strcspn(at, "=\n") == strcspn(at, "\n"));
    return is_line_end(*after_blanks(at + (*at == ':')));
}

static const heading_t *find_heading(const char *at, slong numbers[MOST_NUMBERS]) {
    for (slong k = 0; k < COUNT_OF(headings); k++)
        if (matches(at, headings[k].pattern, numbers))
            return headings + k;
    return NULL;
}

static void skip_line(scanner_t *scanner) {
    scanner->at = line_end(scanner->at);
    scan_skip_lines(scanner);
}

/* The start of the next line that is neither empty nor a comment. */
static const char *peek(const scanner_t *scanner) {
    scanner_t ahead = *scanner;
    scan_skip_lines(&ahead);
    return ahead.at;
}

static bool starts_row(const char *at) {
    return starts_signed_number(at) || strncmp(at, "⋅", strlen("⋅")) == 0 ||
           strncmp(at, "⋮", strlen("⋮")) == 0;
}

static bool read_row(const display_t *display, literal_t *literal) {
    const char *row = display->scanner->at;
    row_style_t style = display->rows == NO_SIZE ? ROW_ON_ONE_LINE : ROW_WITH_ZERO_DOTS;
    return literal_read_entries(display->scanner, style, literal) &&
           literal_end_row(display->scanner, row, literal);
}

static bool read_plain_rows(const display_t *display, literal_t *literal) {
    scanner_t *scanner = display->scanner;
    if (!starts_row(scanner->at))
        return scan_expected(scanner, "a matrix");
    do {
        scan_skip_lines(scanner);
        if (!read_row(display, literal))
            return false;
    } while (starts_row(peek(scanner)));
    return true;
}

static bool find_column_range(const char *at, slong range[MOST_NUMBERS]) {
    for (slong k = 0; k < COUNT_OF(column_ranges); k++)
        if (matches(at, column_ranges[k], range))
            return true;
    return false;
}

static bool starts_column_range(const char *at) {
    slong range[MOST_NUMBERS];
    return find_column_range(at, range);
}

static bool refuse_gap(scanner_t *scanner, const char *at, slong cols_before) {
    return scan_fail(scanner, at, "expected column %ld here; a part of the display is missing",
                     cols_before + 1);
}

static bool read_column_range(const display_t *display, slong cols_before, literal_t *part) {
    scanner_t *scanner = display->scanner;
    const char *at = scanner->at;
    slong range[MOST_NUMBERS];
    find_column_range(at, range);
    if (range[0] != cols_before + 1)
        return refuse_gap(scanner, at, cols_before);
    skip_line(scanner);
    slong cols = range[1] == NO_SIZE ? 1 : range[1] - cols_before;
    return read_plain_rows(display, part) && literal_check_size(scanner, at, part, part->rows, cols);
}

/* What follows R's label "[ROW,]"; else NULL. */
static const char *after_row_label(const char *at, slong row) {
    char label[32];
    size_t length = (size_t)snprintf(label, sizeof label, "[%ld,] ", row + 1);
    return strncmp(at, label, length) == 0 ? at + length : NULL;
}

/* A line of "[,1] [,2]" or of names, above the row "[1,]". */
static bool starts_labelled_rows(const char *at) {
    if (!is_letter(*at) && strncmp(at, "[,", 2) != 0)
        return false;
    const char *row = after_row_label(after_blanks(next_line(at)), 0);
    return row && !is_line_end(*after_blanks(row)) && at[strcspn(at, "=\n")] == '\n';
}

static bool read_labelled_rows(const display_t *display, slong cols_before, literal_t *part) {
    scanner_t *scanner = display->scanner;
    char label[32];
    snprintf(label, sizeof label, "[,%ld]", cols_before + 1);
    if (*scanner->at == '[' && !scan_take(scanner, label))
        return refuse_gap(scanner, scanner->at, cols_before);
    scanner->at = line_end(scanner->at);
    for (slong row = 0; after_row_label(peek(scanner), row); row++) {
        scanner->at = after_row_label(peek(scanner), row);
        if (!read_row(display, part))
            return false;
    }
    return true;
}

/* R prints a vector as "[1] 5 7", and each further line starts with the number of its first entry. */
static bool starts_vector_part(const char *at) {
    size_t digits = *at == '[' ? strspn(at + 1, "0123456789") : 0;
    return digits > 0 && strncmp(at + 1 + digits, "] ", 2) == 0 &&
           starts_signed_number(after_blanks(at + digits + 2));
}

static bool read_vector_part(const display_t *display, slong cols_before, literal_t *part) {
    scanner_t *scanner = display->scanner;
    char label[32];
    snprintf(label, sizeof label, "[%ld]", cols_before + 1);
    return scan_take(scanner, label) ? read_row(display, part)
                                     : refuse_gap(scanner, scanner->at, cols_before);
}

/* The bodies that may come in several parts, each with some of the columns. */
typedef struct {
    bool (*starts)(const char *at);
    bool (*read)(const display_t *display, slong cols_before, literal_t *part);
} wrapping_t;

static const wrapping_t wrappings[] = {
    {starts_column_range, read_column_range},   /* MATLAB, Octave */
    {starts_labelled_rows, read_labelled_rows}, /* R */
    {starts_vector_part, read_vector_part},     /* R */
};

static const wrapping_t *find_wrapping(const char *at) {
    for (slong k = 0; k < COUNT_OF(wrappings); k++)
        if (wrappings[k].starts(at))
            return wrappings + k;
    return NULL;
}

/* Moves the columns of the part to the end of `columns`, which holds them as its rows. */
static bool add_columns(scanner_t *scanner, const char *at, literal_t *columns, literal_t *part) {
    if (columns->rows > 0 && part->rows != columns->cols)
        return scan_fail(scanner, at, "this part of the display has %ld rows, but the first has %ld",
                         part->rows, columns->cols);
    literal_transpose(part);
    for (slong k = 0; k < part->count; k++) {
        number_t *entry = literal_add(scanner, columns);
        if (!entry)
            return false;
        number_swap(entry, part->entries + k);
    }
    columns->rows += part->rows;
    columns->cols = part->cols;
    return true;
}

static bool read_parts(const display_t *display, const wrapping_t *wrapping) {
    scanner_t *scanner = display->scanner;
    do {
        const char *at = scanner->at = peek(scanner);
        literal_t part = {0};
        bool done = wrapping->read(display, display->literal->rows, &part) &&
                    add_columns(scanner, at, display->literal, &part);
        literal_clear(&part);
        if (!done)
            return false;
    } while (wrapping->starts(peek(scanner)));
    literal_transpose(display->literal);
    return true;
}

/* The "(1, 2)" before an entry of a sparse matrix. */
static bool starts_place(const char *at) {
    slong place[MOST_NUMBERS];
    return matches(at, "(#,#)*", place) || matches(at, "(#, #)*", place);
}

static bool read_sparse(const display_t *display) {
    scanner_t *scanner = display->scanner;
    if (display->rows == NO_SIZE)
        return scan_fail(scanner, scanner->at,
                         "this display of a sparse matrix does not give its size; print the full matrix, or "
                         "save it to a file");
    if (!literal_set_zero(scanner, display->literal, display->rows, display->cols))
        return false;
    slong count = 0;
    for (; starts_place(peek(scanner)); count++) {
        const char *place = peek(scanner), *sign = after_blanks(strchr(place, ')') + 1);
        if (!literal_read_placed_entry(scanner, strncmp(sign, "->", 2) == 0 ? "->" : "", display->literal))
            return false;
    }
    return display->listed == NO_SIZE || count == display->listed ||
           scan_fail(scanner, display->start, "this announces %ld entries, but %ld follow", display->listed,
                     count);
}

/* MATLAB's "1.0e+03 *". */
static bool read_common_factor(scanner_t *scanner, number_t *factor) {
    const char *at = scanner->at, *sign = at + strcspn(at, "*\n");
    if (!starts_number(at) || *sign != '*' || !is_line_end(*after_blanks(sign + 1)))
        return true;
    number_t common;
    number_init(&common, 0);
    bool done = scan_decimal(scanner, common.rational, NULL, '.') && expect_punctuation(scanner, "*") &&
                number_apply(scanner, at, factor, '*', &common);
    number_clear(&common);
    scan_skip_lines(scanner);
    return done;
}

static bool read_body(const display_t *display) {
    const char *at = display->scanner->at;
    if (find_wrapping(at))
        return read_parts(display, find_wrapping(at));
    if (framed_starts(at))
        return framed_read(display->scanner, display->literal);
    if (starts_place(at) || display->listed != NO_SIZE)
        return read_sparse(display);
    return read_plain_rows(display, display->literal);
}

bool display_starts(const char *at) {
    slong numbers[MOST_NUMBERS];
    return find_heading(at, numbers) || find_wrapping(at) || framed_starts(at) || starts_place(at);
}

bool display_read(scanner_t *scanner, literal_t *literal, number_t *factor) {
    display_t display = {scanner, scanner->at, NO_SIZE, NO_SIZE, NO_SIZE, literal};
    slong numbers[MOST_NUMBERS];
    const heading_t *heading = find_heading(scanner->at, numbers);
    if (heading) {
        display.rows = numbers[0];
        display.cols = heading->cols ? heading->cols : numbers[1];
        display.listed = numbers[2];
        skip_line(scanner);
    }
    return (!heading || read_common_factor(scanner, factor)) && read_body(&display) &&
           (display.rows == NO_SIZE ||
            literal_check_size(scanner, display.start, literal, display.rows, display.cols));
}
