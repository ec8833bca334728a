/* What a name means where it stands in an expression. */
#ifndef DLCE_MEANING_H
#define DLCE_MEANING_H

#include "read/names/symbols.h"

/* Attaches an empty table to the scanner. */
void symbols_init(symbols_t *table, scanner_t *scanner);

#endif
