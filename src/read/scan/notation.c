#include "read/scan/notation.h"

#include <string.h>

typedef struct {
    const char *name;
    call_t call;
} notation_function_t;

static const char *const modules[] = {"np.", "numpy.", "jnp.", "torch.", "sp.", "sympy.", "mpmath.", "mp."};

/* The first row that fits is taken. */
static const notation_function_t matrix_functions[] = {
    {"array", CALL_ON_LISTS},              /* NumPy */
    {"asarray", CALL_ON_LISTS},            /* NumPy */
    {"tensor", CALL_ON_LISTS},             /* PyTorch */
    {"matrix", CALL_ON_VECTOR},            /* R */
    {"matrix", CALL_ON_LISTS},             /* NumPy, Sage, Maple */
    {"Matrix", CALL_ON_LISTS},             /* SymPy, Sage, Maple */
    {"ImmutableMatrix", CALL_ON_LISTS},    /* SymPy */
    {"MutableDenseMatrix", CALL_ON_LISTS}, /* SymPy's srepr */
    {"ImmutableDenseMatrix", CALL_ON_LISTS},
    {"Mat", CALL_ON_ENTRY},        /* PARI */
    {"Mat", CALL_ON_LISTS},        /* PARI */
    {"structure", CALL_ON_VECTOR}, /* R's dput */
    {"rbind", CALL_ON_ROWS},
    {"cbind", CALL_ON_COLUMNS},
};

static const notation_function_t number_functions[] = {
    {"float16", CALL_ON_NUMBER}, {"float32", CALL_ON_NUMBER}, {"float64", CALL_ON_NUMBER},
    {"int8", CALL_ON_INTEGER},   {"int16", CALL_ON_INTEGER},  {"int32", CALL_ON_INTEGER},
    {"int64", CALL_ON_INTEGER},  {"uint8", CALL_ON_INTEGER},  {"uint16", CALL_ON_INTEGER},
    {"uint32", CALL_ON_INTEGER}, {"uint64", CALL_ON_INTEGER}, {"Integer", CALL_ON_INTEGER},
    {"Float", CALL_ON_NUMBER},   {"HFloat", CALL_ON_NUMBER},  {"Decimal", CALL_ON_NUMBER},
    {"mpf", CALL_ON_NUMBER},     {"Rational", CALL_ON_RATIO}, {"Fraction", CALL_ON_RATIO},
    {"S", CALL_ON_NUMBER},
};

/* In these patterns # stands for a number. */
static const char *const element_types[] = {"Rational{Int#}[",
                                            "Rational{Int}[",
                                            "Rational{BigInt}[",
                                            "Float#[",
                                            "BigFloat[",
                                            "Int[",
                                            "Int#[",
                                            "BigInt[",
                                            "Bool[",
                                            "Real[",
                                            "Any["};
static const char *const prompts[] = {
    ">>>", ">>", "octave:#>", "octave>", "julia>", "sage:", "?", "gp >", ">", "In [#]:", "In[#]:="};

static const char *const prompts_for_more[] = {"... ", "....: ", "...: ", "+ "};
static const char *const output_labels[] = {"Out[#]:", "%# =" /* PARI */};

static const char *after_pattern(const char *at, const char *pattern) {
    for (; *pattern; pattern++) {
        size_t length = *pattern == '#' ? strspn(at, "0123456789") : *at == *pattern;
        if (length == 0)
            return NULL;
        at += length;
    }
    return at;
}

static const char *after_any_pattern(const char *at, const char *const *patterns, slong count) {
    const char *end = NULL;
    for (slong k = 0; !end && k < count; k++)
        end = after_pattern(at, patterns[k]);
    return end;
}

/* R's c(1, 2) or 1:4. */
static bool starts_vector(const char *at) {
    at = after_spaces(at);
    return after_pattern(at, "c(") || after_pattern(at, "data") || after_pattern(at + (*at == '-'), "#:");
}

/* Two programs may mean different things by one name. The argument tells them apart. */
static bool fits_argument(call_t call, const char *argument) {
    if (call == CALL_ON_VECTOR)
        return starts_vector(argument);
    return call != CALL_ON_ENTRY || starts_signed_number(argument);
}

static call_t take_call(scanner_t *scanner, const notation_function_t *functions, slong count) {
    if (!is_letter(*scanner->at))
        return CALL_NONE;
    const char *name = after_any_pattern(scanner->at, modules, COUNT_OF(modules));
    name = name ? name : scanner->at;
    size_t length = word_length(name);
    for (slong k = 0; name[length] == '(' && k < count; k++) {
        if (strlen(functions[k].name) != length || strncmp(name, functions[k].name, length) != 0 ||
            !fits_argument(functions[k].call, name + length + 1))
            continue;
        scanner->at = name + length + 1;
        return functions[k].call;
    }
    return CALL_NONE;
}

call_t notation_take_matrix_call(scanner_t *scanner) {
    if (*scanner->at == '<' && starts_signed_number(scanner->at + strspn(scanner->at, "< "))) {
        scanner->at++;
        return CALL_IN_ANGLES;
    }
    return take_call(scanner, matrix_functions, COUNT_OF(matrix_functions));
}

call_t notation_take_number_call(scanner_t *scanner) {
    return take_call(scanner, number_functions, COUNT_OF(number_functions));
}

bool notation_is_python(const char *call) {
    static const char *const names[] = {"array(", "asarray(", "tensor(", "Immutable", "Mutable"};
    return after_any_pattern(call, modules, COUNT_OF(modules)) ||
           after_any_pattern(call, names, COUNT_OF(names));
}

bool notation_take_element_type(scanner_t *scanner) {
    const char *end = after_any_pattern(scanner->at, element_types, COUNT_OF(element_types));
    scanner->at = end ? end - 1 : scanner->at;
    return end;
}

const char *notation_take_latex_bracket(scanner_t *scanner) {
    scanner_t ahead = *scanner;
    const char *closing = scan_take(&ahead, "(") ? ")" : scan_take(&ahead, "[") ? "]" : NULL;
    layout_skip(&ahead, ACROSS_LINES);
    if (!closing || strncmp(ahead.at, "\\begin", 6) != 0)
        return NULL;
    scanner->at = ahead.at;
    return closing;
}

bool notation_starts_matrix(scanner_t scanner) {
    if (starts_number(scanner.at))
        return false;
    return *scanner.at == '[' || *scanner.at == '{' || is_word(scanner.at, "file") ||
           scan_take(&scanner, "\\begin") || notation_take_latex_bracket(&scanner) ||
           notation_take_matrix_call(&scanner) != CALL_NONE || notation_take_element_type(&scanner);
}

const char *notation_after_prompt(const char *line) {
    const char *end = after_any_pattern(after_blanks(line), prompts, COUNT_OF(prompts));
    if (!end || !(is_blank(*end) || is_line_end(*end)))
        return NULL;
    end = after_blanks(end);
    return starts_signed_number(end) ? NULL : end; /* "> 1 2" is a row with a label */
}

const char *notation_after_prompt_for_more(const char *line) {
    return after_any_pattern(after_blanks(line), prompts_for_more, COUNT_OF(prompts_for_more));
}

const char *notation_after_assignment(const char *at) {
    static const char *const signs[] = {"=", ":=", "<-"};
    const char *end = after_any_pattern(at, output_labels, COUNT_OF(output_labels));
    if (end || (!is_letter(*at) && *at != '\\'))
        return end;
    while (!strchr(" \t\n,;", *at) && !after_any_pattern(at, signs, COUNT_OF(signs)))
        at++;
    return after_any_pattern(after_blanks(at), signs, COUNT_OF(signs));
}
