#include "read/steps/assembly.h"

#include "read/scan/limits.h"

struct waiting_step {
    slong first;          /* its number in the system */
    number_step_t others; /* without its rational entries */
};

void number_step_clear(number_step_t *step) {
    for (int which = 0; which < MATRIX_COUNT; which++)
        number_matrix_clear(step->matrices + which);
}

bool check_step_count(scanner_t *scanner, const char *at, slong q, slong count) {
    slong most = LIMIT_PADDED_ENTRIES / q / q;
    return count == 1 || count <= most ||
           scan_limit(scanner, at,
                      "with %ld variables on a slice, the limit is %ld steps that are written out; use "
                      "\"repeat\" for equal ones",
                      q, most);
}

bool assembly_begin(assembly_t *assembly, const char *at, slong q, slong count) {
    system_init(&assembly->input->system, q);
    return check_step_count(assembly->scanner, at, q, count);
}

bool assembly_append(assembly_t *assembly, number_step_t *step) {
    system_t *system = &assembly->input->system;
    number_matrix_t *L = step->matrices + MATRIX_L, *R = step->matrices + MATRIX_R,
                    *Rbar = step->matrices + MATRIX_RBAR;
    slong first = system->t;
    dlce_error error;
    dlce_status status =
        system_append_sparse(system, &L->rational, &R->rational, &Rbar->rational, step->repeat, &error);
    if (L->other_count + R->other_count + Rbar->other_count > 0) {
        assembly->waiting = grow(assembly->waiting, assembly->waiting_count, sizeof *assembly->waiting);
        assembly->waiting[assembly->waiting_count++] = (struct waiting_step){first, *step};
        *L = *R = *Rbar = (number_matrix_t){0};
    }
    return scan_adopt(assembly->scanner, step->at, status, &error);
}

static bool refuse_roots(const assembly_t *assembly) {
    const number_step_t *step = &assembly->waiting->others;
    int which = 0;
    while (step->matrices[which].other_count == 0)
        which++;
    const number_entry_t *entry = step->matrices[which].others;
    return scan_fail(assembly->scanner, step->at,
                     "row %ld, column %ld of %s is irrational; it must be rational, and sqrt is for claims",
                     entry->row + 1, entry->col + 1, matrix_names[which]);
}

bool assembly_finish(assembly_t *assembly) {
    return assembly->waiting_count == 0 || refuse_roots(assembly);
}

void assembly_clear(assembly_t *assembly) {
    for (slong k = 0; k < assembly->waiting_count; k++)
        number_step_clear(&assembly->waiting[k].others);
    flint_free(assembly->waiting);
}
