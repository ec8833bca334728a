#include "read/case/overrides.h"

#include <string.h>

#include "read/names/symbols.h"
#include "text/markup.h"
#include "text/notation.h"

static override_t *find(const overrides_t *overrides, const char *at) {
    for (slong k = 0; k < overrides->count; k++) {
        override_t *item = overrides->items + k;
        if (item->length == name_length(at) && memcmp(item->text, at, (size_t)item->length) == 0)
            return item;
    }
    return NULL;
}

static bool find_symbol(int *symbol, overrides_t *overrides, scanner_t *scanner, const char *at) {
    char *name = string_printf("%.*s", name_length(at), at);
    int k = 0;
    while (k < overrides->open_count && strcmp(overrides->open[k].name, name) != 0)
        k++;
    if (k == overrides->open_count && k < LIMIT_PARAMETERS)
        overrides->open[overrides->open_count++].name = name;
    else
        flint_free(name);
    *symbol = SYMBOL_PARAMETER + k;
    return k < LIMIT_PARAMETERS ||
           scan_limit(scanner, at, "the limit is %d parameters without a value", LIMIT_PARAMETERS);
}

bool overrides_open(int *symbol, overrides_t *overrides, scanner_t *scanner, const char *at) {
    if (!find_symbol(symbol, overrides, scanner, at))
        return false;
    bool *is_declared = &overrides->open[*symbol - SYMBOL_PARAMETER].is_declared, is_new = !*is_declared;
    *is_declared = true;
    return is_new ||
           scan_fail(scanner, at, "%.*s is declared twice; take it out of the loop", name_length(at), at);
}

typedef struct {
    names_t names;
    overrides_t *overrides;
    scanner_t *of_case;
} value_names_t;

static bool read_value(overrides_t *overrides, override_t *item, scanner_t *of_case);

static bool knows(const names_t *names, const char *at) {
    const value_names_t *table = (const value_names_t *)names;
    return find(table->overrides, at) || is_known_name(table->of_case, at);
}

/* A name that the case has not defined yet must turn out to be a parameter. */
static bool read_name(scanner_t *scanner, quadratic_t *out) {
    value_names_t *table = (value_names_t *)scanner->names;
    const char *at = scanner->at;
    override_t *item = find(table->overrides, at);
    int symbol;
    if (name_length(at) == 0 || at[name_length(at)] == '(')
        return scan_expected(scanner, "a number");
    if (!item && is_known_name(table->of_case, at)) {
        scanner->names = table->of_case->names;
        bool done = scanner->names->read(scanner, out);
        scanner->names = &table->names;
        return done;
    }
    scanner->at += name_length(at);
    if (item && item->is_being_read)
        return scan_fail(scanner, at, "this gives %.*s in terms of itself", item->length, at);
    if (item ? !read_value(table->overrides, item, table->of_case)
             : !find_symbol(&symbol, table->overrides, scanner, at))
        return false;
    if (item)
        number_set(&out->constant, &item->value);
    else
        scalar_set_symbol(&out->constant.value, symbol);
    return true;
}

/* Evaluates the item's value, once. A failure becomes that of the case's scanner, with its place in the
 * value. */
static bool read_value(overrides_t *overrides, override_t *item, scanner_t *of_case) {
    if (item->is_read)
        return true;
    char *shown = printable_copy(item->text, strlen(item->text)), *path = string_printf("--set %s", shown);
    source_t source = {.path = path, .data = shown, .size = strlen(shown)};
    dlce_status status = source_decode(&source, of_case->error);
    if (status == DLCE_OK) {
        value_names_t names = {{.knows = knows, .read = read_name}, overrides, of_case};
        scanner_t scanner;
        quadratic_t value;
        scanner_init(&scanner, &source, of_case->error);
        quadratic_init(&value);
        scanner.names = &names.names;
        scanner.at = strchr(scanner.at, '=') + 1;
        item->is_being_read = true;
        item->is_read = expression_read_formula(&scanner, WITHIN_LINE, &value) &&
                        (!quadratic_varies(&value) ||
                         scan_fail(&scanner, source.data, "a value cannot hold variables")) &&
                        (!*after_blanks(scanner.at) || scan_expected(&scanner, "the end of the value"));
        item->is_being_read = false;
        number_swap(&item->value, &value.constant);
        quadratic_clear(&value);
        status = scanner.status;
    }
    source_clear(&source);
    flint_free(path);
    if (of_case->status == DLCE_OK)
        of_case->status = status;
    return item->is_read;
}

