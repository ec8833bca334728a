/* Markup and formulas as LaTeX. Returned strings are for flint_free. */
#ifndef DLCE_MARKUP_LATEX_H
#define DLCE_MARKUP_LATEX_H

#include "text/markup.h"

/* Whether LaTeX has a Greek letter of this name, such as "phi". */
bool is_greek_name(const char *name, size_t length);

/* ASCII, for text mode and for math mode. No input can leave a group open or run a command. */
char *markup_to_latex(const char *text);
char *formula_to_latex(const char *formula);

/* For text mode, with stacked fractions. \dlcebreak, with the depth of parentheses, marks where a line may
 * break. */
char *markup_to_display(const char *text);

/* A name without indices, for math mode. */
char *stem_to_latex(const char *name, size_t length);

#endif
