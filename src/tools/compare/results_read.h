/* Reading another program's results. docs/compare.md has the formats. */
#ifndef DLCE_RESULTS_READ_H
#define DLCE_RESULTS_READ_H

#include "read/scan/source.h"
#include "tools/compare/results.h"

/* A file, a folder or "-". Always needs results_clear. */
dlce_status results_read(results_t *results, const char *path, dlce_error *error);

/* The same for raw bytes, which it may decode. */
dlce_status results_from_source(results_t *results, source_t *source, dlce_error *error);

#endif
