/* The lines of a table, split into cells. */
#ifndef DLCE_CELLS_H
#define DLCE_CELLS_H

#include "read/scan/scanner.h"

typedef struct {
    const char *start, *end; /* without quotes and outer blanks */
    bool quoted;
} text_cell_t;

typedef struct {
    text_cell_t *items;
    slong count, capacity;
} cells_t; /* empty when zeroed; `items` is for flint_free */

/* This line or the first after it that has more than a comment or delimiters; else the end of the text. */
const char *table_line(const char *line);

const char *following_line(const char *line); /* the same, from the next line on */

/* The delimiter of a line of numbers: a semicolon, a comma, a tab, or a space for any run of blanks. */
char guess_delimiter(const char *line);

/* Whether the cells of two lines stand under one another on a screen, where a run of tabs parts two cells. */
bool lines_align(const char *line, const char *other, slong tab_width);

void cells_add(cells_t *cells, text_cell_t cell);

/* Empty cells at the end are dropped. */
void cells_split(cells_t *cells, const char *line, char delimiter);

slong cells_first_filled(const cells_t *cells);
slong cells_numeric_count(const cells_t *cells);

/* The value of cell k, if there is one and it is written in digits alone; else NOT_A_COUNT. */
enum { NOT_A_COUNT = -1 };
slong cells_count_at(const cells_t *cells, slong k);

static inline bool cell_is_empty(const text_cell_t *cell) {
    return cell->start == cell->end;
}

/* Whether it was meant as a number, whether or not it is a valid one. */
bool cell_looks_numeric(const text_cell_t *cell);

bool cell_has(const text_cell_t *cell, char c);

/* Whether it has the form 1,234 or 12.345, in which the mark may as well group thousands. */
bool cell_may_be_grouped(const text_cell_t *cell);

/* Names may be dropped as titles or labels. One starts with a letter, and is neither a known constant nor a
 * formula. */
bool cell_is_name(const text_cell_t *cell);

bool cell_names_summary(const text_cell_t *cell); /* as "Total" does */

/* A cell that shows these to be no list of labels, or NULL. Labels are names, or numbers if those are
 * allowed, and none is repeated. Empty cells are passed over. This sorts the cells. */
const text_cell_t *cells_find_non_label(cells_t *cells, bool numbers_allowed);

#endif
