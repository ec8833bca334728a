#include "text/markup.h"

#include <string.h>

#include "text/escape.h"

#define DIGITS "0123456789"
#define IN_INDICES DIGITS ",+-abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { LONGEST_LINE = 100, DIGITS_UNBROKEN = 40, SHORT_FORMULA_BYTES = 48 };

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
        bool coefficient = in_formula && *text == ' ' && strchr(DIGITS ")" MARK_NAME, text[-1]) &&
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

/* Appends `length` bytes, translated and put in a group after `command`. */
static void append_group(char **out, const char *command, char *(*translate)(const char *), const char *text,
                         size_t length) {
    char *part = string_printf("%.*s", (int)length, text), *latex = translate(part);
    string_append(out, "%s{%s}", command, latex);
    flint_free(part);
    flint_free(latex);
}

bool is_greek_name(const char *name, size_t length) {
    static const char letters[] =
        " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
        " sigma tau phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega ";
    char *word = string_printf(" %.*s ", (int)length, name);
    bool found = !memchr(name, ' ', length) && strstr(letters, word);
    flint_free(word);
    return found;
}

/* Each function below takes one kind of token from the start of a formula, and gives what follows it. */

/* phi[1,2] becomes a Greek letter with a subscript. */
static const char *take_name(char **out, const char *name) {
    size_t length = strcspn(name, MARK_NAME), stem = strcspn(name, "[" MARK_NAME);
    const char *tex = memchr(name, *MARK_TEX, length);
    if (tex) {
        size_t size = (size_t)(name + length - tex - 1);
        const char *rest = name + length + (name[length] != '\0'), *after = rest;
        const char *next = *rest ? latex_symbol(utf8_next(&after)) : NULL;
        bool power_of_power = next && *next == '^' && memchr(tex + 1, '^', size);
        string_append(out, power_of_power ? "(%.*s)" : "{%.*s}", (int)size, tex + 1);
        return rest;
    }
    size_t indices = stem < length ? strspn(name + stem + 1, IN_INDICES) : 0;
    if (indices == 0 || stem + indices + 2 != length || name[length - 1] != ']')
        stem = length;
    const char *second = name, *symbol = stem > 1 ? latex_symbol(utf8_next(&second)) : NULL;
    string_append(out, "{");
    if (symbol && second == name + stem && *symbol == '\\')
        string_append(out, "%s", symbol);
    else if (is_greek_name(name, stem))
        string_append(out, "\\%.*s", (int)stem, name);
    else if (stem == 1 && (unsigned)((*name | 0x20) - 'a') < 26)
        string_append(out, "%c", *name);
    else
        append_group(out, "\\textit", escape_latex, name, stem);
    if (stem < length)
        string_append(out, "_{%.*s}", (int)indices, name + stem + 1);
    string_append(out, "}");
    return name + length + (name[length] != '\0');
}

/* An integer, or what stands between parentheses, as the argument of a command. */
static const char *take_argument(char **out, const char *command, const char *text) {
    size_t length = strspn(text, DIGITS);
    if (*text != '(') {
        append_group(out, command, formula_to_latex, text, length);
        return text + length;
    }
    for (int depth = 0; text[length] && (depth += (text[length] == '(') - (text[length] == ')')) > 0;)
        length++;
    append_group(out, command, formula_to_latex, text + 1, length - 1);
    return text + length + (text[length] != '\0');
}

static const char *take_fraction(char **out, const char *text) {
    size_t above = strcspn(text, "/ ");
    if (text[above] != '/')
        return text;
    append_group(out, "\\frac", formula_to_latex, text, above);
    text += above + 1;
    if (*text == '(')
        return take_argument(out, "", text);
    append_group(out, "", formula_to_latex, text, strcspn(text, " "));
    return text + strcspn(text, " ");
}

/* A number too long for a line may break. */
static const char *take_number(char **out, const char *text) {
    size_t length = strspn(text, DIGITS ".");
    for (size_t k = 0; k < length; k += DIGITS_UNBROKEN)
        string_append(out, "%s%.*s", k ? "\\hskip0pt plus1em\\allowbreak\n" : "",
                      (int)FLINT_MIN(length - k, DIGITS_UNBROKEN), text + k);
    text += length;
    if (*text != 'e')
        return text;
    const char *sign = text[1] == '-' ? "-" : "", *exponent = text + 1 + (text[1] == '-' || text[1] == '+');
    length = strspn(exponent, DIGITS);
    if (length == 0)
        return text;
    string_append(out, "\\times10^{%s%.*s}", sign, (int)length, exponent);
    return exponent + length;
}

