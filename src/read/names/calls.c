#include "read/names/calls.h"

#include <string.h>

const char *formula_end(const char *at) {
    const char *end = at; /* after the last thing that counts */
    for (slong depth = 0; *at; at++) {
        if (*at == '#' || *at == '%')
            at = line_end(at) - 1;
        else if (depth == 0 && strchr(",;)]}", *at))
            break;
        else if (*at == '\n' && depth == 0 && !strchr("+-\\(,", end[-1]) &&
                 !(end[-1] == '.' && end[-2] == '.'))
            return end;
        else if (*at != '\n' && !is_blank(*at)) {
            depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
            end = at + 1;
        }
    }
    return end;
}

/* After the bracket that closes the one before `at`, or at the end of the text. */
static const char *after_arguments(const char *at) {
    for (slong depth = 1; *at && depth > 0; at++) {
        if (*at == '#' || *at == '%')
            at = line_end(at) - 1;
        else
            depth += (*at == '(') - (*at == ')');
    }
    return at;
}

bool formula_may_vary(const symbols_t *table, const char *at, const char *end) {
    for (; at < end; at += FLINT_MAX(name_length(at), 1)) {
        const symbol_t *symbol = symbols_find(table, at);
        if (*at == '#' || *at == '%')
            at = line_end(at);
        else if (symbol && (symbol->kind == SYMBOL_IS_ARRAY || symbol->may_vary))
            return true;
    }
    return false;
}

static bool afford_expansion(scanner_t *scanner, const char *at, double bytes) {
    enum { BYTES_FOR_A_USE = 8 };
    symbols_t *table = symbols_of(scanner);
    table->bytes_expanded += bytes + BYTES_FOR_A_USE;
    return table->bytes_expanded <= LIMIT_EXPANDED_BYTES ||
           scan_limit(scanner, at, "written out, the sums and formulas up to here pass the limit of %d MiB",
                      LIMIT_EXPANDED_BYTES >> 20);
}

static bool holds_axis(const quadratic_t *x) {
    bool found = number_holds_axis(&x->constant);
    for (slong k = 0; k < x->count; k++)
        found = found || number_holds_axis(&x->terms[k].coefficient);
    return found;
}

/* The name of an axis may be an argument, to stand in an index later. */
static bool read_argument(scanner_t *scanner, quadratic_t *out) {
    symbols_t *table = symbols_of(scanner);
    const char *at = after_blanks(scanner->at);
    bool outer = table->within_argument;
    table->within_argument = true;
    bool done = expression_read_formula(scanner, ACROSS_LINES, out);
    table->within_argument = outer;
    return done && (!quadratic_varies(out) || !holds_axis(out) || refuse_axis(scanner, at));
}

static bool read_arguments(scanner_t *scanner, const char *at, const symbol_t *formula,
                           quadratic_t *arguments) {
    for (int k = 0; k < formula->argument_count; k++)
        if (!(k == 0 ? scan_take(scanner, "(") : take_punctuation(scanner, ",")) ||
            !read_argument(scanner, arguments + k))
            break;
        else if (k + 1 == formula->argument_count && take_punctuation(scanner, ")"))
            return true;
    return formula->argument_count == 0 ||
           scan_fail(scanner, at, "%.*s takes %d %s in parentheses", formula->length, at,
                     formula->argument_count, formula->argument_count == 1 ? "argument" : "arguments");
}

/* The body sees its arguments, and the names above its `let`. So it cannot call itself. */
static bool read_body(scanner_t *scanner, const symbol_t *formula, slong place, quadratic_t *arguments,
                      quadratic_t *out) {
    symbols_t *table = symbols_of(scanner);
    slong hidden[] = {table->hidden_from, table->hidden_to}, count = table->count;
    table->hidden_from = place;
    table->hidden_to = count;
    for (int k = 0; k < formula->argument_count; k++) {
        symbol_t *argument = symbols_push(table, formula->arguments[k]);
        quadratic_swap(&argument->value, arguments + k);
        argument->primes = table->primes;
    }
    scanner->at = formula->body;
    bool done = expression_read_formula(scanner, WITHIN_LINE, out) &&
                (scanner->at >= formula->body_end || scan_expected(scanner, "the end of the formula"));
    symbols_truncate(table, count);
    table->hidden_from = hidden[0];
    table->hidden_to = hidden[1];
    return done;
}

