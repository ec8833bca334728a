#include "read/case/shapes.h"

dlce_status check_step_shapes(const qsparse_t *L, const qsparse_t *R, const qsparse_t *Rbar, int *culprit,
                              dlce_error *error) {
    slong rows = R->rows, cols = R->cols;
    *culprit = MATRIX_R;
    if (rows == 0 || cols == 0)
        return fail(error, DLCE_BAD_INPUT, "R has no entries");
    bool wrong_L = L->start && L->rows != rows;
    if (!wrong_L && !(Rbar->start && Rbar->rows != cols))
        return DLCE_OK;
    *culprit = wrong_L ? MATRIX_L : MATRIX_RBAR;
    slong size = (wrong_L ? L : Rbar)->rows, wanted = wrong_L ? rows : cols;
    return fail(error, DLCE_BAD_INPUT, "%s is %ld x %ld, but R is %ld x %ld, so it must be %ld x %ld",
                matrix_names[*culprit], size, size, rows, cols, wanted, wanted);
}
