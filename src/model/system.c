#include "model/system.h"

#include "linalg/qmat.h"

static void *make_transpose(const void *step) {
    step_matrix_t R = step_matrix(step, MATRIX_R), *out = allocate(1, sizeof *out);
    step_matrix_init_transpose(out, 1, &R);
    return out;
}

static void free_transpose(void *matrix) {
    step_matrix_clear(matrix);
    flint_free(matrix);
}

const qsparse_t *step_transposed_R(const step_t *step) {
    const step_matrix_t *transpose = lazy_get(&step->transpose, make_transpose, free_transpose, step);
    return &transpose->sparse;
}

void step_init_exact(qsparse_t *out, const step_t *step, const qsparse_t *which) {
    step_matrix_t a = step_matrix(step, which == &step->L   ? MATRIX_L
                                        : which == &step->R ? MATRIX_R
                                                            : MATRIX_RBAR);
    if (step->field) {
        step_matrix_t blocks;
        step_matrix_init_blocks(&blocks, &a, step->field, BLOCK_FORM);
        *out = blocks.sparse;
        return;
    }
    qsparse_init(out, which->rows, which->cols, qsparse_count(which));
    for (slong i = 0; i < which->rows; i++)
        out->start[i + 1] = which->start[i + 1];
    for (slong k = 0; k < qsparse_count(which); k++) {
        out->column[k] = which->column[k];
        fmpq_set(out->value + k, which->value + k);
    }
}

void step_init_padded(fmpq_mat_t out, const step_t *step, const qsparse_t *which) {
    slong size = step->q * field_degree(step->field);
    qsparse_t exact;
    step_init_exact(&exact, step, which);
    qmat_init_sparse(out, &exact, size, size);
    qsparse_clear(&exact);
}

void step_init_tall_R(fmpq_mat_t out, const step_t *step) {
    qsparse_t exact;
    step_init_exact(&exact, step, &step->R);
    qmat_init_sparse(out, &exact, exact.rows, exact.cols);
    if (exact.cols > exact.rows) {
        fmpq_mat_t wide = {*out};
        surd_mat_init_transpose(out, step->field, wide);
        fmpq_mat_clear(wide);
    }
    qsparse_clear(&exact);
}

typedef struct {
    const step_t *step;
    const qsparse_t *which;
} padding_t;

static void *make_padded(const void *source) {
    const padding_t *padding = source;
    fmpq_mat_struct *out = allocate(1, sizeof *out);
    step_init_padded(out, padding->step, padding->which);
    return out;
}

const fmpq_mat_struct *step_L(const step_t *step) {
    return lazy_get(step->padded, make_padded, qmat_free, &(padding_t){step, &step->L});
}

const fmpq_mat_struct *step_R(const step_t *step) {
    return lazy_get(step->padded + 1, make_padded, qmat_free, &(padding_t){step, &step->R});
}

const fmpq_mat_struct *step_Rbar(const step_t *step) {
    return lazy_get(step->padded + 2, make_padded, qmat_free, &(padding_t){step, &step->Rbar});
}

dlce_status step_check_padding(const step_t *step, dlce_error *error) {
    if (step->q <= LIMIT_Q)
        return DLCE_OK;
    return fail(error, DLCE_UNDECIDED, "this needs R padded to %ld×%ld, and the limit is %d×%d", step->q,
                step->q, LIMIT_Q, LIMIT_Q);
}

void system_init(system_t *system, slong q) {
    *system = (system_t){.q = q};
}

static void step_clear(step_t *step) {
    for (int which = 0; which < MATRIX_COUNT; which++) {
        step_matrix_t a = step_matrix(step, which);
        step_matrix_clear(&a);
    }
    lazy_clear(&step->transpose);
    for (slong k = 0; k < COUNT_OF(step->padded); k++)
        lazy_clear(step->padded + k);
}

