#include "model/system.h"

#include "base/random.h"
#include "linalg/qmat.h"

void system_init(system_t *system, slong q) {
    *system = (system_t){.q = q};
}

static void step_clear(step_t *step) {
    fmpq_mat_clear(step->L);
    fmpq_mat_clear(step->R);
    fmpq_mat_clear(step->Rbar);
}

void system_clear(system_t *system) {
    for (slong k = 0; k < system->distinct_count; k++)
        step_clear(system->distinct + k);
    flint_free(system->distinct);
    flint_free(system->kind);
    flint_free(system->table);
    *system = (system_t){0};
}

/* Copies a into a q x q matrix, and stirs it into the hash. */
static void init_padded(fmpq_mat_t out, ulong *hash, const fmpq_mat_t a, slong q) {
    const ulong modulus = 4294967291U; /* any large prime */
    fmpq_mat_init(out, q, q);
    for (slong i = 0; a && i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
            const fmpq *entry = fmpq_mat_entry(a, i, j);
            if (fmpq_is_zero(entry))
                continue;
            fmpq_set(fmpq_mat_entry(out, i, j), entry);
            uint64_t state = *hash + (ulong)(i * q + j);
            state = random_next(&state) + fmpz_fdiv_ui(fmpq_numref(entry), modulus) * modulus +
                    fmpz_fdiv_ui(fmpq_denref(entry), modulus);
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
        if (other->hash == step->hash && fmpq_mat_equal(other->R, step->R) &&
            fmpq_mat_equal(other->L, step->L) && fmpq_mat_equal(other->Rbar, step->Rbar))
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

dlce_status system_append(system_t *system, const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar,
                          slong repeat, dlce_error *error) {
    slong q = system->q;
    if (q > LIMIT_Q)
        return fail(error, DLCE_UNDECIDED, "a slice has %ld variables; the limit is %d", q, LIMIT_Q);
    if (repeat > LIMIT_STEPS - system->t)
        return fail(error, DLCE_UNDECIDED, "there are more steps than the limit of %d", LIMIT_STEPS);
    step_t step = {.first = system->t};
    init_padded(step.L, &step.hash, L, q);
    init_padded(step.R, &step.hash, R, q);
    init_padded(step.Rbar, &step.hash, Rbar, q);
    keep_table_half_empty(system);
    slong *slot = find_slot(system, &step);
    if (*slot) {
        step_clear(&step);
    } else if ((system->distinct_count + 1) * q * q > LIMIT_ENTRIES) {
        step_clear(&step);
        return fail(error, DLCE_UNDECIDED, "with %ld variables on a slice, the limit is %ld different steps",
                    q, system->distinct_count);
    } else {
        system->distinct = grow(system->distinct, system->distinct_count, sizeof(step_t));
        system->distinct[system->distinct_count++] = step;
        *slot = system->distinct_count;
    }
    for (slong n = 0; n < repeat; n++) {
        system->kind = grow(system->kind, system->t, sizeof(slong));
        system->kind[system->t++] = *slot - 1;
    }
    return DLCE_OK;
}

bool system_is_virtual(const system_t *system, slong slice, slong i) {
    const step_t *after = slice < system->t ? system_step(system, slice) : NULL;
    const step_t *before = slice > 0 ? system_step(system, slice - 1) : NULL;
    /* Starting on the diagonal usually ends the search at once. */
    for (slong k = 0; k < system->q; k++) {
        slong j = (i + k) % system->q;
        if (after &&
            !(fmpq_is_zero(fmpq_mat_entry(after->L, i, j)) && fmpq_is_zero(fmpq_mat_entry(after->R, i, j))))
            return false;
        if (before && !(fmpq_is_zero(fmpq_mat_entry(before->Rbar, i, j)) &&
                        fmpq_is_zero(fmpq_mat_entry(before->R, j, i))))
            return false;
    }
    return true;
}
