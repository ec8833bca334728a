#include "parameter/nullities.h"

#include "global/sweep.h"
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

slong nullity_of_R(const functions_t *functions, slong kind, const locus_t *locus) {
    const system_t *system = functions->system;
    qm_mat_t R;
    qm_mat_init(&R, system->q, system->q, functions->ring);
    qm_mat_place(&R, 0, 0, 1, functions_matrix(functions, kind, MATRIX_R));
    slong rank = qm_mat_eliminate(&R, &(elimination_t){.last_col = system->q}, locus);
    qm_mat_clear(&R);
    return system->q - rank;
}

/* out_j += Σ_i x_i a_ij. */
static void add_product(fraction_t *out, const fraction_t *x, const function_matrix_t *a,
                        const locus_t *locus) {
    for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++)
        fraction_addmul(out + entry->col, x + entry->row, &entry->value, locus->meter);
}

/* A row is (Lx + Rx' - p | x', -p'), and a state is kept as (x, -p). The first q rows have y = 0 and a unit
 * vector as x'. Each other has a state, and x' = 0. */
static void init_rows(qm_mat_t *rows, const functions_t *functions, slong kind, const qm_mat_t *states,
                      const locus_t *locus) {
    slong q = states->cols / 2;
    qm_mat_init(rows, q + states->rows, 3 * q, functions->ring);
    qm_mat_place_transpose(rows, 0, 0, 1, functions_matrix(functions, kind, MATRIX_R));
    qm_mat_place(rows, 0, 2 * q, -1, functions_matrix(functions, kind, MATRIX_RBAR));
    for (slong j = 0; j < q; j++)
        fraction_set_si(qm_entry(rows, j, q + j), 1);
    for (slong k = 0; k < states->rows; k++) {
        for (slong j = 0; j < q; j++)
            fraction_set(qm_entry(rows, q + k, j), 1, qm_entry(states, k, q + j));
        add_product(qm_entry(rows, q + k, 0), qm_entry(states, k, 0),
                    functions_matrix(functions, kind, MATRIX_L), locus);
        add_product(qm_entry(rows, q + k, 2 * q), qm_entry(states, k, 0),
                    functions_matrix(functions, kind, MATRIX_R), locus);
    }
}

/* The sweep of lemma:modular. Gives how many independent solutions the step takes to zero. */
static slong init_next_states(qm_mat_t *next, const functions_t *functions, slong kind,
                              const qm_mat_t *states, const locus_t *locus) {
    slong q = states->cols / 2;
    qm_mat_t rows;
    init_rows(&rows, functions, kind, states, locus);
    slong conditions = qm_mat_eliminate(&rows, &(elimination_t){.last_col = q}, locus);
    slong reached = qm_mat_eliminate(&rows, &(elimination_t){conditions, q, 3 * q, CLEAR_ALL, NULL}, locus);
    slong vanished = rows.rows - conditions - reached;
    qm_mat_init_take(next, &rows, conditions, q, reached, 2 * q);
    qm_mat_clear(&rows);
    return vanished;
}

struct passage {
    slong n;              /* the step */
    qm_mat_t states;      /* on slice n */
    polynomials_t pivots; /* of this step */
};

void passages_clear(passages_t *course) {
    for (slong k = 0; k < course->count; k++) {
        qm_mat_clear(&course->passages[k].states);
        polynomials_clear(&course->passages[k].pivots);
    }
    flint_free(course->passages);
}

/* From slice `first`, which has these states and its k, to slice `last`. Takes the states. The course may be
 * NULL. */
static void sweep_between(nullities_t *out, passages_t *course, const functions_t *functions, qm_mat_t states,
                          slong first, slong last, locus_t locus) {
    const system_t *system = functions->system;
    slong vanished = 0, steady = -1; /* a kind of step that leaves the states as they are */
    for (slong n = first; n < last && meter_holds(locus.meter); n++) {
        slong kind = system->kind[n];
        if (states.rows == 0 && out->of_R[kind] == 0) {
            vanished = 0;
            steady = kind;
        } else if (kind != steady) {
            struct passage passage = {.n = n, .states = states};
            double before = locus.meter->work;
            vanished =
                init_next_states(&states, functions, kind, &passage.states,
                                 &(locus_t){locus.root_of, course ? &passage.pivots : NULL, locus.meter});
            steady = qm_mat_equal(&states, &passage.states) ? kind : -1;
            if (course) {
                for (slong k = 0; k < passage.pivots.count; k++)
                    polynomials_add(locus.pivots, passage.pivots.items + k);
                course->passages = grow(course->passages, course->count, sizeof passage);
                course->passages[course->count++] = passage;
            } else {
                qm_mat_clear(&passage.states);
            }
            if (steady < 0) /* degrees seldom fall again */
                meter_foresee(locus.meter, (before - locus.meter->work) * (double)(last - 1 - n));
        }
        out->k[n + 1] = out->k[n] + vanished;
        out->z[n + 1] = states.rows + out->k[n + 1];
    }
    qm_mat_clear(&states);
}

