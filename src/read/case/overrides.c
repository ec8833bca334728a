#include "read/case/overrides.h"

#include <string.h>

#include "read/case/symbols.h"
#include "text/markup.h"
#include "text/surd_text.h"

static override_t *find(const overrides_t *overrides, const char *at) {
    for (slong k = 0; k < overrides->count; k++) {
        override_t *item = overrides->items + k;
        if (item->length == name_length(at) && memcmp(item->text, at, (size_t)item->length) == 0)
            return item;
    }
    return NULL;
}

static bool read_assignment(scanner_t *scanner, override_t *item) {
    if (item->length == 0 || *after_blanks(item->text + item->length) != '=')
        return scan_fail(scanner, scanner->at, "expected NAME=VALUE");
    scanner->at = strchr(scanner->at, '=') + 1;
    if (!expression_read_sum(scanner, WITHIN_LINE, &item->value))
        return false;
    return !*after_blanks(scanner->at) || scan_expected(scanner, "the end of the value");
}

static dlce_status read_override(override_t *item, dlce_error *error) {
    char *shown = printable_copy(item->text, strlen(item->text)), *path = string_printf("--set %s", shown);
    source_t source = {.path = path, .data = shown, .size = strlen(shown)};
    dlce_status status = source_decode(&source, error);
    if (status == DLCE_OK) {
        scanner_t scanner;
        scanner_init(&scanner, &source, error);
        read_assignment(&scanner, item);
        status = scanner.status;
    }
    source_clear(&source);
    flint_free(path);
    return status;
}

dlce_status overrides_init(overrides_t *out, const char *const *texts, dlce_error *error) {
    *out = (overrides_t){0};
    dlce_status status = DLCE_OK;
    for (; status == DLCE_OK && texts && *texts; texts++) {
        override_t item = {.text = *texts, .length = name_length(*texts)};
        if (find(out, item.text))
            return fail(error, DLCE_BAD_INPUT, "--set gives %.*s twice", item.length, item.text);
        number_init(&item.value, 0);
        status = read_override(&item, error);
        out->items = grow(out->items, out->count, sizeof item);
        out->items[out->count++] = item;
    }
    return status;
}

void overrides_clear(overrides_t *overrides) {
    for (slong k = 0; k < overrides->count; k++)
        number_clear(&overrides->items[k].value);
    flint_free(overrides->items);
}

const number_t *overrides_use(overrides_t *overrides, const char *at) {
    override_t *item = find(overrides, at);
    if (!item)
        return NULL;
    item->used = true;
    return &item->value;
}

static char *value_in_prose(const dlce_case *input, const override_t *item, const char *written) {
    surd_t exact = {0};
    number_add_to_surd(&exact, &item->value);
    bool as_written =
        item->value.algebraic || item->value.function || !written[strspn(written, "+-.0123456789eE")];
    char *value = as_written ? string_printf("%s", written) : text_surd(&exact, &SURD_AS_PRINT);
    char *name = string_printf("%.*s", item->length, item->text),
         *symbol = name_formula(&input->tex_names, name);
    char *prose = markup("Here $%s = %s$.", symbol, value);
    flint_free(name);
    flint_free(symbol);
    flint_free(value);
    surd_clear(&exact);
    return prose;
}

dlce_status overrides_finish(const overrides_t *overrides, dlce_case *input, dlce_error *error) {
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
            value_in_prose(input, item, shown));
        flint_free(shown);
    }
    return DLCE_OK;
}
