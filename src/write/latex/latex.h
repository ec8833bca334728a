/* Results for a paper. docs/papers.md lists the items. */
#ifndef DLCE_LATEX_H
#define DLCE_LATEX_H

#include "result/result.h"
#include "write/shared/options.h"

/* A fragment to \input, and a whole document round it. */
void latex_write_fragment(FILE *out, const dlce_result *result, const write_options_t *options);
void latex_write_document(FILE *out, const dlce_result *result, const write_options_t *options);

#endif
