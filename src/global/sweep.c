#include "global/sweep.h"

#include <string.h>

typedef enum { SURVIVES, FIXED, VANISHES } fate_t;

/* What a step does to a list of states. The form of the list is canonical, so on a regular lattice it soon
 * recurs. */
struct transition {
    slong count_before, count_after;
    ulong *before, *after;
    fate_t *fate;
};

static void transition_clear(transition_t *transition) {
    flint_free(transition->before);
    flint_free(transition->after);
    flint_free(transition->fate);
    *transition = (transition_t){0};
}

void sweep_init_residues(sweep_t *sweep, slong q, ulong prime) {
    *sweep = (sweep_t){.q = q,
                       .states = allocate(4 * q * q, sizeof(ulong)),
                       .birth = allocate(2 * q, sizeof(slong)),
                       .vanished = allocate(2 * q, sizeof(slong)),
                       .loaded = -1,
                       .steady = -1};
    modular_basis_init(&sweep->work, 3 * q, 3 * q, prime);
}

void sweep_init(sweep_t *sweep, const system_t *system, ulong prime) {
    sweep_init_residues(sweep, system->q, prime);
    sweep->system = system;
    sweep->remembered = allocate(system->distinct_count, sizeof(transition_t));
}

void sweep_clear(sweep_t *sweep) {
    for (slong kind = 0; sweep->system && kind < sweep->system->distinct_count; kind++)
        transition_clear(sweep->remembered + kind);
    modular_basis_clear(&sweep->work);
    packed_clear(&sweep->positions);
    flint_free(sweep->remembered);
    flint_free(sweep->states);
    flint_free(sweep->birth);
    flint_free(sweep->vanished);
}

void sweep_restart(sweep_t *sweep, slong slice) {
    sweep->slice = slice;
    sweep->count = sweep->vanished_count = 0;
    sweep->steady = -1;
}

/* Empties the rows, for a new step. A row is (p - Lx - Rx' | x', p'), and the first q rows have y = 0 and a
 * unit vector as x'. */
static void begin_step(sweep_t *sweep) {
    modular_basis_truncate(&sweep->work, 0);
    packed_truncate(&sweep->positions, 0);
}

/* Moves the candidate, which is left zero, to the rows of the positions. */
static void keep_position(sweep_t *sweep, ulong *row) {
    for (slong i = 0; i < 3 * sweep->q; i++)
        if (row[i] != 0) {
            packed_push(&sweep->positions, i, (slong)row[i]);
            row[i] = 0;
        }
    packed_finish_row(&sweep->positions);
}

static void load_step(sweep_t *sweep, slong kind) {
    slong q = sweep->q;
    const step_t *step = sweep->system->distinct + kind;
    nmod_t mod = sweep->work.mod;
    ulong *transpose = allocate(q * q, sizeof(ulong)); /* of -R */
    begin_step(sweep);
    for (slong j = 0; j < q; j++) {
        ulong *row = modular_basis_candidate(&sweep->work);
        modular_add_row(row, 1, &step->L, j, mod);
        modular_add_row(row + 2 * q, 1, &step->R, j, mod);
        for (slong k = qsparse_row_start(&step->R, j); k < qsparse_row_end(&step->R, j); k++)
            transpose[step->R.column[k] * q + j] = nmod_neg(row[2 * q + step->R.column[k]], mod);
        keep_position(sweep, row);
    }
    for (slong j = 0; j < q; j++) {
        ulong *row = modular_basis_candidate(&sweep->work);
        memcpy(row, transpose + j * q, (size_t)q * sizeof(ulong));
        row[q + j] = 1;
        modular_add_row(row + 2 * q, 1, &step->Rbar, j, mod);
        modular_basis_add(&sweep->work);
    }
    flint_free(transpose);
    sweep->loaded = kind;
}

static fate_t add_state(sweep_t *sweep, const ulong *y) {
    slong q = sweep->q, prime = (slong)sweep->work.mod.n;
    memcpy(modular_basis_candidate(&sweep->work), y + q, (size_t)q * sizeof(ulong));
    for (slong j = 0; j < q; j++)
        if (y[j] != 0)
            accumulator_subtract(&sweep->work.sum, &sweep->positions, j, (slong)y[j], prime * prime);
    slong pivot = modular_basis_add(&sweep->work);
    return pivot < 0 ? VANISHES : pivot < q ? FIXED : SURVIVES;
}

