#include "write/subjects/certificate_ghosts.h"

#include "base/progress.h"
#include "ghosts/ghosts.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"
#include "write/subjects/certificate_roots.h"
#include "write/subjects/certificate_stability.h"
#include "write/subjects/members.h"

enum { MOST_DIRECTIONS = 64 };

bool has_ghost_count(const dlce_result *result) {
    const ghosts_t *ghosts = result->ghosts;
    return has_stability(result) && ghosts_are_known(ghosts) && (ghosts->most > 0 || ghosts->is_claimed);
}

dlce_status check_energies(const dlce_result *result, dlce_error *error) {
    if (result->repetition->stability->dimension * field_degree(result->input->system.field) >
        MOST_DIRECTIONS)
        return fail(error, DLCE_UNDECIDED, "the reduced phase space is past the limit of %d",
                    MOST_DIRECTIONS);
    return check_roots(result, error);
}

/* C^T S C */
static void init_form(fmpq_mat_t out, const dlce_result *result, const stability_witness_t *witness) {
    const system_t *system = &result->input->system;
    const step_t *step = system_step(system, 0);
    const eigenvalues_t *roots = &result->repetition->stability->roots;
    pool_t pool = {.field = system->field}, *p = &pool;
    slong q = system->q, size = surd_mat_rows(p->field, witness->map), block = 0;
    for (const eigenvalue_t *root = roots->items; root < roots->items + roots->count; root++)
        block = FLINT_MAX(block, root->on_circle && acb_is_real(root->value) ? root->block : 0);
    term_t M = witness->map, X = witness->modes;
    term_t shift = term_difference(p, term_product(p, M, M), term_identity(p, size));
    for (slong k = 0; k < block; k++)
        X = term_product(p, X, shift);
    term_t x = term_block(p, X, 0, 0, q, size);
    term_t momenta =
        term_product(p, term_beside(p, padded_term(p, step, &step->L), padded_term(p, step, &step->R)), X);
    term_t pairing = term_product(p, term_transpose(p, x), momenta);
    term_t half =
        term_product(p, term_transpose(p, M), term_difference(p, pairing, term_transpose(p, pairing)));
    pool_finish(out, p, term_sum(p, half, term_transpose(p, half)));
}

/* A unit vector, or else a sum of two, on which the form is not zero. NULL if it is zero. */
static term_t pivot_vector(pool_t *p, term_t form) {
    slong size = surd_mat_rows(p->field, form);
    term_t one = term_identity(p, size);
    for (slong gap = 0; gap < size; gap++)
        for (slong i = 0; i + gap < size; i++)
            if (!surd_mat_entry_is_zero(p->field, form, i, i + gap)) {
                term_t unit = term_block(p, one, 0, i, size, 1);
                return gap == 0 ? unit : term_sum(p, unit, term_block(p, one, 0, i + gap, size, 1));
            }
    return NULL;
}

/* Adds a direction, and projects the rest on the vectors that the form does not couple to it. */
static bool add_direction(fmpq_mat_t directions, fmpq_mat_t rest, fmpq_mat_t form,
                          const surd_field_t *field) {
    pool_t pool = {.field = field}, *p = &pool;
    term_t u = pivot_vector(p, form);
    if (u) {
        term_t column = term_product(p, form, u), row = term_transpose(p, column),
               v = term_product(p, rest, u);
        fmpq_mat_struct *weights = pool_add(p);
        qmat_init_solve(weights, term_product(p, row, u), row);
        fmpq_mat_sub(rest, rest, term_product(p, v, weights));
        fmpq_mat_sub(form, form, term_product(p, column, weights));
        term_t more = term_beside(p, directions, v);
        fmpq_mat_clear(directions);
        fmpq_mat_init_set(directions, more);
    }
    pool_clear(p);
    return u;
}

static void write_ghosts(const draft_t *draft, const stability_witness_t *witness) {
    pool_t pool = {.field = draft->result->input->system.field}, *p = &pool;
    fmpq_mat_struct *form = pool_add(p), *left = pool_add(p), *rest = pool_add(p), *T = pool_add(p);
    init_form(form, draft->result, witness);
    fmpq_mat_init_set(left, form);
    qmat_init_identity(rest, fmpq_mat_nrows(form));
    fmpq_mat_init(T, fmpq_mat_nrows(form), 0);
    while (!progress_cancelled() && add_direction(T, rest, left, p->field))
        continue;
    surd_mat_primitive_columns(T, p->field);
    fprintf(draft->out, ",\n\"ghosts\": {\"count\": %ld", draft->result->ghosts->most);
    write_exact(draft->out, ",\n  \"directions\": ", p->field, T);
    write_exact(draft->out, ",\n  \"energies\": ", p->field,
                term_product(p, term_transpose(p, T), term_product(p, form, T)));
    fputc('}', draft->out);
    pool_clear(p);
}

dlce_status certificate_ghosts(draft_t *draft, dlce_error *error) {
    if (!(draft->written & subject_bit(SUBJECT_ROOTS)))
        return fail(error, DLCE_UNDECIDED, "they need the roots");
    stability_witness_t witness;
    dlce_status status = map_witness_init(&witness, draft->result, 1, error);
    if (status == DLCE_OK)
        write_ghosts(draft, &witness);
    stability_witness_clear(&witness);
    return status;
}
