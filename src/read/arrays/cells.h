/* The lines of a table, split into cells. */
#ifndef DLCE_CELLS_H
#define DLCE_CELLS_H

#include "read/scan/scanner.h"

typedef struct {
    const char *start, *end; /* without quotes and outer blanks */
    bool quoted;
} cell_t;

typedef struct {
    cell_t *items;
    slong count, capacity;
} cells_t; /* empty when zeroed; `items` is for flint_free */

/* This line or the first after it that has more than a comment or delimiters; else the end of the text. */
const char *table_line(const char *line);

/* The delimiter of a line of numbers: a semicolon, a comma, a tab, or a space for any run of blanks. */
char guess_delimiter(const char *line);

/* Empty cells at the end are dropped. */
void cells_split(cells_t *cells, const char *line, char delimiter);

static inline bool cell_is_empty(const cell_t *cell) {
    return cell->start == cell->end;
}

/* Whether it was meant as a number, whether or not it is a valid one. */
bool cell_looks_numeric(const cell_t *cell);

bool cell_has(const cell_t *cell, char c);

/* Whether it is this integer, written in digits alone. */
bool cell_is_count(const cell_t *cell, slong count);

/* Whether it has the form 1,234 or 12.345, in which the mark may as well group thousands. */
bool cell_may_be_grouped(const cell_t *cell);

#endif
