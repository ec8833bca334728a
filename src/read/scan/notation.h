/* The words by which other programs introduce a matrix or a number. To read another, add a row to a table. */
#ifndef DLCE_NOTATION_H
#define DLCE_NOTATION_H

#include "read/scan/layout.h"

typedef enum {
    CALL_NONE,
    CALL_ON_LISTS,  /* Matrix([[1, 2], [3, 4]]), perhaps with a ring and sizes before the lists */
    CALL_ON_ENTRY,  /* PARI's Mat(3) */
    CALL_ON_VECTOR, /* R's matrix(c(1, 3, 2, 4), nrow = 2), which fills columns */
    CALL_ON_ROWS,   /* rbind(c(1, 2), c(3, 4)) */
    CALL_ON_COLUMNS,
    CALL_IN_ANGLES,  /* Maple's <1, 2; 3, 4>, which has no name */
    CALL_ON_NUMBER,  /* np.float64(0.5) */
    CALL_ON_INTEGER, /* np.int64(2) */
    CALL_ON_RATIO    /* Rational(1, 2) */
} call_t;

/* Each takes a function's name, its module and the opening parenthesis. For CALL_NONE it takes nothing. */
call_t notation_take_matrix_call(scanner_t *scanner);
call_t notation_take_number_call(scanner_t *scanner);

/* Whether only Python has the call that starts here. Matrix(...) is also Maple's and Sage's. */
bool notation_is_python(const char *call);

/* Takes the type of Julia's Rational{Int64}[1//2 1]. */
bool notation_take_element_type(scanner_t *scanner);

/* Takes the bracket of \left( \begin{array}, and gives the one that must close it; else NULL. */
const char *notation_take_latex_bracket(scanner_t *scanner);

/* Whether a matrix in brackets, a call that makes one, or the word `file` starts at the scanner. */
bool notation_starts_matrix(scanner_t scanner);

/* What follows a prompt such as ">>" or "julia>" on this line; NULL if there is no prompt. */
const char *notation_after_prompt(const char *line);

/* The same for a prompt for more of a command, such as Python's "...". */
const char *notation_after_prompt_for_more(const char *line);

/* What follows "A =", "A :=", "A <-" or "Out[1]:" at this place; NULL if there is no such thing. */
const char *notation_after_assignment(const char *at);

#endif
