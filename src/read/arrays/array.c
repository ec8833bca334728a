/* Lists of arrays, and the pieces that the readers of all formats share. */
#include <search.h>
#include <string.h>

#include "read/arrays/array_formats.h"
#include "read/scan/limits.h"

enum { NAMES_SHOWN = 12 };

void matrix_resize(fmpq_mat_t matrix, slong rows, slong cols) {
    fmpq_mat_clear(matrix);
    fmpq_mat_init(matrix, rows, cols);
}

array_t *array_list_add(array_list_t *list, slong rows, slong cols, dlce_error *error) {
    /* An empty matrix still costs a pointer for each row. */
    if (FLINT_MAX(rows, 1) > LIMIT_ENTRIES / FLINT_MAX(cols, 1)) {
        fail(error, DLCE_UNDECIDED, "a matrix of %ld x %ld is past the limit of %d entries", rows, cols,
             LIMIT_ENTRIES);
        return NULL;
    }
    list->entry_count += rows * FLINT_MAX(cols, 1);
    if (list->entry_count > LIMIT_READ_ENTRIES) {
        fail(error, DLCE_UNDECIDED, "the matrices together are past the limit of %d entries",
             LIMIT_READ_ENTRIES);
        return NULL;
    }
    list->items = grow(list->items, list->count, sizeof(array_t));
    array_t *array = list->items + list->count++;
    array->dimensions = 2;
    fmpq_mat_init(array->values, rows, cols);
    return array;
}

array_t *scan_new_array(scanner_t *scanner, const char *at, array_list_t *list, slong rows, slong cols) {
    dlce_error error;
    array_t *array = array_list_add(list, rows, cols, &error);
    if (!array)
        scan_adopt(scanner, at, DLCE_UNDECIDED, &error);
    return array;
}

bool array_mark_nonfinite(array_t *array, slong row, slong col, unsigned flags) {
    if (!array->nonfinite) {
        array->nonfinite = true;
        array->nonfinite_row = row;
        array->nonfinite_col = col;
    }
    return flags & READ_KEEP_NONFINITE;
}

bool scan_array_entry(scanner_t *scanner, array_t *array, slong row, slong col, unsigned flags) {
    const char *at = scanner->at = after_blanks(scanner->at);
    if (!starts_signed_number(at) && nonfinite_length(at)) {
        scanner->at += nonfinite_length(at);
        return array_mark_nonfinite(array, row, col, flags) ||
               scan_fail(scanner, at, "NaN and infinity have no exact value");
    }
    fmpq *entry = fmpq_mat_entry(array->values, row, col);
    fmpq_t term;
    fmpq_init(term);
    bool done = scan_decimal(scanner, term, NULL, '.');
    if (fmpq_is_zero(entry)) {
        fmpq_swap(entry, term);
    } else {
        fmpq_add(entry, entry, term);
        done = done && scan_spend_on(scanner, at, entry);
    }
    fmpq_clear(term);
    if (done && !is_blank(*scanner->at) && !is_line_end(*scanner->at)) {
        const char *what = *scanner->at == ',' ? "a number with a decimal point, not a comma" : "a number";
        scanner->at = at;
        return scan_expected(scanner, what);
    }
    return done;
}

bool scan_index(scanner_t *scanner, slong *index, slong size, const char *what) {
    const char *at = after_blanks(scanner->at);
    if (!scan_count(scanner, index, what))
        return false;
    if (*index < 1 || *index > size)
        return scan_fail(scanner, at, "expected %s from 1 to %ld, but found %ld", what, size, *index);
    --*index;
    return true;
}

array_t *array_list_find(const array_list_t *list, const char *name) {
    for (slong k = 0; k < list->count; k++)
        if (list->items[k].name && strcmp(list->items[k].name, name) == 0)
            return list->items + k;
    return NULL;
}

char *array_list_names(const array_list_t *list) {
    char *names = string_printf("%s", list->count ? "" : "nothing");
    for (slong k = 0; k < FLINT_MIN(list->count, NAMES_SHOWN); k++)
        string_append(&names, "%s%s", k ? ", " : "",
                      list->items[k].name ? list->items[k].name : "one matrix with no name");
    if (list->count > NAMES_SHOWN)
        string_append(&names, ", ...");
    return names;
}

/* A search tree keeps this quick for the many arrays of a long history. */
static int compare_names(const void *a, const void *b) {
    return strcmp(a, b);
}

dlce_status array_list_name_last(array_list_t *list, const char *name, size_t length, dlce_error *error) {
    char *copy = list->items[list->count - 1].name = printable_copy(name, length);
    char *const *known = tsearch(copy, &list->names, compare_names);
    if (!known)
        return fail(error, DLCE_UNDECIDED, "out of memory");
    return *known == copy ? DLCE_OK : fail(error, DLCE_BAD_INPUT, "%s is given twice", copy);
}

void array_list_clear(array_list_t *list) {
    while (list->names) /* a node starts with its key */
        tdelete(*(char **)list->names, &list->names, compare_names);
    for (slong k = 0; k < list->count; k++) {
        flint_free(list->items[k].name);
        fmpq_mat_clear(list->items[k].values);
    }
    flint_free(list->items);
    *list = (array_list_t){0};
}
