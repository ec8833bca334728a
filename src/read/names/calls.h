/* Formulas that are read again at each use: a `let` with arguments, `sum` and `shift`. */
#ifndef DLCE_FORMULA_CALLS_H
#define DLCE_FORMULA_CALLS_H

#include "read/names/symbols.h"

/* The end of the formula that starts at `at`, found without reading it: the end of its statement, or a comma
 * or a closing bracket that is not its own. */
const char *formula_end(const char *at);

/* Whether the text from `at` to `end` has the name of a variable, or of a formula that is read at each use.
 */
bool formula_may_vary(const symbols_t *table, const char *at, const char *end);

/* Each reads a use from its name on, into zero. */
typedef bool call_reader(scanner_t *scanner, quadratic_t *out);
call_reader read_formula_call, read_sum_call, read_shift_call;

/* Reads such a use with the primes that follow it. */
bool read_call(scanner_t *scanner, quadratic_t *out, call_reader *read);

#endif
