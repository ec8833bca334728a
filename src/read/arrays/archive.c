#include "read/arrays/archive.h"

#include <stdlib.h>
#include <string.h>

#include "read/scan/limits.h"

enum { NAMES_SHOWN = 12 };

static const char *name_of(const archive_member_t *member) {
    return member->name ? member->name : "one matrix with no name";
}

const char *member_last_name(const archive_member_t *member) {
    const char *dot = strrchr(name_of(member), '.');
    return dot ? dot + 1 : name_of(member);
}

size_t archive_struct_prefix(const archive_t *archive) {
    const char *first = archive->count > 0 ? name_of(archive->members) : "", *dot = strchr(first, '.');
    size_t length = dot ? (size_t)(dot - first) + 1 : 0;
    for (slong k = 1; k < archive->count; k++)
        if (strncmp(name_of(archive->members + k), first, length) != 0)
            return 0;
    return length;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(name_of(*(archive_member_t *const *)a), name_of(*(archive_member_t *const *)b));
}

/* Sorted names keep the search quick for the many arrays of a long history. */
static void sort_names(archive_t *archive) {
    archive_member_t **sorted = archive->by_name = allocate(archive->count, sizeof(archive_member_t *));
    for (slong k = 0; k < archive->count; k++)
        sorted[k] = archive->members + k;
    qsort(sorted, (size_t)archive->count, sizeof(archive_member_t *), compare_names);
    for (slong k = 1; k < archive->count; k++)
        if (compare_names(sorted + k - 1, sorted + k) == 0)
            sorted[k - 1]->given_twice = sorted[k]->given_twice = true;
}

dlce_status archive_init(archive_t *archive, const source_t *source, const format_t *format,
                         dlce_error *error) {
    *archive = (archive_t){.source = source, .format = format};
    scanner_init(&archive->scanner, source, NULL);
    if (!format->list)
        archive_add(archive, NULL, 0);
    dlce_status status = format->list ? format->list(archive, error) : DLCE_OK;
    sort_names(archive);
    return status;
}

void archive_clear(archive_t *archive) {
    if (archive->handle)
        archive->format->close(archive->handle);
    for (slong k = 0; k < archive->count; k++)
        flint_free(archive->members[k].name);
    flint_free(archive->members);
    flint_free(archive->by_name);
    *archive = (archive_t){0};
}

archive_member_t *archive_add(archive_t *archive, const char *name, size_t length) {
    archive->members = grow(archive->members, archive->count, sizeof(archive_member_t));
    archive_member_t *member = archive->members + archive->count++;
    member->name = name ? printable_copy(name, length) : NULL;
    return member;
}

dlce_status archive_fail(const archive_t *archive, dlce_error *error, dlce_status status,
                         const char *reason) {
    return fail(error, status, "%s: %s", archive->source->path, reason);
}

const archive_member_t *archive_find_exactly(const archive_t *archive, const char *name) {
    const archive_member_t wanted = {.name = (char *)name}, *key = &wanted;
    archive_member_t **found =
        bsearch(&key, archive->by_name, (size_t)archive->count, sizeof(archive_member_t *), compare_names);
    return found ? *found : NULL;
}

const archive_member_t *archive_find(const archive_t *archive, const char *name) {
    const archive_member_t *exact = archive_find_exactly(archive, name), *field = NULL;
    slong fields = 0;
    for (slong k = 0; !exact && k < archive->count; k++) {
        if (strcmp(member_last_name(archive->members + k), name) == 0) {
            field = archive->members + k;
            fields++;
        }
    }
    return fields == 1 ? field : exact;
}

char *archive_names(const archive_t *archive) {
    char *names = NULL;
    for (slong k = 0; k < archive->count && k <= NAMES_SHOWN; k++)
        string_append(&names, "%s%s", names ? ", " : "",
                      k < NAMES_SHOWN ? name_of(archive->members + k) : "...");
    return names ? names : string_printf("nothing");
}

static dlce_status scan_member(array_t *array, archive_t *archive, const archive_member_t *member,
                               dlce_error *error) {
    scanner_t *scanner = &archive->scanner;
    scanner->at = member->where ? member->where : archive->source->data;
    scanner->error = error;
    scanner->status = DLCE_OK;
    archive->format->scan(scanner, array);
    return scanner->status;
}

static dlce_status read_member(array_t *array, archive_t *archive, const archive_member_t *member,
                               dlce_error *error) {
    dlce_error reason;
    dlce_status status = archive->format->read(array, archive, member, &reason);
    if (status == DLCE_OK)
        return status;
    return member->name
               ? fail(error, status, "%s (%s): %s", archive->source->path, member->name, reason.message)
               : archive_fail(archive, error, status, reason.message);
}

dlce_status archive_read(array_t *array, archive_t *archive, const archive_member_t *member,
                         dlce_error *error) {
    const char *path = archive->source->path;
    if (member->given_twice)
        return fail(error, DLCE_BAD_INPUT, "%s: %s is given twice", path, member->name);
    dlce_status status = (archive->format->scan ? scan_member : read_member)(array, archive, member, error);
    if (status != DLCE_OK)
        return status;
    array_finish(array);
    if (!array->may_be_complex && !array_is_real(array))
        return fail(error, DLCE_BAD_INPUT, "%s: %s %s", path, member->name ? member->name : "this array",
                    COMPLEX_STEP);
    archive->entry_count += array->rows * FLINT_MAX(array->cols, 1);
    if (archive->entry_count > LIMIT_READ_ENTRIES)
        return fail(error, DLCE_UNDECIDED, "%s: the matrices together are past the limit of %d entries", path,
                    LIMIT_READ_ENTRIES);
    return DLCE_OK;
}

bool archive_holds_matrix(archive_t *archive, const archive_member_t *member, slong side) {
    array_t array = {.rule = NONFINITE_MARKED, .may_be_complex = true};
    slong entry_count = archive->entry_count;
    bool holds = archive_read(&array, archive, member, NULL) != DLCE_OK ? !array.no_numbers
                 : side == ANY_SHAPE                                    ? array.rows * array.cols > 1
                                     : array.rows == side && array.cols == side && side > 1;
    archive->entry_count = entry_count;
    array_clear(&array);
    return holds;
}

static const archive_member_t *find_main(archive_t *archive) {
    if (archive->count == 1)
        return archive->members;
    const archive_member_t *found =
        archive_find_exactly(archive, "Problem.A"); /* the SuiteSparse collection */
    if (found)
        return found;
    for (slong k = 0; k < archive->count; k++) {
        if (!archive_holds_matrix(archive, archive->members + k, ANY_SHAPE))
            continue;
        if (found)
            return NULL;
        found = archive->members + k;
    }
    return found;
}

dlce_status archive_read_main(array_t *array, archive_t *archive, dlce_error *error) {
    const archive_member_t *member = find_main(archive);
    return member ? archive_read(array, archive, member, error) : DLCE_OK;
}
