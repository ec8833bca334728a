/* The statements that define names: let, parameter, variables and tex. */
#include "read/statements/parts.h"

#include <string.h>

#include "eigen/real_roots.h"
#include "parameter/range.h"
#include "read/names/calls.h"
#include "read/names/indices.h"
#include "text/text.h"

static bool define(reader_t *reader, const char *name, quadratic_t *value) {
    symbol_t *symbol = symbols_define(&reader->symbols, &reader->scanner, name);
    if (symbol)
        quadratic_swap(&symbol->value, value);
    return symbol != NULL;
}

static bool read_argument_names(reader_t *reader, symbol_t *formula) {
    scanner_t *scanner = &reader->scanner;
    if (!scan_take(scanner, "("))
        return true;
    do {
        const char *name;
        if (!reader_name(reader, &name))
            return false;
        if (formula->argument_count == LIMIT_ARGUMENTS)
            return scan_limit(scanner, name, "this is past the limit of %d arguments", LIMIT_ARGUMENTS);
        int length = name_length(name);
        for (int k = 0; k < formula->argument_count; k++)
            if (name_length(formula->arguments[k]) == length &&
                memcmp(formula->arguments[k], name, (size_t)length) == 0)
                return scan_fail(scanner, name, "two arguments have this name");
        formula->arguments[formula->argument_count++] = name;
        scanner->at = after_blanks(scanner->at);
    } while (scan_take(scanner, ","));
    return scan_take(scanner, ")") || scan_expected(scanner, "\",\" or \")\"");
}

/* One with arguments is read at each use. So is one whose variables have a background, since that may change.
 */
static bool define_formula(reader_t *reader, const char *name, symbol_t formula) {
    scanner_t *scanner = &reader->scanner;
    const number_t *given = NULL;
    if (formula.body_end == formula.body)
        return scan_expected(scanner, "a formula");
    if (!overrides_use(&given, reader->overrides, scanner, name))
        return false;
    if (given)
        return scan_fail(scanner, name, "--set cannot replace %.*s, which holds variables or takes arguments",
                         name_length(name), name);
    symbol_t *symbol = symbols_define(&reader->symbols, scanner, name);
    if (!symbol)
        return false;
    formula.at = name;
    formula.length = symbol->length;
    formula.next = symbol->next;
    formula.value = symbol->value;
    *symbol = formula;
    scanner->at = formula.body_end;
    return true;
}

bool read_let(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    const char *name;
    symbol_t formula = {.kind = SYMBOL_IS_FORMULA};
    if (!reader_name(reader, &name) || !read_argument_names(reader, &formula) || !reader_equals(reader))
        return false;
    if (formula.argument_count > 0 || reader->symbols.names.expands) {
        formula.body_end = formula_end(formula.body = after_blanks(scanner->at));
        formula.may_vary = formula_may_vary(&reader->symbols, formula.body, formula.body_end);
    }
    if (formula.argument_count > 0 || formula.may_vary)
        return define_formula(reader, name, formula);
    quadratic_t value;
    quadratic_init(&value);
    bool done = expression_read_formula(scanner, WITHIN_LINE, &value) && reader_refuse_decimal_comma(reader);
    const number_t *given = NULL;
    done = done && overrides_use(&given, reader->overrides, scanner, name);
    if (done && given && value.count > 0)
        done = scan_fail(scanner, name, "--set cannot replace %.*s, which holds variables", name_length(name),
                         name);
    if (given)
        number_set(&value.constant, given);
    if (done && reader->loop_count == 0 && reader->flags) {
        char *text = string_printf("%.*s", name_length(name), name);
        reader_undo_rounding(reader, &value.constant, text);
        flint_free(text);
    }
    done = done && define(reader, name, &value);
    quadratic_clear(&value);
    return done;
}

/* Takes a < or a >, and gives it; else 0. */
static char take_comparison(scanner_t *scanner) {
    scanner->at = after_blanks(scanner->at);
    return *scanner->at == '<' || *scanner->at == '>' ? *scanner->at++ : 0;
}

