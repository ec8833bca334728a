/* The statement `background`, and the background of each step. */
#include "read/statements/parts.h"

#include <string.h>

#include "read/names/indices.h"
#include "read/steps/arithmetic.h"

struct variable_background {
    number_t standing;       /* given above the steps */
    number_t before;         /* where the step before ends */
    const char *given_at[2]; /* above the steps, or on each slice of the present step */
};

bool has_background(const char *text) {
    for (const char *at = text; *at; at += *at != '\0') {
        at = after_blanks(at);
        size_t length = strcspn(at, ";\n#%");
        if (is_word(at, "background") && memchr(at, '=', length))
            return true;
        at = at[length] == '#' || at[length] == '%' ? line_end(at) : at + length;
    }
    return false;
}

void background_add_variable(reader_t *reader) {
    slong i = reader->variable_count;
    if (!reader->symbols.names.expands)
        return;
    reader->backgrounds = grow(reader->backgrounds, i, sizeof *reader->backgrounds);
    number_init(&reader->backgrounds[i].standing, 0);
    number_init(&reader->backgrounds[i].before, 0);
    reader->symbols.background = grow(reader->symbols.background, i, 2 * sizeof(number_t));
    numbers_init(reader->symbols.background + 2 * i, 2);
}

/* The variables that a name stands for: one element, or a whole array. They are 2 apart. */
static bool read_target(reader_t *reader, variable_t *first, slong *count) {
    scanner_t *scanner = &reader->scanner;
    const char *at;
    if (!reader_name(reader, &at))
        return false;
    const symbol_t *found = symbols_find(&reader->symbols, at);
    if (!found || found->kind != SYMBOL_IS_ARRAY)
        return scan_fail(scanner, at, "%.*s is not among the variables above this line", name_length(at), at);
    symbol_t array = *found;
    scanner_t ahead = *scanner;
    take_primes(&ahead);
    *count = *ahead.at == '[' ? 1 : array_length(&array);
    array.index_count *= *ahead.at == '[';
    if (!read_variable(scanner, at, &array, first))
        return false;
    if (*first != variable_on_site(*first))
        return scan_fail(scanner, at, "a background is the same on every site, so leave out the site");
    return *first % 2 == 0 || reader->block_count > 0 ||
           scan_fail(scanner, at, "above the steps a background holds on every slice, so it takes no prime");
}

static bool set_background(reader_t *reader, const char *at, variable_t variable, const number_t *value) {
    struct variable_background *own = reader->backgrounds + variable / 2;
    if (own->given_at[variable % 2])
        return scan_fail(&reader->scanner, at, "the background of %s%s is given twice",
                         reader->variables[variable / 2], variable % 2 ? "'" : "");
    own->given_at[variable % 2] = at;
    number_set(reader->block_count > 0 ? reader->symbols.background + variable : &own->standing, value);
    return true;
}

static bool read_assignment(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    const char *at = after_blanks(scanner->at);
    variable_t first = 0;
    slong count = 0;
    quadratic_t value;
    quadratic_init(&value);
    bool done = read_target(reader, &first, &count) && reader_equals(reader) &&
                expression_read_formula(scanner, WITHIN_LINE, &value) &&
                reader_refuse_decimal_comma(reader) &&
                (!quadratic_varies(&value) ||
                 scan_fail(scanner, at, "a background is a number, and holds no variable"));
    for (slong k = 0; done && k < count; k++)
        done = set_background(reader, at, first + 2 * k, &value.constant);
    quadratic_clear(&value);
    scan_skip(scanner);
    return done;
}

bool read_background(reader_t *reader) {
    if (!reader->symbols.names.expands)
        return scan_expected(&reader->scanner, "a value for a variable, as in: background x = pi");
    if (reader->block_count > 0 && reader->background_is_settled)
        return scan_fail(&reader->scanner, reader->statement,
                         "a background stands above all steps, or within a step above its actions");
    do {
        if (!read_assignment(reader))
            return false;
    } while (scan_take(&reader->scanner, ","));
    return true;
}

void background_begin_step(reader_t *reader) {
    reader->background_is_settled = false;
    for (slong i = 0; reader->backgrounds && i < reader->variable_count; i++) {
        struct variable_background *own = reader->backgrounds + i;
        number_swap(&own->before, reader->symbols.background + 2 * i + 1);
        for (int later = 0; later < 2; later++) {
            number_set(reader->symbols.background + 2 * i + later, &own->standing);
            own->given_at[later] = NULL;
        }
    }
}

bool background_settle(reader_t *reader, slong repeat) {
    scanner_t *scanner = &reader->scanner;
    reader->background_is_settled = true;
    reader->symbols.background_moves = false;
    for (slong i = 0; reader->backgrounds && i < reader->variable_count; i++) {
        const struct variable_background *own = reader->backgrounds + i;
        const number_t *first = reader->symbols.background + 2 * i;
        const char *at = own->given_at[0] ? own->given_at[0] : reader->statement,
                   *name = reader->variables[i];
        bool moves = !number_equal(scanner, reader->statement, first, first + 1);
        reader->symbols.background_moves |= moves;
        if (reader->block_count > 1 && !number_equal(scanner, reader->statement, first, &own->before))
            return scan_fail(
                scanner, at,
                "the background of %s on slice %ld is not that of %s' in the step before; within a "
                "step, give it on both slices",
                name, reader->step_count - repeat, name);
        if (moves && repeat > 1)
            return scan_fail(scanner, at,
                             "a repeated step must end on the background on which it starts, but %s and %s' "
                             "differ; write the steps with a loop",
                             name, name);
    }
    return scanner->status == DLCE_OK;
}

void clear_background(reader_t *reader) {
    for (slong i = 0; reader->backgrounds && i < reader->variable_count; i++) {
        number_clear(&reader->backgrounds[i].standing);
        number_clear(&reader->backgrounds[i].before);
        numbers_clear(reader->symbols.background + 2 * i, 2);
    }
    flint_free(reader->backgrounds);
    flint_free(reader->symbols.background);
}
