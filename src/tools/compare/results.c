#include "tools/compare/results.h"

#include "read/scan/source.h"
#include "result/key_names.h"

#include <string.h>

enum { NAME_BYTES = 40 };

void results_ignore(results_t *results, const char *name, const char *meant) {
    char *shown = printable_copy(name, strnlen(name, NAME_BYTES)), *quoted = string_printf("\"%s\"", shown);
    bool listed = results->ignored && strstr(results->ignored, quoted);
    if (!listed && results->ignored_count++ < LISTED_NAMES) {
        string_append(&results->ignored, "%s%s", results->ignored ? ", " : "", quoted);
        if (meant)
            string_append(&results->ignored, " (did you mean %s?)", meant);
    }
    flint_free(quoted);
    flint_free(shown);
}

bool results_recognise(results_t *results, key_id_t *key, slong *index, const char *name) {
    static const char *const labels[] = {"name", "notes", "q", "t", "steps"};
    if (key_find(key, index, name)) {
        if (key_is_comparable(*key))
            return true;
        results_ignore(results, name, NULL);
        return false;
    }
    for (slong k = 0; k < COUNT_OF(labels); k++)
        if (strcmp(name, labels[k]) == 0)
            return false;
    results_ignore(results, name, key_suggestion(name));
    return false;
}

dense_array_t *results_add(results_t *results, key_id_t key, slong index, slong rows, slong cols) {
    results->items = grow(results->items, results->count, sizeof(named_array_t));
    named_array_t *item = results->items + results->count++;
    *item = (named_array_t){.key = key, .index = index};
    fmpq_mat_init(item->array.values, rows, cols);
    return &item->array;
}

void results_take(results_t *results, key_id_t key, slong index, array_t *array) {
    dense_array_t *taken = results_add(results, key, index, 0, 0);
    array_take_dense(taken->values, array);
    taken->nonfinite = array->nonfinite;
    taken->nonfinite_row = array->nonfinite_row;
    taken->nonfinite_col = array->nonfinite_col;
}

void results_clear(results_t *results) {
    for (slong k = 0; k < results->count; k++)
        fmpq_mat_clear(results->items[k].array.values);
    flint_free(results->items);
    flint_free(results->ignored);
    *results = (results_t){0};
}
