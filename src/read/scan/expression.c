#include "read/scan/expression.h"

#include <string.h>

#include "read/scan/notation.h"

typedef struct {
    scanner_t *scanner;
    layout_t layout;
    int depth;
} context_t;

static bool read_sum(context_t context, quadratic_t *out);
static bool read_atom(context_t context, quadratic_t *out);

typedef struct {
    const char *names[3];
    number_function_t above, below;
} function_t;

static const function_t functions[] = {{{"sqrt", "Sqrt", "SQRT"}, FUNCTION_SQRT, FUNCTION_ONE},
                                       {{"exp", "Exp", "EXP"}, FUNCTION_EXP, FUNCTION_ONE},
                                       {{"log", "Log", "ln"}, FUNCTION_LOG, FUNCTION_ONE},
                                       {{"cos", "Cos", "COS"}, FUNCTION_COS, FUNCTION_ONE},
                                       {{"sin", "Sin", "SIN"}, FUNCTION_SIN, FUNCTION_ONE},
                                       {{"tan", "Tan", "TAN"}, FUNCTION_TAN, FUNCTION_ONE},
                                       {{"cot", "Cot", "COT"}, FUNCTION_COS, FUNCTION_SIN},
                                       {{"sec", "Sec", "SEC"}, FUNCTION_ONE, FUNCTION_COS},
                                       {{"csc", "Csc", "CSC"}, FUNCTION_ONE, FUNCTION_SIN},
                                       {{"cosh", "Cosh", "COSH"}, FUNCTION_COSH, FUNCTION_ONE},
                                       {{"sinh", "Sinh", "SINH"}, FUNCTION_SINH, FUNCTION_ONE},
                                       {{"tanh", "Tanh", "TANH"}, FUNCTION_SINH, FUNCTION_COSH},
                                       {{"coth", "Coth", "COTH"}, FUNCTION_COSH, FUNCTION_SINH},
                                       {{"sech", "Sech", "SECH"}, FUNCTION_ONE, FUNCTION_COSH},
                                       {{"csch", "Csch", "CSCH"}, FUNCTION_ONE, FUNCTION_SINH}};

/* With its module, as Python writes it. NULL if none comes next. */
static const function_t *take_function_name(scanner_t *scanner) {
    static const char *const modules[] = {"np.", "numpy.", "math.", "sp.", "sympy."};
    const char *start = scanner->at;
    for (slong k = 0; is_letter(*start) && scanner->at == start && k < COUNT_OF(modules); k++)
        scan_take(scanner, modules[k]);
    for (slong k = 0; is_letter(*start) && k < COUNT_OF(functions); k++)
        if (take_one_of(scanner, functions[k].names, COUNT_OF(functions[k].names)))
            return functions + k;
    scanner->at = start;
    return NULL;
}

static bool take_pi(scanner_t *scanner) {
    static const char *const names[] = {"np.pi", "numpy.pi", "math.pi", "sp.pi", "sympy.pi", "\\pi"};
    return scan_take_word(scanner, "pi") || scan_take(scanner, "π") ||
           take_one_of(scanner, names, COUNT_OF(names));
}

static bool take_fraction_command(scanner_t *scanner) {
    static const char *const names[] = {"\\frac", "\\tfrac", "\\dfrac", "\\nicefrac", "\\sfrac"};
    return take_one_of(scanner, names, COUNT_OF(names));
}

/* The scanner stands at the opening bracket. */
static bool read_group(context_t context, quadratic_t *out, const char *closing) {
    context.scanner->at++;
    context.layout = ACROSS_LINES;
    if (!read_sum(context, out))
        return false;
    layout_skip(context.scanner, ACROSS_LINES);
    return expect_punctuation(context.scanner, closing);
}

static bool read_latex_argument(context_t context, quadratic_t *out) {
    scanner_t *scanner = context.scanner;
    layout_skip(scanner, ACROSS_LINES);
    if (*scanner->at == '{')
        return read_group(context, out, "}");
    if (!is_digit(*scanner->at))
        return scan_expected(scanner, "an argument in braces");
    fmpq_set_si(out->constant.rational, *scanner->at++ - '0', 1);
    return true;
}

