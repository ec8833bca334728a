/* What may stand between the parts of an expression or a matrix, and means nothing. */
#ifndef DLCE_LAYOUT_H
#define DLCE_LAYOUT_H

#include "read/scan/scanner.h"

typedef enum {
    WITHIN_LINE,    /* the end of the line ends the expression */
    BETWEEN_SPACES, /* so does a space, unless an operator bridges it: [1 -2] has two entries, [1 - 2] one */
    ACROSS_LINES    /* only punctuation does */
} layout_t;

/* Skips blanks, comments, continued lines and LaTeX's spacing. */
void layout_skip(scanner_t *scanner, layout_t layout);

/* Each takes a name or a LaTeX command, unless more letters follow it. So \frac12 is \frac and 12. */
bool take_command(scanner_t *scanner, const char *command);
bool take_one_of(scanner_t *scanner, const char *const *commands, slong count);

/* Skips lines, and takes the text if it comes next. Else the scanner stays where it was. */
bool take_punctuation(scanner_t *scanner, const char *text);

/* The same, but fails if the text does not come next. */
bool expect_punctuation(scanner_t *scanner, const char *text);

#endif
