/* Displays that put a piece of bracket on each side of every line: those of Sage, PARI, SymPy and Maple. */
#ifndef DLCE_FRAMED_H
#define DLCE_FRAMED_H

#include "read/scan/literal.h"

bool framed_starts(const char *at);
bool framed_read(scanner_t *scanner, literal_t *literal);

#endif
