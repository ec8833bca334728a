/* Matrices that are written as a call: array(...), Matrix(...), matrix(c(...), nrow = 2). */
#ifndef DLCE_CALLS_H
#define DLCE_CALLS_H

#include "read/scan/literal.h"
#include "read/scan/notation.h"

/* Reads from the first argument to the closing parenthesis. The call starts at `name`. */
bool call_read_arguments(scanner_t *scanner, const char *name, call_t call, literal_t *literal);

#endif
