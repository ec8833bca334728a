/* A page as LaTeX. It needs amsmath, graphicx and the macros of LATEX_PAGE_MACROS. */
#ifndef DLCE_MEDIUM_LATEX_H
#define DLCE_MEDIUM_LATEX_H

#include "write/page/page.h"

extern const medium_t MEDIUM_LATEX;

/* Global definitions, to be read after \makeatletter. */
extern const char LATEX_PAGE_MACROS[];

/* For text mode: markup, and a table with no space round it. A long table comes in parts. */
void latex_write_markup(FILE *out, const char *text);
void latex_write_table(FILE *out, const table_t *table);

/* For math mode: a formula, and a matrix that has cells. */
void latex_write_formula(FILE *out, const char *formula);
void latex_write_matrix(FILE *out, const matrix_text_t *matrix);

#endif
