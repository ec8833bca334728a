/* MATLAB's MAT-files of level 4, level 5 and version 7.3.
 *
 * matio takes a file that is cut short for one with fewer variables, or with zeros, and it ignores checksums.
 * After a name or a class that it does not expect, it returns whatever bytes follow. So each variable is
 * tested here first. */
#include "read/arrays/archive.h"

#include <zlib.h>

#include "read/arrays/matio_library.h"
#include "read/arrays/raw.h"
#include "read/scan/limits.h"

enum {
    LEVEL_4_HEADER = 20,
    LEVEL_5_HEADER = 128,
    LEVEL_5_TAG = 8,
    LEVEL_5_VERSION = 0x100,
    HDF5_VERSION = 0x200,
    LEVEL_4_SPARSE_DOUBLES = 2,
    CHECKED = -1,
    NOT_COUNTED = -1
};

/* The types of elements at level 5, and the classes of arrays. */
enum { INT8_TYPE = 1, INT32_TYPE = 5, ARRAY_TYPE = 14, COMPRESSED_TYPE = 15 };
enum { STRUCT_CLASS = 2, SPARSE_CLASS = 5, LAST_NUMERIC_CLASS = 15, COMPLEX_FLAG = 0x800 };

/* Each gives the length in bytes of the variable at this offset; 0 if there is none. */
typedef uint64_t length_reader(const source_t *file, size_t offset, byte_order_t order);

/* The header is five integers. The decimal digits of the first give the byte order, 0, the type of the
 * entries and the kind of matrix. */
static uint64_t level_4_length(const source_t *file, size_t offset, byte_order_t order) {
    static const uint64_t entry_sizes[] = {8, 4, 4, 2, 2, 1};
    enum { TYPE, ROWS, COLS, COMPLEX, NAME_SIZE, FIELD_COUNT };
    uint64_t header[FIELD_COUNT], left = file->size - offset;
    if (left <= LEVEL_4_HEADER)
        return 0;
    for (size_t k = 0; k < FIELD_COUNT; k++)
        header[k] = load_bytes(file->data + offset + 4 * k, 4, order);
    uint64_t type = header[TYPE] - (order == HIGH_BYTE_FIRST ? 1000 : 0);
    if (type / 10 >= (uint64_t)COUNT_OF(entry_sizes) || type % 10 > 2 || header[COMPLEX] > 1 ||
        header[NAME_SIZE] == 0 || !is_letter(file->data[offset + LEVEL_4_HEADER]))
        return 0;
    uint64_t entries = FLINT_MIN(header[ROWS] * header[COLS], left) * (1 + header[COMPLEX]);
    return LEVEL_4_HEADER + header[NAME_SIZE] + entries * entry_sizes[type / 10];
}

static uint64_t level_5_length(const source_t *file, size_t offset, byte_order_t order) {
    return file->size - offset < LEVEL_5_TAG ? 0
                                             : LEVEL_5_TAG + load_bytes(file->data + offset + 4, 4, order);
}

/* False unless the variables fill the file exactly. */
static bool count_variables(slong *count, const source_t *file, size_t offset, length_reader *length_at,
                            byte_order_t order) {
    for (*count = 0; offset < file->size; ++*count) {
        uint64_t length = length_at(file, offset, order);
        if (length == 0 || length > file->size - offset)
            return false;
        offset += (size_t)length;
    }
    return true;
}

/* A header ends with its version and the letters MI, as two integers. 0 if there is none. */
static uint64_t version_of(const source_t *file, byte_order_t *order) {
    if (file->size < LEVEL_5_HEADER)
        return 0;
    const char *end = file->data + LEVEL_5_HEADER;
    *order = end[-1] == 'I' ? HIGH_BYTE_FIRST : LOW_BYTE_FIRST;
    uint64_t version = load_bytes(end - 4, 2, *order);
    bool marked = load_bytes(end - 2, 2, *order) == ('M' << 8 | 'I');
    return marked && (version == LEVEL_5_VERSION || version == HDF5_VERSION) ? version : 0;
}

static bool is_level_4(const source_t *file, byte_order_t *order) {
    *order = level_4_length(file, 0, LOW_BYTE_FIRST) ? LOW_BYTE_FIRST : HIGH_BYTE_FIRST;
    return level_4_length(file, 0, *order) > 0;
}

