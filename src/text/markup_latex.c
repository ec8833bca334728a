#include "text/markup_latex.h"

#include <string.h>

#include "text/escape.h"
#include "text/text.h"

#define DIGITS "0123456789"
#define IN_INDICES DIGITS ",+-abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { LONGEST_LINE = 100, DIGITS_UNBROKEN = 40, WIDEST_STACKED = 24 };

/* Appends `length` bytes, translated and put in a group after `command`. */
static void append_group(char **out, const char *command, char *(*translate)(const char *), const char *text,
                         size_t length) {
    char *part = string_printf("%.*s", (int)length, text), *latex = translate(part);
    string_append(out, "%s{%s}", command, latex);
    flint_free(part);
    flint_free(latex);
}

bool is_word_of(const char *list, const char *text, size_t length) {
    char *word = string_printf(" %.*s ", (int)length, text);
    bool found = !memchr(text, ' ', length) && strstr(list, word);
    flint_free(word);
    return found;
}

bool is_greek_name(const char *name, size_t length) {
    static const char letters[] =
        " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
        " sigma tau phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega ";
    return is_word_of(letters, name, length);
}

char *stem_to_latex(const char *name, size_t length) {
    const char *second = name, *symbol = length > 1 ? latex_symbol(utf8_next(&second)) : NULL;
    char *out = NULL;
    if (symbol && second == name + length && *symbol == '\\')
        string_append(&out, "%s", symbol);
    else if (is_greek_name(name, length))
        string_append(&out, "\\%.*s", (int)length, name);
    else if (length == 1 && (unsigned)((*name | 0x20) - 'a') < 26)
        string_append(&out, "%c", *name);
    else
        append_group(&out, "\\textit", escape_latex, name, length);
    return out;
}

/* phi[1,2] becomes a Greek letter with a subscript, and the edge (v[0],a) its two ends side by side. */
static char *name_to_latex(const char *name, size_t length) {
    size_t first = strcspn(name, "[," MARK_NAME);
    first += name[first] == '[' ? strcspn(name + first, "]" MARK_NAME) + 1 : 0;
    if (*name == '(' && name[1] != '(' && first + 2 < length && name[first] == ',' &&
        name[first + 1] != '(' && name[length - 1] == ')') {
        char *from = name_to_latex(name + 1, first - 1),
             *to = name_to_latex(name + first + 1, length - first - 2);
        string_append(&from, "\\,%s", to);
        flint_free(to);
        return from;
    }
    size_t stem = strcspn(name, "[" MARK_NAME),
           indices = stem < length ? strspn(name + stem + 1, IN_INDICES) : 0;
    bool is_indexed = indices > 0 && stem + indices + 2 == length && name[length - 1] == ']';
    char *out = stem_to_latex(name, is_indexed ? stem : length);
    if (is_indexed)
        string_append(&out, "_{%.*s}", (int)indices, name + stem + 1);
    return out;
}

/* Each function below takes one kind of token from the start of a formula, and gives what follows it. */

/* A prime stands above the subscript, and before the arguments. A word is set apart from the names beside it.
 */
