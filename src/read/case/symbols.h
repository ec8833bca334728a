/* The names that a case file has defined so far, and reading one within an expression. */
#ifndef DLCE_SYMBOLS_H
#define DLCE_SYMBOLS_H

#include "read/scan/expression.h"
#include "read/scan/limits.h"

typedef struct {
    const char *at; /* the name, where it is defined */
    int length;
    quadratic_t
        value; /* of a constant, a loop's variable or the parameter; of an array, its first variable */
    int index_count, sizes[LIMIT_INDICES];
    slong next; /* the symbol before it in its bucket, plus one */
} symbol_t;

enum { SYMBOL_BUCKETS = 1024 };

typedef struct {
    names_t names; /* first, so that a scanner leads to its table */
    symbol_t *symbols;
    slong count;
    slong buckets[SYMBOL_BUCKETS]; /* the last symbol with each hash, plus one */
    bool within_index;
} symbols_t;

/* Attaches an empty table to the scanner. */
void symbols_init(symbols_t *table, scanner_t *scanner);
void symbols_clear(symbols_t *table);

/* Of the Latin or Greek letters, digits and underscores at `at`; 0 if no name starts there. */
int name_length(const char *at);

/* Defines the name at `at` as zero; NULL, after failing, if it is taken. The pointer lasts until the next
 * call. */
symbol_t *symbols_define(symbols_t *table, scanner_t *scanner, const char *at);

/* The symbol with the name at `at`, or NULL. */
const symbol_t *symbols_find(const symbols_t *table, const char *at);

/* Forgets all but the first `count` symbols. */
void symbols_truncate(symbols_t *table, slong count);

/* An expression whose value is an integer. `what` names it in messages. */
bool read_integer(scanner_t *scanner, layout_t layout, slong *out, const char *what);

#endif
