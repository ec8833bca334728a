/* For generic parameters: the formulas of each step, the surfaces, and the gauge and periodic solutions. */
#include "write/generic/generic.h"

#include "families/repetition.h"
#include "judge/claims.h"
#include "number/elimination.h"
#include "number/evaluate.h"
#include "parameter/generic_history.h"
#include "parameter/generic_step.h"
#include "write/shared/shown.h"
#include "write/shared/sparse_basis.h"

enum { LIMIT_LOOP_VARIABLES = 512 };

/* A matrix of the pool that takes over these entries. */
static term_mat_t adopted(scalar_pool_t *pool, scalar_mat_t *a) {
    scalar_mat_t *term = scalar_mat_zero(pool, 0, 0), empty = *term;
    *term = *a;
    scalar_mat_clear(&empty);
    return term;
}

static bool write_forms(const witness_locus_t *locus, const step_t *step, side_t side,
                        const write_options_t *options) {
    scalar_mat_t rows;
    if (!generic_init_constraints(&rows, side, step))
        return false;
    sparsen_scalars(&rows, rows.rows, step->field, options);
    term_mat_t forms = locus_cleared(locus, adopted(locus->pool, &rows));
    fprintf(locus->out, ",\n  \"%s\": {\"forms\": ", side == SIDE_U ? "pre" : "post");
    locus_write_matrix(locus, forms);
    fputs(", \"span\": ", locus->out);
    locus_prove_rank(locus, locus_block(locus, forms, 0, step->q, forms->rows, step->q));
    fputc('}', locus->out);
    return true;
}

/* The checker has R times the common denominator. */
static bool write_formulas(const family_draft_t *family, const witness_locus_t *locus, slong kind,
                           const write_options_t *options) {
    const step_t *step = family->system->distinct + kind;
    scalar_mat_t E;
    if (!generic_init_matrix(&E, GENERIC_E, step))
        return false;
    fprintf(locus->out, "%s\n {\"E\": ", kind > 0 ? "," : "");
    locus_write_entries(locus, adopted(locus->pool, &E));
    term_mat_t X = scalar_mat_pinv(locus->pool, family->rules[kind].parts[PART_R]);
    fputs(",\n  \"pinv\": ", locus->out);
    locus_write_rank(locus, result_step(family->result, step->first)->rank, X,
                     locus_denominator(locus, X)->entries);
    bool found = write_forms(locus, step, SIDE_U, options) && write_forms(locus, step, SIDE_V, options);
    fputc('}', locus->out);
    return found;
}

/* Its units are no walls, since nothing is said about single values. */
static witness_locus_t begin_generic(family_draft_t *family) {
    witness_begin(family);
    witness_locus_t locus = family->generic;
    locus.walls = NULL;
    locus.is_irrational = false;
    return locus;
}

bool has_formulas(const dlce_result *result) {
    return result->input->system.parameter_count > 0 && !case_is_stencil(result->input);
}

dlce_status certificate_formulas(draft_t *draft, dlce_error *error) {
    family_draft_t *family = draft->family;
    const dlce_case *input = draft->result->input;
    if (!generic_is_shown(family->system) && !generic_map_is_shown(family->system) &&
        !draft->options->all_values && !claims_mention(input, KEY_PINV, KEY_E) &&
        !claims_mention(input, KEY_TRANSFER_MAP, KEY_TRANSFER_MAP))
        return DLCE_OK;
    witness_locus_t locus = begin_generic(family);
    bool found = true;
    fputs(",\n\"formulas\": [", locus.out);
    for (slong kind = 0; kind < family->system->distinct_count && found && meter_holds(&family->pool.meter);
         kind++)
        found = write_formulas(family, &locus, kind, draft->options);
    fputc(']', locus.out);
    return witness_end(family, draft->out,
                       found ? DLCE_OK : fail(error, DLCE_UNDECIDED, "a formula is past the limits"), error);
}

bool has_generic_periodic(const dlce_result *result) {
    return has_formulas(result) && result->repetition->periodic;
}

dlce_status certificate_generic_periodic(draft_t *draft, dlce_error *error) {
    family_draft_t *family = draft->family;
    slong dim = draft->result->repetition->periodic->dim, t = family->system->t;
    if (dim > 0 && t * family->system->q > LIMIT_LOOP_VARIABLES)
        return fail(error, DLCE_UNDECIDED, "its loop has more variables than the limit of %d",
                    LIMIT_LOOP_VARIABLES);
    witness_locus_t locus = begin_generic(family);
    scalar_mat_t *H = dim > 0 ? scalar_mat_transpose(locus.pool, period_hessian(family, t))
                              : scalar_mat_zero(locus.pool, 0, 0);
    for (slong k = 0; k < H->rows * H->cols; k++)
        scalar_substitute(H->entries + k, H->entries + k, SYMBOL_SPARE, &SCALAR_ONE);
    fprintf(locus.out, ",\n\"periodic\": {\"dim\": %ld, \"probe\": ", dim);
    witness_write_probe(family, locus.symbols, 0, 0);
    fputs(", \"solutions\": ", locus.out);
    locus_write_matrix(
        &locus, locus_cleared(&locus, scalar_mat_transpose(locus.pool, scalar_mat_cokernel(locus.pool, H))));
    fputc('}', locus.out);
    return witness_end(family, draft->out, DLCE_OK, error);
}

