/* A table of numbers is that matrix, unless there is strong evidence that some of them are indices, sizes or
 * totals. */
#ifndef DLCE_DOUBTS_H
#define DLCE_DOUBTS_H

#include "read/table/sheet.h"

/* Fails on such evidence. All rows were read, and `decimals` of the entries have a decimal mark. */
bool sheet_check_meaning(sheet_t *sheet, slong decimals);

#endif