/* out = out OPERATION (what `read` finds). */
static bool read_operand(context_t context, quadratic_t *out, const char *at, char operation,
                         bool (*read)(context_t, quadratic_t *)) {
    quadratic_t operand;
    quadratic_init(&operand);
    bool done = read(context, &operand) && quadratic_apply(context.scanner, at, out, operation, &operand);
    quadratic_clear(&operand);
    return done;
}

static bool read_argument(context_t context, quadratic_t *out) {
    context.scanner->at = after_blanks(context.scanner->at);
    char opening = *context.scanner->at;
    if (opening != '(' && opening != '[')
        return scan_expected(context.scanner, "\"(\" after the name of a function");
    return read_group(context, out, opening == '(' ? ")" : "]");
}

bool refuse_conversion(scanner_t *scanner, const char *at) {
    return scan_fail(scanner, at, "this type would change an entry; print the result, and paste that");
}

/* The inside of Rational(1, 2), np.float64(0.5) or Float('0.5', precision=53). */
static bool read_number_call(context_t context, quadratic_t *out, call_t call) {
    scanner_t *scanner = context.scanner;
    context.layout = ACROSS_LINES;
    const char *start = scanner->at;
    const char *quote = scan_take(scanner, "'") ? "'" : scan_take(scanner, "\"") ? "\"" : "";
    if (!read_sum(context, out) || !expect_punctuation(scanner, quote))
        return false;
    if (call == CALL_ON_INTEGER && (quadratic_varies(out) || !number_is_integer(&out->constant)))
        return refuse_conversion(scanner, start);
    const char *comma = scanner->at;
    if (call == CALL_ON_RATIO && scan_take(scanner, ",") && !read_operand(context, out, comma, '/', read_sum))
        return false;
    if (*quote && scan_take(scanner, ", precision="))
        scanner->at += strspn(scanner->at, "0123456789");
    return expect_punctuation(scanner, ")");
}

static bool take_truth_value(scanner_t *scanner, quadratic_t *out) {
    bool truth = scan_take_word(scanner, "true");
    if (!truth && !scan_take_word(scanner, "false"))
        return false;
    fmpq_set_si(out->constant.rational, truth, 1);
    return true;
}

static bool refuse_complex(scanner_t *scanner, const char *at) {
    return scan_fail(scanner, at,
                     "this number is complex, but steps are real; a lone complex matrix needs a table of "
                     "cells such as 1+2i, or a file from NumPy, MATLAB or Octave");
}

static bool refuse_missing_times(scanner_t *scanner, const char *at) {
    return scan_fail(scanner, at, "an operator is missing before this name; write a product with *");
}

/* In a file that defines names, % and // may be meant as in Python, so they are looked at more strictly. */
static bool has_names(const scanner_t *scanner) {
    return scanner->names && scanner->names->any_defined;
}

/* With a name d, 2d+1 may be 2*d + 1, or else 20 as in Fortran. */
static bool has_name_for_exponent(const scanner_t *scanner, const char *number) {
    const char *letter = number + strspn(number, "0123456789.");
    return letter < scanner->at && (*letter == 'd' || *letter == 'D') && is_known_name(scanner, letter);
}

static bool read_plain_number(scanner_t *scanner, quadratic_t *out) {
    const char *start = scanner->at;
    if (!scan_decimal(scanner, out->constant.rational, &out->constant.place, '.'))
        return false;
    const char *end = scanner->at;
    if (is_known_name(scanner, end))
        return refuse_missing_times(scanner, end);
    if (has_name_for_exponent(scanner, start))
        return scan_fail(scanner, start,
                         "this letter is both a name and Fortran's mark of an exponent; write a product with "
                         "*, or an exponent with e");
    if (is_word(end, "i") || is_word(end, "j") || is_word(end, "im"))
        return refuse_complex(scanner, start);
    if (*end == '%')
        return scan_fail(scanner, start,
                         "write a percentage as a plain number, or put a space before a comment");
    return true;
}

