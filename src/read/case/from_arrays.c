#include "read/case/from_arrays.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "read/arrays/formats.h"

enum { NO_NUMBER = -1 };

/* What people write for L or Rbar, in any case and with any underscores. */
static const char *const slips[MATRIX_COUNT][3] = {
    [MATRIX_L] = {"l"}, [MATRIX_RBAR] = {"rbar", "rb", "barr"}};

static bool is_spelt_like(const char *name, const char *slip) {
    for (name += strspn(name, "_- "); *slip && strncasecmp(name, slip, 1) == 0; slip++)
        name += 1 + strspn(name + 1, "_- ");
    return !*name && !*slip;
}

/* Such a member must not be taken for zero. */
static bool has_misspelt(const archive_t *archive, const char *prefix, int which) {
    size_t length = strlen(prefix);
    for (slong m = 0; m < archive->count; m++) {
        const char *name = archive->members[m].name;
        for (slong k = 0; k < COUNT_OF(slips[which]) && slips[which][k]; k++)
            if (strncmp(name, prefix, length) == 0 && is_spelt_like(name + length, slips[which][k]))
                return true;
    }
    return false;
}

static dlce_status refuse_names(const archive_t *archive, dlce_error *error) {
    char *names = archive_names(archive);
    fail(error, DLCE_BAD_INPUT,
         "%s: the file holds %s, but a step is one matrix, or arrays named L, R and Rbar. A case file can "
         "choose with: R = file \"PATH\" \"NAME\"",
         archive->source->path, names);
    flint_free(names);
    return DLCE_BAD_INPUT;
}

static array_t *add_step(stored_steps_t *stored) {
    stored->steps = grow(stored->steps, stored->count, sizeof *stored->steps);
    stored->steps[stored->count][MATRIX_R].may_be_complex = true; /* if it turns out to be alone */
    return stored->steps[stored->count++];
}

static dlce_status read_members(array_t *step, archive_t *archive, const archive_member_t *const *members,
                                dlce_error *error) {
    dlce_status status = DLCE_OK;
    for (int k = 0; status == DLCE_OK && k < MATRIX_COUNT; k++)
        if (members[k])
            status = archive_read(step + k, archive, members[k], error);
    return status;
}

/* L and Rbar are looked for only beside R, since an L in another struct may well be a length. False if one is
 * misspelt. */
static bool find_beside(const archive_member_t **members, const archive_t *archive,
                        const archive_member_t *R) {
    char *prefix = string_printf("%.*s", (int)(member_last_name(R) - R->name), R->name);
    bool misspelt = false;
    for (int k = 0; k < MATRIX_COUNT; k++) {
        char *name = string_printf("%s%s", prefix, matrix_names[k]);
        members[k] = archive_find_exactly(archive, name);
        misspelt = misspelt || (!members[k] && has_misspelt(archive, prefix, k));
        flint_free(name);
    }
    flint_free(prefix);
    return !misspelt;
}

static dlce_status read_named_step(array_t *step, archive_t *archive, const archive_member_t *R,
                                   dlce_error *error) {
    const archive_member_t *members[MATRIX_COUNT];
    if (!find_beside(members, archive, R))
        return refuse_names(archive, error);
    dlce_status status = read_members(step, archive, members, error);
    /* An L or Rbar that is missing is zero, unless it may be there under another name. */
    for (const archive_member_t *other = archive->members;
         status == DLCE_OK && other < archive->members + archive->count; other++)
        if (other != members[MATRIX_L] && other != R && other != members[MATRIX_RBAR] &&
            ((!members[MATRIX_L] && archive_holds_matrix(archive, other, step[MATRIX_R].rows)) ||
             (!members[MATRIX_RBAR] && archive_holds_matrix(archive, other, step[MATRIX_R].cols))))
            status = refuse_names(archive, error);
    return status;
}

/* The n of L_n, R_n or Rbar_n. */
static slong step_number(const char *name) {
    for (int k = 0; k < MATRIX_COUNT; k++) {
        size_t length = strlen(matrix_names[k]);
        if (strncmp(name, matrix_names[k], length) != 0 || name[length] != '_')
            continue;
        const char *digits = name + length + 1;
        if (*digits && !digits[strspn(digits, "0123456789")])
            return FLINT_MIN(strtol(digits, NULL, 10), LIMIT_STEPS);
    }
    return NO_NUMBER;
}