/* The sweep over one step only repeats its rank (lemma:single-step). */
void nullities_sweep(nullities_t *out, passages_t *course, const functions_t *functions,
                     const locus_t *locus) {
    const system_t *system = functions->system;
    out->z[1] = out->of_R[0];
    if (system->t > 1)
        sweep_between(out, course, functions, (qm_mat_t){.cols = 2 * system->q}, 0, system->t, *locus);
}

/* The last passage up to which the generic sweep is also one at the locus (lemma:special), or NULL. */
static const struct passage *last_shared(const passages_t *course, slong first_irregular,
                                         const locus_t *locus) {
    const struct passage *shared = NULL;
    for (slong k = 0; k < course->count && course->passages[k].n <= first_irregular; k++) {
        shared = course->passages + k;
        for (slong j = 0; j < shared->pivots.count; j++)
            if (fraction_vanishes(shared->pivots.items + j, locus->root_of))
                return shared;
    }
    return shared;
}

/* A nullity lies between its generic value and its bound, so the sweep ends where those last differ. */
void nullities_settle(nullities_t *bounds, const nullities_t *generic, const passages_t *course,
                      const functions_t *functions, slong last, const locus_t *locus) {
    const system_t *system = functions->system;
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
    qm_mat_t states;
    qm_mat_init(&states, start ? start->states.rows : 0, 2 * system->q, functions->ring);
    for (slong k = 0; start && k < states.rows * states.cols; k++)
        fraction_set(states.entries + k, 1, start->states.entries + k);
    for (n = 0; start && n <= start->n; n++) {
        bounds->z[n] = generic->z[n];
        bounds->k[n] = generic->k[n];
    }
    sweep_between(bounds, NULL, functions, states, start ? start->n : 0, last, *locus);
    if (!needs_k)
        bounds->k[system->t] = generic->k[system->t];
}

bool next_modular_root(residue_t *root, const fmpz_poly_t polynomial, int symbol, meter_t *meter) {
    bool found = false;
    while (!found && meter_holds(meter)) {
        nmod_init(&root->mod, n_nextprime(FLINT_MAX(root->mod.n, UWORD(1) << 30), 1));
        nmod_poly_t reduced;
        nmod_poly_factor_t linear;
        nmod_poly_init(reduced, root->mod.n);
        nmod_poly_factor_init(linear);
        fmpz_poly_get_nmod_poly(reduced, polynomial);
        nmod_poly_roots(linear, reduced, 0);
        found = linear->num > 0;
        if (found)
            root->point[symbol] = nmod_neg(nmod_poly_get_coeff_ui(linear->p, 0), root->mod);
        nmod_poly_factor_clear(linear);
        nmod_poly_clear(reduced);
        meter_work(meter, 1e4 * (double)fmpz_poly_length(polynomial));
    }
    return found;
}

static void sweep_modular(nullities_t *out, const system_t *system, sweep_t *sweep) {
    for (slong n = 1; n <= system->t; n++) {
        sweep_advance(sweep);
        out->k[n] = out->k[n - 1] + sweep->vanished_count;
        out->z[n] = sweep->count + out->k[n];
    }
    /* The kinds are numbered as they first occur. By lemma:single-step, z(n, n + 1) = q - rank. */
    for (slong n = 0, kind = 0; n < system->t; n++)
        if (system->kind[n] == kind) {
            sweep_restart(sweep, n);
            sweep_advance(sweep);
            out->of_R[kind++] = sweep->count;
        }
}

bool nullities_bound(nullities_t *out, const system_t *system, const residue_t *root, meter_t *meter) {
    system_t modular;
    bool defined = system_init_modulo(&modular, system, root->point, root->mod);
    if (defined) {
        sweep_t sweep;
        sweep_init(&sweep, &modular, root->mod.n);
        sweep_modular(out, system, &sweep);
        sweep_clear(&sweep);
    }
    system_clear(&modular);
    double q = (double)system->q;
    meter_work(meter, (double)system->t * (2000 + 50 * q * q + q * q * q));
    return defined;
}
