#include "read/steps/surd_steps.h"

#include "model/trace_form.h"

bool include_roots(surd_field_t **field, scanner_t *scanner, const char *at, const number_matrix_t *a,
                   const char *name) {
    for (slong k = 0; k < a->other_count; k++) {
        const number_entry_t *entry = a->others + k;
        if (entry->value.algebraic)
            return scan_fail(scanner, at,
                             "row %ld, column %ld of %s has a root within a root, which only a claim may "
                             "hold. Write it as a sum "
                             "of square roots of rationals, if it is one; or rescale a variable to remove "
                             "it; or round it, "
                             "which may change ranks",
                             entry->row + 1, entry->col + 1, name);
        if (!entry->value.function && !field_include(field, &entry->value.surd))
            return refuse_many_roots(scanner, at);
    }
    return true;
}

bool trace_system_begin(system_t *trace, scanner_t *scanner, const char *at, const surd_field_t *field,
                        slong q) {
    system_init(trace, q * field->degree);
    return trace->q <= LIMIT_Q ||
           scan_limit(scanner, at,
                      "with these square roots the limit is %ld variables on a slice, and there are %ld",
                      LIMIT_Q / field->degree, q);
}

static void init_trace_form(qsparse_t *out, const surd_field_t *field, const qsparse_t *rational,
                            const number_matrix_t *a) {
    slong count = a ? a->other_count : 0;
    surd_entry_t *others = allocate(count, sizeof *others);
    for (slong k = 0; k < count; k++)
        others[k] = (surd_entry_t){a->others[k].row, a->others[k].col, &a->others[k].value.surd};
    trace_form_init(out, field, rational, others, count);
    flint_free(others);
}

dlce_status trace_system_append(system_t *trace, const surd_field_t *field, const step_t *rational,
                                const number_matrix_t *others, slong repeat, dlce_error *error) {
    const qsparse_t *matrices[] = {&rational->L, &rational->R, &rational->Rbar};
    qsparse_t forms[COUNT_OF(matrices)];
    for (slong k = 0; k < COUNT_OF(matrices); k++)
        init_trace_form(forms + k, field, matrices[k], others ? others + k : NULL);
    return system_append_sparse(trace, forms, forms + 1, forms + 2, repeat, error);
}