bool refuse_dots(scanner_t *scanner, const char *at) {
    return scan_fail(scanner, at, "the dots stand for entries that were left out; print them all");
}

/* What the name stands for may hold expressions too, and their depth counts on from here. */
static bool read_name(context_t context, quadratic_t *out) {
    names_t *names = context.scanner->names;
    int outer = names->depth;
    names->depth = context.depth + 1;
    bool done =
        scan_nest(context.scanner, context.scanner->at, context.depth) && names->read(context.scanner, out);
    names->depth = outer;
    return done;
}

static bool refuse_atom(context_t context, quadratic_t *out) {
    scanner_t *scanner = context.scanner;
    const char *at = scanner->at;
    if (nonfinite_length(at))
        return scan_fail(scanner, at, "NaN and infinity have no exact value");
    if ((!scanner->names && is_word(at, "i")) || is_word(at, "im") || scan_take(scanner, "ⅈ"))
        return refuse_complex(scanner, at);
    if (scan_take(scanner, "...") || scan_take(scanner, "…") || scan_take(scanner, "⋮") ||
        scan_take(scanner, "⋱"))
        return refuse_dots(scanner, at);
    if (!scanner->names && is_letter(*at))
        return scan_fail(
            scanner, at,
            "expected a number, but found \"%.*s\"; a symbol needs a case file that declares it, as in "
            "\"parameter k\"",
            (int)FLINT_MIN(word_length(at), 24), at);
    return scanner->names ? read_name(context, out) : scan_expected(scanner, "a number");
}

static bool read_atom(context_t context, quadratic_t *out) {
    scanner_t *scanner = context.scanner;
    const char *at = scanner->at;
    if (starts_number(at))
        return read_plain_number(scanner, out);
    if (is_known_name(scanner, at))
        return read_name(context, out);
    if (!scan_nest(scanner, at, ++context.depth))
        return false;
    if (*at == '(')
        return read_group(context, out, ")");
    const function_t *function = take_function_name(scanner);
    if (function)
        return read_argument(context, out) &&
               quadratic_call_ratio(scanner, at, out, function->above, function->below);
    if (take_pi(scanner)) {
        scalar_set_symbol(&out->constant.value, SYMBOL_PI);
        return true;
    }
    if (take_command(scanner, "\\sqrt"))
        return read_latex_argument(context, out) && quadratic_call(scanner, at, out, FUNCTION_SQRT);
    if (scan_take(scanner, "√"))
        return read_atom(context, out) && quadratic_call(scanner, at, out, FUNCTION_SQRT);
    if (take_fraction_command(scanner))
        return read_latex_argument(context, out) && read_operand(context, out, at, '/', read_latex_argument);
    call_t call = notation_take_number_call(scanner);
    if (call != CALL_NONE)
        return read_number_call(context, out, call);
    return take_truth_value(scanner, out) || refuse_atom(context, out);
}

/* Takes any signs, and tells whether they come to a minus. */
static bool take_signs(context_t context) {
    bool negative = false;
    for (layout_skip(context.scanner, context.layout);
         *context.scanner->at == '-' || *context.scanner->at == '+';
         layout_skip(context.scanner, context.layout))
        negative ^= *context.scanner->at++ == '-';
    return negative;
}

static bool read_exponent(context_t context, quadratic_t *out) {
    bool negative = take_signs(context);
    if (!(*context.scanner->at == '{' ? read_group(context, out, "}") : read_atom(context, out)))
        return false;
    if (negative)
        quadratic_negate(out);
    return true;
}

/* A quick test for the usual ends of a factor. */
static bool ends_factor(const char *at) {
    char next = *after_blanks(at);
    return next == '+' || next == '-' || next == ')' || next == ']' || next == ',';
}

