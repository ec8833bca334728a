/* Matrices in brackets, braces or a LaTeX environment. */
#include "read/scan/literal.h"

#include <string.h>

#include "read/scan/notation.h"

static bool take_closing(scanner_t *scanner, const char *opening, const char *closing) {
    return *scanner->at
               ? expect_punctuation(scanner, closing)
               : scan_fail(scanner, opening, "this matrix is not closed: \"%s\" is missing", closing);
}

/* The inside of [1 2; 3 4]. */
static bool read_matlab_rows(scanner_t *scanner, const char *opening, literal_t *literal) {
    for (;;) {
        layout_skip(scanner, ACROSS_LINES);
        const char *row = scanner->at;
        if (word_length(row) && strchr("=\n", *after_blanks(row + word_length(row))) &&
            !is_known_name(scanner, row) && !nonfinite_length(row) && !is_word(row, "true") &&
            !is_word(row, "false"))
            return scan_fail(scanner, opening, "this matrix is not closed: \"]\" is missing");
        if (!literal_read_entries(scanner, ROW_ON_ONE_LINE, literal) ||
            !literal_end_row(scanner, row, literal))
            return false;
        if (scan_take(scanner, ";;"))
            return scan_fail(scanner, scanner->at - 2, "\";;\" joins columns in Julia only; write the rows");
        if (!scan_take(scanner, ";") && !scan_take(scanner, "\n"))
            return take_closing(scanner, opening, "]");
    }
}

static bool read_mathematica_entries(scanner_t *scanner, literal_t *literal) {
    layout_skip(scanner, ACROSS_LINES);
    if (*scanner->at == '}')
        return true;
    do {
        if (!literal_read_entry(scanner, ACROSS_LINES, literal))
            return false;
        layout_skip(scanner, ACROSS_LINES);
    } while (scan_take(scanner, ","));
    return true;
}

/* One row in its own brackets or braces. */
static bool read_list(scanner_t *scanner, literal_t *literal) {
    const char *opening = scanner->at++;
    slong before = literal->count;
    layout_skip(scanner, ACROSS_LINES);
    if (*scanner->at == *opening)
        return scan_fail(scanner, scanner->at, "this array has three dimensions or more; a matrix has two");
    if (!(*opening == '[' ? literal_read_entries(scanner, ROW_ACROSS_LINES, literal)
                          : read_mathematica_entries(scanner, literal)))
        return false;
    if (literal->count == before)
        return scan_fail(scanner, opening, "this row is empty; a matrix with no entries is written []");
    return take_closing(scanner, opening, *opening == '[' ? "]" : "}") &&
           literal_end_row(scanner, opening, literal);
}

/* The inside of [[1, 2], [3, 4]] or {{1, 2}, {3, 4}}. */
static bool read_lists(scanner_t *scanner, const char *opening, literal_t *literal) {
    while (*scanner->at == *opening) {
        const char *row = scanner->at;
        if (!read_list(scanner, literal))
            return false;
        bool from_matlab = literal->cols > 1 && !memchr(row, ',', (size_t)(scanner->at - row));
        scan_skip(scanner);
        if (*scanner->at == *opening || (from_matlab && *scanner->at == ','))
            return scan_fail(scanner, scanner->at,
                             "languages disagree about brackets side by side; put \";\" between rows");
        scan_skip_lines(scanner);
        if (scan_take(scanner, ",") || scan_take(scanner, ";"))
            scan_skip_lines(scanner);
    }
    if (*scanner->at == '.')
        return refuse_dots(scanner, scanner->at);
    return take_closing(scanner, opening, *opening == '[' ? "]" : "}");
}

static bool read_brackets(scanner_t *scanner, row_style_t style, literal_t *literal) {
    const char *opening = scanner->at++;
    layout_skip(scanner, ACROSS_LINES);
    if (*scanner->at == *opening)
        return read_lists(scanner, opening, literal);
    if (scan_take(scanner, *opening == '[' ? "]" : "}"))
        return true;
    if (*opening == '[' && style == ROW_ON_ONE_LINE)
        return read_matlab_rows(scanner, opening, literal);
    scanner->at = opening;
    return read_list(scanner, literal);
}

/* Skips an argument of a LaTeX command that says nothing about the entries. */
static void skip_argument(scanner_t *scanner, char opening, const char *stops) {
    if (*scanner->at == opening) {
        scanner->at += strcspn(scanner->at, stops);
        scanner->at += *scanner->at == stops[0];
    }
}

static bool read_latex_rows(scanner_t *scanner, literal_t *literal) {
    for (;;) {
        layout_skip(scanner, ACROSS_LINES);
        const char *row = scanner->at;
        if (strncmp(row, "\\end", 4) == 0)
            return true;
        do {
            if (!literal_read_entry(scanner, ACROSS_LINES, literal))
                return false;
            layout_skip(scanner, ACROSS_LINES);
        } while (scan_take(scanner, "&"));
        if (!literal_end_row(scanner, row, literal))
            return false;
        if (!scan_take(scanner, "\\\\"))
            return true;
        skip_argument(scanner, '[', "]\n");
    }
}

static bool read_environment(scanner_t *scanner, literal_t *literal) {
    static const char *const names[] = {"{pmatrix}",     "{bmatrix}",      "{Bmatrix}",      "{matrix}",
                                        "{smallmatrix}", "{psmallmatrix}", "{bsmallmatrix}", "{array}"};
    const char *opening = scanner->at;
    scan_take(scanner, "\\begin");
    for (slong k = 0; k < COUNT_OF(names); k++) {
        if (!scan_take(scanner, names[k]))
            continue;
        if (strcmp(names[k], "{array}") == 0)
            skip_argument(scanner, '{', "}\n");
        return read_latex_rows(scanner, literal) && take_closing(scanner, opening, "\\end") &&
               take_closing(scanner, opening, names[k]);
    }
    return scan_expected(scanner, "a matrix environment such as {pmatrix}");
}

bool brackets_read(scanner_t *scanner, literal_t *literal) {
    const char *opening = scanner->at, *closing = notation_take_latex_bracket(scanner);
    if (*scanner->at == '\\') {
        if (!read_environment(scanner, literal))
            return false;
        if (closing)
            layout_skip(scanner, ACROSS_LINES);
        return !closing || take_closing(scanner, opening, closing);
    }
    notation_take_element_type(scanner);
    if (*scanner->at != '[' && *scanner->at != '{')
        return scan_expected(scanner, "a matrix");
    return read_brackets(scanner, ROW_ON_ONE_LINE, literal);
}

bool brackets_read_argument(scanner_t *scanner, literal_t *literal) {
    return read_brackets(scanner, ROW_ACROSS_LINES, literal);
}
