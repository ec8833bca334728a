/* A matrix in the notation of some program, alone or among the prompts of a session. */
#include "read/arrays/archive.h"

#include <string.h>
#include <unictype.h>
#include <unistr.h>

#include "read/arrays/value.h"
#include "read/scan/literal.h"
#include "read/scan/notation.h"

/* Takes the "A =" of MATLAB, the "R_{0} =" of LaTeX or the "Out[1]=" of Mathematica. */
static bool take_assignment(scanner_t *scanner) {
    const char *end = notation_after_assignment(scanner->at);
    if (!end || notation_starts_matrix(*scanner) || is_word(scanner->at, "sep"))
        return false;
    scanner->at = end;
    return true;
}

/* Whether a matrix in brackets, a display or a scalar factor starts here, and not a table. */
static bool starts_value(scanner_t scanner) {
    if (display_starts(scanner.at))
        return true;
    if (notation_starts_matrix(scanner))
        return !is_word(scanner.at, "file");
    const char *first = scanner.at + strcspn(scanner.at, "[{*:\n"), *end = line_end(first);
    ucs4_t initial = 0;
    u8_strmbtouc(&initial, (const uint8_t *)scanner.at);
    return !uc_is_alpha(initial) && !is_letter(*scanner.at) && *scanner.at != '"' && first < end &&
           !memchr(first, ':', (size_t)(end - first));
}

/* PARI's "%1 =" before a matrix is no comment. */
static bool is_pari_result(scanner_t scanner) {
    const char *at = after_spaces(scanner.at), *end = *at == '%' ? notation_after_assignment(at) : NULL;
    scanner.at = end ? after_spaces(end) : at;
    return end && notation_starts_matrix(scanner);
}

/* Moves to the matrix, past comments and a name. If there is none, the scanner stays where it was. */
static bool find_value(scanner_t *scanner) {
    scanner_t ahead = *scanner;
    if (!is_pari_result(ahead))
        layout_skip(&ahead, ACROSS_LINES);
    ahead.at = after_spaces(ahead.at);
    bool found = take_assignment(&ahead) || starts_value(ahead);
    scanner->at = found ? ahead.at : scanner->at;
    return found;
}

static bool is_pasted(const source_t *text) {
    scanner_t scanner;
    scanner_init(&scanner, text, NULL);
    return find_value(&scanner);
}

static bool read_value(scanner_t *scanner, array_t *array) {
    value_t value;
    fmpq_mat_t matrix;
    fmpq_mat_init(matrix, 0, 0);
    bool done = value_read(scanner, &value, NULL, NULL) &&
                value_take_rational(scanner, matrix, &value, "the matrix") &&
                scan_array_start(scanner, value.at, array, value.rows, value.cols);
    if (done)
        qsparse_init_dense(&array->values, matrix);
    fmpq_mat_clear(matrix);
    value_clear(&value);
    scan_skip(scanner);
    scanner->at += *scanner->at == ';' || *scanner->at == ':';
    return done;
}

static bool expect_end(scanner_t *scanner) {
    return !*scanner->at || scan_expected(scanner, "the end of the file after one matrix");
}

static bool read_pasted(scanner_t *scanner, array_t *array) {
    find_value(scanner);
    bool done = read_value(scanner, array);
    layout_skip(scanner, ACROSS_LINES);
    return done && expect_end(scanner);
}

static bool is_session(const source_t *text) {
    scanner_t scanner;
    scanner_init(&scanner, text, NULL);
    return notation_after_prompt(after_spaces(text->data)) || is_pari_result(scanner);
}

/* A command goes on while a bracket is open, and over lines with a prompt for more. Those are blanked. */
static char *command_end(char *at) {
    for (slong open = 0; *at; at++) {
        const char *more = *at == '\n' ? notation_after_prompt_for_more(at + 1) : NULL;
        if (more)
            memset(at + 1, ' ', (size_t)(more - at - 1));
        else if (*at == '\n' && (open <= 0 || notation_after_prompt(at + 1)))
            break;
        open += (*at == '[' || *at == '(' || *at == '{') - (*at == ']' || *at == ')' || *at == '}');
    }
    return at;
}

/* Whether a command spells out entries anywhere, as inv([1 2; 3 4]) does. */
static bool spells_matrix(scanner_t scanner, const char *end) {
    for (; scanner.at < end && *scanner.at != '#' && *scanner.at != '%';
         scanner.at += FLINT_MAX(word_length(scanner.at), 1))
        if (!is_word(scanner.at, "file") && notation_starts_matrix(scanner))
            return true;
    return false;
}

/* The first matrix of a session goes into the array, and each further one must be the same. */
static bool read_same_value(scanner_t *scanner, array_t *array) {
    if (!array->values.start)
        return read_value(scanner, array);
    const char *at = after_spaces(scanner->at);
    array_t other = {0};
    bool done = read_value(scanner, &other) && ((array->rows == other.rows && array->cols == other.cols &&
                                                 qsparse_equal(&array->values, &other.values)) ||
                                                scan_fail(scanner, at,
                                                          "this differs from the matrix above, as a rounded "
                                                          "display may; keep only the one that is meant"));
    array_clear(&other);
    return done;
}

/* A command that spells out a matrix does nothing else. */
static bool read_typed(scanner_t *scanner, array_t *array, const char *end) {
    take_assignment(scanner);
    layout_skip(scanner, ACROSS_LINES);
    if (starts_value(*scanner) && !read_same_value(scanner, array))
        return false;
    scan_skip(scanner);
    return scanner->at >= end ||
           scan_fail(scanner, scanner->at,
                     "dlce runs no commands; keep only the matrix, or only what was printed");
}

static bool read_printed(scanner_t *scanner, array_t *array) {
    bool first = !array->values.start;
    find_value(scanner);
    const char *at = after_spaces(scanner->at);
    return read_same_value(scanner, array) &&
           (!first || array->rows * array->cols > 1 ||
            scan_fail(scanner, at, "this is a single number; keep only the matrix that is meant"));
}

/* `text` is that of the scanner. After the matrix, a command that prints nothing may have changed it. */
static bool read_exchanges(scanner_t *scanner, char *text, array_t *array) {
    for (const char *command; *after_spaces(scanner->at);) {
        if (!(command = notation_after_prompt(after_spaces(scanner->at)))) {
            if (!read_printed(scanner, array))
                return false;
            continue;
        }
        const char *end = command_end(text + (command - text)), *next = after_spaces(end);
        scanner->at = command;
        if (spells_matrix(*scanner, end)) {
            if (!read_typed(scanner, array, end))
                return false;
        } else if (array->values.start && !strchr("#%\n", *command) &&
                   (!*next || notation_after_prompt(next))) {
            return scan_fail(scanner, command,
                             "dlce runs no commands, and this one may change the matrix; delete it");
        }
        scanner->at = FLINT_MAX(scanner->at, end);
    }
    return array->values.start ||
           scan_fail(scanner, text, "this session shows no matrix; print one at its end");
}

static bool read_session(scanner_t *scanner, array_t *array) {
    source_t copy = *scanner->source;
    copy.data = string_printf("%s", copy.data);
    scanner_t inner;
    scanner_init(&inner, &copy, scanner->error);
    bool done = read_exchanges(&inner, copy.data, array);
    scanner->status = inner.status;
    source_clear(&copy);
    return done;
}

const format_t session_format = {.recognise = is_session, .scan = read_session};
const format_t pasted_format = {.recognise = is_pasted, .scan = read_pasted};