/* Takes the operator if it comes next, and gives its place; else leaves the scanner where it was. */
static const char *take_next(context_t context, const char *spelling, const char *other_spelling) {
    scanner_t *scanner = context.scanner;
    const char *start = scanner->at;
    if (ends_factor(start) || ((*start == '*' || *start == '/') && start[1] != *start))
        return NULL;
    layout_skip(scanner, context.layout);
    const char *at = scanner->at;
    if (scan_take(scanner, spelling) || (other_spelling && scan_take(scanner, other_spelling)))
        return at;
    scanner->at = start;
    return NULL;
}

static bool read_superscript_two(context_t context, quadratic_t *out) {
    fmpq_set_si(out->constant.rational, 2, 1);
    return scan_take(context.scanner, "²");
}

static bool read_power(context_t context, quadratic_t *out) {
    bool negative = take_signs(context);
    if (!read_atom(context, out))
        return false;
    bool squared = context.scanner->names && *context.scanner->at & 0x80 &&
                   strncmp(context.scanner->at, "²", strlen("²")) == 0;
    const char *at = squared ? context.scanner->at : take_next(context, "^", "**");
    if (at) {
        if (!scan_nest(context.scanner, at, ++context.depth))
            return false;
        if (!read_operand(context, out, at, '^', squared ? read_superscript_two : read_exponent))
            return false;
        if ((at = take_next(context, "^", "**")))
            return scan_fail(context.scanner, at, "languages disagree about a^b^c; add parentheses");
    }
    if (negative)
        quadratic_negate(out);
    return true;
}

/* Julia's a//b binds more tightly than * and /. */
static bool read_factor(context_t context, quadratic_t *out) {
    scanner_t *scanner = context.scanner;
    const char *start = scanner->at;
    if (!read_power(context, out))
        return false;
    const char *at = take_next(context, "//", NULL);
    if (at && has_names(scanner) &&
        !(starts_signed_number(after_blanks(start)) && starts_signed_number(after_blanks(scanner->at))))
        return scan_fail(scanner, at, "languages disagree about a//b; write a/b, which is not rounded");
    return !at || read_operand(context, out, at, '/', read_power);
}

char expression_take_operator(scanner_t *scanner) {
    static const char *const times[] = {"*", ".*", "\\cdot", "\\times", "×", "·"};
    if (take_one_of(scanner, times, COUNT_OF(times)))
        return '*';
    return scan_take(scanner, "/") || scan_take(scanner, "./") ? '/' : 0;
}

/* A number is not among these: "1 2" is never a product. Nor is \frac: 1\frac12 may be one and a half. */
static bool starts_implied_factor(scanner_t scanner) {
    return *scanner.at == '(' || (!is_known_name(&scanner, scanner.at) && take_function_name(&scanner)) ||
           take_command(&scanner, "\\sqrt") || scan_take(&scanner, "√");
}

/* Whether the text after a % is words, as in "% 2 particles" and "% h = step (s)", and no operand. */
static bool is_prose(const scanner_t *scanner, const char *at) {
    at += strspn(at, "%+-( \t");
    const char *end = at + (starts_number(at) ? strspn(at, "0123456789.e") : word_length(at));
    if (!starts_number(at) && !is_known_name(scanner, at))
        return *end != '(' || !(is_word(at, "sqrt") || is_word(at, "abs"));
    const char *next = after_blanks(end);
    return *end != '[' && !strchr("+-*/^)];#%<>!\n", *next) && strncmp(next, "==", 2) != 0 &&
           !is_word(next, "if");
}

bool expression_check_comment(scanner_t *scanner) {
    const char *at = after_blanks(scanner->at);
    return *at != '%' || is_prose(scanner, at) ||
           scan_fail(scanner, at,
                     "%% starts a comment, and is no remainder: indices wrap round by themselves, and (-1)^i "
                     "alternates. If this is a comment, start it with #");
}

