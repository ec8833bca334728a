/* NumPy's .npy format, versions 1 to 3. Floats are taken apart bit by bit, so they are read exactly. */
#include <stdint.h>
#include <string.h>

#include "read/arrays/array_formats.h"

enum { MAGIC_SIZE = 6, LONGEST_HEADER = 1 << 16 };

typedef struct {
    char kind; /* b, i, u or f */
    int size;  /* of an entry, in bytes */
    bool big_endian, by_columns;
    slong dimensions, shape[2];
} header_t;

static uint64_t load(const unsigned char *bytes, int size, bool big_endian) {
    uint64_t bits = 0;
    for (int k = 0; k < size; k++)
        bits = bits << 8 | bytes[big_endian ? k : size - 1 - k];
    return bits;
}

static void set_unsigned(fmpz_t out, uint64_t bits) {
    fmpz_set_ui(out, (ulong)(bits >> 32));
    fmpz_mul_2exp(out, out, 32);
    fmpz_add_ui(out, out, (ulong)(bits & UINT32_MAX));
}

/* An IEEE 754 number of 2, 4 or 8 bytes. False for NaN and infinity. */
static bool set_float(fmpq_t out, uint64_t bits, int size) {
    int fraction_bits = size == 2 ? 10 : size == 4 ? 23 : 52, exponent_bits = 8 * size - 1 - fraction_bits;
    uint64_t hidden_bit = UINT64_C(1) << fraction_bits, significand = bits & (hidden_bit - 1);
    int all_ones = (1 << exponent_bits) - 1, field = (int)(bits >> fraction_bits) & all_ones;
    if (field == all_ones)
        return false;
    significand |= field ? hidden_bit : 0;
    if (significand == 0)
        return true;
    int exponent = FLINT_MAX(field, 1) - all_ones / 2 - fraction_bits;
    for (; significand % 2 == 0; significand /= 2)
        exponent++;
    set_unsigned(fmpq_numref(out), significand);
    fmpz *scaled = exponent > 0 ? fmpq_numref(out) : fmpq_denref(out);
    fmpz_mul_2exp(scaled, scaled, (ulong)FLINT_ABS(exponent));
    if (bits >> (8 * size - 1))
        fmpq_neg(out, out);
    return true;
}

/* The entry is zero before. */
static bool set_entry(fmpq_t out, const unsigned char *bytes, const header_t *header) {
    uint64_t bits = load(bytes, header->size, header->big_endian), sign = UINT64_C(1)
                                                                          << (8 * header->size - 1);
    if (header->kind == 'f')
        return set_float(out, bits, header->size);
    bool negative = header->kind == 'i' && (bits & sign);
    set_unsigned(fmpq_numref(out), header->kind == 'b' ? bits != 0 : negative ? sign - (bits - sign) : bits);
    if (negative)
        fmpq_neg(out, out);
    return true;
}

/* Moves to the value of a key in the header, which is a Python dictionary. */
static bool find_value(scanner_t *scanner, const char *key) {
    const char *at = strstr(scanner->source->data, key);
    if (!at || !(at[strlen(key)] == '\'' || at[strlen(key)] == '"'))
        return false;
    scanner->at = after_blanks(at + strlen(key) + 1);
    bool colon = scan_take(scanner, ":");
    scanner->at = after_blanks(scanner->at);
    return colon;
}

static bool parse_shape(scanner_t *scanner, header_t *header) {
    if (!find_value(scanner, "shape") || !scan_take(scanner, "("))
        return false;
    for (; !scan_take(scanner, ")"); scanner->at += strspn(scanner->at, ", ")) {
        size_t digits = strspn(scanner->at, "0123456789");
        slong size = 0;
        for (size_t k = 0; k < digits; k++)
            size = FLINT_MIN(10 * size + (scanner->at[k] - '0'), WORD_MAX / 16);
        if (digits == 0)
            return false;
        scanner->at += digits;
        scan_take(scanner, "L"); /* from Python 2 */
        if (header->dimensions++ < 2)
            header->shape[header->dimensions - 1] = size;
    }
    return true;
}

