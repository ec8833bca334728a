/* Numbers as machines store them. Floats are taken apart bit by bit, so they are read exactly. */
#ifndef DLCE_RAW_H
#define DLCE_RAW_H

#include <stdint.h>

#include "read/arrays/array.h"

typedef enum { LOW_BYTE_FIRST, HIGH_BYTE_FIRST } byte_order_t;
typedef enum { BY_ROWS, BY_COLUMNS } entry_order_t;

typedef struct {
    char kind; /* NumPy's letter: b, i, u or f */
    int size;  /* of an entry, in bytes */
    byte_order_t order;
    const void *bytes;
    slong count;
    const void *imaginary; /* the imaginary parts, or NULL */
    bool interleaved;      /* each follows its real part; `size` is that of one part */
} raw_t;

byte_order_t native_byte_order(void);
uint64_t load_bytes(const void *bytes, int size, byte_order_t order);

/* False unless there is an entry k, and it is an integer of modest size. */
bool raw_get_integer(slong *out, const raw_t *raw, slong k);

/* Adds entry k to the array, at a place that may be outside it. Errors here name no file. */
dlce_status raw_add(array_t *array, slong row, slong col, const raw_t *raw, slong k, dlce_error *error);

/* Fills an array that was started, from as many entries as it has places. */
dlce_status raw_add_all(array_t *array, const raw_t *raw, entry_order_t order, dlce_error *error);

/* Fills it from compressed rows or columns: line l has the entries starts[l] .. starts[l + 1] - 1. */
dlce_status raw_add_compressed(array_t *array, const raw_t *starts, const raw_t *indices, const raw_t *data,
                               entry_order_t order, dlce_error *error);

/* Each gives DLCE_BAD_INPUT. */
dlce_status refuse_indices(dlce_error *error);
dlce_status refuse_dimensions(slong count, dlce_error *error);

#endif
