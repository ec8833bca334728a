/* Numeric arrays from files, exactly. The format is told from the content. */
#ifndef DLCE_ARRAY_H
#define DLCE_ARRAY_H

#include "base/base.h"

/* Beside the DLCE_READ_* flags: mark NaN and infinity in the array instead of refusing the file. */
enum { READ_KEEP_NONFINITE = 1 << 16 };

typedef struct {
    char *name;        /* of an archive's member, without ".npy"; else NULL */
    int dimensions;    /* 0, 1 (stored as a column) or 2; text is always 2 */
    fmpq_mat_t values; /* NaN and infinity are stored as 0 */
    bool nonfinite;    /* then the first such entry is at: */
    slong nonfinite_row, nonfinite_col;
} array_t;

typedef struct {
    array_t *items;
    slong count;
    slong entry_count; /* of all items, for the limit */
    void *names;       /* a tsearch tree, to refuse a name that comes twice */
} array_list_t;

/* Every array of a file: several for an .npz or an Octave text file, else one. Always needs clearing. */
dlce_status array_list_read(array_list_t *list, const char *path, unsigned flags, dlce_error *error);
void array_list_clear(array_list_t *list);

/* The array of that name; else NULL. */
array_t *array_list_find(const array_list_t *list, const char *name);
char *array_list_names(const array_list_t *list); /* for flint_free */

#endif
