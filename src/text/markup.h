/* Prose with formulas in it, spelt once for plain text and for LaTeX. In a format string a formula stands
 * between dollar signs and an option or a program between backticks:
 *
 *     markup("`--all-values` lists $σ₁ = %s$ too", "2√3")
 *
 * Only the format is read so. What it inserts stays text, unless that is markup already. A formula is
 * Unicode, as it reads on a terminal: "√(3 + √5)", "R̄ᵀ", "1.5e-7". Returned strings are for flint_free. */
#ifndef DLCE_MARKUP_H
#define DLCE_MARKUP_H

#include "base/base.h"

/* What the dollar signs and backticks of a format become. */
#define MARK_FORMULA "\x01"
#define MARK_CODE "\x02"

/* In a formula: these two stand round a name of the user's, such as phi[3], which may follow an underscore as
 * a subscript; and this one before a fraction that LaTeX stacks, which ends at the next space. */
#define MARK_NAME "\x03"
#define MARK_FRACTION "\x04"

/* Within a name, its TeX follows the first mark, and then a formula such as "(i+1,j)" may follow the second.
 * Only LaTeX shows them (text/tex_name.h). */
#define MARK_TEX "\x05"
#define MARK_ARGUMENTS "\x07"

/* Words for whoever runs the program, such as an option to try. LaTeX is for a paper, and leaves them out. */
#define MARK_ASIDE "\x06"
#define ASIDE(words) MARK_ASIDE words MARK_ASIDE

char *markup(const char *format, ...) PRINTF_LIKE(1);
char *markup_from_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

/* Appends to markup, or to NULL. */
void markup_append(char **text, const char *format, ...) PRINTF_LIKE(2);

char *markup_to_plain(const char *text);

/* The plain text in the pieces between which a line may break, for strings_free. A short formula stays whole,
 * and no piece ends in an operator. */
char **markup_to_words(slong *count, const char *text);

#endif
