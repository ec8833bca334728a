/* Another program's results, as named arrays. */
#ifndef DLCE_RESULTS_H
#define DLCE_RESULTS_H

#include "result/keys.h"
#include "read/arrays/array.h"

enum { LISTED_NAMES = 8 };

typedef struct {
    fmpq_mat_t values; /* NaN and infinity are stored as 0 */
    bool nonfinite;    /* then the first such entry is at: */
    slong nonfinite_row, nonfinite_col;
} dense_array_t;

typedef struct {
    key_id_t key;
    slong index; /* the step or slice, or -1 */
    dense_array_t array;
} named_array_t;

typedef struct {
    named_array_t *items;
    slong count;
    char *ignored; /* the first names that mean nothing to us, as text; or NULL */
    slong ignored_count;
} results_t; /* empty when zeroed */

void results_clear(results_t *results);

/* For the readers: key_find, but an unknown name is recorded. */
bool results_recognise(results_t *results, key_id_t *key, slong *index, const char *name);

/* Records a name that is not tested. `meant` may be NULL. */
void results_ignore(results_t *results, const char *name, const char *meant);

/* A new last array of zeros. The pointer lasts until the next addition. */
dense_array_t *results_add(results_t *results, key_id_t key, slong index, slong rows, slong cols);

/* Takes the entries of a finished array. */
void results_take(results_t *results, key_id_t key, slong index, array_t *array);

/* Reads a file, a folder or "-". Always needs results_clear. */
dlce_status results_read(results_t *results, const char *path, dlce_error *error);

/* The same for raw bytes, which it may decode, and for decoded JSON. */
dlce_status results_from_source(results_t *results, source_t *source, dlce_error *error);
dlce_status results_from_json(results_t *results, const source_t *text, dlce_error *error);

/* Gives each array its step. `origin` is for messages. */
dlce_status results_arrange(results_t *results, const dlce_case *input, const char *origin,
                            dlce_error *error);

#endif
