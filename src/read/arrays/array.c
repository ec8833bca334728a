#include "read/arrays/array.h"

#include "base/progress.h"

enum { ENTRIES_PER_REPORT = 1 << 16, FIRST_CAPACITY = 64 };

dlce_status array_start(array_t *array, slong rows, slong cols, dlce_error *error) {
    /* An empty matrix still costs something for each row. */
    if (FLINT_MAX(rows, 1) > LIMIT_ENTRIES / FLINT_MAX(cols, 1))
        return fail(error, DLCE_UNDECIDED, "a matrix of %ld x %ld is past the limit of %d entries", rows,
                    cols, LIMIT_ENTRIES);
    array->dimensions = 2;
    array->rows = rows;
    array->cols = cols;
    array->entries.expected = rows * cols;
    return DLCE_OK;
}

static void set_capacity(pending_t *entries, slong capacity) {
    entries->capacity = FLINT_MAX(capacity, 1);
    entries->place = flint_realloc(entries->place, (size_t)entries->capacity * sizeof(slong));
    entries->value = flint_realloc(entries->value, (size_t)entries->capacity * sizeof(fmpq));
}

fmpq *array_add(array_t *array, slong row, slong col) {
    pending_t *entries = &array->entries;
    if (++entries->given % ENTRIES_PER_REPORT == 0 &&
        !progress_stage("reading the matrix", entries->given, entries->expected))
        return NULL;
    bool last_is_zero = entries->count > 0 && fmpq_is_zero(entries->value + entries->count - 1);
    if (!last_is_zero) {
        if (entries->count == entries->capacity)
            set_capacity(entries, FLINT_MAX(2 * entries->capacity, FIRST_CAPACITY));
        fmpq_init(entries->value + entries->count++);
    }
    entries->place[entries->count - 1] = row * array->cols + col;
    return entries->value + entries->count - 1;
}

const char COMPLEX_STEP[] = "is complex, but steps are real; only a lone matrix may be complex";

array_t *array_imaginary(array_t *array) {
    if (!array->imaginary) {
        array->imaginary = allocate(1, sizeof(array_t));
        array_start(array->imaginary, array->rows, array->cols, NULL);
        array->imaginary->entries.expected = array->entries.expected;
    }
    return array->imaginary;
}

bool array_mark_nonfinite(array_t *array, slong row, slong col) {
    if (!array->nonfinite) {
        array->nonfinite = true;
        array->nonfinite_row = row;
        array->nonfinite_col = col;
    }
    return array->rule == NONFINITE_MARKED;
}

static bool is_sorted(const pending_t *entries) {
    for (slong k = 1; k < entries->count; k++)
        if (entries->place[k - 1] > entries->place[k])
            return false;
    return true;
}

/* A stable sort by one digit of the places, in a base that keeps the counters in the cache. */
enum { DIGIT_BITS = 9, BASE = 1 << DIGIT_BITS };

static void sort_by_digit(pending_t *to, const pending_t *from, int shift) {
    slong next[BASE + 1] = {0};
    for (slong k = 0; k < from->count; k++)
        next[(from->place[k] >> shift) % BASE + 1]++;
    for (slong digit = 1; digit < BASE; digit++)
        next[digit] += next[digit - 1];
    for (slong k = 0; k < from->count; k++) {
        slong target = next[(from->place[k] >> shift) % BASE]++;
        to->place[target] = from->place[k];
        to->value[target] = from->value[k];
    }
}

static void sort(pending_t *entries, slong place_count) {
    pending_t spare = {.count = entries->count};
    set_capacity(&spare, entries->count);
    for (int shift = 0; place_count >> shift > 0; shift += DIGIT_BITS) {
        sort_by_digit(&spare, entries, shift);
        pending_t sorted = spare;
        spare = *entries;
        *entries = sorted;
    }
    flint_free(spare.place);
    flint_free(spare.value);
}

