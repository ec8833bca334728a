/* NumPy's .npy format, versions 1 to 3. */
#ifndef DLCE_NPY_H
#define DLCE_NPY_H

#include "read/arrays/archive.h"
#include "read/arrays/raw.h"

#define NPY_MAGIC "\x93NUMPY"

typedef struct {
    raw_t data; /* points into the file */
    entry_order_t order;
    slong dimensions, shape[2]; /* a missing dimension has the size 1 */
} npy_t;

extern const format_t npy_format;

/* Errors here name no file. */
dlce_status npy_parse(npy_t *npy, const source_t *file, dlce_error *error);
dlce_status npy_read(array_t *array, const source_t *file, dlce_error *error);

/* Where the entries start; 0 if this is no .npy file. */
size_t npy_data_offset(const source_t *file);

#endif
