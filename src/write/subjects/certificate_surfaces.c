#include "write/subjects/certificate_surfaces.h"

#include "write/shared/shown.h"
#include "write/shared/sparse_basis.h"
#include "write/subjects/certificate_histories.h"
#include "write/subjects/members.h"

static void write_surfaces(const draft_t *draft, const bases_t *bases, const trajectory_t *particular) {
    const system_t *system = &draft->result->input->system;
    const char *separator = "";
    if (system->sources)
        write_path(draft, ",\n  \"x\": ", particular, 0, system->t);
    fputs(",\n  \"slices\": [", draft->out);
    for (slong n = 0; n <= system->t; n++) {
        if (!surface_is_shown(draft->result, draft->options, n))
            continue;
        fmpq_mat_t rows;
        surface_rows_init(rows, bases, particular, n, draft->options);
        fprintf(draft->out, "%s\n  {\"slice\": %ld", separator, n);
        write_exact(draft->out, ", \"equations\": ", system->field, rows);
        write_exact(draft->out, ", \"null\": ", system->field, bases->null + n);
        fputc('}', draft->out);
        fmpq_mat_clear(rows);
        separator = ",";
    }
    fputs("]}", draft->out);
}

/* Where the bases or a solution are past their limits, the report shows nothing either. */
dlce_status certificate_surfaces(draft_t *draft, dlce_error *error) {
    const global_t *global = &draft->result->global;
    bool is_shown = false;
    for (slong n = 0; n <= global->system->t && !is_shown; n++)
        is_shown = surface_is_shown(draft->result, draft->options, n);
    bases_t own = {0};
    trajectory_t particular = {0};
    dlce_status status = DLCE_OK;
    if (is_shown && particular_init_global(&particular, global, NULL) == DLCE_OK &&
        (draft->bases || bases_init(&own, global, NULL) == DLCE_OK)) {
        status = write_all_solutions(draft, ",\n\"surfaces\": {", error);
        if (status == DLCE_OK) {
            write_prime(draft, "\"prime\": ");
            write_surfaces(draft, draft->bases ? draft->bases : &own, &particular);
        }
    }
    trajectory_clear(&particular);
    bases_clear(&own);
    return status;
}

dlce_status certificate_transformations(draft_t *draft, dlce_error *error) {
    const global_t *global = &draft->result->global;
    slong written = 0;
    (void)error;
    for (slong n = 0; (n = next_gauge_slice(global, n, draft->options));) {
        slong count = gauge_starting_count(global, n);
        pool_t pool = {.field = global->system->field}, *p = &pool;
        scalar_mat_t rows;
        if (!shown_gauge_init(&rows, draft->result, n, draft->options))
            continue;
        fmpq_mat_struct *first = pool_add(p);
        surd_mat_init_scalars(first, p->field, &(scalar_mat_t){count, rows.cols, rows.entries});
        if (written++ == 0)
            write_prime(draft, ",\n\"transformations\": {\"prime\": ");
        fprintf(draft->out, "%s\n  {\"from\": %ld", written > 1 ? "," : ", \"slices\": [", n);
        write_exact(draft->out, ", \"x\": ", p->field, term_transpose(p, first));
        fputc('}', draft->out);
        scalar_mat_clear(&rows);
        pool_clear(p);
    }
    fputs(written > 0 ? "]}" : "", draft->out);
    return DLCE_OK;
}