/* Gives what is wrong with the type, or NULL. */
static const char *parse_type(const char *at, header_t *header) {
    if (*at == '[')
        return "this is an array of records, not of numbers";
    if ((*at != '\'' && *at != '"') || !at[1] || !at[2])
        return "the .npy header is damaged";
    header->big_endian = at[1] == '>';
    header->kind = at[2];
    if (header->kind == 'c')
        return "this array is complex; dlce works with real numbers";
    if (header->kind == 'O')
        return "this array holds Python objects, not numbers";
    if (!strchr("biuf", header->kind))
        return "this array holds text or dates, not numbers";
    header->size = at[3] - '0';
    if (header->kind == 'f' && header->size == 1)
        return "the layout of long double depends on the machine; save the array as float64 or as text";
    bool known_size = at[3] && strchr("1248", at[3]) && at[4] == *at;
    return known_size && strchr(header->size == 1 ? "<>|=" : "<>", at[1]) ? NULL
                                                                          : "the .npy header is damaged";
}

static const char *parse_header(const source_t *text, header_t *header) {
    scanner_t scanner;
    scanner_init(&scanner, text, NULL);
    const char *fault =
        find_value(&scanner, "descr") ? parse_type(scanner.at, header) : "the .npy header is damaged";
    if (fault)
        return fault;
    bool has_order = find_value(&scanner, "fortran_order") &&
                     ((header->by_columns = scan_take(&scanner, "True")) || scan_take(&scanner, "False"));
    return has_order && parse_shape(&scanner, header) ? NULL : "the .npy header is damaged";
}

size_t npy_data_offset(const source_t *file) {
    const unsigned char *bytes = (const unsigned char *)file->data;
    if (!source_starts_with(file, NPY_MAGIC) || file->size < MAGIC_SIZE + 6 || bytes[MAGIC_SIZE] < 1 ||
        bytes[MAGIC_SIZE] > 3)
        return 0;
    int length_size = bytes[MAGIC_SIZE] == 1 ? 2 : 4;
    uint64_t offset = MAGIC_SIZE + 2 + length_size + load(bytes + MAGIC_SIZE + 2, length_size, false);
    return offset <= file->size && offset <= LONGEST_HEADER ? (size_t)offset : 0;
}

static const char *read_header(const source_t *file, header_t *header) {
    size_t offset = npy_data_offset(file);
    if (offset == 0)
        return "the .npy header is damaged, or of a version after 3";
    size_t start = MAGIC_SIZE + (file->data[MAGIC_SIZE] == 1 ? 4 : 6);
    source_t text = {.data = string_printf("%.*s", (int)(offset - start), file->data + start)};
    const char *fault = parse_header(&text, header);
    source_clear(&text);
    return fault;
}

static dlce_status read_entries(array_t *array, const source_t *file, const header_t *header, unsigned flags,
                                dlce_error *error) {
    slong rows = header->shape[0], cols = header->shape[1];
    const unsigned char *bytes = (const unsigned char *)file->data + npy_data_offset(file);
    for (slong i = 0; i < rows; i++) {
        for (slong j = 0; j < cols; j++) {
            slong k = header->by_columns ? j * rows + i : i * cols + j;
            if (!set_entry(fmpq_mat_entry(array->values, i, j), bytes + k * header->size, header) &&
                !array_mark_nonfinite(array, i, j, flags))
                return fail(error, DLCE_BAD_INPUT,
                            "%s: row %ld, column %ld is NaN or infinite, and has no exact value", file->path,
                            i + 1, j + 1);
        }
    }
    return DLCE_OK;
}

dlce_status npy_read(array_list_t *list, const source_t *file, unsigned flags, dlce_error *error) {
    header_t header = {.shape = {1, 1}};
    const char *fault = read_header(file, &header);
    if (fault)
        return fail(error, DLCE_BAD_INPUT, "%s: %s", file->path, fault);
    if (header.dimensions > 2)
        return fail(error, DLCE_BAD_INPUT, "%s: this array has %ld dimensions; a matrix has two", file->path,
                    header.dimensions);
    slong rows = header.shape[0], cols = header.shape[1], held = (slong)(file->size - npy_data_offset(file));
    if ((cols > 0 && rows > held / cols) || rows * cols * header.size != held)
        return fail(error, DLCE_BAD_INPUT,
                    "%s: the header announces %ld x %ld entries of %d bytes, but %ld bytes follow",
                    file->path, rows, cols, header.size, held);
    dlce_error reason;
    array_t *array = array_list_add(list, rows, cols, &reason);
    if (!array)
        return fail(error, DLCE_UNDECIDED, "%s: %s", file->path, reason.message);
    array->dimensions = (int)header.dimensions;
    return read_entries(array, file, &header, flags, error);
}
