/* The names that a case file has defined so far. */
#ifndef DLCE_SYMBOLS_H
#define DLCE_SYMBOLS_H

#include "read/scan/expression.h"
#include "read/scan/limits.h"

typedef struct {
    const char *at; /* the name, where it is defined */
    int length;
    slong next; /* the symbol before it in its bucket, plus one */
    enum { SYMBOL_IS_VALUE, SYMBOL_IS_ARRAY, SYMBOL_IS_FORMULA } kind;

    /* A constant, a loop's variable, a parameter, an axis, an argument, or a formula that is read once. */
    quadratic_t value;
    slong primes; /* table->primes at its definition */

    /* Variables. A single one is an array with no index. */
    slong first_variable;
    int index_count, sizes[LIMIT_INDICES];
    bool is_symmetric;

    /* A formula that is read at each use. */
    const char *body, *body_end, *arguments[LIMIT_ARGUMENTS];
    int argument_count;
    bool may_vary;
} symbol_t;

enum { SYMBOL_BUCKETS = 1024 };

typedef struct {
    names_t names; /* first, so that a scanner leads to its table */
    symbol_t *symbols;
    slong count;
    slong buckets[SYMBOL_BUCKETS]; /* the last symbol with each hash, plus one */

    const char *axes[LIMIT_AXES]; /* their names */
    int axis_count;
    number_t *background;  /* of the present step, by variable; NULL without one */
    bool background_moves; /* it differs between the step's slices */

    /* Where the reading is. */
    slong hidden_from, hidden_to; /* the symbols that the present formula does not see */
    slong primes;                 /* in all, on the calls that enclose it */
    bool within_index, within_argument;
    double bytes_expanded;
} symbols_t;

static inline symbols_t *symbols_of(const scanner_t *scanner) {
    return (symbols_t *)scanner->names;
}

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

/* As symbols_define, but it cannot fail: the name hides any earlier one. */
symbol_t *symbols_push(symbols_t *table, const char *at);

/* Forgets all but the first `count` symbols. */
void symbols_truncate(symbols_t *table, slong count);

/* An expression whose value is an integer. `what` names it in messages. */
bool read_integer(scanner_t *scanner, layout_t layout, slong *out, const char *what);

/* Reads FIRST..LAST. */
bool read_range(scanner_t *scanner, slong *first, slong *last);

/* Takes any primes, and gives their number. */
slong take_primes(scanner_t *scanner);

/* Fails at the name of an axis that is outside an index. */
bool refuse_axis(scanner_t *scanner, const char *at);

#endif
