/* Matrix Market files, read as SciPy reads them: repeated entries add up. */
#ifndef DLCE_MARKET_H
#define DLCE_MARKET_H

#include "read/arrays/archive.h"

extern const format_t market_format;

#endif