/* All the lowered or all the raised characters that stand together. */
static const char *take_script(char **out, const char *text, char position) {
    string_append(out, "%c{", position);
    for (const char *rest = text, *symbol;
         *rest && (symbol = latex_symbol(utf8_next(&rest))) && *symbol == position; text = rest)
        string_append(out, "%s", symbol + 1);
    string_append(out, "}");
    return text;
}

static const char *take_word(char **out, const char *text) {
    // clang-format off
    static const struct {
        const char *text, *latex;
    } words[] = {{"dim", "\\dim "}, {"diag", "\\operatorname{diag}"}, {"det", "\\det "}, {"max", "\\max "},
                 {"min", "\\min "}, {"log", "\\log "}, {"cos", "\\cos"}, {"sin", "\\sin"}, {"exp", "\\exp"},
                 {"Ẇ", "\\dot W"}, {"Ẅ", "\\ddot W"}, {"ẏ", "\\dot y"},
                 {"ÿ", "\\ddot y"}, {"ė", "\\dot e"}, {"ë", "\\ddot e"}, {"Ē", "\\bar E"}, {"…", "\\dots "},
                 {", ", ",\\allowbreak "}, {"*", "{\\ast}"}, {"_" MARK_NAME, "_"}};
    // clang-format on
    for (slong k = 0; k < COUNT_OF(words); k++)
        if (strncmp(text, words[k].text, strlen(words[k].text)) == 0) {
            string_append(out, "%s", words[k].latex);
            return text + (*text == '_' ? 1 : strlen(words[k].text));
        }
    return NULL;
}

static const char *take_character(char **out, const char *text) {
    static const char bar[] = "\u0304";
    const char *rest = text;
    unsigned code = utf8_next(&rest);
    const char *symbol = latex_symbol(code);
    bool barred = strncmp(rest, bar, strlen(bar)) == 0;
    if (symbol && (*symbol == '_' || *symbol == '^'))
        return take_script(out, text, *symbol);
    string_append(out, "%s", barred ? "\\bar{" : "");
    if (symbol)
        string_append(out, "%s%s", symbol, *symbol == '\\' ? " " : "");
    else if (code < 0x80 && ((code | 0x20) - 'a' < 26 || strchr(" +-=()[],./:;!", *text)))
        string_append(out, "%c", *text);
    else
        append_group(out, "\\text", escape_latex, text, (size_t)(rest - text));
    string_append(out, "%s", barred ? "}" : "");
    return rest + (barred ? strlen(bar) : 0);
}

static const char *take_token(char **out, const char *text) {
    if (*text == *MARK_NAME)
        return take_name(out, text + 1);
    if (*text == *MARK_FRACTION)
        return take_fraction(out, text + 1);
    if (strncmp(text, "√", strlen("√")) == 0)
        return take_argument(out, "\\sqrt", text + strlen("√"));
    if (text[0] == '^' && text[1] == '(')
        return take_argument(out, "^", text + 1);
    if (strchr(DIGITS, *text))
        return take_number(out, text);
    const char *rest = take_word(out, text);
    return rest ? rest : take_character(out, text);
}

/* Line by line, since TeX limits the length of a line and appending costs the length of the string. */
char *formula_to_latex(const char *formula) {
    char *out = allocate(1, 1);
    while (*formula) {
        char *line = allocate(1, 1);
        while (*formula && strlen(line) < LONGEST_LINE)
            formula = take_token(&line, formula);
        string_append(&out, "%s%s", line, *formula ? "%\n" : "");
        flint_free(line);
    }
    return out;
}

char *markup_to_latex(const char *text) {
    char *out = allocate(1, 1);
    while (*text) {
        if (*text == *MARK_ASIDE) {
            text += 1 + strcspn(text + 1, MARK_ASIDE);
            text += *text != '\0';
            continue;
        }
        const char *mark = *text == *MARK_FORMULA ? MARK_FORMULA : *text == *MARK_CODE ? MARK_CODE : NULL;
        text += mark != NULL;
        size_t length = strcspn(text, mark ? mark : MARK_FORMULA MARK_CODE MARK_ASIDE);
        char *part = string_printf("%.*s", (int)length, text);
        bool formula = mark && *mark == *MARK_FORMULA;
        char *latex = formula ? formula_to_latex(part) : escape_latex(part);
        string_append(&out, formula ? "\\(%s\\)" : mark ? "\\texttt{%s}" : "%s", latex);
        flint_free(part);
        flint_free(latex);
        text += length + (mark && text[length]);
    }
    return out;
}
