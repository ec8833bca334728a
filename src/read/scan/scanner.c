#include "read/scan/scanner.h"

#include <string.h>

enum {
    FREE_BITS = 4096, /* smaller results cost nothing */
    WORK_ALLOWED = 1 << 27,
    WORK_PER_BYTE = 64,
    LONGEST_QUOTE = 24,
    COUNT_DIGITS = 15
};

void scanner_init(scanner_t *scanner, const source_t *source, dlce_error *error) {
    *scanner = (scanner_t){.source = source, .at = source->data, .error = error};
    scanner->work_left = WORK_ALLOWED + WORK_PER_BYTE * (slong)source->size;
}

static bool is_continuation_byte(char c) {
    return (c & 0xc0) == 0x80;
}

void scan_locate(scanner_t *scanner, const char *at) {
    if (!scanner->located || at < scanner->located) {
        scanner->located = scanner->source->data;
        scanner->line = scanner->lines_before + 1;
        scanner->column = 1;
    }
    for (; scanner->located < at; scanner->located++) {
        scanner->line += *scanner->located == '\n';
        scanner->column =
            *scanner->located == '\n' ? 1 : scanner->column + !is_continuation_byte(*scanner->located);
    }
}

static void record(scanner_t *scanner, const char *at, dlce_status status, char *message) {
    if (scanner->status == DLCE_OK) {
        char *printable = printable_copy(message, strlen(message));
        scan_locate(scanner, at);
        scanner->status = fail(scanner->error, status, "%s:%ld:%ld: %s", scanner->source->path, scanner->line,
                               scanner->column, printable);
        flint_free(printable);
    }
    flint_free(message);
}

bool scan_fail(scanner_t *scanner, const char *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    record(scanner, at, DLCE_BAD_INPUT, string_vprintf(format, arguments));
    va_end(arguments);
    return false;
}

bool scan_limit(scanner_t *scanner, const char *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    record(scanner, at, DLCE_UNDECIDED, string_vprintf(format, arguments));
    va_end(arguments);
    return false;
}

void scan_add_to_message(scanner_t *scanner, const char *format, ...) {
    if (!scanner->error)
        return;
    va_list arguments;
    va_start(arguments, format);
    char *more = string_vprintf(format, arguments),
         *whole = string_printf("%s%s", scanner->error->message, more);
    va_end(arguments);
    fail(scanner->error, scanner->status, "%s", whole);
    flint_free(more);
    flint_free(whole);
}

bool scan_nest(scanner_t *scanner, const char *at, int depth) {
    return depth <= LIMIT_NESTING ||
           scan_limit(scanner, at, "this is nested deeper than the limit of %d", LIMIT_NESTING);
}

bool scan_adopt(scanner_t *scanner, const char *at, dlce_status status, const dlce_error *error) {
    if (status != DLCE_OK)
        record(scanner, at, status, string_printf("%s", error->message));
    return status == DLCE_OK;
}

bool scan_expected(scanner_t *scanner, const char *what) {
    const char *at = after_blanks(scanner->at);
    if (is_line_end(*at))
        return scan_fail(scanner, at, "expected %s, but the %s ends", what, *at ? "line" : "file");
    int length = 1;
    while (is_continuation_byte(at[length]) || (length < LONGEST_QUOTE && !strchr(" \t\n,;]", at[length])))
        length++;
    /* Quoting it may not help: it can be invisible, or look like a character that would do. */
    const char *remark = *at & 0x80  ? ", which starts with a character outside ASCII"
                         : *at < ' ' ? ", which starts with a control character"
                                     : "";
    return scan_fail(scanner, at, "expected %s, but found \"%.*s\"%s", what, length, at, remark);
}

bool scan_spend(scanner_t *scanner, const char *at, slong work) {
    scanner->work_left -= work;
    return scanner->work_left >= 0 ||
           scan_limit(scanner, at, "the huge numbers and roots up to here pass the limit on arithmetic");
}

bool scan_spend_on(scanner_t *scanner, const char *at, const fmpq *result) {
    slong bits = (slong)(fmpz_bits(fmpq_numref(result)) + fmpz_bits(fmpq_denref(result)));
    return bits <= FREE_BITS || scan_spend(scanner, at, bits);
}

const char *after_blanks(const char *at) {
    while (is_blank(*at))
        at++;
    return at;
}

const char *after_spaces(const char *at) {
    return at + strspn(at, " \t\n");
}

const char *line_end(const char *at) {
    while (!is_line_end(*at))
        at++;
    return at;
}

const char *next_line(const char *at) {
    at = line_end(at);
    return at + (*at == '\n');
}

slong take_digits(const char **at, slong most) {
    slong value = 0;
    for (; is_digit(**at); ++*at)
        value = FLINT_MIN(10 * value + (**at - '0'), most);
    return value;
}

size_t word_length(const char *at) {
    size_t length = 0;
    while (is_letter(at[length]) || (length > 0 && is_digit(at[length])))
        length++;
    return length;
}

bool is_word(const char *at, const char *word) {
    for (; *word; at++, word++)
        if (*at != *word && !(is_letter(*at) && (*at ^ *word) == ('a' ^ 'A')))
            return false;
    return !is_letter(*at) && !is_digit(*at);
}

size_t nonfinite_length(const char *at) {
    static const char *const words[] = {"nan", "inf", "infinity", "na"};
    size_t sign = *at == '-' || *at == '+';
    for (slong k = 0; k < COUNT_OF(words); k++)
        if (is_word(at + sign, words[k]))
            return sign + strlen(words[k]);
    return 0;
}

void scan_skip(scanner_t *scanner) {
    const char *at = after_blanks(scanner->at);
    bool percentage = at > scanner->source->data && is_digit(at[-1]);
    scanner->at = *at == '#' || (*at == '%' && !percentage) ? line_end(at) : at;
}

void scan_skip_lines(scanner_t *scanner) {
    for (scan_skip(scanner); *scanner->at == '\n'; scan_skip(scanner))
        scanner->at++;
}

bool scan_take(scanner_t *scanner, const char *text) {
    const char *at = scanner->at;
    for (; *text; at++, text++)
        if (*at != *text)
            return false;
    scanner->at = at;
    return true;
}

bool scan_take_word(scanner_t *scanner, const char *word) {
    if (!is_word(scanner->at, word))
        return false;
    scanner->at += strlen(word);
    return true;
}

bool scan_line_end(scanner_t *scanner) {
    scan_skip(scanner);
    return is_line_end(*scanner->at) || scan_expected(scanner, "the end of the line");
}

bool scan_count(scanner_t *scanner, slong *out, const char *what) {
    const char *start = scanner->at = after_blanks(scanner->at), *at = start;
    for (*out = 0; is_digit(*at); at++) {
        if (at - start == COUNT_DIGITS)
            return scan_limit(scanner, start, "this number is past every limit for %s", what);
        *out = 10 * *out + (*at - '0');
    }
    if (at == start || is_letter(*at) || *at == '.' || *at == '-' || *at == '+')
        return scan_expected(scanner, what);
    scanner->at = at;
    return true;
}

bool scan_quoted(scanner_t *scanner, char **out, const char *what) {
    scanner->at = after_blanks(scanner->at);
    if (!scan_take(scanner, "\""))
        return scan_expected(scanner, what);
    size_t length = strcspn(scanner->at, "\"\n");
    if (scanner->at[length] != '"')
        return scan_fail(scanner, scanner->at - 1, "this quotation mark is not closed");
    *out = string_printf("%.*s", (int)length, scanner->at);
    scanner->at += length + 1;
    return true;
}
