#include "parameter/nullities.h"

#include "global/sweep.h"

void nullities_init(nullities_t *out, const parametric_system_t *system) {
    *out = (nullities_t){allocate(system->distinct_count, sizeof(slong)),
                         allocate(system->t + 1, sizeof(slong)), 0};
}

void nullities_clear(nullities_t *nullities) {
    flint_free(nullities->of_R);
    flint_free(nullities->z);
}

slong nullity_of_R(const parametric_system_t *system, slong kind, const locus_t *locus) {
    qm_mat_t R;
    qm_mat_init(&R, system->q, system->q);
    qm_mat_place(&R, 0, 0, 1, system->distinct[kind].matrices + MATRIX_R);
    slong rank = qm_mat_eliminate(&R, &(elimination_t){.last_col = system->q}, locus);
    qm_mat_clear(&R);
    return system->q - rank;
}

/* out_j += Σ_i x_i a_ij. */
static void add_product(fmpz_poly_q_struct *out, const fmpz_poly_q_struct *x, const function_matrix_t *a,
                        const locus_t *locus) {
    for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++)
        qm_addmul(out + entry->col, x + entry->row, entry->value, locus);
}

/* A row is (Lx + Rx' - p | x', -p'), and a state is kept as (x, -p). The first q rows have y = 0 and a unit
 * vector as x'. Each other has a state, and x' = 0. */
static void init_rows(qm_mat_t *rows, const parametric_step_t *step, const qm_mat_t *states,
                      const locus_t *locus) {
    slong q = states->cols / 2;
    qm_mat_init(rows, q + states->rows, 3 * q);
    qm_mat_place_transpose(rows, 0, 0, 1, step->matrices + MATRIX_R);
    qm_mat_place(rows, 0, 2 * q, -1, step->matrices + MATRIX_RBAR);
    for (slong j = 0; j < q; j++)
        fmpz_poly_q_one(qm_entry(rows, j, q + j));
    for (slong k = 0; k < states->rows; k++) {
        for (slong j = 0; j < q; j++)
            fmpz_poly_q_set(qm_entry(rows, q + k, j), qm_entry(states, k, q + j));
        add_product(qm_entry(rows, q + k, 0), qm_entry(states, k, 0), step->matrices + MATRIX_L, locus);
        add_product(qm_entry(rows, q + k, 2 * q), qm_entry(states, k, 0), step->matrices + MATRIX_R, locus);
    }
}

/* The sweep of lemma:modular. Gives how many independent solutions the step takes to zero. */
static slong init_next_states(qm_mat_t *next, const parametric_step_t *step, const qm_mat_t *states,
                              const locus_t *locus) {
    slong q = states->cols / 2;
    qm_mat_t rows;
    init_rows(&rows, step, states, locus);
    slong conditions = qm_mat_eliminate(&rows, &(elimination_t){.last_col = q}, locus);
    slong reached = qm_mat_eliminate(&rows, &(elimination_t){conditions, q, 3 * q, CLEAR_ALL, NULL}, locus);
    slong vanished = rows.rows - conditions - reached;
    qm_mat_init_take(next, &rows, conditions, q, reached, 2 * q);
    qm_mat_clear(&rows);
    return vanished;
}

/* Degrees seldom fall again, so a long case is refused once its steps have become too dear to finish. */
static void foresee(budget_t *budget, double work_of_step, slong steps_left) {
    if (work_of_step * (double)steps_left > budget->work)
        budget->work = -1;
}

void nullities_sweep(nullities_t *out, const parametric_system_t *system, const locus_t *locus) {
    qm_mat_t states;
    qm_mat_init(&states, 0, 2 * system->q);
    slong vanished = 0, steady = -1; /* a kind of step that leaves the states as they are */
    out->k = 0;
    for (slong n = 0; n < system->t && budget_holds(locus->budget); n++) {
        slong kind = system->kind[n];
        if (states.rows == 0 && out->of_R[kind] == 0) {
            vanished = 0;
            steady = kind;
        } else if (kind != steady) {
            qm_mat_t next;
            double before = locus->budget->work;
            vanished = init_next_states(&next, system->distinct + kind, &states, locus);
            steady = qm_mat_equal(&next, &states) ? kind : -1;
            qm_mat_clear(&states);
            states = next;
            if (steady < 0)
                foresee(locus->budget, before - locus->budget->work, system->t - 1 - n);
        }
        out->k += vanished;
        out->z[n + 1] = states.rows + out->k;
    }
    qm_mat_clear(&states);
}

