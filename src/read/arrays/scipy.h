/* A matrix from the arrays that scipy.sparse.save_npz writes. Repeated entries add up, exactly. */
#ifndef DLCE_SCIPY_H
#define DLCE_SCIPY_H

#include "read/arrays/array.h"

enum {
    SCIPY_FORMAT,
    SCIPY_SHAPE,
    SCIPY_DATA,
    SCIPY_INDICES,
    SCIPY_STARTS,
    SCIPY_ROWS,
    SCIPY_COLUMNS,
    SCIPY_OFFSETS,
    SCIPY_PART_COUNT
};

extern const char *const scipy_part_names[SCIPY_PART_COUNT];

/* Each is an .npy file, or has no data if the archive lacks it. Errors name no file. */
dlce_status scipy_read(array_t *array, const source_t files[SCIPY_PART_COUNT], dlce_error *error);

#endif
