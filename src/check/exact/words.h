/* Sentences about what has been established. They wait until the whole certificate is accepted, and decide
 * nothing. */
#ifndef CHECK_WORDS_H
#define CHECK_WORDS_H

#include "field.h"

/* Adds text, as gmp_printf would write it. Each line ends in a line feed. */
void note(const char *format, ...);

/* All the text so far, which lasts until it is forgotten. */
const char *notes(void);
void forget_notes(void);

#endif
