/* Reading another program's results. docs/compare.md has the formats. */
#include "tools/compare/results.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "read/arrays/archive.h"
#include "read/arrays/formats.h"
#include "read/scan/source.h"
#include "result/key_names.h"

/* "E_2" from "out/E_2.mtx.gz", for flint_free. */
static char *stem_of(const char *path) {
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    return string_printf("%.*s", (int)strcspn(name, "."), name);
}

/* A member that is no result is not read. */
static dlce_status take_member(results_t *results, archive_t *archive, const archive_member_t *member,
                               const char *name, dlce_error *error) {
    key_id_t key;
    slong index;
    if (!results_recognise(results, &key, &index, name))
        return DLCE_OK;
    array_t array = {.rule = NONFINITE_MARKED};
    dlce_status status = archive_read(&array, archive, member, error);
    if (status == DLCE_OK)
        results_take(results, key, index, &array);
    array_clear(&array);
    return status;
}

/* A file that is named after a result holds that one array, unless it says otherwise. */
static dlce_status read_named(results_t *results, source_t *source, const char *stem, dlce_error *error) {
    key_id_t key;
    slong index;
    bool binary = is_binary_array(source), named = key_find(&key, &index, stem);
    dlce_status status = binary ? DLCE_OK : source_decode(source, error);
    if (status != DLCE_OK)
        return status;
    const char *first = after_spaces(source->data);
    if (!binary && named && !*first) {
        results_add(results, key, index, 0, 0); /* as savetxt writes a basis with no columns */
        return DLCE_OK;
    }
    bool has_object = *after_spaces(first + (*first == '[')) == '{' && strchr(first, '"');
    if (!binary && !octave_format.recognise(source) && (!named || has_object))
        return results_from_json(results, source, error);
    archive_t archive;
    status = archive_open(&archive, source, error);
    size_t prefix = archive_struct_prefix(&archive);
    for (slong k = 0; k < archive.count && status == DLCE_OK; k++) {
        const archive_member_t *member = archive.members + k;
        bool takes_stem = !member->name || (named && archive.count == 1);
        status = take_member(results, &archive, member, takes_stem ? stem : member->name + prefix, error);
    }
    archive_clear(&archive);
    return status;
}

dlce_status results_from_source(results_t *results, source_t *source, dlce_error *error) {
    char *stem = stem_of(source->path);
    dlce_status status = read_named(results, source, stem, error);
    flint_free(stem);
    return status;
}

static dlce_status read_file(results_t *results, const char *path, dlce_error *error) {
    source_t source;
    dlce_status status = source_read(&source, path, error);
    if (status == DLCE_OK)
        status = results_from_source(results, &source, error);
    source_clear(&source);
    return status;
}

static bool has_array_extension(const char *name) {
    static const char *const extensions[] = {".npy", ".npz", ".mat", ".mtx", ".csv", ".tsv", ".txt"};
    const char *extension = name + strcspn(name, ".");
    for (slong k = 0; k < COUNT_OF(extensions); k++)
        if (strncasecmp(extension, extensions[k], 4) == 0 &&
            (!extension[4] || strcmp(extension + 4, ".gz") == 0))
            return true;
    return false;
}

static dlce_status read_member(results_t *results, const char *folder, const char *name, dlce_error *error) {
    char *stem = stem_of(name);
    char *path = string_printf("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
    key_id_t key;
    slong index;
    struct stat info;
    dlce_status status = DLCE_OK;
    if (!has_array_extension(name) || (stat(path, &info) == 0 && !S_ISREG(info.st_mode)))
        results_ignore(results, name, NULL);
    else if (results_recognise(results, &key, &index, stem))
        status = read_file(results, path, error);
    flint_free(stem);
    flint_free(path);
    return status;
}

static dlce_status read_folder(results_t *results, const char *path, dlce_error *error) {
    struct dirent **names;
    int count = scandir(path, &names, NULL, alphasort);
    if (count < 0)
        return fail(error, DLCE_BAD_INPUT, "%s: %s", path, strerror(errno));
    dlce_status status = DLCE_OK;
    for (int k = 0; k < count; k++) {
        if (status == DLCE_OK && names[k]->d_name[0] != '.')
            status = read_member(results, path, names[k]->d_name, error);
        free(names[k]);
    }
    free(names);
    return status;
}

dlce_status results_read(results_t *results, const char *path, dlce_error *error) {
    *results = (results_t){0};
    struct stat info;
    bool folder = strcmp(path, "-") != 0 && stat(path, &info) == 0 && S_ISDIR(info.st_mode);
    return folder ? read_folder(results, path, error) : read_file(results, path, error);
}
