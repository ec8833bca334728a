/* Which arrays of a matrix file a case takes. */
#ifndef DLCE_FROM_ARRAYS_H
#define DLCE_FROM_ARRAYS_H

#include "model/case.h"
#include "read/arrays/archive.h"

typedef struct {
    array_t (*steps)[MATRIX_COUNT]; /* one that is not given is zeroed */
    slong count;
} stored_steps_t; /* empty when zeroed */

/* For a file that stands in place of a case: L, R and Rbar; or L_0, R_0, Rbar_0, L_1 and so on; or else one
 * matrix of any name, as R. */
dlce_status stored_steps_read(stored_steps_t *out, archive_t *archive, dlce_error *error);
void stored_steps_clear(stored_steps_t *stored);

/* For NAME = file "PATH" "MEMBER", where the member may be NULL. The empty array always needs clearing. */
dlce_status stored_array_read(array_t *out, const char *path, const char *member, const char *name,
                              dlce_error *error);

/* Passes on what the user must be told of an array. `path` is NULL when its file is the case. */
void case_add_array_notes(dlce_case *input, const array_t *array, const char *path);

#endif
