/* Results as JSON. A number is the double that it denotes; a longer one, or a string, is read exactly. */
#include "tools/compare/results_json.h"
#include "read/arrays/array_formats.h"

#include <jansson.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { DOUBLE_DIGITS = 17, DOUBLE_EXPONENT = 290 };

/* The length of the string, number or word at `at`, else 1. *quote says that JSON or a double cannot hold it:
 * Python writes NaN and Infinity bare, and mpmath more digits than a double has. */
static size_t token_length(const char *at, bool *quote) {
    size_t length = nonfinite_length(at), digits = 0;
    *quote = length > 0;
    if (*at == '"') {
        for (length = 1; at[length] && at[length] != '"'; length++)
            length += at[length] == '\\' && at[length + 1];
        return length + (at[length] == '"');
    }
    if (length || !is_digit(at[*at == '-']))
        return length ? length : FLINT_MAX(word_length(at), 1);
    size_t mantissa = 1 + strspn(at + 1, "0123456789.");
    length = mantissa + strspn(at + mantissa, "0123456789eE+-");
    for (size_t k = 0; k < mantissa; k++)
        digits += is_digit(at[k]) && (digits > 0 || at[k] != '0');
    long exponent = length > mantissa + 1 ? strtol(at + mantissa + 1, NULL, 10) : 0;
    *quote = digits > DOUBLE_DIGITS || mantissa > 2 * (size_t)DOUBLE_DIGITS || exponent > DOUBLE_EXPONENT ||
             exponent < -DOUBLE_EXPONENT;
    return length;
}

/* Copies the text, with such tokens in quotes, until `limit` bytes are made. `out` may be NULL. Gives the
 * number of bytes made, and in *end the place that was reached. */
static size_t quote_tokens(char *out, const char **end, const char *text, size_t limit) {
    size_t made = 0;
    while (*text) {
        bool quote;
        size_t length = token_length(text, &quote), size = length + (quote ? 2 : 0);
        if (made + size >= limit)
            break;
        if (out) {
            out[made] = out[made + size - 1] = '"';
            memcpy(out + made + quote, text, length);
        }
        made += size;
        text += length;
    }
    *end = text;
    return made;
}

static dlce_status parse(json_t **root, const source_t *text, dlce_error *error) {
    const char *end;
    size_t size = quote_tokens(NULL, &end, text->data, SIZE_MAX);
    char *quoted = allocate((slong)size, 1);
    quote_tokens(quoted, &end, text->data, SIZE_MAX);
    json_error_t fit;
    *root = json_loadb(quoted, size, JSON_REJECT_DUPLICATES, &fit);
    flint_free(quoted);
    if (*root)
        return DLCE_OK;
    scanner_t scanner;
    scanner_init(&scanner, text, error);
    quote_tokens(NULL, &end, text->data, (size_t)fit.position);
    char *words = printable_copy(fit.text, strlen(fit.text));
    scan_fail(&scanner, end, "not valid JSON: %s", words);
    flint_free(words);
    return json_error_code(&fit) == json_error_out_of_memory ? DLCE_UNDECIDED : DLCE_BAD_INPUT;
}

typedef struct {
    results_t *results;
    scanner_t scanner; /* one for all strings, so that they share its limit on work */
    const char *path;
    dlce_error *error;
} reader_t;

static void set_double(fmpq_t out, double x) {
    arf_t exact;
    arf_init(exact);
    arf_set_d(exact, x);
    arf_get_fmpq(out, exact);
    arf_clear(exact);
}

/* "-3/2" or "1e-31". */
static bool set_from_text(fmpq_t out, scanner_t *scanner, const char *text) {
    source_t source = {"", (char *)text, strlen(text)};
    slong work_left = scanner->work_left;
    scanner_init(scanner, &source, NULL);
    scanner->work_left = work_left;
    fmpq_t divisor;
    fmpq_init(divisor);
    fmpq_one(divisor);
    bool read = scan_decimal(scanner, out, NULL, '.') &&
                (!scan_take(scanner, "/") || scan_decimal(scanner, divisor, NULL, '.')) && !*scanner->at &&
                !fmpq_is_zero(divisor);
    if (read)
        fmpq_div(out, out, divisor);
    fmpq_clear(divisor);
    scanner->source = NULL;
    return read;
}

/* Octave, MATLAB and Julia write null for NaN. */
static bool read_entry(reader_t *reader, array_t *array, slong row, slong col, const json_t *value) {
    fmpq *entry = fmpq_mat_entry(array->values, row, col);
    const char *text = json_string_value(value);
    if (json_is_null(value) || (text && *text && nonfinite_length(text) == strlen(text)))
        return array_mark_nonfinite(array, row, col, READ_KEEP_NONFINITE);
    if (json_is_integer(value))
        fmpq_set_si(entry, (slong)json_integer_value(value), 1);
    else if (json_is_real(value))
        set_double(entry, json_real_value(value));
    else
        return text && set_from_text(entry, &reader->scanner, text);
    return true;
}

static dlce_status refuse(const reader_t *reader, key_id_t key, slong index, size_t row, const char *what) {
    char number[24] = "";
    if (index >= 0)
        snprintf(number, sizeof number, "_%ld", index);
    return fail(reader->error, reader->scanner.status == DLCE_UNDECIDED ? DLCE_UNDECIDED : DLCE_BAD_INPUT,
                "%s: %s%s, row %zu: %s", reader->path, keys[key].name, number, row + 1, what);
}

