/* Markup and formulas as LaTeX. Returned strings are for flint_free. */
#ifndef DLCE_MARKUP_LATEX_H
#define DLCE_MARKUP_LATEX_H

#include "text/markup.h"

/* Whether the first `length` bytes of the text are a word of the list, which has a space on both sides of
 * each. */
bool is_word_of(const char *list, const char *text, size_t length);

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
