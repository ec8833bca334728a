/* Matrices in brackets, braces or a LaTeX environment. */
#ifndef DLCE_BRACKETS_H
#define DLCE_BRACKETS_H

#include "read/scan/literal.h"

/* [1 2; 3 4], [[1, 2], [3, 4]], {{1, 2}, {3, 4}} or \begin{pmatrix}. */
bool brackets_read(scanner_t *scanner, literal_t *literal);

/* The same as the argument of a call, where a line break does not start a row. */
bool brackets_read_argument(scanner_t *scanner, literal_t *literal);

#endif
