/* The gauge transformations and constraints of the report, with those of virtual variables. */
#include "write/generic/generic.h"

#include "number/evaluate.h"
#include "waves/waves.h"

/* Appends them as rows of this width, in which each starts at `first`. */
static term_mat_t add_locals(const witness_locus_t *locus, term_mat_t rows, const bulk_t *bulk,
                             local_kind_t kind, slong slice, slong first) {
    scalar_pool_t *pool = locus->pool;
    slong q = bulk->totals.shape.q;
    for (const local_t *local = bulk->locals; local < bulk->locals + bulk->local_count; local++)
        if (local->kind == kind && local->slice == slice)
            rows = scalar_mat_above(
                pool, rows,
                scalar_mat_transpose(pool, stencil_column(locus, &local->column, first, rows->cols)));
    for (slong i = 0; i < q && kind != LOCAL_SECOND_CLASS; i++)
        if (system_is_virtual(&bulk->totals.shape, bulk->first + slice, i))
            rows = scalar_mat_above(pool, rows,
                                    locus_block(locus, scalar_mat_identity(pool, 1), 0,
                                                -i - (kind == LOCAL_GAUGE ? first : q), 1, rows->cols));
    return rows;
}

/* False unless their shifts are all gauge solutions of the bulk's run, as the checker asks. */
static bool write_gauge(const witness_locus_t *locus, const bulk_t *bulk) {
    slong q = bulk->totals.shape.q, t = bulk->totals.shape.t, period = bulk->period, count = 0;
    slong missing = bulk->totals.global.dim_solutions - 2 * q;
    fputs("\"gauge\": [", locus->out);
    for (slong slice = 0; slice < period; slice++) {
        term_mat_t rows = add_locals(locus, scalar_mat_zero(locus->pool, 0, 2 * t * q), bulk, LOCAL_GAUGE,
                                     slice, (slice > 0 ? slice : period) * q);
        for (slong k = 0; k < rows->rows; k++) {
            slong from = 0, to = rows->cols - 1;
            while (from < to && scalar_is_zero(scalar_mat_entry(rows, k, from)))
                from++;
            while (from < to && scalar_is_zero(scalar_mat_entry(rows, k, to)))
                to--;
            missing -= to / q < t ? (from / q - 1) / period + 1 + (t - 1 - to / q) / period : t * q;
            fputs(count++ > 0 ? ",\n  " : "\n  ", locus->out);
            locus_write_matrix(locus,
                               scalar_mat_transpose(locus->pool, locus_block(locus, rows, k, 0, 1, t * q)));
        }
    }
    fputc(']', locus->out);
    return missing == 0;
}

void witness_write_span(const family_draft_t *family, const witness_locus_t *locus, term_mat_t forms,
                        term_mat_t past, term_mat_t future) {
    scalar_pool_t *pool = locus->pool;
    slong q = family->system->q;
    term_mat_t x = scalar_mat_beside(pool, locus_block(locus, past, 0, 0, q, 2 * q),
                                     locus_block(locus, future, 0, 0, q, 2 * q));
    term_mat_t p = scalar_mat_beside(pool, locus_block(locus, past, q, 0, q, 2 * q),
                                     scalar_mat_minus(pool, locus_block(locus, future, q, 0, q, 2 * q)));
    term_mat_t C = scalar_mat_beside(
        pool, locus_multiple(locus, family->denominator, locus_block(locus, forms, 0, 0, forms->rows, q)),
        locus_block(locus, forms, 0, q, forms->rows, q));
    fputs(",\n  \"span\": ", locus->out);
    locus_prove_rank(
        locus, scalar_mat_above(pool, C,
                                locus_adjoint(locus, scalar_mat_above(pool, p, scalar_mat_minus(pool, x)))));
}

static void write_constraints(const family_draft_t *family, const bulk_t *bulk, slong slice) {
    const witness_locus_t *locus = &family->generic;
    scalar_pool_t *pool = locus->pool;
    slong q = family->system->q;
    term_mat_t forms = add_locals(locus, scalar_mat_zero(pool, 0, 2 * q), bulk, LOCAL_FIRST_CLASS, slice, 0);
    fprintf(locus->out, "\n {\"first_class\": %ld, \"forms\": ", forms->rows);
    forms = add_locals(locus, forms, bulk, LOCAL_SECOND_CLASS, slice, 0);
    locus_write_matrix(locus, forms);
    witness_write_span(family, locus, forms, family->bulk.states[0][slice], family->bulk.states[1][slice]);
    fputc('}', locus->out);
}

bool has_stencils(const dlce_result *result) {
    return waves_have(result->waves, WAVES_BULK) && result->waves->bulk.has_locals;
}

dlce_status certificate_stencils(draft_t *draft, dlce_error *error) {
    family_draft_t *family = draft->family;
    const bulk_t *bulk = &draft->result->waves->bulk;
    dlce_status status = witness_write_bulk(family, draft->out, error);
    if (status != DLCE_OK)
        return status;
    witness_begin(family);
    FILE *out = family->generic.out;
    fputs(",\n\"stencils\": {", out);
    if (bulk->first != family->bulk.first || !write_gauge(&family->generic, bulk))
        status = fail(error, DLCE_UNDECIDED, "a gauge transformation takes more slices than it must");
    for (slong slice = 0; slice < bulk->period && status == DLCE_OK; slice++) {
        fputs(slice == 0 ? ",\n \"constraints\": [" : ",", out);
        write_constraints(family, bulk, slice);
    }
    fputs("]}", out);
    return witness_end(family, draft->out, status, error);
}
