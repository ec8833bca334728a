/* A comparison in words. */
#ifndef DLCE_COMPARISON_TEXT_H
#define DLCE_COMPARISON_TEXT_H

#include "tools/compare/comparison.h"

#define DEFAULT_TOLERANCE "1e-9"

typedef enum { LIST_ALL, LIST_FAILURES } listing_t;

/* A heading with the counts, and then the findings. */
void comparison_write(FILE *out, const char *name, const comparison_t *comparison, listing_t listing);

/* "label: text" after the prefix, unless the text is NULL. Frees the text. */
void comparison_write_remark(FILE *out, const char *prefix, const char *label, char *text);

/* What reading changed, and whether rounding the case may explain a failure. */
void comparison_write_notes(FILE *out, const char *prefix, const dlce_case *input,
                            const comparison_t *comparison);

#endif