/* dlce-gen export leaves out an array that doubles cannot hold, so here none may be missing. */
static dlce_status read_numbered_step(array_t *step, archive_t *archive, slong n, dlce_error *error) {
    const archive_member_t *members[MATRIX_COUNT];
    for (int k = 0; k < MATRIX_COUNT; k++) {
        char name[32];
        snprintf(name, sizeof name, "%s_%ld", matrix_names[k], n);
        members[k] = archive_find_exactly(archive, name);
        if (!members[k])
            return fail(error, DLCE_BAD_INPUT, "%s: the file has numbered steps, but no %s",
                        archive->source->path, name);
    }
    return read_members(step, archive, members, error);
}

static dlce_status read_numbered_steps(stored_steps_t *out, archive_t *archive, dlce_error *error) {
    slong last = 0;
    for (slong k = 0; k < archive->count; k++)
        last = FLINT_MAX(last, step_number(archive->members[k].name));
    dlce_status status = DLCE_OK;
    for (slong n = 0; status == DLCE_OK && n <= last; n++)
        status = read_numbered_step(add_step(out), archive, n, error);
    return status;
}

dlce_status stored_steps_read(stored_steps_t *out, archive_t *archive, dlce_error *error) {
    const archive_member_t *named = archive->count > 1 ? archive_find(archive, matrix_names[MATRIX_R]) : NULL;
    if (named)
        return read_named_step(add_step(out), archive, named, error);
    if (archive->count > 1 && archive_find_exactly(archive, "R_0"))
        return read_numbered_steps(out, archive, error);
    array_t *R = add_step(out) + MATRIX_R;
    dlce_status status = archive_read_main(R, archive, error);
    return status == DLCE_OK && !R->values.start ? refuse_names(archive, error) : status;
}

void stored_steps_clear(stored_steps_t *stored) {
    for (slong n = 0; n < stored->count; n++)
        for (int k = 0; k < MATRIX_COUNT; k++)
            array_clear(stored->steps[n] + k);
    flint_free(stored->steps);
}

static dlce_status choose(array_t *out, archive_t *archive, const char *member, const char *name,
                          dlce_error *error) {
    const archive_member_t *found = archive_find(archive, member ? member : name);
    if (found)
        return archive_read(out, archive, found, error);
    dlce_status status = member ? DLCE_OK : archive_read_main(out, archive, error);
    if (status != DLCE_OK || out->values.start)
        return status;
    char *names = archive_names(archive);
    fail(error, DLCE_BAD_INPUT,
         "%s has no array named %s; it holds %s. Choose one with: file \"PATH\" \"NAME\"",
         archive->source->path, member ? member : name, names);
    flint_free(names);
    return DLCE_BAD_INPUT;
}

static void close_file(open_file_t *file) {
    archive_clear(&file->archive);
    source_clear(&file->source);
}

void open_files_clear(open_files_t *open) {
    for (slong k = 0; k < COUNT_OF(open->files); k++)
        close_file(open->files + k);
}

/* Finds the file among the open ones, or else opens it in the place of the oldest. */
static dlce_status open_file(open_file_t **out, open_files_t *open, const char *path, dlce_error *error) {
    for (*out = open->files; *out < open->files + COUNT_OF(open->files); ++*out)
        if ((*out)->source.data && strcmp((*out)->source.path, path) == 0)
            return DLCE_OK;
    open_file_t *file = *out = open->files + open->kept % COUNT_OF(open->files);
    close_file(file);
    dlce_status status = source_read(&file->source, path, error);
    if (status == DLCE_OK)
        status = archive_open(&file->archive, &file->source, error);
    open->kept += file->archive.count > 1;
    return status;
}

dlce_status stored_array_read(array_t *out, open_files_t *open, const char *path, const char *member,
                              const char *name, dlce_error *error) {
    open_file_t *file;
    dlce_status status = open_file(&file, open, path, error);
    if (status == DLCE_OK)
        status = choose(out, &file->archive, member, name, error);
    /* To find a matrix that has no name, all members are read, which counts against the file's limits. */
    if (status != DLCE_OK || file->archive.count == 1 ||
        !archive_find(&file->archive, member ? member : name))
        close_file(file);
    return status;
}
