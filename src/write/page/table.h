/* A table of markup (text/markup.h), filled row by row. */
#ifndef DLCE_TABLE_H
#define DLCE_TABLE_H

#include "base/base.h"

enum { TABLE_MOST_COLUMNS = 16 };

/* The two titles are format strings of markup. A group runs from its column to the next that starts one; ""
 * is a group with no title. */
typedef struct {
    const char *title; /* NULL leaves the column out, with the cells that are added for it */
    const char *group; /* or NULL */
    enum { FLUSH_RIGHT, FLUSH_LEFT } alignment;
} table_column_t;

typedef struct {
    char *cells[TABLE_MOST_COLUMNS]; /* "" for none */
    char *remark;                    /* or NULL; it stands across the row in place of cells */
} table_row_t;

typedef struct {
    bool kept[TABLE_MOST_COLUMNS]; /* for each column that was given */
    slong given_count, next;       /* the column of the next cell, among those given */
    struct {
        char *title, *group;
        bool flush_left;
    } columns[TABLE_MOST_COLUMNS];
    table_row_t *rows;
    slong column_count, row_count;
} table_t;

void table_init(table_t *table, const table_column_t *columns, slong count);
void table_clear(table_t *table);

void table_add(table_t *table, const char *format, ...) PRINTF_LIKE(2);

/* A cell "3", or "3-5". */
void table_add_range(table_t *table, slong first, slong last);

/* Between rows. */
void table_add_remark(table_t *table, const char *format, ...) PRINTF_LIKE(2);

/* How many columns the group that starts at this one has. */
slong table_group_size(const table_t *table, slong column);
bool table_has_groups(const table_t *table);

/* Counts by slice. The first column is for the slice, and `fill` gives the others; a negative count is none.
 */
typedef struct {
    slong first, last;
    void (*fill)(slong *counts, const void *source, slong slice);
    const void *source;
    slong most_rows;
} slice_rows_t;

/* Rows that repeat, singly or in turns, are folded. */
void table_add_slices(table_t *table, const slice_rows_t *slices);

#endif
