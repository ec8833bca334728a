#include "parameter/nullities.h"

#include "global/profile.h"
#include "model/specialise.h"

void nullities_init(nullities_t *out, const system_t *system) {
    *out = (nullities_t){allocate(system->distinct_count, sizeof(slong)),
                         allocate(system->t + 1, sizeof(slong)), allocate(system->t + 1, sizeof(slong))};
}

void nullities_clear(nullities_t *nullities) {
    flint_free(nullities->of_R);
    flint_free(nullities->z);
    flint_free(nullities->k);
}

static step_matrix_t matrix_of(const system_t *system, slong kind, int which) {
    return step_matrix(system->distinct + kind, which);
}

/* Puts sign times the transpose of a into the first rows, from a column on. */
static void place_transpose(scalar_mat_t *out, slong col, int sign, step_matrix_t a) {
    for (slong i = 0; i < a.sparse.rows; i++)
        for (slong k = a.sparse.start[i]; k < a.sparse.start[i + 1]; k++) {
            scalar_t entry = step_matrix_entry(&a, k);
            (sign > 0 ? scalar_set : scalar_neg)(scalar_mat_entry(out, a.sparse.column[k], col + i), &entry);
        }
}

slong nullity_of_R(const system_t *system, slong kind, const locus_t *locus) {
    scalar_mat_t R;
    scalar_mat_init(&R, system->q, system->q);
    place_transpose(&R, 0, 1, matrix_of(system, kind, MATRIX_R));
    slong rank = locus_eliminate(locus, &R, (elimination_t){.last_col = system->q, .only_below = true});
    scalar_mat_clear(&R);
    return system->q - rank;
}

/* out_j += Σ_i x_i a_ij. */
static void add_product(scalar_t *out, const scalar_t *x, step_matrix_t a, const locus_t *locus) {
    for (slong i = 0; i < a.sparse.rows; i++)
        for (slong k = a.sparse.start[i]; k < a.sparse.start[i + 1]; k++) {
            scalar_t entry = step_matrix_entry(&a, k);
            locus_addmul(locus, out + a.sparse.column[k], x + i, &entry);
        }
}

/* A row is (Lx + Rx' - p | x', -p'), and a state is kept as (x, -p). The first q rows have y = 0 and a unit
 * vector as x'. Each other has a state, and x' = 0. */
static void init_rows(scalar_mat_t *rows, const system_t *system, slong kind, const scalar_mat_t *states,
                      const locus_t *locus) {
    slong q = system->q;
    scalar_mat_init(rows, q + states->rows, 3 * q);
    place_transpose(rows, 0, 1, matrix_of(system, kind, MATRIX_R));
    place_transpose(rows, 2 * q, -1, matrix_of(system, kind, MATRIX_RBAR));
    for (slong j = 0; j < q; j++)
        scalar_set_si(scalar_mat_entry(rows, j, q + j), 1);
    for (slong k = 0; k < states->rows; k++) {
        scalar_t *row = scalar_mat_entry(rows, q + k, 0), *state = scalar_mat_entry(states, k, 0);
        for (slong j = 0; j < q; j++)
            scalar_set(row + j, state + q + j);
        add_product(row, state, matrix_of(system, kind, MATRIX_L), locus);
        add_product(row + 2 * q, state, matrix_of(system, kind, MATRIX_R), locus);
    }
}

/* The sweep of lemma:modular. Gives how many independent solutions the step takes to zero. The last
 * states are only counted, so they need no canonical form. */
static slong init_next_states(scalar_mat_t *next, const system_t *system, slong kind,
                              const scalar_mat_t *states, bool is_last, const locus_t *locus) {
    slong q = system->q;
    scalar_mat_t rows;
    init_rows(&rows, system, kind, states, locus);
    slong conditions = locus_eliminate(locus, &rows, (elimination_t){.last_col = q, .only_below = true});
    slong reached = locus_eliminate(
        locus, &rows,
        (elimination_t){.first_row = conditions, .first_col = q, .last_col = 3 * q, .only_below = is_last});
    slong vanished = rows.rows - conditions - reached;
    scalar_mat_init(next, reached, 2 * q);
    for (slong k = 0; k < reached * 2 * q; k++)
        scalar_swap(next->entries + k, scalar_mat_entry(&rows, conditions + k / (2 * q), q + k % (2 * q)));
    scalar_mat_clear(&rows);
    return vanished;
}

struct passage {
    slong n;              /* the step */
    scalar_mat_t states;  /* on slice n */
    polynomials_t pivots; /* of this step */
};

void passages_clear(passages_t *course, const space_t *space) {
    for (slong k = 0; k < course->count; k++) {
        scalar_mat_clear(&course->passages[k].states);
        polynomials_clear(&course->passages[k].pivots, space);
    }
    flint_free(course->passages);
}

/* From slice `first`, which has these states and its k, to slice `last`. Takes the states. The course may be
 * NULL. */
