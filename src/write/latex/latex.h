/* Results for a paper. docs/papers.md lists the items. */
#ifndef DLCE_LATEX_H
#define DLCE_LATEX_H

#include "result/result.h"

/* A fragment to \input, or a whole document round it. */
dlce_status latex_write(FILE *out, const dlce_result *result, bool document, dlce_error *error);

#endif
