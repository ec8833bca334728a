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

/* The states are isotropic, so there are at most q of them. */
void sweep_init(sweep_t *sweep, const system_t *system, ulong prime) {
    slong q = system->q;
    *sweep = (sweep_t){.system = system,
                       .states = allocate(2 * q * q, sizeof(ulong)),
                       .birth = allocate(q, sizeof(slong)),
                       .vanished = allocate(q, sizeof(slong)),
                       .loaded = -1,
                       .L = allocate(q * q, sizeof(ulong)),
                       .R = allocate(q * q, sizeof(ulong)),
                       .remembered = allocate(system->distinct_count, sizeof(transition_t)),
                       .steady = -1};
    modular_basis_init(&sweep->work, 2 * q, 3 * q, prime);
}

void sweep_clear(sweep_t *sweep) {
    for (slong kind = 0; kind < sweep->system->distinct_count; kind++)
        transition_clear(sweep->remembered + kind);
    modular_basis_clear(&sweep->work);
    flint_free(sweep->remembered);
    flint_free(sweep->states);
    flint_free(sweep->birth);
    flint_free(sweep->vanished);
    flint_free(sweep->L);
    flint_free(sweep->R);
}

void sweep_restart(sweep_t *sweep, slong slice) {
    sweep->slice = slice;
    sweep->count = sweep->vanished_count = 0;
    sweep->steady = -1;
}

static void set_negated_residues(ulong *out, const qsparse_t *a, slong q, nmod_t mod) {
    memset(out, 0, (size_t)(q * q) * sizeof(ulong));
    for (slong i = 0; i < a->rows; i++)
        modular_add_row(out + i * q, -1, a, i, mod);
}

/* A row is (p - Lx - Rx' | x', p'). The first q rows have y = 0 and a unit vector as x'. */
static void load_step(sweep_t *sweep, slong kind) {
    slong q = sweep->system->q;
    const step_t *step = sweep->system->distinct + kind;
    nmod_t mod = sweep->work.mod;
    set_negated_residues(sweep->L, &step->L, q, mod);
    set_negated_residues(sweep->R, &step->R, q, mod);
    sweep->work.count = 0;
    for (slong j = 0; j < q; j++) {
        ulong *row = modular_basis_candidate(&sweep->work);
        row[q + j] = 1;
        for (slong i = 0; i < q; i++)
            row[i] = sweep->R[i * q + j];
        modular_add_row(row + 2 * q, 1, &step->Rbar, j, mod);
        modular_basis_add(&sweep->work);
    }
    sweep->loaded = kind;
}

static fate_t add_state(sweep_t *sweep, const ulong *y) {
    slong q = sweep->system->q;
    ulong *row = modular_basis_candidate(&sweep->work);
    memcpy(row, y + q, (size_t)q * sizeof(ulong));
    for (slong j = 0; j < q; j++) {
        if (y[j] == 0)
            continue;
        _nmod_vec_scalar_addmul_nmod(row, sweep->L + j * q, q, y[j], sweep->work.mod);
        _nmod_vec_scalar_addmul_nmod(row + 2 * q, sweep->R + j * q, q, y[j], sweep->work.mod);
    }
    slong pivot = modular_basis_add(&sweep->work);
    return pivot < 0 ? VANISHES : pivot < q ? FIXED : SURVIVES;
}

static size_t state_bytes(const sweep_t *sweep, slong count) {
    return (size_t)(count * 2 * sweep->system->q) * sizeof(ulong);
}

static void compute_transition(transition_t *out, sweep_t *sweep, slong kind) {
    slong q = sweep->system->q;
    modular_basis_t *work = &sweep->work;
    if (sweep->loaded != kind)
        load_step(sweep, kind);
    work->count = q;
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
            memcpy(out->after + kept++ * 2 * q, work->rows + k * 3 * q + q, state_bytes(sweep, 1));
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
        if (!has_states(sweep, transition->before, transition->count_before))
            compute_transition(transition, sweep, kind);
        sweep->steady = has_states(sweep, transition->after, transition->count_after) ? kind : -1;
        sweep->count = transition->count_after;
        memcpy(sweep->states, transition->after, state_bytes(sweep, sweep->count));
    }
    move_births(sweep, transition);
    /* Most steps of an irregular lattice occur once, and are not worth their memory. */
    if (sweep->slice == sweep->system->distinct[kind].first) {
        transition_clear(transition);
        sweep->steady = -1;
    }
    sweep->slice++;
}
