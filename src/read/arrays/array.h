/* One numeric array from a file, exactly. A reader gives its entries in any order, and only those that are
 * not zero are kept. */
#ifndef DLCE_ARRAY_H
#define DLCE_ARRAY_H

#include "linalg/qsparse.h"
#include "read/scan/scanner.h"

typedef enum { NONFINITE_REFUSED, NONFINITE_MARKED } nonfinite_rule_t;

typedef struct {
    slong *place; /* row * cols + column */
    fmpq *value;
    slong count, capacity;
    slong given, expected; /* with the zeros, for progress */
} pending_t;

typedef struct array {
    nonfinite_rule_t rule;
    bool may_be_complex; /* else imaginary parts that are not zero are refused */
    int dimensions;      /* 0, 1 (stored as a column) or 2; text is always 2 */
    slong rows, cols;
    pending_t entries;       /* until array_finish */
    qsparse_t values;        /* after it. NaN and infinity are stored as 0 */
    struct array *imaginary; /* the imaginary parts, if the file has any, and else NULL */
    bool nonfinite;          /* then the first such entry is at: */
    slong nonfinite_row, nonfinite_col;
    bool no_numbers; /* if it was refused: it holds text, cells or the like, so it is no matrix of any kind */
} array_t;           /* empty when zeroed */

/* Fixes the shape. A reader of a sparse format then lowers entries.expected. Errors here name no file. */
dlce_status array_start(array_t *array, slong rows, slong cols, dlce_error *error);

/* A zero for the caller to set, or NULL if the work was cancelled. Entries at one place add up. */
fmpq *array_add(array_t *array, slong row, slong col);

/* The array of the imaginary parts, once the shape is fixed. It is finished and cleared with the real ones.
 */
array_t *array_imaginary(array_t *array);

/* For a finished array. */
static inline bool array_is_real(const array_t *array) {
    return !array->imaginary || qsparse_count(&array->imaginary->values) == 0;
}

/* The end of the message about a complex matrix within a step. */
extern const char COMPLEX_STEP[];

/* Records NaN or infinity, and tells whether the rule allows it. */
bool array_mark_nonfinite(array_t *array, slong row, slong col);

/* Adds an entry to those before it at its place, as the program that wrote them would. */
typedef void entry_adder(void *context, fmpq_t sum, const fmpq_t entry);

/* These turn the entries into `values`, and leave a finished array as it is. Without an adder, sums are
 * exact. */
void array_finish(array_t *array);
void array_finish_with(array_t *array, entry_adder *add, void *context);

void array_clear(array_t *array);

/* For readers of text: the same, failing through the scanner. */
bool scan_array_start(scanner_t *scanner, const char *at, array_t *array, slong rows, slong cols);
fmpq *scan_array_add(scanner_t *scanner, array_t *array, slong row, slong col);
bool scan_array_nonfinite(scanner_t *scanner, array_t *array, slong row, slong col);

/* Adds the decimal at the scanner, which must end at a space. Gives the entry, or NULL. */
fmpq *scan_array_entry(scanner_t *scanner, array_t *array, slong row, slong col);

/* An index that is written from 1 to `size`, counted from 0. */
bool scan_index(scanner_t *scanner, slong *index, slong size, const char *what);

/* Makes an initialised matrix a zero matrix of this shape. */
void matrix_resize(fmpq_mat_t matrix, slong rows, slong cols);

/* Moves the entries of a finished array into an initialised matrix of any shape. */
void array_take_dense(fmpq_mat_t out, array_t *array);

#endif