static bool read_bound(scanner_t *scanner, surd_t *out) {
    const char *at = after_blanks(scanner->at);
    if (*at == '=')
        return scan_fail(scanner, at,
                         "a range leaves out its ends: write < or >. For an end itself, use --set");
    number_t bound;
    number_init(&bound, 0);
    bool done =
        expression_read_sum(scanner, WITHIN_LINE, &bound) &&
        (!scalar_symbols(&bound.value) || scan_fail(scanner, at, "the end of a range must be a number"));
    if (done)
        scalar_init_surd(out, &bound.value);
    number_clear(&bound);
    return done;
}

/* The sign of a - b. */
static int compare(const surd_t *a, const surd_t *b) {
    qqbar_ptr values = _qqbar_vec_init(2);
    surd_get_qqbar(values, a);
    surd_get_qqbar(values + 1, b);
    int sign = real_root_compare(values, values + 1);
    _qqbar_vec_clear(values, 2);
    return sign;
}

/* "a", "a > 0", "0 < a" or "0 < a < 1", and the same with each sign turned round. */
static bool read_parameter_range(reader_t *reader, const char **name, parameter_t *range) {
    scanner_t *scanner = &reader->scanner;
    const char *at = after_blanks(scanner->at);
    char before = 0, after;
    char sign = at[strcspn(at, "<>#%;\n")];
    if (sign != '<' && sign != '>')
        return reader_name(reader, name);
    if (name_length(at) == 0 || is_known_name(scanner, at) || at[name_length(at)] == '(') {
        surd_t bound = {0};
        if (!read_bound(scanner, &bound))
            return false;
        before = take_comparison(scanner);
        range->bounds[before == '>'] = bound;
        range->is_bounded[before == '>'] = true;
        if (!before || *scanner->at == '=')
            return before ? read_bound(scanner, NULL) : scan_expected(scanner, "< or >");
    }
    if (!reader_name(reader, name))
        return false;
    if (!(after = take_comparison(scanner)))
        return true;
    if (before && after != before)
        return scan_fail(scanner, scanner->at - 1, "the two signs of a range must point the same way");
    range->is_bounded[after == '<'] = true;
    return read_bound(scanner, range->bounds + (after == '<')) &&
           (!before || compare(range->bounds, range->bounds + 1) < 0 ||
            scan_fail(scanner, at, "no number lies in this range"));
}

/* The range becomes a condition on the parameters in the formula, some of which may be declared later. */
static bool keep_range(reader_t *reader, const char *name, const scalar_t *formula,
                       const parameter_t *range) {
    reader->kept_ranges = grow(reader->kept_ranges, reader->kept_range_count, sizeof *reader->kept_ranges);
    struct kept_range *kept = reader->kept_ranges + reader->kept_range_count++;
    scalar_t gap;
    kept->name = name;
    scalar_init(&kept->positive);
    scalar_init(&gap);
    scalar_set_si(&kept->positive, range->is_bounded[1] ? -1 : 1);
    bool fits = true;
    for (int side = 0; side < 2 && fits; side++)
        if (range->is_bounded[side]) {
            scalar_set_surd(&gap, range->bounds + side);
            fits = scalar_sub(&gap, formula, &gap) && scalar_mul(&kept->positive, &kept->positive, &gap);
        }
    scalar_clear(&gap);
    return fits ||
           scan_limit(&reader->scanner, name, "this range and its formula are past the limit of degree %d",
                      LIMIT_ALGEBRAIC_DEGREE);
}

bool finish_ranges(reader_t *reader) {
    system_t *system = &reader->input->system;
    unsigned declared = 0;
    for (slong k = 0; k < system->parameter_count; k++)
        declared |= 1U << system->parameters[k].symbol;
    for (slong k = 0; k < reader->kept_range_count; k++) {
        const struct kept_range *kept = reader->kept_ranges + k;
        dlce_error reason;
        if (scalar_symbols(&kept->positive) & ~declared) /* overrides_finish refuses that */
            continue;
        dlce_status status = ranges_restrict(system, &kept->positive, &reason);
        if (status != DLCE_OK)
            return (status == DLCE_BAD_INPUT ? scan_fail : scan_limit)(
                &reader->scanner, kept->name, "--set gives %.*s %s", name_length(kept->name), kept->name,
                reason.message);
    }
    return true;
}

