#include "read/arrays/pasted.h"

#include <string.h>

#include "read/arrays/value.h"
#include "read/scan/display.h"
#include "read/scan/notation.h"
#include "read/table/cells.h"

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
    return !is_letter(*scanner.at) && *scanner.at != '"' && first < end &&
           !memchr(first, ':', (size_t)(end - first));
}

/* The first line from here on that is not empty. */
static const char *filled_line(const char *at) {
    return at + strspn(at, " \t\n");
}

/* PARI's "%1 =" before a matrix is no comment. */
static bool is_pari_result(scanner_t scanner) {
    const char *at = filled_line(scanner.at), *end = *at == '%' ? notation_after_assignment(at) : NULL;
    scanner.at = end ? filled_line(end) : at;
    return end && notation_starts_matrix(scanner);
}

/* Moves to the matrix, past comments and a name. If there is none, the scanner stays where it was. */
static bool find_value(scanner_t *scanner) {
    scanner_t ahead = *scanner;
    if (!is_pari_result(ahead))
        layout_skip(&ahead, ACROSS_LINES);
    ahead.at = filled_line(ahead.at);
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
                scan_array_start_full(scanner, value.at, array, value.rows, value.cols);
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
    return notation_after_prompt(filled_line(text->data)) || is_pari_result(scanner);
}

/* A command goes on while a bracket is open, and over lines with a prompt for more. */
static const char *command_end(const char *at) {
    for (slong open = 0; *at && (*at != '\n' || open > 0 || notation_after_prompt_for_more(at + 1)); at++) {
        if (*at == '\n' && notation_after_prompt(at + 1))
            break;
        open += (*at == '[' || *at == '(' || *at == '{') - (*at == ']' || *at == ')' || *at == '}');
    }
    return at;
}

/* Skips commands up to some output or the end of the text. Gives the last that is not empty, or NULL. */
static const char *skip_commands(scanner_t *scanner, const char **first_with_numbers) {
    const char *last = NULL;
    for (const char *command; (command = notation_after_prompt(filled_line(scanner->at)));) {
        scanner->at = command_end(command);
        last = scanner->at > command ? command : last;
        if (!*first_with_numbers && text_holds_number(command, scanner->at))
            *first_with_numbers = command;
    }
    return last;
}

/* The command is read from a copy of the text in which the prompts for more are blank. */
static bool read_command(scanner_t *scanner, array_t *array, const char *command) {
    source_t copy = *scanner->source;
    copy.data = string_printf("%s", scanner->source->data);
    scanner_t inner;
    scanner_init(&inner, &copy, scanner->error);
    char *start = copy.data + (command - scanner->source->data);
    for (char *at = strchr(start, '\n'); at; at = strchr(at + 1, '\n'))
        if (notation_after_prompt_for_more(at + 1))
            memset(at + 1, ' ', (size_t)(notation_after_prompt_for_more(at + 1) - at - 1));
    inner.at = start;
    take_assignment(&inner);
    layout_skip(&inner, ACROSS_LINES);
    bool done = starts_value(inner)
                    ? read_value(&inner, array)
                    : scan_fail(&inner, start, "this session shows no matrix; print one at its end");
    scanner->at = scanner->source->data + (inner.at - copy.data);
    scanner->status = inner.status;
    source_clear(&copy);
    return done;
}

/* The matrix is what the session printed. If it printed nothing, it is the one in the last command. */
static bool read_session(scanner_t *scanner, array_t *array) {
    const char *skipped = NULL, *command = skip_commands(scanner, &skipped);
    bool printed = !command || *filled_line(scanner->at);
    if (printed)
        find_value(scanner);
    else if (skipped == command)
        skipped = NULL;
    if (!(printed ? read_value(scanner, array) : read_command(scanner, array, command)))
        return false;
    skip_commands(scanner, &skipped);
    if (skipped)
        scan_array_note(scanner, skipped, array,
                        "this command holds numbers, but was skipped for the matrix that the session shows");
    scan_skip_lines(scanner);
    return expect_end(scanner);
}

const format_t session_format = {.recognise = is_session, .scan = read_session};
const format_t pasted_format = {.recognise = is_pasted, .scan = read_pasted};