/* Adds up the entries at each place, and drops the zeros. */
static void merge(pending_t *entries, entry_adder *add, void *context) {
    slong kept = 0;
    for (slong k = 0; k < entries->count;) {
        slong place = entries->place[k];
        fmpq sum = entries->value[k++];
        for (; k < entries->count && entries->place[k] == place; k++) {
            if (add)
                add(context, &sum, entries->value + k);
            else
                fmpq_add(&sum, &sum, entries->value + k);
            fmpq_clear(entries->value + k);
        }
        entries->place[kept] = place;
        entries->value[kept] = sum;
        kept += !fmpq_is_zero(&sum); /* a zero owns no memory */
    }
    entries->count = kept;
}

void array_finish(array_t *array) {
    array_finish_with(array, NULL, NULL);
}

void array_finish_with(array_t *array, entry_adder *add, void *context) {
    pending_t *entries = &array->entries;
    if (array->values.start)
        return;
    if (array->imaginary)
        array_finish_with(array->imaginary, add, context);
    if (!is_sorted(entries))
        sort(entries, array->rows * array->cols);
    merge(entries, add, context);
    set_capacity(entries, entries->count);
    slong *start = allocate(array->rows + 1, sizeof(slong));
    for (slong row = 0, k = 0; row < array->rows; start[++row] = k)
        for (; k < entries->count && entries->place[k] < (row + 1) * array->cols; k++)
            entries->place[k] -= row * array->cols;
    array->values = (qsparse_t){.rows = array->rows,
                                .cols = array->cols,
                                .start = start,
                                .column = entries->place,
                                .value = entries->value};
    *entries = (pending_t){0};
}

void array_clear(array_t *array) {
    for (slong k = 0; k < array->entries.count; k++)
        fmpq_clear(array->entries.value + k);
    flint_free(array->entries.place);
    flint_free(array->entries.value);
    qsparse_clear(&array->values);
    if (array->imaginary)
        array_clear(array->imaginary);
    flint_free(array->imaginary);
    *array = (array_t){.rule = array->rule, .may_be_complex = array->may_be_complex};
}

bool scan_array_start(scanner_t *scanner, const char *at, array_t *array, slong rows, slong cols) {
    dlce_error error;
    return scan_adopt(scanner, at, array_start(array, rows, cols, &error), &error);
}

fmpq *scan_array_add(scanner_t *scanner, array_t *array, slong row, slong col) {
    fmpq *entry = array_add(array, row, col);
    if (!entry) {
        dlce_error error;
        scan_adopt(scanner, scanner->at, progress_stopped(&error), &error);
    }
    return entry;
}

bool scan_array_nonfinite(scanner_t *scanner, array_t *array, slong row, slong col) {
    const char *at = scanner->at;
    scanner->at += nonfinite_length(at);
    return array_mark_nonfinite(array, row, col) ||
           scan_fail(scanner, at, "NaN and infinity have no exact value");
}

fmpq *scan_array_entry(scanner_t *scanner, array_t *array, slong row, slong col) {
    const char *at = scanner->at = after_blanks(scanner->at);
    fmpq *entry = scan_array_add(scanner, array, row, col);
    if (entry && !starts_signed_number(at) && nonfinite_length(at))
        return scan_array_nonfinite(scanner, array, row, col) ? entry : NULL;
    if (!entry || !scan_decimal(scanner, entry, NULL, '.'))
        return NULL;
    if (is_blank(*scanner->at) || is_line_end(*scanner->at))
        return entry;
    const char *what = *scanner->at == ',' ? "a number with a decimal point, not a comma" : "a number";
    scanner->at = at;
    scan_expected(scanner, what);
    return NULL;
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

void matrix_resize(fmpq_mat_t matrix, slong rows, slong cols) {
    fmpq_mat_clear(matrix);
    fmpq_mat_init(matrix, rows, cols);
}

void array_take_dense(fmpq_mat_t out, array_t *array) {
    qsparse_t *values = &array->values;
    matrix_resize(out, values->rows, values->cols);
    for (slong i = 0; i < values->rows; i++)
        for (slong k = values->start[i]; k < values->start[i + 1]; k++)
            fmpq_swap(fmpq_mat_entry(out, i, values->column[k]), values->value + k);
    qsparse_clear(values);
}