static bool check_given_value(reader_t *reader, const char *name, const number_t *given,
                              const parameter_t *range) {
    if (scalar_symbols(&given->value))
        return !(range->is_bounded[0] || range->is_bounded[1]) ||
               keep_range(reader, name, &given->value, range);
    surd_t value;
    scalar_init_surd(&value, &given->value);
    bool is_inside = (!range->is_bounded[0] || compare(range->bounds, &value) <= 0) &&
                     (!range->is_bounded[1] || compare(&value, range->bounds + 1) <= 0);
    surd_clear(&value);
    return is_inside || scan_fail(&reader->scanner, name, "--set gives %.*s a value outside its range",
                                  name_length(name), name);
}

/* Takes the bounds if the parameter stays open. */
static bool define_parameter(reader_t *reader, const char *name, parameter_t *range) {
    scanner_t *scanner = &reader->scanner;
    const number_t *given;
    if (*after_blanks(scanner->at) == '=')
        return scan_fail(scanner, reader->statement,
                         "a parameter has no value in the file; use let for a constant, or --set");
    symbol_t *symbol = overrides_use(&given, reader->overrides, scanner, name)
                           ? symbols_define(&reader->symbols, scanner, name)
                           : NULL;
    if (symbol && given) {
        number_set(&symbol->value.constant, given);
        reader->parameter_was_set = true;
        return number_refuse_pi(scanner, name, given) && check_given_value(reader, name, given, range);
    }
    if (!symbol || !overrides_open(&range->symbol, reader->overrides, scanner, name))
        return false;
    scalar_set_symbol(&symbol->value.constant.value, range->symbol);
    char *text = string_printf("%.*s", symbol->length, name);
    parameter_t *added = system_add_parameter(&reader->input->system, text, range->symbol);
    flint_free(text);
    range->name = added->name;
    *added = *range;
    *range = (parameter_t){0};
    if (!reader->assembly.parameter_at)
        reader->assembly.parameter_at = name;
    return true;
}

bool read_parameter(reader_t *reader) {
    const char *name = NULL;
    parameter_t range = {0};
    bool done = read_parameter_range(reader, &name, &range) && define_parameter(reader, name, &range);
    surd_clear(range.bounds);
    surd_clear(range.bounds + 1);
    return done;
}

static bool read_array_sizes(reader_t *reader, symbol_t *array) {
    scanner_t *scanner = &reader->scanner;
    if (!scan_take(scanner, "["))
        return true;
    do {
        const char *at = after_blanks(scanner->at);
        slong size;
        if (!read_integer(scanner, WITHIN_LINE, &size, "a size"))
            return false;
        if (size < 1)
            return scan_fail(scanner, at, "a size must be at least 1");
        if (array->index_count == LIMIT_INDICES)
            return scan_limit(scanner, at, "this is past the limit of %d indices", LIMIT_INDICES);
        array->sizes[array->index_count++] = (int)FLINT_MIN(size, LIMIT_Q + 1);
        scanner->at = after_blanks(scanner->at);
    } while (scan_take(scanner, ","));
    return scan_take(scanner, "]") || scan_expected(scanner, "\",\" or \"]\"");
}

static bool read_symmetry(scanner_t *scanner, symbol_t *array) {
    const char *at = after_blanks(scanner->at);
    if (array->index_count < 2 || !is_word(at, "symmetric") || at[strlen("symmetric")] == '[')
        return true;
    scanner->at = at + strlen("symmetric");
    array->is_symmetric = true;
    for (int k = 1; k < array->index_count; k++)
        if (array->sizes[k] != array->sizes[0])
            return scan_fail(scanner, at, "a symmetric array needs the same size for each index");
    return true;
}