void system_clear(system_t *system) {
    for (slong k = 0; k < system->distinct_count; k++)
        step_clear(system->distinct + k);
    flint_free(system->distinct);
    flint_free(system->kind);
    flint_free(system->table);
    if (system->trace)
        system_clear(system->trace);
    flint_free(system->trace);
    field_release(system->field);
    for (slong k = 0; k < system->parameter_count; k++) {
        flint_free(system->parameters[k].name);
        surd_clear(system->parameters[k].bounds);
        surd_clear(system->parameters[k].bounds + 1);
    }
    flint_free(system->parameters);
    *system = (system_t){0};
}

parameter_t *system_add_parameter(system_t *system, const char *name, int symbol) {
    system->parameters = grow(system->parameters, system->parameter_count, sizeof(parameter_t));
    parameter_t *parameter = system->parameters + system->parameter_count++;
    *parameter = (parameter_t){.name = string_printf("%s", name), .symbol = symbol};
    return parameter;
}

static bool are_held_alike(const step_t *first, const step_t *second) {
    /* Radii also cover the zeros that a smaller shape leaves out. */
    bool alike =
        first->hash == second->hash && first->R.rows == second->R.rows && first->R.cols == second->R.cols;
    for (int which = 0; alike && which < MATRIX_COUNT; which++) {
        step_matrix_t a = step_matrix(first, which), b = step_matrix(second, which);
        alike = step_matrix_identical(&a, &b);
    }
    return alike;
}

/* The table's slot for this step: it holds the step's kind plus one, or 0 if the step is new. */
static slong *find_slot(const system_t *system, const step_t *step) {
    for (ulong place = step->hash;; place++) {
        slong *slot = system->table + place % (ulong)system->table_size;
        if (*slot == 0 || are_held_alike(system->distinct + *slot - 1, step))
            return slot;
    }
}

static void keep_table_half_empty(system_t *system) {
    if (2 * system->distinct_count < system->table_size)
        return;
    flint_free(system->table);
    system->table_size = 4 * system->distinct_count + 4;
    system->table = allocate(system->table_size, sizeof(slong));
    for (slong k = 0; k < system->distinct_count; k++)
        *find_slot(system, system->distinct + k) = k + 1;
}

/* Moves a matrix, and makes it at least rows x cols. */
static qsparse_t take_matrix(step_matrix_t *a, slong rows, slong cols) {
    qsparse_t taken = a->sparse;
    *a = (step_matrix_t){0};
    if (taken.start)
        qsparse_resize(&taken, rows, cols);
    else
        qsparse_init(&taken, rows, cols, 0);
    return taken;
}

static step_t take_step(const system_t *system, step_matrix_t matrices[MATRIX_COUNT]) {
    step_matrix_t *L = matrices + MATRIX_L, *R = matrices + MATRIX_R, *Rbar = matrices + MATRIX_RBAR;
    slong rows = FLINT_MAX(1, FLINT_MAX(R->sparse.rows, L->sparse.rows)),
          cols = FLINT_MAX(1, FLINT_MAX(R->sparse.cols, Rbar->sparse.cols));
    step_t step = {.scalars = {L->scalars, R->scalars, Rbar->scalars}, .q = system->q, .first = system->t};
    step.L = take_matrix(L, rows, rows);
    step.R = take_matrix(R, rows, cols);
    step.Rbar = take_matrix(Rbar, cols, cols);
    return step;
}

static dlce_status check_size(const system_t *system, const step_t *step, slong repeat, dlce_error *error) {
    slong rows = step->R.rows, cols = step->R.cols;
    bool lone_R = system->t + repeat == 1 && qsparse_count(&step->L) + qsparse_count(&step->Rbar) == 0;
    if (lone_R && (FLINT_MIN(rows, cols) > LIMIT_Q || rows > LIMIT_ENTRIES / cols))
        return fail(error, DLCE_UNDECIDED,
                    "R is %ld x %ld; the limit is %d entries, and %d on the shorter side", rows, cols,
                    LIMIT_ENTRIES, LIMIT_Q);
    if (!lone_R && system->q > LIMIT_Q)
        return fail(error, DLCE_UNDECIDED, "a slice has %ld variables; the limit is %d", system->q, LIMIT_Q);
    if (repeat > LIMIT_STEPS - system->t)
        return fail(error, DLCE_UNDECIDED, "there are more steps than the limit of %d", LIMIT_STEPS);
    return DLCE_OK;
}