static void sweep_between(nullities_t *out, passages_t *course, const system_t *system, scalar_mat_t states,
                          slong first, slong last, locus_t locus) {
    slong vanished = 0, steady = -1; /* a kind of step that leaves the states as they are */
    for (slong n = first; n < last && meter_holds(locus.meter); n++) {
        slong kind = system->kind[n];
        if (states.rows == 0 && out->of_R[kind] == 0) {
            vanished = 0;
            steady = kind;
        } else if (kind != steady) {
            struct passage passage = {.n = n, .states = states};
            double before = locus.meter->work;
            vanished = init_next_states(
                &states, system, kind, &passage.states, n + 1 == last,
                &(locus_t){locus.space, locus.root_of, course ? &passage.pivots : NULL, locus.meter});
            steady = scalar_mat_identical(&states, &passage.states) ? kind : -1;
            if (course) {
                for (slong k = 0; k < passage.pivots.count; k++)
                    polynomials_add(locus.pivots, passage.pivots.items + k, locus.space);
                course->passages = grow(course->passages, course->count, sizeof passage);
                course->passages[course->count++] = passage;
            } else {
                scalar_mat_clear(&passage.states);
            }
            if (steady < 0) /* degrees seldom fall again */
                meter_foresee(locus.meter, (before - locus.meter->work) * (double)(last - 1 - n));
        }
        out->k[n + 1] = out->k[n] + vanished;
        out->z[n + 1] = states.rows + out->k[n + 1];
    }
    scalar_mat_clear(&states);
}

/* The sweep over one step only repeats its rank (lemma:single-step). */
void nullities_sweep(nullities_t *out, passages_t *course, const system_t *system, const locus_t *locus) {
    out->z[1] = out->of_R[0];
    if (system->t > 1)
        sweep_between(out, course, system, (scalar_mat_t){.cols = 2 * system->q}, 0, system->t, *locus);
}

/* The last passage up to which the generic sweep is also one at the locus (lemma:special), or NULL. */
static const struct passage *last_shared(const passages_t *course, slong first_irregular,
                                         const locus_t *locus) {
    const struct passage *shared = NULL;
    for (slong k = 0; k < course->count && course->passages[k].n <= first_irregular; k++) {
        shared = course->passages + k;
        for (slong j = 0; j < shared->pivots.count; j++)
            if (locus_vanishes(locus, shared->pivots.items + j))
                return shared;
    }
    return shared;
}

/* A nullity lies between its generic value and its bound, so the sweep ends where those last differ. */
void nullities_settle(nullities_t *bounds, const nullities_t *generic, const passages_t *course,
                      const system_t *system, slong last, const locus_t *locus) {
    if (system->t == 1) {
        bounds->k[1] = 0;
        bounds->z[1] = bounds->of_R[0];
        return;
    }
    bool needs_k = last == system->t && bounds->k[last] != generic->k[last];
    while (!needs_k && last > 0 && bounds->z[last] == generic->z[last])
        last--;
    slong n = 0;
    while (n < last && bounds->of_R[system->kind[n]] == generic->of_R[system->kind[n]])
        n++;
    const struct passage *start = last_shared(course, n, locus);
    scalar_mat_t states;
    scalar_mat_init(&states, start ? start->states.rows : 0, 2 * system->q);
    for (slong k = 0; start && k < states.rows * states.cols; k++)
        scalar_set(states.entries + k, start->states.entries + k);
    for (n = 0; start && n <= start->n; n++) {
        bounds->z[n] = generic->z[n];
        bounds->k[n] = generic->k[n];
    }
    sweep_between(bounds, NULL, system, states, start ? start->n : 0, last, *locus);
    if (!needs_k)
        bounds->k[system->t] = generic->k[system->t];
}

bool next_modular_root(residue_t *root, const fmpz_poly_t polynomial, int symbol, meter_t *meter) {
    bool found = false;
    while (!found && meter_holds(meter)) {
        nmod_init(&root->mod, n_nextprime(FLINT_MAX(root->mod.n, UWORD(1) << 30), 1));
        found = modular_root(root->point + symbol, polynomial, root->mod);
        meter_work(meter, 1e4 * (double)fmpz_poly_length(polynomial));
    }
    return found;
}

static void advance(void *sweep) {
    sweep_advance(sweep);
}

static void sweep_modular(nullities_t out[DIRECTIONS], const system_t *system, ulong prime) {
    slong t = system->t, *profile = allocate(profile_length((run_t){.t = t}), sizeof(slong));
    sweep_t sweep;
    sweep_init(&sweep, system, prime);
    profile_sweep(profile, NULL, &sweep, t, advance, &sweep);
    for (slong n = 0; n <= t; n++) {
        const slong *here = profile + n * NULLITY_COUNT;
        out[FORWARD].z[n] = here[PAST_Z];
        out[FORWARD].k[n] = here[PAST_K];
        out[BACKWARD].z[t - n] = here[FUTURE_Z];
        out[BACKWARD].k[t - n] = here[FUTURE_K];
        if (n > 0)
            out[FORWARD].of_R[system->kind[n - 1]] = here[STEP_NULLITY];
    }
    sweep_clear(&sweep);
    flint_free(profile);
}

bool nullities_bound(nullities_t out[DIRECTIONS], const system_t *system, const residue_t *root,
                     meter_t *meter) {
    system_t modular;
    bool defined = system_init_modulo(&modular, system, root->point, root->mod);
    if (defined)
        sweep_modular(out, &modular, root->mod.n);
    system_clear(&modular);
    double q = (double)system->q;
    meter_work(meter, (double)system->t * (2000 + 50 * q * q + q * q * q));
    return defined;
}
