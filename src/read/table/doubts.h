/* The ways in which a table may be meant otherwise than it was read. */
#ifndef DLCE_DOUBTS_H
#define DLCE_DOUBTS_H

#include "read/table/sheet.h"

typedef enum {
    DOUBT_NOTE,   /* what was read is an ordinary matrix too, so the user is only told */
    DOUBT_REFUSAL /* the other meaning is the likelier */
} doubt_weight_t;

typedef struct {
    const char *at, *text;
    doubt_weight_t weight;
} doubt_t;

enum { MOST_DOUBTS = 4 };

/* For a table whose rows were all read. `first_decimal` is the first cell with a decimal mark, or NULL. Gives
 * the number of doubts. */
slong sheet_doubts(doubt_t doubts[MOST_DOUBTS], sheet_t *sheet, const char *first_decimal);

#endif
