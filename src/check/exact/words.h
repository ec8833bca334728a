/* Sentences about what has been established. They wait until the whole certificate is accepted, and decide
 * nothing. */
#ifndef CHECK_WORDS_H
#define CHECK_WORDS_H

#include "polynomial.h"

/* Adds text, as gmp_printf would write it. Each line ends in a line feed. */
void note(const char *format, ...);

/* These last until `release`. The second gives the leading digits on which the two bounds agree, or else
 * both. */
const char *text_of(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *text_between(Number low, Number high);

/* Numbers of K, in block form, as a case file would have them. What is long is shortened, and says so. */
typedef struct {
    const field_t *K;
    long terms; /* so far */
} sum_t;
void note_term(sum_t *sum, Number coefficient, const char *monomial);
void note_number(const field_t *K, Number x);
void note_vector(const field_t *K, Matrix column);
void note_polynomial(const field_t *K, Matrix f, const char *variable);

/* All the text so far, which lasts until it is forgotten. */
const char *notes(void);
void forget_notes(void);
void cut_notes(size_t length); /* keeps only so many bytes */

#endif
