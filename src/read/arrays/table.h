/* The entries of a table: CSV, TSV or plain columns. */
#ifndef DLCE_TABLE_ENTRIES_H
#define DLCE_TABLE_ENTRIES_H

#include "read/arrays/archive.h"

extern const format_t table_format; /* recognises any text */

#endif
