/* The indices that follow the name of a variable: its own, and then those of the sites. */
#ifndef DLCE_INDICES_H
#define DLCE_INDICES_H

#include "read/names/symbols.h"

/* How many variables the symbol declares, on each site. It stops counting past LIMIT_Q. */
slong array_length(const symbol_t *array);

/* Steps its own indices on to those of its next variable, from all zeros. */
void array_next_indices(int *indices, const symbol_t *array);

/* Reads any indices and primes after the name, which stood at `at`, and gives the variable. */
bool read_variable(scanner_t *scanner, const char *at, const symbol_t *array, variable_t *out);

#endif
