#include "text/case_file.h"

#include "base/progress.h"
#include "text/notation.h"

#include <string.h>

void case_write_matrix(FILE *out, const char *key, const surd_field_t *field, const fmpq_mat_t a) {
    fprintf(out, "  %s = [", key);
    for (slong i = 0; i < surd_mat_rows(field, a); i++) {
        progress_stage("writing a matrix", i, surd_mat_rows(field, a));
        if (i > 0)
            fprintf(out, "\n%*s", (int)strlen(key) + 6, "");
        for (slong j = 0; j < surd_mat_cols(field, a); j++) {
            if (j > 0)
                fputs(field ? ", " : " ", out);
            surd_mat_print_entry(out, field, a, i, j);
        }
    }
    fputs("]\n", out);
}

void case_write_step(FILE *out, const surd_field_t *field, const fmpq_mat_t L, const fmpq_mat_t R,
                     const fmpq_mat_t Rbar, slong repeat) {
    if (repeat > 1)
        fprintf(out, "step repeat %ld\n", repeat);
    else
        fputs("step\n", out);
    if (L && !fmpq_mat_is_zero(L))
        case_write_matrix(out, "L", field, L);
    case_write_matrix(out, "R", field, R);
    if (Rbar && !fmpq_mat_is_zero(Rbar))
        case_write_matrix(out, "Rbar", field, Rbar);
}