static char *element_name(const symbol_t *array, const int *indices) {
    char *name = string_printf("%.*s", array->length, array->at);
    for (int k = 0; k < array->index_count; k++)
        string_append(&name, "%s%d%s", k == 0 ? "[" : ",", indices[k],
                      k + 1 == array->index_count ? "]" : "");
    return name;
}

static bool read_declaration(reader_t *reader) {
    const char *name;
    symbol_t shape = {0};
    if (!reader_name(reader, &name) || !read_array_sizes(reader, &shape) ||
        !read_symmetry(&reader->scanner, &shape))
        return false;
    slong count = array_length(&shape);
    if (reader->variable_count + count > LIMIT_Q)
        return scan_limit(&reader->scanner, name, "this makes more variables on a slice than the limit of %d",
                          LIMIT_Q);
    symbol_t *symbol = symbols_define(&reader->symbols, &reader->scanner, name);
    if (!symbol)
        return false;
    symbol->kind = SYMBOL_IS_ARRAY;
    symbol->first_variable = reader->variable_count;
    symbol->is_symmetric = shape.is_symmetric;
    symbol->index_count = shape.index_count;
    memcpy(symbol->sizes, shape.sizes, sizeof shape.sizes);
    int indices[LIMIT_INDICES] = {0};
    for (slong k = 0; k < count; k++, array_next_indices(indices, symbol)) {
        background_add_variable(reader);
        reader->variables = grow(reader->variables, reader->variable_count, sizeof(char *));
        reader->variables[reader->variable_count++] = element_name(symbol, indices);
    }
    return true;
}

bool read_variables(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    if (reader->action_at)
        return scan_fail(scanner, reader->statement,
                         "all slices have the same variables, so name them above the first action");
    reader->variables_at = reader->statement;
    bool comma;
    do {
        if (!read_declaration(reader))
            return false;
        scan_skip(scanner);
        comma = scan_take(scanner, ",");
    } while (comma || name_length(scanner->at) > 0);
    return true;
}

/* Between double quotes, in which a backslash is itself. */
static bool read_tex_text(scanner_t *scanner, char **out, int index_count) {
    const char *at = after_blanks(scanner->at);
    size_t length = *at == '"' ? strcspn(at + 1, "\"\n") : 0;
    if (*at != '"' || at[length + 1] != '"')
        return scan_fail(scanner, at, "expected TeX in double quotes, such as \"h_{xx}\"");
    *out = string_printf("%.*s", (int)length, at + 1);
    scanner->at = after_blanks(at + length + 2);
    char *fault = tex_name_fault(*out, index_count);
    bool done = !fault || scan_fail(scanner, at, "%s", fault);
    flint_free(fault);
    return done;
}

bool read_tex(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    tex_names_t *names = &reader->input->tex_names;
    const char *name;
    if (!reader_name(reader, &name) || !reader_equals(reader))
        return false;
    const symbol_t *symbol = symbols_find(&reader->symbols, name);
    if (!symbol)
        return scan_fail(scanner, name, "%.*s is not defined above this line", name_length(name), name);
    names->items = grow(names->items, names->count, sizeof(tex_name_t));
    tex_name_t *item = names->items + names->count++;
    item->name = string_printf("%.*s", symbol->length, name);
    return read_tex_text(scanner, &item->tex, symbol->index_count) &&
           (!scan_take(scanner, ",") || read_tex_text(scanner, &item->momentum, symbol->index_count));
}

bool finish_variables(reader_t *reader) {
    slong q = reader->input->system.q;
    if (reader->variables && reader->variable_count != q)
        return scan_fail(&reader->scanner, reader->variables_at,
                         "the names are for %ld %s, but the largest slice has %ld", reader->variable_count,
                         reader->variable_count == 1 ? "variable" : "variables", q);
    reader->input->variables = reader->variables;
    reader->variables = NULL;
    return true;
}

void clear_names(reader_t *reader) {
    for (slong k = 0; k < reader->kept_range_count; k++)
        scalar_clear(&reader->kept_ranges[k].positive);
    flint_free(reader->kept_ranges);
    if (reader->variables)
        strings_free(reader->variables, reader->variable_count);
}
