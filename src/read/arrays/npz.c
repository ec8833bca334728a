/* NumPy's .npz archives: zip files whose members are .npy files. */
#include "read/arrays/archive.h"

#include <string.h>
#include <zip.h>

#include "read/arrays/npy.h"
#include "read/arrays/scipy.h"
#include "read/scan/limits.h"

typedef struct {
    zip_t *zip;
    zip_uint64_t bytes_left; /* that may still be unpacked */
} npz_t;

static bool is_zip(const source_t *source) {
    return source_starts_with(source, "PK\3\4") || source_starts_with(source, "PK\5\6");
}

static dlce_status damaged(const char *reason, dlce_error *error) {
    return fail(error, DLCE_BAD_INPUT, "cannot unpack it: %s", reason);
}

static bool has_member(zip_t *zip, const char *name) {
    return zip_name_locate(zip, name, 0) >= 0;
}

static dlce_status open_zip(archive_t *archive, dlce_error *error) {
    zip_error_t fault;
    zip_error_init(&fault);
    zip_source_t *bytes = zip_source_buffer_create(archive->source->data, archive->source->size, 0, &fault);
    zip_t *zip = bytes ? zip_open_from_source(bytes, ZIP_RDONLY, &fault) : NULL;
    if (zip) {
        npz_t *npz = archive->handle = allocate(1, sizeof(npz_t));
        *npz = (npz_t){zip, LIMIT_FILE_BYTES};
    } else {
        damaged(zip_error_strerror(&fault), error);
        zip_source_free(bytes);
    }
    zip_error_fini(&fault);
    return zip ? DLCE_OK : DLCE_BAD_INPUT;
}

static dlce_status list_members(archive_t *archive, dlce_error *error) {
    dlce_error reason;
    if (open_zip(archive, &reason) != DLCE_OK)
        return archive_fail(archive, error, DLCE_BAD_INPUT, reason.message);
    zip_t *zip = ((npz_t *)archive->handle)->zip;
    if (has_member(zip, "[Content_Types].xml") || has_member(zip, "mimetype"))
        return archive_fail(archive, error, DLCE_BAD_INPUT,
                            "this is a workbook or a document; save the matrix as CSV");
    if (has_member(zip, scipy_part_names[SCIPY_FORMAT]) && has_member(zip, scipy_part_names[SCIPY_SHAPE]) &&
        has_member(zip, scipy_part_names[SCIPY_DATA])) {
        archive_add(archive, NULL, 0);
        return DLCE_OK;
    }
    for (zip_int64_t k = 0; k < zip_get_num_entries(zip, 0); k++) {
        const char *name = zip_get_name(zip, (zip_uint64_t)k, 0);
        if (!name)
            return archive_fail(archive, error, DLCE_BAD_INPUT, "the name of a member is damaged");
        size_t length = strlen(name), ending = strlen(".npy");
        bool has_ending = length > ending && strcmp(name + length - ending, ".npy") == 0;
        archive_add(archive, name, has_ending ? length - ending : length)->number = (slong)k;
    }
    return DLCE_OK;
}

/* Asking for one byte more finds a member that is longer than it says, and has libzip test the checksum. */
static dlce_status unpack(source_t *out, npz_t *npz, zip_uint64_t index, dlce_error *error) {
    zip_stat_t facts;
    if (zip_stat_index(npz->zip, index, 0, &facts) != 0)
        return damaged(zip_strerror(npz->zip), error);
    if (facts.size > npz->bytes_left)
        return fail(error, DLCE_UNDECIDED, "this unpacks to more than the limit of %d MiB",
                    LIMIT_FILE_BYTES >> 20);
    npz->bytes_left -= facts.size;
    zip_file_t *file = zip_fopen_index(npz->zip, index, 0);
    if (!file)
        return damaged(zip_strerror(npz->zip), error);
    out->size = (size_t)facts.size;
    out->data = allocate((slong)out->size + 1, 1);
    char extra;
    bool whole =
        zip_fread(file, out->data, out->size) == (zip_int64_t)out->size && zip_fread(file, &extra, 1) == 0;
    zip_fclose(file);
    if (!whole)
        return damaged("a member is damaged", error);
    return npy_data_offset(out)
               ? DLCE_OK
               : fail(error, DLCE_BAD_INPUT, "this is no .npy file; unpack the archive first");
}

static dlce_status read_sparse(array_t *array, npz_t *npz, dlce_error *error) {
    source_t files[SCIPY_PART_COUNT] = {0};
    dlce_status status = DLCE_OK;
    for (int k = 0; status == DLCE_OK && k < SCIPY_PART_COUNT; k++) {
        zip_int64_t index = zip_name_locate(npz->zip, scipy_part_names[k], 0);
        if (index >= 0)
            status = unpack(files + k, npz, (zip_uint64_t)index, error);
    }
    if (status == DLCE_OK)
        status = scipy_read(array, files, error);
    for (int k = 0; k < SCIPY_PART_COUNT; k++)
        source_clear(files + k);
    return status;
}

static dlce_status read_member(array_t *array, archive_t *archive, const archive_member_t *member,
                               dlce_error *error) {
    if (!member->name)
        return read_sparse(array, archive->handle, error);
    source_t file = {0};
    dlce_status status = unpack(&file, archive->handle, (zip_uint64_t)member->number, error);
    array->no_numbers = file.data && !source_starts_with(&file, NPY_MAGIC);
    if (status == DLCE_OK)
        status = npy_read(array, &file, error);
    source_clear(&file);
    return status;
}

static void close_zip(void *handle) {
    zip_discard(((npz_t *)handle)->zip);
    flint_free(handle);
}

const format_t npz_format = {
    .recognise = is_zip, .list = list_members, .read = read_member, .close = close_zip};
