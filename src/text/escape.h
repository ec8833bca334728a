/* Any text, made safe for LaTeX, XML or CSV. Returned strings are for flint_free. */
#ifndef DLCE_ESCAPE_H
#define DLCE_ESCAPE_H

#include "base/base.h"

/* ASCII, for text mode. A character that the default fonts lack becomes its number, as in "[U+4E2D]". */
char *escape_latex(const char *text);

char *escape_xml(const char *text);

/* A field: quoted, on one line, and with an apostrophe before what a spreadsheet would take for a formula. */
char *escape_csv(const char *text);

/* Decodes one character and steps over it. A byte that starts none, as in a file's name, is U+FFFD. */
unsigned utf8_next(const char **text);

/* A character for math mode, such as "\alpha" or "_1"; NULL if it is no symbol. */
const char *latex_symbol(unsigned code);

#endif
