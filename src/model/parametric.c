#include "model/parametric.h"

#include "number/evaluate.h"

static void *make_functions(const void *step) {
    function_matrix_t *out = allocate(MATRIX_COUNT, sizeof *out);
    for (int which = 0; which < MATRIX_COUNT; which++) {
        step_matrix_t a = step_matrix(step, which);
        out[which].count = qsparse_count(&a.sparse);
        function_entry_t *entry = out[which].entries = allocate(out[which].count, sizeof *entry);
        for (slong i = 0; i < a.sparse.rows; i++)
            for (slong k = a.sparse.start[i]; k < a.sparse.start[i + 1]; k++, entry++) {
                scalar_t value = step_matrix_entry(&a, k);
                *entry = (function_entry_t){.row = i, .col = a.sparse.column[k]};
                fmpz_poly_q_init(entry->value);
                scalar_get_univariate(entry->value, &value);
            }
    }
    return out;
}

static void free_functions(void *matrices) {
    for (function_matrix_t *a = matrices; a < (function_matrix_t *)matrices + MATRIX_COUNT; a++) {
        for (slong k = 0; k < a->count; k++)
            fmpz_poly_q_clear(a->entries[k].value);
        flint_free(a->entries);
    }
    flint_free(matrices);
}

const function_matrix_t *step_functions(const step_t *step, slong which) {
    return (const function_matrix_t *)lazy_get(&step->functions, make_functions, free_functions, step) +
           which;
}

void parametric_denominator(fmpz_poly_t out, const system_t *system) {
    fmpz_poly_one(out);
    for (slong k = 0; k < system->distinct_count * MATRIX_COUNT; k++) {
        const function_matrix_t *a = parametric_matrix(system, k);
        for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++)
            if (fmpz_poly_degree(entry->value->den) > 0)
                fmpz_poly_lcm(out, out, entry->value->den);
    }
}

dlce_status parametric_at_root(system_t *out, const system_t *system, const qqbar_t value,
                               dlce_error *error) {
    slong most = system->field ? LIMIT_JOINT_DEGREE : LIMIT_Q / system->q;
    surd_t root;
    scalar_t m;
    scalar_init(&m);
    system_init(out, system->q);
    bool fits = qqbar_degree(value) <= most && surd_init_qqbar(&root, system->field, value, most);
    if (fits) {
        scalar_set_surd(&m, &root);
        surd_clear(&root);
    }
    dlce_status status =
        fits ? system_init_at(out, system, system->parameters->symbol, &m, most, error)
             : fail(error, DLCE_UNDECIDED, "the numbers at a value of %s are past the limit of degree %ld",
                    system->parameters->name, most);
    scalar_clear(&m);
    return status;
}

dlce_status parametric_at_value(system_t *out, const system_t *system, const fmpq_t value,
                                dlce_error *error) {
    return system_init_at(out, system, system->parameters->symbol, SCALAR_OF(value), 1, error);
}
