#include "read/scan/layout.h"

#include <string.h>

bool take_command(scanner_t *scanner, const char *command) {
    size_t length = strlen(command);
    if (strncmp(scanner->at, command, length) != 0 ||
        (is_letter(command[length - 1]) && is_letter(scanner->at[length])))
        return false;
    scanner->at += length;
    return true;
}

bool take_one_of(scanner_t *scanner, const char *const *commands, slong count) {
    for (slong k = 0; k < count; k++)
        if (*scanner->at == commands[k][0] && take_command(scanner, commands[k]))
            return true;
    return false;
}

static bool take_latex_spacing(scanner_t *scanner) {
    static const char *const spacing[] = {"\\,",         "\\;",     "\\:",
                                          "\\!",         "\\ ",     "\\quad",
                                          "\\left",      "\\right", "\\displaystyle",
                                          "\\textstyle", "\\hline", "\\phantom{-}",
                                          "~",           "$"};
    char c = *scanner->at;
    return (c == '\\' || c == '~' || c == '$') && take_one_of(scanner, spacing, COUNT_OF(spacing));
}

/* Only at the end of a line: elsewhere the dots stand for entries that were left out. */
static bool take_continuation(scanner_t *scanner) {
    const char *start = scanner->at;
    if (scan_take(scanner, "...") || scan_take(scanner, "\\")) {
        scan_skip(scanner);
        if (scan_take(scanner, "\n"))
            return true;
    }
    scanner->at = start;
    return false;
}

void layout_skip(scanner_t *scanner, layout_t layout) {
    char next = *scanner->at;
    if (is_letter(next) || (next >= '(' && next <= '9' && next != '.') ||
        next == '^') /* the usual, quickly */
        return;
    do {
        if (layout == ACROSS_LINES)
            scan_skip_lines(scanner);
        else
            scan_skip(scanner);
    } while (!is_digit(*scanner->at) && (take_latex_spacing(scanner) || take_continuation(scanner)));
}

bool take_punctuation(scanner_t *scanner, const char *text) {
    const char *start = scanner->at;
    scan_skip_lines(scanner);
    if (scan_take(scanner, text))
        return true;
    scanner->at = start;
    return false;
}

bool expect_punctuation(scanner_t *scanner, const char *text) {
    scan_skip_lines(scanner);
    if (scan_take(scanner, text))
        return true;
    char *what = string_printf("\"%s\"", text);
    scan_expected(scanner, what);
    flint_free(what);
    return false;
}
