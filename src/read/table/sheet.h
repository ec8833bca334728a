/* Which lines and cells of a table hold the matrix. The last line shows that, since titles and headers come
 * first. */
#ifndef DLCE_SHEET_H
#define DLCE_SHEET_H

#include "read/table/cells.h"

/* What a line above the matrix is. */
typedef enum {
    LINE_OF_ENTRIES,
    LINE_TITLE, /* or a header with a name for each column */
    LINE_SIZE,  /* the numbers of rows and columns */
    LINE_HEADER /* one that shows the first column to hold the names of the rows */
} line_kind_t;

typedef struct {
    scanner_t *scanner;
    cells_t cells; /* of the line that was split last */
    char delimiter;
    slong margin, width;                     /* the entries are the cells from `margin` up to `width` */
    bool labelled;                           /* the cell before them names the row */
    const char *top, *heading, *body, *last; /* lines; `heading` is the last above the body, or NULL */
    line_kind_t heading_kind;
    slong rows;
} sheet_t;

/* The table starts at the scanner, and always needs clearing. */
bool sheet_init(sheet_t *sheet, scanner_t *scanner);
void sheet_clear(sheet_t *sheet);

static inline slong sheet_cols(const sheet_t *sheet) {
    return sheet->width - sheet->margin;
}

/* The cells of a line. They last until the next call. */
const cells_t *sheet_split(sheet_t *sheet, const char *line);

enum { NO_NUMBERING = -1 };

/* 0 or 1 if the cells count up from that number, in digits alone; else NO_NUMBERING. */
slong row_numbering(const cells_t *cells, slong first);
slong column_numbering(sheet_t *sheet, const char *first_line, slong column);

/* Fails on strong evidence that some numbers are indices, sizes or totals. All rows were read, and `decimals`
 * of the entries have a decimal mark. */
bool sheet_check_meaning(sheet_t *sheet, slong decimals);

#endif
