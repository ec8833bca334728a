#include "text/case_file.h"

#include <string.h>

void case_write_matrix(FILE *out, const char *key, const fmpq_mat_t a) {
    fprintf(out, "  %s = [", key);
    for (slong i = 0; i < fmpq_mat_nrows(a); i++) {
        if (i > 0)
            fprintf(out, "\n%*s", (int)strlen(key) + 6, "");
        for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
            if (j > 0)
                fputc(' ', out);
            fmpq_fprint(out, fmpq_mat_entry(a, i, j));
        }
    }
    fputs("]\n", out);
}

void case_write_step(FILE *out, const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar, slong repeat) {
    if (repeat > 1)
        fprintf(out, "step repeat %ld\n", repeat);
    else
        fputs("step\n", out);
    if (L && !fmpq_mat_is_zero(L))
        case_write_matrix(out, "L", L);
    case_write_matrix(out, "R", R);
    if (Rbar && !fmpq_mat_is_zero(Rbar))
        case_write_matrix(out, "Rbar", Rbar);
}