static bool is_mat(const source_t *file) {
    byte_order_t order;
    return source_starts_with(file, "MATLAB 5.0 MAT-file") ||
           source_starts_with(file, "MATLAB 7.3 MAT-file") || is_level_4(file, &order) ||
           version_of(file, &order);
}

/* HDF5 checks the length of its files itself. */
static bool is_whole(slong *count, const source_t *file) {
    byte_order_t order;
    *count = NOT_COUNTED;
    if (is_level_4(file, &order))
        return count_variables(count, file, 0, level_4_length, order);
    uint64_t version = version_of(file, &order);
    return version == HDF5_VERSION || (version == LEVEL_5_VERSION &&
                                       count_variables(count, file, LEVEL_5_HEADER, level_5_length, order));
}

static dlce_status list_members(archive_t *archive, dlce_error *error) {
    slong expected, found;
    if (!is_whole(&expected, archive->source))
        return archive_fail(archive, error, DLCE_BAD_INPUT, "this MAT-file is damaged or cut short");
    dlce_status status = matio_list(archive, &found, error);
    if (status == DLCE_OK && expected == NOT_COUNTED && found == 0)
        return archive_fail(archive, error, DLCE_BAD_INPUT, "this MAT-file is empty, damaged or cut short");
    if (status == DLCE_OK && expected != NOT_COUNTED && found != expected)
        return fail(error, DLCE_BAD_INPUT, "%s: variable %ld of this MAT-file is damaged",
                    archive->source->path, found + 1);
    return status;
}

typedef struct {
    uint64_t type; /* 0 if there is no element */
    const char *at, *end;
} mat_element_t;

/* Takes the first element inside another. One of up to four bytes shares its tag. */
static mat_element_t take_element(mat_element_t *outer, byte_order_t order) {
    const char *tag = outer->at;
    uint64_t left = (uint64_t)(outer->end - tag), type = left < LEVEL_5_TAG ? 0 : load_bytes(tag, 4, order);
    bool small = type >> 16;
    uint64_t size = small || !type ? type >> 16 : load_bytes(tag + 4, 4, order),
             start = small ? 4 : LEVEL_5_TAG;
    if (!type || size > left - start)
        return (mat_element_t){0, outer->at = outer->end, outer->end};
    outer->at += FLINT_MIN((start + size + 7) / 8 * 8, left);
    return (mat_element_t){type & 0xffff, tag + start, tag + start + size};
}

static const char damaged[] = "this variable is damaged";

/* UINT64_MAX unless it is empty, or holds a whole number of numbers. */
static uint64_t entry_count(mat_element_t data) {
    static const uint64_t entry_sizes[] = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    uint64_t size = data.type < (uint64_t)COUNT_OF(entry_sizes) ? entry_sizes[data.type] : 0;
    uint64_t length = (uint64_t)(data.end - data.at);
    return length == 0 ? 0 : size && length % size == 0 ? length / size : UINT64_MAX;
}

/* Why matio would misread the array, or one of its fields; else NULL. */
static const char *find_fault(mat_element_t array, byte_order_t order, int depth) {
    mat_element_t flags = take_element(&array, order), sizes = take_element(&array, order);
    uint64_t bits = flags.end - flags.at >= 4 ? load_bytes(flags.at, 4, order) : 0, class = bits & 0xff;
    if (class == 0 || class > LAST_NUMERIC_CLASS || depth == LIMIT_NESTING)
        return NULL; /* it is empty, or will be refused */
    if (take_element(&array, order).type != INT8_TYPE || sizes.type != INT32_TYPE)
        return "matio cannot read the name or the sizes of this variable; load it in SciPy, and save it "
               "again";
    const char *fault = NULL;
    while (class == STRUCT_CLASS && !fault && array.at < array.end) {
        mat_element_t field = take_element(&array, order);
        fault = field.type == ARRAY_TYPE ? find_fault(field, order, depth + 1) : field.type ? NULL : damaged;
    }
    if (class < SPARSE_CLASS)
        return fault;
    if (class == SPARSE_CLASS) { /* its entries follow their rows and the starts of the columns */
        take_element(&array, order);
        take_element(&array, order);
    }
    mat_element_t real = take_element(&array, order);
    mat_element_t imaginary = bits & COMPLEX_FLAG ? take_element(&array, order) : real;
    if (class == SPARSE_CLASS)
        return !(bits & COMPLEX_FLAG) || entry_count(real) == entry_count(imaginary) ? NULL : damaged;
    if (take_element(&array, order).type)
        return "this is a sparse logical array with the class of a full one, as Octave saves it; save "
               "double(A)";
    uint64_t count = 1;
    for (; sizes.end - sizes.at >= 4; sizes.at += 4)
        count = FLINT_MIN(count, UINT32_MAX) * load_bytes(sizes.at, 4, order);
    return count == entry_count(real) && count == entry_count(imaginary) ? NULL : damaged;
}

