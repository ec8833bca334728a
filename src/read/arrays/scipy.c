#include "read/arrays/scipy.h"

#include <float.h>
#include <string.h>

#include "read/arrays/npy.h"

enum { FORMAT_NAME_SIZE = 8 };

const char *const scipy_part_names[SCIPY_PART_COUNT] = {"format.npy", "shape.npy", "data.npy", "indices.npy",
                                                        "indptr.npy", "row.npy",   "col.npy",  "offsets.npy"};

static dlce_status add_compressed(array_t *array, const npy_t *parts, entry_order_t order,
                                  dlce_error *error) {
    const raw_t *indices = &parts[SCIPY_INDICES].data, *data = &parts[SCIPY_DATA].data;
    if (indices->count != data->count)
        return refuse_indices(error);
    return raw_add_compressed(array, &parts[SCIPY_STARTS].data, indices, data, order, error);
}

static dlce_status add_rows(array_t *array, const npy_t *parts, dlce_error *error) {
    return add_compressed(array, parts, BY_ROWS, error);
}

static dlce_status add_columns(array_t *array, const npy_t *parts, dlce_error *error) {
    return add_compressed(array, parts, BY_COLUMNS, error);
}

static dlce_status add_coordinates(array_t *array, const npy_t *parts, dlce_error *error) {
    const raw_t *rows = &parts[SCIPY_ROWS].data, *cols = &parts[SCIPY_COLUMNS].data;
    const raw_t *data = &parts[SCIPY_DATA].data;
    dlce_status status =
        rows->count == data->count && cols->count == data->count ? DLCE_OK : refuse_indices(error);
    for (slong k = 0, row, col; status == DLCE_OK && k < data->count; k++)
        status = raw_get_integer(&row, rows, k) && raw_get_integer(&col, cols, k)
                     ? raw_add(array, row, col, data, k, error)
                     : refuse_indices(error);
    return status;
}

/* Each row of the data is a diagonal, by column; what falls outside the matrix is padding. */
static dlce_status add_diagonals(array_t *array, const npy_t *parts, dlce_error *error) {
    const npy_t *data = parts + SCIPY_DATA;
    const raw_t *offsets = &parts[SCIPY_OFFSETS].data;
    slong count = data->shape[0], length = data->shape[1], offset;
    dlce_status status = data->dimensions == 2 && offsets->count == count ? DLCE_OK : refuse_indices(error);
    for (slong k = 0; status == DLCE_OK && k < count; k++) {
        if (!raw_get_integer(&offset, offsets, k))
            return refuse_indices(error);
        slong end = FLINT_MIN(FLINT_MIN(length, array->cols), array->rows + offset);
        for (slong col = FLINT_MAX(offset, 0); status == DLCE_OK && col < end; col++)
            status = raw_add(array, col - offset, col, &data->data,
                             data->order == BY_ROWS ? k * length + col : col * count + k, error);
    }
    return status;
}

static const struct {
    const char *name;
    dlce_status (*add)(array_t *array, const npy_t *parts, dlce_error *error);
} layouts[] = {{"csr", add_rows}, {"csc", add_columns}, {"coo", add_coordinates}, {"dia", add_diagonals}};

/* The name is in bytes or in UTF-32. */
static void read_format_name(char name[FORMAT_NAME_SIZE], const source_t *part) {
    size_t length = 0;
    for (size_t k = npy_data_offset(part); k < part->size && length + 1 < FORMAT_NAME_SIZE; k++)
        if (part->data[k])
            name[length++] = is_letter(part->data[k]) ? part->data[k] : '?';
    name[length] = '\0';
}

static dlce_status start(array_t *array, npy_t *parts, const source_t *files, dlce_error *error) {
    dlce_status status = DLCE_OK;
    for (int k = SCIPY_SHAPE; status == DLCE_OK && k < SCIPY_PART_COUNT; k++)
        if (files[k].data)
            status = npy_parse(parts + k, files + k, error);
    if (status != DLCE_OK)
        return status;
    const raw_t *shape = &parts[SCIPY_SHAPE].data;
    slong rows, cols;
    if (shape->count != 2 || !raw_get_integer(&rows, shape, 0) || !raw_get_integer(&cols, shape, 1) ||
        rows < 0 || cols < 0)
        return fail(error, DLCE_BAD_INPUT, "the shape of this sparse array is not that of a matrix");
    status = array_start(array, rows, cols, error);
    array->entries.expected = parts[SCIPY_DATA].data.count;
    return status;
}

typedef struct {
    const raw_t *type;
    bool overflow;
} summation_t;

/* SciPy adds repeated entries in their own type: floats are rounded, and true + true is true. */
static void add_in_type(void *context, fmpq_t sum, const fmpq_t entry) {
    summation_t *summation = context;
    char kind = summation->type->kind;
    int size = summation->type->size;
    slong bits = 8 * size - (kind == 'i');
    fmpq_add(sum, sum, entry);
    if (kind == 'b')
        fmpq_set_si(sum, !fmpq_is_zero(sum), 1);
    if (kind == 'f') {
        arf_t rounded;
        arf_init(rounded);
        arf_set_fmpq(rounded, sum, size == 2 ? 11 : size == 4 ? FLT_MANT_DIG : DBL_MANT_DIG, ARF_RND_NEAR);
        arf_get_fmpq(sum, rounded);
        arf_clear(rounded);
        bits = size == 2 ? 16 : size == 4 ? FLT_MAX_EXP : DBL_MAX_EXP;
    }
    summation->overflow =
        summation->overflow || (fmpz_is_one(fmpq_denref(sum)) && (slong)fmpz_bits(fmpq_numref(sum)) > bits);
}

dlce_status scipy_read(array_t *array, const source_t files[SCIPY_PART_COUNT], dlce_error *error) {
    char name[FORMAT_NAME_SIZE];
    read_format_name(name, files + SCIPY_FORMAT);
    slong layout = 0;
    while (layout < COUNT_OF(layouts) && strcmp(name, layouts[layout].name) != 0)
        layout++;
    if (layout == COUNT_OF(layouts))
        return fail(error, DLCE_BAD_INPUT, "the sparse format \"%s\" is not read; convert with .tocsr()",
                    name);
    npy_t parts[SCIPY_PART_COUNT] = {0};
    dlce_status status = start(array, parts, files, error);
    if (status == DLCE_OK)
        status = layouts[layout].add(array, parts, error);
    summation_t summation = {&parts[SCIPY_DATA].data, false};
    if (status == DLCE_OK)
        array_finish_with(array, add_in_type, &summation);
    return summation.overflow
               ? fail(error, DLCE_BAD_INPUT,
                      "the sum of repeated entries overflows their type; convert with .astype(float)")
               : status;
}
