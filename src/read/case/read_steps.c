/* `step` blocks and their matrices. */
#include "read/case/reader.h"

const char *const matrix_names[MATRIX_COUNT] = {"L", "R", "Rbar"};

bool read_step(reader_t *reader) {
    slong repeat;
    if (!reader_use_form(reader, FORM_STEPS) || !reader_repeat(reader, &repeat) ||
        !reader_add_steps(reader, repeat))
        return false;
    reader->blocks = grow(reader->blocks, reader->block_count, sizeof(block_t));
    block_t *block = reader->blocks + reader->block_count++;
    block->at = reader->statement;
    block->repeat = repeat;
    for (int k = 0; k < MATRIX_COUNT; k++)
        fmpq_mat_init(block->matrices[k], 0, 0);
    return true;
}

bool read_step_matrix(reader_t *reader, int which) {
    const char *name = matrix_names[which];
    if (reader->block_count == 0)
        return scan_fail(&reader->scanner, reader->statement,
                         "%s belongs to a step; put a line \"step\" above it", name);
    block_t *block = reader->blocks + reader->block_count - 1;
    return reader_once(reader, block->given_at + which, name) && reader_equals(reader) &&
           reader_matrix(reader, block->matrices[which], name, which != MATRIX_R);
}

static const fmpq_mat_struct *given(const block_t *block, int which) {
    return block->given_at[which] ? block->matrices[which] : NULL;
}

/* `size` is that of the slice on which the block starts, or 0 for the first block. */
static bool check_block(scanner_t *scanner, const block_t *block, slong size) {
    const fmpq_mat_struct *R = given(block, MATRIX_R);
    if (!R)
        return scan_fail(scanner, block->at, "this step has no R");
    dlce_error error;
    int culprit = MATRIX_R;
    dlce_status status =
        check_step_shapes(given(block, MATRIX_L), R, given(block, MATRIX_RBAR), &culprit, &error);
    if (!scan_adopt(scanner, block->given_at[culprit], status, &error))
        return false;
    slong rows = fmpq_mat_nrows(R), cols = fmpq_mat_ncols(R);
    if (size && rows != size)
        return scan_fail(scanner, block->given_at[MATRIX_R],
                         "R is %ld x %ld, but the step before ends on a slice of size %ld; R has a row for "
                         "each variable of that slice",
                         rows, cols, size);
    if (block->repeat > 1 && rows != cols)
        return scan_fail(scanner, block->at,
                         "a repeated step must have a square R, but this one is %ld x %ld", rows, cols);
    return true;
}

bool finish_steps(reader_t *reader) {
    slong q = 0, slice = 0;
    reader->sizes = allocate(reader->step_count + 1, sizeof(slong));
    for (slong b = 0; b < reader->block_count; b++) {
        const block_t *block = reader->blocks + b;
        if (!check_block(&reader->scanner, block, reader->sizes[slice]))
            return false;
        slong rows = fmpq_mat_nrows(block->matrices[MATRIX_R]),
              cols = fmpq_mat_ncols(block->matrices[MATRIX_R]);
        reader->sizes[slice] = rows;
        for (slong k = 0; k < block->repeat; k++)
            reader->sizes[++slice] = cols;
        q = FLINT_MAX(q, FLINT_MAX(rows, cols));
    }
    dlce_error error;
    if (!scan_adopt(&reader->scanner, reader->form_at, check_padded_size(q, reader->block_count, &error),
                    &error))
        return false;
    system_init(&reader->input->system, q);
    for (slong b = 0; b < reader->block_count; b++) {
        const block_t *block = reader->blocks + b;
        dlce_status status =
            system_append(&reader->input->system, given(block, MATRIX_L), given(block, MATRIX_R),
                          given(block, MATRIX_RBAR), block->repeat, &error);
        if (!scan_adopt(&reader->scanner, block->at, status, &error))
            return false;
    }
    return true;
}

void clear_steps(reader_t *reader) {
    for (slong b = 0; b < reader->block_count; b++)
        for (int k = 0; k < MATRIX_COUNT; k++)
            fmpq_mat_clear(reader->blocks[b].matrices[k]);
    flint_free(reader->blocks);
}