dlce_status overrides_init(overrides_t *out, const char *const *texts, dlce_error *error) {
    *out = (overrides_t){0};
    for (; texts && *texts; texts++) {
        override_t item = {.text = *texts, .length = name_length(*texts)};
        if (find(out, item.text))
            return fail(error, DLCE_BAD_INPUT, "--set gives %.*s twice", item.length, item.text);
        number_init(&item.value, 0);
        if (item.length == 0 || *after_blanks(item.text + item.length) != '=') {
            char *shown = printable_copy(item.text, strlen(item.text));
            fail(error, DLCE_BAD_INPUT, "--set %s: expected NAME=VALUE", shown);
            flint_free(shown);
            return DLCE_BAD_INPUT;
        }
        out->items = grow(out->items, out->count, sizeof item);
        out->items[out->count++] = item;
    }
    return DLCE_OK;
}

void overrides_clear(overrides_t *overrides) {
    for (slong k = 0; k < overrides->count; k++)
        number_clear(&overrides->items[k].value);
    flint_free(overrides->items);
    for (int k = 0; k < overrides->open_count; k++)
        flint_free(overrides->open[k].name);
}

bool overrides_use(const number_t **out, overrides_t *overrides, scanner_t *scanner, const char *at) {
    override_t *item = find(overrides, at);
    *out = item ? &item->value : NULL;
    if (item)
        item->used = true;
    return !item || read_value(overrides, item, scanner);
}

static char *value_in_prose(const dlce_case *input, const overrides_t *overrides, const override_t *item,
                            const char *written) {
    char *marked[LIMIT_PARAMETERS];
    symbol_names_t names = {.of[SYMBOL_PI] = "π"};
    for (int k = 0; k < overrides->open_count; k++)
        names.of[SYMBOL_PARAMETER + k] = marked[k] = name_formula(&input->tex_names, overrides->open[k].name);
    char *value = written[strspn(written, "+-.0123456789eE")] ? notation_function(&item->value.value, &names)
                                                              : string_printf("%s", written);
    char *name = string_printf("%.*s", item->length, item->text),
         *symbol = name_formula(&input->tex_names, name);
    char *prose = markup("Here $%s = %s$.", symbol, value);
    flint_free(name);
    flint_free(symbol);
    flint_free(value);
    for (int k = 0; k < overrides->open_count; k++)
        flint_free(marked[k]);
    return prose;
}

dlce_status overrides_finish(const overrides_t *overrides, dlce_case *input, dlce_error *error) {
    for (int k = 0; k < overrides->open_count; k++)
        if (!overrides->open[k].is_declared)
            return fail(error, DLCE_BAD_INPUT,
                        "%s: a value of --set holds %s, which is no parameter of this case, and no constant "
                        "above the name that is set",
                        input->path, overrides->open[k].name);
    for (slong k = 0; k < overrides->count; k++) {
        const override_t *item = overrides->items + k;
        if (!item->used)
            return fail(error, DLCE_BAD_INPUT,
                        "%s: --set names %.*s, but no let or parameter of this case does", input->path,
                        item->length, item->text);
        const char *value = after_blanks(strchr(item->text, '=') + 1);
        char *shown = printable_copy(value, strlen(value));
        case_add_note_with_prose(
            input, string_printf("--set gave %.*s the value %s", item->length, item->text, shown),
            value_in_prose(input, overrides, item, shown));
        flint_free(shown);
    }
    return DLCE_OK;
}
