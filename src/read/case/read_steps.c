#include "read/case/read_steps.h"

#include "read/case/shapes.h"

struct step_block {
    number_step_t step;
    const char *given_at[MATRIX_COUNT]; /* NULL for a matrix that is not given */
};

bool read_step(reader_t *reader) {
    slong repeat;
    if (!reader_use_form(reader, FORM_STEPS) || !reader_repeat(reader, &repeat) ||
        !reader_add_steps(reader, repeat))
        return false;
    reader->blocks = grow(reader->blocks, reader->block_count, sizeof *reader->blocks);
    reader->blocks[reader->block_count++].step = (number_step_t){.repeat = repeat, .at = reader->statement};
    return true;
}

/* The block of the step above; NULL, after failing, if there is none. */
static struct step_block *present_block(reader_t *reader, const char *what) {
    if (reader->block_count > 0)
        return reader->blocks + reader->block_count - 1;
    scan_fail(&reader->scanner, reader->statement, "%s belongs to a step; put a line \"step\" above it",
              what);
    return NULL;
}

static bool read_step_matrix(reader_t *reader, int which) {
    const char *name = matrix_names[which];
    struct step_block *block = present_block(reader, name);
    return block && reader_once(reader, block->given_at + which, name) && reader_equals(reader) &&
           (which == MATRIX_R ? reader_matrix : reader_symmetric_matrix)(reader, block->step.matrices + which,
                                                                         name);
}

bool read_L(reader_t *reader) {
    return read_step_matrix(reader, MATRIX_L);
}

bool read_R(reader_t *reader) {
    return read_step_matrix(reader, MATRIX_R);
}

bool read_Rbar(reader_t *reader) {
    return read_step_matrix(reader, MATRIX_RBAR);
}

static const qsparse_t *shape(const struct step_block *block, int which) {
    return &block->step.matrices[which].rational;
}

/* `size` is that of the slice on which the block starts, or 0 for the first block. */
static bool check_block(scanner_t *scanner, const struct step_block *block, slong size) {
    const qsparse_t *R = shape(block, MATRIX_R);
    if (!block->given_at[MATRIX_R])
        return scan_fail(scanner, block->step.at, "this step has no R");
    dlce_error error;
    int culprit = MATRIX_R;
    dlce_status status =
        check_step_shapes(shape(block, MATRIX_L), R, shape(block, MATRIX_RBAR), &culprit, &error);
    if (!scan_adopt(scanner, block->given_at[culprit], status, &error))
        return false;
    if (size && R->rows != size)
        return scan_fail(scanner, block->given_at[MATRIX_R],
                         "R is %ld x %ld, but the step before ends on a slice of size %ld; R has a row for "
                         "each variable of that slice",
                         R->rows, R->cols, size);
    if (block->step.repeat > 1 && R->rows != R->cols)
        return scan_fail(scanner, block->step.at,
                         "a repeated step must have a square R, but this one is %ld x %ld", R->rows, R->cols);
    return true;
}

bool finish_steps(reader_t *reader) {
    slong q = 0, slice = 0;
    reader->sizes = allocate(reader->step_count + 1, sizeof(slong));
    for (slong b = 0; b < reader->block_count; b++) {
        const struct step_block *block = reader->blocks + b;
        if (!check_block(&reader->scanner, block, reader->sizes[slice]))
            return false;
        const qsparse_t *R = shape(block, MATRIX_R);
        reader->sizes[slice] = R->rows;
        for (slong k = 0; k < block->step.repeat; k++)
            reader->sizes[++slice] = R->cols;
        q = FLINT_MAX(q, FLINT_MAX(R->rows, R->cols));
    }
    bool done = assembly_begin(&reader->assembly, reader->form_at, q, reader->block_count);
    for (slong b = 0; done && b < reader->block_count; b++)
        done = assembly_append(&reader->assembly, &reader->blocks[b].step);
    return done;
}

void clear_steps(reader_t *reader) {
    for (slong b = 0; b < reader->block_count; b++)
        number_step_clear(&reader->blocks[b].step);
    flint_free(reader->blocks);
}
