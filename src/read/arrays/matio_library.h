/* The variables of a MAT-file, through matio. It and HDF5 are loaded only when such a file is met, since that
 * takes longer than a small case does. */
#ifndef DLCE_MATIO_LIBRARY_H
#define DLCE_MATIO_LIBRARY_H

#include "read/arrays/archive.h"

/* Adds the members to the archive, and counts the variables at the top of the file. A member's number is
 * that of its variable. */
dlce_status matio_list(archive_t *archive, slong *variable_count, dlce_error *error);

dlce_status matio_read(array_t *array, archive_t *archive, const archive_member_t *member, dlce_error *error);
void matio_close(void *handle);

#endif
