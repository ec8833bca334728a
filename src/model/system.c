#include "model/system.h"

#include "base/random.h"
#include "linalg/qmat.h"

static void *make_transpose(const void *matrix) {
    qsparse_t *out = allocate(1, sizeof *out);
    qsparse_init_transpose(out, matrix);
    return out;
}

static void free_transpose(void *matrix) {
    qsparse_clear(matrix);
    flint_free(matrix);
}

const qsparse_t *step_transposed_R(const step_t *step) {
    return lazy_get(&step->transpose, make_transpose, free_transpose, &step->R);
}

void step_init_exact(qsparse_t *out, const step_t *step, const qsparse_t *which) {
    const step_t *source = step->trace ? step->trace : step;
    const qsparse_t *a = which == &step->L ? &source->L : which == &step->R ? &source->R : &source->Rbar;
    qsparse_init(out, a->rows, a->cols, qsparse_count(a));
    for (slong i = 0; i < a->rows; i++) {
        out->start[i + 1] = a->start[i + 1];
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            out->column[k] = a->column[k];
            if (step->field)
                fmpq_div_fmpz(out->value + k, a->value + k, step->field->square + i % step->field->degree);
            else
                fmpq_set(out->value + k, a->value + k);
        }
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
    qsparse_clear(&step->L);
    qsparse_clear(&step->R);
    qsparse_clear(&step->Rbar);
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
    field_free(system->field);
    *system = (system_t){0};
}

static void stir_into_hash(ulong *hash, const qsparse_t *a, slong q) {
    const ulong modulus = 4294967291U; /* any large prime */
    for (slong i = 0; i < a->rows; i++)
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            uint64_t state = *hash + (ulong)(i * q + a->column[k]);
            state = random_next(&state) + fmpz_fdiv_ui(fmpq_numref(a->value + k), modulus) * modulus +
                    fmpz_fdiv_ui(fmpq_denref(a->value + k), modulus);
            *hash = random_next(&state);
        }
}

/* The table's slot for this step: it holds the step's kind plus one, or 0 if the step is new. */
static slong *find_slot(const system_t *system, const step_t *step) {
    for (ulong place = step->hash;; place++) {
        slong *slot = system->table + place % (ulong)system->table_size;
        if (*slot == 0)
            return slot;
        const step_t *other = system->distinct + *slot - 1;
        if (other->hash == step->hash && qsparse_equal(&other->R, &step->R) &&
            qsparse_equal(&other->L, &step->L) && qsparse_equal(&other->Rbar, &step->Rbar))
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
static qsparse_t take_matrix(qsparse_t *a, slong rows, slong cols) {
    qsparse_t taken = *a;
    *a = (qsparse_t){0};
    if (taken.start)
        qsparse_resize(&taken, rows, cols);
    else
        qsparse_init(&taken, rows, cols, 0);
    return taken;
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
static dlce_status find_kind(slong *kind, system_t *system, step_t *step, dlce_error *error) {
    slong q = system->q;
    stir_into_hash(&step->hash, &step->L, q);
    stir_into_hash(&step->hash, &step->R, q);
    stir_into_hash(&step->hash, &step->Rbar, q);
    keep_table_half_empty(system);
    slong *slot = find_slot(system, step);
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

dlce_status system_append_sparse(system_t *system, qsparse_t *L, qsparse_t *R, qsparse_t *Rbar, slong repeat,
                                 dlce_error *error) {
    slong rows = FLINT_MAX(1, FLINT_MAX(R->rows, L->rows)),
          cols = FLINT_MAX(1, FLINT_MAX(R->cols, Rbar->cols));
    step_t step = {.L = take_matrix(L, rows, rows),
                   .R = take_matrix(R, rows, cols),
                   .Rbar = take_matrix(Rbar, cols, cols),
                   .q = system->q,
                   .first = system->t};
    slong kind = 0;
    dlce_status status = check_size(system, &step, repeat, error);
    if (status == DLCE_OK)
        status = find_kind(&kind, system, &step, error);
    step_clear(&step);
    for (slong n = 0; status == DLCE_OK && n < repeat; n++) {
        system->kind = grow(system->kind, system->t, sizeof(slong));
        system->kind[system->t++] = kind;
    }
    return status;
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
