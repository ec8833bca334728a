/* NumPy's .npz archives: zip files whose members are .npy files. */
#include <string.h>
#include <zip.h>

#include "read/arrays/array_formats.h"
#include "read/scan/limits.h"

typedef struct {
    zip_t *zip;
    const char *path;
    zip_uint64_t count;
    char sparse_format[SPARSE_FORMAT_SIZE]; /* empty unless SciPy wrote the archive */
} archive_t;

static dlce_status damaged(const archive_t *archive, const char *reason, dlce_error *error) {
    return fail(error, DLCE_BAD_INPUT, "%s: cannot unpack it: %s", archive->path, reason);
}

static bool has_member(const archive_t *archive, const char *name) {
    return zip_name_locate(archive->zip, name, 0) >= 0;
}

/* Before anything is unpacked. */
static dlce_status check_members(const archive_t *archive, dlce_error *error) {
    if (has_member(archive, "[Content_Types].xml") || has_member(archive, "mimetype"))
        return fail(error, DLCE_BAD_INPUT, "%s: this is a workbook or a document; save the matrix as CSV",
                    archive->path);
    zip_uint64_t total = 0;
    for (zip_uint64_t k = 0; k < archive->count; k++) {
        zip_stat_t facts;
        if (zip_stat_index(archive->zip, k, 0, &facts) != 0)
            return damaged(archive, zip_strerror(archive->zip), error);
        if (facts.size > LIMIT_FILE_BYTES - total)
            return fail(error, DLCE_UNDECIDED, "%s: the archive holds more than the limit of %d MiB",
                        archive->path, LIMIT_FILE_BYTES >> 20);
        total += facts.size;
    }
    return DLCE_OK;
}

/* Asking for one byte more finds a member that is longer than it says, and has libzip test the checksum. */
static dlce_status unpack_member(source_t *member, const archive_t *archive, const zip_stat_t *facts,
                                 dlce_error *error) {
    zip_file_t *file = zip_fopen_index(archive->zip, facts->index, 0);
    if (!file)
        return damaged(archive, zip_strerror(archive->zip), error);
    member->size = (size_t)facts->size;
    member->data = allocate((slong)member->size + 1, 1);
    char extra;
    bool whole = zip_fread(file, member->data, member->size) == (zip_int64_t)member->size &&
                 zip_fread(file, &extra, 1) == 0;
    zip_fclose(file);
    return whole ? DLCE_OK : damaged(archive, "a member is damaged", error);
}

/* The one string of such an archive, in bytes or in UTF-32. */
static dlce_status read_sparse_format(archive_t *archive, const source_t *member, dlce_error *error) {
    size_t length = 0;
    for (size_t k = npy_data_offset(member); k < member->size && length + 1 < SPARSE_FORMAT_SIZE; k++)
        if (member->data[k])
            archive->sparse_format[length++] = is_letter(member->data[k]) ? member->data[k] : '?';
    if (!is_sparse_format(archive->sparse_format))
        return fail(error, DLCE_BAD_INPUT, "%s: the sparse format \"%s\" is not read; convert with .tocsr()",
                    archive->path, archive->sparse_format);
    return DLCE_OK;
}

static dlce_status add_member(array_list_t *list, archive_t *archive, const source_t *member,
                              const char *name, unsigned flags, dlce_error *error) {
    if (npy_data_offset(member) == 0)
        return fail(error, DLCE_BAD_INPUT, "%s: this is no .npy file; unpack the archive first",
                    member->path);
    if (strcmp(name, "format.npy") == 0 && has_member(archive, "shape.npy") &&
        has_member(archive, "data.npy"))
        return read_sparse_format(archive, member, error);
    dlce_status status = npy_read(list, member, flags, error);
    if (status != DLCE_OK)
        return status;
    size_t length = strlen(name);
    dlce_error reason;
    status = array_list_name_last(
        list, name, length - (length > 4 && !strcmp(name + length - 4, ".npy") ? 4 : 0), &reason);
    return status == DLCE_OK ? status : fail(error, status, "%s: %s", archive->path, reason.message);
}

static dlce_status read_member(array_list_t *list, archive_t *archive, zip_uint64_t index, unsigned flags,
                               dlce_error *error) {
    zip_stat_t facts;
    if (zip_stat_index(archive->zip, index, 0, &facts) != 0 || !facts.name)
        return damaged(archive, zip_strerror(archive->zip), error);
    char *name = printable_copy(facts.name, strlen(facts.name));
    char *path = string_printf("%s (%s)", archive->path, name);
    source_t member = {.path = path};
    dlce_status status = unpack_member(&member, archive, &facts, error);
    if (status == DLCE_OK)
        status = add_member(list, archive, &member, name, flags, error);
    source_clear(&member);
    flint_free(path);
    flint_free(name);
    return status;
}

static dlce_status read_archive(array_list_t *list, archive_t *archive, unsigned flags, dlce_error *error) {
    archive->count = (zip_uint64_t)zip_get_num_entries(archive->zip, 0);
    dlce_status status = check_members(archive, error);
    for (zip_uint64_t k = 0; status == DLCE_OK && k < archive->count; k++)
        status = read_member(list, archive, k, flags, error);
    if (status != DLCE_OK || !archive->sparse_format[0])
        return status;
    array_list_t parts = *list;
    *list = (array_list_t){0};
    dlce_error reason;
    status = sparse_assemble(list, archive->sparse_format, &parts, &reason);
    array_list_clear(&parts);
    return status == DLCE_OK ? status : fail(error, status, "%s: %s", archive->path, reason.message);
}

dlce_status npz_read(array_list_t *list, const source_t *file, unsigned flags, dlce_error *error) {
    zip_error_t fault;
    zip_error_init(&fault);
    zip_source_t *bytes = zip_source_buffer_create(file->data, file->size, 0, &fault);
    archive_t archive = {.path = file->path,
                         .zip = bytes ? zip_open_from_source(bytes, ZIP_RDONLY, &fault) : NULL};
    dlce_status status;
    if (archive.zip) {
        status = read_archive(list, &archive, flags, error);
        zip_discard(archive.zip);
    } else {
        status = damaged(&archive, zip_error_strerror(&fault), error);
        zip_source_free(bytes);
    }
    zip_error_fini(&fault);
    return status;
}
