#include "write/certificate/certificate_radii.h"

#include "text/json.h"
#include "write/subjects/members.h"

void certificate_radii(FILE *out, const dlce_case *input) {
    if (!input->radii)
        return;
    const qsparse_t *entries = &input->radii->entries;
    fputs(input->radii->is_uniform ? ",\n\"radius\": " : ",\n\"radii\": ", out);
    if (input->radii->is_uniform)
        json_write_rational(out, qsparse_count(entries) ? entries->value : &(fmpq){0, 1});
    else
        json_write_sparse(out, entries, 1);
}

void certificate_within_radii(FILE *out, const dlce_result *result, slong n) {
    if (!result->within)
        return;
    const within_radii_t *within = result_within_radii(result, n);
    write_rational(out, ",\n  \"within_radii\": {\"norm\": ", within->norm);
    for (slong j = 0; within->weights && j < within->cols; j++)
        write_decimal(out, j ? "," : ", \"weights\": [", within->weights + j, 0);
    fprintf(out, "%s, \"rank_at_least\": %ld, \"rank_at_most\": %ld,\n    \"vectors\": [",
            within->weights ? "]" : "", within->rank_at_least, within->rank_at_most);
    for (slong j = 0; j < within->values; j++) {
        fputs(j ? "," : "", out);
        if (fmpq_is_zero(within->vector_radii + j))
            fputs("null", out);
        else
            json_write_rational(out, within->vector_radii + j);
    }
    fputs("]}", out);
}