/* A number, a list (taken as a column) or a list of rows. */
static dlce_status read_array(reader_t *reader, key_id_t key, slong index, const json_t *value) {
    const json_t *first = json_array_get(value, 0);
    size_t rows = json_is_array(value) ? json_array_size(value) : 1;
    size_t cols = json_is_array(first) ? json_array_size(first) : 1;
    for (size_t i = 1; i < rows; i++) {
        const json_t *row = json_array_get(value, i);
        if (json_is_array(row) != json_is_array(first) ||
            (json_is_array(row) && json_array_size(row) != cols))
            return refuse(reader, key, index, i, "its length is not that of row 1");
    }
    array_t *array = results_add(reader->results, key, index, (slong)rows, (slong)cols);
    for (size_t i = 0; i < rows; i++) {
        const json_t *row = json_is_array(value) ? json_array_get(value, i) : value;
        for (size_t j = 0; j < cols; j++)
            if (!read_entry(reader, array, (slong)i, (slong)j,
                            json_is_array(row) ? json_array_get(row, j) : row))
                return refuse(reader, key, index, i,
                              reader->scanner.status == DLCE_UNDECIDED
                                  ? "a number is too long or too large"
                                  : "expected real numbers in nested lists");
    }
    return DLCE_OK;
}

static bool is_list_of_matrices(const json_t *value) {
    for (size_t k = 0; k < json_array_size(value); k++)
        if (json_is_array(json_array_get(json_array_get(value, k), 0)))
            return true;
    return false;
}

/* `place` is that of the object in a list of steps, or -1. */
static dlce_status read_member(reader_t *reader, const char *name, const json_t *value, slong place) {
    key_id_t key;
    slong index;
    if (!results_recognise(reader->results, &key, &index, name))
        return DLCE_OK;
    bool stacked = index < 0 && is_list_of_matrices(value) && (place < 0 || key == KEY_D);
    if (index < 0 && (keys[key].scope == OF_STEP || key == KEY_D))
        index = place;
    if (!stacked)
        return read_array(reader, key, index, value);
    dlce_status status = DLCE_OK;
    for (size_t k = 0; k < json_array_size(value) && status == DLCE_OK; k++)
        status = read_array(reader, key, (slong)k, json_array_get(value, k));
    return status;
}

/* One object of `slices`, whose names may be those of a certificate. */
static dlce_status read_slice(reader_t *reader, json_t *object, slong slice) {
    if (!json_is_object(object))
        return fail(reader->error, DLCE_BAD_INPUT, "%s: expected an object of named results for each slice",
                    reader->path);
    dlce_status status = DLCE_OK;
    for (void *member = json_object_iter(object); member && status == DLCE_OK;
         member = json_object_iter_next(object, member)) {
        const char *name = json_object_iter_key(member);
        const json_t *value = json_object_iter_value(member);
        if (strcmp(name, "dim") == 0)
            name = keys[KEY_DIMS].name;
        else if (strcmp(name, "basis") == 0 && json_is_array(value))
            name = keys[KEY_D].name;
        key_id_t key;
        slong index;
        if (key_find(&key, &index, name) && keys[key].scope != OF_STATE)
            status = read_array(reader, key, index < 0 ? slice : index, value);
        else
            results_ignore(reader->results, name, NULL);
    }
    return status;
}

/* A member of the outer object, of `global` or of a step. */
static dlce_status read_part(reader_t *reader, const char *name, json_t *value, slong place) {
    if (strcmp(name, "slices") != 0 || !json_is_object(json_array_get(value, 0)))
        return read_member(reader, name, value, place);
    dlce_status status = DLCE_OK;
    for (size_t n = 0; n < json_array_size(value) && status == DLCE_OK; n++)
        status = read_slice(reader, json_array_get(value, n), (slong)n);
    return status;
}

static dlce_status read_object(reader_t *reader, json_t *object, slong place) {
    if (!json_is_object(object))
        return fail(reader->error, DLCE_BAD_INPUT, "%s: expected an object of named results%s", reader->path,
                    place < 0 ? "" : " for each step");
    dlce_status status = DLCE_OK;
    for (void *member = json_object_iter(object); member && status == DLCE_OK;
         member = json_object_iter_next(object, member)) {
        const char *name = json_object_iter_key(member);
        json_t *value = json_object_iter_value(member);
        status = strcmp(name, "global") == 0 && json_is_object(value) ? read_object(reader, value, -1)
                                                                      : read_part(reader, name, value, place);
    }
    return status;
}

static dlce_status read_steps(reader_t *reader, json_t *steps) {
    /* MATLAB writes a list of one object as the object. */
    if (json_is_object(steps))
        return read_object(reader, steps, 0);
    dlce_status status = DLCE_OK;
    for (size_t n = 0; n < json_array_size(steps) && status == DLCE_OK; n++)
        status = read_object(reader, json_array_get(steps, n), (slong)n);
    return status;
}

dlce_status results_from_json(results_t *results, const source_t *text, dlce_error *error) {
    json_t *root;
    dlce_status status = parse(&root, text, error);
    if (status != DLCE_OK)
        return status;
    reader_t reader = {.results = results, .path = text->path, .error = error};
    scanner_init(&reader.scanner, text, NULL);
    status = read_steps(&reader, json_is_array(root) ? root : json_object_get(root, "steps"));
    if (status == DLCE_OK && json_is_object(root))
        status = read_object(&reader, root, -1);
    json_decref(root);
    return status;
}
