/* A matrix that is being read entry by entry, and the ways in which one may be written. */
#ifndef DLCE_LITERAL_H
#define DLCE_LITERAL_H

#include "read/scan/expression.h"
#include "read/scan/notation.h"

/* An entry with this `place` is inf or -inf, and its value is only a sign. */
#define INFINITE_PLACE WORD_MAX

typedef struct {
    slong rows, cols, count;
    number_t *entries; /* row by row */
} literal_t;           /* empty when zeroed */

typedef enum {
    ROW_ON_ONE_LINE,   /* as in MATLAB */
    ROW_ACROSS_LINES,  /* as in a Python list */
    ROW_WITH_ZERO_DOTS /* on one line, with Julia's ⋅ for zero */
} row_style_t;

/* A new zero entry, or NULL past the limit. */
number_t *literal_add(scanner_t *scanner, literal_t *literal);

/* Makes an empty literal a zero matrix. */
bool literal_set_zero(scanner_t *scanner, literal_t *literal, slong rows, slong cols);

bool literal_read_entry(scanner_t *scanner, layout_t layout, literal_t *literal);

/* Reads "(ROW, COLUMN)", counted from 1, then `sign`, then the entry at that place. */
bool literal_read_placed_entry(scanner_t *scanner, const char *sign, literal_t *literal);

/* Entries between spaces or commas, up to a semicolon, a closing bracket or the end of the row's line. */
bool literal_read_entries(scanner_t *scanner, row_style_t style, literal_t *literal);

/* Ends the row that began at `at`, unless it is empty. */
bool literal_end_row(scanner_t *scanner, const char *at, literal_t *literal);

/* Fails at `at`, where this size was announced, if the matrix has another. */
bool literal_check_size(scanner_t *scanner, const char *at, const literal_t *literal, slong rows, slong cols);

void literal_transpose(literal_t *literal);
void literal_clear(literal_t *literal);

/* [1 2; 3 4], [[1, 2], [3, 4]], {{1, 2}, {3, 4}} or \begin{pmatrix}. */
bool brackets_read(scanner_t *scanner, literal_t *literal);

/* The same as the argument of a call, where a line break does not start a row. */
bool brackets_read_argument(scanner_t *scanner, literal_t *literal);

/* A call such as array(...) or matrix(c(...), nrow = 2), from its first argument to its closing parenthesis.
 * It starts at `name`. */
bool call_read_arguments(scanner_t *scanner, const char *name, call_t call, literal_t *literal);

/* A display with a piece of bracket on each side of every line, as from Sage, PARI, SymPy and Maple. */
bool framed_starts(const char *at);
bool framed_read(scanner_t *scanner, literal_t *literal);

/* Whether a display starts here that is marked as one, by a heading, by labels or by a frame. */
bool display_starts(const char *at);

/* Reads such a display, or else lines of numbers alone. A common factor under a heading multiplies `factor`.
 */
bool display_read(scanner_t *scanner, literal_t *literal, number_t *factor);

#endif