bool read_formula_call(scanner_t *scanner, quadratic_t *out) {
    symbols_t *table = symbols_of(scanner);
    const char *at = scanner->at;
    slong place = symbols_find(table, at) - table->symbols;
    const symbol_t formula = table->symbols[place]; /* the table may move */
    quadratic_t arguments[LIMIT_ARGUMENTS];
    for (int k = 0; k < formula.argument_count; k++)
        quadratic_init(arguments + k);
    scanner->at += formula.length;
    bool done = afford_expansion(scanner, at, (double)(formula.body_end - formula.body)) &&
                read_arguments(scanner, at, &formula, arguments);
    const char *end = scanner->at;
    if (done && !(done = read_body(scanner, &formula, place, arguments, out)) && table->hidden_to == 0) {
        scan_locate(scanner, at);
        scan_add_to_message(scanner, " (in %.*s, as line %ld uses it)", formula.length, at, scanner->line);
    }
    scanner->at = end;
    for (int k = 0; k < formula.argument_count; k++)
        quadratic_clear(arguments + k);
    return done;
}

static bool starts_range(const char *at) {
    return name_length(at) > 0 && *after_blanks(at + name_length(at)) == '=';
}

/* Adds what stands from here to `end`, the sum's closing bracket: more ranges, and then the formula. */
static bool add_summands(scanner_t *scanner, const char *end, quadratic_t *out) {
    symbols_t *table = symbols_of(scanner);
    scan_skip_lines(scanner);
    const char *name = scanner->at;
    if (!starts_range(name)) {
        quadratic_t summand;
        quadratic_init(&summand);
        bool done = expression_read_formula(scanner, ACROSS_LINES, &summand) &&
                    expect_punctuation(scanner, ")") && quadratic_apply(scanner, name, out, '+', &summand);
        quadratic_clear(&summand);
        return done;
    }
    slong first, last, counter = table->count;
    scanner->at = strchr(name, '=') + 1;
    if (!read_range(scanner, &first, &last) || !expect_punctuation(scanner, ","))
        return false;
    const char *range = strchr(name, '=') + 1;
    if (last < first - 1 && range + strspn(range, "0123456789-., \t") >= scanner->at)
        return scan_fail(scanner, name, "this sum runs from %ld down to %ld, but sums count upwards", first,
                         last);
    const char *rest = scanner->at;
    bool done =
        scan_nest(scanner, name, ++table->names.depth) &&
        afford_expansion(scanner, name, (double)FLINT_MAX(last - first + 1, 0) * (double)(end - rest + 8)) &&
        symbols_define(table, scanner, name);
    for (slong value = first; done && value <= last; value++) {
        fmpq_set_si(table->symbols[counter].value.constant.rational, value, 1);
        scanner->at = rest;
        done = add_summands(scanner, end, out);
    }
    table->names.depth--;
    symbols_truncate(table, counter);
    return done;
}

bool read_sum_call(scanner_t *scanner, quadratic_t *out) {
    scanner->at += strlen("sum(");
    const char *end = after_arguments(scanner->at);
    scan_skip_lines(scanner);
    if (!starts_range(scanner->at))
        return scan_expected(scanner, "a range, as in: sum(a = 0..2, A[a]^2)");
    if (!add_summands(scanner, end, out))
        return false;
    scanner->at = end;
    return true;
}

bool read_shift_call(scanner_t *scanner, quadratic_t *out) {
    const char *at = scanner->at;
    int axes = symbols_of(scanner)->axis_count;
    if (axes == 0)
        return scan_fail(scanner, at,
                         "shift moves a formula to another site, so it needs a line \"sites\" above");
    scanner->at += strlen("shift(");
    slong axis, distance = 1;
    if (!expression_read_formula(scanner, ACROSS_LINES, out) || !expect_punctuation(scanner, ",") ||
        !read_integer(scanner, ACROSS_LINES, &axis, "the number of an axis") ||
        (take_punctuation(scanner, ",") &&
         !read_integer(scanner, ACROSS_LINES, &distance, "a number of sites")))
        return false;
    if (axis < 0 || axis >= axes)
        return scan_fail(scanner, at, "there is no axis %ld; they count from 0 to %d", axis, axes - 1);
    if (holds_axis(out))
        return refuse_axis(scanner, at);
    return expect_punctuation(scanner, ")") && quadratic_shift(scanner, at, out, (int)axis, distance);
}

/* The primes come last, but the variables within must know them, to take the background of the right slice.
 */
bool read_call(scanner_t *scanner, quadratic_t *out, call_reader *read) {
    symbols_t *table = symbols_of(scanner);
    scanner_t ahead = *scanner;
    const symbol_t *formula = symbols_find(table, ahead.at);
    ahead.at += name_length(ahead.at);
    if (*ahead.at == '(' && (!formula || formula->argument_count > 0))
        ahead.at = after_arguments(ahead.at + 1);
    slong primes = take_primes(&ahead);
    table->primes += primes;
    bool done = read(scanner, out);
    table->primes -= primes;
    take_primes(scanner);
    return done;
}
