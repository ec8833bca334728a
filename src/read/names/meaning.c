/* What a name means where it stands in an expression. */
#include "read/names/symbols.h"

#include <string.h>

#include "read/names/calls.h"
#include "read/names/indices.h"

static bool knows(const names_t *names, const char *at) {
    return symbols_find((const symbols_t *)names, at) != NULL;
}

static bool read_new_word(scanner_t *scanner, quadratic_t *out) {
    const char *at = scanner->at;
    int length = name_length(at);
    if (strncmp(at, "sum(", strlen("sum(")) == 0)
        return read_call(scanner, out, read_sum_call);
    if (strncmp(at, "shift(", strlen("shift(")) == 0)
        return read_call(scanner, out, read_shift_call);
    if (length == 0)
        return scan_expected(scanner, "a number");
    if (at[length] == '(')
        return scan_fail(
            scanner, at,
            "unknown name \"%.*s\"; the functions are sqrt, exp, log, the circular and hyperbolic "
            "ones, sum and shift",
            length, at);
    return scan_fail(scanner, at,
                     "expected a number, but found the unknown name \"%.*s\"; define it above with let, "
                     "parameter or variables",
                     length, at);
}

/* A variable stands for its background plus its deviation from that. */
static bool read_element(scanner_t *scanner, const char *at, const symbol_t *array, quadratic_t *out) {
    const number_t *background = symbols_of(scanner)->background;
    variable_t variable;
    if (!read_variable(scanner, at, array, &variable))
        return false;
    quadratic_add_term(out, variable, NO_VARIABLE, at);
    if (background)
        number_set(&out->constant, background + variable_on_site(variable));
    return true;
}

/* An axis may stand in an index, or in an argument on its way there. In a dispersion relation the symbols of
 * the axes are phases, which any argument may hold; only their names are out of place. */
static bool misplaces_axis(const scanner_t *scanner, const symbol_t *symbol) {
    const symbols_t *table = symbols_of(scanner);
    if (!scanner->reads_angles)
        return number_holds_axis(&symbol->value.constant) && !table->within_index && !table->within_argument;
    for (int axis = 0; axis < table->axis_count; axis++)
        if (symbol->at == table->axes[axis])
            return true;
    return false;
}

static bool read_value(scanner_t *scanner, const char *at, const symbol_t *symbol, quadratic_t *out) {
    symbols_t *table = symbols_of(scanner);
    slong own_primes = take_primes(scanner), primes = table->primes - symbol->primes + own_primes;
    if (!quadratic_copy(scanner, at, out, &symbol->value))
        return false;
    if (!quadratic_varies(out)) {
        if (misplaces_axis(scanner, symbol))
            return refuse_axis(scanner, at);
        return own_primes == 0 || table->hidden_to > 0 ||
               scan_fail(scanner, at, "%.*s is no variable, so it takes no prime", symbol->length, at);
    }
    if (table->within_index)
        return scan_fail(scanner, at, "a variable cannot stand in an index");
    if (*scanner->at == '[')
        return scan_fail(scanner, at, "%.*s takes no index", symbol->length, at);
    if (primes > 0 && table->background_moves)
        return scan_fail(
            scanner, at,
            "the argument %.*s is expanded about the background of the first slice, and the next "
            "has another; pass the primed formula as an argument of its own",
            symbol->length, at);
    return quadratic_move_on(scanner, at, out, primes);
}

static bool read_symbol(scanner_t *scanner, quadratic_t *out) {
    const char *at = scanner->at;
    const symbol_t *found = symbols_find(symbols_of(scanner), at);
    if (!found)
        return read_new_word(scanner, out);
    if (found->kind == SYMBOL_IS_FORMULA)
        return read_call(scanner, out, read_formula_call);
    scanner->at += found->length;
    if (found->kind == SYMBOL_IS_VALUE)
        return read_value(scanner, at, found, out);
    const symbol_t array = *found; /* a sum within an index may move the table */
    return read_element(scanner, at, &array, out);
}

void symbols_init(symbols_t *table, scanner_t *scanner) {
    *table = (symbols_t){.names = {.knows = knows, .read = read_symbol}};
    scanner->names = &table->names;
}
