/* Opening a matrix file. Its content tells the format. */
#ifndef DLCE_FORMATS_H
#define DLCE_FORMATS_H

#include "read/arrays/archive.h"

/* Whether the raw bytes are of a binary format, which is read or else refused by its name. */
bool is_binary_array(const source_t *source);

/* Whether decoded text is marked as a matrix file, so that it can be nothing else. */
bool is_marked_array(const source_t *text);

/* The archive borrows the source, which it may decode, and always needs clearing. */
dlce_status archive_open(archive_t *archive, source_t *source, dlce_error *error);

#endif
