/* Making cases, and telling what kind of file one comes from. */
#ifndef DLCE_READ_CASE_H
#define DLCE_READ_CASE_H

#include "model/case.h"
#include "read/scan/source.h"

/* As dlce_case_read. `settings` are the "NAME=VALUE" of --set, and end with NULL; the list may be NULL. */
dlce_status case_read(dlce_case **out, const char *path, unsigned flags, const char *const *settings,
                      dlce_error *error);
dlce_status case_from_source(dlce_case **out, source_t *source, unsigned flags, const char *const *settings,
                             dlce_error *error);

#endif
