/* Matrices written out entry by entry, in the notations that people paste. */
#ifndef DLCE_LITERAL_H
#define DLCE_LITERAL_H

#include "read/scan/number.h"

typedef struct {
    slong rows, cols, count;
    number_t *entries; /* row by row */
} literal_t;           /* empty when zeroed */

/* Whether a matrix, or the word `file`, starts at the scanner. */
bool literal_starts(scanner_t scanner);

/* A matrix in brackets, braces or a LaTeX environment. */
bool literal_read(scanner_t *scanner, literal_t *literal);

/* Lines of numbers with no brackets, as MATLAB and Octave display a matrix. */
bool literal_read_display(scanner_t *scanner, literal_t *literal);

/* A new zero entry, or NULL past the limit. */
number_t *literal_add(scanner_t *scanner, literal_t *literal);

/* Ends the row that began at `at`, unless it is empty. */
bool literal_end_row(scanner_t *scanner, const char *at, literal_t *literal);

void literal_clear(literal_t *literal);

#endif