static dlce_status check_level_5(const source_t *file, size_t offset, byte_order_t order, dlce_error *error) {
    mat_element_t rest = {0, file->data + offset, file->data + file->size},
                  variable = take_element(&rest, order);
    source_t unpacked = {0};
    int outcome = Z_STREAM_END;
    if (variable.type == COMPRESSED_TYPE) {
        outcome = source_inflate(&unpacked, variable.at, (size_t)(variable.end - variable.at));
        rest = (mat_element_t){0, unpacked.data, unpacked.data + unpacked.size};
        variable = take_element(&rest, order);
        if (!variable.type && unpacked.size >= LEVEL_5_TAG) /* some writers overstate its length */
            variable = (mat_element_t){ARRAY_TYPE, unpacked.data + LEVEL_5_TAG, rest.end};
    }
    /* Some old files lack the end of the stream, and so a checksum. */
    const char *fault = outcome == Z_STREAM_END || outcome == Z_BUF_ERROR
                            ? find_fault(variable, order, 0)
                            : "the compressed data of this variable is damaged";
    source_clear(&unpacked);
    if (outcome == Z_OK)
        return fail(error, DLCE_UNDECIDED, "this unpacks to more than the limit of %d MiB",
                    LIMIT_FILE_BYTES >> 20);
    return fault ? fail(error, DLCE_BAD_INPUT, "%s", fault) : DLCE_OK;
}

static size_t offset_of(const source_t *file, slong variable, size_t offset, length_reader *length_at,
                        byte_order_t order) {
    for (slong k = 0; k < variable; k++)
        offset += (size_t)length_at(file, offset, order);
    return offset;
}

/* At level 4 a sparse matrix is a row for each entry, and a last one with its shape. matio needs an entry. */
static bool is_zero_at_level_4(slong shape[2], const char *header, byte_order_t order) {
    raw_t last = {.kind = 'f',
                  .size = 8,
                  .order = order,
                  .bytes = header + LEVEL_4_HEADER + load_bytes(header + 16, 4, order),
                  .count = 3};
    return load_bytes(header, 4, order) % 1000 == LEVEL_4_SPARSE_DOUBLES &&
           load_bytes(header + 4, 4, order) == 1 && load_bytes(header + 8, 4, order) == 3 &&
           raw_get_integer(shape, &last, 0) && raw_get_integer(shape + 1, &last, 1) && shape[0] >= 0 &&
           shape[1] >= 0;
}

/* The fields of a struct stand together, and are checked together. */
static dlce_status read_member(array_t *array, archive_t *archive, const archive_member_t *member,
                               dlce_error *error) {
    const source_t *file = archive->source;
    slong variable = member->number, k = member - archive->members, shape[2];
    byte_order_t order;
    if (is_level_4(file, &order)) {
        if (is_zero_at_level_4(shape, file->data + offset_of(file, variable, 0, level_4_length, order),
                               order))
            return array_start(array, shape[0], shape[1], error);
    } else if (variable != CHECKED && version_of(file, &order) == LEVEL_5_VERSION) {
        dlce_status status = check_level_5(
            file, offset_of(file, variable, LEVEL_5_HEADER, level_5_length, order), order, error);
        if (status != DLCE_OK)
            return status;
        while (k > 0 && archive->members[k - 1].number == variable)
            k--;
        for (; k < archive->count && archive->members[k].number == variable; k++)
            archive->members[k].number = CHECKED;
    }
    return matio_read(array, archive, member, error);
}

const format_t mat_format = {
    .recognise = is_mat, .list = list_members, .read = read_member, .close = matio_close};
