/* A table of counts with one row for each slice, in which rows that repeat are folded. */
#ifndef DLCE_SLICE_TABLE_H
#define DLCE_SLICE_TABLE_H

#include "base/base.h"

enum { SLICE_TABLE_COLUMNS = 16, SLICE_TABLE_BLANK = -1 };

typedef struct {
    const char *name;  /* in ASCII; NULL leaves the column out */
    const char *group; /* a title that starts above this column, or NULL */
} slice_column_t;

typedef struct {
    const slice_column_t *columns;
    slong column_count;
    slong first, last;
    void (*fill)(slong *row, const void *source, slong slice);
    const void *source;
} slice_table_t;

void slice_table_write(FILE *out, const slice_table_t *table);

#endif
