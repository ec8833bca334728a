#include "cli/case_list.h"

#include <string.h>
#include <unistd.h>

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

static void add_path(case_list_t *list, char *path) {
    list->paths = grow(list->paths, list->count, sizeof(char *));
    list->paths[list->count++] = path;
}

/* Blanks at the end of a line belong to the path only if a file has that name. */
static void trim_blanks(char *path) {
    size_t length = strlen(path), kept = length;
    while (kept > 0 && (path[kept - 1] == ' ' || path[kept - 1] == '\t'))
        kept--;
    if (kept < length && access(path, F_OK) != 0)
        path[kept] = '\0';
}

/* A path is bytes, so nothing is decoded. */
static void add_listed_paths(case_list_t *list) {
    static char file_named_dash[] = "./-";
    char *at = list->file.data, *end = at + list->file.size;
    const char *separators = strlen(at) < list->file.size ? "" : "\r\n";
    if (source_starts_with(&list->file, BYTE_ORDER_MARK))
        at += strlen(BYTE_ORDER_MARK);
    for (size_t length; at < end; at += length + 1) {
        length = strcspn(at, separators);
        at[length] = '\0';
        if (*separators)
            trim_blanks(at);
        if (*at)
            add_path(list, strcmp(at, "-") == 0 ? file_named_dash : at);
    }
}

dlce_status case_list_init(case_list_t *list, char **operands, slong count, const char *file,
                           dlce_error *error) {
    *list = (case_list_t){0};
    for (slong k = 0; k < count; k++) {
        if (file && strcmp(file, "-") == 0 && strcmp(operands[k], "-") == 0)
            return fail(error, DLCE_BAD_INPUT, "the list and a case cannot both be standard input");
        add_path(list, operands[k]);
    }
    if (!file)
        return DLCE_OK;
    dlce_status status = source_read(&list->file, file, error);
    if (status != DLCE_OK)
        return status;
    if (source_starts_with(&list->file, "\xff\xfe") || source_starts_with(&list->file, "\xfe\xff"))
        return fail(error, DLCE_BAD_INPUT, "%s: this list is UTF-16; save it as UTF-8", file);
    add_listed_paths(list);
    return DLCE_OK;
}

void case_list_clear(case_list_t *list) {
    flint_free(list->paths);
    source_clear(&list->file);
}
