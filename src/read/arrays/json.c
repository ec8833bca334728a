#include "read/arrays/json.h"

#include <float.h>
#include <math.h>
#include <mpfr.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/progress.h"

enum { DOUBLE_DIGITS = 17, SAFE_EXPONENT = 250 };

/* Whether the decimal is too large for a double, or so small that it would become 0. */
static bool is_past_doubles(const char *decimal) {
    mpfr_t x;
    mpfr_init2(x, DBL_MANT_DIG);
    mpfr_strtofr(x, decimal, NULL, 10, MPFR_RNDN);
    double nearest = mpfr_get_d(x, MPFR_RNDN);
    mpfr_clear(x);
    return nearest == 0 || isinf(nearest);
}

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
    bool extreme =
        mantissa > 2 * (size_t)DOUBLE_DIGITS || exponent > SAFE_EXPONENT || exponent < -SAFE_EXPONENT;
    *quote = digits > DOUBLE_DIGITS;
    if (extreme && digits > 0 && !*quote) {
        char *decimal = memcpy(allocate((slong)length + 1, 1), at, length);
        *quote = is_past_doubles(decimal);
        flint_free(decimal);
    }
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

dlce_status json_parse_text(json_t **root, const source_t *text, dlce_error *error) {
    const char *end;
    size_t size = quote_tokens(NULL, &end, text->data, SIZE_MAX);
    char *quoted = allocate((slong)size + 1, 1);
    quote_tokens(quoted, &end, text->data, SIZE_MAX);
    /* Jansson takes no zero character in a name, and one in a string would end it early. */
    for (char *at = quoted; (at = strchr(at, '\\')) && at[1]; at += 2)
        if (strncmp(at, "\\u0000", 6) == 0)
            at[5] = '1';
    json_error_t fault;
    *root = json_loadb(quoted, size, JSON_REJECT_DUPLICATES, &fault);
    flint_free(quoted);
    if (*root)
        return DLCE_OK;
    scanner_t scanner;
    scanner_init(&scanner, text, error);
    quote_tokens(NULL, &end, text->data, (size_t)fault.position);
    char *words = printable_copy(fault.text, strlen(fault.text));
    scan_fail(&scanner, end, "not valid JSON: %s", words);
    flint_free(words);
    return json_error_code(&fault) == json_error_out_of_memory ? DLCE_UNDECIDED : DLCE_BAD_INPUT;
}

static void set_double(fmpq_t out, double x) {
    arf_t exact;
    arf_init(exact);
    arf_set_d(exact, x);
    arf_get_fmpq(out, exact);
    arf_clear(exact);
}

/* "-3/2" or "1e-31". */
static dlce_status set_from_text(fmpq_t out, slong *work_left, const char *text) {
    source_t source = {.path = "", .data = (char *)text, .size = strlen(text)};
    scanner_t scanner;
    scanner_init(&scanner, &source, NULL);
    scanner.work_left = *work_left;
    bool read =
        scan_decimal(&scanner, out, NULL, '.') && scan_denominator(&scanner, out, '.') && !*scanner.at;
    *work_left = scanner.work_left;
    return read ? DLCE_OK : scanner.status == DLCE_UNDECIDED ? DLCE_UNDECIDED : DLCE_BAD_INPUT;
}

static dlce_status set_number(fmpq_t out, slong *work_left, const json_t *value) {
    if (json_is_integer(value))
        fmpq_set_si(out, (slong)json_integer_value(value), 1);
    else if (json_is_real(value))
        set_double(out, json_real_value(value));
    else
        return json_is_string(value) ? set_from_text(out, work_left, json_string_value(value))
                                     : DLCE_BAD_INPUT;
    return DLCE_OK;
}

/* Octave, MATLAB and Julia write null for NaN. */
static dlce_status read_entry(array_t *array, slong row, slong col, const json_t *value, slong *work_left,
                              dlce_error *error) {
    const char *text = json_string_value(value);
    if (json_is_null(value) || (text && *text && nonfinite_length(text) == strlen(text)))
        return array_mark_nonfinite(array, row, col)
                   ? DLCE_OK
                   : fail(error, DLCE_BAD_INPUT, "row %ld: NaN and infinity have no exact value", row + 1);
    fmpq *entry = array_add(array, row, col);
    if (!entry)
        return progress_stopped(error);
    dlce_status status = set_number(entry, work_left, value);
    if (status == DLCE_OK)
        return status;
    return fail(error, status, "row %ld: %s", row + 1,
                status == DLCE_UNDECIDED ? "a number is too long or too large"
                                         : "expected real numbers in nested lists");
}

dlce_status json_read_array(array_t *array, const json_t *value, slong *work_left, dlce_error *error) {
    const json_t *first = json_array_get(value, 0);
    size_t rows = json_is_array(value) ? json_array_size(value) : 1;
    size_t cols = json_is_array(first) ? json_array_size(first) : 1;
    for (size_t i = 1; i < rows; i++) {
        const json_t *row = json_array_get(value, i);
        if (json_is_array(row) != json_is_array(first) ||
            (json_is_array(row) && json_array_size(row) != cols))
            return fail(error, DLCE_BAD_INPUT, "row %zu: its length is not that of row 1", i + 1);
    }
    dlce_status status = array_start(array, (slong)rows, (slong)cols, error);
    for (size_t i = 0; i < rows; i++) {
        const json_t *row = json_is_array(value) ? json_array_get(value, i) : value;
        for (size_t j = 0; status == DLCE_OK && j < cols; j++)
            status = read_entry(array, (slong)i, (slong)j, json_is_array(row) ? json_array_get(row, j) : row,
                                work_left, error);
    }
    return status;
}

static bool is_json_object(const source_t *text) {
    const char *at = after_spaces(text->data);
    return *at == '{' && *after_spaces(at + 1) == '"';
}

static dlce_status list_members(archive_t *archive, dlce_error *error) {
    json_t *root;
    dlce_status status = json_parse_text(&root, archive->source, error);
    archive->handle = root;
    for (void *member = json_object_iter(root); member; member = json_object_iter_next(root, member)) {
        const char *name = json_object_iter_key(member);
        archive_add(archive, name, strlen(name))->where = json_object_iter_value(member);
    }
    return status;
}

static dlce_status read_member(array_t *array, archive_t *archive, const archive_member_t *member,
                               dlce_error *error) {
    const json_t *first = member->where;
    while (json_is_array(first))
        first = json_array_get(first, 0);
    array->no_numbers = json_is_object(first) || json_is_boolean(first) ||
                        (json_is_string(first) && !starts_signed_number(json_string_value(first))) ||
                        first == member->where;
    return json_read_array(array, member->where, &archive->scanner.work_left, error);
}

static void close_document(void *handle) {
    json_decref(handle);
}

const format_t json_format = {
    .recognise = is_json_object, .list = list_members, .read = read_member, .close = close_document};
