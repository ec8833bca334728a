#include "parameter/functions.h"

void functions_init(functions_t *out, const system_t *system, const space_t *space, meter_t *meter) {
    slong count = system->distinct_count * MATRIX_COUNT;
    *out = (functions_t){system, space->parameters > 1 ? &space->ring : NULL,
                         allocate(count, sizeof(function_matrix_t)), count};
    for (slong m = 0; m < count; m++) {
        step_matrix_t a = step_matrix(system->distinct + m / MATRIX_COUNT, m % MATRIX_COUNT);
        out->matrices[m].count = qsparse_count(&a.sparse);
        function_entry_t *entry = out->matrices[m].entries = allocate(out->matrices[m].count, sizeof *entry);
        for (slong i = 0; i < a.sparse.rows; i++)
            for (slong k = a.sparse.start[i]; k < a.sparse.start[i + 1]; k++, entry++) {
                scalar_t value = step_matrix_entry(&a, k);
                *entry = (function_entry_t){.row = i, .col = a.sparse.column[k]};
                fraction_init(&entry->value, out->ring);
                fraction_set_scalar(&entry->value, &value, space, meter);
            }
    }
}

void functions_clear(functions_t *functions) {
    for (function_matrix_t *a = functions->matrices; a < functions->matrices + functions->count; a++) {
        for (slong k = 0; k < a->count; k++)
            fraction_clear(&a->entries[k].value);
        flint_free(a->entries);
    }
    flint_free(functions->matrices);
}
