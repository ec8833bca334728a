#include "read/arrays/npy.h"

#include <string.h>

enum { MAGIC_SIZE = 6, LONGEST_HEADER = 1 << 16 };

static bool is_npy(const source_t *source) {
    return source_starts_with(source, NPY_MAGIC);
}

static dlce_status damaged(dlce_error *error) {
    return fail(error, DLCE_BAD_INPUT, "the .npy header is damaged");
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

static bool parse_shape(scanner_t *scanner, npy_t *npy) {
    if (!find_value(scanner, "shape") || !scan_take(scanner, "("))
        return false;
    for (; !scan_take(scanner, ")"); scanner->at += strspn(scanner->at, ", ")) {
        if (!is_digit(*scanner->at))
            return false;
        slong size = take_digits(&scanner->at, WORD_MAX / 16);
        scan_take(scanner, "L"); /* from Python 2 */
        if (npy->dimensions++ < 2)
            npy->shape[npy->dimensions - 1] = size;
    }
    return true;
}

static dlce_status parse_type(const char *at, raw_t *data, dlce_error *error) {
    if (*at == '[')
        return fail(error, DLCE_BAD_INPUT, "this is an array of records, not of numbers");
    if ((*at != '\'' && *at != '"') || !at[1] || !at[2])
        return damaged(error);
    *data =
        (raw_t){.kind = at[2], .size = at[3] - '0', .order = at[1] == '>' ? HIGH_BYTE_FIRST : LOW_BYTE_FIRST};
    const char *end = at + 4;
    if (data->kind == 'c') {
        bool is_double = strncmp(at + 3, "16", 2) == 0;
        data->kind = 'f';
        data->size = is_double ? 8 : at[3] == '8' ? 4 : 1;
        data->interleaved = true;
        end += is_double;
    }
    if (!strchr("biuf", data->kind))
        return fail(error, DLCE_BAD_INPUT, "this array holds %s, not numbers",
                    data->kind == 'O' ? "Python objects" : "text or dates");
    if (data->kind == 'f' && data->size == 1)
        return fail(error, DLCE_BAD_INPUT,
                    "the layout of long double depends on the machine; save the array as float64 or as text");
    bool known_size = at[3] && strchr("1248", at[3]) && *end == *at;
    return known_size && strchr(data->size == 1 ? "<>|=" : "<>", at[1]) ? DLCE_OK : damaged(error);
}

static dlce_status parse_header(npy_t *npy, const source_t *text, dlce_error *error) {
    scanner_t scanner;
    scanner_init(&scanner, text, NULL);
    dlce_status status =
        find_value(&scanner, "descr") ? parse_type(scanner.at, &npy->data, error) : damaged(error);
    if (status != DLCE_OK)
        return status;
    if (!find_value(&scanner, "fortran_order"))
        return damaged(error);
    npy->order = scan_take(&scanner, "True") ? BY_COLUMNS : BY_ROWS;
    bool has_order = npy->order == BY_COLUMNS || scan_take(&scanner, "False");
    return has_order && parse_shape(&scanner, npy) ? DLCE_OK : damaged(error);
}

size_t npy_data_offset(const source_t *file) {
    const unsigned char *bytes = (const unsigned char *)file->data;
    if (!source_starts_with(file, NPY_MAGIC) || file->size < MAGIC_SIZE + 6 || bytes[MAGIC_SIZE] < 1 ||
        bytes[MAGIC_SIZE] > 3)
        return 0;
    int length_size = bytes[MAGIC_SIZE] == 1 ? 2 : 4;
    uint64_t offset =
        MAGIC_SIZE + 2 + length_size + load_bytes(bytes + MAGIC_SIZE + 2, length_size, LOW_BYTE_FIRST);
    return offset <= file->size && offset <= LONGEST_HEADER ? (size_t)offset : 0;
}

dlce_status npy_parse(npy_t *npy, const source_t *file, dlce_error *error) {
    *npy = (npy_t){.shape = {1, 1}};
    size_t offset = npy_data_offset(file);
    if (offset == 0)
        return fail(error, DLCE_BAD_INPUT, "the .npy header is damaged, or of a version after 3");
    size_t start = MAGIC_SIZE + (file->data[MAGIC_SIZE] == 1 ? 4 : 6);
    source_t text = {.data = string_printf("%.*s", (int)(offset - start), file->data + start)};
    dlce_status status = parse_header(npy, &text, error);
    source_clear(&text);
    if (status != DLCE_OK)
        return status;
    if (npy->dimensions > 2)
        return refuse_dimensions(npy->dimensions, error);
    slong rows = npy->shape[0], cols = npy->shape[1], held = (slong)(file->size - offset);
    int size = npy->data.size * (1 + npy->data.interleaved);
    if ((cols > 0 && rows > held / cols) || rows * cols * size != held)
        return fail(error, DLCE_BAD_INPUT,
                    "the header announces %ld x %ld entries of %d bytes, but %ld bytes follow", rows, cols,
                    size, held);
    npy->data.bytes = file->data + offset;
    npy->data.imaginary = npy->data.interleaved ? file->data + offset + npy->data.size : NULL;
    npy->data.count = rows * cols;
    return DLCE_OK;
}

dlce_status npy_read(array_t *array, const source_t *file, dlce_error *error) {
    npy_t npy;
    dlce_status status = npy_parse(&npy, file, error);
    array->no_numbers = npy.data.kind && strchr("SUOMm", npy.data.kind);
    if (status == DLCE_OK)
        status = array_start(array, npy.shape[0], npy.shape[1], error);
    if (status != DLCE_OK)
        return status;
    array->dimensions = (int)npy.dimensions;
    return raw_add_all(array, &npy.data, npy.order, error);
}

static dlce_status read_file(array_t *array, archive_t *archive, const archive_member_t *member,
                             dlce_error *error) {
    (void)member;
    return npy_read(array, archive->source, error);
}

const format_t npy_format = {.recognise = is_npy, .read = read_file};
