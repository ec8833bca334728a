#include "text/markup.h"

#include <string.h>

enum { SHORT_FORMULA_BYTES = 48 };

char *markup_from_list(const char *format, va_list arguments) {
    char *marked = string_printf("%s", format);
    for (char *c = strpbrk(marked, "$`"); c; c = strpbrk(c, "$`"))
        *c = *(*c == '$' ? MARK_FORMULA : MARK_CODE);
    char *text = string_vprintf(marked, arguments);
    flint_free(marked);
    return text;
}

char *markup(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = markup_from_list(format, arguments);
    va_end(arguments);
    return text;
}

void markup_append(char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *more = markup_from_list(format, arguments);
    va_end(arguments);
    string_append(text, "%s", more);
    flint_free(more);
}

char *markup_to_plain(const char *text) {
    char *plain = string_printf("%s", text), *end = plain;
    for (; *text; text += *text == *MARK_TEX ? strcspn(text, MARK_NAME) : 1)
        if ((unsigned char)*text >= ' ')
            *end++ = *text;
    *end = '\0';
    return plain;
}

char **markup_to_words(slong *count, const char *text) {
    char **words = NULL;
    const char *word = text, *whole_until = text;
    *count = 0;
    for (bool in_formula = false;; text++) {
        if (*text == *MARK_FORMULA && (in_formula = !in_formula)) {
            size_t length = strcspn(text + 1, MARK_FORMULA);
            whole_until = text + (length <= SHORT_FORMULA_BYTES ? length : 0);
        }
        bool coefficient = in_formula && *text == ' ' && strchr("0123456789)" MARK_NAME, text[-1]) &&
                           strchr(MARK_NAME "p", text[1]) && text[1];
        if (*text && (*text != ' ' || text <= whole_until || coefficient ||
                      (text == word + 1 && strchr("+-=", *word))))
            continue;
        char *piece = string_printf("%.*s", (int)(text - word), word);
        words = grow(words, *count, sizeof(char *));
        words[(*count)++] = markup_to_plain(piece);
        flint_free(piece);
        if (!*text)
            return words;
        word = text + 1;
    }
}