static size_t state_bytes(const sweep_t *sweep, slong count) {
    return (size_t)(count * 2 * sweep->q) * sizeof(ulong);
}

/* For the step that is loaded. */
static void compute_transition(transition_t *out, sweep_t *sweep) {
    slong q = sweep->q;
    modular_basis_t *work = &sweep->work;
    modular_basis_truncate(work, q);
    transition_clear(out);
    out->count_before = sweep->count;
    out->before = allocate(sweep->count * 2 * q, sizeof(ulong));
    memcpy(out->before, sweep->states, state_bytes(sweep, sweep->count));
    out->fate = allocate(sweep->count, sizeof(fate_t));
    for (slong k = 0; k < sweep->count; k++)
        out->fate[k] = add_state(sweep, sweep->states + k * 2 * q);
    for (slong k = 0; k < work->count; k++)
        out->count_after += work->pivot[k] >= q;
    out->after = allocate(out->count_after * 2 * q, sizeof(ulong));
    for (slong k = 0, kept = 0; k < work->count; k++)
        if (work->pivot[k] >= q)
            modular_basis_get_row(out->after + kept++ * 2 * q, work, k, q);
}

static void take_states(sweep_t *sweep, const transition_t *transition) {
    sweep->count = transition->count_after;
    memcpy(sweep->states, transition->after, state_bytes(sweep, sweep->count));
}

static bool has_states(const sweep_t *sweep, const ulong *states, slong count) {
    return states && count == sweep->count && memcmp(states, sweep->states, state_bytes(sweep, count)) == 0;
}

static void move_births(sweep_t *sweep, const transition_t *transition) {
    slong survivors = 0;
    sweep->vanished_count = 0;
    for (slong k = 0; k < transition->count_before; k++) {
        if (transition->fate[k] == SURVIVES)
            sweep->birth[survivors++] = sweep->birth[k];
        else if (transition->fate[k] == VANISHES)
            sweep->vanished[sweep->vanished_count++] = sweep->birth[k];
    }
    slong born = transition->count_after - survivors;
    memmove(sweep->birth + born, sweep->birth, (size_t)survivors * sizeof(slong));
    for (slong k = 0; k < born; k++)
        sweep->birth[k] = sweep->slice + 1;
}

void sweep_advance(sweep_t *sweep) {
    slong kind = sweep->system->kind[sweep->slice];
    transition_t *transition = sweep->remembered + kind;
    if (sweep->steady != kind) {
        if (!has_states(sweep, transition->before, transition->count_before)) {
            if (sweep->loaded != kind)
                load_step(sweep, kind);
            compute_transition(transition, sweep);
        }
        sweep->steady = has_states(sweep, transition->after, transition->count_after) ? kind : -1;
        take_states(sweep, transition);
    }
    move_births(sweep, transition);
    /* Most steps of an irregular lattice occur once, and are not worth their memory. */
    if (sweep->slice == sweep->system->distinct[kind].first) {
        transition_clear(transition);
        sweep->steady = -1;
    }
    sweep->slice++;
}

void sweep_advance_residues(sweep_t *sweep, const nmod_mat_t L, const nmod_mat_t R, const nmod_mat_t S,
                            const nmod_mat_t Rbar) {
    slong q = sweep->q;
    begin_step(sweep);
    for (slong j = 0; j < q; j++) {
        ulong *row = modular_basis_candidate(&sweep->work);
        for (slong i = 0; i < q; i++) {
            row[i] = nmod_mat_entry(L, i, j);
            row[2 * q + i] = nmod_mat_entry(S, i, j);
        }
        keep_position(sweep, row);
        for (slong i = 0; i < q; i++) {
            row[i] = nmod_neg(nmod_mat_entry(R, i, j), sweep->work.mod);
            row[2 * q + i] = nmod_mat_entry(Rbar, i, j);
        }
        row[q + j] = 1;
        modular_basis_add(&sweep->work);
    }
    transition_t transition = {0};
    compute_transition(&transition, sweep);
    take_states(sweep, &transition);
    move_births(sweep, &transition);
    transition_clear(&transition);
    sweep->slice++;
}
