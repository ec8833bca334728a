/* What stands after an equals sign: a number, or a matrix with scalar factors. */
#ifndef DLCE_VALUE_H
#define DLCE_VALUE_H

#include "linalg/qsparse.h"
#include "read/scan/literal.h"

typedef struct {
    const char *at;
    slong rows, cols;
    literal_t literal;
    qsparse_t loaded; /* holds the entries when they come from a file */
    bool from_file, transposed;
    number_t factor;
} value_t;

/* Reads what follows the word `file` into the zeroed matrix. */
typedef bool value_loader(void *context, qsparse_t *out);

/* Without a loader, `file` is refused. The value always needs clearing. */
bool value_read(scanner_t *scanner, value_t *value, value_loader *loader, void *context);
void value_clear(value_t *value);

/* An entry times the factor, into a number fresh from number_init. Each entry can be taken once. Its place is
 * that of the entry as written. */
bool value_take_entry(scanner_t *scanner, number_t *out, value_t *value, slong row, slong col);

/* Takes the matrix of a file whose factor is rational. */
bool value_take_loaded(scanner_t *scanner, qsparse_t *out, value_t *value);

/* Takes all entries, which must be rational, into `out`, which is initialised to any shape. */
bool value_take_rational(scanner_t *scanner, fmpq_mat_t out, value_t *value, const char *name);

#endif