/* Ends the item. */
static void write_independence(const witness_locus_t *locus, term_mat_t rows) {
    fputs(",\n  \"independence\": ", locus->out);
    locus_prove_rank(locus, rows);
    fputc('}', locus->out);
}

/* The same sweeps once more, for their states. Their text is dropped. */
static void find_states(reached_t *reached, const family_draft_t *family) {
    const system_t *system = family->system;
    witness_locus_t locus = family->generic;
    locus.walls = NULL;
    *reached = (reached_t){.count = system->t, .states = {allocate(2 * system->t + 2, sizeof(term_mat_t))}};
    reached->states[1] = reached->states[0] + system->t + 1;
    reached->states[0][0] = reached->states[1][system->t] =
        scalar_mat_zero(locus.pool, 2 * system->q, 2 * system->q);
    sweeps_write(reached, &locus, family->rules, system->distinct_count, (run_t){system->kind, system->t});
    rewind(locus.out);
}

dlce_status certificate_generic_surfaces(draft_t *draft, dlce_error *error) {
    family_draft_t *family = draft->family;
    const system_t *system = family->system;
    witness_locus_t locus = begin_generic(family);
    reached_t reached = {0};
    for (slong n = 0; n <= system->t && meter_holds(&family->pool.meter); n++) {
        scalar_mat_t rows;
        if (!surface_is_shown(draft->result, draft->options, n) ||
            !generic_init_surface(&rows, system, n, meter_for_basis(draft->options)))
            continue;
        sparsen_scalars(&rows, rows.rows, system->field, draft->options);
        term_mat_t forms = locus_cleared(&locus, adopted(locus.pool, &rows));
        bool is_first = reached.count == 0;
        if (is_first)
            find_states(&reached, family);
        if (!meter_holds(&family->pool.meter))
            break;
        fprintf(locus.out, "%s\n {\"slice\": %ld, \"forms\": ", is_first ? ",\n\"surfaces\": [" : ",", n);
        locus_write_matrix(&locus, forms);
        witness_write_span(family, &locus, forms, reached.states[0][n], reached.states[1][n]);
        write_independence(&locus, forms);
    }
    fputs(reached.count > 0 ? "]" : "", locus.out);
    flint_free(reached.states[0]);
    return witness_end(family, draft->out, DLCE_OK, error);
}

dlce_status certificate_generic_gauge(draft_t *draft, dlce_error *error) {
    family_draft_t *family = draft->family;
    const system_t *system = family->system;
    const global_t *global = &draft->result->global;
    slong q = system->q, written = 0;
    dlce_status status = DLCE_OK;
    witness_locus_t locus = begin_generic(family);
    for (slong n = 0; (n = next_gauge_slice(global, n, draft->options)) && status == DLCE_OK &&
                      meter_holds(&family->pool.meter);) {
        scalar_mat_t rows;
        slong count = gauge_starting_count(global, n);
        if (!shown_gauge_init(&rows, draft->result, n, draft->options))
            continue;
        term_mat_t x = adopted(locus.pool, &rows);
        x = locus_cleared(&locus, locus_block(&locus, x, 0, 0, count, x->cols));
        for (slong i = 0; i < q; i++)
            if (system_is_virtual(system, n, i))
                x = scalar_mat_above(
                    locus.pool, x,
                    locus_block(&locus, scalar_mat_identity(locus.pool, 1), 0, -i, 1, x->cols));
        fprintf(locus.out,
                "%s\n {\"slice\": %ld, \"x\": ", written++ == 0 ? ",\n\"transformations\": [" : ",", n);
        locus_write_matrix(&locus, scalar_mat_transpose(locus.pool, x));
        write_independence(&locus, locus_block(&locus, x, 0, 0, x->rows, q));
        if (system->t * q > LIMIT_LOOP_VARIABLES)
            status = fail(error, DLCE_UNDECIDED, "its steps have more variables than the limit of %d",
                          LIMIT_LOOP_VARIABLES);
    }
    fputs(written > 0 ? "]" : "", locus.out);
    return witness_end(family, draft->out, status, error);
}
