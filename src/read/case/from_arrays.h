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

typedef struct {
    source_t source;
    archive_t archive;
} open_file_t;

/* The last few files of several arrays stay open, since a case may name hundreds of matrices from each. */
typedef struct {
    open_file_t files[2 * MATRIX_COUNT];
    slong kept;
} open_files_t; /* empty when zeroed */

void open_files_clear(open_files_t *open);

/* For NAME = file "PATH" "MEMBER", where the member may be NULL. The path must last as long as the open
 * files. The empty array always needs clearing. */
dlce_status stored_array_read(array_t *out, open_files_t *open, const char *path, const char *member,
                              const char *name, dlce_error *error);

#endif
