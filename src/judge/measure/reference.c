#include "judge/measure/reference.h"

query_t reference_site(const reference_t *reference, const submission_t *given) {
    return (query_t){reference->result, reference->step, given->place, given->state, given->other_state};
}

static void get_shape(slong *rows, slong *cols, const reference_t *reference, const submission_t *given) {
    query_t at = reference_site(reference, given);
    key_shape(rows, cols, given->key, &at);
    if (given->vector_count)
        *(given->key == KEY_VT ? rows : cols) = given->vector_count;
}

bool reference_shape_fits(const reference_t *reference, const submission_t *given) {
    slong rows, cols;
    get_shape(&rows, &cols, reference, given);
    return submission_rows(given) == rows && submission_cols(given) == cols;
}

slong reference_highest_rank(const reference_t *reference) {
    const dlce_case *input = reference->result->input;
    return input->matrix_rows ? FLINT_MIN(input->matrix_rows, input->matrix_cols) : input->system.q;
}

/* With the virtual variables; without them; or as from numpy.linalg.svd(R, full_matrices=False). */
typedef enum { PADDED, NATURAL, ECONOMY } shape_kind_t;

static padded_axis_t make_axis(extent_t extent, slong size, slong added) {
    slong halves = extent == PHASE ? 2 : 1;
    return (padded_axis_t){halves, size / halves - added, added};
}

static void set_padding(submission_t *given, const reference_t *reference, shape_kind_t kind) {
    const key_info_t *key = keys + given->key;
    slong rows, cols, added[2] = {0, 0};
    given->vector_count = 0;
    for (int axis = 0; kind != PADDED && axis < 2; axis++)
        added[axis] = key_virtual_count(given->key, axis, reference->step->step);
    if (kind == ECONOMY) {
        const qsparse_t *R = &reference->step->step->R;
        slong count = FLINT_MIN(R->rows, R->cols);
        if (given->key == KEY_SIGMA_MATRIX) {
            added[0] = added[1] = reference->step->q - count;
        } else if (key->kind == KIND_VECTORS && key->cols == SIZE &&
                   (given->standard != EXACTLY || count == reference->step->rank)) {
            given->vector_count = count;
            added[given->key != KEY_VT] = 0;
        }
    }
    get_shape(&rows, &cols, reference, given);
    virtual_entries_t *padding = &given->padding;
    *padding = (virtual_entries_t){.rows = make_axis(key->rows, rows, added[0]),
                                   .cols = make_axis(key->cols, cols, added[1])};
    for (slong b = 0; b < padding->rows.halves * padding->cols.halves; b++)
        padding->diagonal[b / padding->cols.halves][b % padding->cols.halves] =
            key_virtual_entry(given->key, b / padding->cols.halves, b % padding->cols.halves);
    /* Only null vectors of active variables could be mixed with those of virtual ones. */
    padding->is_certain = key->kind == KIND_VECTORS &&
                          (key->cols == RANK || given->vector_count == reference->step->rank ||
                           reference->step->rank + FLINT_MAX(added[0], added[1]) == reference->step->q);
}

static void transpose_padding(submission_t *given) {
    virtual_entries_t *padding = &given->padding, before = *padding;
    padding->rows = before.cols;
    padding->cols = before.rows;
    padding->diagonal[0][1] = before.diagonal[1][0];
    padding->diagonal[1][0] = before.diagonal[0][1];
    given->view = VIEW_TRANSPOSED;
}

void reference_arrange(const reference_t *reference, submission_t *given) {
    given->view = 0;
    shape_kind_t last = keys[given->key].scope == OF_STEP ? ECONOMY : PADDED;
    for (shape_kind_t kind = PADDED; kind <= last; kind++) {
        set_padding(given, reference, kind);
        const padded_axis_t *axes[] = {&given->padding.rows, &given->padding.cols};
        slong rows = axes[0]->halves * axes[0]->stored, cols = axes[1]->halves * axes[1]->stored;
        if ((given->rows == rows && given->cols == cols) ||
            (given->rows * given->cols == 0 && rows * cols == 0))
            return;
        if (FLINT_MIN(rows, cols) == 1 && given->rows == cols && given->cols == rows) {
            transpose_padding(given); /* a vector may be written either way */
            return;
        }
    }
    given->padding = (virtual_entries_t){0};
    given->vector_count = 0;
}

static void describe_shape(const reference_t *reference, submission_t *given) {
    const key_info_t *key = keys + given->key;
    slong rows, cols, entries = given->rows * given->cols;
    get_shape(&rows, &cols, reference, given);
    if (reference->step && reference->result->input->matrix_rows &&
        !(given->rows == rows && key->cols == NULLITY)) {
        rows -= (key->rows == PHASE ? 2 : 1) * key_virtual_count(given->key, 0, reference->step->step);
        cols -= (key->cols == PHASE ? 2 : 1) * key_virtual_count(given->key, 1, reference->step->step);
    }
    if (key->cols == ONE && (given->rows <= 1 || given->cols <= 1))
        verdict_note(&given->verdict, "it has %ld entr%s, but must have %ld", entries,
                     entries == 1 ? "y" : "ies", rows);
    else
        verdict_note(&given->verdict, "it is %ld×%ld, but must be %ld×%ld", given->rows, given->cols, rows,
                     cols);
    if (reference->step && (key->cols == NULLITY || key->cols == RANK))
        verdict_note(&given->verdict, "R has rank %ld of %ld", reference->step->rank,
                     reference_highest_rank(reference));
    else if (given->key == KEY_SINGULAR_VALUES && entries > rows)
        verdict_note(&given->verdict,
                     "singular_values has each distinct non-zero value once; sigma has all q");
    else if (given->key == KEY_SIGMA_MATRIX && entries == rows)
        verdict_note(&given->verdict, "Sigma is the diagonal matrix; sigma is the list of values");
}

bool reference_admits(const reference_t *reference, submission_t *given) {
    if (given->nonfinite)
        verdict_note(&given->verdict, "row %ld, column %ld is NaN or infinite", given->nonfinite_row + 1,
                     given->nonfinite_col + 1);
    else if (!reference_shape_fits(reference, given))
        describe_shape(reference, given);
    else
        return given->rows * given->cols > 0;
    given->verdict.status = DLCE_FALSE;
    return false;
}
