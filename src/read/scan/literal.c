#include "read/scan/literal.h"

#include <string.h>

#include "read/scan/expression.h"

number_t *literal_add(scanner_t *scanner, literal_t *literal) {
    if (literal->count == LIMIT_Q * LIMIT_Q) {
        scan_limit(scanner, scanner->at, "this matrix has more than the limit of %d entries",
                   LIMIT_Q * LIMIT_Q);
        return NULL;
    }
    literal->entries = grow(literal->entries, literal->count, sizeof(number_t));
    number_init(literal->entries + literal->count, 0);
    return literal->entries + literal->count++;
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

void literal_clear(literal_t *literal) {
    for (slong k = 0; k < literal->count; k++)
        number_clear(literal->entries + k);
    flint_free(literal->entries);
    *literal = (literal_t){0};
}

static bool read_entry(scanner_t *scanner, layout_t layout, literal_t *literal) {
    number_t *entry = literal_add(scanner, literal);
    return entry && expression_read_sum(scanner, layout, entry);
}

/* Entries between spaces or commas, up to a semicolon, a closing bracket or the end of the line. In a Python
 * list, which `wraps`, the row goes on over the ends of lines. */
static bool read_row(scanner_t *scanner, literal_t *literal, bool wraps) {
    const char *doubtful_comma = NULL;
    bool spaced = false;
    for (const char *end = NULL;;) {
        if (wraps)
            scan_skip_lines(scanner); /* here dots never continue a line */
        else
            expression_skip(scanner, BETWEEN_SPACES);
        const char *at = scanner->at;
        if (is_line_end(*at) || *at == ';' || *at == ']')
            break;
        if (end && scan_take(scanner, ",")) {
            doubtful_comma = wraps || (is_digit(at[-1]) && is_digit(at[1])) ? at : doubtful_comma;
            end = NULL;
            continue;
        }
        if (strncmp(at, "...", 3) == 0)
            return refuse_dots(scanner, at);
        if (at == end)
            return scan_expected(scanner, "a space or a comma between entries");
        spaced = spaced || end;
        if (!read_entry(scanner, BETWEEN_SPACES, literal))
            return false;
        end = scanner->at;
    }
    if (spaced && doubtful_comma)
        return scan_fail(scanner, doubtful_comma,
                         "this row has both commas and spaces between its entries; if this is a decimal "
                         "comma, write a point");
    return true;
}

static bool take_closing(scanner_t *scanner, const char *opening, const char *closing) {
    if (scan_take(scanner, closing))
        return true;
    if (*scanner->at == '\0')
        return scan_fail(scanner, opening, "this matrix is not closed: \"%s\" is missing", closing);
    char *what = string_printf("\"%s\"", closing);
    scan_expected(scanner, what);
    flint_free(what);
    return false;
}

/* The inside of [1 2; 3 4]. */
static bool read_matlab_rows(scanner_t *scanner, const char *opening, literal_t *literal) {
    for (;;) {
        expression_skip(scanner, ACROSS_LINES);
        const char *row = scanner->at;
        if (word_length(row) && strchr("=\n", *after_blanks(row + word_length(row))) &&
            !nonfinite_length(row))
            return scan_fail(scanner, opening, "this matrix is not closed: \"]\" is missing");
        if (!read_row(scanner, literal, false) || !literal_end_row(scanner, row, literal))
            return false;
        if (scan_take(scanner, ";;"))
            return scan_fail(scanner, scanner->at - 2, "\";;\" joins columns in Julia only; write the rows");
        if (!scan_take(scanner, ";") && !scan_take(scanner, "\n"))
            return take_closing(scanner, opening, "]");
    }
}

static bool read_mathematica_entries(scanner_t *scanner, literal_t *literal) {
    expression_skip(scanner, ACROSS_LINES);
    if (*scanner->at == '}')
        return true;
    do {
        if (!read_entry(scanner, ACROSS_LINES, literal))
            return false;
        expression_skip(scanner, ACROSS_LINES);
    } while (scan_take(scanner, ","));
    return true;
}

/* One row in its own brackets or braces. */
static bool read_list(scanner_t *scanner, literal_t *literal) {
    const char *opening = scanner->at++;
    slong before = literal->count;
    expression_skip(scanner, ACROSS_LINES);
    if (*scanner->at == *opening)
        return scan_fail(scanner, scanner->at, "this array has three dimensions or more; a matrix has two");
    if (!(*opening == '[' ? read_row(scanner, literal, true) : read_mathematica_entries(scanner, literal)))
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

static bool read_brackets(scanner_t *scanner, literal_t *literal, bool python) {
    const char *opening = scanner->at++;
    expression_skip(scanner, ACROSS_LINES);
    if (*scanner->at == *opening)
        return read_lists(scanner, opening, literal);
    if (scan_take(scanner, *opening == '[' ? "]" : "}"))
        return true;
    if (*opening == '[' && !python)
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
        expression_skip(scanner, ACROSS_LINES);
        const char *row = scanner->at;
        if (strncmp(row, "\\end", 4) == 0)
            return true;
        do {
            if (!read_entry(scanner, ACROSS_LINES, literal))
                return false;
            expression_skip(scanner, ACROSS_LINES);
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

/* Takes the bracket of \left( \begin{array}, and gives the one that must close it; else NULL. */
static const char *take_latex_bracket(scanner_t *scanner) {
    scanner_t ahead = *scanner;
    const char *closing = scan_take(&ahead, "(") ? ")" : scan_take(&ahead, "[") ? "]" : NULL;
    expression_skip(&ahead, ACROSS_LINES);
    if (!closing || strncmp(ahead.at, "\\begin", 6) != 0)
        return NULL;
    scanner->at = ahead.at;
    return closing;
}

static bool take_python_call(scanner_t *scanner) {
    static const char *const calls[] = {"array(",  "np.array(",  "numpy.array(", "matrix(",
                                        "Matrix(", "np.matrix(", "tensor("};
    for (slong k = 0; k < COUNT_OF(calls); k++)
        if (scan_take(scanner, calls[k]))
            return true;
    return false;
}

static bool read_python_call(scanner_t *scanner, const char *opening, literal_t *literal) {
    scan_skip_lines(scanner);
    if (*scanner->at != '[')
        return scan_expected(scanner, "\"[\"");
    if (!read_brackets(scanner, literal, true))
        return false;
    scan_skip_lines(scanner);
    if (scan_take(scanner, ",")) {
        scan_skip_lines(scanner);
        if (scan_take(scanner, "dtype="))
            scanner->at += strcspn(scanner->at, "),\n");
    }
    return take_closing(scanner, opening, ")");
}

/* Takes the type of Julia's Rational{Int64}[1//2 1]. */
static bool take_julia_type(scanner_t *scanner) {
    static const char *const types[] = {"Rational{Int64}[",
                                        "Rational{Int}[",
                                        "Rational{BigInt}[",
                                        "Float64[",
                                        "Float32[",
                                        "BigFloat[",
                                        "Int[",
                                        "Int64[",
                                        "BigInt["};
    for (slong k = 0; k < COUNT_OF(types); k++) {
        if (scan_take(scanner, types[k])) {
            scanner->at--;
            return true;
        }
    }
    return false;
}

bool literal_starts(scanner_t scanner) {
    if (starts_number(scanner.at))
        return false;
    return *scanner.at == '[' || *scanner.at == '{' || is_word(scanner.at, "file") ||
           scan_take(&scanner, "\\begin") || take_latex_bracket(&scanner) || take_python_call(&scanner) ||
           take_julia_type(&scanner);
}

bool literal_read(scanner_t *scanner, literal_t *literal) {
    const char *opening = scanner->at, *closing = take_latex_bracket(scanner);
    if (*scanner->at == '\\') {
        if (!read_environment(scanner, literal))
            return false;
        if (closing)
            expression_skip(scanner, ACROSS_LINES);
        return !closing || take_closing(scanner, opening, closing);
    }
    if (take_python_call(scanner))
        return read_python_call(scanner, opening, literal);
    take_julia_type(scanner);
    if (*scanner->at != '[' && *scanner->at != '{')
        return scan_expected(scanner, "a matrix");
    return read_brackets(scanner, literal, false);
}

bool literal_read_display(scanner_t *scanner, literal_t *literal) {
    const char *end;
    do {
        const char *row = scanner->at;
        if (!read_row(scanner, literal, false) || !literal_end_row(scanner, row, literal))
            return false;
        end = scanner->at;
        scan_skip_lines(scanner);
    } while (starts_signed_number(scanner->at));
    scanner->at = end;
    return true;
}
