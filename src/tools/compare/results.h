/* Another program's results, as named arrays. */
#ifndef DLCE_RESULTS_H
#define DLCE_RESULTS_H

#include "result/keys.h"
#include "read/arrays/array.h"

enum { LISTED_NAMES = 8 };

typedef struct {
    key_id_t key;
    slong index;   /* the step or slice, or -1 */
    array_t array; /* with no name */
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
array_t *results_add(results_t *results, key_id_t key, slong index, slong rows, slong cols);

#endif