static const char *take_name(char **out, const char *name) {
    size_t length = strcspn(name, MARK_NAME);
    const char *given = memchr(name, *MARK_TEX, length), *arguments = memchr(name, *MARK_ARGUMENTS, length);
    const char *rest = name + length + (name[length] != '\0'), *after = rest;
    char *tex = given ? string_printf("%.*s", (int)strcspn(given + 1, MARK_ARGUMENTS MARK_NAME), given + 1)
                      : name_to_latex(name, length);
    const char *next = *rest ? latex_symbol(utf8_next(&after)) : NULL;
    bool is_word = strncmp(tex, "\\textit", strlen("\\textit")) == 0;
    size_t before = strlen(*out);
    if (is_word && before > 1 && strcmp(*out + before - 2, "} ") == 0)
        string_append(out, "\\,");
    bool is_raised = strpbrk(tex, "^'") != NULL;
    string_append(out, is_raised && next && *next == '^' ? "(%s)" : is_raised ? "{%s}" : "{%s", tex);
    for (; strncmp(rest, "′", strlen("′")) == 0; rest += strlen("′"))
        string_append(out, "'");
    string_append(out, "%s", is_raised ? "" : "}");
    if (arguments)
        append_group(out, "", formula_to_latex, arguments + 1, (size_t)(name + length - arguments - 1));
    if (is_word && *rest == ' ' && rest[1] == *MARK_NAME)
        string_append(out, "\\,");
    flint_free(tex);
    return rest;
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

/* Displayed formulas. */

/* What follows a name, a group in parentheses or else one byte. */
static const char *skip_piece(const char *text) {
    for (int depth = 0; *text;) {
        text += *text == *MARK_NAME ? 1 + strcspn(text + 1, MARK_NAME) : 0;
        depth += (*text == '(') - (*text == ')');
        text += *text != '\0';
        if (depth <= 0)
            break;
    }
    return text;
}

/* The first of these characters that stands in no name and no parentheses, or the end. */
static const char *find_outside(const char *text, const char *characters) {
    while (*text && !strchr(characters, *text))
        text = skip_piece(text);
    return text;
}

/* The length of the " + " or the like with which the text starts, or 0. */
static size_t operator_length(const char *text) {
    static const char *const operators[] = {" + ", " - ", " = ", " ≈ ", " < ", " > ", ", "};
    for (slong k = 0; k < COUNT_OF(operators); k++)
        if (strncmp(text, operators[k], strlen(operators[k])) == 0)
            return strlen(operators[k]);
    return 0;
}

static const char *end_of_term(const char *text) {
    while (*text && !operator_length(text))
        text = skip_piece(text);
    return text;
}

/* A copy, without any parentheses round the whole. */
static char *unbracketed(const char *text, const char *end) {
    int is_group = *text == '(' && skip_piece(text) == end && end[-1] == ')';
    return string_printf("%.*s", (int)(end - text) - 2 * is_group, text + is_group);
}

static void append_sum(char **out, const char *sum, int depth);

/* Parentheses grow with what they hold. A sine of one fraction needs none, and a vector stays on the line. */
static void append_factors(char **out, const char *text, int depth) {
    for (bool in_function = false; *text;) {
        in_function = in_function || strncmp(text, "sin", 3) == 0 || strncmp(text, "cos", 3) == 0;
        const char *end = *text == '(' ? skip_piece(text) : NULL;
        if (!end || end[-1] != ')') {
            text = take_token(out, text);
            continue;
        }
        char *inner = unbracketed(text, end);
        bool is_vector = *find_outside(inner, ",");
        char *latex = is_vector ? formula_to_latex(inner) : allocate(1, 1);
        if (!is_vector)
            append_sum(&latex, inner, depth + 1);
        bool is_tall = strstr(latex, "\\frac"), is_bare = in_function && is_tall && !*end_of_term(inner);
        string_append(out, is_bare ? "%s" : is_tall ? "\\Bigl(%s\\Bigr)" : "(%s)", latex);
        flint_free(inner);
        flint_free(latex);
        text = end;
        in_function = false;
    }
}

static bool can_stack(const char *part) {
    return text_width(part) <= WIDEST_STACKED && !(strchr(part, '/') && strstr(part, "sin"));
}

/* A long numerator follows its fraction, so that it may break. */
static void append_term(char **out, const char *term, int depth) {
    const char *slash = find_outside(term, "/"), *rest = find_outside(slash, " ");
    const char *start = term + strspn(term, "-" MARK_FRACTION);
    char *above = unbracketed(start, FLINT_MAX(start, slash)),
         *below = unbracketed(slash + (*slash != '\0'), rest);
    if (*slash && can_stack(below) && (can_stack(above) || memchr(term, '(', (size_t)(slash - term)))) {
        char *factors = string_printf("%.*s%s", can_stack(above) ? 0 : (int)(slash - start), start, rest);
        append_group(out, *term == '-' ? "-\\frac" : "\\frac", formula_to_latex,
                     can_stack(above) ? above : "1", strlen(above));
        append_group(out, "", formula_to_latex, below, strlen(below));
        append_factors(out, factors, depth);
        flint_free(factors);
    } else {
        append_factors(out, term, depth);
    }
    flint_free(above);
    flint_free(below);
}

/* A line breaks before an operator, and rather outside parentheses than inside. */
static void append_sum(char **out, const char *sum, int depth) {
    char *line = allocate(1, 1);
    for (const char *start = sum; *sum;) {
        const char *end = end_of_term(sum);
        char *term = string_printf("%.*s", (int)(end - sum), sum);
        append_term(&line, term, depth);
        bool is_lone_symbol = sum == start && text_width(term) <= 2;
        flint_free(term);
        sum = end + operator_length(end);
        if (*end == ' ' && strnlen(sum, 3) == 3 && !is_lone_symbol)
            string_append(&line, "\\dlcebreak%d", FLINT_MIN(depth, 9));
        while (end < sum)
            end = take_token(&line, end);
        if (!*sum || strlen(line) >= LONGEST_LINE) {
            string_append(out, "%s%s", line, *sum ? "%\n" : "");
            *line = '\0';
        }
    }
    flint_free(line);
}

static char *display_to_latex(const char *formula) {
    char *out = string_printf("\\displaystyle ");
    append_sum(&out, formula, 0);
    return out;
}

static char *translate_markup(const char *text, char *(*translate_formula)(const char *)) {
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
        char *latex = formula ? translate_formula(part) : escape_latex(part);
        string_append(&out, formula ? "\\(%s\\)" : mark ? "\\texttt{%s}" : "%s", latex);
        flint_free(part);
        flint_free(latex);
        text += length + (mark && text[length]);
    }
    return out;
}

char *markup_to_latex(const char *text) {
    return translate_markup(text, formula_to_latex);
}

char *markup_to_display(const char *text) {
    return translate_markup(text, display_to_latex);
}