bool next_modular_root(residue_t *root, const fmpz_poly_t polynomial, budget_t *budget) {
    bool found = false;
    while (!found && budget_holds(budget)) {
        nmod_init(&root->mod, n_nextprime(FLINT_MAX(root->mod.n, UWORD(1) << 30), 1));
        nmod_poly_t reduced;
        nmod_poly_factor_t linear;
        nmod_poly_init(reduced, root->mod.n);
        nmod_poly_factor_init(linear);
        fmpz_poly_get_nmod_poly(reduced, polynomial);
        nmod_poly_roots(linear, reduced, 0);
        found = linear->num > 0;
        if (found)
            root->value = nmod_neg(nmod_poly_get_coeff_ui(linear->p, 0), root->mod);
        nmod_poly_factor_clear(linear);
        nmod_poly_clear(reduced);
        budget->work -= 1e4 * (double)fmpz_poly_length(polynomial);
    }
    return found;
}

/* The residues, as integers. */
static bool init_residues(qsparse_t *out, const function_matrix_t *a, slong q, residue_t root) {
    qsparse_init(out, q, q, a->count);
    const function_entry_t *entry = a->entries;
    bool defined = true;
    for (slong row = 0, stored = 0; row < q; out->start[++row] = stored)
        for (; entry < a->entries + a->count && entry->row == row; entry++) {
            ulong above = fmpz_poly_evaluate_mod(entry->value->num, root.value, root.mod.n);
            ulong below = fmpz_poly_evaluate_mod(entry->value->den, root.value, root.mod.n);
            defined = defined && below != 0;
            if (above == 0 || below == 0)
                continue;
            out->column[stored] = entry->col;
            fmpq_set_ui(out->value + stored++, nmod_div(above, below, root.mod), 1);
        }
    return defined;
}

static bool init_modular_system(system_t *out, const parametric_system_t *system, residue_t root) {
    system_init(out, system->q);
    bool done = true;
    for (slong n = 0; done && n < system->t; n++) {
        qsparse_t parts[MATRIX_COUNT];
        for (int which = 0; which < MATRIX_COUNT; which++)
            done &= init_residues(parts + which, system->distinct[system->kind[n]].matrices + which,
                                  system->q, root);
        done &= system_append_sparse(out, parts + MATRIX_L, parts + MATRIX_R, parts + MATRIX_RBAR, 1, NULL) ==
                DLCE_OK;
    }
    return done;
}

static void sweep_modular(nullities_t *out, const parametric_system_t *system, sweep_t *sweep) {
    out->k = 0;
    for (slong n = 1; n <= system->t; n++) {
        sweep_advance(sweep);
        out->k += sweep->vanished_count;
        out->z[n] = sweep->count + out->k;
    }
    /* The kinds are numbered as they first occur. By lemma:single-step, z(n, n + 1) = q - rank. */
    for (slong n = 0, kind = 0; n < system->t; n++)
        if (system->kind[n] == kind) {
            sweep_restart(sweep, n);
            sweep_advance(sweep);
            out->of_R[kind++] = sweep->count;
        }
}

bool nullities_bound(nullities_t *out, const parametric_system_t *system, residue_t root, budget_t *budget) {
    system_t modular;
    bool defined = init_modular_system(&modular, system, root);
    if (defined) {
        sweep_t sweep;
        sweep_init(&sweep, &modular, root.mod.n);
        sweep_modular(out, system, &sweep);
        sweep_clear(&sweep);
    }
    system_clear(&modular);
    double q = (double)system->q;
    budget->work -= (double)system->t * (2000 + 50 * q * q + q * q * q);
    return defined;
}