/* Finds the step among the distinct ones, or else moves it there. */
static dlce_status find_kind(slong *kind, system_t *system, step_t *step, bool merges, dlce_error *error) {
    slong q = system->q, *slot = &(slong){0};
    if (merges) {
        for (int which = 0; which < MATRIX_COUNT; which++) {
            step_matrix_t a = step_matrix(step, which);
            step->hash = 31 * step->hash + step_matrix_hash(&a);
        }
        keep_table_half_empty(system);
        slot = find_slot(system, step);
    }
    if (!*slot && system->distinct_count > 0 && (system->distinct_count + 1) * q * q > LIMIT_ENTRIES)
        return fail(error, DLCE_UNDECIDED, "with %ld variables on a slice, the limit is %ld different steps",
                    q, system->distinct_count);
    if (!*slot) {
        system->distinct = grow(system->distinct, system->distinct_count, sizeof(step_t));
        system->distinct[system->distinct_count++] = *step;
        *step = (step_t){0};
        *slot = system->distinct_count;
    }
    *kind = *slot - 1;
    return DLCE_OK;
}

dlce_status system_add_kind(slong *kind, system_t *system, step_matrix_t matrices[MATRIX_COUNT], bool merges,
                            dlce_error *error) {
    step_t step = take_step(system, matrices);
    dlce_status status = find_kind(kind, system, &step, merges, error);
    step_clear(&step);
    return status;
}

void system_repeat(system_t *system, slong kind, slong repeat) {
    for (slong n = 0; n < repeat; n++) {
        system->kind = grow(system->kind, system->t, sizeof(slong));
        system->kind[system->t++] = kind;
    }
}

dlce_status system_append_matrices(system_t *system, step_matrix_t matrices[MATRIX_COUNT], slong repeat,
                                   dlce_error *error) {
    step_t step = take_step(system, matrices);
    slong kind = 0;
    dlce_status status = check_size(system, &step, repeat, error);
    if (status == DLCE_OK)
        status = find_kind(&kind, system, &step, true, error);
    step_clear(&step);
    if (status == DLCE_OK)
        system_repeat(system, kind, repeat);
    return status;
}

dlce_status system_append_sparse(system_t *system, qsparse_t *L, qsparse_t *R, qsparse_t *Rbar, slong repeat,
                                 dlce_error *error) {
    step_matrix_t matrices[] = {{*L, NULL}, {*R, NULL}, {*Rbar, NULL}};
    *L = *R = *Rbar = (qsparse_t){0};
    return system_append_matrices(system, matrices, repeat, error);
}

dlce_status system_append(system_t *system, const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar,
                          slong repeat, dlce_error *error) {
    const fmpq_mat_struct *dense[] = {L, R, Rbar};
    qsparse_t sparse[COUNT_OF(dense)] = {{0}};
    for (slong k = 0; k < COUNT_OF(dense); k++)
        if (dense[k])
            qsparse_init_dense(sparse + k, dense[k]);
    return system_append_sparse(system, sparse, sparse + 1, sparse + 2, repeat, error);
}

static bool has_row(const qsparse_t *a, slong i) {
    return qsparse_row_start(a, i) < qsparse_row_end(a, i);
}

bool system_is_virtual(const system_t *system, slong slice, slong i) {
    const step_t *after = slice < system->t ? system_step(system, slice) : NULL;
    const step_t *before = slice > 0 ? system_step(system, slice - 1) : NULL;
    return !(after && (has_row(&after->L, i) || has_row(&after->R, i))) &&
           !(before && (has_row(&before->Rbar, i) || has_row(step_transposed_R(before), i)));
}
