/* matio takes a file that is cut short for one with fewer variables, or with zeros, and it ignores checksums.
 * So the lengths of the variables and their checksums are tested here first. */
#include "read/arrays/mat.h"

#define ZLIB_CONST
#include <zlib.h>

#include "read/arrays/matio_library.h"
#include "read/arrays/raw.h"

enum {
    LEVEL_4_HEADER = 20,
    LEVEL_5_HEADER = 128,
    LEVEL_5_TAG = 8,
    LEVEL_5_VERSION = 0x100,
    HDF5_VERSION = 0x200,
    COMPRESSED_TYPE = 15,
    CHECKED = -1,
    NOT_COUNTED = -1
};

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

/* Some old files lack the end of the stream, and so a checksum. */
static bool inflates(const char *bytes, size_t size) {
    z_stream stream = {.next_in = (const Bytef *)bytes, .avail_in = (uInt)size};
    int outcome = inflateInit(&stream);
    for (Bytef block[1 << 14]; outcome == Z_OK; outcome = inflate(&stream, Z_NO_FLUSH)) {
        stream.next_out = block;
        stream.avail_out = sizeof block;
    }
    inflateEnd(&stream);
    return outcome == Z_STREAM_END || outcome == Z_BUF_ERROR;
}

static bool has_true_checksum(const source_t *file, slong variable) {
    byte_order_t order;
    if (is_level_4(file, &order) || version_of(file, &order) != LEVEL_5_VERSION)
        return true;
    size_t offset = LEVEL_5_HEADER;
    for (slong k = 0; k < variable; k++)
        offset += level_5_length(file, offset, order);
    return load_bytes(file->data + offset, 4, order) != COMPRESSED_TYPE ||
           inflates(file->data + offset + LEVEL_5_TAG, level_5_length(file, offset, order) - LEVEL_5_TAG);
}

/* The fields of a struct stand together, and share one checksum. */
static dlce_status read_member(array_t *array, archive_t *archive, const archive_member_t *member,
                               dlce_error *error) {
    slong variable = member->number, k = member - archive->members;
    if (variable != CHECKED) {
        if (!has_true_checksum(archive->source, variable))
            return fail(error, DLCE_BAD_INPUT, "the compressed data of this variable is damaged");
        while (k > 0 && archive->members[k - 1].number == variable)
            k--;
        for (; k < archive->count && archive->members[k].number == variable; k++)
            archive->members[k].number = CHECKED;
    }
    return matio_read(array, archive, member, error);
}

const format_t mat_format = {
    .recognise = is_mat, .list = list_members, .read = read_member, .close = matio_close};