static bool read_product(context_t context, quadratic_t *out) {
    scanner_t *scanner = context.scanner;
    if (!read_factor(context, out))
        return false;
    for (bool divided = false; !ends_factor(scanner->at);) {
        const char *end = scanner->at;
        if (has_names(scanner) && !expression_check_comment(scanner))
            return false;
        layout_skip(scanner, context.layout);
        const char *at = scanner->at;
        char operation = expression_take_operator(scanner);
        bool implied =
            !operation && (at == end || context.layout != BETWEEN_SPACES) && starts_implied_factor(*scanner);
        if (!operation && context.layout != BETWEEN_SPACES && is_known_name(scanner, at))
            return refuse_missing_times(scanner, at);
        if (operation)
            layout_skip(scanner, context.layout);
        if ((!operation && !implied) ||
            (!is_known_name(scanner, scanner->at) && notation_starts_matrix(*scanner)) ||
            (context.layout == WITHIN_LINE && is_line_end(*scanner->at))) {
            scanner->at = end;
            return true;
        }
        if (implied && divided)
            return scan_fail(scanner, at, "languages disagree about a/b c; write a/b*c or a/(b*c)");
        divided = operation == '/';
        if (!read_operand(context, out, at, divided ? '/' : '*', read_factor))
            return false;
    }
    return true;
}

static bool read_sum(context_t context, quadratic_t *out) {
    scanner_t *scanner = context.scanner;
    if (!read_product(context, out))
        return false;
    for (;;) {
        const char *end = scanner->at;
        layout_skip(scanner, context.layout);
        const char *at = scanner->at;
        if ((*at != '+' && *at != '-') ||
            (context.layout == BETWEEN_SPACES && at > end && !is_blank(at[1]))) {
            scanner->at = end;
            return true;
        }
        scanner->at++;
        if (quadratic_varies(out)) /* a formula may break its line after a sign */
            layout_skip(scanner, ACROSS_LINES);
        if (!read_operand(context, out, at, *at, read_product))
            return false;
    }
}

static context_t outermost(scanner_t *scanner, layout_t layout) {
    return (context_t){scanner, layout, scanner->names ? scanner->names->depth : 0};
}

static bool read_constant(scanner_t *scanner, layout_t layout, number_t *out,
                          bool (*read)(context_t, quadratic_t *)) {
    quadratic_t value = {.constant = *out};
    const char *at = after_blanks(scanner->at);
    bool done =
        read(outermost(scanner, layout), &value) &&
        (!quadratic_varies(&value) || scan_fail(scanner, value.count > 0 ? value.terms->at : at,
                                                "this is a variable, but a number must stand here")) &&
        number_refuse_pi(scanner, at, &value.constant);
    *out = value.constant;
    number_init(&value.constant, 0);
    quadratic_clear(&value);
    return done;
}

bool expression_read_formula(scanner_t *scanner, layout_t layout, quadratic_t *out) {
    return read_sum(outermost(scanner, layout), out);
}

/* Most entries of a large matrix are plain numbers with nothing but a separator after them. */
static bool is_lone_number(const char *at, layout_t layout) {
    if (!starts_signed_number(at))
        return false;
    do
        at++;
    while (is_digit(*at));
    if (*at == '.')
        do
            at++;
        while (is_digit(*at));
    const char *next = after_blanks(at);
    return *next == ',' || *next == ';' || *next == ']' ||
           (layout == BETWEEN_SPACES && next > at && starts_signed_number(next));
}

bool expression_read_sum(scanner_t *scanner, layout_t layout, number_t *out) {
    if (is_lone_number(scanner->at, layout))
        return scan_decimal(scanner, out->rational, &out->place, '.');
    return read_constant(scanner, layout, out, read_sum);
}

bool expression_read_product(scanner_t *scanner, layout_t layout, number_t *out) {
    return read_constant(scanner, layout, out, read_product);
}

bool expression_read_factor(scanner_t *scanner, layout_t layout, number_t *out) {
    return read_constant(scanner, layout, out, read_factor);
}
