/* Numbers spelt into one reused buffer: a large matrix has millions. */
#ifndef DLCE_LINE_H
#define DLCE_LINE_H

#include "base/base.h"

#include <string.h>

typedef struct {
    char *text; /* for flint_free; it has no final zero */
    size_t length, capacity;
} line_t; /* empty when zeroed */

/* Makes room for `count` more characters, and gives their place. */
static inline char *line_reserve(line_t *line, size_t count) {
    if (line->length + count > line->capacity) {
        line->capacity = 2 * (line->length + count);
        line->text = flint_realloc(line->text, line->capacity);
    }
    return line->text + line->length;
}

static inline void line_put(line_t *line, const char *text) {
    size_t count = strlen(text);
    memcpy(line_reserve(line, count + 1), text, count);
    line->length += count;
}

void line_put_word(line_t *line, slong n);
void line_put_integer(line_t *line, const fmpz_t x);
void line_put_rational(line_t *line, const fmpq_t x);

/* An integer without a sign, lowest word first. Spoils it, and one word more. */
void line_put_limbs(line_t *line, ulong *x, slong length);

#endif
