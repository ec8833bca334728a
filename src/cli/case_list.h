/* The paths of the cases: those on the command line, and then those in a file. */
#ifndef DLCE_CASE_LIST_H
#define DLCE_CASE_LIST_H

#include "read/scan/source.h"

typedef struct {
    char **paths;
    slong count;
    source_t file; /* holds the paths that were read */
} case_list_t;

/* The file, which may be NULL, has a path on each line or, if it has zero bytes, before each of those. Always
 * needs clearing. */
dlce_status case_list_init(case_list_t *list, char **operands, slong count, const char *file,
                           dlce_error *error);
void case_list_clear(case_list_t *list);

#endif
