#include "waves/theory.h"

static void add_matrix(stencil_t *out, const step_t *step, slong which, face_t face) {
    step_matrix_t a = step_matrix(step, which);
    for (slong i = 0; i < a.sparse.rows; i++)
        for (slong k = a.sparse.start[i]; k < a.sparse.start[i + 1]; k++) {
            scalar_t entry = step_matrix_entry(&a, k);
            stencil_add_entry(out, (spot_t){.row = i, .col = a.sparse.column[k]}, &entry);
        }
    for (slong k = 0; k < out->count * LIMIT_AXES; k++) {
        stencil_term_t *term = out->terms + k / LIMIT_AXES;
        slong *shift = term->at.shift + k % LIMIT_AXES;
        if (face.signs[k % LIMIT_AXES] < 0 && *shift % 2 != 0)
            scalar_neg(&term->value, &term->value);
        *shift = face.signs[k % LIMIT_AXES] ? 0 : *shift;
    }
    stencil_tidy(out);
}

static void add_adjoint(stencil_t *out, const stencil_t *a) {
    for (slong k = 0; k < a->count; k++) {
        spot_t at = {.row = a->terms[k].at.col, .col = a->terms[k].at.row};
        for (int axis = 0; axis < LIMIT_AXES; axis++)
            at.shift[axis] = -a->terms[k].at.shift[axis];
        stencil_add_term(out, at, &a->terms[k].value);
    }
    stencil_tidy(out);
}

void theory_init(theory_t *theory, const system_t *system, face_t face) {
    slong count = system->distinct_count;
    *theory = (theory_t){.q = system->q,
                         .kinds = 2 * count,
                         .parts = allocate(2 * count * PART_COUNT, sizeof(stencil_t)),
                         .field = system->field};
    for (slong kind = 0; kind < count; kind++) {
        stencil_t *parts = theory->parts + kind * PART_COUNT, *mirrored = parts + count * PART_COUNT;
        add_matrix(parts + PART_L, system->distinct + kind, MATRIX_L, face);
        add_matrix(parts + PART_R, system->distinct + kind, MATRIX_R, face);
        add_matrix(parts + PART_RBAR, system->distinct + kind, MATRIX_RBAR, face);
        add_adjoint(parts + PART_S, parts + PART_R);
        for (int part = 0; part < PART_COUNT; part++)
            stencil_add_moved(mirrored + PART_RBAR - part, parts + part, (spot_t){0},
                              part == PART_R || part == PART_S ? &SCALAR_ONE : &SCALAR_MINUS_ONE);
    }
    for (const stencil_t *a = theory->parts; a < theory->parts + count * PART_COUNT; a++)
        for (slong k = 0; k < a->count; k++) {
            theory->parameters |= scalar_symbols(&a->terms[k].value);
            for (int axis = 0; axis < LIMIT_AXES; axis++)
                theory->reach[axis] = FLINT_MAX(theory->reach[axis], a->terms[k].at.shift[axis]);
        }
    if (system->trace)
        theory_init(theory->trace = allocate(1, sizeof *theory), system->trace, face);
}

void theory_clear(theory_t *theory) {
    for (slong k = 0; k < theory->kinds * PART_COUNT; k++)
        stencil_clear(theory->parts + k);
    flint_free(theory->parts);
    if (theory->trace)
        theory_clear(theory->trace);
    flint_free(theory->trace);
    *theory = (theory_t){0};
}

/* They are rows of the Hessian, whose block row n is about slice n. */
void theory_init_equations(stencil_t *out, const theory_t *theory, run_t run, bool is_gauge) {
    *out = (stencil_t){0};
    for (slong n = 0; n < run.t; n++)
        for (int part = 0; part < PART_COUNT; part++) {
            slong row = n + (part >= PART_S), col = n + (part == PART_R || part == PART_RBAR);
            if (col > 0 && (is_gauge ? col : row) < run.t)
                stencil_add_moved(out, theory_part(theory, run.kind[n], part),
                                  (spot_t){.row = row * theory->q, .col = (col - 1) * theory->q},
                                  part == PART_RBAR ? &SCALAR_MINUS_ONE : &SCALAR_ONE);
        }
    stencil_tidy(out);
}

void theory_init_state(stencil_t *out, const theory_t *theory, run_t run, const stencil_t *solution,
                       slong n) {
    slong q = theory->q, kind = run.kind[n - 1];
    stencil_t map = {0};
    for (slong i = 0; i < q; i++)
        stencil_add_term(&map, (spot_t){.row = i, .col = (n - 1) * q + i}, &SCALAR_ONE);
    stencil_add_moved(&map, theory_part(theory, kind, PART_RBAR), (spot_t){.row = q, .col = (n - 1) * q},
                      &SCALAR_ONE);
    stencil_add_moved(&map, theory_part(theory, kind, PART_S), (spot_t){.row = q, .col = (n - 2) * q},
                      &SCALAR_MINUS_ONE);
    *out = (stencil_t){0};
    stencil_add_product(out, &map, solution);
    stencil_tidy(out);
    stencil_clear(&map);
}
